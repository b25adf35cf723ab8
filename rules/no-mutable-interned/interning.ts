import type { GetOrCreate } from '../../src/model/caches/cache.js';
import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { inherits, lineageOf } from '../../src/model/classes/lineage.js';
import { returningConstructionOf } from '../../src/model/construction/own-instances.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { isMemberOfArray, isMemberOfPrimitive } from '../../src/model/platform/globals.js';
import { isWeaklyKeyed } from '../../src/model/caches/weak-keys.js';
import { fieldsOf, isFrozenIn, isPlainValue } from '../../src/model/state/fields.js';
import { type EventOf, writesOn } from '../../src/model/trace/events.js';
import {
  alternatives,
  chainOf,
  fieldHolding,
  mayBe,
  mentions,
  parametersIn,
  sourcesOf,
  type Value,
} from '../../src/model/trace/values.js';
import { isPrimitive } from '../../src/model/types/declared-types.js';
import { kindOfParameter, parametersTaking, usagesOfParameter } from '../../src/model/types/parameters.js';

// Whether a cache stands for values, which callers expect to own, or keeps things that they mean to share.

function isOwnerObject(key: Value, { product, cls, miss }: GetOrCreate): boolean {
  const owner = key.kind === 'stored' ? (key.place.passedInstead ?? key.place.object) : key;
  if (owner?.kind !== 'argument') return false;
  const isGiven = product!.parts.map((part) => mayBe(part, owner));
  if (owner !== key) return isGiven.includes(true) && fieldsOf(cls!).some(({ value }) => value.kind === 'argument');
  const kind = kindOfParameter(owner.parameter);
  if (kind !== 'unknown') return !isPrimitive(kind);
  const callsItsMethod = ({ receiver, name = '' }: EventOf<'call'>): boolean =>
    mayBe(receiver, owner) && !isMemberOfPrimitive(name) && !isMemberOfArray(name);
  const usages = parametersTaking(owner.parameter, cls, isGiven).flatMap((parameter) => usagesOfParameter(parameter));
  return miss.all('call').some(callsItsMethod) || usages.includes('member') || usages.includes('called');
}

/** Whether the key is an object that the instance belongs to, rather than a value that it stands for. */
export function isCompanion(cache: GetOrCreate): boolean {
  if (chainOf(cache.store.place).some(isWeaklyKeyed)) return true;
  return cache.keys.flatMap(alternatives).some((key) => isOwnerObject(key, cache));
}

/** Whether the instance is given nothing of the arguments, so that it is a named store and stands for no value. */
export function isOnlyFiledUnderKey({ product, miss, routine }: GetOrCreate): boolean {
  if (routine.role === 'constructor' || product!.parts.length) return false;
  const written = miss.all('write').filter(({ place }) => fieldHolding(place, product!));
  // A `set` that is given the instance is the cache's own, filing it under the key.
  const calls = miss
    .all('call')
    .filter(
      ({ name, receiver, args }) =>
        !nameDoes(name, 'setsEntry') && [receiver, ...args].some((each) => mayBe(each, product!)),
    );
  return !parametersIn([...written.map(({ value }) => value), ...calls.flatMap(({ args }) => args)]).size;
}

/** Whether `new` is given only constants and parts of the key, and nothing is loaded or linked in afterwards. */
function isMadeFromKey({ keys, product, miss }: GetOrCreate): boolean {
  const isPiece = (part: Value): boolean =>
    part.kind === 'argument' || (part.kind === 'stored' && part.place.object?.kind === 'argument');
  const piecesOf = (value: Value): Value[] => [...sourcesOf(value, (part) => !isPiece(part))].filter(isPiece);
  // `all.set(made.name, made)` files it under one of its parts, and not under all that it was made from.
  const isOfInstance = (key: Value): boolean => mentions(key, (part) => mayBe(part, product!));
  const inKey = keys.filter((key) => !isOfInstance(key)).flatMap(piecesOf);
  const isLookedUpInOwner = (part: Value): boolean =>
    part.kind === 'stored' &&
    !!part.place.key &&
    miss.self.kind === 'instance' &&
    !!fieldHolding(part.place, miss.self);
  const isInKey = (piece: Value): boolean => inKey.some(({ id }) => id === piece.id || id === piece.parts[0]?.id);
  const setAfterwards = writesOn(miss, product).filter(({ frame }) => frame.level === undefined);
  if (setAfterwards.some(({ value, pause }) => pause || !piecesOf(value).every(isInKey))) return false;
  return product!.parts.every((part) => {
    if (part.kind === 'fresh' && part.parts.some(({ kind }) => kind === 'literal')) return false;
    if (mentions(part, isLookedUpInOwner)) return false;
    return part.kind === 'literal' || (piecesOf(part).length > 0 && piecesOf(part).every(isInKey));
  });
}

/** Whether a class keeps its own instances, or else the instances are nothing but what the key says. */
export function standsForValues(cache: GetOrCreate, cls: ClassInfo): boolean {
  const { routine } = cache;
  const isOwnFactory = routine.role !== 'method' && !!routine.cls && inherits(cls, routine.cls);
  return isOwnFactory || (isMadeFromKey(cache) && !lineageOf(cls).foreign && isPlainValue(cls));
}

export function isFrozenWhenMade({ miss, product, store }: GetOrCreate): boolean {
  return isFrozenIn(miss, product!) || isFrozenIn(miss, store.value);
}

const isCallersObject = (value: Value): boolean =>
  value.kind === 'argument' ||
  (value.kind === 'instance' && value.role === 'checked' && alternatives(value.parts[0]!).some(isCallersObject));

/** The returns by which a constructor gives back an instance that it was passed. */
export function returnsOfArgument(cls: ClassInfo): EventOf<'return'>[] {
  const construction = returningConstructionOf(cls);
  if (!construction) return [];
  const isPassedInstance = (value: Value): boolean => isCallersObject(value) && construction.own.includes(value);
  return construction.trace.returns.filter(({ value }) => alternatives(value).some(isPassedInstance));
}
