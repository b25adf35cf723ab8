import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { sourceOfStore } from '../../src/model/slots/contents.js';
import { contains, descendants, isAssignment, isAsync, isFunction, unwrap } from '../../src/model/syntax/nodes.js';
import { bindingOf, referencesTo } from '../../src/model/syntax/scope.js';
import { wayTo } from '../../src/model/trace/events.js';
import { settled } from '../../src/model/trace/promises.js';
import { alternatives, isCached, isNothing, mayBe, type Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';

import { isTypeScript } from '../../src/rule-kit/text-edits.js';

const Kind = ts.SyntaxKind;

/** The statements of a get-or-create that only a miss runs, where they can be moved into a function of their own. */
export type MissRegion = { statements: readonly ts.Statement[] } & (
  | { form: 'branch'; branch: ts.IfStatement; /** The local that it gives the new value. */ local?: string }
  // All that follows an early return, or all but a last `return` that is the same as the early one.
  | { form: 'rest' }
  | { form: 'middle' }
  | { form: 'operator'; assignment: ts.BinaryExpression }
);

const ownNodesOf = (statements: readonly ts.Statement[]): ts.Node[] =>
  statements.flatMap((statement) => [statement, ...descendants(statement, isFunction)]);

/** `var`, `yield` and a function declaration, which mean something else inside an arrow function. */
function isTiedToFunction(node: ts.Node): boolean {
  if (ts.isVariableDeclarationList(node)) return !(node.flags & ts.NodeFlags.BlockScoped);
  return node.kind === Kind.YieldExpression || ts.isFunctionDeclaration(node);
}

/** The variables of the routine, declared before the statements, that these assign to. */
function localsSetIn(statements: readonly ts.Statement[], { routine }: GetOrCreate): Set<string> {
  const targets = ownNodesOf(statements)
    .filter(isAssignment)
    .flatMap(({ left }) =>
      ts.isIdentifier(left)
        ? [left]
        : ts.isObjectLiteralExpression(left) || ts.isArrayLiteralExpression(left)
          ? [...descendants(left)].filter(ts.isIdentifier)
          : [],
    );
  const isOuterLocal = (name: ts.Identifier): boolean => {
    const { owner, declaration } = bindingOf(name);
    return owner === routine.fn && !statements.some((statement) => contains(statement, declaration!));
  };
  return new Set(targets.filter(isOuterLocal).map(({ text }) => text));
}

function asBranch(branch: ts.IfStatement, cache: GetOrCreate): MissRegion | undefined {
  const { thenStatement } = branch;
  const statements = ts.isBlock(thenStatement) ? thenStatement.statements : [thenStatement];
  const leaves = (node: ts.Node): boolean =>
    [Kind.ReturnStatement, Kind.BreakStatement, Kind.ContinueStatement].includes(node.kind);
  if (ownNodesOf(statements).some(leaves)) return undefined;
  const [local, ...others] = localsSetIn(statements, cache);
  const isStored =
    local === undefined ||
    sourceOfStore(cache.store)?.getText() === local ||
    cache.store.node.parent.getText().startsWith(`${local} = `);
  return isStored && !others.length ? { form: 'branch', statements, branch, local } : undefined;
}

/** Whether every caller gets the same: the kept value, or nothing. Otherwise each must still run the rest for itself. */
function givesOnlyValue(exit: ts.Node, { hit, miss, store }: GetOrCreate): boolean {
  const isOnly = (result: Value, fits: (value: Value) => boolean): boolean =>
    alternatives(settled(result)).every((value) => isNothing(value) || fits(value));
  const isNew = (value: Value): boolean => mayBe(store.value, value);
  const isSlot = (value: Value): boolean => value.kind === 'stored' && value.place.slot === store.place.slot;
  const early = hit.returns.filter(({ node }) => contains(exit, node));
  return (
    early.length > 0 &&
    early.every(({ value }) => isOnly(value, (each) => isCached(each) || isSlot(each))) &&
    isOnly(miss.result, isNew)
  );
}

function asRest(exit: ts.IfStatement, cache: GetOrCreate): MissRegion | undefined {
  const { body } = cache.routine.fn;
  if (!ts.isBlock(body) || exit.parent !== body || exit.elseStatement) return undefined;
  const rest = body.statements.filter(({ pos }) => pos >= exit.end);
  const [early] = ts.isBlock(exit.thenStatement) ? exit.thenStatement.statements : [exit.thenStatement];
  const statements = rest.slice(0, -1);
  const endsAlike = !!early && ts.isReturnStatement(early) && early.getText() === rest.at(-1)!.getText();
  const returned = endsAlike && early.expression;
  // A local is not set for a caller that only waits, and TypeScript forgets which member of a union the slot holds.
  const isLocal = (node: ts.Node): boolean =>
    ts.isIdentifier(node) &&
    (node.parent as ts.NamedDeclaration).name !== node &&
    bindingOf(node).owner === cache.routine.fn &&
    !ts.isParameter(bindingOf(node).declaration!);
  const needsNarrowing = isTypeScript(exit) && cache.store.value.kind === 'fresh';
  const isMiddle =
    returned &&
    !needsNarrowing &&
    !ownNodesOf([early]).some(isLocal) &&
    !ownNodesOf(statements).some(ts.isReturnStatement);
  if (isMiddle && isAsync(cache.routine.fn) && !localsSetIn(statements, cache).size)
    return { form: 'middle', statements };
  return givesOnlyValue(exit, cache) ? { form: 'rest', statements: rest } : undefined;
}

function regionOf(cache: GetOrCreate): MissRegion | undefined {
  const { routine, store, test } = cache;
  const [tested, stored] = [test, store].map((event) => wayTo(event).find((step) => contains(routine.fn, step)));
  if (!tested || !stored) return undefined;
  if (isAssignment(stored) && stored.operatorToken.kind !== Kind.EqualsToken) {
    const statement = ts.findAncestor(stored, ts.isStatement) as
      ts.ReturnStatement | ts.ExpressionStatement | undefined;
    const isWhole =
      statement &&
      (ts.isReturnStatement(statement) || ts.isExpressionStatement(statement)) &&
      unwrap(statement.expression!) === stored;
    return isWhole && ts.isBlock(statement.parent)
      ? { form: 'operator', statements: [statement], assignment: stored }
      : undefined;
  }
  const branch = ts.findAncestor(tested, (outer) => (isFunction(outer) ? 'quit' : ts.isIfStatement(outer))) as
    ts.IfStatement | undefined;
  if (!branch || !contains(branch.expression, tested)) return undefined;
  if (contains(branch.thenStatement, stored)) return asBranch(branch, cache);
  return stored.pos >= branch.end ? asRest(branch, cache) : undefined;
}

/** Whether the statements declare a variable that code outside them uses, such as a hoisted function. */
function declaresForOthers(statements: readonly ts.Statement[]): boolean {
  const isOutside = (use: ts.Node): boolean => !statements.some((statement) => contains(statement, use));
  return ownNodesOf(statements).some(
    (node) =>
      ts.isIdentifier(node) &&
      bindingOf(node).declaration?.name === node &&
      referencesTo(bindingOf(node)).some(isOutside),
  );
}

export function missRegionOf(cache: GetOrCreate): MissRegion | undefined {
  const region = regionOf(cache);
  const holdsPause = region?.statements.some((statement) =>
    wayTo({ ...cache.store, node: cache.store.pause!.node }).some((step) => contains(statement, step)),
  );
  if (!region || !holdsPause || declaresForOthers(region.statements)) return undefined;
  return ownNodesOf(region.statements).some(isTiedToFunction) ? undefined : region;
}
