import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/classes.js';
import { findMember } from '../classes/lineage.js';
import { routinesOf } from '../classes/routines.js';
import { accessOn } from '../syntax/names.js';
import {
  assignmentTo,
  contains,
  enclosingFunction,
  isNullish,
  isPlainAssignment,
  unwrap,
  userOf,
} from '../syntax/nodes.js';
import { type Binding, bindingOf, isExported, referencesTo, writesTo } from '../syntax/scope.js';
import { wholeSelvesOf } from './rebindings.js';
import { isTested } from './uses.js';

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

/** Whether methods choose what the variable names, as they do with a "current" instance. */
function isRepointed(alias: Binding, cls: ClassInfo): boolean {
  return writesTo(alias).some((target) => {
    const value = assignmentTo(target)?.right;
    const isInMethod = isInInstanceCode(target, cls) && !contains(cls.constructorNode!, target);
    return isInMethod && !!value && !isNullish(value);
  });
}

/** A use, after the construction, that takes the variable for the instance whose code it stands in. */
function useAsThis(alias: Binding, cls: ClassInfo): ts.Node | undefined {
  const constructor = cls.constructorNode!;
  const uses = referencesTo(alias).filter((use) => isInInstanceCode(use, cls) && !assignmentTo(use));
  return uses.find((use) => {
    const key = accessOn(use)?.name;
    if (key === undefined || enclosingFunction(use) === constructor) return false;
    const isSetHere = uses.some((other) => contains(constructor, other) && accessOn(other)?.name === key);
    const isWritten = !!assignmentTo(accessOn(use)!.node) && !isExported(alias);
    return isSetHere || isWritten || !!findMember(cls, key, ({ isStatic }) => !isStatic);
  });
}

export function outerAliasesOf(cls: ClassInfo): OuterAlias[] {
  return wholeSelvesOf(cls).flatMap((self) => {
    const write = userOf(self);
    const target = isPlainAssignment(write) ? unwrap(write.left) : undefined;
    if (!target || !ts.isIdentifier(target)) return [];
    const alias = bindingOf(target);
    if (alias.declaration && contains(cls.constructorNode!, alias.declaration)) return [];
    const use = useAsThis(alias, cls);
    const isSingletonSlot = referencesTo(alias).some(isTested);
    if (!use || isSingletonSlot || isRepointed(alias, cls) || isBuiltOnce(cls, alias)) return [];
    return [{ name: alias.name, write, use: userOf(use) }];
  });
}
