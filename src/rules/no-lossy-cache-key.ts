import { type GetOrCreate, getOrCreatesIn, siteOfStore, usesCached } from '../model/caches/get-or-create.js';
import { titleOf } from '../model/classes/routines.js';
import { containerKindOf } from '../model/modules/containers.js';
import {
  demandsArgumentsOnce,
  hasInput,
  ingredientsOf,
  inputsOf,
  isCollaborator,
  isHeededOnHit,
  isPlainObject,
  isRawInput,
  isRestArgument,
  isSettledByCallers,
  piecesOf,
} from '../model/reuse/keys.js';
import { initialValueOf } from '../model/slots/contents.js';
import { quote } from '../model/syntax/names.js';
import { alternatives, chainOf, mayBe, sourcesOf, type Value } from '../model/trace/values.js';
import { kindOfParameter } from '../model/types/parameters.js';
import { defineRule, type Report } from './contract.js';

type Fault = Pick<Report<'ignored' | 'singleton' | 'joined' | 'stringified' | 'fresh' | 'raw'>, 'messageId' | 'values'>;

const namesIn = (values: readonly Value[]): string =>
  inputsOf(values)
    .map(({ name }) => `\`${name}\``)
    .join(' and ');

function freshKey({ store }: GetOrCreate): Fault | undefined {
  const place = chainOf(store.place).find(
    ({ key, inCollection }) => inCollection && key && (key.kind === 'fresh' || isRestArgument(key)),
  );
  const isBuiltIn =
    place?.holder && (place.holder.key || /Map$/.test(containerKindOf(initialValueOf(place.holder)) ?? ''));
  const key = place?.key?.kind === 'fresh' ? place.key.node : place && inputsOf([place.key!])[0]!.parameter.name;
  return isBuiltIn ? { messageId: 'fresh', values: { key: quote(key!) } } : undefined;
}

function stringifiedKey(cache: GetOrCreate): Fault | undefined {
  for (const { key, inCollection } of chainOf(cache.store.place)) {
    const pieces = key ? piecesOf(key) : [];
    if (inCollection && pieces[0] === key) continue;
    const input = inputsOf(pieces).find(
      (each) => pieces.some((piece) => mayBe(piece, each.value)) && isPlainObject(cache, each),
    );
    if (input) return { messageId: 'stringified', values: { name: input.name } };
  }
  return undefined;
}

function joinedKey({ keys }: GetOrCreate): Fault | undefined {
  const isOpenEnded = (piece: Value | undefined): piece is Value =>
    !!piece && isRawInput(piece) && inputsOf([piece]).every(({ parameter }) => kindOfParameter(parameter) !== 'finite');
  for (const pieces of keys.map(piecesOf)) {
    const index = pieces.findIndex((piece, at) => isOpenEnded(piece) && isOpenEnded(pieces[at + 1]));
    if (index >= 0) return { messageId: 'joined', values: { names: namesIn(pieces.slice(index, index + 2)) } };
  }
  return undefined;
}

const normalising = /^(to(Locale)?(Lower|Upper)Case|trim(Start|End)?|normalize|resolve|round|floor|trunc)$/;

function rawKey(cache: GetOrCreate): Fault | undefined {
  const ingredients = cache.cls ? ingredientsOf(cache) : [];
  const normalises = (value: Value): boolean => value.kind === 'computed' && normalising.test(value.call?.name ?? '');
  const pieces = cache.keys.flatMap(piecesOf);
  const input = inputsOf(pieces).find((each) => {
    const uses = ingredients.filter((value) => hasInput(value, each));
    const isRawIn = (value: Value): boolean =>
      [...sourcesOf(value, (part) => !normalises(part))].some(({ id }) => id === each.value.id);
    const isNormalised =
      uses.length > 0 && uses.every((value) => alternatives(value).every(normalises) && !isRawIn(value));
    return isNormalised && pieces.some((piece) => mayBe(piece, each.value));
  });
  return input && { messageId: 'raw', values: { name: input.name } };
}

function ignoredArgument(cache: GetOrCreate): Fault | undefined {
  const { keys } = cache;
  const inKey = inputsOf(keys);
  const isInKey = ({ value, parameter }: (typeof inKey)[number]): boolean =>
    inKey.some(
      (part) =>
        part.value.id === value.id ||
        (part.parameter === parameter && [part.value, value].some(({ kind }) => kind === 'argument')),
    );
  const ignored = inputsOf(ingredientsOf(cache)).filter(
    (input) =>
      !isInKey(input) &&
      !isHeededOnHit(cache, input) &&
      !isCollaborator(cache, input) &&
      !isSettledByCallers(cache, input),
  );
  if (!ignored.length || demandsArgumentsOnce(cache)) return undefined;
  return {
    messageId: inKey.length ? 'ignored' : 'singleton',
    values: { names: namesIn(ignored.map(({ value }) => value)) },
  };
}

export default defineRule({
  messages: {
    ignored: {
      problem:
        '`{{routine}}` builds the instance from {{names}} but leaves that out of the key, so the first caller wins',
      label: 'stored without {{names}} in the key',
      help: 'put {{names}} in the key, or throw on a hit that was made with another value',
    },
    singleton: {
      problem:
        '`{{routine}}` uses {{names}} only on its first call: later callers get an instance made from other values',
      label: 'one instance for any {{names}}',
      help: 'keep an instance for each {{names}}, or throw on a later call that passes another value',
    },
    joined: {
      problem: '`{{routine}}` joins {{names}} with nothing between them, so different arguments can get one instance',
      label: 'the keys of ("1", "23") and ("12", "3") are equal',
      help: 'use `JSON.stringify([…])`, or a separator that the parts cannot hold',
    },
    stringified: {
      problem:
        '`{{routine}}` turns the object `{{name}}` into "[object Object]" in the key, so all callers get one instance',
      label: 'the same key for any `{{name}}`',
      help: 'build the key from the fields of `{{name}}`, or with `JSON.stringify`',
    },
    fresh: {
      problem:
        '`{{routine}}` never finds its entry: the key `{{key}}` is a new object each time, and a `Map` compares identity',
      label: 'stored under a key that no one has',
      help: 'use a string key, such as `JSON.stringify({{key}})`',
    },
    raw: {
      problem:
        '`{{routine}}` builds from the normalised `{{name}}` but keys by the raw one, so one value gets several instances',
      label: 'stored under the raw `{{name}}`',
      help: 'normalise `{{name}}` first, and use the result for both',
    },
  },
  *check(file) {
    for (const cache of getOrCreatesIn(file)) {
      if (!cache.kept || !usesCached(cache)) continue;
      const fault =
        freshKey(cache) ?? stringifiedKey(cache) ?? joinedKey(cache) ?? rawKey(cache) ?? ignoredArgument(cache);
      if (fault)
        yield { at: siteOfStore(cache), ...fault, values: { ...fault.values, routine: titleOf(cache.routine) } };
    }
  },
});
