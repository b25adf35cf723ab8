import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { isTestOf } from '../../src/model/caches/discovery.js';
import { asksWhetherToRefill } from '../../src/model/caches/pools.js';
import { type Event, framesOf } from '../../src/model/trace/events.js';
import { isCached, mentions } from '../../src/model/trace/values.js';
import { isStateGuard, type SetUp, setUpIn } from './repeated-set-up.js';

function isOnEveryHit({ guards }: Event, cache: GetOrCreate): boolean {
  const { cachedReturns } = cache;
  return guards.every((guard) => {
    if (guard.exit === 'throw') return !mentions(guard.value, isCached);
    return (
      (!isStateGuard(guard) || asksWhetherToRefill(guard, cache)) &&
      cachedReturns.every((exit) => exit.guards.includes(guard))
    );
  });
}

/** The set-up that a get-or-create runs whenever it finds the instance. */
export function setUpOnEveryHit(cache: GetOrCreate): SetUp[] {
  const { hit, cached, keys, slot, delegate } = cache;
  const lookUp = hit.all('test').find((event) => isTestOf(event, slot));
  const isDelegates = (event: Event): boolean => framesOf(event).some(({ node }) => node === delegate);
  return hit.events
    .slice(lookUp?.order)
    .filter((event) => !isDelegates(event) && isOnEveryHit(event, cache))
    .flatMap((event) => setUpIn(event, hit, cached, keys) ?? []);
}
