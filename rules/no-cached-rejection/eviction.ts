import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { isStepOf } from '../../src/model/effects/callers.js';
import { callsGlobalThat, globalNameOf } from '../../src/model/modules/aliases.js';
import { clearingsOf, isClearedOnFailure, isWrittenOnFailure } from '../../src/model/slots/clearing.js';
import { isObject } from '../../src/model/trace/conditions.js';
import type { Event } from '../../src/model/trace/events.js';
import { hazardsOf } from '../../src/model/trace/hazards.js';
import { asFunction } from '../../src/model/trace/identify.js';
import { chainOf, mayBe, mentions, placeOf, type Value } from '../../src/model/trace/values.js';
import type * as ts from '../../src/project/typescript.js';

/** `.catch(onError)` or `track(cache, key)`, where that function can't be read and so may empty the slot. */
function isLeftToOthers({ miss, store }: GetOrCreate): boolean {
  return miss.all('call').some(({ name, receiver, args, followed, global, order }) => {
    const isGiven = (value: Value): boolean =>
      value.kind === 'stored' && value.place.slot === store.place.holder?.slot && !!store.place.key;
    if (!followed) return !global && order > store.order && args.some(isGiven);
    const handler = name === 'then' ? args[1] : name === 'catch' || name === 'finally' ? args[0] : undefined;
    const isUnseen =
      handler &&
      !asFunction(handler) &&
      !(handler.kind === 'stored' && globalNameOf(handler.place.node as ts.Expression));
    return isUnseen && !!receiver && mentions(store.value, ({ id }) => id === receiver.id);
  });
}

const isOnTimer = ({ pause }: Event): boolean => pause?.kind === 'callback' && callsGlobalThat(pause.node, 'delays');

/** `if (!promise || failed)`: the next caller also tests something that tells how the promise ended. */
function isRetriedOnFailure({ conditions, miss, store }: GetOrCreate): boolean {
  const isSetByOutcome = (part: Value): boolean => {
    const place = placeOf(part);
    if (!place?.slot || place.slot === store.place.slot) return false;
    const writes = miss.all('write').filter((write) => write.place.slot === place.slot);
    // A deadline that is also moved at once holds whether or not the work succeeds.
    const isSetOnlyLater = writes.length > 0 && writes.every(({ pause }) => pause !== store.pause);
    return isSetOnlyLater || writes.some(({ recovering }) => recovering) || isWrittenOnFailure(place);
  };
  return conditions.some(({ kind, value }) => kind === 'checked' || mentions(value, isSetByOutcome));
}

/** `if (client) return client; if (!opening) { client = new Client(); opening = client.open(); }`: later callers skip the promise. */
function isBypassed({ miss, test, store }: GetOrCreate): boolean {
  const leavesOn = (slot: string | undefined): boolean =>
    !!slot && test.guards.some(({ value, exit }) => exit && exit !== 'throw' && isEmptinessOf(value, slot));
  return miss.all('write').some(({ place, value, pause, order, guards }) => {
    const isAtOnce = order > test.order && pause === store.pause && guards.length <= store.guards.length;
    return isAtOnce && isObject(value) && value.kind !== 'promise' && leavesOn(place.slot);
  });
}

function isEmptinessOf(value: Value, slot: string): boolean {
  if (placeOf(value)?.slot === slot) return true;
  return (
    value.kind === 'computed' &&
    ['!', 'nullish', '==='].includes(value.operator) &&
    isEmptinessOf(value.parts[0]!, slot)
  );
}

/** Whether later callers are spared a promise that has rejected. */
export function isEvictedOnFailure(cache: GetOrCreate): boolean {
  const { miss, store, slot, routine } = cache;
  const replacements = miss.all('write').filter((write) => write.node !== store.node && write.place.slot === slot);
  const canFailBefore = ({ order, pause }: Event): boolean =>
    !pause ||
    hazardsOf(pause.value).length > 0 ||
    miss.all('await').some((event) => event.order < order && hazardsOf(event.value).length > 0);
  // A callback may be for the failure, unless it is set up only once the promise has resolved.
  const followsSuccess = ({ order }: Event): boolean =>
    miss
      .all('await')
      .some(
        (wait) => wait.order > store.order && wait.order < order && !wait.detached && mayBe(wait.value, store.value),
      );
  const clears = (write: Event): boolean => {
    if (write.recovering) return true;
    return write.pause?.kind === 'callback' ? !isOnTimer(write) && !followsSuccess(write) : !canFailBefore(write);
  };
  const owner = chainOf(store.place).at(-1)!.variable?.owner;
  return (
    [...clearingsOf(miss, store.place), ...replacements].some(clears) ||
    isLeftToOthers(cache) ||
    isClearedOnFailure(store.place, routine.fn) ||
    isRetriedOnFailure(cache) ||
    isBypassed(cache) ||
    isStepOf(routine.fn, owner)
  );
}

/** How long a rejection stays, in milliseconds, where a timer with a plain delay evicts it. */
export function timeToLiveOf({ miss, store }: GetOrCreate): number | undefined {
  const timer = clearingsOf(miss, store.place).find(isOnTimer)?.pause!.node;
  const delay = timer && miss.all('call').find(({ node }) => node === timer)!.args[1];
  if (!timer) return undefined;
  return !delay ? 0 : delay.kind === 'literal' ? Number(delay.value) : undefined;
}

export function expires({ miss, store, conditions }: GetOrCreate): boolean {
  return conditions.some(({ kind }) => kind === 'expired') || clearingsOf(miss, store.place).some(isOnTimer);
}

/** Where the slot is emptied once the work has succeeded, so that it is meant to hold only work under way. */
export function clearingOnSuccessOf({ miss, store }: GetOrCreate): ts.Node | undefined {
  const followsWork = (write: Event): boolean => !!write.pause && write.pause !== store.pause && !isOnTimer(write);
  return clearingsOf(miss, store.place).find(followsWork)?.node;
}
