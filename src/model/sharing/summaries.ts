import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { classAround, titleOf, routineOf } from '../classes/routines.js';
import { nameOf, quote } from '../syntax/names.js';
import {
  contains,
  enclosingFunction,
  type FunctionNode,
  isDropped,
  isFunction,
  isNullish,
  isStatic,
  parametersOf,
  thisScopeOf,
  unwrap,
} from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { type Binding, bindingOf, valuesGivenTo, writesTo } from '../syntax/scope.js';
import { declare } from './assignments.js';
import { currentBudget } from './budget.js';
import { listOf } from './built-ins.js';
import { mayUseFields, methodOf } from './callees.js';
import { isService } from './constant-kinds.js';
import { constantNamed, isJsonModule } from './constants.js';
import { evaluate } from './expressions.js';
import { holds, newObject, partOf } from './heap.js';
import { construct, setFields, setParameterProperties, tryMethods } from './instances.js';

import { memoIn } from './memos.js';
import { keptValue, originAt, shared } from './origins.js';
import { replay, snapshotOf } from './replay.js';
import { type Call, Run } from './run.js';
import { isOnlyRead, parametersUsedBy } from './scan.js';
import { filersOf, mayPutShared, mayReturnShared, mayThrowShared } from './sieve.js';
import { execute, executeAll } from './statements.js';
import {
  along,
  ANY,
  type Cell,
  type Change,
  type Code,
  contentOf,
  COPIED,
  type Input,
  type Made,
  isComputed,
  newInput,
  NOTHING,
  only,
  type OpenCall,
  type Origin,
  type Ref,
  type Shared,
  type Summary,
  type Thing,
  union,
  unionOf,
  type Value,
} from './values.js';
import { isModuleLevel } from './module-level.js';

/** For `this` and then for each argument: whether a shared object arrives in it, or in which of its properties. */
type Followed = readonly (boolean | readonly string[])[];
export const ALL_INPUTS: Followed = new Array(16).fill(true);

/** How far expressions, statements and calls may lie in one another. It keeps clear of the stack's end. */
const DEEPEST_NESTING = 250;
const DEEPEST_CALL = 4;
let nesting = 0;

const isSelf = (thing: Thing): boolean => thing.kind === 'input' && thing.root === 'this' && !thing.parent;

const isPartOf =
  (origin: Origin) =>
  (thing: Thing): boolean =>
    thing.kind === 'shared' && thing.origin === origin;

const inputOf = (root: Input['root'], followed: Followed[number] = false): Input => ({
  ...newInput(root, !!followed),
  followedKeys: typeof followed === 'object' ? followed : undefined,
});

class Summariser extends Run {
  private readonly budget = currentBudget();
  private readonly running = new Set<FunctionNode>();
  /** What the assigned properties of the inputs hold at each exit. */
  private readonly exits: Map<Cell, Value>[] = [];
  private readonly initial = new Map<Cell, Value>();
  private readonly memoResults: ts.Expression[] = [];

  evaluate(expression: ts.Expression): Value {
    this.budget.spend(1);
    if (nesting > DEEPEST_NESTING) return NOTHING;
    nesting++;
    const value = evaluate(this, expression);
    nesting--;
    if (expression === this.watched?.node) this.watched.value = value;
    return value;
  }

  execute(statement: ts.Statement): void {
    if (nesting > DEEPEST_NESTING) return;
    nesting++;
    execute(this, statement);
    nesting--;
  }

