import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { onlyValueOf } from '../modules/aliases.js';
import { replacesItself } from '../modules/definitions.js';
import { idOfPair, newId } from '../syntax/ids.js';
import { keyOf } from '../syntax/names.js';
import { isFunction, unwrap } from '../syntax/nodes.js';
import { type Binding, bindingOf } from '../syntax/scope.js';
import { branch, narrowed, noteTest } from './conditions.js';
import type { Frame, WriteKind } from './events.js';
import { evaluate, readProperty } from './expressions.js';
import { cellOf, UNSET } from './flow.js';
import { valueOfDefinition } from './identify.js';
import { filled, property, read, variablePlace, write } from './places.js';
import type { Tracer } from './tracer.js';
import { alternatives, argumentFor, computed, functionValue, UNDEFINED, unknown, type Value } from './values.js';

function frameOwning(tracer: Tracer, { owner }: Binding): Frame | undefined {
  let frame: Frame | undefined = owner && tracer.frame;
  while (frame && frame.node !== owner) frame = frame.closure;
  return frame;
}

function cellFor(frame: Frame, { id, isHoisted }: Binding): number {
  return (isHoisted ? cellOf.content : cellOf.scoped)(idOfPair(frame.id, id));
}

export function listOf(node: ts.Node, items: readonly Value[]): Value {
  return { kind: 'fresh', id: newId(), parts: items, node, items, closed: false };
}

function argumentsObject(tracer: Tracer, node: ts.Node): Value {
  let frame = tracer.frame;
  while (ts.isArrowFunction(frame.node) && frame.closure) frame = frame.closure;
  if (frame.args) return listOf(node, frame.args);
  return unknown(node, isFunction(frame.node) ? frame.node.parameters.map(argumentFor) : [], 'arguments');
}

function outerValue(tracer: Tracer, node: ts.Identifier, binding: Binding): Value {
  const { declaration, name } = binding;
  if (!declaration && name === 'undefined') return UNDEFINED;
  if (!declaration && name === 'arguments') return argumentsObject(tracer, node);
  return constantOf(binding) ?? read(tracer, variablePlace(node, binding));
}

const constantOf = perSession((binding: Binding): Value | undefined => {
  if (replacesItself(binding)) return undefined;
  const value = onlyValueOf(binding);
  return valueOfDefinition(value ? unwrap(value) : binding.declaration);
}, undefined);

export function readVariable(tracer: Tracer, node: ts.Identifier): Value {
  const binding = bindingOf(node);
  const frame = frameOwning(tracer, binding);
  if (!frame) return narrowed(tracer, outerValue(tracer, node, binding));
  const value = tracer.flow.get(cellFor(frame, binding));
  if (value && value !== UNSET) return narrowed(tracer, filled(tracer, value));
  const hoisted = valueOfDefinition(binding.declaration);
  if (hoisted?.kind === 'function') return functionValue(hoisted.node, frame);
  return hoisted ?? unknown(node);
}

export function writeVariable(tracer: Tracer, name: ts.Identifier, value: Value, node: ts.Node, how?: WriteKind): void {
  const binding = bindingOf(name);
  const frame = frameOwning(tracer, binding);
  if (!frame) return write(tracer, variablePlace(name, binding), value, { node, how });
  tracer.flow.set(cellFor(frame, binding), value);
}

function withDefault(tracer: Tracer, value: Value, initializer: ts.Expression | undefined): Value {
  if (!initializer) return value;
  if (value.kind === 'literal' && value.unsetPlace) noteTest(tracer, initializer, value);
  if (value.kind === 'literal') return value.value === undefined ? evaluate(tracer, initializer) : value;
  // A value that is one of several has been through a default already, or is none of the caller's.
  if (value.kind !== 'argument' && value.kind !== 'stored') return value;
  const isMissing = computed(initializer, 'missing', [value]);
  return branch(
    tracer,
    isMissing,
    () => evaluate(tracer, initializer),
    () => value,
  );
}

/** Gives a declared name, or each name of a pattern, its value. */
export function declare(tracer: Tracer, name: ts.BindingName, given: Value, fallback?: ts.Expression): void {
  const value = withDefault(tracer, given, fallback);
  if (ts.isIdentifier(name)) return writeVariable(tracer, name, value, name.parent);
  // Where the default is `{}`, what is taken out can only come from the caller.
  const source = fallback && alternatives(value).includes(given) ? given : value;
  name.elements.forEach((element, index) => {
    if (!ts.isBindingElement(element)) return;
    const key = element.propertyName ?? element.name;
    let part: Value | undefined;
    if (element.dotDotDotToken) part = undefined;
    else if (ts.isArrayBindingPattern(name)) part = source.kind === 'fresh' ? source.items?.[index] : undefined;
    else if (ts.isPropertyName(key)) part = readProperty(tracer, property(tracer, element, source, keyOf(key)));
    declare(tracer, element.name, part ?? unknown(element, [source]), element.initializer);
  });
}

/** With no `args`, the caller is unknown and each parameter stands for itself. */
export function bindParameters(
  tracer: Tracer,
  parameters: readonly ts.ParameterDeclaration[],
  args: readonly Value[] | undefined,
): void {
  const spread = args?.findIndex((value) => value.kind === 'computed' && value.operator === '...') ?? -1;
  parameters.forEach((parameter, index) => {
    let value: Value;
    if (!args) value = argumentFor(parameter);
    else if (spread >= 0 && index >= spread) value = computed(parameter, `item ${index}`, args.slice(spread));
    else value = parameter.dotDotDotToken ? listOf(parameter, args.slice(index)) : (args[index] ?? UNDEFINED);
    declare(tracer, parameter.name, value, parameter.initializer);
  });
}
