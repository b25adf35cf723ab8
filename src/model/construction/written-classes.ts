import * as ts from '../../project/typescript.js';
import { type ClassInfo, classOf } from '../classes/classes.js';
import { ownerOfPrototype } from '../classes/function-constructors.js';
import { classAround } from '../classes/routines.js';
import { callsGlobalThat, onlyValueOf, pickOf } from '../modules/definitions.js';
import { declaredTypeOf } from '../syntax/annotations.js';
import { accessOf } from '../syntax/names.js';
import { isStatic, isThis, thisScopeOf, unwrap } from '../syntax/nodes.js';
import { bindingOf } from '../syntax/scope.js';
import { classOfType } from '../types/declared-types.js';

export function throughAlias(expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  const value = ts.isIdentifier(node) ? onlyValueOf(bindingOf(node)) : undefined;
  return value ? unwrap(value) : node;
}

/** The class that an expression is an instance of, where the code says so. */
export function classOfObject(expression: ts.Expression): ClassInfo | undefined {
  const node = throughAlias(expression);
  if (isThis(node)) {
    const scope = thisScopeOf(node);
    return scope && !isStatic(scope) ? classAround(scope) : undefined;
  }
  if (ts.isNewExpression(node)) return classOf(node.expression);
  const declaration = ts.isIdentifier(node) ? bindingOf(node).declaration : undefined;
  const type = declaration && declaredTypeOf(declaration);
  return type && classOfType(type);
}

/** The class whose prototype an expression is. */
export function classOfPrototype(expression: ts.Expression): ClassInfo | undefined {
  const node = throughAlias(expression);
  if (ts.isCallExpression(node)) {
    const isLookUp = callsGlobalThat(node, 'givesPrototype');
    return isLookUp && node.arguments[0] ? classOfObject(node.arguments[0]) : undefined;
  }
  const access = accessOf(node);
  if (access?.name === '__proto__') return classOfObject(access.object);
  const pick = ts.isIdentifier(node) ? pickOf(bindingOf(node)) : undefined;
  const owner = pick?.name === 'prototype' ? pick.object : ownerOfPrototype(node);
  if (owner && ts.isMetaProperty(owner)) return classAround(thisScopeOf(owner));
  const viaInstance = owner && accessOf(throughAlias(owner));
  return viaInstance?.name === 'constructor' ? classOfObject(viaInstance.object) : owner && classOf(owner);
}
