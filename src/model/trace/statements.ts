import * as ts from '../../project/typescript.js';
import { lastNameOf } from '../syntax/names.js';
import { countingLoopOf } from '../syntax/nodes.js';
import { searchIn } from './collections.js';
import { branch, equals } from './conditions.js';
import { DEEPEST_NESTING, evaluate, evaluateTest } from './expressions.js';
import type { Join } from './flow.js';
import { targetOf } from './operators.js';
import { awaitValue } from './promises.js';
import type { Tracer } from './tracer.js';
import { either, TRUE, UNDEFINED, unknown, type Value } from './values.js';
import { declare, writeVariable } from './variables.js';

const Kind = ts.SyntaxKind;

export function execute(tracer: Tracer, statement: ts.Statement | undefined): void {
  if (!statement || !tracer.flow.alive || tracer.nesting > DEEPEST_NESTING || tracer.isCutShort) return;
  tracer.steps++;
  tracer.nesting++;
  executors.get(statement.kind)?.(tracer, statement as never);
  tracer.nesting--;
}

function executeAll(tracer: Tracer, statements: readonly ts.Statement[]): void {
  for (const statement of statements) execute(tracer, statement);
}

export function returnValue(tracer: Tracer, node: ts.Node, value: Value): void {
  tracer.emit(node, { kind: 'return', value });
  tracer.flow.leave(tracer.frame.exit, value);
}

function executeThrow(tracer: Tracer, node: ts.ThrowStatement): void {
  const { flow, catcher } = tracer;
  evaluate(tracer, node.expression);
  tracer.emit(node, { kind: 'throw' });
  if (catcher) flow.leave(catcher);
  flow.alive = false;
  flow.exit = 'throw';
}

function declareAll(tracer: Tracer, { declarations, flags }: ts.VariableDeclarationList): void {
  for (const { name, initializer } of declarations) {
    if (initializer) declare(tracer, name, evaluate(tracer, initializer));
    else if (flags & ts.NodeFlags.BlockScoped) declare(tracer, name, UNDEFINED);
  }
}

/** Runs `body` with a place for `break` and `continue` to go. A loop is followed once, so both end it. */
function breakable(tracer: Tracer, label: string | undefined, isLoop: boolean, body: () => void): void {
  const join = tracer.flow.open();
  tracer.jumps.push({ label, isLoop, join });
  body();
  tracer.jumps.pop();
  tracer.flow.close(join);
}

function jump(tracer: Tracer, node: ts.BreakOrContinueStatement): void {
  const wanted = node.label?.text;
  const target = tracer.jumps.findLast(
    ({ label, isLoop }) => label === wanted && (isLoop || wanted !== undefined || ts.isBreakStatement(node)),
  );
  if (target) tracer.flow.leave(target.join);
}

/** Follows `for (let i = 0; i < list.length; i++)` over a list that outlives the trace as it would `for…of`. */
function searchByIndex(tracer: Tracer, node: ts.ForStatement): boolean {
  const loop = countingLoopOf(node);
  const length =
    loop && (ts.isIdentifier(loop.limit) || lastNameOf(loop.limit) === 'length')
      ? evaluate(tracer, loop.limit)
      : undefined;
  const list = length?.kind === 'stored' && length.place.name === 'length' ? length.place.object : undefined;
  if (list?.kind !== 'stored' || !list.place.slot) return false;
  searchIn(tracer, node, list, () => {
    writeVariable(tracer, loop!.counter, unknown(node), node);
    breakable(tracer, undefined, true, () => execute(tracer, node.statement));
  });
  return true;
}

function executeLoop(tracer: Tracer, node: ts.ForStatement | ts.WhileStatement | ts.DoStatement): void {
  const start = ts.isForStatement(node) ? node.initializer : undefined;
  if (start && ts.isVariableDeclarationList(start)) declareAll(tracer, start);
  else if (start) evaluate(tracer, start);
  if (ts.isForStatement(node) && searchByIndex(tracer, node)) return;
  const condition = ts.isForStatement(node) ? node.condition : node.expression;
  const enters = condition && !ts.isDoStatement(node) ? evaluateTest(tracer, condition) : TRUE;
  branch(tracer, enters, () => {
    breakable(tracer, undefined, true, () => execute(tracer, node.statement));
    if (ts.isForStatement(node) && node.incrementor) evaluate(tracer, node.incrementor);
    // Nothing is known of later rounds, but that their condition is tested again.
    if (condition) evaluateTest(tracer, condition);
  });
}

