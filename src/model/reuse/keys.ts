import * as ts from '../../project/typescript.js';
import type { GetOrCreate } from '../caches/get-or-create.js';
import { argumentsFor, isInternal } from '../classes/routines.js';
import { onlyValueOf } from '../modules/definitions.js';
import { quote } from '../syntax/names.js';
import { descendants, unwrap } from '../syntax/nodes.js';
import { bindingOf } from '../syntax/scope.js';
import { type Event, writesOn } from '../trace/events.js';
import { alternatives, isCached, mayBe, mentions, sourcesOf, type Value } from '../trace/values.js';
import { isPrimitive } from '../types/declared-types.js';
import { kindOfParameter, parametersTaking, usagesOfParameter } from '../types/parameters.js';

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

function valuesIn(event: Event): readonly Value[] {
  if (event.kind === 'call') return [...(event.receiver ? [event.receiver] : []), event.callee, ...event.args];
  if (event.kind === 'write') return [event.value, ...(event.place.object ? [event.place.object] : [])];
  return event.kind === 'test' || event.kind === 'return' || event.kind === 'await' ? [event.value] : [];
}

/** Whether a hit compares, applies, rejects or warns of an input, or the input decides whether the slot is used at all. */
export function isHeededOnHit({ hit, miss, store, routine }: GetOrCreate, input: Input): boolean {
  const onMiss = new Set(miss.events.map(({ node }) => node));
  const isState = (part: Value): boolean =>
    isCached(part) || (part.kind === 'stored' && !!part.place.slot && /^(var|static|this)/.test(part.place.slot));
  const heeds = (event: Event): boolean => {
    const values = valuesIn(event);
    if (!values.some((value) => hasInput(value, input))) return false;
    if (event.kind === 'write' && routine.role === 'constructor' && mayBe(event.place.object, hit.self)) return false;
    if (event.kind === 'return') return !event.frame.caller;
    if (
      event.kind === 'test' &&
      event.value.kind === 'computed' &&
      event.value.operator === '===' &&
      mentions(event.value, isState)
    )
      return true;
    return !onMiss.has(event.node) || values.some((value) => mentions(value, isCached));
  };
  const warns = (event: Event): boolean =>
    event.kind === 'call' &&
    /^(console\.(warn|error)|process\.emitWarning)$/.test(event.global ?? '') &&
    !onMiss.has(event.node);
  return (
    hit.events.some((event) => heeds(event) || warns(event)) ||
    store.guards.some(({ value, exit }) => exit !== 'throw' && hasInput(value, input))
  );
}

/** Whether a first call without the arguments throws: later callers are then meant to leave them out. */
export function demandsArgumentsOnce({ hit, miss, store }: GetOrCreate): boolean {
  const onHit = new Set(hit.all('throw').map(({ node }) => node));
  const isAbsence = (value: Value): boolean =>
    [...sourcesOf(value)].every(
      (part) => part.kind !== 'computed' || ['!', 'nullish', '===', 'missing', 'typeof'].includes(part.operator),
    );
  return miss.all('throw').some(({ node, order, guards, frame }) => {
    const guard = guards.at(-1);
    return (
      !onHit.has(node) &&
      order < store.order &&
      !frame.caller &&
      !!guard &&
      isAbsence(guard.value) &&
      inputsOf([guard.value]).length > 0
    );
  });
}

function parametersFor({ kept, cls }: GetOrCreate, input: Input): ts.ParameterDeclaration[] {
  return parametersTaking(
    input.parameter,
    cls,
    (kept?.parts ?? []).map((part) => mayBe(part, input.value)),
  );
}