  call(code: Code, call: Call): Value {
    const { fn } = code;
    if (code.home === this) return this.runClosure(code, call);
    const self = code.self ?? call.self;
    const receiver = self[0]?.thing;
    const cls = receiver && (isSelf(receiver) ? this.cls : contentOf(receiver)?.cls);
    const used = call.args.some((each) => each.length) ? parametersUsedBy(fn) : [];
    const followed = [self, ...call.args].map((each, index) => used[index - 1] !== false && this.whereShared(each));
    if (typeof followed[0] === 'object' && !mayUseFields(fn, cls, followed[0])) followed[0] = false;
    while (followed.at(-1) === false) followed.pop();
    const isBuilding = self.some(({ thing }) => thing.kind === 'made' && thing.cls?.constructorNode === fn);
    const isWanted = isBuilding || ts.isConstructorDeclaration(fn) || (this.wantsObjects && !isDropped(call.node));
    if ((!followed.length && !isWanted && !this.mayGet(fn, call)) || this.via.length > DEEPEST_CALL) return NOTHING;
    const summary = summaryOf(fn, followed, cls);
    if (!summary) return NOTHING;
    this.budget.spend(1 + summary.writes.length + summary.calls.length + summary.stores.length);
    const earlier = this.summary.changes.length;
    const result = replay(this, summary, { ...call, self });
    for (const change of this.summary.changes.slice(earlier))
      change.isGivenBack = holds(result, isPartOf(change.shared.origin));
    if (followed.slice(1).some(Boolean)) this.noteInstances(result);
    return result;
  }

  /** Whether a call that is given no shared object may bring one: as its result, in what it is given, or by throwing. */
  private mayGet(fn: FunctionNode, { node, self, args }: Call): boolean {
    if (!isOnlyRead(node) && !isDropped(node) && mayReturnShared(fn)) return true;
    const isOpen = ({ thing }: Ref): boolean => thing.kind === 'made' || isSelf(thing);
    return (
      ((self.some(isOpen) || (isDropped(node) && args.some((each) => each.length))) && mayPutShared(fn)) ||
      mayThrowShared(fn)
    );
  }

  private whereShared(value: Value): Followed[number] {
    if (!this.carries(value)) return false;
    const { thing } = value[0]!;
    const known = thing.kind === 'input' && thing.isFollowed ? thing.followedKeys : [];
    if (value.length > 1 || !known || (thing.kind !== 'made' && thing.kind !== 'input')) return true;
    const keys = [...thing.cells].flatMap(([key, cell]) => (this.carries(cell.value) ? [key] : []));
    return keys.some((key) => key === COPIED || isComputed(key)) || [...new Set([...known, ...keys])].sort();
  }

  dispatch(target: Value, method: string | undefined, call: Call): Value {
    const callOn = (ref: Ref): Value => {
      const { thing } = ref;
      if (thing.kind === 'code') return method === undefined ? this.call(thing, call) : NOTHING;
      const cls = isSelf(thing) ? this.cls : contentOf(thing)?.cls;
      const fn = cls && method !== undefined ? methodOf(cls, method) : undefined;
      if (fn) return this.call({ kind: 'code', fn }, { ...call, self: [ref] });
      if (thing.kind === 'input') return this.leaveOpen(ref as Ref<Input>, method, call);
      const isOwn = method !== undefined && contentOf(thing)!.cells.has(method);
      return isOwn ? this.dispatch(partOf([ref], method), undefined, { ...call, self: [ref] }) : NOTHING;
    };
    if (target.length < 2) return unionOf(target, callOn);
    let result = NOTHING;
    this.heap.join(target.map((ref) => this.heap.attempt(() => (result = union(result, callOn(ref))))));
    return result;
  }

  private leaveOpen(target: Ref<Input>, method: string | undefined, { node, args }: Call): Value {
    const { isFollowed, root } = target.thing;
    const isGivenShared = args.some((each) => this.carries(each));
    if (!isGivenShared && (!isFollowed || (typeof root === 'object' && typeof root.target.thing.root === 'object')))
      return NOTHING;
    const open: OpenCall = { target, method, args, node, via: this.via, isSure: this.isSure };
    this.summary.calls.push(open);
    return only(newInput(open, true));
  }

  construct(cls: ClassInfo, call: Call): Value {
    return construct(this, cls, call);
  }

