import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { findMember } from '../../src/model/classes/lineage.js';
import { codeOf } from '../../src/model/classes/members.js';
import { routinesOf } from '../../src/model/classes/routines.js';
import { isTested } from '../../src/model/construction/uses.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { accessOf, accessOn } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  contains,
  enclosingFunction,
  type FunctionNode,
  isNullish,
  isPlainAssignment,
  isThis,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { type Binding, bindingOf, isExported, referencesTo, writesTo } from '../../src/model/syntax/scope.js';
import { throughAlias } from '../../src/model/types/likely-class.js';
import * as ts from '../../src/project/typescript.js';

/** A variable outside a constructor that each construction points at its own `this`. */
export interface OuterAlias {
  name: string;
  write: ts.Node;
  /** Where an instance's code uses it in place of `this`. */
  use: ts.Node;
}

/** Whether the file shows that each copy of the variable meets one instance at most. */
function isBuiltOnce(cls: ClassInfo, alias: Binding): boolean {
  const declaration = ts.isExpression(cls.node) ? userOf(cls.node) : cls.node;
  const { name } = declaration as ts.NamedDeclaration;
  const binding = name && ts.isIdentifier(name) ? bindingOf(name) : undefined;
  if (binding && isExported(binding)) return false;
  const uses = binding ? referencesTo(binding).filter((use) => !accessOn(use)) : [cls.node];
  const creation = uses.length === 1 ? userOf(uses[0]!) : undefined;
  if (!creation || !ts.isNewExpression(creation) || enclosingFunction(creation) !== alias.owner) return false;
  return !ts.findAncestor(creation, (outer) => ts.isIterationStatement(outer, false));
}

function isInInstanceCode(node: ts.Node, cls: ClassInfo): boolean {
  return routinesOf(cls).some(({ role, fn }) => role !== 'static' && contains(fn, node));
}

/** The methods of its own class that a function calls on `this`, or on a name for it. */
function methodsCalledBy(fn: FunctionNode, cls: ClassInfo): FunctionNode[] {
  return bodyOf(fn).calls.flatMap(({ expression }) => {
    const callee = accessOf(expression);
    const { object, name } = (nameDoes(callee?.name, 'choosesThis') ? accessOf(callee!.object) : callee) ?? {};
    const member = name && isThis(throughAlias(object!)) && cls.members.findLast(({ key }) => key === name);
    return (member && !member.isStatic && codeOf(member)) || [];
  });
}

/** The constructor, and the methods that it runs and no other method does. */
function setUpCodeOf(cls: ClassInfo): FunctionNode[] {
  const reached = new Set([cls.constructorNode!]);
  for (const fn of reached) for (const method of methodsCalledBy(fn, cls)) reached.add(method);
  const others = new Set(routinesOf(cls).flatMap(({ fn }) => (reached.has(fn) ? [] : [fn])));
  for (const fn of others) for (const method of methodsCalledBy(fn, cls)) others.add(method);
  return [...reached].filter((fn) => !others.has(fn));
}

/** Whether methods choose what the variable names, as they do with a "current" instance. */
function isRepointed(alias: Binding, cls: ClassInfo, setUp: FunctionNode[]): boolean {
  return writesTo(alias).some((target) => {
    const value = assignmentTo(target)?.right;
    const isInMethod = isInInstanceCode(target, cls) && !setUp.some((fn) => contains(fn, target));
    return isInMethod && !!value && !isNullish(value);
  });
}

/** Whether nothing but the instances' own code knows of a variable. Any member of it is then an instance's. */
function servesOnlyInstances(alias: Binding, cls: ClassInfo): boolean {
  return !isExported(alias) && referencesTo(alias).every((use) => isInInstanceCode(use, cls));
}

/** A use, after the function that sets the variable, that takes it for the instance whose code it stands in. */
function useAsThis(alias: Binding, cls: ClassInfo, setter: FunctionNode): ts.Node | undefined {
  const uses = referencesTo(alias).filter((use) => isInInstanceCode(use, cls) && !assignmentTo(use));
  return uses.find((use) => {
    const key = accessOn(use)?.name;
    const user = enclosingFunction(use);
    if (key === undefined || user === setter || user === cls.constructorNode) return false;
    const isSetHere =
      uses.some((other) => contains(setter, other) && accessOn(other)?.name === key) ||
      (setter !== cls.constructorNode && bodyOf(setter).selves.some((self) => accessOn(self)?.name === key));
    const isWritten = !!assignmentTo(accessOn(use)!.node) && !isExported(alias);
    return (
      isSetHere || isWritten || servesOnlyInstances(alias, cls) || !!findMember(cls, key, ({ isStatic }) => !isStatic)
    );
  });
}

/** The assignments of `this` to a variable that lives outside a function. */
function outerWritesIn(fn: FunctionNode): { write: ts.Node; alias: Binding; fn: FunctionNode }[] {
  return bodyOf(fn).selves.flatMap((self) => {
    const write = userOf(self);
    const target = isPlainAssignment(write) ? unwrap(write.left) : undefined;
    const alias = target && ts.isIdentifier(target) ? bindingOf(target) : undefined;
    return alias && !(alias.declaration && contains(fn, alias.declaration)) ? [{ write, alias, fn }] : [];
  });
}

export function outerAliasesOf(cls: ClassInfo): OuterAlias[] {
  const writes = cls.constructorNode ? routinesOf(cls).flatMap(({ fn }) => outerWritesIn(fn)) : [];
  const setUp = writes.length ? setUpCodeOf(cls) : [];
  return writes.flatMap(({ write, alias, fn }) => {
    const use = setUp.includes(fn) && useAsThis(alias, cls, fn);
    const isSingletonSlot = referencesTo(alias).some(isTested);
    if (!use || isSingletonSlot || isRepointed(alias, cls, setUp) || isBuiltOnce(cls, alias)) return [];
    return [{ name: alias.name, write, use: userOf(use) }];
  });
}
