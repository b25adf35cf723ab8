import { globalNameOf, importSourceOf } from '../../src/model/modules/aliases.js';
import { isMemberOfArray, isMemberOfPrimitive } from '../../src/model/platform/globals.js';
import { mentionsOf } from '../../src/model/slots/mentions.js';
import { accessOf, lastNameOf, shown } from '../../src/model/syntax/names.js';
import { contains, descendants, isFunction, unwrap } from '../../src/model/syntax/nodes.js';
import { bindingOf, writesTo } from '../../src/model/syntax/scope.js';
import { type Event, wayTo } from '../../src/model/trace/events.js';
import { namedPlaceOf } from '../../src/model/trace/place-declarations.js';
import type { Place } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import type { Report } from '../../src/rule-kit/contract.js';
import { codeBehind, nodesReachedFrom } from '../../src/rule-kit/reach.js';
import { moveAfter } from '../../src/rule-kit/text-edits.js';
import type { StoredInstance } from './stored-instances.js';

/** `onCreate(node)` or `plugin.install()`: a call that may run the project's own code, though none is in sight. */
function callsUnseenCode(node: ts.Node): boolean {
  if (!ts.isCallExpression(node) || node.expression.kind === ts.SyntaxKind.SuperKeyword) return false;
  const callee = unwrap(node.expression);
  const name = accessOf(callee)?.name;
  const isBuiltIn = !!name && (isMemberOfPrimitive(name) || isMemberOfArray(name) || name in Map.prototype);
  const isOutside = !!globalNameOf(callee) || importSourceOf(callee)?.startsWith('.') === false;
  return !isBuiltIn && !isOutside && !isFunction(callee) && !codeBehind(callee).length;
}

/** Whether some statements may look for the instance in its cache, as a walk over a graph with cycles does. */
function mayLookUp(place: Place, statements: readonly ts.Statement[]): boolean {
  const mentions = new Set<ts.Node>(mentionsOf(place));
  const name = place.variable?.name ?? shown(place.name!);
  const isElsewhere = (node: ts.Node): boolean =>
    node.getSourceFile() !== place.node.getSourceFile() && lastNameOf(node as ts.Expression) === name;
  const reached = nodesReachedFrom(statements);
  return !reached || reached.some((node) => mentions.has(node) || isElsewhere(node) || callsUnseenCode(node));
}

const leavesOrWaits = (node: ts.Node): boolean =>
  ts.isReturnStatement(node) ||
  ts.isBreakOrContinueStatement(node) ||
  ts.isAwaitExpression(node) ||
  ts.isYieldExpression(node);

/**
 * Right where the statements that the store moves past can't tell: they don't return or wait, assign no variable that it
 * uses, and run nothing that looks in the cache.
 */
export function moveBelow(store: ts.Node, last: Event, { store: { place } }: StoredInstance): Report['suggestions'] {
  const statement = store.parent;
  const block = statement.parent;
  if (!ts.isExpressionStatement(statement) || !ts.isBlock(block)) return undefined;
  const check = block.statements.find((each) => wayTo(last).some((step) => contains(each, step)));
  const named = namedPlaceOf(place);
  const passed = check ? block.statements.filter(({ pos, end }) => pos >= statement.end && end <= check.end) : [];
  if (!check || !named || !passed.length) return undefined;
  const isPassed = (node: ts.Node): boolean => passed.some((each) => contains(each, node));
  const changesOperand = [...descendants(store)].some(
    (node) => ts.isIdentifier(node) && writesTo(bindingOf(node)).some(isPassed),
  );
  // In `node = cache[id] = new Node()`, or with the `new` in the store, the statement does more than to store.
  const onlyStores = ![...descendants(store)].some((node) => ts.isNewExpression(node) || ts.isBinaryExpression(node));
  const isLeft = passed.some((each) => [each, ...descendants(each, isFunction)].some(leavesOrWaits));
  if (!onlyStores || changesOperand || isLeft || mayLookUp(named, passed)) return undefined;
  return [{ description: 'Store the instance after the checks', edits: moveAfter(statement, check) }];
}
