import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { sizeProperties } from '../../src/model/platform/globals.js';
import type { EventOf } from '../../src/model/trace/events.js';
import { builtInOf } from '../../src/model/trace/identify.js';
import { alternatives, mentions, parametersIn, type Place, placeOf, type Value } from '../../src/model/trace/values.js';
import type * as ts from '../../src/project/typescript.js';
import type { Growth } from './growth.js';

/** `n % SIZE` or `hash & MASK`, which picks one of a fixed number of places. */
function wrapsAround(value: Value): boolean {
  if (value.kind !== 'computed') return false;
  const limits = value.operator === '%' ? value.parts.slice(1) : value.operator === '&' ? value.parts : [];
  return limits.some((limit) => !parametersIn([limit]).size);
}

/** Whether the key wraps around, or is a cursor that the routine brings back to its start. */
function isInRing({ key }: Place, writes: readonly EventOf<'write'>[]): boolean {
  if (!key) return false;
  const cursor = placeOf(key.kind === 'computed' && key.operator === 'arithmetic' ? key.parts[0]! : key);
  const restarts = ({ place, value }: EventOf<'write'>): boolean =>
    place.id === cursor?.id && alternatives(value).some((option) => option.kind === 'literal' || wrapsAround(option));
  return wrapsAround(key) || writes.some(restarts);
}

const orderings = new Set(['<', '<=', '>', '>=']);

/** Whether the store depends on the collection's size, or on the key's being within a limit. */
function isLimited({ place, guards }: EventOf<'write'>): boolean {
  const isSize = (part: Value): boolean =>
    placeOf(part)?.holder?.slot === place.holder?.slot && sizeProperties.has(placeOf(part)?.name);
  const isLimit = (side: Value): boolean => side.kind === 'literal' && Number(side.value) > 1;
  const isKeyLimit = (part: Value): boolean => {
    if (part.kind !== 'computed' || !orderings.has(part.operator)) return false;
    return part.parts.some(({ id }) => id === place.key?.id) && part.parts.some(isLimit);
  };
  return guards.some(({ value }) => mentions(value, (part) => isSize(part) || isKeyLimit(part)));
}

/** An entry that is taken out just before the same key is stored again. */
const isReplacedBy = ({ place, order, pause }: EventOf<'write'>, store: EventOf<'write'>): boolean =>
  !pause && order < store.order && place.key?.id === store.place.key?.id;

/** The removals by which a get-or-create only makes way for a new value, as when the old one has expired. */
export function replacementsBy({ hit, miss, slot }: GetOrCreate): ts.Node[] {
  return [hit, miss].flatMap((trace) => {
    const writes = trace.all('write').filter(({ place }) => place.slot === slot);
    const stores = writes.filter(({ how }) => how === 'assign');
    const removals = writes.filter(({ how }) => how === 'remove');
    return removals.filter((removal) => stores.some((store) => isReplacedBy(removal, store))).map(({ node }) => node);
  });
}

/** Whether the routine itself keeps the collection small, or holds the instances weakly. */
export function isBounded({ store, trace }: Growth): boolean {
  const writes = trace.all('write');
  const holder = store.place.holder?.slot;
  const isWeakInside = writes.some(
    ({ place, value }) => place.slot === holder && !!builtInOf(value)?.startsWith('Weak'),
  );
  const removes = writes.some(
    (write) => write.how === 'remove' && write.place.holder?.slot === holder && !isReplacedBy(write, store),
  );
  return !!store.value.weak || isWeakInside || removes || isInRing(store.place, writes) || isLimited(store);
}
