import { type GetOrCreate, usesCached } from '../../src/model/caches/cache.js';
import { isModuleWide } from '../../src/model/lifetime/lifetimes.js';
import { isMemberOfArray, isMemberOfPrimitive } from '../../src/model/platform/globals.js';
import {
  isNamedAsAccount,
  isNamedAsCallback,
  isNamedAsCaption,
  isNamedAsIdentity,
  isNamedAsManner,
  isNamedAsTarget,
} from '../../src/model/platform/name-hints.js';
import { quote, shown } from '../../src/model/syntax/names.js';
import { isCallee } from '../../src/model/syntax/nodes.js';
import { asFunction } from '../../src/model/trace/identify.js';
import { chainOf, type Invocation, mayBe, parametersIn, sourcesOf, type Value } from '../../src/model/trace/values.js';
import { isPrimitive, kindOfType } from '../../src/model/types/declared-types.js';
import * as ts from '../../src/project/typescript.js';
import { isHeededOnHit } from './ignored-inputs.js';
import { declaredTypeOfInput, propertiesOfType } from './input-types.js';
import { makingsOf, spellingOfInput } from './inputs.js';
import { type FieldRead, fieldsBehind, isFieldRead, ownerOf } from './origins.js';

/** Fields of an object that a cached value is made from, where the key has only other fields of that object. */
export interface LeftOutFields {
  leftOut: { spelling: string; node: ts.Node }[];
  /** The key lists several parts, and so is meant to list all; or what it lacks says who acts. */
  isHarmful: boolean;
}

const described = ({ place: { node, name } }: FieldRead): LeftOutFields['leftOut'][number] => ({
  spelling: ts.isPropertyAccessExpression(node) ? quote(node) : shown(name),
  node,
});

/** The values that end up in a key: `o.a` and `o.b` for `flag ? o.a : o.b`, but neither `flag` nor `o`. */
function contentsOf(keys: readonly Value[]): Set<Value> {
  const contents = new Set(keys);
  for (const value of contents) {
    const inner = value.kind === 'either' ? value.options : isFieldRead(value) ? [] : value.parts;
    for (const part of inner) contents.add(part);
  }
  return contents;
}

/** Whether an object differs between the users of a cache: it comes from the caller, or is one of many instances. */
function variesByCaller(object: Value, { store, miss, kept }: GetOrCreate): boolean {
  // What a loader is given from an object that was itself worked out mostly follows from the key.
  if (kept ? parametersIn([object]).size : object.kind === 'argument') return true;
  return object.id === miss.self.id && object.kind === 'instance' && isModuleWide(store.place);
}

/** `options.size`, but not `options.log(…)` or `options.logger.warn(…)`. */
function isSetting(read: FieldRead, cache: GetOrCreate): boolean {
  const { miss, kept } = cache;
  const { name, node } = read.place;
  if (isCallee(node) || isMemberOfArray(name) || isMemberOfPrimitive(name) || asFunction(read)) return false;
  if (isNamedAsCaption(name) || isNamedAsCallback(name) || (!kept && usesCached(cache) && isNamedAsManner(name)))
    return false;
  const kind = kindOfType(declaredTypeOfInput(read));
  if (kind !== 'unknown') return isPrimitive(kind) || kind === 'data';
  const isCalled = ({ callee, receiver, name = '' }: Invocation): boolean =>
    mayBe(callee, read) || (receiver?.id === read.id && !isMemberOfPrimitive(name) && !isMemberOfArray(name));
  return !miss.all('call').some(isCalled);
}

/** A URL's `host` holds its `hostname`. */
const standsFor = (inKey: string, name: string): boolean => inKey === name || (inKey === 'host' && name === 'hostname');

/** `new Client(options.agent ?? new Agent())`, under a key that only asks `!!options.agent`. */
function onlyPicksFallback(read: FieldRead, cache: GetOrCreate): boolean {
  const isFallback = (part: Value): boolean =>
    part.kind === 'either' && mayBe(part, read) && part.options.every(({ kind }) => kind !== 'literal');
  const isInKey = [...contentsOf(cache.keys)].some(({ id }) => id === read.id);
  return !isInKey && [...contentsOf(makingsOf(cache))].some(isFallback);
}

