import * as ts from '../../project/typescript.js';
import type { GetOrCreate } from '../caches/get-or-create.js';
import { declaredTypeOfPlace } from '../slots/contents.js';
import { mentionsOf, methodCallOn } from '../slots/mentions.js';
import { declaredResultOf } from '../syntax/annotations.js';
import { userOf } from '../syntax/nodes.js';
import type { Event } from '../trace/events.js';
import { asFunction } from '../trace/identify.js';
import { settled } from '../trace/promises.js';
import { resolved } from '../trace/traces.js';
import { alternatives, isCached, mayBe, mentions, type Place, type Value } from '../trace/values.js';
import { kindOfType } from '../types/declared-types.js';

function isAwaitedElsewhere(place: Place): boolean {
  const waits = (mention: ts.Node): boolean =>
    ts.isAwaitExpression(userOf(mention)) || methodCallOn(mention)?.name === 'then';
  return !place.key && mentionsOf(place).some(waits);
}

/** Whether the code treats what is in the slot as a promise. */
function isUsedAsPromise({ hit, store, routine }: GetOrCreate): boolean {
  const isAwaited = hit.events.some((event) => {
    if (event.kind === 'call') return event.name === 'then' && !!event.receiver && isCached(event.receiver);
    return event.kind === 'await' && alternatives(event.value).some(isCached);
  });
  const isReturnedAsOne = isCached(hit.result) && kindOfType(declaredResultOf(routine.fn)) === 'promise';
  return (
    isAwaited ||
    isReturnedAsOne ||
    kindOfType(declaredTypeOfPlace(store.place)) === 'promise' ||
    isAwaitedElsewhere(store.place)
  );
}

function mayReject(value: Value, cache: GetOrCreate): boolean {
  if (value.kind === 'promise') return value.canReject;
  if (value.kind !== 'computed' || !value.call) return false;
  const fn = asFunction(value.call.callee);
  return (!!fn && kindOfType(declaredResultOf(fn.node)) === 'promise') || isUsedAsPromise(cache);
}

/** Whether later callers are given, or wait for, what the slot holds. */
export function isServedOnHit({ hit, store }: GetOrCreate): boolean {
  const serves = (event: Event): boolean => {
    if (event.kind === 'call') return !!event.receiver && isCached(event.receiver);
    return (event.kind === 'return' || event.kind === 'await') && mentions(event.value, isCached);
  };
  return hit.events.some(serves) || isAwaitedElsewhere(store.place);
}

/** Whether the slot is given a promise that can reject, and not what one resolves to. */
export function keepsFalliblePromise(cache: GetOrCreate): boolean {
  const { store, product, isAwaited } = cache;
  const isOutcome = isAwaited || (store.pause?.kind === 'then' && mayBe(store.value, settled(store.pause.value)));
  return !product && !isOutcome && alternatives(resolved(store.value)).some((value) => mayReject(value, cache));
}
