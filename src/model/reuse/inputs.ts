import * as ts from '../../project/typescript.js';
import type { GetOrCreate } from '../caches/get-or-create.js';
import { quote } from '../syntax/names.js';
import { writesOn } from '../trace/events.js';
import { alternatives, mayBe, mentions, sourcesOf, type Value } from '../trace/values.js';
import { kindOfParameter, parametersTaking } from '../types/parameters.js';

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

/** What the instance is made from: the arguments of `new`, or what a constructor puts in its fields. */
export function ingredientsOf({ kept, miss }: GetOrCreate): readonly Value[] {
  if (!kept) return [];
  return kept.node ? kept.parts : writesOn(miss).map(({ value }) => value);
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
