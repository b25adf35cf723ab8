import { keyOf } from '../../src/model/syntax/names.js';
import { bindingOf } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import { classOf } from './calls.js';
import { isAmbient } from './erased-imports.js';
import { assign, bind, evaluate, suspend } from './expressions.js';
import { importBehind, perform } from './loading.js';
import { forget } from './members.js';
import type { Exit, Run } from './run.js';
import { type Frame, isTruthy, nothing, thingIn, unknown, type Value } from './values.js';

const MOST_ROUNDS = 30;

export function execute(run: Run, node: ts.Statement, frame: Frame): Exit {
  run.enter();
  const exit = isAmbient(node) ? undefined : exitOf(run, node, frame);
  run.depth--;
  return exit;
}

function executeAll(run: Run, statements: readonly ts.Statement[], frame: Frame): Exit {
  for (const statement of statements) {
    const exit = execute(run, statement, frame);
    if (exit) return exit;
  }
  return undefined;
}

function exitOf(run: Run, node: ts.Statement, frame: Frame): Exit {
  if (ts.isBlock(node)) return executeAll(run, node.statements, frame);
  if (ts.isIfStatement(node)) return branch(run, node, frame);
  if (ts.isTryStatement(node)) return attempt(run, node, frame);
  if (ts.isBreakOrContinueStatement(node)) return 'break';
  if (ts.isReturnStatement(node) || ts.isThrowStatement(node)) {
    const value = node.expression ? evaluate(run, node.expression, frame) : nothing;
    if (ts.isThrowStatement(node)) return 'throw';
    frame.result = run.doubt > frame.doubt ? { ...unknown } : value;
    return 'return';
  }
  if (ts.isIterationStatement(node, false) || ts.isSwitchStatement(node) || ts.isLabeledStatement(node)) {
    const { doubt } = run;
    const { result } = frame;
    const exit = ts.isSwitchStatement(node)
      ? choose(run, node, frame)
      : ts.isLabeledStatement(node)
        ? execute(run, node.statement, frame)
        : loop(run, node, frame);
    // A `break` casts no doubt on what follows its loop, but a `return` does.
    if (frame.result === result) run.doubt = doubt;
    return exit === 'break' ? undefined : exit;
  }
  if (ts.isExpressionStatement(node)) evaluate(run, node.expression, frame);
  else if (ts.isVariableStatement(node)) declare(run, node.declarationList, frame);
  else if (ts.isClassDeclaration(node)) classOf(run, node, frame);
  else if (ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node)) declareContainer(run, node, frame);
  else moduleSyntax(run, node, frame);
  return undefined;
}

function moduleSyntax(run: Run, node: ts.Statement, frame: Frame): void {
  const { module } = frame;
  if (ts.isExportAssignment(node)) {
    module[node.isExportEquals ? 'exports' : 'defaultValue'] = evaluate(run, node.expression, frame);
  } else if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isImportEqualsDeclaration(node)) {
    const load = run.loadAt(module, node);
    const value = load && !module.loaded.has(load) ? perform(run, module, load) : unknown;
    if (ts.isImportEqualsDeclaration(node)) frame.variables.set(bindingOf(node.name), value);
  }
}

function declare(run: Run, { declarations, flags }: ts.VariableDeclarationList, frame: Frame): void {
  for (const declaration of declarations) {
    const { initializer } = declaration;
    if (initializer) bind(run, declaration, evaluate(run, initializer, frame), frame);
    else if (flags & ts.NodeFlags.BlockScoped) bind(run, declaration, nothing, frame);
  }
}

/** An enum or a namespace. Its variable is set before its members are. */
function declareContainer(run: Run, node: ts.EnumDeclaration | ts.ModuleDeclaration, frame: Frame): void {
  if (!ts.isIdentifier(node.name)) return;
  const binding = bindingOf(node.name);
  const container = thingIn(frame.variables.get(binding)) ?? run.thing();
  forget(container);
  if (!binding.declaration || !ts.isFunctionDeclaration(binding.declaration)) frame.variables.set(binding, container);
  if (ts.isEnumDeclaration(node)) {
    for (const { name, initializer } of node.members) {
      // The compiler works out `A = Other.B` itself.
      const isFolded = initializer && ts.isPropertyAccessExpression(initializer) && isOfEnum(run, initializer, frame);
      container.members.set(keyOf(name), initializer && !isFolded ? evaluate(run, initializer, frame) : unknown);
    }
  } else if (node.body && ts.isModuleBlock(node.body)) executeAll(run, node.body.statements, frame);
  else if (node.body && ts.isModuleDeclaration(node.body)) declareContainer(run, node.body, frame);
}

