import * as ts from '../../project/typescript.js';
import { mutatorNamed, readingOnly } from '../platform/data-methods.js';
import { accessOf, accessOn, methodCallOn } from '../syntax/names.js';
import {
  type Assignment,
  assignmentTo,
  isArgument,
  isAssignment,
  isFunction,
  parametersOf,
  userOf,
} from '../syntax/nodes.js';
import { DEEPEST_LEVEL, perFunction } from '../syntax/outline.js';
import { bindingOf, referencesTo } from '../syntax/scope.js';
import { isWriteTarget } from './mentions.js';
import { isLogical } from './places.js';
import { isModuleLevel } from './module-level.js';

// Where a function writes, stores and calls, by its own text alone.

const Kind = ts.SyntaxKind;

/** The expressions of some code that matter to sharing, those in its callbacks included. */
export interface Uses {
  /** The objects that it writes to. */
  written: ts.Expression[];
  thrown: ts.Expression[];
  /** Its assignments to properties. */
  stored: Assignment[];
  calls: (ts.CallExpression | ts.NewExpression)[];
}

export function usesIn(code: ts.Node, entersFunctions: boolean): Uses {
  const uses: Uses = { written: [], thrown: [], stored: [], calls: [] };
  let depth = 0;
  const noteTarget = (target: ts.Expression): boolean => {
    const object = accessOf(target)?.object;
    if (object && object.kind !== Kind.ThisKeyword) uses.written.push(object);
    return !!object;
  };
  const visit = (node: ts.Node): void => {
    const { kind } = node;
    if (kind <= Kind.LastToken || depth > DEEPEST_LEVEL || (kind >= Kind.FirstTypeNode && kind <= Kind.LastTypeNode))
      return;
    if (kind === Kind.CallExpression || kind === Kind.NewExpression) uses.calls.push(node as ts.CallExpression);
    else if (isAssignment(node)) {
      if (noteTarget(node.left)) uses.stored.push(node);
      else if (ts.isArrayLiteralExpression(node.left)) node.left.elements.forEach(noteTarget);
    } else if (kind === Kind.PostfixUnaryExpression || kind === Kind.PrefixUnaryExpression) {
      const { operator, operand } = node as ts.PrefixUnaryExpression;
      if (operator === Kind.PlusPlusToken || operator === Kind.MinusMinusToken) noteTarget(operand);
    } else if (kind === Kind.DeleteExpression) noteTarget((node as ts.DeleteExpression).expression);
    else if (kind === Kind.ThrowStatement) {
      const { expression } = node as ts.ThrowStatement;
      if (!ts.isNewExpression(expression)) uses.thrown.push(expression);
    } else if (ts.isClassLike(node) || (!entersFunctions && isFunction(node))) return;
    depth++;
    ts.forEachChild(node, visit);
    depth--;
  };
  ts.forEachChild(code, visit);
  return uses;
}

export const usesOf = perFunction((fn) => usesIn(fn, !isModuleLevel(fn)));

/** Whether nothing can be changed by way of a use: `if (rows.length > 0)`, `names.includes(name)`, `${size.width}`. */
export function isOnlyRead(use: ts.Node): boolean {
  if (!ts.isExpression(use)) return false;
  if (assignmentTo(use)) return true;
  let node = use;
  for (let access = accessOn(node); access; access = accessOn(node)) {
    const method = methodCallOn(node)?.name;
    if (method !== undefined) return readingOnly.has(method) && !mutatorNamed(method);
    if (access.name === 'length' && !isWriteTarget(access.node)) return true;
    node = access.node;
  }
  if (isWriteTarget(node) || isArgument(node)) return false;
  const user = userOf(node);
  if (ts.isBinaryExpression(user)) return isLogical(user) ? isOnlyRead(user) : !isAssignment(user);
  if (ts.isConditionalExpression(user)) return user.condition === node || isOnlyRead(user);
  if (ts.isElementAccessExpression(user)) return true;
  return (
    ts.isIfStatement(user) || ts.isPrefixUnaryExpression(user) || ts.isTypeOfExpression(user) || ts.isTemplateSpan(user)
  );
}

/** For each parameter, whether the function does more than look at it. */
export const parametersUsedBy = perFunction((fn): boolean[] =>
  parametersOf(fn).map(
    ({ name, modifiers }) => !ts.isIdentifier(name) || !!modifiers || !referencesTo(bindingOf(name)).every(isOnlyRead),
  ),
);
