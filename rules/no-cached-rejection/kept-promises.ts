import { type GetOrCreate } from '../../src/model/caches/cache.js';
import { isOutcomeOfWait } from '../../src/model/caches/get-or-create.js';
import { isPlainlyPromise } from '../../src/model/caches/products.js';
import { callbacksOf, isGivenFunction } from '../../src/model/effects/callees.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { isNamedAsPromise } from '../../src/model/platform/name-hints.js';
import { declaredTypeOfPlace, namesOfContent } from '../../src/model/slots/contents.js';
import { mentionsOf } from '../../src/model/slots/mentions.js';
import { declaredResultOf } from '../../src/model/syntax/annotations.js';
import { methodCallOn } from '../../src/model/syntax/names.js';
import { assignmentTo, isAsync, userOf } from '../../src/model/syntax/nodes.js';
import { type Event, writesOn } from '../../src/model/trace/events.js';
import { asFunction, isPromise } from '../../src/model/trace/identify.js';
import { constructionOf, resolved } from '../../src/model/trace/traces.js';
import {
  alternatives,
  type Invocation,
  isCached,
  mayBe,
  mentions,
  type Place,
  placeOf,
  type Value,
} from '../../src/model/trace/values.js';
import { kindOfType } from '../../src/model/types/declared-types.js';
import * as ts from '../../src/project/typescript.js';

function isAwaitedElsewhere(place: Place): boolean {
  const waits = (mention: ts.Node): boolean =>
    ts.isAwaitExpression(userOf(mention)) || methodCallOn(mention)?.name === 'then';
  return !place.key && mentionsOf(place).some(waits);
}

/** Whether the code treats what is in the slot as a promise. */
function isUsedAsPromise({ hit, store, routine, cached }: GetOrCreate): boolean {
  const isAwaited = hit.events.some((event) => {
    if (event.kind === 'call') return event.name === 'then' && !!event.receiver && isCached(event.receiver);
    return event.kind === 'await' && alternatives(event.value).some(isCached);
  });
  const isReturnedAsOne = mayBe(hit.result, cached) && kindOfType(declaredResultOf(routine.fn)) === 'promise';
  return (
    isAwaited ||
    isReturnedAsOne ||
    kindOfType(declaredTypeOfPlace(store.place)) === 'promise' ||
    isAwaitedElsewhere(store.place)
  );
}

/** Whether later callers are given, or wait for, what the slot holds. */
export function isServedOnHit({ hit, store }: GetOrCreate): boolean {
  const serves = (event: Event): boolean => {
    if (event.kind === 'call') return !!event.receiver && isCached(event.receiver);
    return (event.kind === 'return' || event.kind === 'await') && mentions(event.value, isCached);
  };
  return hit.events.some(serves) || isAwaitedElsewhere(store.place);
}

/** `retry(() => fetch(url))`: a call that can't be read is taken to pass on the promise of its callback. */
const runsAsyncCallback = (call: Invocation): boolean =>
  callbacksOf(call).some(({ result }) => isPlainlyPromise(result));

/** A promise, or an unknown result that the code treats as one: `await kept`, `kept.then(…)`. */
function isTakenForPromise(value: Value, cache: GetOrCreate): boolean {
  if (value.kind !== 'computed' || !value.call) return value.kind === 'promise';
  const fn = asFunction(value.call.callee);
  if (isPromise(value) || isUsedAsPromise(cache)) return true;
  const isRunner = nameDoes(value.call.name, 'runsWork') && runsAsyncCallback(value.call);
  // An async function has no other reason to be one, where it only passes on what its maker gave.
  const isPassedOn = isGivenFunction(value.call.callee) && isAsync(cache.routine.fn) && cache.cachedReturns.length > 0;
  return !fn && (isRunner || isPassedOn || namesOfContent(cache.store).some(isNamedAsPromise));
}

/** A promise that the constructor of the kept instance starts, and that hits wait for. */
function promiseOfInstance({ hit, cls }: GetOrCreate): Value | undefined {
  const awaited = hit
    .all('await')
    .flatMap(({ value }) => placeOf(value) ?? [])
    .find(({ object }) => object && isCached(object));
  const writes = awaited && cls ? writesOn(constructionOf(cls)).filter(({ place }) => place.name === awaited.name) : [];
  const isSetOnce = writes.length > 0 && mentionsOf(awaited!).filter(assignmentTo).length <= 1;
  return isSetOnce && isPlainlyPromise(writes.at(-1)!.value) ? writes.at(-1)!.value : undefined;
}

/** The promise that the slot is given, as it is, in an entry such as `{ promise, since }`, or in an instance. */
export function promiseKeptBy(cache: GetOrCreate): Value | undefined {
  const { store, product } = cache;
  if (isOutcomeOfWait(cache)) return undefined;
  if (product) return promiseOfInstance(cache);
  const wasAwaited = (part: Value): boolean =>
    cache.miss.all('await').some(({ value, order }) => order < store.order && value.id === part.id);
  if (store.value.kind === 'fresh')
    return store.value.parts.find((part) => isPlainlyPromise(part) && !wasAwaited(part));
  return alternatives(resolved(store.value)).some((value) => isTakenForPromise(value, cache)) ? store.value : undefined;
}
