import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { mutatorNamed } from '../platform/data-methods.js';
import type { FunctionNode } from '../syntax/nodes.js';
import type { Binding } from '../syntax/scope.js';
import { currentBudget } from './budget.js';
import { cellOf, Heap, holds, newCell, type Outcome, partOf } from './heap.js';
import { isWorkingState } from './mentions.js';
import { mayReturnShared } from './sieve.js';
import { isFlat, isRecordClass } from './value-classes.js';
import {
  along,
  ANY,
  type Cell,
  type Code,
  COPIED,
  hopOf,
  type Input,
  isComputed,
  type Made,
  NOTHING,
  type Reach,
  type Ref,
  type Shared,
  type Summary,
  type Thing,
  union,
  type Value,
  type Write,
} from './values.js';

/** A call, with what it is given. */
export interface Call {
  node: ts.Node;
  self: Value;
  args: readonly Value[];
}

/** Where the `return`s of a function, or of a callback in it, are gathered. */
export interface Frame {
  fn: FunctionNode | undefined;
  result: Value;
  /** Branches that a `break`, a `continue` or a callback's `return` left. They are joined at the end of the loop. */
  jumps: Outcome[];
}

/** Services and working state are shared on purpose, so the calls that they go into are not followed. */
function isWorthFollowing({ origin, content }: Shared): boolean {
  if (content.form === 'unknown' || (origin.kind === 'constant' && isWorkingState(origin.node))) return false;
  return !content.cls || isFlat(content) || isRecordClass(content.cls);
}

const isSame = (one: Value, other: Value): boolean => one.length === 1 && one[0]!.thing === other[0]?.thing;

/** One pass over a function, a file's top level or the life of an instance, which gives its summary. */
export abstract class Run {
  readonly heap = new Heap();
  readonly summary: Summary = { result: NOTHING, thrown: NOTHING, stores: [], writes: [], calls: [], changes: [] };
  readonly variables = new Map<Binding, Cell>();
  /** The properties of inputs that it assigns. */
  readonly stored = new Map<Cell, { holder: Input; key: string }>();
  /** Its closures that nothing has called yet. */
  readonly uncalled = new Map<FunctionNode, Code>();
  /** The instances that it makes out of shared objects. */
  readonly instances: Ref<Made>[] = [];
  /** What the tests above the present point have shown of some expressions. */
  known: readonly { place: string; is: 'primitive' | 'full' }[] = [];
  frame: Frame = { fn: undefined, result: NOTHING, jumps: [] };
  self: Value = NOTHING;
  allArguments: Value = NOTHING;
  /** How the present branch has ended, if it has. */
  ended: 'exit' | 'jump' | undefined;
  branchDepth = 0;
  mayHaveReturned = false;
  /** It follows calls for the objects that they make, as it must to know a constant or a memoised value. */
  wantsObjects = false;
  /** The value of an expression that is asked for again later: what a memo keeps. */
  watched: { node: ts.Node; value: Value } | undefined;
  /** The calls, in a callee, that lead to the one which is being replayed. */
  via: readonly ts.Node[] = [];
  private readonly fills = new Map<Thing, Write>();
  private readonly written = new Map<Write, Set<Thing>>();

  constructor(
    readonly host: ts.Node,
    readonly cls: ClassInfo | undefined,
  ) {}

  abstract evaluate(expression: ts.Expression): Value;
  abstract execute(statement: ts.Statement): void;
  /** Gives nothing, and does nothing, unless a shared object goes in or may come out. */
  abstract call(code: Code, call: Call): Value;
  /** Calls a method of each thing that the receiver may be or, with no name, the thing itself. */
  abstract dispatch(target: Value, method: string | undefined, call: Call): Value;
  abstract construct(cls: ClassInfo, call: Call): Value;
  /** What a constant, a static or an import is, if it is an object that exists once. */
  abstract constant(name: ts.Expression): Value;
  /** `return result`, in the function or in one of its callbacks. */
  abstract leave(result: ts.Expression | undefined): void;

  get isSure(): boolean {
    return this.branchDepth === 0 && !this.mayHaveReturned;
  }

  /** Whether a shared object is, or for some caller may be, in a value. */
  carries(value: Value): boolean {
    const isShared = (thing: Thing): boolean =>
      (thing.kind === 'shared' && isWorthFollowing(thing)) ||
      (thing.kind === 'input' && thing.isFollowed) ||
      (thing.kind === 'code' && !!thing.home && !ts.isBlock(thing.fn.body) && mayReturnShared(thing.fn));
    return value.length > 0 && holds(value, isShared);
  }

  /** Has the methods of the instances in a value tried at the end, if those hold a shared object. */
  noteInstances(value: Value): void {
    for (const ref of value) {
      const isNew =
        ref.thing.kind === 'made' &&
        ref.thing.cls &&
        holds([ref], (thing) => thing.kind === 'shared' && isWorthFollowing(thing));
      if (isNew) this.instances.push({ thing: ref.thing as Made, route: [] });
    }
  }

  variable(binding: Binding): Cell {
    let cell = this.variables.get(binding);
    if (!cell) this.variables.set(binding, (cell = binding.isHoisted ? { value: NOTHING, born: 0 } : newCell()));
    return cell;
  }

