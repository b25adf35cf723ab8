import { variableOf } from '../../src/model/classes/routines.js';
import { assignmentTo, type FunctionNode, isFunction, unwrap, userOf } from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { type Binding, bindingOf, referencesTo, writesTo } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import { mentionsOf, takerOf, timingOf } from './callbacks.js';

// Which assignments each read of one variable can see. The tracer runs a loop once and no callback, so it can't tell.

const Kind = ts.SyntaxKind;

/** One place where the variable is given a value. */
export interface Write {
  kind: 'write';
  /** The assignment or declaration, or the loop whose variable it is. */
  node: ts.Node;
  /** For `[a, b] = list` and `for (a of list)`, the list. A parameter has none. */
  value: ts.Expression | undefined;
  /** Whether the variable gets a part of `value`, and not all of it. */
  takesPart: boolean;
  /** The callback that it runs in, if that may run after the code around it. */
  callback?: Callback;
  /** The writes that it replaces, and the callbacks that have been handed out by then. */
  follows: Set<Fact>;
}

export interface Callback {
  kind: 'callback';
  fn: FunctionNode;
  /** Where it is handed out. */
  mention: ts.Node;
}

export interface Read {
  node: ts.Identifier;
  callback?: Callback;
  /** The writes whose value it can get, if each callback ran where it is handed out. */
  sees: Set<Fact>;
}

type Fact = Write | Callback;
/** What holds at a point of the code. Nothing stands for a point that is never reached. */
type State = ReadonlySet<Fact> | undefined;

const join = (one: State, other: State): State =>
  !one || !other || one === other ? (one ?? other) : new Set([...one, ...other]);

function writeAt(target: ts.Node): Write {
  const write = (node: ts.Node, value: ts.Expression | undefined, takesPart: boolean): Write => {
    return { kind: 'write', node, value, takesPart, follows: new Set() };
  };
  const whole = ts.findAncestor(target.parent, (outer) => {
    return (
      ts.isStatement(outer) || ts.isVariableDeclaration(outer) || ts.isParameter(outer) || ts.isBinaryExpression(outer)
    );
  })!;
  const loop = ts.isVariableDeclaration(whole) ? whole.parent.parent : whole;
  if (ts.isForOfStatement(loop)) return write(loop, loop.expression, true);
  if (ts.isVariableDeclaration(whole) || ts.isParameter(whole))
    return write(whole, whole.initializer, whole.name !== target);
  if (!ts.isBinaryExpression(whole)) return write(whole, undefined, false);
  const { left, right } = whole;
  const [targets, values] = [unwrap(left), unwrap(right)];
  const isPairwise = ts.isArrayLiteralExpression(targets) && ts.isArrayLiteralExpression(values);
  const paired = isPairwise ? values.elements[targets.elements.indexOf(target as ts.Expression)] : undefined;
  return write(whole, paired ?? right, !paired && !assignmentTo(target));
}

/** `count++` or `count--`. */
export function isCounted(node: ts.Node): boolean {
  const { operator } = userOf(node) as ts.PostfixUnaryExpression;
  return operator === Kind.PlusPlusToken || operator === Kind.MinusMinusToken;
}

/** The names that are given a value: assigned ones, and those of each declaration, as a `var` may have several. */
export function targetsOf(variable: Binding): ts.Node[] {
  const { declaration, owner, name } = variable;
  const repeated = owner
    ? bodyOf(owner).hoisted.filter((each) => ts.isIdentifier(each.name) && each.name.text === name)
    : [];
  const declarations = new Set([
    ...(declaration ? [declaration] : []),
    ...repeated.filter((each) => bindingOf(each.name as ts.Identifier) === variable),
  ]);
  const givesValue = (each: ts.NamedDeclaration): boolean =>
    !ts.isVariableDeclaration(each) || !!each.initializer || ts.isForOfStatement(each.parent.parent);
  // `self ||= other` leaves an object where it is, and `text += '!'` builds on what is there: both count as reads.
  const keepsObject = (target: ts.Node): boolean => {
    const operator = assignmentTo(target)?.operatorToken.kind ?? Kind.EqualsToken;
    return isCounted(target) || (operator !== Kind.EqualsToken && operator !== Kind.AmpersandAmpersandEqualsToken);
  };
  return [
    ...[...declarations].filter(givesValue).map((each) => each.name!),
    ...writesTo(variable).filter((each) => !keepsObject(each)),
  ];
}

