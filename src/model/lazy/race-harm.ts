import * as ts from '../../project/typescript.js';
import type { GetOrCreate } from '../caches/get-or-create.js';
import type { ClassInfo } from '../classes/classes.js';
import { callsOf, isInternal, type Routine } from '../classes/routines.js';
import { isFromPackage, isGivenFunction, likelyClassOf } from '../effects/callees.js';
import { hasOneCaller, isCalledTogether, isInLoop } from '../effects/callers.js';
import { type Step, stepsOf } from '../effects/steps.js';
import { expressionsForContent, isPutToWork, type Use, useAt } from '../effects/uses.js';
import { does, globalDoes, nameDoes } from '../platform/calls.js';
import type { Effect } from '../platform/effects.js';
import { isChangingVerb, isOneTimeGrant } from '../platform/web.js';
import { sourceOfStore } from '../slots/contents.js';
import { changesIn } from '../state/changes.js';
import { nameOf } from '../syntax/names.js';
import { contains, enclosingFunction, isAccess, isAssignment, userOf } from '../syntax/nodes.js';
import { bindingOf, referencesTo } from '../syntax/scope.js';
import { canBothHappen, type Event } from '../trace/events.js';
import { declarationOf } from '../trace/place-declarations.js';
import { settled } from '../trace/promises.js';
import { alternatives, chainOf, type Invocation, mentions, type Place, placeOf, type Value } from '../trace/values.js';
import { isDoneFlag } from './done-flags.js';
import { reallyWaits } from './waits.js';

/** Why it matters that a set-up runs twice. */
export interface RaceHarm {
  /** `released`: only one is. `changed`: a change to the other is lost. The rest are effects of the set-up itself. */
  kind: 'opens' | 'released' | 'changed' | 'registers' | 'changesWorld' | 'drawsRandom' | 'setsUp' | 'abandons';
  node: ts.Node;
}

/** The events that only a miss has, from its test on. */
function setUpOf({ miss, hit, test, store }: GetOrCreate): Event[] {
  const skipsNothing = ({ guards }: Event): boolean => guards.length <= test.guards.length;
  const onHit = new Set(hit.events.filter(skipsNothing).map(({ node }) => node));
  return miss.events
    .slice(test.order)
    .filter((event) => canBothHappen(event, store) && (event.order < store.order || !onHit.has(event.node)));
}

function postsData({ global, args }: Invocation): boolean {
  const isPost = (value: Value): boolean => value.kind === 'literal' && isChangingVerb(value.value);
  return (
    globalDoes(global, 'failsInPassing') && args.some((value) => value.kind === 'fresh' && value.parts.some(isPost))
  );
}

/** A request that hands in a kept secret and gets its successor, as a refresh token is spent. */
function spendsWhatItReplaces({ args }: Invocation, { miss }: GetOrCreate): boolean {
  const replaced = new Set(miss.all('write').flatMap(({ place, pause }) => (pause && place.slot) || []));
  const isSpent = (part: Value): boolean =>
    replaced.has(placeOf(part)?.slot ?? '') || (part.kind === 'literal' && isOneTimeGrant(part.value));
  return args.some((value) => mentions(value, isSpent));
}

/** Whether what a step gives is what is stored, as it is or in a record that otherwise has only notes. */
function isKept({ node }: Step, { store: { value } }: GetOrCreate): boolean {
  const contents = value.kind === 'fresh' ? value.parts.filter(({ kind }) => kind !== 'literal') : [value];
  const isResult = (option: Value): boolean => 'node' in option && option.node === node;
  return contents.length === 1 && alternatives(settled(contents[0]!)).some(isResult);
}

/** A holder of one value is given the function that makes it, and is there to run that once. */
function isGivenMaker(step: Step, cache: GetOrCreate): boolean {
  const { callee, args } = step.call;
  const { keys, miss, store } = cache;
  const place = placeOf(callee);
  const isHeld = place?.object === miss.self && !!declarationOf(place);
  const isTheWork = store.value.kind === 'literal' || isKept(step, cache);
  return isTheWork && !args.length && !keys.length && (isHeld || (!!place && isGivenFunction(callee)));
}

/** A package is waited for to give the program's one engine or model, which is then put to work. */
function startsService(step: Step, cache: GetOrCreate): boolean {
  const { call, node, isAwaited } = step;
  const { place } = cache.store;
  const isOneForAll = !place.key && (place.variable ? !place.variable.owner : place.object?.kind === 'class');
  const givesData = does(call, 'onlyReads') || does(call, 'failsForGood') || does(call, 'failsInPassing');
  return (
    isOneForAll &&
    isAwaited &&
    !givesData &&
    isKept(step, cache) &&
    isFromPackage(node) &&
    holdersOf(cache).some(isPutToWork)
  );
}

/** A call that is given callbacks, and whose result is kept, starts something that goes on calling them. */
function handsOutCallback(step: Step, cache: GetOrCreate): boolean {
  const { call } = step;
  const isCallback = (value: Value): boolean => value.kind === 'function' && !!(value.closure ?? value.boundThis);
  const isGiven = call.args.some(
    (value) => isCallback(value) || (value.kind === 'fresh' && value.parts.some(isCallback)),
  );
  return (
    isGiven && isKept(step, cache) && !does(call, 'onlyReads') && !does(call, 'runsWork') && !does(call, 'failsForGood')
  );
}

function isFoundAndNotMade(value: Value): boolean {
  const isMade = ({ object }: Place): boolean =>
    object?.kind === 'fresh' || (object?.kind === 'instance' && object.role !== 'receiver');
  return value.kind === 'stored' && !chainOf(value.place).some(isMade);
}

