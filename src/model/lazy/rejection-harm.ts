import * as ts from '../../project/typescript.js';
import type { GetOrCreate } from '../caches/get-or-create.js';
import { callsOf, isInternal } from '../classes/routines.js';
import { isFromPackage } from '../effects/callees.js';
import { isBestEffort, isCalledOnce, isOwnerDroppedOnFailure } from '../effects/callers.js';
import { isTestFile, worksOnDisk } from '../effects/environment.js';
import type { Fault } from '../effects/faults.js';
import { containerKindOf } from '../modules/containers.js';
import { definitionOf } from '../modules/definitions.js';
import { nameDoes } from '../platform/calls.js';
import { weakCollections } from '../platform/globals.js';
import { isClearedByFailureEvent } from '../slots/clearing.js';
import { initialValueOf } from '../slots/contents.js';
import { mentionsOf, methodCallOn } from '../slots/mentions.js';
import { accessOf, nameOf } from '../syntax/names.js';
import { immediateCallOf, isThis, userOf } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import type { EventOf } from '../trace/events.js';
import { namedPlaceOf } from '../trace/place-declarations.js';
import { chainOf, isCached, mentions, TRUE } from '../trace/values.js';
import { clearingOnSuccessOf, lifetimeOf } from './eviction.js';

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

const isWaitedFor = (call: ts.Node): boolean =>
  ts.isAwaitExpression(userOf(call)) || methodCallOn(call)?.name === 'then';

/** Whether the slot lasts for many uses: it is a module's or a class's, or that of a cache which is made for others. */
function isLongLived({ store: { place }, routine }: GetOrCreate): boolean {
  const { variable, object } = chainOf(place).at(-1)!;
  const owner = variable?.owner;
  if (!variable) return object?.kind === 'class';
  if (!owner || immediateCallOf(owner)) return true;
  const isWhatOwnerGives = bodyOf(owner).results.some((result) => definitionOf(result) === routine.fn);
  const isAwaitedByMany = callsOf(routine.fn).filter(isWaitedFor).length > 1;
  return !isInternal(owner) && nameOf(owner) !== undefined && (isWhatOwnerGives || isAwaitedByMany || !!place.key);
}

/** Whether the other methods of a class each see to it that the set-up is done, so that each use would try again. */
function isEnsuredOnUse({ routine: { role, fn } }: GetOrCreate): boolean {
  return (
    role === 'method' &&
    callsOf(fn).some((call) => ts.isAwaitExpression(userOf(call)) && isThis(accessOf(call.expression)?.object ?? call))
  );
}

/** `get(key, load)`: it keeps whatever its callers load. */
const isGeneralCache = ({ store: { value } }: GetOrCreate): boolean =>
  value.kind === 'computed' && value.call?.callee.kind === 'argument';

/** Whether the slot holds only work that is under way, and that is done again and again. */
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

/** Whether entries are tended one by one, so that their owner is there for many of them. */
function losesEntries({ store: { place }, routine }: GetOrCreate): boolean {
  const named = place.key && !isInternal(routine.fn) ? namedPlaceOf(place) : undefined;
  return !!named && mentionsOf(named).some((mention) => methodCallOn(mention)?.name === 'delete');
}

/** The fault that a second try could get past, if later callers would make one. */
export function passingFaultOf(cache: GetOrCreate, faults: readonly Fault[]): Fault | undefined {
  const { routine } = cache;
  const isDropped =
    isOwnerDroppedOnFailure(routine) || diesWithArgument(cache) || isClearedByFailureEvent(cache.store.place);
  const isAskedAgain =
    isReplayed(cache) &&
    !isCalledOnce(routine.fn) &&
    !(isBestEffort(routine.fn) && !holdsRepeatedWork(cache)) &&
    !isDropped;
  const isDoneOnce = isRelease(cache) && !clearingOnSuccessOf(cache);
  const isBrief = (lifetimeOf(cache) ?? Infinity) <= BRIEF_MS;
  if (!isAskedAgain || isBrief || isDoneOnce || isTestFile(routine.fn.getSourceFile())) return undefined;
  const isBuiltForRetries =
    isLongLived(cache) || isGeneralCache(cache) || losesEntries(cache) || holdsRepeatedWork(cache);
  const counts = ({ reason, node }: Fault): boolean =>
    reason === 'unknown' &&
    !worksOnDisk(node.getSourceFile()) &&
    (isBuiltForRetries || (isFromPackage(node) && isEnsuredOnUse(cache)));
  const unknown = faults.find(counts);
  return faults.find(({ reason }) => reason === 'passing') ?? unknown;
}
