import * as ts from '../../project/typescript.js';
import { enclosingFunction, isFunction, isPlainAssignment } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { declare } from './assignments.js';
import { itemsOf } from './built-ins.js';
import { assume } from './conditions.js';
import { closureOf } from './expressions.js';
import { placeOf, reads } from './places.js';
import type { Run } from './run.js';
import { along, NOTHING, union } from './values.js';

const Kind = ts.SyntaxKind;

type Loop = ts.ForStatement | ts.ForInOrOfStatement | ts.WhileStatement | ts.DoStatement;

export function executeAll(run: Run, statements: readonly ts.Statement[]): void {
  for (const statement of statements) {
    if (!run.ended) run.execute(statement);
    // A declaration below the last `return` is hoisted.
    else if (isFunction(statement)) closureOf(run, statement);
  }
}

function declareAll(run: Run, { declarations }: ts.VariableDeclarationList): void {
  for (const { name, initializer } of declarations) if (initializer) declare(run, { name }, run.evaluate(initializer));
}

/**
 * `if (!this.owns) { this.items = [...this.items]; this.owns = true; }` makes the copy once, so past it there is one
 * either way. So it is where the test asks whose the object is.
 */
function copiesOnFirstWrite({ expression, thenStatement, elseStatement }: ts.IfStatement): boolean {
  if (elseStatement) return false;
  const statements = ts.isBlock(thenStatement) ? thenStatement.statements : [thenStatement];
  const assignments = statements
    .flatMap((each) => (ts.isExpressionStatement(each) ? [each.expression] : []))
    .filter(isPlainAssignment);
  if (!assignments.length || assignments.length < statements.length) return false;
  const isTested = (target: ts.Expression): boolean => reads(expression, placeOf(target) ?? '');
  const setsItsFlag = assignments.some(
    ({ left, right }) => (right.kind === Kind.TrueKeyword || right.kind === Kind.FalseKeyword) && isTested(left),
  );
  // `if (isMember) rate = { ...rate };`, and the same test again before the write.
  const fn = assignments.every(({ left, right }) => reads(right, placeOf(left) ?? ''))
    ? enclosingFunction(expression)
    : undefined;
  const isTestedAgain =
    !!fn &&
    bodyOf(fn)
      .conditions.slice(0, 50)
      .some((test) => test.pos > expression.end && test.getText() === expression.getText());
  return (
    isTestedAgain ||
    (setsItsFlag && assignments.length > 1) ||
    /\b(hasOwn|isFrozen|prototype\b)/.test(expression.getText())
  );
}

function executeIf(run: Run, node: ts.IfStatement): void {
  const { expression, thenStatement, elseStatement } = node;
  run.evaluate(expression);
  if (copiesOnFirstWrite(node)) return run.branch(() => run.execute(thenStatement));
  const ways = [thenStatement, elseStatement].map((way) => () => {
    assume(run, expression, way === thenStatement);
    if (way) run.execute(way);
  });
  run.branch(...ways);
}

function executeSwitch(run: Run, { expression, caseBlock: { clauses } }: ts.SwitchStatement): void {
  run.evaluate(expression);
  const { frame } = run;
  const outer = frame.jumps;
  frame.jumps = [];
  const ways = clauses.flatMap(({ statements }) => (statements.length ? [() => executeAll(run, statements)] : []));
  if (!clauses.some(ts.isDefaultClause)) ways.push(() => {});
  const outcome = run.heap.attempt(() => run.branch(...ways));
  const outcomes = run.ended ? frame.jumps : [outcome, ...frame.jumps];
  frame.jumps = outer;
  run.heap.join(outcomes);
  run.ended = outcomes.length ? undefined : 'exit';
}

function executeTry(run: Run, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): void {
  const { summary } = run;
  const thrownBefore = summary.thrown;
  const recover = (): void => {
    const { variableDeclaration: variable, block } = catchClause!;
    if (variable) declare(run, variable, summary.thrown);
    summary.thrown = thrownBefore;
    run.execute(block);
  };
  if (catchClause) run.branch(() => run.execute(tryBlock), recover);
  else run.execute(tryBlock);
  if (!finallyBlock) return;
  const { ended } = run;
  run.ended = undefined;
  run.execute(finallyBlock);
  run.ended ??= ended;
}

function executeLoop(run: Run, node: Loop): void {
  const { initializer, condition, expression } = node as Partial<ts.ForStatement> & { expression?: ts.Expression };
  const source = expression ? run.evaluate(expression) : NOTHING;
  const variables = initializer && ts.isVariableDeclarationList(initializer) ? initializer : undefined;
  if (variables) declareAll(run, variables);
  else if (initializer && !expression) run.evaluate(initializer as ts.Expression);
  if (condition) run.evaluate(condition);
  run.perhaps(() => {
    const [item] = variables?.declarations ?? [];
    if (item && ts.isForOfStatement(node)) declare(run, item, itemsOf(run, source, node));
    run.execute(node.statement);
  });
}

export function execute(run: Run, node: ts.Statement): void {
  switch (node.kind) {
    case Kind.ExpressionStatement:
    case Kind.ExportAssignment:
      return void run.evaluate((node as ts.ExpressionStatement).expression);
    case Kind.VariableStatement:
      return declareAll(run, (node as ts.VariableStatement).declarationList);
    case Kind.Block:
      return executeAll(run, (node as ts.Block).statements);
    case Kind.IfStatement:
      return executeIf(run, node as ts.IfStatement);
    case Kind.SwitchStatement:
      return executeSwitch(run, node as ts.SwitchStatement);
    case Kind.TryStatement:
      return executeTry(run, node as ts.TryStatement);
    case Kind.ForStatement:
    case Kind.ForInStatement:
    case Kind.ForOfStatement:
    case Kind.WhileStatement:
    case Kind.DoStatement:
      return executeLoop(run, node as Loop);
    case Kind.LabeledStatement:
      return run.execute((node as ts.LabeledStatement).statement);
    case Kind.ReturnStatement:
      return run.leave((node as ts.ReturnStatement).expression);
    case Kind.ThrowStatement: {
      const thrown = along(run.evaluate((node as ts.ThrowStatement).expression), [{ kind: 'fallback', node }]);
      run.summary.thrown = union(
        run.summary.thrown,
        thrown.filter(({ thing }) => thing.kind === 'shared'),
      );
      run.ended = 'exit';
      return;
    }
    case Kind.BreakStatement:
    case Kind.ContinueStatement:
      run.ended = 'jump';
      return;
    case Kind.FunctionDeclaration:
      if (isFunction(node)) closureOf(run, node);
  }
}
