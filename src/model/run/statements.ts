import * as ts from '../../project/typescript.js';
import { lastNameOf } from '../syntax/names.js';
import { countingLoopOf } from '../syntax/nodes.js';
import { searchIn } from './collections.js';
import { branch, equals } from './conditions.js';
import { DEEPEST_NESTING, evaluate, evaluateTest } from './expressions.js';
import type { Join } from './flow.js';
import { targetOf } from './operators.js';
import { awaitValue } from './promises.js';
import type { Run } from './run.js';
import { either, TRUE, UNDEFINED, unknown, type Value } from './values.js';
import { declare, writeVariable } from './variables.js';

const Kind = ts.SyntaxKind;

export function execute(run: Run, statement: ts.Statement | undefined): void {
  if (!statement || !run.flow.alive || run.nesting > DEEPEST_NESTING || run.isCutShort) return;
  run.steps++;
  run.nesting++;
  executors.get(statement.kind)?.(run, statement as never);
  run.nesting--;
}

function executeAll(run: Run, statements: readonly ts.Statement[]): void {
  for (const statement of statements) execute(run, statement);
}

export function returnValue(run: Run, node: ts.Node, value: Value): void {
  run.emit(node, { kind: 'return', value });
  run.flow.leave(run.frame.exit, value);
}

function executeThrow(run: Run, node: ts.ThrowStatement): void {
  const { flow, catcher } = run;
  evaluate(run, node.expression);
  run.emit(node, { kind: 'throw' });
  if (catcher) flow.leave(catcher);
  flow.alive = false;
  flow.exit = 'throw';
}

function declareAll(run: Run, { declarations, flags }: ts.VariableDeclarationList): void {
  for (const { name, initializer } of declarations) {
    if (initializer) declare(run, name, evaluate(run, initializer));
    else if (flags & ts.NodeFlags.BlockScoped) declare(run, name, UNDEFINED);
  }
}

/** Runs `body` with a place for `break` and `continue` to go. A loop is followed once, so both end it. */
function breakable(run: Run, label: string | undefined, isLoop: boolean, body: () => void): void {
  const join = run.flow.open();
  run.jumps.push({ label, isLoop, join });
  body();
  run.jumps.pop();
  run.flow.close(join);
}

function jump(run: Run, node: ts.BreakOrContinueStatement): void {
  const wanted = node.label?.text;
  const target = run.jumps.findLast(
    ({ label, isLoop }) => label === wanted && (isLoop || wanted !== undefined || ts.isBreakStatement(node)),
  );
  if (target) run.flow.leave(target.join);
}

/** Follows `for (let i = 0; i < list.length; i++)` over a list that outlives the run as it would `for…of`. */
function searchByIndex(run: Run, node: ts.ForStatement): boolean {
  const loop = countingLoopOf(node);
  const length =
    loop && (ts.isIdentifier(loop.limit) || lastNameOf(loop.limit) === 'length')
      ? evaluate(run, loop.limit)
      : undefined;
  const list = length?.kind === 'stored' && length.place.name === 'length' ? length.place.object : undefined;
  if (list?.kind !== 'stored' || !list.place.slot) return false;
  searchIn(run, node, list, () => {
    writeVariable(run, loop!.counter, unknown(node), node);
    breakable(run, undefined, true, () => execute(run, node.statement));
  });
  return true;
}

function executeLoop(run: Run, node: ts.ForStatement | ts.WhileStatement | ts.DoStatement): void {
  const start = ts.isForStatement(node) ? node.initializer : undefined;
  if (start && ts.isVariableDeclarationList(start)) declareAll(run, start);
  else if (start) evaluate(run, start);
  if (ts.isForStatement(node) && searchByIndex(run, node)) return;
  const condition = ts.isForStatement(node) ? node.condition : node.expression;
  const enters = condition && !ts.isDoStatement(node) ? evaluateTest(run, condition) : TRUE;
  branch(run, enters, () => {
    breakable(run, undefined, true, () => execute(run, node.statement));
    if (ts.isForStatement(node) && node.incrementor) evaluate(run, node.incrementor);
    // Nothing is known of later rounds, but that their condition is tested again.
    if (condition) evaluateTest(run, condition);
  });
}

