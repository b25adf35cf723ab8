import * as ts from '../../project/typescript.js';
import { nameDoes } from '../platform/calls.js';
import { accessOf } from '../syntax/names.js';
import {
  contains,
  descendants,
  enclosingFunction,
  isAssignment,
  isFunction,
  isNullish,
  unwrap,
} from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { bindingOf, valuesGivenTo } from '../syntax/scope.js';

// Whether two expressions of one function name the same variable, property or entry, going by their spelling.

const Kind = ts.SyntaxKind;

/** One spelling for `table[key]`, `table.get(key)`, `table.has(key)` and `key in table`. */
export function placeOf(expression: ts.Expression, depth = 0): string | undefined {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return node.text;
  if (node.kind === Kind.ThisKeyword) return 'this';
  if (depth > 8) return undefined;
  if (ts.isBinaryExpression(node)) {
    return node.operatorToken.kind === Kind.InKeyword ? entryOf(node.right, node.left, depth) : undefined;
  }
  if (ts.isCallExpression(node)) {
    const callee = accessOf(node.expression);
    const [first, second] = node.arguments;
    if (!callee || !first) return undefined;
    if (second) return callee.name === 'hasOwn' || callee.name === 'call' ? entryOf(first, second, depth) : undefined;
    const looksUp = nameDoes(callee.name, 'looksUp') || ['has', 'hasOwnProperty'].includes(callee.name!);
    return looksUp ? entryOf(callee.object, first, depth) : undefined;
  }
  if (ts.isElementAccessExpression(node)) return entryOf(node.expression, node.argumentExpression, depth);
  const owner = ts.isPropertyAccessExpression(node) ? placeOf(node.expression, depth + 1) : undefined;
  return owner && `${owner}.${(node as ts.PropertyAccessExpression).name.text}`;
}

export function entryOf(table: ts.Expression, key: ts.Expression, depth = 0): string | undefined {
  const owner = placeOf(table, depth + 1);
  return owner && (ts.isStringLiteralLike(key) ? `${owner}.${key.text}` : `${owner}[${key.getText()}]`);
}

export function isLogical(node: ts.Node): node is ts.BinaryExpression & {
  operatorToken: ts.Token<
    ts.SyntaxKind.BarBarToken | ts.SyntaxKind.QuestionQuestionToken | ts.SyntaxKind.AmpersandAmpersandToken
  >;
} {
  const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
  return (
    operator === Kind.BarBarToken ||
    operator === Kind.QuestionQuestionToken ||
    operator === Kind.AmpersandAmpersandToken
  );
}

export function isFillingOperator({ kind }: ts.Node): boolean {
  return kind === Kind.QuestionQuestionEqualsToken || kind === Kind.BarBarEqualsToken;
}

/** Whether a condition asks if a place holds anything: `!cache[key]`, or `hit` after `const hit = cache.get(key)`. */
function asksAbout(condition: ts.Expression, place: string, depth = 0): boolean {
  const node = unwrap(condition);
  if (placeOf(node) === place) return true;
  const asks = (inner: ts.Expression): boolean => depth < 6 && asksAbout(inner, place, depth + 1);
  if (ts.isPrefixUnaryExpression(node)) return asks(node.operand);
  if (ts.isTypeOfExpression(node) || ts.isAwaitExpression(node)) return asks(node.expression);
  if (ts.isIdentifier(node)) return !!bindingOf(node).owner && valuesGivenTo(bindingOf(node)).slice(0, 3).some(asks);
  if (!ts.isBinaryExpression(node)) return false;
  if (isLogical(node)) return asks(node.left) || asks(node.right);
  if (isAssignment(node)) return asks(node.right);
  return (isNullish(node.right) || ts.isTypeOfExpression(node.left)) && asks(node.left);
}

/** `if (key in flags) flags[key] = value` changes an entry that is there. */
function isShownFullBy(test: ts.Expression, place: string, node: ts.Node): boolean {
  return ts.isIfStatement(test.parent) && contains(test.parent.thenStatement, node) && placeOf(unwrap(test)) === place;
}

/** Only the last few tests before a write are looked at, so that a long function costs no more for each. */
const MOST_TESTS = 12;

/** Whether the function tests a place for a value before it comes to a node. */
export function isTestedBefore(place: string, node: ts.Node): boolean {
  let fn = enclosingFunction(node);
  // The store may be in a callback: `load(key).then((value) => cache.set(key, value))`.
  for (let level = 0; fn && level < 2; level++, fn = enclosingFunction(fn)) {
    const { conditions } = bodyOf(fn);
    let [low, high] = [0, conditions.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (conditions[middle]!.pos < node.end) low = middle + 1;
      else high = middle;
    }
    const tests = conditions.slice(Math.max(0, low - MOST_TESTS), low);
    if (tests.some((test) => asksAbout(test, place) && !isShownFullBy(test, place, node))) return true;
  }
  return false;
}

const LONGEST_OPERAND = 400;

/** Whether an expression reads a place: the right side of `counts[key] = (counts[key] ?? 0) + 1`. */
export function reads(expression: ts.Expression, place: string): boolean {
  if (expression.end - expression.pos > LONGEST_OPERAND) return false;
  const isRead = (node: ts.Node): boolean => ts.isExpression(node) && placeOf(node) === place;
  return isRead(expression) || [...descendants(expression, isFunction)].some(isRead);
}

/** The `a` of `a.b[c].d`, and of `a.get(b).c`. */
export function rootOf(expression: ts.Expression): ts.Expression {
  let node = unwrap(expression);
  for (;;) {
    const access = accessOf(ts.isCallExpression(node) ? node.expression : node);
    if (!access) return node;
    node = access.object;
  }
}
