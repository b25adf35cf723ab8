import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { inheritedList } from '../classes/lineage.js';
import { functionsCalledBy, isInternal, type Routine, routineOf, routinesOf } from '../classes/routines.js';
import { onlyValueOf } from '../modules/aliases.js';
import { containerKindOf } from '../modules/containers.js';
import { initialValueOf } from '../slots/contents.js';
import { accessOn } from '../syntax/names.js';
import { contains, type FunctionNode, immediateCallOf, isSmall, unwrap } from '../syntax/nodes.js';
import { bodyOf, functionsIn } from '../syntax/outline.js';
import { bindingOf } from '../syntax/scope.js';
import { canBothHappen, lastStepIn, type Trace, wayTo } from '../trace/events.js';
import { namedPlaceOf } from '../trace/place-declarations.js';
import { settled } from '../trace/promises.js';
import { traceConstruction } from '../trace/traces.js';
import {
  alternatives,
  chainOf,
  classValue,
  isCached,
  isOnArgument,
  mayBe,
  type Place,
  placeOf,
  type Value,
} from '../trace/values.js';
import { type GetOrCreate } from './cache.js';
import { contentOf, explore, type Search, storesInto } from './discovery.js';
import { followingFor } from './following.js';
import { helpersOf, mayFill, mayGetOrCreate, mayGetOrCreateOnArgument, mayServeKept, slotNamesOf } from './sieve.js';

function getOrCreatesBy(routine: Routine, withDelegated: boolean): GetOrCreate[] {
  const { role, fn } = routine;
  const returnsValue = role === 'constructor' && bodyOf(fn).results.length > 0;
  if (!returnsValue && !mayGetOrCreate(fn)) return [];
  // The function around it is the routine: this one runs once for each call of that.
  if (!returnsValue && immediateCallOf(fn)) return [];
  return explore(routine, { options: followingFor(returnsValue ? 'any' : slotNamesOf(fn)), withDelegated });
}

const withAnyHelper: Search = { options: followingFor('any'), withDelegated: true };

export const getOrCreatesOf = perSession((fn: FunctionNode) => getOrCreatesBy(routineOf(fn), false), []);

/** Those whose slot belongs to a module, a closure, a class or an instance. */
export const getOrCreatesIn = perSession((file: ts.SourceFile) => {
  const found: GetOrCreate[] = [];
  for (const fn of functionsIn(file)) for (const cache of getOrCreatesOf(fn)) found.push(cache);
  return found;
}, []);

const returnsFromConstructor = (fn: FunctionNode): boolean =>
  bodyOf(fn).results.length > 0 && routineOf(fn).role === 'constructor';

/** Those of them that may keep an instance or a promise. The others cost more to find than these. */
export const instanceCachesIn = perSession(
  (file: ts.SourceFile) =>
    functionsIn(file)
      .filter((fn) => mayServeKept(fn) || returnsFromConstructor(fn))
      .flatMap(getOrCreatesOf),
  [],
);

function getOrCreatesOnArguments(fn: FunctionNode): GetOrCreate[] {
  const options = { ...followingFor(slotNamesOf(fn)), argumentsLast: true };
  // An argument that is given a default and passed on is one call's own. An accessor hands the value out.
  return explore(routineOf(fn), { options }).filter(
    ({ store, cachedReturns }) => isOnArgument(store.place) && cachedReturns.length,
  );
}

/** Those whose slot hangs on an argument. Only overlapping or failing callers can go wrong there. */
export const cachesOnArgumentsIn = perSession(
  (file: ts.SourceFile) => functionsIn(file).filter(mayGetOrCreateOnArgument).flatMap(getOrCreatesOnArguments),
  [],
);

export const lazySetUpsIn = (file: ts.SourceFile): GetOrCreate[] => [
  ...getOrCreatesIn(file),
  ...cachesOnArgumentsIn(file),
];

