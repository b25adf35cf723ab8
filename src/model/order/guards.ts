import type { Guard } from '../trace/flow.js';

/** A guard without its negations. */
export function withoutNegation({ value, holds }: Guard): Guard {
  return value.kind === 'computed' && value.operator === '!'
    ? withoutNegation({ value: value.parts[0]!, holds: !holds })
    : { value, holds };
}

export const isLoopGuard = ({ value }: Guard): boolean => value.kind === 'computed' && value.operator === 'has items';
