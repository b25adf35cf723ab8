import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { classOf } from '../classes/classes.js';
import { inheritedList, prototypeMember, staticMember } from '../classes/lineage.js';
import { classAround } from '../classes/routines.js';
import { globalNameOf, importSourceOf, specifierOf } from '../modules/aliases.js';
import { definitionOf } from '../modules/definitions.js';
import { formMadeBy } from '../platform/data-methods.js';
import { accessOf, lastNameOf } from '../syntax/names.js';
import {
  enclosingFunction,
  type FunctionNode,
  isFunction,
  isSmall,
  isStatic,
  isThis,
  thisScopeOf,
  unwrap,
} from '../syntax/nodes.js';
import { bodyOf, outlineOf } from '../syntax/outline.js';
import { bindingOf } from '../syntax/scope.js';
import { placeOf } from './places.js';
import { isModuleLevel } from './module-level.js';

// Which names stand for an object that is made once, while the program loads.

export const isJsonModule = (node: ts.Node): boolean =>
  !!(
    ts.isImportDeclaration(node) ? node.moduleSpecifier.getText().slice(1, -1) : specifierOf(node, 'require')
  )?.endsWith('.json');

const isLiteral = (node: ts.Node): boolean => ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);

/** Whether an expression is a literal, or a call or a `new` that can be seen to make an object. */
function makesObject(node: ts.Node | undefined, depth = 0): boolean {
  if (!node || isLiteral(node)) return !!node;
  if (depth > 2 || !(ts.isNewExpression(node) || ts.isCallExpression(node))) return false;
  const global = globalNameOf(node.expression);
  if (global) return !!formMadeBy(global) || /^(Object\.(freeze|seal|assign|create)|Array\.from)$/.test(global);
  if (ts.isNewExpression(node)) return !!classOf(node.expression);
  const callee = definitionOf(node.expression);
  if (callee && isFunction(callee)) {
    return isSmall(callee) && bodyOf(callee).results.some((result) => makesObject(definitionOf(result), depth + 2));
  }
  // `new Array(9).fill(0)`, `new Matrix().setIdentity()`
  const receiver = accessOf(node.expression)?.object;
  return makesObject(receiver, depth + 1);
}

/** `this.constructor` or `new.target`. */
function ownClassAt(node: ts.Expression): ClassInfo | undefined {
  const access = accessOf(node);
  const isOwn = ts.isMetaProperty(node) || (access?.name === 'constructor' && isThis(access.object));
  return isOwn ? classAround(thisScopeOf(node)) : undefined;
}

/** Whether an expression is a name, with dots or without, that means the same in every call. */
export function isLastingName(expression: ts.Expression): boolean {
  let node = unwrap(expression);
  for (let access = accessOf(node); access; access = accessOf(node)) {
    if (access.name === undefined) return false;
    if (access.name === 'constructor') return isThis(access.object);
    node = access.object;
  }
  if (ts.isIdentifier(node)) return isModuleLevel(bindingOf(node).owner);
  return isThis(node) ? isStatic(thisScopeOf(node) ?? node) : ts.isMetaProperty(node);
}

/** `$.fn.slider.defaults = {…}`: the one value that a file gives to a member of an object that it does not define. */
function onlyAssignedTo(node: ts.Expression): ts.Node | undefined {
  const owner = ts.isPropertyAccessExpression(node) ? lastNameOf(node.expression) : undefined;
  const onOwner = (owner !== undefined && outlineOf(node.getSourceFile()).memberWrites.get(owner)) || [];
  const writes = onOwner.length > 64 ? [] : onOwner.filter(({ left }) => placeOf(left) === placeOf(node));
  return writes.length === 1 ? definitionOf(writes[0]!.right) : undefined;
}

/** The member of a class that `C.key` or `this.constructor.key` names, an inherited one too. */
export function staticNamed(
  node: ts.Expression,
): { value?: ts.Expression; fn?: FunctionNode; kind: string } | undefined {
  const access = accessOf(node);
  const cls = access?.name === undefined ? undefined : (ownClassAt(access.object) ?? classOf(access.object));
  return cls && staticMember(cls, access!.name!);
}

/** Where the object is made that a lasting name stands for. A JSON file is made where it is imported. */
export function constantNamed(name: ts.Expression): ts.Node | undefined {
  const declaration = ts.isIdentifier(name) ? bindingOf(name).declaration : undefined;
  if (declaration && importSourceOf(name)?.endsWith('.json')) {
    const { initializer } = declaration as ts.VariableDeclaration;
    return initializer ?? ts.findAncestor(declaration, ts.isImportDeclaration);
  }
  let definition = definitionOf(name);
  if (!definition && !ts.isIdentifier(name)) {
    const value = staticNamed(name)?.value;
    definition = value ? definitionOf(value) : onlyAssignedTo(name);
  }
  return definition && isModuleLevel(enclosingFunction(definition)) && makesObject(definition) ? definition : undefined;
}

export interface PrototypeData {
  key: string;
  node: ts.Node;
  definition: ts.Expression;
}

const dataOnPrototypes = inheritedList((cls) =>
  cls.members.flatMap(({ kind, isStatic, key, node, value }): PrototypeData[] => {
    const definition = kind === 'value' && !isStatic && value ? definitionOf(value) : undefined;
    return makesObject(definition) ? [{ key, node, definition: definition as ts.Expression }] : [];
  }),
);

/** The objects that the instances of a class inherit: `Stack.prototype.items = []`. */
export const prototypeDataOf = perSession(
  (cls: ClassInfo) => dataOnPrototypes(cls).filter(({ key, node }) => prototypeMember(cls, key)?.node === node),
  [],
);

/** The `new Animal()` of `Dog.prototype = new Animal()`, in a class or its bases. */
export const prototypeInstancesOf = inheritedList(({ baseExpression, node }): ts.NewExpression[] => {
  const made = baseExpression?.parent;
  return made && isFunction(node) && ts.isNewExpression(made) ? [made] : [];
});
