import { isTestOf } from '../caches/discovery.js';
import type { GetOrCreate } from '../caches/get-or-create.js';
import { type Event, framesOf } from '../trace/events.js';
import { isCached, mentions } from '../trace/values.js';
import { asksWhetherToRefill } from './intended-updates.js';
import { isStateGuard, type SetUp, setUpIn } from './repeated-set-up.js';

function isOnEveryHit({ guards }: Event, cache: GetOrCreate): boolean {
  const { handouts } = cache;
  return guards.every((guard) => {
    if (guard.exit === 'throw') return !mentions(guard.value, isCached);
    return (
      (!isStateGuard(guard) || asksWhetherToRefill(guard, cache)) &&
      handouts.every((handout) => handout.guards.includes(guard))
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
