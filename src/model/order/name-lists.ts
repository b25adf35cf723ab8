import * as ts from '../../project/typescript.js';
import type { Member } from '../classes/members.js';
import { globalNameOf } from '../modules/aliases.js';
import { definitionOf } from '../modules/definitions.js';
import { listWrappers } from '../platform/built-in-classes.js';
import { nameDoes } from '../platform/calls.js';
import { accessOf, keyOf } from '../syntax/names.js';
import { unwrap, userOf } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { bindingOf } from '../syntax/scope.js';

const DEEPEST_LIST = 6;

/** The entries of an object literal by their keys, with those that are spread into it. */
export function entriesByKey(object: ts.Node | undefined, depth = 0): Map<string, ts.ObjectLiteralElementLike> {
  const literal = object && ts.isExpression(object) ? definitionOf(object) : undefined;
  const entries = literal && ts.isObjectLiteralExpression(literal) && depth < DEEPEST_LIST ? literal.properties : [];
  return new Map(
    entries.flatMap((entry) =>
      ts.isSpreadAssignment(entry) ? [...entriesByKey(entry.expression, depth + 1)] : [[keyOf(entry.name), entry]],
    ),
  );
}

/** The names that a list is written with, each with its node: an array's strings, or an object's keys. */
export function namesIn(list: ts.Node | undefined, depth = 0): Map<string, ts.Node> {
  const node = list && ts.isExpression(list) && depth < DEEPEST_LIST ? definitionOf(list) : undefined;
  if (!node) return new Map();
  if (ts.isStringLiteralLike(node)) return new Map(depth ? [[node.text, node]] : []);
  if (ts.isObjectLiteralExpression(node)) return entriesByKey(node);
  return new Map(partsOfList(node).flatMap((part) => [...namesIn(part, depth + 1)]));
}

function partsOfList(node: ts.Node): readonly ts.Expression[] {
  if (ts.isArrayLiteralExpression(node)) {
    const isName = (element: ts.Expression): boolean => ts.isStringLiteralLike(definitionOf(element) ?? element);
    return node.elements.flatMap((element) =>
      ts.isSpreadElement(element) ? [element.expression] : isName(element) ? [element] : [],
    );
  }
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return [];
  const callee = accessOf(node.expression);
  if (callee?.name === 'concat') return [callee.object, ...(node.arguments ?? [])];
  return listWrappers.has(globalNameOf(node.expression)) ? (node.arguments?.slice(0, 1) ?? []) : [];
}

/** The list that a loop, or a callback such as `forEach`'s, takes a variable from. */
export function listGiving(key: ts.Expression): ts.Expression | undefined {
  const name = unwrap(key);
  let declaration: ts.Node | undefined = ts.isIdentifier(name) ? bindingOf(name).declaration : undefined;
  if (declaration && ts.isBindingElement(declaration)) declaration = declaration.parent.parent;
  if (!declaration) return undefined;
  if (!ts.isParameter(declaration))
    return ts.isVariableDeclaration(declaration)
      ? (declaration.parent.parent as ts.ForInOrOfStatement).expression
      : undefined;
  const call = userOf(declaration.parent);
  const callee = ts.isCallExpression(call) ? accessOf(call.expression) : undefined;
  return nameDoes(callee?.name, 'iterates') ? callee!.object : undefined;
}

/** What a static field holds, or what a static getter returns. */
export function contentOf({ kind, fn, value }: Member): ts.Expression | undefined {
  return kind === 'getter' ? bodyOf(fn!).results[0] : value;
}