interface Exit {
  node: ts.Node;
  left: State;
  continued: State;
}

const DEEPEST_CALL = 6;
const MOST_STEPS = 50_000;

export class VariableFlow {
  readonly writes: Write[];
  readonly reads = new Map<ts.Node, Read>();
  private readonly writesByNode = new Map<ts.Node, Write>();
  /** The nodes with a use of the variable in them, or of a function that has one. */
  private readonly relevant = new Set<ts.Node>();
  private readonly functionsAt = new Map<ts.Node, FunctionNode>();
  private readonly callbacks = new Map<ts.Node, Callback>();
  /** What a loop's next round starts with. The whole function is run again until none of these grows. */
  private readonly repeats = new Map<ts.Node, State>();
  private hasGrown = true;
  private exits: Exit[] = [];
  private thrown: State;
  private callback: Callback | undefined;
  private steps = 0;

  constructor(
    variable: Binding,
    private readonly scope: FunctionNode,
  ) {
    const targets = new Set(targetsOf(variable));
    this.writes = [...targets].map(writeAt).sort((a, b) => a.node.pos - b.node.pos);
    for (const write of this.writes) this.writesByNode.set(write.node, write);
    const uses = referencesTo(variable).filter((use) => !targets.has(use));
    for (const node of uses) this.reads.set(node, { node, sees: new Set() });
    for (const node of [...targets, ...uses]) this.mark(node);
    while (this.hasGrown && this.isComplete) {
      this.hasGrown = false;
      this.runBody(scope, new Set());
    }
  }

  get isComplete(): boolean {
    return this.steps < MOST_STEPS;
  }

  private mark(start: ts.Node): void {
    for (let node = start; node && node !== this.scope && !this.relevant.has(node); node = node.parent) {
      this.relevant.add(node);
      if (!isFunction(node)) continue;
      for (const mention of mentionsOf(node)) {
        this.functionsAt.set(mention, node);
        this.mark(mention);
      }
    }
  }

  private within(node: ts.Node, run: (exit: Exit) => State): State {
    const exit: Exit = { node, left: undefined, continued: undefined };
    this.exits.push(exit);
    const state = run(exit);
    this.exits.pop();
    return join(state, exit.left);
  }

  private runBody(fn: FunctionNode, state: State): State {
    return this.within(fn, () => this.runAll([...fn.parameters, fn.body], state));
  }

  private runAll(nodes: readonly (ts.Node | undefined)[], state: State): State {
    return nodes.reduce((each: State, node) => this.run(node, each), state);
  }

  private repeat(node: ts.Node, state: State, round: (start: State) => State): void {
    const known = this.repeats.get(node);
    const next = join(known, round(join(state, known)));
    this.hasGrown ||= next?.size !== known?.size;
    this.repeats.set(node, next);
  }

  private runFunction(mention: ts.Node, fn: FunctionNode, state: ReadonlySet<Fact>): State {
    const running = this.exits.filter(({ node }) => isFunction(node));
    if (running.length > DEEPEST_CALL || running.some(({ node }) => node === fn)) return state;
    const timing = timingOf(mention, fn);
    const { callback: outer, thrown } = this;
    if (timing !== 'now') {
      if (!this.callbacks.has(mention)) this.callbacks.set(mention, { kind: 'callback', fn, mention });
      this.callback = this.callbacks.get(mention)!;
      state = new Set([...state, this.callback]);
    }
    let end: State;
    const isRepeated = timing !== 'now' || !!takerOf(mention);
    if (isRepeated) this.repeat(mention, state, (start) => (end = this.runBody(fn, start)));
    else end = this.runBody(fn, state);
    this.callback = outer;
    if (timing === 'now') return isRepeated ? join(state, end) : end;
    this.thrown = thrown;
    const mayRunFirst = timing === 'unknown' || (!!takerOf(mention) && bodyOf(this.scope).awaits);
    return mayRunFirst ? join(state, end) : state;
  }