  /** Runs each of several ways that the code may go, and goes on from where those that do not end have led. */
  branch(...ways: (() => void)[]): void {
    const { known } = this;
    const open: Outcome[] = [];
    let [knownAfter, hasJumped] = [known, false];
    this.branchDepth++;
    for (const way of ways) {
      const outcome = this.heap.attempt(way);
      currentBudget().spend(outcome.size / 4);
      if (this.ended === 'jump') this.frame.jumps.push(outcome);
      else if (!this.ended) knownAfter = open.push(outcome) === 1 ? this.known : known;
      hasJumped ||= this.ended === 'jump';
      this.ended = undefined;
      this.known = known;
    }
    this.branchDepth--;
    this.known = knownAfter;
    this.heap.join(open);
    if (!open.length) this.ended = hasJumped ? 'jump' : 'exit';
  }

  /** Runs code that may not run at all: the body of a loop, or a callback. */
  perhaps(body: () => void): void {
    const { frame, known } = this;
    const outer = frame.jumps;
    frame.jumps = [];
    this.branch(body, () => {});
    if (frame.jumps.length) this.heap.join([new Map(), ...frame.jumps]);
    frame.jumps = outer;
    this.known = known;
  }

  /** `holder.key = value`, as far as later reads go. */
  store(holder: Value, key: string, value: Value): void {
    for (const { thing } of holder) {
      if (thing.kind !== 'made' && thing.kind !== 'input') continue;
      const cell = cellOf(thing, key);
      const isOneOfMany = key === ANY || key === COPIED;
      this.heap.set(cell, isOneOfMany ? union(cell.value, value) : value);
      if (thing.kind === 'input') this.stored.set(cell, { holder: thing, key });
    }
  }

  /** `Object.assign(target, source)`, as far as later reads go. */
  copy(target: Value, source: Value, node: ts.Node): void {
    if (isSame(target, source)) return;
    for (const from of along(source, [{ kind: 'copy', node }])) {
      const { thing, route } = from;
      if (thing.kind === 'code' || target.some((ref) => ref.thing === thing)) continue;
      if (thing.kind === 'made') {
        for (const [key, { value }] of [...thing.cells])
          this.store(target, isComputed(key) ? ANY : key, along(value, route));
        continue;
      }
      for (const into of target) {
        const keys = into.thing.kind === 'made' ? [...into.thing.cells.keys()] : [];
        for (const key of keys.filter((each) => each !== COPIED && !isComputed(each)))
          this.store([into], key, union(partOf([into], key), partOf([from], key)));
      }
      this.store(target, COPIED, [from]);
    }
  }

  /** `list[key] = copyOf(list[key])`, done for each key, leaves nothing of what the object held. */
  forget(holder: Value): void {
    for (const { thing } of holder) {
      if (thing.kind === 'made') for (const cell of thing.cells.values()) this.heap.set(cell, NOTHING);
    }
  }

  /** Notes that `write` may have put a new object where there was none: `lists[key] ??= []`. */
  noteFill(value: Value, write: Write): void {
    for (const { thing } of value) if (thing.kind === 'made') this.fills.set(thing, write);
  }

  write(target: Value, write: Write): void {
    if (target.length) this.reach(target, { write, via: [], isSure: true });
  }

  /** Notes a write, the function's own or a callee's, to each thing that the target may be. */
  reach(target: Value, { write, via, isSure }: Reach): void {
    for (const { thing, route } of target) {
      const fill = this.fills.get(thing);
      // What is added to the new object stays in the one that it was put in.
      if (fill && fill !== write) fill.how = 'add';
      if (
        thing.kind === 'shared' ? !canChange(thing.content, write, route) : thing.kind !== 'input' || !thing.isFollowed
      )
        continue;
      const reach = { write, via, isSure: isSure && this.isSure };
      const steps = route.filter(({ kind }) => kind !== 'hasEntries');
      if (thing.kind === 'shared')
        this.summary.changes.push({ ...reach, shared: thing, route: steps, host: this.host });
      else if (thing.kind === 'input' && this.isNew(write, thing))
        this.summary.writes.push({ ...reach, target: { thing, route } });
    }
  }

  private isNew(write: Write, thing: Thing): boolean {
    const things = this.written.get(write) ?? new Set();
    this.written.set(write, things);
    return things.size < things.add(thing).size;
  }
}

/** `table.fill()` is no array's `fill` where `table` is an object literal, and nothing can be taken out of `[]`. */
function canChange({ form, isFrozen, isEmpty, node }: Made, { how, method, key }: Write, route: Ref['route']): boolean {
  if (method !== undefined && !(mutatorNamed(method)!.forms as string[]).includes(form)) return false;
  if (form === 'bytes' && (node as ts.NewExpression).arguments?.[0]?.getText() === '0') return false;
  if (isEmpty && (how === 'remove' || how === 'reorder' || hopOf({ route }, 'hasEntries'))) return false;
  // Freezing does not reach the contents of a map, a set or a date, nor `#private` fields.
  return !isFrozen || (method !== undefined && form !== 'array') || !!key?.startsWith('#');
}
