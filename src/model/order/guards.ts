import type { Guard } from '../trace/flow.js';
import { isNothing, type Value } from '../trace/values.js';

/** A guard without its negations. */
export function withoutNegation({ value, holds }: Guard): Guard {
  return value.kind === 'computed' && value.operator === '!'
    ? withoutNegation({ value: value.parts[0]!, holds: !holds })
    : { value, holds };
}

export const isLoopGuard = ({ value }: Guard): boolean => value.kind === 'computed' && value.operator === 'has items';

/** The value that a guard has found falsy, `null` or `undefined`. */
export function subjectFoundMissing(guard: Guard): Value | undefined {
  const { value, holds } = withoutNegation(guard);
  if (value.kind !== 'computed') return holds ? undefined : value;
  const [left, right] = value.parts;
  if (!holds || (value.operator !== 'nullish' && value.operator !== '===')) return undefined;
  if (!right || isNothing(right)) return left;
  const isTypeTest = left?.kind === 'computed' && left.operator === 'typeof';
  return isTypeTest && right.kind === 'literal' && right.value === 'undefined' ? left.parts[0] : undefined;
}

/** The conditions that must all go their way for a guard to be passed, as both sides of `a && b` must. */
export function conjunctsOf(guard: Guard): Guard[] {
  const { value, holds } = withoutNegation(guard);
  if (value.kind !== 'either' || value.logic !== (holds ? '&&' : '||')) return [guard];
  return value.parts.flatMap((part) => conjunctsOf({ value: part, holds, exit: guard.exit }));
}
