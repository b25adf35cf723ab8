import * as ts from '../../project/typescript.js';
import { functionsCalledBy } from '../classes/routines.js';
import { callsGlobalThat, onlyValueOf } from '../modules/aliases.js';
import { namesThat } from '../platform/calls.js';
import { accessOf, collectionNameOf, lastNameOf, nameOf } from '../syntax/names.js';
import { type FunctionNode, isAccess, isAssignment, isNullish, isSmall, isThis, unwrap } from '../syntax/nodes.js';
import { addTo, bodyOf, functionsIn, perFunction } from '../syntax/outline.js';
import { perFile } from '../syntax/per-file.js';
import { bindingOf, valuesGivenTo } from '../syntax/scope.js';
import type { StoreSite } from './store-sites.js';

// The last names of the slots whose emptiness a function may test, going by its spelling.

const Kind = ts.SyntaxKind;

const askingMethods = namesThat(
  'looksUp',
  'testsEntry',
  'insertsIfMissing',
  'searches',
  'givesContent',
  'testsOwnProperty',
);

const DEEPEST_TEST = 10;

const choosing = new Set([Kind.AmpersandAmpersandToken, Kind.BarBarToken, Kind.QuestionQuestionToken, Kind.CommaToken]);

const ordering = new Set([
  Kind.LessThanToken,
  Kind.LessThanEqualsToken,
  Kind.GreaterThanToken,
  Kind.GreaterThanEqualsToken,
]);

/** Among the tested names, this stands for a deadline, which may guard any slot. */
const DEADLINE = ' deadline';

function mayAskClock(side: ts.Expression, depth = 0): boolean {
  const node = unwrap(side);
  if (depth > 3) return false;
  if (ts.isBinaryExpression(node)) return mayAskClock(node.left, depth + 1) || mayAskClock(node.right, depth + 1);
  if (ts.isNewExpression(node)) return lastNameOf(node.expression) === 'Date';
  if (ts.isCallExpression(node))
    return callsGlobalThat(node, 'readsClock') || mayAskClock(accessOf(node.expression)?.object ?? node, depth + 1);
  const value = ts.isIdentifier(node) && bindingOf(node).owner ? onlyValueOf(bindingOf(node)) : undefined;
  return !!value && mayAskClock(value, depth + 1);
}

function isEmptiness(side: ts.Expression): boolean {
  const node = unwrap(side);
  const isBoolean = node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword;
  return isBoolean || isNullish(node) || ts.isStringLiteralLike(node);
}

/** Adds the names of the slots whose emptiness an expression may tell. */
const gettersIn = perFile((file) => {
  const getters = new Map<string | undefined, FunctionNode[]>();
  for (const fn of functionsIn(file)) if (ts.isGetAccessor(fn) && isSmall(fn)) addTo(getters, nameOf(fn), fn);
  return getters;
});

const gettersNamed = (at: ts.Node, name: string | undefined): FunctionNode[] =>
  gettersIn(at.getSourceFile()).get(name) ?? [];

function addTested(expression: ts.Expression, names: Set<string | undefined>, seen: Set<object>, depth: number): void {
  const node = unwrap(expression);
  const add = (inner: ts.Expression, cost = 1): void => addTested(inner, names, seen, depth + cost);
  if (depth > DEEPEST_TEST) return;
  if (ts.isIdentifier(node)) {
    names.add(node.text);
    const binding = bindingOf(node);
    if (!binding.owner || seen.has(binding)) return;
    seen.add(binding);
    const loop = binding.declaration?.parent.parent;
    if (loop && ts.isForOfStatement(loop)) add(loop.expression);
    const { declaration } = binding;
    if (declaration && ts.isBindingElement(declaration)) names.add(declaration.propertyName?.getText());
    for (const value of valuesGivenTo(binding).slice(0, 4)) add(value);
  } else if (isAccess(node)) {
    const name = lastNameOf(node);
    names.add(name === 'length' ? collectionNameOf(node.expression) : (name ?? collectionNameOf(node)));
    for (const getter of isThis(node.expression) ? gettersNamed(node, name) : []) {
      if (seen.has(getter)) continue;
      seen.add(getter);
      for (const result of bodyOf(getter).results) add(result, 4);
    }
    if (node.questionDotToken) add(node.expression);
    else if (!depth) names.add(lastNameOf(node.expression));
  } else if (ts.isPrefixUnaryExpression(node)) add(node.operand, 0);
  else if (ts.isTypeOfExpression(node) || ts.isAwaitExpression(node)) add(node.expression);
  else if (ts.isConditionalExpression(node))
    [node.condition, node.whenTrue, node.whenFalse].forEach((part) => add(part));
  else if (ts.isBinaryExpression(node)) {
    const { left, right, operatorToken } = node;
    if (operatorToken.kind === Kind.InKeyword) names.add(collectionNameOf(right)).add((left as ts.StringLiteral).text);
    else if (operatorToken.kind === Kind.InstanceOfKeyword || isEmptiness(right)) add(left);
    else if (isEmptiness(left)) add(right);
    else if (ordering.has(operatorToken.kind) && [left, right].some((side) => mayAskClock(side))) names.add(DEADLINE);
    else if (isAssignment(node as ts.Node) || choosing.has(operatorToken.kind))
      [left, right].forEach((side) => add(side));
  } else if (ts.isCallExpression(node)) {
    const access = accessOf(node.expression);
    const [first, second] = node.arguments;
    if (access?.name === 'deref' || access?.node.questionDotToken) add(access.object);
    if (first && access && /^(Promise|Object)$/.test(lastNameOf(access.object) ?? '')) add(first);
    if (access && askingMethods.has(access.name)) {
      names.add(collectionNameOf(access.object));
    }
    const name = lastNameOf(node.expression);
    if (first && (name === 'hasOwn' || name === 'hasOwnProperty' || name === 'call' || (name === 'has' && second))) {
      names.add(collectionNameOf(first)).add(((second ?? first) as ts.StringLiteral).text);
    }
    for (const helper of functionsCalledBy(node)) {
      if (seen.has(helper) || !isSmall(helper)) continue;
      seen.add(helper);
      if (first) names.add(lastNameOf(first));
      for (const result of bodyOf(helper).results) add(result, 4);
    }
  }
}

/** The names that a function tests, each with the position of its first test. */
export const namesTestedBy = perFunction((fn) => {
  const positions = new Map<string | undefined, number>();
  const names = new Set<string | undefined>();
  const seen = new Set<object>();
  for (const condition of bodyOf(fn).conditions) {
    addTested(condition, names, seen, 0);
    for (const name of names) positions.set(name, Math.min(condition.pos, positions.get(name) ?? Infinity));
    names.clear();
  }
  return positions;
});

export type Site = Pick<StoreSite, 'name' | 'node'>;

export function isTestedBefore(fn: FunctionNode, { name, node }: Site): boolean {
  const positions = namesTestedBy(fn);
  return Math.min(positions.get(name) ?? Infinity, positions.get(DEADLINE) ?? Infinity) < node.end;
}

/** The names that the results of a function are read from: `slot` for `return slot.connect()`. */
export const namesReturnedBy = perFunction((fn) => {
  const names = new Set<string | undefined>();
  const seen = new Set<object>();
  for (const result of bodyOf(fn).results) {
    let node: ts.Expression | undefined = unwrap(result);
    for (let depth = 0; node && depth < DEEPEST_TEST; depth++) {
      addTested(node, names, seen, 0);
      if (ts.isBinaryExpression(node)) node = unwrap(node.left);
      else node = accessOf(ts.isCallExpression(node) ? node.expression : node)?.object;
    }
  }
  return names;
});