/** For `new Pool(config)` of a package, the fields of `config`'s type that pick a server or an account, such as `host`. */
function targetsHandedOver(object: Value, cache: GetOrCreate): { name: string; spelling: string; node: ts.Node }[] {
  const made = cache.kept ?? cache.store.value;
  const call = made.kind === 'computed' ? made.call : undefined;
  const given = cache.kept ? (cache.cls ? [] : made.parts) : call && !asFunction(call.callee) ? call.args : [];
  if (!given.some((value) => mayBe(value, object)) || isHeededOnHit(cache, object)) return [];
  return [...propertiesOfType(declaredTypeOfInput(object))].flatMap(([name = '', type]) =>
    isNamedAsTarget(name) && isPrimitive(kindOfType(type))
      ? [{ name, spelling: `${spellingOfInput(object)}.${name}`, node: type.at }]
      : [],
  );
}

function leftOutOf(object: Value, cache: GetOrCreate): LeftOutFields | undefined {
  const inKey = fieldsBehind(cache.keys, object).filter((read) => !onlyPicksFallback(read, cache));
  const names = inKey.map(({ place }) => place.name);
  // An id stands for all the other fields, unless it is one item of a long list.
  const unnamed = new Set(names.filter((name) => !isNamedAsIdentity(name)));
  if (names.some(isNamedAsIdentity) && unnamed.size < 2) return undefined;
  const isInKey = ({ place }: FieldRead): boolean => names.some((name) => standsFor(name, place.name));
  const reads = fieldsBehind(makingsOf(cache), object).filter((read) => !isInKey(read));
  const leftOut = [...new Map(reads.map((read) => [read.place.name, read])).values()].filter(
    (read) => isSetting(read, cache) && !isHeededOnHit(cache, read),
  );
  const accounts = cache.kept ? leftOut.filter(({ place }) => isNamedAsAccount(place.name)) : [];
  if (accounts.length) return { leftOut: accounts.map(described), isHarmful: true };
  const listing = cache.keys.filter(isComposite).flatMap((key) => fieldsBehind([key], object));
  const listed = new Set(listing.map(({ place }) => place.name)).size;
  // One field of the caller's object may stand for all of it. An instance has its fields for many purposes.
  const isHarmful = object.id === cache.miss.self.id ? listed > 0 : listed > 1;
  if (leftOut.length && (isHarmful || cache.kept)) return { leftOut: leftOut.map(described), isHarmful };
  const unseen = isHarmful ? targetsHandedOver(object, cache).filter(({ name }) => !names.includes(name)) : [];
  return unseen.length ? { leftOut: unseen, isHarmful } : undefined;
}

export function fieldsLeftOutOfKey(cache: GetOrCreate): LeftOutFields | undefined {
  const contents = [...contentsOf(cache.keys)];
  const objects = new Map(contents.filter(isFieldRead).map((read) => [ownerOf(read).id, ownerOf(read)]));
  for (const object of objects.values()) {
    const isOrHolds = (part: Value): boolean =>
      part.id === object.id ||
      (object.kind === 'stored' && chainOf(object.place).some((place) => place.object?.id === part.id));
    const isWholeInKey = contents.some(isOrHolds);
    const fields = !isWholeInKey && variesByCaller(object, cache) ? leftOutOf(object, cache) : undefined;
    if (fields) return fields;
  }
  return undefined;
}

/** Whether a key is put together from several of the caller's values. */
export function isComposite(key: Value): boolean {
  const isLeaf = (part: Value): boolean => part.kind === 'argument' || isFieldRead(part);
  const parts = [...sourcesOf(key, (part) => !isLeaf(part))];
  const isJoined = (part: Value): boolean =>
    part.kind === 'fresh' || (part.kind === 'computed' && ['+', 'template'].includes(part.operator));
  return parts.some(isJoined) && new Set(parts.filter(isLeaf).map(({ id }) => id)).size > 1;
}
