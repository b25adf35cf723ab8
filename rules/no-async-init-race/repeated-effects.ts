import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { isFromPackage, isGivenFunction } from '../../src/model/effects/callees.js';
import { type Step, stepsOf, withoutLazySetUps } from '../../src/model/effects/steps.js';
import { useAt } from '../../src/model/effects/uses.js';
import { does, globalDoes } from '../../src/model/platform/calls.js';
import type { Effect } from '../../src/model/platform/effects.js';
import { isChangingVerb, isOneTimeGrant } from '../../src/model/platform/web.js';
import { variableGiven } from '../../src/model/construction/uses.js';
import { accessOn } from '../../src/model/syntax/names.js';
import { referencesTo } from '../../src/model/syntax/scope.js';
import { isAccess, isAssignment, isAsync, userOf } from '../../src/model/syntax/nodes.js';
import { canBothHappen, type Event } from '../../src/model/trace/events.js';
import { declarationOf } from '../../src/model/trace/place-declarations.js';
import { settled } from '../../src/model/trace/promises.js';
import {
  alternatives,
  chainOf,
  type Invocation,
  mentions,
  type Place,
  placeOf,
  type Value,
} from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';

import { isWorkedWith } from './lost-uses.js';

/** What a set-up does that must not be done twice. `abandons`: it replaces the `resolve` of a promise. */
export interface RepeatedEffect {
  kind: 'opens' | 'registers' | 'changesWorld' | 'drawsRandom' | 'setsUp' | 'abandons';
  node: ts.Node;
}

/** What lies deeper in the callees is seldom the set-up's own doing. */
const DEEPEST_EFFECT = 1;

/** The events that only a miss has, from its test on. */
function setUpOf({ miss, hit, test, store, refreshes }: GetOrCreate): readonly Event[] {
  const skipsNothing = ({ guards }: Event): boolean => !refreshes || guards.length <= test.guards.length;
  const onHit = new Set(hit.events.filter(skipsNothing).map(({ node }) => node));
  const events = miss.events
    .slice(test.order)
    .filter((event) => canBothHappen(event, store) && (event.order < store.order || !onHit.has(event.node)));
  return withoutLazySetUps(events, (guard, { slot }) => slot !== store.place.slot && !store.guards.includes(guard));
}

function postsData({ global, args }: Invocation): boolean {
  const isPost = (value: Value): boolean => value.kind === 'literal' && isChangingVerb(value.value);
  return (
    globalDoes(global, 'failsInPassing') && args.some((value) => value.kind === 'fresh' && value.parts.some(isPost))
  );
}

/** `token = await post({ token })`: a request that uses up the value which it replaces, as with a refresh token. */
function spendsWhatItReplaces({ args }: Invocation, { miss }: GetOrCreate): boolean {
  const replaced = new Set(miss.all('write').flatMap(({ place, pause }) => (pause && place.slot) || []));
  const isSpent = (part: Value): boolean =>
    replaced.has(placeOf(part)?.slot ?? '') || (part.kind === 'literal' && isOneTimeGrant(part.value));
  return args.some((value) => mentions(value, isSpent));
}

/** Whether a call's result is what is stored: `db = await open()`, or `entry = { db, ready: true }`. */
function isKept({ node }: Step, { store: { value } }: GetOrCreate): boolean {
  const contents = value.kind === 'fresh' ? value.parts.filter(({ kind }) => kind !== 'literal') : [value];
  const isResult = (option: Value): boolean => 'node' in option && option.node === node;
  return contents.length === 1 && alternatives(settled(contents[0]!)).some(isResult);
}

/** `this.value = await this.factory()`, in a `Lazy` class whose whole job is to run that function once. */
function isGivenMaker(step: Step, cache: GetOrCreate): boolean {
  const { callee, args } = step.call;
  const { keys, miss, store } = cache;
  const place = placeOf(callee);
  const isHeld = place?.object === miss.self && !!declarationOf(place);
  const isTheWork = store.value.kind === 'literal' || isKept(step, cache);
  return isTheWork && !args.length && !keys.length && (isHeld || (!!place && isGivenFunction(callee)));
}

/** `engine = await createEngine()` of a package, kept for the whole program, and then used as in `engine.render()`. */
function startsService(step: Step, cache: GetOrCreate): boolean {
  const { call, node, isAwaited } = step;
  const { place } = cache.store;
  const isOneForAll = !place.key && (place.variable ? !place.variable.owner : place.object?.kind === 'class');
  const givesData = does(call, 'onlyReads') || does(call, 'failsForGood') || does(call, 'failsInPassing');
  return isOneForAll && isAwaited && !givesData && isKept(step, cache) && isFromPackage(node) && isWorkedWith(cache);
}

/** `handle = track(() => …)`: a call that is given a callback, and whose result is kept, goes on calling it. */
function handsOutCallback(step: Step, cache: GetOrCreate): boolean {
  const { call } = step;
  const isCallback = (value: Value): boolean =>
    value.kind === 'function' && !!(value.closure ?? value.boundThis) && !isAsync(value.node);
  const isGiven = call.args.some(
    (value) => isCallback(value) || (value.kind === 'fresh' && value.parts.some(isCallback)),
  );
  return (
    isGiven && isKept(step, cache) && !does(call, 'onlyReads') && !does(call, 'runsWork') && !does(call, 'failsForGood')
  );
}

