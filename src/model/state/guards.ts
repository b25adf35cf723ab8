import { sizeProperties } from '../platform/globals.js';
import type { Guard } from '../trace/flow.js';
import { type Place, placeOf, type Value } from '../trace/values.js';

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

const comparisons: Record<string, (left: number, right: number) => boolean> = {
  '===': (left, right) => left === right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};

/** Whether a guard can only be passed where a collection has entries. */
export function needsEntries(guard: Guard, collection: Place): boolean {
  const numberFor = (value: Value): number | undefined => {
    const { holder, name } = placeOf(value) ?? {};
    if (holder?.id === collection.id && sizeProperties.has(name)) return 0;
    return value.kind === 'literal' && typeof value.value === 'number' ? value.value : undefined;
  };
  return guardImplies(guard, ({ value, holds }) => {
    const compare = value.kind === 'computed' ? comparisons[value.operator] : undefined;
    if (!compare) return holds && numberFor(value) === 0;
    const [left, right] = value.parts.map(numberFor);
    return left !== undefined && right !== undefined && compare(left, right) !== holds;
  });
}
