import { prototypeMember } from '../../src/model/classes/lineage.js';
import { callsOf, classAround, isInternal } from '../../src/model/classes/routines.js';
import { isDereferenced } from '../../src/model/construction/uses.js';
import { accessOf, accessOn, methodCallOn } from '../../src/model/syntax/names.js';
import {
  contains,
  descendants,
  enclosingFunction,
  type FunctionNode,
  isAssignment,
  isFunction,
  isThis,
  thisScopeOf,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { bindingOf, isExported, referencesTo } from '../../src/model/syntax/scope.js';
import { likelyClassOf, throughAlias } from '../../src/model/types/likely-class.js';
import * as ts from '../../src/project/typescript.js';
import { type Alias, isResultDropped } from './aliases.js';
import { callDoes, runsAtOnce, takerOf, timingOf } from './callbacks.js';
import { type Origin, originOf } from './origins.js';
import { isSetUpCode } from './set-up.js';
import { changesObject, type Destination, destinationsOf, onlyChangesThis, rootOf, setsField } from './uses.js';
import { branchesOf, type Read, targetsOf, VariableFlow, type Write } from './variable-flow.js';

/** How the code goes on as if the variable and the instance were still one. */
export type Harm =
  /** The new value never takes the instance's place. */
  | { kind: 'dropped'; use?: undefined }
  /** `use` was meant for the instance, and gets the other object. */
  | { kind: 'misdirected' | 'captured'; use: ts.Node };

const DROPPED: Harm = { kind: 'dropped' };

/** An assignment that points a variable which holds `this` at another object. */
export class Rebinding {
  /** The reads that get the new value, or one that the variable is given from it. */
  readonly after: Read[];
  /** The reads that get `this` and nothing else. */
  private readonly before: Read[];
  private readonly ends: Destination[];
  /** The constructor or method whose `this` it is. */
  readonly method: ts.Node;

  constructor(
    readonly alias: Alias,
    readonly write: Write,
    readonly origin: Origin,
    private readonly flow: VariableFlow,
    /** The writes that give `this`. */
    private readonly starts: readonly Write[],
    private readonly scope: FunctionNode,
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

  private reaches(kind: Destination['kind'], mustBeWhole = false): boolean {
    return this.ends.some((end) => end.kind === kind && (end.isWhole || !mustBeWhole));
  }

  /** The conditions that decide whether the assignment runs, up to `limit`. */
  private conditionsWithin(limit: ts.Node): ts.Node[] {
    const tests: ts.Node[] = [];
    for (let node = this.write.node; node !== limit; node = node.parent) {
      const test = ts.isSwitchStatement(node.parent) ? node.parent.expression : branchesOf(node.parent)[0];
      if (test && test !== node) tests.push(test);
    }
    const { value } = this.write;
    const choice = value && branchesOf(unwrap(value))[0];
    return choice ? [...tests, choice] : tests;
  }

  /** The nearest loop that repeats the assignment on one variable. A callback of `forEach` is one too. */
  private get loop(): ts.Node | undefined {
    const repeats = (outer: ts.Node): boolean =>
      ts.isIterationStatement(outer, false) || (isFunction(outer) && !!takerOf(outer) && runsAtOnce(outer));
    const found = ts.findAncestor(this.write.node, (outer) => (outer === this.scope ? 'quit' : repeats(outer)));
    return this.write.follows.has(this.write) ||
      this.flow.writes.some(
        (other) => other !== this.write && this.write.follows.has(other) && other.follows.has(this.write),
      )
      ? found
      : undefined;
  }

  /** Whether the variable has stood for the instance: `self.loading = true`, before the assignment. */
  private get hasServed(): boolean {
    return this.before.some(
      ({ node, callback }) => changesObject(node) && (!callback || callback === this.write.callback),
    );
  }

  /** A use in a callback that was handed out while the variable held `this`, and that can run after the assignment. */
  private get capturedUse(): ts.Node | undefined {
    const { write, loop, flow } = this;
    return [...flow.reads.values()].find(({ node, callback, sees }) => {
      if (!callback || callback === write.callback || !accessOn(node) || !this.starts.some((start) => sees.has(start)))
        return false;
      if (write.callback) return !contains(write.callback.fn, node) && !contains(callback.fn, write.node);
      const taker = takerOf(callback.mention);
      const isAwaited = !!taker && ts.isAwaitExpression(userOf(taker)) && !callDoes(taker, 'listens');
      const mayBeOver = timingOf(callback.mention, callback.fn) === 'unknown' && !!loop && contains(loop, node);
      const movesItToo = flow.writes.some((other) => other.callback === callback);
      return write.follows.has(callback) && !isAwaited && !mayBeOver && !movesItToo;
    })?.node;
  }

  /** `const close = () => { self.done = true; }; self = next(); close();`: the helper was written for the instance. */
  private get useInEarlierHelper(): ts.Node | undefined {
    const { write, origin, loop } = this;
    if (loop || write.callback || origin === 'linked' || !this.isUnconditional) return undefined;
    const isInEarlierHelper = (use: ts.Node): boolean =>
      use.end <= write.node.pos && enclosingFunction(use) !== enclosingFunction(write.node);
    return this.after.find(({ node, callback }) => !callback && isInEarlierHelper(node) && changesObject(node))?.node;
  }

  /** `const outer = self; self = inner; …; self = outer;` */
  private get isUndone(): boolean {
    return this.flow.writes.some((later) => {
      const value =
        later.node.pos > this.write.node.pos && later.follows.has(this.write) && later.value && unwrap(later.value);
      return (
        !!value &&
        (isThis(value) || ts.isIdentifier(value)) &&
        originOf(later, this.alias.variable, this.alias.self) === 'same'
      );
    });
  }

  /** `const before = list.length; list = list.filter(…); return before - list.length;` tells of a change that was not made. */
  private get isOnlyMeasured(): boolean {
    if (this.origin !== 'made' || this.ends.some(({ isWhole }) => isWhole)) return false;
    return this.after.some(({ node }) => {
      const measure = methodCallOn(node)?.call ?? accessOn(node)?.node;
      const difference = measure && userOf(measure);
      if (!difference || !ts.isBinaryExpression(difference) || isAssignment(difference)) return false;
      const isOldMeasure = (side: ts.Expression): boolean => {
        const kept = throughAlias(side);
        return kept.end <= this.write.node.pos && kept.getText() === measure.getText();
      };
      return isOldMeasure(difference.left) || isOldMeasure(difference.right);
    });
  }

  private misdirected(fits: (use: ts.Node) => boolean): Harm | undefined {
    const use = this.after.find(({ node }) => fits(node))?.node;
    return use && { kind: 'misdirected', use };
  }

  get harm(): Harm | undefined {
    const { write, origin, loop } = this;
    if (this.alias.call) return this.harmInHelper;
    const isHandedOut = this.reaches('returned', true);
    if (isHandedOut && this.isInConstructor && !write.callback) return undefined;
    const use = this.capturedUse ?? this.useInEarlierHelper;
    // `let current = this; this.next = () => (current = current.next)` is a variable of its own, that starts at `this`.
    const mayBeState = !!write.callback && (origin === 'linked' || origin === 'existing') && !this.hasServed;
    if (use && (!mayBeState || (origin === 'existing' && !methodCallOn(use)))) return { kind: 'captured', use };
    if (write.callback && this.hasServed && !this.reaches('instance'))
      return this.misdirected(changesObject) ?? DROPPED;
    if (isHandedOut || this.reaches('instance')) return undefined;
    const isReadLater = !!write.callback && this.before.some(({ callback }) => callback && callback !== write.callback);
    if (mayBeState && isReadLater) return undefined;
    if (!this.after.length && !this.ends.length) return this.isCalledForEffect ? undefined : DROPPED;
    if (this.isUndone) return undefined;
    if (this.isOnlyMeasured) return DROPPED;
    if (loop) return this.harmAfter(loop);
    if (origin === 'linked') return undefined;
    return isSetUpCode(this.method) && !write.callback ? this.harmInSetUp : this.harmInMethod;
  }

  /** `node = node.addChild(name)` does its work whether or not the result is used. */
  private get isCalledForEffect(): boolean {
    const value = unwrap(this.write.value!);
    if (this.loop) return this.origin !== 'made' && this.origin !== 'loaded';
    return (
      this.origin === 'linked' &&
      (isAssignment(value) || (ts.isCallExpression(value) && !callDoes(value, 'looksUp', 'searches')))
    );
  }

  /** Helpers often reuse a parameter, so only a value that does nobody any good counts. */
  private get harmInHelper(): Harm | undefined {
    const testsParameter = (test: ts.Node): boolean =>
      [...this.flow.reads.keys()].some((use) => contains(test, use) && !accessOn(use));
    if (this.ends.length || this.write.callback || this.conditionsWithin(this.scope).some(testsParameter))
      return undefined;
    if (!this.after.length) return this.isCalledForEffect ? undefined : DROPPED;
    const isNew = this.origin === 'made' || this.origin === 'loaded';
    return isNew || (this.origin === 'existing' && !this.loop && isSetUpCode(this.method))
      ? this.misdirected(setsField)
      : undefined;
  }

  private harmAfter(loop: ts.Node): Harm | undefined {
    const isOutside = (use: ts.Node): boolean => !contains(loop, use);
    const walks = [...this.flow.reads.values()].some(({ node, sees }) => {
      return contains(loop, node) && sees.has(this.write) && this.starts.some((start) => sees.has(start));
    });
    // `for (self of members) …; self.sent++` borrows the variable. `if (each.size > best.size) best = each` picks.
    if (!walks) return this.conditionsWithin(loop).length && !this.hasServed ? undefined : this.misdirected(isOutside);
    if (this.origin === 'made' && !this.ends.length && this.after.every(({ node }) => isOutside(node)))
      return this.misdirected(setsField);
    const test =
      (loop as ts.ForStatement).condition ??
      (ts.isWhileStatement(loop) || ts.isDoStatement(loop) ? loop.expression : undefined);
    if (!test || !this.flow.reads.has(rootOf(test)) || [...descendants(loop)].some(ts.isBreakStatement))
      return undefined;
    // The walk goes to the end of the chain. After `while (self)` nothing is left; after `while (self.parent)`, the root.
    if (this.flow.reads.has(unwrap(test))) return this.misdirected((use) => isOutside(use) && isDereferenced(use));
    const tellsThemApart = isFunction(this.method) && bodyOf(this.method).selves.some((self) => self.pos > loop.pos);
    if (tellsThemApart) return undefined;
    if (this.hasServed) return this.misdirected((use) => isOutside(use) && changesObject(use));
    // `self.next = item; self.size++`: an end that has just been passed is no place to keep count.
    const link = accessOf(this.write.value!)?.name;
    const isExtended = this.after.some(
      ({ node }) => isOutside(node) && setsField(node) && accessOn(node)?.name === link,
    );
    return isExtended
      ? this.misdirected(
          (use) => isOutside(use) && changesObject(use) && !setsField(use) && accessOn(use)?.name !== link,
        )
      : undefined;
  }

  /** `new` gives `this` whatever the variable holds. But `let bus = this; if (shared) bus = shared` only picks one to use. */
  private get harmInSetUp(): Harm | undefined {
    const stray = this.misdirected(setsField);
    if (this.origin === 'existing' && !this.isFromOwnSlot && !this.isUnconditional)
      return this.isSetUpToo ? undefined : stray;
    return stray ?? DROPPED;
  }

  /** Whether the instance itself is given each field that is set through the variable. */
  private get isSetUpToo(): boolean {
    const keyOf = (use: ts.Node): string | undefined => (setsField(use) ? accessOn(use)?.name : undefined);
    const own = isFunction(this.method) ? bodyOf(this.method).selves.map(keyOf).filter(Boolean) : [];
    return this.after.every(({ node }) => !setsField(node) || own.includes(keyOf(node)));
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

  private get isUnconditional(): boolean {
    return (
      !this.conditionsWithin(this.scope).length &&
      !this.after.some(({ sees }) => this.starts.some((start) => sees.has(start)))
    );
  }

  private get harmInMethod(): Harm | undefined {
    const { origin, write, hasServed, isUnconditional } = this;
    const cls = classAround(this.method);
    const methodAt = (use: ts.Node): FunctionNode | undefined => {
      const name = methodCallOn(use)?.name;
      return cls && name ? prototypeMember(cls, name)?.fn : undefined;
    };
    const isChanged = (use: ts.Node): boolean =>
      changesObject(use) || (!!methodAt(use) && onlyChangesThis(methodAt(use)!));
    const stray = this.misdirected(isChanged);
    const reported = stray ?? DROPPED;
    const usesOldValue = (node: ts.Node): boolean => [...this.flow.reads.keys()].some((use) => contains(node, use));
    // `let self = this; self = saved;` has no other reason to start at `this`.
    const isOnlyReplaced = isUnconditional && !this.before.length;
    if (origin === 'existing') {
      if (isOnlyReplaced) return reported;
      if (hasServed || this.isFromOwnSlot) return this.misdirected(changesObject);
      // `if (target) actor = target` picks an object to act on. With no choice, the class's own methods mean the instance.
      return isUnconditional && !this.reaches('returned') ? this.misdirected((use) => !!methodAt(use)) : undefined;
    }
    if (this.reaches('stored', true) && !hasServed) return undefined;
    if (isOnlyReplaced || (hasServed && (stray || !this.reaches('stored', true)))) return reported;
    // `if (self.isStale) self = await load()` means to mend the instance. `if (fresh) user = await load()` does not.
    const mendsInstance = isUnconditional || this.conditionsWithin(this.scope).some(usesOldValue);
    if (origin === 'loaded') {
      const isPicked = !!write.callback && this.after.some(({ callback }) => !callback);
      return !isPicked && (stray || write.callback || (mendsInstance && !this.reaches('passed', true)))
        ? reported
        : undefined;
    }
    // What is left is a working copy, which is fine if something comes of it.
    if (this.reaches('returned')) return undefined;
    const value = unwrap(write.value!);
    const isDerived = ts.isCallExpression(value) && this.flow.reads.has(rootOf(value));
    const isPutToWork = this.ends.length > 0 || this.after.some(({ node }) => methodCallOn(node) && !isChanged(node));
    return isPutToWork && (isDerived || !mendsInstance) ? undefined : reported;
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
