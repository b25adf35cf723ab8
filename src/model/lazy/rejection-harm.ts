import type { GetOrCreate } from '../caches/get-or-create.js';
import { isInternal } from '../classes/routines.js';
import { isCalledOnce, isOwnerDroppedOnFailure } from '../effects/callers.js';
import { isTestFile } from '../effects/environment.js';
import type { Fault } from '../effects/faults.js';
import { nameDoes } from '../platform/calls.js';
import { mentionsOf, methodCallOn } from '../slots/mentions.js';
import { nameOf } from '../syntax/names.js';
import { immediateCallOf } from '../syntax/nodes.js';
import { namedPlaceOf } from '../trace/place-declarations.js';
import { chainOf, isCached, mentions } from '../trace/values.js';
import { lifetimeOf } from './eviction.js';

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
function isReplayed({ hit }: GetOrCreate): boolean {
  return hit.events.some((event) =>
    event.kind === 'call'
      ? !!event.receiver && isCached(event.receiver)
      : event.kind !== 'test' && 'value' in event && event.kind !== 'read' && mentions(event.value, isCached),
  );
}

/** Whether the slot lasts for many uses: it is a module's or a class's, a cache made for others, or one that is tended. */
function isLongLived({ store: { place }, routine }: GetOrCreate): boolean {
  const { variable, object } = chainOf(place).at(-1)!;
  const owner = variable?.owner;
  if (variable) return !owner || !!immediateCallOf(owner) || !isInternal(owner);
  const named = namedPlaceOf(place);
  const losesEntries =
    !!place.key && !!named && mentionsOf(named).some((mention) => methodCallOn(mention)?.name === 'delete');
  return object?.kind === 'class' || (losesEntries && !isInternal(routine.fn));
}

/** The fault that a second try could get past, if later callers would make one. */
export function passingFaultOf(cache: GetOrCreate, faults: readonly Fault[]): Fault | undefined {
  const { routine } = cache;
  const isAskedAgain = isReplayed(cache) && !isCalledOnce(routine.fn) && !isOwnerDroppedOnFailure(routine);
  const isBrief = (lifetimeOf(cache) ?? Infinity) <= BRIEF_MS;
  if (!isAskedAgain || isBrief || isRelease(cache) || isTestFile(routine.fn.getSourceFile())) return undefined;
  const unknown = isLongLived(cache) ? faults.find(({ reason }) => reason === 'unknown') : undefined;
  return faults.find(({ reason }) => reason === 'passing') ?? unknown;
}