  private runLoop(loop: ts.Statement & { statement: ts.Statement }, state: State): State {
    const { initializer, condition, incrementor } = loop as ts.ForStatement;
    const isOverList = ts.isForOfStatement(loop) || ts.isForInStatement(loop);
    const test = ts.isWhileStatement(loop) || ts.isDoStatement(loop) ? loop.expression : condition;
    const first = this.run(isOverList ? loop.expression : initializer, state);
    return this.within(loop, (exit) => {
      let done: State;
      const runBody = (start: State): State => join(this.run(loop.statement, start), exit.continued);
      this.repeat(loop, first, (start) => {
        if (ts.isDoStatement(loop)) return (done = this.run(test, runBody(start)));
        done = this.run(test, start);
        return this.run(incrementor, runBody(this.assign(loop, done)));
      });
      return isOverList || (test && test.kind !== Kind.TrueKeyword) ? done : undefined;
    });
  }

  private runTry({ tryBlock, catchClause, finallyBlock }: ts.TryStatement, state: State): State {
    const outer = this.thrown;
    this.thrown = state;
    const end = join(this.run(tryBlock, state), catchClause && this.run(catchClause.block, this.thrown));
    this.run(finallyBlock, this.thrown);
    this.thrown = outer && join(outer, this.thrown);
    return this.run(finallyBlock, end);
  }

  private jump(node: ts.BreakOrContinueStatement | ts.ReturnStatement, state: State): undefined {
    const label = ts.isReturnStatement(node) ? undefined : node.label?.text;
    const isLabelled = (each: ts.Node): boolean => ts.isLabeledStatement(each) && each.label.text === label;
    const exit = this.exits.findLast(({ node: target }) => {
      if (ts.isReturnStatement(node)) return isFunction(target);
      if (label) return isLabelled(ts.isBreakStatement(node) ? target : target.parent);
      return ts.isIterationStatement(target, false) || (ts.isBreakStatement(node) && ts.isSwitchStatement(target));
    });
    const way = ts.isContinueStatement(node) ? 'continued' : 'left';
    if (exit) exit[way] = join(exit[way], state);
  }

  private assign(node: ts.Node, state: State): State {
    const write = this.writesByNode.get(node);
    if (!write || !state) return state;
    write.callback = this.callback;
    for (const fact of state) write.follows.add(fact);
    const next = new Set<Fact>([...state].filter(({ kind }) => kind === 'callback')).add(write);
    this.thrown &&= join(this.thrown, next);
    return next;
  }

  private run(node: ts.Node | undefined, state: State): State {
    if (!node || !state || (ts.isExpression(node) && !this.relevant.has(node)) || ++this.steps > MOST_STEPS)
      return state;
    const read = this.reads.get(node);
    if (read) {
      read.callback ??= this.callback;
      for (const fact of state) read.sees.add(fact);
      return state;
    }
    const fn = this.functionsAt.get(node);
    if (fn) return this.runFunction(node, fn, state);
    // A function with a name runs where the name is used.
    if (isFunction(node) && (!this.relevant.has(node) || variableOf(node))) return state;
    if (ts.isIterationStatement(node, false)) return this.runLoop(node, state);
    if (ts.isTryStatement(node)) return this.runTry(node, state);
    if (ts.isBreakOrContinueStatement(node)) return this.jump(node, state);
    if (ts.isReturnStatement(node)) return this.jump(node, this.run(node.expression, state));
    if (ts.isThrowStatement(node)) return void this.run(node.expression, state);
    if (ts.isLabeledStatement(node)) return this.within(node, () => this.run(node.statement, state));
    if (ts.isSwitchStatement(node)) {
      const start = this.run(node.expression, state);
      const { clauses } = node.caseBlock;
      const end = this.within(node, () =>
        clauses.reduce((above: State, each) => this.run(each, join(above, start)), undefined),
      );
      return clauses.some(ts.isDefaultClause) ? end : join(start, end);
    }
    const [test, ...arms] = branchesOf(node);
    if (test) {
      const start = this.run(test, state);
      return join(this.run(arms[0], start), this.run(arms[1], start));
    }
    const children: ts.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    return this.assign(node, this.runAll(children, state));
  }
}

/** The test and the arms of `if`, `?:`, `&&`, `||` and `??`. */
export function branchesOf(node: ts.Node): [ts.Expression?, ts.Node?, ts.Node?] {
  if (ts.isIfStatement(node)) return [node.expression, node.thenStatement, node.elseStatement];
  if (ts.isConditionalExpression(node)) return [node.condition, node.whenTrue, node.whenFalse];
  const logical = [Kind.AmpersandAmpersandToken, Kind.BarBarToken, Kind.QuestionQuestionToken];
  return ts.isBinaryExpression(node) && logical.includes(node.operatorToken.kind) ? [node.left, node.right] : [];
}
