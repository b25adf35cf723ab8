import * as ts from '../../project/typescript.js';
import { type ClassInfo } from '../classes/class-info.js';
import { classAt, classDefinedBy } from '../classes/classes.js';
import { isFunctionConstructor } from '../classes/function-constructors.js';
import { prototypeMember, staticMember } from '../classes/lineage.js';
import { globalNameOf, importSourceOf } from '../modules/aliases.js';
import { type Definition, definitionOf, definitionOfVariable, memberOf } from '../modules/definitions.js';
import { declaredResultOf } from '../syntax/annotations.js';
import { isFunction } from '../syntax/nodes.js';
import { kindOfType } from '../types/declared-types.js';
import { chainOf, classValue, functionValue, type FunctionValue, literal, type Value } from './values.js';

// A trace leaves outer names as `stored` values. These questions follow them, and may read other files.

export function definitionOfValue(value: Value): Definition | undefined {
  if (value.kind === 'class') return value.cls.node;
  if (value.kind === 'function') return value.node;
  if (value.kind === 'computed') return value.call && definitionOf(value.node as ts.CallExpression);
  if (value.kind !== 'stored') return undefined;
  const { variable, object, name, node } = value.place;
  if (variable) return definitionOfVariable(variable);
  const owner = object && name !== undefined ? definitionOfValue(object) : undefined;
  return (owner && memberOf(owner, name!)) ?? (ts.isPropertyAccessExpression(node) ? definitionOf(node) : undefined);
}

/** The class that a value is. */
export function asClass(value: Value): ClassInfo | undefined {
  if (value.kind === 'class') return value.cls;
  const definition = definitionOfValue(value);
  return definition && classDefinedBy(definition);
}

/** The class that a value is an instance of. */
export function classOfInstance(value: Value): ClassInfo | undefined {
  if (value.kind === 'instance') return value.maker && asClass(value.maker);
  const definition = value.kind === 'stored' ? definitionOfValue(value) : undefined;
  const maker = definition && ts.isNewExpression(definition) ? definitionOf(definition.expression) : undefined;
  return maker && classDefinedBy(maker);
}

/** `Map`, for a value from `new Map()`. */
export function builtInOf(value: Value): string | undefined {
  return value.kind === 'instance' && value.node ? globalNameOf(value.node.expression) : undefined;
}

export function asFunction(value: Value): FunctionValue | undefined {
  if (value.kind === 'function') return value;
  if (value.kind === 'class') return isFunction(value.cls.node) ? functionValue(value.cls.node) : undefined;
  if (value.kind !== 'stored') return undefined;
  const { object, name, holder } = value.place;
  if (object && name !== undefined) {
    const prototypeOwner = holder?.name === 'prototype' && holder.object ? asClass(holder.object) : undefined;
    const instanceOf = prototypeOwner ?? classOfInstance(object);
    const staticOf = instanceOf ? undefined : asClass(object);
    const member = instanceOf ? prototypeMember(instanceOf, name) : staticOf && staticMember(staticOf, name);
    if (member) return member.kind === 'method' ? functionValue(member.fn!, undefined, member.owner) : undefined;
  }
  const definition = definitionOfValue(value);
  return definition && isFunction(definition) ? functionValue(definition) : undefined;
}

/** Whether finding out what a value is would take another file. */
export function isImported(value: Value): boolean {
  if (value.kind === 'instance') return !!value.maker && isImported(value.maker);
  if (value.kind !== 'stored') return false;
  const { variable, object } = chainOf(value.place).at(-1)!;
  if (!variable) return !!object && isImported(object);
  const name = variable.declaration?.name;
  return !!name && ts.isIdentifier(name) && importSourceOf(name) !== undefined;
}

/** The value of a class, function or literal that is written down. */
export function valueOfDefinition(definition: Definition | undefined): Value | undefined {
  if (!definition) return undefined;
  if (ts.isClassLike(definition)) return classValue(classAt(definition));
  if (isFunction(definition)) {
    return isFunctionConstructor(definition) ? classValue(classAt(definition)) : functionValue(definition);
  }
  if (ts.isStringLiteralLike(definition)) return literal(definition.text);
  if (ts.isNumericLiteral(definition)) return literal(Number(definition.text));
  const isTrue = definition.kind === ts.SyntaxKind.TrueKeyword;
  return isTrue || definition.kind === ts.SyntaxKind.FalseKeyword ? literal(isTrue) : undefined;
}

/** `load()` of an async function, `Promise.try(…)`, or a call that is declared to give a `Promise`. */
export function isPromise(value: Value): boolean {
  if (value.kind !== 'computed' || !value.call) return value.kind === 'promise';
  const fn = asFunction(value.call.callee);
  const { global = '' } = value.call;
  if (fn) return kindOfType(declaredResultOf(fn.node)) === 'promise';
  return global.startsWith('Promise.') && global !== 'Promise.withResolvers';
}
