import * as ts from '../../src/project/typescript.js';
import { staticMember } from '../../src/model/classes/lineage.js';
import type { EventOf, Trace } from '../../src/model/trace/events.js';
import type { Guard } from '../../src/model/trace/flow.js';
import { definitionOfValue } from '../../src/model/trace/identify.js';
import { alternatives, mentions, parametersIn, sourcesOf, type Value } from '../../src/model/trace/values.js';
import { isLoopGuard, withoutNegation } from '../../src/model/order/guards.js';
import { contentOf, namesIn } from '../../src/model/order/name-lists.js';

// A base that copies the properties of its argument onto the instance, by keys that the trace can't tell.

type Copy = EventOf<'write'>;

/** The names of the list, written in the code, that a value is made from. */
function listBehind(value: Value, { self }: Trace): Map<string, ts.Node> | undefined {
  for (const part of sourcesOf(value, ({ id }) => id !== self.id)) {
    const { object, name } = part.kind === 'stored' ? part.place : {};
    const member = object?.kind === 'class' && name !== undefined ? staticMember(object.cls, name) : undefined;
    const isNamed = part.kind === 'stored' && !!part.place.variable;
    const names = namesIn(
      member ? contentOf(member) : isNamed ? definitionOfValue(part) : part.kind === 'fresh' ? part.node : undefined,
    );
    if (names.size && (part.kind !== 'fresh' || ts.isArrayLiteralExpression(part.node))) return names;
  }
  return undefined;
}

/** Whether a condition holds for a key that the instance does not have yet, as `this[key] === undefined` does. */
function passesUnsetKey(guard: Guard, trace: Trace): boolean {
  const { self } = trace;
  const { value, holds } = withoutNegation(guard);
  const isEntry = (part: Value): boolean =>
    part.kind === 'stored' && part.place.object?.id === self.id && !!part.place.key;
  if (isEntry(value)) return !holds;
  if (value.kind === 'either' && value.logic) {
    const passes = (part: Value): boolean => passesUnsetKey({ value: part, holds }, trace);
    const isAboutInstance = (part: Value): boolean => mentions(part, ({ id }) => id === self.id);
    const parts = value.parts.filter(isAboutInstance);
    return value.logic === (holds ? '&&' : '||') ? parts.every(passes) : parts.some(passes);
  }
  if (value.kind !== 'computed') return false;
  const [left, right] = value.parts;
  if (value.operator === 'nullish') return holds && isEntry(left!);
  if (value.operator !== '===' || right?.kind !== 'literal') return false;
  const isTypeTest = left?.kind === 'computed' && left.operator === 'typeof' && isEntry(left.parts[0]!);
  return isTypeTest ? holds === (right.value === 'undefined') : isEntry(left!) && holds === (right.value === undefined);
}

/** Whether a condition on the way to a copy lets a key through. One that asks the instance or its class must be known to. */
function admits(guard: Guard, key: string, trace: Trace): boolean {
  const { value, holds } = withoutNegation(guard);
  const isLookUp = value.kind === 'stored' && !!value.place.key && value.place.object?.id !== trace.self.id;
  const list = isLookUp ? listBehind(value.place.object!, trace) : undefined;
  if (list) return list.has(key) === holds;
  if (isLoopGuard(guard) && listBehind(value, trace)) return true;
  const asksInstance = mentions(value, ({ id, kind }) => id === trace.self.id || kind === 'class');
  return !asksInstance || passesUnsetKey(guard, trace);
}

/** The write that sets `key` from an argument, if the caller passes it. */
export function copyOf(key: string, writes: readonly Copy[], trace: Trace): Copy | undefined {
  return writes.find(({ place, value, how, guards }) => {
    if (!place.key || place.inCollection || !guards.every((guard) => admits(guard, key, trace))) return false;
    if (how === 'merge') return parametersIn([value]).size > 0;
    if (parametersIn([place.key]).size) return true;
    return !!listBehind(place.key, trace)?.has(key) && parametersIn([value]).size > 0;
  });
}

/** The parameters whose own properties a value holds or is taken from, and not those of some object inside them. */
function wholeArgumentsIn(value: Value): ts.ParameterDeclaration[] {
  const isInner = (part: Value): boolean =>
    part.kind === 'stored'
      ? part.place.name !== undefined
      : part.kind === 'computed' && ts.isBindingElement(part.node) && !!part.node.dotDotDotToken;
  const parts = [...sourcesOf(value, (part) => !isInner(part))];
  return parts.flatMap((part) => (part.kind === 'argument' ? [part.parameter] : []));
}

/** The parameters from whose property `key` a write sets the field of that name. */
export function parametersCopiedBy({ place, value, how }: Copy, key: string): ts.ParameterDeclaration[] {
  if (place.key) return wholeArgumentsIn(how === 'merge' || !parametersIn([place.key]).size ? value : place.key);
  const options = alternatives(value).flatMap((option) =>
    option.kind === 'stored' && option.place.name === key ? [option.place.object!] : [],
  );
  return options.flatMap(wholeArgumentsIn);
}
