import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { quote } from '../../src/model/syntax/names.js';
import { isDropped } from '../../src/model/syntax/nodes.js';
import { type Event, writesOn } from '../../src/model/trace/events.js';
import { resolved } from '../../src/model/trace/traces.js';
import { alternatives, mayBe, mentions, sourcesOf, type Value } from '../../src/model/trace/values.js';
import { kindOfParameter, parametersTaking } from '../../src/model/types/parameters.js';
import * as ts from '../../src/project/typescript.js';

/** Something that the caller passes: a parameter, or one name of a destructured parameter. */
export interface Input {
  value: Value;
  name: string;
  parameter: ts.ParameterDeclaration;
}

function asInput(value: Value): Input | undefined {
  if (value.kind === 'argument') return { value, name: quote(value.parameter.name), parameter: value.parameter };
  const whole = value.kind === 'stored' ? value.place.object : undefined;
  const isPiece = whole?.kind === 'argument' && !ts.isIdentifier(whole.parameter.name);
  return isPiece
    ? { value, name: (value as Value & { kind: 'stored' }).place.name ?? '', parameter: whole.parameter }
    : undefined;
}

export function inputsOf(values: readonly Value[]): Input[] {
  const parts = values.flatMap((value) => [...sourcesOf(value, (part) => !asInput(part))]);
  return [...new Map(parts.flatMap((part) => asInput(part) ?? []).map((input) => [input.value.id, input])).values()];
}

export const hasInput = (value: Value, input: Input): boolean => mentions(value, ({ id }) => id === input.value.id);

/** An argument or its field, as the code spells it. */
export const spellingOfInput = (value: Value): string =>
  asInput(value)?.name ?? (value.kind === 'stored' ? quote(value.place.node) : '');

/** What the cached value is made from: the arguments of `new`, what a constructor puts in its fields, or a call. */
export function ingredientsOf({ kept, miss, store }: GetOrCreate): readonly Value[] {
  if (!kept) return [store.value];
  if (!kept.node) return writesOn(miss).map(({ value }) => value);
  // What picks one of several classes shapes the instance as much as its arguments do.
  const picksClass =
    new Set(
      alternatives(resolved(store.value)).flatMap((option) =>
        option.kind === 'instance' && option.role === 'made' ? [option.maker?.id] : [],
      ),
    ).size > 1;
  return picksClass && store.value.kind === 'either' ? [...kept.parts, store.value] : kept.parts;
}

/** As `ingredientsOf`, with the `new` itself, whose constructor may take its arguments apart. */
export const makingsOf = (cache: GetOrCreate): readonly Value[] =>
  cache.kept?.node ? [cache.kept] : ingredientsOf(cache);

/** The keys, and what goes into them by way of an object, as `size` does in `hash.update(size)` before `hash.digest()`. */
export function keyPartsOf({ keys, miss, test }: GetOrCreate): Value[] {
  const sources = keys.flatMap((key) => [...sourcesOf(key)]);
  const isSource = (value: Value | undefined, ...kinds: Value['kind'][]): boolean =>
    !!value && kinds.includes(value.kind) && sources.some(({ id }) => id === value.id);
  const addedBy = (event: Event): readonly Value[] => {
    if (event.kind === 'write') return isSource(event.place.object, 'stored') ? [event.value] : [];
    if (event.kind !== 'call' || event.followed || !isDropped(event.node)) return [];
    return event.args.some((value) => isSource(value, 'computed', 'fresh', 'instance')) ? event.args : [];
  };
  return [...keys, ...miss.events.slice(0, test.order).flatMap(addedBy)];
}

export function parametersFor({ kept, cls }: GetOrCreate, input: Input): ts.ParameterDeclaration[] {
  return parametersTaking(
    input.parameter,
    cls,
    (kept?.parts ?? []).map((part) => mayBe(part, input.value)),
  );
}

export const isRestArgument = (value: Value): boolean => value.kind === 'argument' && !!value.parameter.dotDotDotToken;

export const isRawInput = (value: Value): boolean =>
  alternatives(value).some(
    (option) => option.kind === 'argument' || (option.kind === 'stored' && option.place.object?.kind === 'argument'),
  );

/** Whether an input is an object with no text of its own. */
export function isPlainObject(cache: GetOrCreate, input: Input): boolean {
  if (input.value.kind !== 'argument') return false;
  return (
    parametersFor(cache, input)
      .map(kindOfParameter)
      .find((kind) => kind !== 'unknown') === 'data'
  );
}