/** `this.emitter` or `window`, and not an object that this call has made for itself. */
function isFoundAndNotMade(value: Value): boolean {
  const isMade = ({ object }: Place): boolean =>
    object?.kind === 'fresh' || (object?.kind === 'instance' && object.role !== 'receiver');
  return value.kind === 'stored' && !chainOf(value.place).some(isMade);
}

function isKeptInProperty(call: ts.Node): boolean {
  const user = userOf(call);
  return isAssignment(user) && isAccess(user.left);
}

/** An `init()` under an instance's flag, or for an argument, is as a rule of something that guards itself. */
function isOneObjectsOwn({ store: { place, value } }: GetOrCreate): boolean {
  const { object } = chainOf(place).at(-1)!;
  return object?.kind === 'argument' || (object?.kind === 'instance' && value.kind === 'literal');
}

/** `const probe = createSocket(); …; probe.close()`: what is opened stays in one function, which closes it. */
function isTemporary(opening: ts.Node): boolean {
  const variable = variableGiven(ts.isAwaitExpression(userOf(opening)) ? userOf(opening) : opening);
  const uses = variable?.owner ? referencesTo(variable) : [];
  return uses.every(accessOn) && uses.some((use) => useAt(use)?.kind === 'released');
}

function harmOfStep(step: Step, cache: GetOrCreate): RepeatedEffect['kind'] | undefined {
  const { call, depth, isCommand, isAwaited, node } = step;
  const has = (effect: Effect): boolean => does(call, effect);
  const isNew = ts.isNewExpression(node);
  const isOnLastingObject = !call.receiver || call.receiver === cache.miss.self || isFoundAndNotMade(call.receiver);
  const takesCallback = call.args.some(({ kind }) => kind === 'function' || kind === 'stored');
  if (has('isSafeToRepeat') || isTemporary(node)) return undefined;
  // A signal's `connect` is given a listener, and opens nothing.
  const isSignal = isCommand && !isAwaited && takesCallback;
  if (depth > DEEPEST_EFFECT || !step.isOnMainLine) return undefined;
  if (has('repeats') || (has('opens') && !isSignal)) return 'opens';
  if ((has('changesWorld') && isAwaited) || (postsData(call) && (isCommand || spendsWhatItReplaces(call, cache))))
    return 'changesWorld';
  const mayOpen = has('mayHoldResources')
    ? isAwaited || isNew || isKeptInProperty(node)
    : has('opensIfAwaited') && isAwaited;
  if (mayOpen && !has('onlyReads')) return 'opens';
  if (has('setsUp') && !isNew && (isAwaited || !depth) && !isOneObjectsOwn(cache)) return 'setsUp';
  if (depth > 0) return undefined;
  const adds = has('listens') || has('registers');
  if (adds && isOnLastingObject && !has('listensOnlyOnce')) return 'registers';
  if (has('drawsRandom')) return 'drawsRandom';
  if (handsOutCallback(step, cache)) return 'opens';
  return isGivenMaker(step, cache) || startsService(step, cache) ? 'setsUp' : undefined;
}

/** A promise's `resolve` or `reject` that is kept for later, and that a second run replaces. */
function keptSettlerIn(events: readonly Event[]): Event | undefined {
  const isSettler = (value: Value): boolean =>
    value.kind === 'computed' && ts.isParameter(value.node) && ts.isNewExpression(userOf(value.node.parent));
  return events.find(
    (event) => event.kind === 'write' && !!event.place.slot && !event.place.key && isSettler(event.value),
  );
}

/** `this.items.push(item)`, which a second run would do again. */
function addsToLastingList(event: Event, { slot }: GetOrCreate): boolean {
  if (event.kind !== 'write' || event.how !== 'add' || event.detached || event.recovering) return false;
  const { place, value } = event;
  const isList = place.key !== value && !!place.slot && place.slot !== slot;
  return isList && isFoundAndNotMade(place.object!);
}

export function harmOfSetUp(cache: GetOrCreate): RepeatedEffect | undefined {
  const events = setUpOf(cache);
  const stopsListening = events.some(
    (event) =>
      event.kind === 'call' &&
      event.pause?.kind !== 'callback' &&
      event.order < cache.store.order &&
      !!event.pause &&
      does(event, 'stopsListening'),
  );
  for (const step of stepsOf(events, DEEPEST_EFFECT)) {
    const kind = harmOfStep(step, cache);
    if (kind && !(kind === 'registers' && stopsListening)) return { kind, node: step.node };
  }
  const addition = cache.store.value.kind === 'literal' && events.find((event) => addsToLastingList(event, cache));
  if (addition) return { kind: 'registers', node: addition.node };
  const settler = keptSettlerIn(events);
  return settler && { kind: 'abandons', node: settler.node };
}
