import type * as ts from '../../project/typescript.js';
import type { GetOrCreate } from '../caches/get-or-create.js';
import { containerKindOf } from '../modules/containers.js';
import { nameDoes } from '../platform/calls.js';
import { keyedByIdentity } from '../platform/globals.js';
import { initialValueOf } from '../slots/contents.js';
import { alternatives, chainOf, mayBe, sourcesOf, type Value } from '../trace/values.js';
import { kindOfParameter } from '../types/parameters.js';
import { hasInput, ingredientsOf, type Input, inputsOf, isPlainObject, isRawInput, isRestArgument } from './inputs.js';
import { piecesOf } from './key-pieces.js';

// The ways in which a key fails to stand for the inputs that it is made from.

/** The key, where it is a new object each time and the collection compares identity. */
export function freshKeyOf({ store }: GetOrCreate): ts.Node | undefined {
  const isNew = (key: Value): boolean => key.kind === 'fresh' || isRestArgument(key);
  const { key, holder } = chainOf(store.place).find(({ key, inCollection }) => inCollection && key && isNew(key)) ?? {};
  if (!key || !holder) return undefined;
  const comparesIdentity = !!holder.key || keyedByIdentity.has(containerKindOf(initialValueOf(holder)));
  if (!comparesIdentity) return undefined;
  return key.kind === 'fresh' ? key.node : inputsOf([key])[0]!.parameter.name;
}

/** An object that the key turns into "[object Object]". */
export function stringifiedInputOf(cache: GetOrCreate): Input | undefined {
  for (const { key, inCollection } of chainOf(cache.store.place)) {
    const pieces = key ? piecesOf(key) : [];
    if (inCollection && pieces[0] === key) continue;
    const input = inputsOf(pieces).find(
      (each) => pieces.some((piece) => mayBe(piece, each.value)) && isPlainObject(cache, each),
    );
    if (input) return input;
  }
  return undefined;
}

/** Two inputs of any length that stand side by side in the key. */
export function joinedInputsOf({ keys }: GetOrCreate): Input[] | undefined {
  const isOpenEnded = (piece: Value | undefined): piece is Value =>
    !!piece && isRawInput(piece) && inputsOf([piece]).every(({ parameter }) => kindOfParameter(parameter) !== 'finite');
  for (const pieces of keys.map(piecesOf)) {
    const index = pieces.findIndex((piece, at) => isOpenEnded(piece) && isOpenEnded(pieces[at + 1]));
    if (index >= 0) return inputsOf(pieces.slice(index, index + 2));
  }
  return undefined;
}

const normalises = (value: Value): boolean => value.kind === 'computed' && nameDoes(value.call?.name, 'normalises');

function isOnlyUsedNormalised(input: Input, ingredients: readonly Value[]): boolean {
  const uses = ingredients.filter((value) => hasInput(value, input));
  const isRawIn = (value: Value): boolean =>
    [...sourcesOf(value, (part) => !normalises(part))].some(({ id }) => id === input.value.id);
  return uses.length > 0 && uses.every((value) => alternatives(value).every(normalises) && !isRawIn(value));
}

/** An input that the key has as it came, and the instance only in a trimmed, rounded or lower-cased form. */
export function unnormalisedInputOf(cache: GetOrCreate): Input | undefined {
  const ingredients = cache.cls ? ingredientsOf(cache) : [];
  const pieces = cache.keys.flatMap(piecesOf);
  return inputsOf(pieces).find(
    (input) => isOnlyUsedNormalised(input, ingredients) && pieces.some((piece) => mayBe(piece, input.value)),
  );
}
