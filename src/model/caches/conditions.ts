import { does } from '../platform/calls.js';
import type { Context } from '../trace/events.js';
import type { Guard } from '../trace/flow.js';
import { builtInOf } from '../trace/identify.js';
import {
  alternatives,
  type Computed,
  isCached,
  isNothing,
  mentions,
  parametersIn,
  type Value,
} from '../trace/values.js';

// What else a get-or-create asks, beside whether its slot is empty.

/** A condition under which a hit replaces the value all the same. */
export interface Condition {
  /**
   * `expired`: it asks the clock. `checked`: it looks at the cached value. `forced`: it depends on an argument.
   * `other`: a setting, a size or a flag.
   */
  kind: 'expired' | 'checked' | 'forced' | 'other';
  value: Value;
}

export function asksClock(value: Value): boolean {
  return mentions(value, (part) =>
    part.kind === 'computed'
      ? !!part.call && does(part.call, 'readsClock')
      : builtInOf(part) === 'Date' && !part.parts.length,
  );
}

function kindOf(value: Value): Condition['kind'] {
  if (asksClock(value)) return 'expired';
  if (mentions(value, (part) => !isCached(part) && part.kind !== 'either' && part.parts.some(isCached)))
    return 'checked';
  return parametersIn([value]).size ? 'forced' : 'other';
}

/** The operands of `&&`, `||` and `!`, and what chose between a full slot and one that was emptied. */
function termsOf(value: Value, depth = 0): Value[] {
  if (value.kind === 'literal' || isCached(value)) return [];
  const isLogic = value.kind === 'either' || (value.kind === 'computed' && ['!', 'nullish'].includes(value.operator));
  const isEmptiness =
    value.kind === 'computed' &&
    value.operator === '===' &&
    alternatives(value.parts[0]!).some(isCached) &&
    isNothing(value.parts[1]!);
  return (isLogic || isEmptiness) && depth < 8 ? value.parts.flatMap((part) => termsOf(part, depth + 1)) : [value];
}

const choosing = ({ guards }: Context): Guard[] => guards.filter(({ exit }) => exit !== 'throw');

/** Whether a hit stores under no more conditions than a miss does, so that the slot saves no work. */
export const isAsFreeAs = (refill: Context, store: Context): boolean =>
  !refill.recovering && choosing(refill).length <= choosing(store).length;

/** The conditions that lead a hit to its refills, and that a miss does not have to meet. */
export function conditionsOf(refills: readonly Context[], store: Context): Condition[] {
  const termsBefore = (event: Context): Value[] => choosing(event).flatMap(({ value }) => termsOf(value));
  const sameInAnyTrace = (term: Value): unknown => (term.kind === 'computed' ? term.node : term.id);
  const onMiss = new Set(termsBefore(store).map(sameInAnyTrace));
  const terms = new Set(refills.flatMap(termsBefore).filter((term) => !onMiss.has(sameInAnyTrace(term))));
  return [...terms].map((value) => ({ kind: kindOf(value), value }));
}

/** The comparison of the clock with a kept time, on which a store depends. */
export function deadlineOf(store: Context): Computed | undefined {
  const isKept = (part: Value): boolean =>
    part.kind === 'stored' && !!part.place.slot && !!(part.place.object ?? part.place.variable?.declaration);
  const isDeadline = (term: Value): term is Computed =>
    term.kind === 'computed' && /^[<>]/.test(term.operator) && asksClock(term) && mentions(term, isKept);
  return choosing(store)
    .flatMap(({ value }) => termsOf(value))
    .find(isDeadline);
}
