import type { Guard } from '../trace/flow.js';

// What the conditions on the way to an event say.

/** The plain conditions that all hold, or all fail, where a guard is passed. An `||` that holds stays whole. */
export function conditionsOf({ value, holds }: Guard): Guard[] {
  if (value.kind === 'computed' && value.operator === '!')
    return conditionsOf({ value: value.parts[0]!, holds: !holds });
  const isEach = value.kind === 'either' && value.logic === (holds ? '&&' : '||');
  return isEach ? value.parts.flatMap((part) => conditionsOf({ value: part, holds })) : [{ value, holds }];
}

/** Whether each way past a guard meets a condition that `fits`. */
export function guardImplies(guard: Guard, fits: (condition: Guard) => boolean): boolean {
  return conditionsOf(guard).some(({ value, holds }) =>
    value.kind === 'either' && value.logic
      ? value.parts.every((part) => guardImplies({ value: part, holds }, fits))
      : fits({ value, holds }),
  );
}
