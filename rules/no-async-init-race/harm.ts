import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { isPool } from '../../src/model/caches/pools.js';
import { isInternal } from '../../src/model/classes/routines.js';
import { callsTogetherOf, hasOneCaller, isOwnersCommand, joinOfEach } from '../../src/model/effects/callers.js';
import { reallyWaits } from '../../src/model/lazy/waits.js';
import { isEverEmptied } from '../../src/model/slots/clearing.js';
import { valuesStoredIn } from '../../src/model/slots/contents.js';
import { contains, immediateCallOf } from '../../src/model/syntax/nodes.js';
import { chainOf, isCached, isNothing, mentions } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import { holdsPromise } from './built-values.js';
import { isDoneFlag } from './done-flags.js';
import { harmOfValue, type LostUse, releasesLoser } from './lost-uses.js';
import { harmOfSetUp, type RepeatedEffect } from './repeated-effects.js';

/**
 * Why it matters that a set-up runs twice. `meets`: calls start together, so they never share an instance.
 * `unshared`: the slot keeps a promise, which is there for no other reason than to be shared.
 */
export type RaceHarm = RepeatedEffect | LostUse | { kind: 'meets' | 'unshared'; node: ts.Node };

/** A guard that refuses a second call keeps a protocol, and sharing the first call's promise would not do. */
const refusesOnHit = ({ hit }: GetOrCreate): boolean =>
  !hit.returns.length && hit.events.at(-1)?.kind === 'throw' && !hit.all('await').length;

/** Whether a hit goes on to work with the value, so that the set-up is only the first step of a method. */
const isUsedOnHit = ({ hit }: GetOrCreate): boolean =>
  hit.all('call').some(({ receiver, args }) => [receiver, ...args].some((value) => value && mentions(value, isCached)));

/** Whether the slot is a property of an argument or a local object, which seldom has two users at once. */
function isOnOneItem({ store: { place } }: GetOrCreate): boolean {
  const { variable, object } = chainOf(place).at(-1)!;
  return (
    object?.kind === 'argument' ||
    (!place.key && !place.variable && !!variable?.owner && !immediateCallOf(variable.owner))
  );
}

const MOST_CALLS_OF_ACCESSOR = 5;

/** Whether the get-or-create is one step of a long procedure, which gives nothing and has its own order. */
function isStepOfProcedure({ routine, hit }: GetOrCreate): boolean {
  const ownCalls = hit.all('call').filter(({ frame }) => !frame.caller);
  return (
    isInternal(routine.fn) &&
    ownCalls.length > MOST_CALLS_OF_ACCESSOR &&
    hit.returns.every(({ value }) => isNothing(value))
  );
}

const MOST_STATES_OF_SET_UP = 3;

/** `this.step = 'confirm'`, among many other such steps, notes no finished work. */
function isStateOfMany({ store: { value, place } }: GetOrCreate): boolean {
  return (
    value.kind === 'literal' && typeof value.value === 'string' && valuesStoredIn(place).length > MOST_STATES_OF_SET_UP
  );
}

/** `if (ticket !== this.latest) return`, after the wait: all but the newest caller give up. */
function yieldsToNewest({ store, miss }: GetOrCreate): boolean {
  const renewed = new Set(miss.all('write').flatMap(({ place, pause }) => (!pause && place.slot) || []));
  const comparesTicket = (node: ts.Node): boolean =>
    ts.isBinaryExpression(node) &&
    !ts.isLiteralExpression(node.right) &&
    miss.all('read').some((read) => read.pause && contains(node, read.node) && renewed.has(read.place.slot ?? ''));
  return miss.all('test').some(({ node, pause, order }) => !!pause && order < store.order && comparesTicket(node));
}

function harmOfOverlap(cache: GetOrCreate, meeting: ts.Node | undefined): RaceHarm | undefined {
  const ofSetUp = harmOfSetUp(cache);
  if (holdsPromise(cache)) return ofSetUp ?? { kind: 'unshared', node: cache.test.node };
  const ofValue = isDoneFlag(cache) || (!meeting && isOnOneItem(cache)) ? undefined : harmOfValue(cache);
  const release = ofValue?.kind === 'released' ? ofValue : undefined;
  // Where no second caller is in sight, only plain evidence makes up for that.
  if (!meeting && isOwnersCommand(cache.routine, cache.hit) && !isUsedOnHit(cache)) {
    if (release && isEverEmptied(cache.store.place)) return release;
    return ofSetUp?.kind === 'setsUp' ? undefined : ofSetUp;
  }
  const isSplit = joinOfEach(cache.routine.fn) ?? (cache.cls && !cache.keys.length);
  return release ?? ofSetUp ?? ofValue ?? (meeting && isSplit ? { kind: 'meets', node: meeting } : undefined);
}

/** The evidence that a second run of the set-up does harm, if the code shows any. */
export function raceHarmOf(cache: GetOrCreate): RaceHarm | undefined {
  const { routine, miss, store } = cache;
  const isAlone =
    hasOneCaller(routine.fn) || isStepOfProcedure(cache) || !reallyWaits(miss.events.slice(0, store.order));
  const meeting = joinOfEach(routine.fn) ?? callsTogetherOf(routine.fn);
  // A single variable that a second call empties is a switch, such as that of a start-or-stop button.
  const fillsPool = !!store.place.key && isPool(cache);
  const isNoSetUp = store.recovering || refusesOnHit(cache) || isStateOfMany(cache) || fillsPool;
  const isSettled = releasesLoser(cache) || yieldsToNewest(cache);
  if ((isAlone && !meeting) || isNoSetUp || isSettled) return undefined;
  return harmOfOverlap(cache, meeting);
}
