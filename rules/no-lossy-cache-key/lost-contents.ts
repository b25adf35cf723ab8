import { isBuiltin } from 'node:module';
import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { lineageOf, prototypeMember } from '../../src/model/classes/lineage.js';
import { containerKindOf } from '../../src/model/modules/containers.js';
import { importSourceOf } from '../../src/model/modules/aliases.js';
import { keyListers } from '../../src/model/platform/globals.js';
import { jsonWriters, opaqueAsText, opaqueToJson } from '../../src/model/platform/library-names.js';
import type { DeclaredType } from '../../src/model/syntax/annotations.js';
import { nameOf } from '../../src/model/syntax/names.js';
import { unwrap } from '../../src/model/syntax/nodes.js';
import { bindingNamed } from '../../src/model/syntax/scope.js';
import { builtInOf } from '../../src/model/trace/identify.js';
import { alternatives, chainOf, type Computed, mayBe, sourcesOf, type Value } from '../../src/model/trace/values.js';
import {
  classOfType,
  declarationOfType,
  kindOfType,
  nameOfType,
  variantsOf,
} from '../../src/model/types/declared-types.js';
import * as ts from '../../src/project/typescript.js';
import { declaredTypeOfInput, propertiesOfType } from './input-types.js';
import { ingredientsOf, inputsOf, isPlainObject, isRawInput, makingsOf, spellingOfInput } from './inputs.js';
import { piecesOf } from './key-pieces.js';
import { fieldsBehind } from './origins.js';

// Keys that turn an object into a text which is the same whatever the object holds.

/** The name of a built-in type. A `Map` that is imported, as Immutable's is, or declared in the file is another class. */
function builtInNameOf(type: DeclaredType): string | undefined {
  const name = nameOfType(type)?.replace(/^globalThis\./, '');
  const first = nameOfType(type)?.split('.')[0];
  if (!name || !first) return undefined;
  const declared = bindingNamed(first, type.at).declaration?.name;
  // Node's `url` exports the same `URLSearchParams` that is global.
  return !declared || (ts.isIdentifier(declared) && isBuiltin(importSourceOf(declared) ?? '')) ? name : undefined;
}

function hasNoText(type: DeclaredType): boolean {
  if (opaqueAsText.has(builtInNameOf(type))) return true;
  const cls = classOfType(type);
  if (cls)
    return (
      !lineageOf(cls).foreign &&
      !prototypeMember(cls, 'toString') &&
      !cls.members.some(({ key }) => key.startsWith('['))
    );
  const declaration = declarationOfType(type);
  const isBareInterface = declaration && ts.isInterfaceDeclaration(declaration) && !declaration.heritageClauses;
  return isBareInterface
    ? declaration.members.every((member) => ts.isPropertySignature(member) && nameOf(member) !== 'toString')
    : kindOfType(type) === 'data';
}

/** Whether the routine takes a value apart as it would a record: `{ ...value }` or `Object.keys(value)`. */
function isUsedAsRecord(value: Value, cache: GetOrCreate): boolean {
  // `...(region && { region })` spreads no `region`.
  const isOrDefaults = (spread: Value | undefined): boolean =>
    mayBe(spread, value) && !(spread?.kind === 'either' && spread.logic === '&&');
  const spreadsIt = (part: Value): boolean =>
    part.kind === 'fresh' &&
    ts.isObjectLiteralExpression(part.node) &&
    part.node.properties.some((member, index) => ts.isSpreadAssignment(member) && isOrDefaults(part.parts[index]));
  return (
    ingredientsOf(cache).some((ingredient) => [...sourcesOf(ingredient)].some(spreadsIt)) ||
    cache.miss.all('call').some(({ global, args }) => keyListers.has(global) && mayBe(args[0], value))
  );
}

function isObjectWithoutText(value: Value, cache: GetOrCreate): boolean {
  const type = declaredTypeOfInput(value);
  const variants = type ? variantsOf(type) : [];
  if (variants.length && variants.every(hasNoText)) return true;
  const [input] = value.kind === 'argument' ? inputsOf([value]) : [];
  return (!!input && isPlainObject(cache, input)) || (!type && isUsedAsRecord(value, cache));
}

/** An object that the key turns into "[object Object]". */
export function stringifiedInputOf(cache: GetOrCreate): string | undefined {
  for (const { key, inCollection } of chainOf(cache.store.place)) {
    const pieces = key ? piecesOf(key) : [];
    if (inCollection && pieces[0] === key) continue;
    const input = pieces.flatMap(alternatives).find((piece) => isRawInput(piece) && isObjectWithoutText(piece, cache));
    if (input) return spellingOfInput(input);
  }
  return undefined;
}

/** A `Map`, `Set` or `RegExp` that `JSON.stringify` writes as `{}` into a key. */
export interface EmptiedInput {
  name: string;
  kind: string;
}

function opaqueKindOfType(type: DeclaredType | undefined): string | undefined {
  return (type ? variantsOf(type) : []).map(builtInNameOf).find((name) => opaqueToJson.has(name));
}

function opaqueKindOf(value: Value, { miss }: GetOrCreate): string | undefined {
  const initializer = value.kind === 'argument' ? value.parameter.initializer : undefined;
  const written = builtInOf(value) ?? containerKindOf(initializer && unwrap(initializer));
  // With no type, a `has` is the sign of a `Set`.
  const isAsked =
    !declaredTypeOfInput(value) &&
    miss.all('call').some(({ receiver, name }) => name === 'has' && mayBe(receiver, value));
  return (
    opaqueKindOfType(declaredTypeOfInput(value)) ?? (opaqueToJson.has(written) ? written : isAsked ? 'Set' : undefined)
  );
}

function emptiedIn(value: Value, cache: GetOrCreate): EmptiedInput | undefined {
  if (value.kind === 'fresh' || value.kind === 'either') {
    // What is spread into a list is written item by item.
    const parts = value.kind === 'either' ? value.options : value.parts;
    return parts.map((part) => emptiedIn(part, cache)).find(Boolean);
  }
  const [input] = isRawInput(value) ? [value] : builtInOf(value) ? value.parts.filter(isRawInput) : [];
  if (!input) return undefined;
  const name = spellingOfInput(input);
  const kind = opaqueKindOf(value, cache);
  if (kind) return { name, kind };
  const used = new Set(fieldsBehind(makingsOf(cache), value).map(({ place }) => place.name));
  for (const [field, type] of propertiesOfType(declaredTypeOfInput(value))) {
    const inField = used.has(field!) ? opaqueKindOfType(type) : undefined;
    if (inField) return { name: `${name}.${field}`, kind: inField };
  }
  return undefined;
}

export function emptiedInputOf(cache: GetOrCreate): EmptiedInput | undefined {
  // A second argument may be a replacer, which can write anything.
  const writesJson = (part: Value): part is Computed =>
    part.kind === 'computed' && jsonWriters.has(part.call?.global) && part.call!.args.length === 1;
  const written = cache.keys.flatMap((key) => [...sourcesOf(key)]).filter(writesJson);
  return written.map(({ call }) => emptiedIn(call!.args[0]!, cache)).find(Boolean);
}
