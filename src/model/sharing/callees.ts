import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { usesSuper } from '../classes/dispatch.js';
import { baseOf, fieldOf, prototypeMember } from '../classes/lineage.js';
import { codeOf } from '../classes/members.js';
import { classAround } from '../classes/routines.js';
import { definitionOf } from '../modules/definitions.js';
import { accessOf, accessOn } from '../syntax/names.js';
import { type FunctionNode, isArgument, isFunction, plainCallee, thisScopeOf } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { likelyClassOf } from '../types/likely-class.js';
import { isLastingName, staticNamed } from './constants.js';

/** A method, or a field that holds a function. */
export function methodOf(cls: ClassInfo, name: string): FunctionNode | undefined {
  const member = prototypeMember(cls, name) ?? fieldOf(cls, name);
  return member && member.kind !== 'getter' && member.kind !== 'setter' ? codeOf(member) : undefined;
}

export function getterOf(cls: ClassInfo | undefined, name: string): FunctionNode | undefined {
  const member = cls && prototypeMember(cls, name);
  return member?.kind === 'getter' ? member.fn : undefined;
}

/** The class that `super` stands for at a node. */
export function superclassAt(node: ts.Node): ClassInfo | undefined {
  const cls = classAround(thisScopeOf(node));
  return cls && baseOf(cls);
}

/** What a lasting name that is called stands for: a function, or a call that gives one. */
export function namedCalleeOf(expression: ts.Expression): ts.Node | undefined {
  const callee = plainCallee(expression);
  if (!isLastingName(callee)) return undefined;
  const definition = definitionOf(callee) ?? staticNamed(callee)?.fn;
  return definition && (isFunction(definition) || ts.isCallExpression(definition)) ? definition : undefined;
}

/** The method that `store.load` is, going by what the code says of `store`. */
export function declaredMethodOf(callee: ts.Expression): FunctionNode | undefined {
  const access = accessOf(callee);
  if (access?.name === undefined) return undefined;
  const { object, name } = access;
  const cls = object.kind === ts.SyntaxKind.SuperKeyword ? superclassAt(object) : likelyClassOf(object);
  return cls && methodOf(cls, name);
}

/** Whether a method may come to any of these fields of its receiver: by name, or by way of the methods that it calls. */
export function mayUseFields(
  fn: FunctionNode,
  cls: ClassInfo | undefined,
  keys: readonly string[],
  seen = new Set<FunctionNode>(),
): boolean {
  if (seen.has(fn)) return false;
  seen.add(fn);
  if (ts.isArrowFunction(fn) || ts.isConstructorDeclaration(fn) || usesSuper(fn.body)) return true;
  return bodyOf(fn).selves.some((self) => {
    const name = accessOn(self)?.name;
    // `var self = this`, `const { rows } = this` and `return this`. A `register(this)` counts only in the method itself.
    if (name === undefined) return !isArgument(self) || seen.size === 1;
    const callee = cls && (methodOf(cls, name) ?? getterOf(cls, name));
    return keys.includes(name) || (!!callee && seen.size < 40 && mayUseFields(callee, cls, keys, seen));
  });
}