  constant(name: ts.Expression): Value {
    const isVariable = ts.isIdentifier(name);
    const isMaking =
      ts.isCallExpression(name) ||
      ts.isNewExpression(name) ||
      ts.isObjectLiteralExpression(name) ||
      ts.isArrayLiteralExpression(name);
    const made = isMaking ? name : constantNamed(name);
    if (!made) return isVariable && writesTo(bindingOf(name)).length ? startingValueOf(bindingOf(name)) : NOTHING;
    // Only a constructor is asked what it sets in a service.
    if (isService(made) && this.host !== this.cls?.constructorNode) return NOTHING;
    for (const filer of filersOf(made)) summaryOf(filer, []);
    return shared(
      originAt(made, 'constant', isMaking ? (nameOf(name) ?? quote(name)) : quote(name)),
      contentAt(made),
      name,
    );
  }

  override store(holder: Value, key: string, value: Value): void {
    for (const { thing } of holder) {
      if (thing.kind === 'shared' && isComputed(key)) this.file(thing, value);
      if (thing.kind !== 'input' || key === ANY || key === COPIED) continue;
      const before = partOf(only(thing), key);
      super.store(only(thing), key, before);
      const cell = thing.cells.get(key)!;
      if (!this.initial.has(cell)) this.initial.set(cell, before);
    }
    super.store(holder, key, value);
  }

  /** `carts.set(id, EMPTY_CART)`: whoever reads an entry of the module's table may get the shared object. */
  private file({ origin, parent, content }: Shared, value: Value): void {
    if (parent || !filersOf(origin.node).includes(this.host as FunctionNode)) return;
    const entries = value.filter((ref) => holds([ref], (thing) => thing.kind === 'shared' && thing.origin !== origin));
    const filed = along(entries, [{ kind: 'fallback', node: this.host }]);
    content.cells.set(ANY, { value: union(content.cells.get(ANY)?.value ?? NOTHING, filed), born: 0 });
  }

  leave(result: ts.Expression | undefined): void {
    const { frame } = this;
    const { results } = frame.fn ? bodyOf(frame.fn) : { results: [] };
    let value = result ? this.evaluate(result) : NOTHING;
    const isOwn = frame.fn === this.host;
    if (result && isOwn && memoIn(frame.fn!)?.results.includes(result)) {
      this.memoResults.push(result);
      value = value.filter(({ thing }) => thing.kind === 'shared');
    }
    if (value.length) {
      const hasOthers =
        results.length > 1 && results.slice(0, 8).some((other) => other !== result && !isNullish(other));
      value = along(this.branchDepth && isOwn ? snapshotOf(value) : value, [
        { kind: hasOthers ? 'fallback' : 'returned', node: result! },
      ]);
      frame.result = union(frame.result, value);
    }
    // `if (!(this instanceof Thing)) return new Thing();` leaves no instance behind.
    const isForwarding = !!result && ts.isNewExpression(unwrap(result)) && frame.fn === this.cls?.constructorNode;
    if (isOwn && !isForwarding) this.exits.push(new Map([...this.stored.keys()].map((cell) => [cell, cell.value])));
    this.budget.spend(isOwn ? this.stored.size >> 4 : 0);
    this.mayHaveReturned ||= isOwn;
    this.ended = isOwn ? 'exit' : 'jump';
  }

  private runBody(fn: FunctionNode, args: (index: number, isRest: boolean) => Value): void {
    parametersOf(fn).forEach((parameter, index) => {
      const isRest = !!parameter.dotDotDotToken;
      declare(this, parameter, isRest ? listOf(this, args(index, true), parameter) : args(index, false));
    });
    if (!ts.isBlock(fn.body)) return this.leave(fn.body);
    const { statements } = fn.body;
    if (!ts.isConstructorDeclaration(fn)) return executeAll(this, statements);
    const start = statements.findIndex((each) => /^super\b/.test(each.getText())) + 1;
    executeAll(this, statements.slice(0, start));
    setFields(this, classAround(fn)!, this.self);
    setParameterProperties(this, fn);
    executeAll(this, statements.slice(start));
  }