function isOfEnum(run: Run, { expression }: ts.PropertyAccessExpression, { module }: Frame): boolean {
  const imported = ts.isIdentifier(expression) ? importBehind(run, expression, module) : undefined;
  return !imported || run.modules.originOf(imported.target, imported.name).declared?.kind === 'enum';
}

function branch(run: Run, { expression, thenStatement, elseStatement }: ts.IfStatement, frame: Frame): Exit {
  run.lastEarly = undefined;
  const holds = isTruthy(evaluate(run, expression, frame));
  const tested = run.lastEarly as Run['lastEarly'];
  if (holds === undefined) {
    const { doubt } = run;
    let after = doubt;
    for (const statement of elseStatement ? [thenStatement, elseStatement] : [thenStatement]) {
      run.doubt = doubt;
      run.maybe(() => execute(run, statement, frame));
      after = Math.max(after, run.doubt);
    }
    run.doubt = after;
    return undefined;
  }
  const taken = holds ? thenStatement : elseStatement;
  const exit = taken && execute(run, taken, frame);
  // `if (!Base) throw …`
  if (exit === 'throw' && tested) run.need(tested.value, tested.at);
  return exit;
}

function attempt(run: Run, { tryBlock, catchClause, finallyBlock }: ts.TryStatement, frame: Frame): Exit {
  // `catch (error) { log(error); throw error; }` catches nothing.
  const catches = Number(!!catchClause && !catchClause.block.statements.some(ts.isThrowStatement));
  run.catchers += catches;
  const exit = execute(run, tryBlock, frame);
  run.catchers -= catches;
  if (catchClause) run.maybe(() => execute(run, catchClause.block, frame));
  return (finallyBlock && execute(run, finallyBlock, frame)) ?? (catches && exit === 'throw' ? undefined : exit);
}

function choose(run: Run, { expression, caseBlock: { clauses } }: ts.SwitchStatement, frame: Frame): Exit {
  evaluate(run, expression, frame);
  for (const clause of clauses) {
    if (ts.isCaseClause(clause) && clause === clauses[0]) evaluate(run, clause.expression, frame);
    else if (ts.isCaseClause(clause)) run.aside(() => evaluate(run, clause.expression, frame));
    run.maybe(() => executeAll(run, clause.statements, frame));
  }
  return undefined;
}

/** Goes through a short array item by item. Any other loop has its first round if that is certain, and one that stands for the rest. */
function loop(run: Run, node: ts.Statement & { statement: ts.Statement }, frame: Frame): Exit {
  const { initializer, condition, incrementor, expression } = node as Partial<
    ts.ForStatement & { expression: ts.Expression }
  >;
  const round = (): Exit => {
    const exit = execute(run, node.statement, frame);
    if (incrementor) evaluate(run, incrementor, frame);
    return exit;
  };
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    const collection = evaluate(run, node.expression, frame);
    const roundWith = (item: Value): Exit => {
      if (ts.isVariableDeclarationList(node.initializer)) bind(run, node.initializer.declarations[0]!, item, frame);
      else assign(run, node.initializer, item, frame);
      return round();
    };
    if (ts.isForOfStatement(node)) run.need(collection, node.expression);
    if (ts.isForOfStatement(node) && node.awaitModifier) suspend(run, frame);
    const items = ts.isForOfStatement(node) ? thingIn(collection)?.items : undefined;
    for (const item of items?.slice(0, MOST_ROUNDS) ?? []) {
      const exit = roundWith(item);
      if (exit === 'break') return (run.maybe(() => roundWith(unknown)), undefined);
      if (exit) return exit;
    }
    if (!items || items.length > MOST_ROUNDS) run.maybe(() => roundWith(unknown));
    return undefined;
  }
  if (initializer && ts.isVariableDeclarationList(initializer)) declare(run, initializer, frame);
  else if (initializer) evaluate(run, initializer, frame);
  const test = condition ?? expression;
  const holds = ts.isDoStatement(node) || !test || isTruthy(evaluate(run, test, frame));
  const exit = holds ? round() : undefined;
  if (exit === 'return' || exit === 'throw') return exit;
  if (holds !== false) run.maybe(round);
  return undefined;
}
