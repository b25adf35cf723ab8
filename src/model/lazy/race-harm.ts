import type * as ts from '../../project/typescript.js';
import { type GetOrCreate, usesCached } from '../caches/get-or-create.js';
import { hasOneCaller, callsTogetherOf } from '../effects/callers.js';
import { does } from '../platform/calls.js';
import { mentions } from '../trace/values.js';
import { holdsPromise } from './built-values.js';
import { isDoneFlag } from './done-flags.js';
import { reallyWaits } from './waits.js';

import { harmOfValue, type LostUse } from './lost-uses.js';
import { harmOfSetUp, type RepeatedEffect } from './repeated-effects.js';

/**
 * Why it matters that a set-up runs twice. `meets`: calls start together, so they never share an instance.
 * `unshared`: the slot keeps a promise, which is there for no other reason than to be shared.
 */
export type RaceHarm = RepeatedEffect | LostUse | { kind: 'meets' | 'unshared'; node: ts.Node };

/** A guard that refuses a second call keeps a protocol, and sharing the first call's promise would not do. */
const refusesOnHit = ({ hit }: GetOrCreate): boolean =>
  !hit.returns.length && hit.events.at(-1)?.kind === 'throw' && !hit.all('await').length;

const asksUser = ({ store }: GetOrCreate): boolean =>
  mentions(store.value, (part) => part.kind === 'computed' && !!part.call && does(part.call, 'asksUser'));

/** The evidence that a second run of the set-up does harm, if the code shows any. */
export function raceHarmOf(cache: GetOrCreate): RaceHarm | undefined {
  const { routine, miss, store } = cache;
  const isAlone = hasOneCaller(routine.fn) || !reallyWaits(miss.events.slice(0, store.order));
  const meeting = callsTogetherOf(routine.fn);
  if ((isAlone && !meeting) || refusesOnHit(cache) || asksUser(cache)) return undefined;
  // What a hit may replace and does not hand out is a current choice, such as the open menu.
  const isChoice = cache.conditions.some(({ kind }) => kind !== 'expired' && kind !== 'forced') && !usesCached(cache);
  const ofValue = isDoneFlag(cache) || isChoice ? undefined : harmOfValue(cache);
  if (ofValue?.kind === 'released') return ofValue;
  const isSplit = meeting && cache.cls && !cache.keys.length;
  if (holdsPromise(cache)) return harmOfSetUp(cache) ?? { kind: 'unshared', node: cache.test.node };
  return harmOfSetUp(cache) ?? ofValue ?? (isSplit ? { kind: 'meets', node: meeting } : undefined);
}