function executeEach(tracer: Tracer, node: ts.ForInOrOfStatement): void {
  const source = evaluate(tracer, node.expression);
  if (ts.isForOfStatement(node) && node.awaitModifier) awaitValue(tracer, node, source);
  const visit = (item: Value): void => {
    const { initializer } = node;
    if (!ts.isVariableDeclarationList(initializer)) targetOf(tracer, initializer, node).set(item);
    else for (const { name } of initializer.declarations) declare(tracer, name, item);
    breakable(tracer, undefined, true, () => execute(tracer, node.statement));
  };
  if (ts.isForOfStatement(node)) searchIn(tracer, node, source, visit);
  else branch(tracer, unknown(node, [source], 'has items'), () => visit(unknown(node, [source])));
}

function executeSwitch(tracer: Tracer, node: ts.SwitchStatement): void {
  const { flow } = tracer;
  const subject = evaluate(tracer, node.expression);
  const { clauses } = node.caseBlock;
  const runFrom = (start: number, end: Join): void => {
    for (let index = start; index >= 0 && index < clauses.length && flow.alive; index++) {
      executeAll(tracer, clauses[index]!.statements);
    }
    flow.leave(end);
  };
  breakable(tracer, undefined, false, () => {
    const end = tracer.jumps.at(-1)!.join;
    let matches: Value[] = [];
    clauses.forEach((clause, index) => {
      if (!flow.alive || tracer.isCutShort) return;
      if (ts.isCaseClause(clause)) matches.push(equals(tracer, clause, subject, evaluate(tracer, clause.expression)));
      if (!matches.length || (!clause.statements.length && index < clauses.length - 1)) return;
      branch(tracer, matches.includes(TRUE) ? TRUE : either(matches), () => runFrom(index, end));
      matches = [];
    });
    runFrom(clauses.findIndex(ts.isDefaultClause), end);
  });
}

function executeTry(tracer: Tracer, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): void {
  const { flow, catcher, recovering } = tracer;
  const end = flow.open();
  const thrown = flow.open();
  if (catchClause) {
    flow.arrive(thrown);
    tracer.catcher = thrown;
  }
  execute(tracer, tryBlock);
  tracer.catcher = catcher;
  tracer.recovering = true;
  if (catchClause) {
    const { pause } = flow;
    const exit = flow.alive ? undefined : flow.exit;
    flow.leave(end);
    flow.close(thrown);
    flow.pause = pause;
    flow.guards = end.guards;
    flow.addGuard({ value: unknown(catchClause, [], 'threw'), holds: true, exit });
    if (catchClause.variableDeclaration) declare(tracer, catchClause.variableDeclaration.name, unknown(catchClause));
    execute(tracer, catchClause.block);
    flow.close(end);
  }
  const { alive, exit } = flow;
  flow.alive = true;
  execute(tracer, finallyBlock);
  if (!alive) Object.assign(flow, { alive, exit });
  tracer.recovering = recovering;
}

function executeIf(tracer: Tracer, node: ts.IfStatement): void {
  const { thenStatement, elseStatement } = node;
  branch(
    tracer,
    evaluateTest(tracer, node.expression),
    () => execute(tracer, thenStatement),
    elseStatement && (() => execute(tracer, elseStatement)),
  );
}

const executors = new Map<ts.SyntaxKind, (tracer: Tracer, node: never) => unknown>([
  [Kind.ExpressionStatement, (tracer, node: ts.ExpressionStatement) => evaluate(tracer, node.expression)],
  [Kind.VariableStatement, (tracer, node: ts.VariableStatement) => declareAll(tracer, node.declarationList)],
  [Kind.Block, (tracer, node: ts.Block) => executeAll(tracer, node.statements)],
  [Kind.IfStatement, executeIf],
  [
    Kind.ReturnStatement,
    (tracer, node: ts.ReturnStatement) =>
      returnValue(tracer, node, node.expression ? evaluate(tracer, node.expression) : UNDEFINED),
  ],
  [Kind.ThrowStatement, executeThrow],
  [Kind.ForStatement, executeLoop],
  [Kind.WhileStatement, executeLoop],
  [Kind.DoStatement, executeLoop],
  [Kind.ForOfStatement, executeEach],
  [Kind.ForInStatement, executeEach],
  [Kind.SwitchStatement, executeSwitch],
  [Kind.TryStatement, executeTry],
  [Kind.BreakStatement, jump],
  [Kind.ContinueStatement, jump],
  [
    Kind.LabeledStatement,
    (tracer, node: ts.LabeledStatement) =>
      breakable(tracer, node.label.text, false, () => execute(tracer, node.statement)),
  ],
]);