function isKeptInProperty(call: ts.Node): boolean {
  const user = userOf(call);
  return isAssignment(user) && isAccess(user.left);
}

function harmOfStep(step: Step, cache: GetOrCreate): RaceHarm['kind'] | undefined {
  const { call, depth, isCommand, isAwaited, node } = step;
  const has = (effect: Effect): boolean => does(call, effect);
  const isNew = ts.isNewExpression(node);
  const isOnLastingObject = !call.receiver || call.receiver === cache.miss.self || isFoundAndNotMade(call.receiver);
  const takesCallback = call.args.some(({ kind }) => kind === 'function' || kind === 'stored');
  if (has('isSafeToRepeat')) return undefined;
  // A signal's `connect` is given a listener, and opens nothing.
  const isSignal = isCommand && !isAwaited && takesCallback;
  if (has('repeats') || (has('opens') && !isSignal)) return 'opens';
  if (depth > 1) return undefined;
  if ((has('changesWorld') && isAwaited) || (postsData(call) && (isCommand || spendsWhatItReplaces(call, cache))))
    return 'changesWorld';
  const mayOpen = has('mayHoldResources')
    ? isAwaited || isNew || isKeptInProperty(node)
    : has('opensIfAwaited') && isAwaited;
  if (mayOpen && !has('onlyReads')) return 'opens';
  if (has('setsUp') && !isNew && (isAwaited || !depth)) return 'setsUp';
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

function addsToLastingList(event: Event, { slot }: GetOrCreate): boolean {
  const isPush = event.kind === 'write' && event.how === 'add' && event.place.key !== event.value;
  return isPush && !!event.place.slot && event.place.slot !== slot && !event.detached && !event.recovering;
}

function harmOfSetUp(cache: GetOrCreate): RaceHarm | undefined {
  const events = setUpOf(cache);
  for (const step of stepsOf(events)) {
    const kind = harmOfStep(step, cache);
    if (kind) return { kind, node: step.node };
  }
  const addition = events.find((event) => addsToLastingList(event, cache));
  if (addition) return { kind: 'registers', node: addition.node };
  const settler = keptSettlerIn(events);
  return settler && { kind: 'abandons', node: settler.node };
}

/** The expressions of the file that give what was stored. */
function holdersOf({ store, routine, handouts }: GetOrCreate): ts.Node[] {
  const source = sourceOfStore(store);
  const local =
    source && ts.isIdentifier(source) ? referencesTo(bindingOf(source)).filter(({ pos }) => pos >= store.node.end) : [];
  return expressionsForContent(store.place, [...(handouts.length ? callsOf(routine.fn) : []), ...local]);
}

function usesOf(cache: GetOrCreate): Use[] {
  const { store, routine, hit } = cache;
  const onHit = new Set(hit.events.map(({ node }) => node));
  // Each caller sets up its own, and what the routine releases is the one that it replaces.
  const isSetUp = ({ kind, node }: Use): boolean =>
    kind === 'released'
      ? enclosingFunction(node) === routine.fn
      : (kind !== 'listenedTo' || node.end <= store.node.pos) && contains(store.frame.node, node) && !onHit.has(node);
  return holdersOf(cache)
    .flatMap((holder) => useAt(holder) ?? [])
    .filter((use) => !isSetUp(use));
}

/** A write by which the users of an instance change it. */
function harmOfClass(cls: ClassInfo): RaceHarm | undefined {
  const isOffered = ({ fn }: Routine): boolean =>
    !isInternal(fn) && !ts.isGetAccessor(fn) && !nameDoes(nameOf(fn), 'onlyReads');
  for (const { write, field } of changesIn(cls, isOffered)) {
    const isMemo = write.guards.some(({ value }) => mentions(value, (part) => placeOf(part)?.slot === field.slot));
    if (!isMemo) return { kind: 'changed', node: write.node };
  }
  return undefined;
}

function harmOfValue(cache: GetOrCreate): RaceHarm | undefined {
  const { store, cls } = cache;
  const uses = usesOf(cache);
  const release = uses.find(({ kind }) => kind === 'released');
  if (release) return { kind: 'released', node: release.node };
  // One round of a loop that goes over all entries is no accessor that users share.
  if (isInLoop(store.node)) return undefined;
  if (uses[0]) return { kind: 'changed', node: uses[0].node };
  const content = store.value.kind === 'promise' ? undefined : (cls ?? likelyClassOf(store.value));
  return content && harmOfClass(content);
}

/** A guard that refuses a second call keeps a protocol, and sharing the first call's promise would not do. */
const refusesOnHit = ({ hit }: GetOrCreate): boolean =>
  !hit.returns.length && hit.events.at(-1)?.kind === 'throw' && !hit.all('await').length;

const asksUser = ({ store }: GetOrCreate): boolean =>
  mentions(store.value, (part) => part.kind === 'computed' && !!part.call && does(part.call, 'asksUser'));

/** The evidence that a second run of the set-up does harm, if the code shows any. */
export function raceHarmOf(cache: GetOrCreate): RaceHarm | undefined {
  const { routine, miss, store } = cache;
  const isAlone = hasOneCaller(routine.fn) || !reallyWaits(miss.events.slice(0, store.order));
  if ((isAlone && !isCalledTogether(routine.fn)) || refusesOnHit(cache) || asksUser(cache)) return undefined;
  const ofValue = isDoneFlag(cache) ? undefined : harmOfValue(cache);
  return ofValue?.kind === 'released' ? ofValue : (harmOfSetUp(cache) ?? ofValue);
}
