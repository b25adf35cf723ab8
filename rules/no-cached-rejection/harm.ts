import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { callsOf, isInternal } from '../../src/model/classes/routines.js';
import { isFromPackage } from '../../src/model/effects/callees.js';
import { isBestEffort } from '../../src/model/effects/callers.js';
import { isTestFile, worksOnDisk } from '../../src/model/effects/environment.js';
import type { Fault } from '../../src/model/effects/faults.js';
import { isModuleWide } from '../../src/model/lifetime/lifetimes.js';
import { isCalledOnce } from '../../src/model/lifetime/run-once.js';
import { containerKindOf } from '../../src/model/modules/containers.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { weakCollections } from '../../src/model/platform/globals.js';
import { isClearedByFailureEvent } from '../../src/model/slots/clearing.js';
import { initialValueOf } from '../../src/model/slots/contents.js';
import { mentionsOf } from '../../src/model/slots/mentions.js';
import { accessOf, methodCallOn, nameOf } from '../../src/model/syntax/names.js';
import { isThis, userOf } from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { isWaitedFor } from '../../src/model/syntax/waiting.js';
import type { EventOf } from '../../src/model/trace/events.js';
import { namedPlaceOf } from '../../src/model/trace/place-declarations.js';
import { chainOf, isCached, mentions, TRUE } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import { clearingOnSuccessOf, timeToLiveOf } from './eviction.js';

/** Nobody is worse off for a failure that is replayed no longer than this. */
const BRIEF_MS = 2000;

/** Whether the routine ends something, which is done once whether or not it works. */
function isRelease({ routine, miss }: GetOrCreate): boolean {
  const isReleasing = (name: string | undefined): boolean =>
    nameDoes(name, 'releases') || nameDoes(name, 'releasesPart');
  const [first] = miss.all('call').filter(({ global }) => !global);
  return isReleasing(nameOf(routine.fn)) || (!!first && isReleasing(first.name));
}

/** Whether a later caller is given the promise or waits for it. One that only finds the slot full sees no failure. */
function isReplayed({ hit, store: { place } }: GetOrCreate): boolean {
  if (!place.key && mentionsOf(place).some((mention) => ts.isAwaitExpression(userOf(mention)))) return true;
  return hit.events.some((event) =>
    event.kind === 'call'
      ? !!event.receiver && isCached(event.receiver)
      : event.kind !== 'test' && 'value' in event && event.kind !== 'read' && mentions(event.value, isCached),
  );
}

/** `function memoize(load) { let kept; return () => (kept ??= load()); }`: a closure's cache that is made for others. */
function isMadeForOthers({ store: { place }, routine }: GetOrCreate): boolean {
  const owner = chainOf(place).at(-1)!.variable?.owner;
  if (!owner) return false;
  const isWhatOwnerGives = bodyOf(owner).results.some((result) => definitionOf(result) === routine.fn);
  const isAwaitedByMany = callsOf(routine.fn).filter(isWaitedFor).length > 1;
  return !isInternal(owner) && nameOf(owner) !== undefined && (isWhatOwnerGives || isAwaitedByMany || !!place.key);
}

/** `await this.connect()` in the class's other methods, each of which would try again. */
function isEnsuredOnUse({ routine: { role, fn } }: GetOrCreate): boolean {
  return (
    role === 'method' &&
    callsOf(fn).some((call) => ts.isAwaitExpression(userOf(call)) && isThis(accessOf(call.expression)?.object ?? call))
  );
}

/** `get(key, load)`: it keeps whatever its callers load. */
const isGeneralCache = ({ store: { value } }: GetOrCreate): boolean =>
  value.kind === 'computed' && value.call?.callee.kind === 'argument';

/** `pending = load().then(() => (pending = undefined))`: the slot holds work that is under way, and done many times. */
function holdsRepeatedWork(cache: GetOrCreate): boolean {
  const notesSuccess = ({ value, pause, place }: EventOf<'write'>): boolean =>
    value === TRUE && !!pause && !!place.slot;
  return !!clearingOnSuccessOf(cache) && !cache.miss.all('write').some(notesSuccess);
}

/** Whether an entry lasts only as long as an object that the caller passed, such as a request. */
function diesWithArgument({ store: { place } }: GetOrCreate): boolean {
  const named = place.key?.kind === 'argument' ? namedPlaceOf(place) : undefined;
  return !!named && weakCollections.has(containerKindOf(initialValueOf(named)));
}

/** `cache.delete(key)` somewhere in the file, which shows that the cache outlives its entries. */
function losesEntries({ store: { place }, routine }: GetOrCreate): boolean {
  const named = place.key && !isInternal(routine.fn) ? namedPlaceOf(place) : undefined;
  return !!named && mentionsOf(named).some((mention) => methodCallOn(mention)?.name === 'delete');
}

/** The fault that a second try could get past, if later callers would make one. */
export function passingFaultOf(cache: GetOrCreate, faults: readonly Fault[]): Fault | undefined {
  const { routine } = cache;
  const isDropped = diesWithArgument(cache) || isClearedByFailureEvent(cache.store.place);
  const isAskedAgain =
    isReplayed(cache) &&
    !isCalledOnce(routine.fn) &&
    !(isBestEffort(routine.fn) && !holdsRepeatedWork(cache)) &&
    !isDropped;
  const isDoneOnce = isRelease(cache) && !clearingOnSuccessOf(cache);
  const isBrief = (timeToLiveOf(cache) ?? Infinity) <= BRIEF_MS;
  if (!isAskedAgain || isBrief || isDoneOnce || isTestFile(routine.fn.getSourceFile())) return undefined;
  const isBuiltForRetries =
    isModuleWide(cache.store.place) ||
    isMadeForOthers(cache) ||
    isGeneralCache(cache) ||
    losesEntries(cache) ||
    holdsRepeatedWork(cache);
  const counts = ({ reason, node }: Fault): boolean =>
    reason === 'unknown' &&
    !worksOnDisk(node.getSourceFile()) &&
    (isBuiltForRetries || (isFromPackage(node) && isEnsuredOnUse(cache)));
  const unknown = faults.find(counts);
  return faults.find(({ reason }) => reason === 'passing') ?? unknown;
}