  private runClosure({ fn, self }: Code, call: Call): Value {
    if (this.running.has(fn) || this.running.size > DEEPEST_CALL) return NOTHING;
    const { frame, self: outerSelf, via } = this;
    this.running.add(fn);
    this.uncalled.delete(fn);
    const own = (this.frame = { fn, result: NOTHING, jumps: [] });
    this.self = self ?? call.self;
    this.via = [];
    const outcome = this.heap.attempt(() =>
      this.runBody(fn, (index, isRest) =>
        unionOf(call.args.slice(index, isRest ? undefined : index + 1), (each) => each),
      ),
    );
    this.heap.join([outcome, ...own.jumps]);
    this.ended = undefined;
    [this.frame, this.self, this.via] = [frame, outerSelf, via];
    this.running.delete(fn);
    return own.result;
  }

  /** Runs what may run later: the closures that nothing called, and the methods of the new instances. */
  finish(): Summary {
    const { summary, frame } = this;
    this.ended = undefined;
    const atEnd = new Map([...this.stored.keys()].map((cell) => [cell, cell.value]));
    const tried = new Set<FunctionNode>();
    for (const [fn, code] of this.uncalled) {
      if (tried.size < tried.add(fn).size)
        this.perhaps(() => this.runClosure(code, { node: fn, self: NOTHING, args: [] }));
    }
    for (const instance of this.instances.splice(0, 4)) this.heap.attempt(() => tryMethods(this, instance));
    for (const [cell, { holder, key }] of this.stored) {
      const atExits = unionOf(this.exits, (exit) => exit.get(cell) ?? this.initial.get(cell) ?? NOTHING);
      summary.stores.push({
        holder,
        key,
        value: atEnd.get(cell) === cell.value ? atExits : union(atExits, cell.value),
      });
    }
    summary.result = frame.result;
    const lasting = [frame.result, summary.thrown, ...summary.stores.map(({ value }) => value)];
    const isKept = new Map<Thing, boolean>();
    for (const change of summary.changes) {
      if (!isKept.has(change.shared))
        isKept.set(
          change.shared,
          lasting.some((value) => holds(value, isPartOf(change.shared.origin))),
        );
      change.isKept = isKept.get(change.shared);
    }
    return summary;
  }

  summarise(fn: FunctionNode, followed: Followed): Summary {
    const memo = memoIn(fn);
    this.frame.fn = fn;
    this.wantsObjects = !!memo;
    this.watched = memo && { node: memo.value, value: NOTHING };
    this.self = isStatic(fn) ? NOTHING : only(inputOf('this', followed[0]));
    const argument = (index: number, isRest: boolean): Value =>
      only({ ...inputOf(index, isRest ? followed.slice(index + 1).some(Boolean) : followed[index + 1]), isRest });
    this.allArguments = listOf(this, argument(0, true), fn);
    this.running.add(fn);
    this.runBody(fn, argument);
    if (!this.ended) this.leave(undefined);
    this.finish();
    const [named] = this.memoResults;
    if (named) {
      const origin = originAt(memo!.store, 'memo', titleOf(routineOf(fn)), fn);
      const kept = along(keptValue(origin, this.watched!.value, named), [{ kind: 'returned', node: named }]);
      this.summary.result = union(kept, this.summary.result);
    }
    return this.summary;
  }
}

/** The changes in each function that has been summarised, for whatever caller. */
export const changesFoundIn = perSession<ts.SourceFile, Change[]>(() => [], undefined as never);

interface Entry {
  summary: Summary | undefined;
  /** While it is worked out: how to forget each summary that has had to do without it. */
  forgetters?: (() => void)[];
  forget(): void;
}

/** The summaries that are being worked out, from the outermost. */
const open: Entry[] = [];

const entriesOf = perSession<FunctionNode, Map<string, Entry>>(() => new Map(), undefined as never);

