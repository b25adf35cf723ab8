import { clearingsOf } from '../slots/clearing.js';
import { type EventOf } from '../trace/events.js';
import type { Guard } from '../trace/flow.js';
import { isCached, mentions, parametersIn, placeOf } from '../trace/values.js';
import type { GetOrCreate } from './cache.js';
import { isTestOf } from './discovery.js';

/** `free.pop() ?? make()`, `all.find(isIdle) ?? add()`: each caller gets an instance that nobody else is using. */
export function isPool(cache: GetOrCreate): boolean {
  const { hit, store, slot, keys } = cache;
  const lookUp = hit.events.findIndex((event) => isTestOf(event, slot));
  const isEviction = ({ guards, order }: EventOf<'write'>): boolean =>
    order < lookUp || guards.some((guard) => asksWhetherToRefill(guard, cache));
  const isPutBack = hit.all('write').some(({ place, value }) => place.slot === slot && isCached(value));
  // A toggle empties its slot too, but gives nobody what was there.
  const isTakenOut =
    cache.cachedReturns.length > 0 &&
    !isPutBack &&
    clearingsOf(hit, store.place).some(
      (write) => !write.pause && !write.recovering && (store.how === 'add' || !isEviction(write)),
    );
  // An entry that is picked by a counter is the next free one.
  const isCounted = hit
    .all('write')
    .some(
      ({ how, place }) =>
        how === 'update' &&
        !!place.slot &&
        keys.some((key) => mentions(key, (part) => placeOf(part)?.slot === place.slot)),
    );
  // `seen.add(item)` notes what was done, and hands nothing out.
  const holdsSpares = store.how === 'add' && (store.place.key !== store.value || cache.cachedReturns.length > 0);
  return isTakenOut || isCounted || (holdsSpares && !parametersIn(keys).size);
}

/** Whether a guard is about expiry, forcing or eviction, and not about the state that the instance is in. */
function asksWhetherToRefill({ value }: Guard, { conditions }: GetOrCreate): boolean {
  const asked = conditions.filter((condition) => mentions(value, ({ id }) => id === condition.value.id));
  return asked.length > 0 && asked.every(({ kind }) => kind !== 'checked');
}
