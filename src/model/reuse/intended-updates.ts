import { isTestOf } from '../caches/discovery.js';
import type { GetOrCreate } from '../caches/get-or-create.js';
import { isInternal } from '../classes/routines.js';
import { isNamedAsUpsert } from '../platform/name-hints.js';
import { clearingsOf } from '../slots/clearing.js';
import { nameOf } from '../syntax/names.js';
import { type EventOf, wayTo } from '../trace/events.js';
import type { Guard } from '../trace/flow.js';
import { builtInOf } from '../trace/identify.js';
import { fieldHolding, isCached, isNothing, mentions, parametersIn, placeOf } from '../trace/values.js';
import { readsState, type SetUp } from './repeated-set-up.js';

// What looks like set-up on a hit, and is meant to run there.

/** Whether a guard is about expiry, forcing or eviction, and not about the state that the instance is in. */
export function asksWhetherToRefill({ value }: Guard, { conditions }: GetOrCreate): boolean {
  const asked = conditions.filter((condition) => mentions(value, ({ id }) => id === condition.value.id));
  return asked.length > 0 && asked.every(({ kind }) => kind !== 'checked');
}

/** Whether a hit takes the instance out, so that nobody else has it. */
export function isPool(cache: GetOrCreate): boolean {
  const { hit, store, slot, keys } = cache;
  const lookUp = cache.refreshes ? hit.events.findIndex((event) => isTestOf(event, slot)) : -1;
  const isEviction = ({ guards, order }: EventOf<'write'>): boolean =>
    order < lookUp || guards.some((guard) => asksWhetherToRefill(guard, cache));
  const isPutBack = hit.all('write').some(({ place, value }) => place.slot === slot && isCached(value));
  const isTakenOut =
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
  return isTakenOut || isCounted || (store.how === 'add' && !parametersIn(keys).size);
}

/** An object brings a part of its own up to date, which it happens to make on first use. */
function isOwnersUpdate({ kind, event }: SetUp, { routine, store, miss, hit, keys }: GetOrCreate): boolean {
  if (kind === 'listener' || miss.self.kind !== 'instance' || !fieldHolding(store.place, miss.self)) return false;
  if (kind === 'overwrite') return isInternal(routine.fn);
  const [step] = wayTo(event);
  const isRefill = ({ node, args }: EventOf<'call'>): boolean =>
    node === step && args.some((value) => readsState(value) && !isCached(value));
  return !keys.length && hit.all('call').some(isRefill);
}

function isUpsert({ kind, event }: SetUp, { routine }: GetOrCreate): boolean {
  const isNewValue =
    kind === 'overwrite' || (event.kind === 'write' && event.value.kind === 'literal' && !!event.value.value);
  return isNewValue && routine.role !== 'constructor' && isNamedAsUpsert(nameOf(routine.fn) ?? '');
}

/** A step that only a hit takes: it marks the instance as no longer idle, or resizes a built-in scratch object. */
function isPartOfReuse({ kind, event }: SetUp, { miss, product }: GetOrCreate): boolean {
  if (miss.events.some(({ node }) => node === event.node)) return false;
  return (event.kind === 'write' && isNothing(event.value)) || (kind === 'overwrite' && !!builtInOf(product!));
}

export function isIntendedUpdate(setUp: SetUp, cache: GetOrCreate): boolean {
  return isOwnersUpdate(setUp, cache) || isUpsert(setUp, cache) || isPartOfReuse(setUp, cache);
}