function executeEach(run: Run, node: ts.ForInOrOfStatement): void {
  const source = evaluate(run, node.expression);
  if (ts.isForOfStatement(node) && node.awaitModifier) awaitValue(run, node, source);
  const visit = (item: Value): void => {
    const { initializer } = node;
    if (!ts.isVariableDeclarationList(initializer)) targetOf(run, initializer, node).set(item);
    else for (const { name } of initializer.declarations) declare(run, name, item);
    breakable(run, undefined, true, () => execute(run, node.statement));
  };
  if (ts.isForOfStatement(node)) searchIn(run, node, source, visit);
  else branch(run, unknown(node, [source], 'has items'), () => visit(unknown(node, [source])));
}

function executeSwitch(run: Run, node: ts.SwitchStatement): void {
  const { flow } = run;
  const subject = evaluate(run, node.expression);
  const { clauses } = node.caseBlock;
  const runFrom = (start: number, end: Join): void => {
    for (let index = start; index >= 0 && index < clauses.length && flow.alive; index++) {
      executeAll(run, clauses[index]!.statements);
    }
    flow.leave(end);
  };
  breakable(run, undefined, false, () => {
    const end = run.jumps.at(-1)!.join;
    let matches: Value[] = [];
    clauses.forEach((clause, index) => {
      if (!flow.alive || run.isCutShort) return;
      if (ts.isCaseClause(clause)) matches.push(equals(run, clause, subject, evaluate(run, clause.expression)));
      if (!matches.length || (!clause.statements.length && index < clauses.length - 1)) return;
      branch(run, matches.includes(TRUE) ? TRUE : either(matches), () => runFrom(index, end));
      matches = [];
    });
    runFrom(clauses.findIndex(ts.isDefaultClause), end);
  });
}

function executeTry(run: Run, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): void {
  const { flow, catcher, recovering } = run;
  const end = flow.open();
  const thrown = flow.open();
  if (catchClause) {
    flow.arrive(thrown);
    run.catcher = thrown;
  }
  execute(run, tryBlock);
  run.catcher = catcher;
  run.recovering = true;
  if (catchClause) {
    const { pause } = flow;
    const exit = flow.alive ? undefined : flow.exit;
    flow.leave(end);
    flow.close(thrown);
    flow.pause = pause;
    flow.guards = end.guards;
    flow.addGuard({ value: unknown(catchClause, [], 'threw'), holds: true, exit });
    if (catchClause.variableDeclaration) declare(run, catchClause.variableDeclaration.name, unknown(catchClause));
    execute(run, catchClause.block);
    flow.close(end);
  }
  const { alive, exit } = flow;
  flow.alive = true;
  execute(run, finallyBlock);
  if (!alive) Object.assign(flow, { alive, exit });
  run.recovering = recovering;
}

function executeIf(run: Run, node: ts.IfStatement): void {
  const { thenStatement, elseStatement } = node;
  branch(
    run,
    evaluateTest(run, node.expression),
    () => execute(run, thenStatement),
    elseStatement && (() => execute(run, elseStatement)),
  );
}

const executors = new Map<ts.SyntaxKind, (run: Run, node: never) => unknown>([
  [Kind.ExpressionStatement, (run, node: ts.ExpressionStatement) => evaluate(run, node.expression)],
  [Kind.VariableStatement, (run, node: ts.VariableStatement) => declareAll(run, node.declarationList)],
  [Kind.Block, (run, node: ts.Block) => executeAll(run, node.statements)],
  [Kind.IfStatement, executeIf],
  [
    Kind.ReturnStatement,
    (run, node: ts.ReturnStatement) =>
      returnValue(run, node, node.expression ? evaluate(run, node.expression) : UNDEFINED),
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
    (run, node: ts.LabeledStatement) => breakable(run, node.label.text, false, () => execute(run, node.statement)),
  ],
]);