/**
 * What a function returns, stores and writes, for a receiver of a class. It is worked out once for each set of inputs
 * that is asked about. Calls that get none of those inputs, and can give no shared object, are passed over.
 */
export function summaryOf(fn: FunctionNode, followed: Followed, receiver?: ClassInfo): Summary | undefined {
  const cls = receiver ?? classAround(ts.isArrowFunction(fn) ? thisScopeOf(fn) : fn);
  const [entries, key] = [entriesOf(fn), `${followed.join(' ')} ${cls?.id}`];
  const known = entries.get(key);
  if (known) {
    const depth = open.indexOf(known);
    if (depth >= 0) (known.forgetters ??= []).push(...open.slice(depth + 1).map(({ forget }) => forget));
    return known.summary;
  }
  if (open.length > DEEPEST_CALL) return undefined;
  const entry: Entry = { summary: undefined, forget: () => entries.delete(key) };
  entries.set(key, entry);
  const outer = nesting;
  open.push(entry);
  try {
    entry.summary = new Summariser(fn, cls).summarise(fn, followed);
    // A function that calls itself gets a second pass, which sees one level further into a deep merge.
    if (entry.forgetters) {
      for (const forget of entry.forgetters) forget();
      entry.summary = new Summariser(fn, cls).summarise(fn, followed);
    }
    for (const change of entry.summary.changes) {
      change.isInSetUp ||=
        fn === cls?.constructorNode &&
        !change.via.some(isFunction) &&
        enclosingFunction(change.via[0] ?? change.write.node) === fn;
      changesFoundIn(bodyOf(fn).file).push(change);
    }
    return entry.summary;
  } finally {
    open.pop();
    nesting = outer;
  }
}

/** Runs code that is no function's. */
function runAt<T>(host: ts.Node, cls: ClassInfo | undefined, work: (run: Summariser) => T): T {
  const outer = nesting;
  try {
    return work(new Summariser(host, cls));
  } finally {
    nesting = outer;
  }
}

/** What an expression that runs once makes. */
export const contentAt: (node: ts.Node) => Value = perSession((node: ts.Node): Value => {
  if (isJsonModule(node)) return only(newObject(node, 'data'));
  return runAt(node, undefined, (run) => {
    run.wantsObjects = true;
    return run.evaluate(node as ts.Expression);
  });
}, NOTHING);

/** The shared objects that a module's variable is started from, or reset to: `let current = DEFAULTS`. */
const startingValueOf = perSession((binding: Binding): Value => {
  const values = isModuleLevel(binding.owner) ? valuesGivenTo(binding).slice(0, 4) : [];
  return unionOf(values, (value) =>
    runAt(value, undefined, (run) => {
      // `let cache = (window.cache ??= {})` gives one object a second name.
      const isTemplate = ({ thing }: Ref): boolean =>
        thing.kind !== 'shared' ||
        (!thing.parent && !valuesGivenTo(binding).some((each) => contains(each, thing.origin.node)));
      const given = run.evaluate(value).filter((ref) => run.carries([ref]) && isTemplate(ref));
      return along(given, [{ kind: 'fallback', node: value.parent }]);
    }),
  );
}, NOTHING);

export function summaryOfTopLevel(file: ts.SourceFile): Summary {
  return runAt(file, undefined, (run) => {
    executeAll(run, file.statements);
    return run.finish();
  });
}

/** Hands over the changes in the life of an instance that is given nothing. */
export function tryClass(cls: ClassInfo, take: (changes: Change[]) => void): void {
  runAt(cls.node, cls, (run) => {
    const [instance] = run.construct(cls, { node: cls.node, self: NOTHING, args: [] });
    for (const change of run.summary.changes) change.isInSetUp = true;
    try {
      tryMethods(run, instance as Ref<Made>);
      run.finish();
    } finally {
      // What the earlier methods do holds even if the budget runs out in a later one.
      take(run.summary.changes);
    }
  });
}
