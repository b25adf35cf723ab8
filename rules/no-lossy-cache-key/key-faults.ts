import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { containerKindOf } from '../../src/model/modules/containers.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { keyedByIdentity } from '../../src/model/platform/globals.js';
import { initialValueOf } from '../../src/model/slots/contents.js';
import { alternatives, chainOf, mayBe, sourcesOf, type Value } from '../../src/model/trace/values.js';
import { kindOfParameter } from '../../src/model/types/parameters.js';
import type * as ts from '../../src/project/typescript.js';
import { hasInput, ingredientsOf, type Input, inputsOf, isRawInput, isRestArgument } from './inputs.js';
import { piecesOf } from './key-pieces.js';

// The ways in which a key fails to stand for the inputs that it is made from.

/** `map.get([a, b])`, or `map.get(options)` with `options = {}`: a key that is a new object, and so is never found. */
export function freshKeyOf({ store }: GetOrCreate): { node: ts.Node; defaultOf?: Input } | undefined {
  const isNew = (key: Value): boolean => key.kind === 'fresh' || isRestArgument(key);
  for (const { key, holder, inCollection } of chainOf(store.place)) {
    const options = inCollection && key ? alternatives(key) : [];
    const made = options.find(isNew);
    if (!made || !holder || !(holder.key || keyedByIdentity.has(containerKindOf(initialValueOf(holder))))) continue;
    const [input] = inputsOf(made.kind === 'fresh' ? options.filter(({ kind }) => kind === 'argument') : [made]);
    if (made.kind !== 'fresh') return { node: input!.parameter.name };
    if (options.every(isNew)) return { node: made.node };
    if (input) return { node: made.node, defaultOf: input };
  }
  return undefined;
}

/** The `row` and `column` of `${row}${column}`. */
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