/** The routines that hand out what an internal get-or-create of the same file gives them. */
export const wrappersIn = perSession((file: ts.SourceFile): GetOrCreate[] => {
  const internal = new Set<ts.Node>(
    instanceCachesIn(file)
      .filter(({ product, cachedReturns }) => product && cachedReturns.length)
      .map(({ routine }) => routine.fn)
      .filter(isInternal),
  );
  const wraps = (fn: FunctionNode): boolean =>
    bodyOf(fn).results.some((result) => {
      const value = ts.isIdentifier(result) ? onlyValueOf(bindingOf(result)) : undefined;
      const call = value && unwrap(value);
      return call && ts.isCallExpression(call) && functionsCalledBy(call).some((helper) => internal.has(helper));
    });
  const wrappers = internal.size
    ? functionsIn(file)
        .filter(wraps)
        .map(routineOf)
        .flatMap((routine) => explore(routine, withAnyHelper))
    : [];
  return wrappers.filter(({ delegate, cachedReturns }) => delegate && internal.has(delegate) && cachedReturns.length);
}, []);

/** The get-or-creates in the constructors and statics of a class and its bases. */
export const inheritedGetOrCreates = inheritedList((cls) => {
  const routines = routinesOf(cls).filter(({ role, fn }) => role !== 'method' && bodyOf(fn).results.length);
  const own = routines.flatMap((routine) => getOrCreatesBy(routine, true));
  const helpers = new Set<ts.Node>(own.map(({ routine }) => routine.fn));
  const isWrapper = ({ fn }: Routine): boolean => !helpers.has(fn) && passesClass(fn);
  return [...own, ...routines.filter(isWrapper).flatMap((routine) => explore(routine, withAnyHelper))].filter(
    ({ cachedReturns }) => cachedReturns.length,
  );
});

/** `return instanceFor(this)` */
function passesClass(fn: FunctionNode): boolean {
  return (
    isSmall(fn) && bodyOf(fn).selves.some((self) => !accessOn(self)) && helpersOf(fn).some((helper) => mayFill(helper))
  );
}

/** Where to report a store: in the routine's own file, and not inside a helper that serves any collection. */
export function siteOfStore({ routine, store }: Pick<GetOrCreate, 'routine' | 'store'>): ts.Node {
  const named = namedPlaceOf(store.place)?.node;
  const isHandedOver = named && !contains(store.frame.node, named) && contains(routine.fn, named);
  return (isHandedOver ? wayTo(store)[0] : lastStepIn(routine.fn.getSourceFile(), store)) ?? routine.fn;
}

/** `await redis.get(key)`: a store outside the process is no slot, and can't hold a promise. */
export function isRemote({ store: { place }, hit }: GetOrCreate): boolean {
  const isLookUpAwaited = hit.all('await').some(({ value }) => isCached(value));
  const collection = place.inCollection && isLookUpAwaited ? namedPlaceOf(place) : undefined;
  return !!collection && !containerKindOf(initialValueOf(collection));
}

/** Whether what is stored is what an `await` or a `then` gave. */
export function isOutcomeOfWait({ isAwaited, store: { pause, value } }: GetOrCreate): boolean {
  return isAwaited || (pause?.kind === 'then' && mayBe(value, settled(pause.value)));
}

/** What `new cls(…)` does when the get-or-create in a base's constructor finds an instance. */
export function constructionOnHit(cls: ClassInfo, { slot, cached }: GetOrCreate): Trace {
  const content = { ...cached, maker: classValue(cls) };
  return traceConstruction(cls, { helpers: withAnyHelper.options.helpers, assume: { slot, content } });
}

/** The places that a trace looks up in a get-or-create's slot. */
export function lookUpsOn(trace: Trace, { slot }: GetOrCreate): Place[] {
  const places = trace.all('test').flatMap(({ value }) => alternatives(value).map(placeOf));
  return places.filter((place): place is Place => place?.slot === slot);
}

/** The keys by which a trace looks in a get-or-create's slot. */
export function keysOn(trace: Trace, cache: GetOrCreate): Value[] {
  const [place] = lookUpsOn(trace, cache);
  const matches = trace.all('match').map(({ value }) => value);
  return [...(place ? chainOf(place) : []).flatMap(({ key }) => key ?? []), ...matches];
}

/** A get-or-create that fills its slot on several paths, as seen from each of them. */
export function byEachStore(cache: GetOrCreate): GetOrCreate[] {
  const { miss, slot, store } = cache;
  const others = storesInto(miss, slot).filter(
    (other) => other.value.kind !== 'literal' && !canBothHappen(other, store),
  );
  return [cache, ...others.map((other) => ({ ...cache, ...contentOf(other, miss), store: other }))];
}
