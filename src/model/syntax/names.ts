import * as ts from '../../project/typescript.js';
import { classHelperRoleOf, type HelperRole } from '../platform/compiler-helpers.js';
import { idOfNode } from './ids.js';
import { isAssignment, isCallee, plainCallee, unwrap, userOf } from './nodes.js';

/** `object.name`, `object['name']` or, with no name, `object[key]`. */
export interface Access {
  node: ts.AccessExpression;
  object: ts.Expression;
  name: string | undefined;
}

export function accessOf(expression: ts.Node): Access | undefined {
  const node = unwrap(expression as ts.Expression);
  if (ts.isPropertyAccessExpression(node)) return { node, object: unwrap(node.expression), name: keyOf(node.name) };
  if (!ts.isElementAccessExpression(node)) return undefined;
  const key = unwrap(node.argumentExpression);
  return { node, object: unwrap(node.expression), name: ts.isStringLiteralLike(key) ? key.text : undefined };
}

/** The access that has this node as its object. */
export function accessOn(node: ts.Node): Access | undefined {
  const access = accessOf(userOf(node));
  return access?.object === unwrap(node as ts.Expression) ? access : undefined;
}

/** The last name of `a`, `a.b` or `a['b']`. */
export function lastNameOf(expression: ts.Expression): string | undefined {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return node.text;
  return ts.isPropertyAccessExpression(node) ? node.name.text : accessOf(node)?.name;
}

/** The last name of a callee, also where compiled code calls an import as `(0, _inherits2.default)(…)`. */
export function calleeNameOf({ expression }: ts.CallExpression): string | undefined {
  const named = plainCallee(expression);
  const name = lastNameOf(named);
  return name === 'default' ? lastNameOf(accessOf(named)?.object ?? named) : name;
}

/** The class syntax that a call of a compiler's helper stands for. */
export const helperRoleOf = (call: ts.CallExpression): HelperRole | undefined => classHelperRoleOf(calleeNameOf(call));

/** The last name of a collection, or of the collection that it is an entry of. */
export function collectionNameOf(collection: ts.Expression): string | undefined {
  let node = unwrap(collection);
  while (ts.isElementAccessExpression(node) || ts.isCallExpression(node) || ts.isBinaryExpression(node)) {
    if (ts.isBinaryExpression(node)) node = unwrap(node.left);
    else node = (ts.isCallExpression(node) && accessOf(node.expression)?.object) || unwrap(node.expression);
  }
  return node.kind === ts.SyntaxKind.ThisKeyword ? 'this' : lastNameOf(node);
}

/** A member's key. Two classes' `#x` are different members, so such a key carries its class. */
export function keyOf(name: ts.PropertyName): string {
  return ts.isIdentifier(name) ? name.text : unusualKeyOf(name);
}

function unusualKeyOf(name: ts.PropertyName): string {
  if (ts.isComputedPropertyName(name)) {
    const key = unwrap(name.expression);
    return ts.isStringLiteralLike(key) ? key.text : `[${key.getText()}]`;
  }
  if (!ts.isPrivateIdentifier(name)) return name.text;
  const declares = (member: ts.ClassElement): boolean =>
    member.name !== undefined && ts.isPrivateIdentifier(member.name) && member.name.text === name.text;
  const owner = ts.findAncestor(name, (outer) => ts.isClassLike(outer) && outer.members.some(declares));
  return `${name.text}\0${owner ? idOfNode(owner) : 0}`;
}

export const isPrivateKey = (key: string): boolean => key.includes('\0');

/** A key as the code spells it. */
export const shown = (key: string): string => (isPrivateKey(key) ? key.slice(0, key.indexOf('\0')) : key);

/** What the code calls a class or function, also where only a variable or property names it. */
export function nameOf(node: ts.Node): string | undefined {
  if (ts.isConstructorDeclaration(node)) return nameOf(node.parent);
  const own = (node as ts.NamedDeclaration).name;
  if (own && ts.isPropertyName(own)) return shown(keyOf(own));
  if (!ts.isExpression(node)) return undefined;
  const user = userOf(node);
  if (isAssignment(user)) return lastNameOf(user.left);
  const names = ts.isVariableDeclaration(user) || ts.isPropertyAssignment(user) || ts.isPropertyDeclaration(user);
  return names ? nameOf(user) : undefined;
}

const LONGEST_QUOTE = 48;

/** Code on one short line, for a message. */
export function quote(node: ts.Node): string {
  const text = node
    .getText()
    .slice(0, LONGEST_QUOTE * 8)
    .replace(/\s+/g, ' ');
  const characters = [...text];
  return characters.length > LONGEST_QUOTE ? `${characters.slice(0, LONGEST_QUOTE - 1).join('')}…` : text;
}

/** The call, where an expression is the object of a method call. */
export function methodCallOn(node: ts.Node): { name: string; call: ts.CallExpression } | undefined {
  const access = accessOn(node);
  if (!access?.name || !isCallee(access.node)) return undefined;
  return { name: access.name, call: userOf(access.node) as ts.CallExpression };
}
