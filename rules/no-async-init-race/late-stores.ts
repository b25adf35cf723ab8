import { type GetOrCreate } from '../../src/model/caches/cache.js';
import { isTestOf } from '../../src/model/caches/discovery.js';
import { byEachStore, lazySetUpsIn } from '../../src/model/caches/get-or-create.js';
import type { Context, Event, Pause } from '../../src/model/trace/events.js';
import { settled } from '../../src/model/trace/promises.js';
import { mayBe } from '../../src/model/trace/values.js';
import type * as ts from '../../src/project/typescript.js';

/** A get-or-create that waits between finding its slot empty and filling it. */
export interface LateStore {
  cache: GetOrCreate;
  test: Context;
  /** Where other callers can come in. */
  pause: Pause;
}

/** Whether a call that finds the slot full skips the wait, unless the value is stale or the like. */
function isSkippedOnHit({ hit, miss, store }: GetOrCreate): boolean {
  const isWait = ({ node }: Event): boolean => node === store.pause!.node;
  const conditionsOf = (event: Event | undefined): number =>
    event?.guards.filter(({ exit }) => exit !== 'throw').length ?? 0;
  const onMiss = conditionsOf(miss.events.find(isWait));
  return hit.events.filter(isWait).every((event) => conditionsOf(event) > onMiss);
}

/** The last test of the slot before the value is built. A second `if (!db)` after the wait closes the gap. */
function decidingTest({ miss, store, slot, test }: GetOrCreate): Context | undefined {
  const tests = miss.events.filter((event) => event === test || (event.order < store.order && isTestOf(event, slot)));
  const builds = (event: Event): boolean =>
    (event.kind === 'new' || event.kind === 'await') && mayBe(settled(event.value), store.value);
  const building = miss.events.slice(tests[0]!.order).find(builds);
  return tests.findLast(({ order }) => order < (building ?? store).order);
}

function asLateStore(cache: GetOrCreate): LateStore[] {
  const { pause } = cache.store;
  const test = pause && cache.routine.role !== 'constructor' ? decidingTest(cache) : undefined;
  return test && test.pause !== pause && isSkippedOnHit(cache) ? [{ cache, test, pause: pause! }] : [];
}

/** For each get-or-create that has any, its late stores in order. */
export function lateStoresIn(file: ts.SourceFile): LateStore[][] {
  return lazySetUpsIn(file)
    .filter(({ store }) => store.pause)
    .map((cache) => byEachStore(cache).flatMap(asLateStore))
    .filter((stores) => stores.length);
}
