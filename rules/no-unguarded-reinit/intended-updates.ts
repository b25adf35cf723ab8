import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { isInternal } from '../../src/model/classes/routines.js';
import { isNamedAsUpsert } from '../../src/model/platform/name-hints.js';
import { nameOf } from '../../src/model/syntax/names.js';
import { type EventOf, wayTo } from '../../src/model/trace/events.js';
import { builtInOf } from '../../src/model/trace/identify.js';
import { fieldHolding, isCached, isNothing } from '../../src/model/trace/values.js';
import { readsState, type SetUp } from './repeated-set-up.js';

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
