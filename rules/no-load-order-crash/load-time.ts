import { lastNameOf } from '../../src/model/syntax/names.js';
import {
  type FunctionNode,
  immediateCallOf,
  isArgument,
  isCallee,
  isFunction,
  isStatic,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bindingOf, referencesTo } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';

/** The methods of arrays that call a function for each item before they return. */
export const ITERATING = new Set(['forEach', 'map', 'flatMap', 'filter', 'reduce', 'some', 'every', 'find']);

const DEEPEST_CALL = 3;

export interface Moment {
  /** The position of the top-level code that runs it. */
  position: number;
  isCertain: boolean;
}

/** When a file's own top-level code first comes to a node. Nothing for code that waits to be called from elsewhere. */
export function momentOf(node: ts.Node, depth = 0): Moment | undefined {
  let isCertain = true;
  for (let inner = node, outer = node.parent; !ts.isSourceFile(outer); inner = outer, outer = outer.parent) {
    if (ts.isPropertyDeclaration(outer) && !isStatic(outer)) return undefined;
    if (isFunction(outer)) {
      const call = depth < DEEPEST_CALL ? firstCallOf(outer, depth) : undefined;
      return call && { position: call.position, isCertain: isCertain && call.isCertain };
    }
    isCertain &&= !maySkip(outer, inner);
  }
  return { position: node.pos, isCertain };
}

function firstCallOf(fn: FunctionNode, depth: number): Moment | undefined {
  if (immediateCallOf(fn)) return momentOf(fn, depth);
  if (ts.isFunctionExpression(fn) || ts.isArrowFunction(fn)) {
    const callee = isArgument(fn) && lastNameOf((userOf(fn) as ts.CallExpression).expression);
    const moment = callee && ITERATING.has(callee) && momentOf(fn, depth);
    if (moment) return { ...moment, isCertain: false };
  }
  const { name } = (ts.isFunctionDeclaration(fn) ? fn : userOf(fn)) as ts.NamedDeclaration;
  const isNamed = name && ts.isIdentifier(name) && (name.parent === fn || ts.isVariableDeclaration(name.parent));
  const calls = isNamed ? referencesTo(bindingOf(name)).filter(isCallee) : [];
  return calls.flatMap((call) => momentOf(call, depth + 1) ?? []).sort((a, b) => a.position - b.position)[0];
}

function maySkip(outer: ts.Node, inner: ts.Node): boolean {
  if (ts.isIfStatement(outer)) return inner !== outer.expression;
  if (ts.isConditionalExpression(outer)) return inner !== outer.condition;
  if (ts.isBinaryExpression(outer))
    return inner === outer.right && /^(?:&&|\|\||\?\?)/.test(ts.tokenToString(outer.operatorToken.kind)!);
  return ts.isCatchClause(outer) || ts.isCaseBlock(outer) || ts.isIterationStatement(outer, false);
}
