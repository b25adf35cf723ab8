import { callsOf, classAround, isInternal } from '../../src/model/classes/routines.js';
import { accessOf } from '../../src/model/syntax/names.js';
import {
  contains,
  enclosingFunction,
  type FunctionNode,
  isAssignment,
  isFunction,
  thisScopeOf,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { bindingOf, isExported, referencesTo } from '../../src/model/syntax/scope.js';
import { likelyClassOf, throughAlias } from '../../src/model/types/likely-class.js';
import * as ts from '../../src/project/typescript.js';
import { type Alias, isResultDropped } from './aliases.js';
import { runsAtOnce, takerOf } from './callbacks.js';
import { type Origin, originOf } from './origins.js';
import { isSetUpCode } from './set-up.js';
import { changesObject, type Destination, destinationsOf } from './uses.js';
import { branchesOf, type Read, targetsOf, VariableFlow, type Write } from './variable-flow.js';

/** An assignment that points a variable which holds `this` at another object. */
export class Rebinding {
  /** The reads that get the new value, or one that the variable is given from it. */
  readonly after: Read[];
  /** The reads that get `this` and nothing else. */
  readonly before: Read[];
  readonly ends: Destination[];
  /** The constructor or method whose `this` it is. */
  readonly method: ts.Node;

  constructor(
    readonly alias: Alias,
    readonly write: Write,
    readonly origin: Origin,
    readonly flow: VariableFlow,
    /** The writes that give `this`. */
    readonly starts: readonly Write[],
    readonly scope: FunctionNode,
  ) {
    this.method = thisScopeOf(alias.self)!;
    const reads = [...flow.reads.values()];
    const carriers = new Set([write]);
    // In `v = v.add(a); v = v.scale(b)`, the second only carries the first one's value on.
    const carrierOf = ({ node }: Read): Write | undefined =>
      flow.writes.find(({ value, takesPart }) => value && !takesPart && contains(value, node));
    for (const carrier of carriers) {
      for (const read of reads) if (read.sees.has(carrier)) carriers.add(carrierOf(read) ?? carrier);
    }
    const getsNewValue = ({ sees }: Read): boolean => [...carriers].some((carrier) => sees.has(carrier));
    this.after = reads.filter((read) => getsNewValue(read) && !carrierOf(read));
    this.before = reads.filter((read) => starts.some((start) => read.sees.has(start)) && !getsNewValue(read));
    const values = [
      ...this.after.map(({ node }) => node),
      ...[...carriers].flatMap(({ node }) => (isAssignment(node) && !ts.isArrowFunction(userOf(node)) ? [node] : [])),
    ];
    this.ends = values
      .flatMap((value) => destinationsOf(value, alias.variable))
      .filter((end) => !this.isLostResult(end));
  }

  get isInConstructor(): boolean {
    return !this.alias.call && classAround(this.method)?.constructorNode === this.method;
  }

  /** `return self`, where each caller in sight drops the result: `this.init(id);` */
  private isLostResult({ kind, node }: Destination): boolean {
    if (kind !== 'returned' || !ts.isReturnStatement(node) || enclosingFunction(node) !== this.scope) return false;
    if (this.alias.call) return isResultDropped(this.alias.call);
    const cls = classAround(this.scope);
    const name = cls && !ts.isExpression(cls.node) ? cls.node.name : undefined;
    const isHidden =
      isInternal(this.scope) ||
      isSetUpCode(this.scope) ||
      (!!name && ts.isIdentifier(name) && !isExported(bindingOf(name)));
    const calls = isHidden && !this.isInConstructor ? callsOf(this.scope) : [];
    const isOnInstance = ({ expression }: ts.CallExpression | ts.NewExpression): boolean =>
      !cls || likelyClassOf(accessOf(expression)?.object ?? expression) === cls;
    return calls.some(isOnInstance) && calls.every(isResultDropped);
  }

  reaches(kind: Destination['kind'], mustBeWhole = false): boolean {
    return this.ends.some((end) => end.kind === kind && (end.isWhole || !mustBeWhole));
  }

  /** The conditions that decide whether the assignment runs, up to `limit`. */
  conditionsWithin(limit: ts.Node): ts.Node[] {
    const tests: ts.Node[] = [];
    for (let node = this.write.node; node !== limit; node = node.parent) {
      const test = ts.isSwitchStatement(node.parent) ? node.parent.expression : branchesOf(node.parent)[0];
      if (test && test !== node) tests.push(test);
    }
    const { value } = this.write;
    const choice = value && branchesOf(unwrap(value))[0];
    return choice ? [...tests, choice] : tests;
  }

  /** The outermost loop that repeats the assignment on one variable. A callback of `forEach` is one too. */
  get loop(): ts.Node | undefined {
    const repeats = (outer: ts.Node): boolean =>
      ts.isIterationStatement(outer, false) || (isFunction(outer) && !!takerOf(outer) && runsAtOnce(outer));
    let found: ts.Node | undefined;
    for (let outer = this.write.node; outer !== this.scope; outer = outer.parent) {
      const startsAgain = this.starts.some(
        ({ node }) => contains(outer, node) && node.parent !== (outer as ts.ForStatement).initializer,
      );
      if (startsAgain) break;
      if (repeats(outer)) found = outer;
    }
    return this.write.follows.has(this.write) ||
      this.flow.writes.some(
        (other) => other !== this.write && this.write.follows.has(other) && other.follows.has(this.write),
      )
      ? found
      : undefined;
  }

  /** Whether the variable has stood for the instance: `self.loading = true`, before the assignment. */
  get hasServed(): boolean {
    return this.before.some(
      ({ node, callback }) => changesObject(node) && (!callback || callback === this.write.callback),
    );
  }

  /** `self = cache.get(id)`, in a function that also has `cache.set(id, this)`. */
  get isFromOwnSlot(): boolean {
    const selves = [...this.flow.reads.keys(), ...bodyOf(this.scope).selves];
    const stores = selves
      .flatMap((self) => destinationsOf(self, this.alias.variable))
      .filter(({ kind, isWhole }) => kind === 'stored' && isWhole);
    const slots = stores.map(({ node }) => slotTextOf(isAssignment(node) ? node.left : (node as ts.CallExpression)));
    return slots.includes(slotTextOf(throughAlias(this.write.value!)));
  }

  get isUnconditional(): boolean {
    return (
      !this.conditionsWithin(this.scope).length &&
      !this.after.some(({ sees }) => this.starts.some((start) => sees.has(start)))
    );
  }
}

/** `cache`, for `cache[id]`, `cache.get(id)` and `cache.set(id, self)`. `Config.instance` is a slot itself. */
function slotTextOf(expression: ts.Expression): string {
  const node = unwrap(expression);
  const [choice] = branchesOf(node);
  if (choice) return slotTextOf(ts.isConditionalExpression(node) ? node.whenTrue : choice);
  const access = accessOf(ts.isCallExpression(node) ? node.expression : node);
  return (access && (ts.isCallExpression(node) || access.name === undefined) ? access.object : node).getText();
}

const MOST_WRITES = 24;

/** The assignments that replace `this` in a variable. `aliases` are all the places that give it `this`. */
export function rebindingsOf(aliases: readonly Alias[]): Rebinding[] {
  const alias = aliases[0]!;
  const { variable, self } = alias;
  const count = targetsOf(variable).length;
  if (count < 2 || count > MOST_WRITES) return [];
  const method = thisScopeOf(self)!;
  // A variable from outside is as good as a local where only one function knows of it.
  const isLocal = !!alias.call || (!!variable.declaration && contains(method, variable.declaration));
  const scope = isLocal ? variable.owner : referencesTo(variable).every((use) => contains(method, use)) && method;
  if (!scope || !isFunction(scope)) return [];
  const flow = new VariableFlow(variable, scope);
  if (!flow.isComplete) return [];
  const given = flow.writes.map((write) => ({
    write,
    origin: ts.isParameter(write.node) ? undefined : originOf(write, variable, self),
  }));
  const starts = new Set(
    flow.writes.filter(({ node }) => aliases.some((each) => each.node === node && thisScopeOf(each.self) === method)),
  );
  // `self = Object.assign(self, options)` leaves it `this`.
  const keepers = given.filter(({ write, origin }) => origin === 'same' && !starts.has(write));
  for (const start of starts) for (const { write } of keepers) if (write.follows.has(start)) starts.add(write);
  return given.flatMap(({ write, origin }) => {
    const replacesThis = !starts.has(write) && [...starts].some((start) => write.follows.has(start));
    const isOther = origin && origin !== 'same' && origin !== 'unknown';
    return replacesThis && isOther ? [new Rebinding(alias, write, origin, flow, [...starts], scope)] : [];
  });
}
