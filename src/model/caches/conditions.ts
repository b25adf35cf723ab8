import type * as ts from '../../project/typescript.js';
import { keysWrittenIn } from '../modules/containers.js';
import { does } from '../platform/calls.js';
import type { Context, EventOf } from '../trace/events.js';
import type { Guard } from '../trace/flow.js';
import { builtInOf } from '../trace/identify.js';
import {
  alternatives,
  type Computed,
  isCached,
  isNothing,
  mentions,
  parametersIn,
  type Stored,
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

const isTypeOfCached = (value: Value): boolean =>
  value.kind === 'computed' && value.operator === 'typeof' && alternatives(value.parts[0]!).some(isCached);

/** The operands of `&&`, `||` and `!`, and what chose between a full slot and one that was emptied. */
function termsOf(value: Value, depth = 0): Value[] {
  if (value.kind === 'literal' || isCached(value)) return [];
  const isLogic =
    value.kind === 'either' || (value.kind === 'computed' && ['!', 'nullish', 'typeof'].includes(value.operator));
  const isEmptiness =
    value.kind === 'computed' &&
    value.operator === '===' &&
    (isTypeOfCached(value.parts[0]!) || (alternatives(value.parts[0]!).some(isCached) && isNothing(value.parts[1]!)));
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

const isKept = (value: Value): boolean =>
  value.kind === 'stored' && !!value.place.slot && !!(value.place.object ?? value.place.variable?.declaration);

/** What decides on a store whose slot is not itself tested: a deadline, or a member of the record that is stored. */
export function standInTestOf(store: EventOf<'write'>): ts.Node | undefined {
  const { value, place } = store;
  const isDeadline = (term: Computed): boolean =>
    /^[<>]/.test(term.operator) && asksClock(term) && mentions(term, isKept);
  const isMemberOfRecord = ({ place: { holder, name } }: Stored): boolean =>
    holder?.slot === place.slot && value.kind === 'fresh' && keysWrittenIn(value.node).includes(name!);
  for (const term of value.kind === 'literal' ? [] : choosing(store).flatMap((guard) => termsOf(guard.value))) {
    if (term.kind === 'computed' && isDeadline(term)) return term.node;
    if (term.kind === 'stored' && isMemberOfRecord(term)) return term.place.node;
  }
  return undefined;
}