/** Whether the instance only calls an input or passes it on, as it would a logger or a parent. */
export function isCollaborator(cache: GetOrCreate, input: Input): boolean {
  if (input.value.kind !== 'argument') return false;
  const parameters = parametersFor(cache, input);
  const kinds = parameters.map(kindOfParameter);
  if (kinds.some(isPrimitive)) return false;
  // Where the constructor is not given the object itself, what the routine does with it counts.
  const isOnlyHere = parameters.length === 1 && kinds[0] === 'object';
  const usages = parameters
    .slice(cache.kept?.node && !isOnlyHere ? 1 : 0)
    .flatMap((parameter) => usagesOfParameter(parameter));
  if (usages.includes('value') || (usages.includes('member') && !usages.includes('called'))) return false;
  if (usages.includes('called')) return true;
  const isUnused = !!cache.cls && parameters.length > 1 && !usages.length;
  if (kinds.includes('data')) return false;
  return kinds.includes('object') || kinds.includes('class')
    ? usages.length > 0 || isUnused
    : usages.includes('passed');
}

/** Whether an input is an object with no text of its own. */
export function isPlainObject(cache: GetOrCreate, input: Input): boolean {
  if (input.value.kind !== 'argument') return false;
  return (
    parametersFor(cache, input)
      .map(kindOfParameter)
      .find((kind) => kind !== 'unknown') === 'data'
  );
}

function variablesIn(expression: ts.Expression, depth = 0): string[] {
  const names = [unwrap(expression), ...descendants(expression)].filter(ts.isIdentifier);
  return names.flatMap((name) => {
    const value = depth < 3 && bindingOf(name).owner ? onlyValueOf(bindingOf(name)) : undefined;
    return value ? [name.text, ...variablesIn(value, depth + 1)] : [name.text];
  });
}

/** Whether each caller of an internal function passes the same value for an input, or one that its key holds. */
export function isSettledByCallers({ routine, keys }: GetOrCreate, input: Input): boolean {
  const passed = isInternal(routine.fn) ? argumentsFor(input.parameter) : [];
  if (!passed.length) return false;
  const isFixed = (value: ts.Expression | undefined): boolean =>
    value?.getText() === passed[0]?.getText() &&
    (!value ||
      ![unwrap(value), ...descendants(value)].some(
        (node) => ts.isIdentifier(node) && bindingOf(node).declaration && ts.isParameter(bindingOf(node).declaration!),
      ));
  if (passed.every(isFixed) && passed.length > 1) return true;
  const keyArguments = inputsOf(keys).map(({ parameter }) => argumentsFor(parameter));
  return passed.every((value, call) => {
    const inKey = keyArguments.flatMap((each) => (each[call] ? variablesIn(each[call]) : []));
    return !!value && variablesIn(value).some((name) => inKey.includes(name));
  });
}

const isNotEmpty = (piece: Value): boolean => piece.kind !== 'literal' || piece.value !== '';

export const isRestArgument = (value: Value): boolean => value.kind === 'argument' && !!value.parameter.dotDotDotToken;

/** The pieces that a key is strung together from. */
export function piecesOf(key: Value): readonly Value[] {
  if (key.kind !== 'computed') return [key];
  if (key.operator === 'template' || key.operator === '+') {
    return key.parts.flatMap(piecesOf).filter(isNotEmpty);
  }
  const { name, global, receiver, args = [] } = key.call ?? {};
  const [first] = args;
  if (global === 'String' && first) return piecesOf(first);
  if (name === 'toString' && receiver && !first) return piecesOf(receiver);
  if (name === 'concat' && receiver && receiver.kind !== 'fresh')
    return [receiver, ...args].flatMap(piecesOf).filter(isNotEmpty);
  const items =
    receiver?.kind === 'fresh'
      ? receiver.items
      : receiver && isRestArgument(receiver)
        ? [receiver, receiver]
        : undefined;
  if (name !== 'join' || !items) return [key];
  const isEmpty = !!first && !isNotEmpty(first);
  return items.flatMap((item) => (isEmpty ? piecesOf(item) : [...piecesOf(item), key]));
}

export const isRawInput = (value: Value): boolean =>
  alternatives(value).some(
    (option) => option.kind === 'argument' || (option.kind === 'stored' && option.place.object?.kind === 'argument'),
  );
