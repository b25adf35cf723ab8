import { resolve } from 'node:path';
import type * as ts from '../../src/project/typescript.js';
import type { Modules } from './modules.js';
import type { Load } from './summary.js';
import {
  type EarlyRead,
  type Frame,
  type Module,
  nothing,
  type Thing,
  type Trail,
  unknown,
  type Value,
} from './values.js';

export type Harm =
  /** The read itself throws a `ReferenceError`. */
  | 'uninitialised'
  /** The read gives `undefined`, and its use throws a `TypeError`. */
  | 'undefined'
  /** The read gives `undefined`, which is passed on. */
  | 'passedOn'
  /** A variable keeps what it got too early, and a function uses that later. */
  | 'kept';

export interface Crash {
  harm: Harm;
  at: ts.Node;
  early: EarlyRead;
  isCertain: boolean;
}

/** How a statement ended, if not by coming to its end. */
export type Exit = 'return' | 'break' | 'throw' | undefined;

/** Thrown to end a run that has used up its steps or its stack. */
export const EXHAUSTED = Symbol('exhausted');

const MOST_STEPS = 2_000_000;
const DEEPEST_NESTING = 900;

/** The state of one paper run of a cycle, from one of its modules. */
export class Run {
  readonly crashes: Crash[] = [];
  /** For each module of the cycle that has a say in a read, the modules whose loading makes such a read. */
  readonly readers = new Map<string, Set<string>>();
  readonly opened = new Map<string, Module | undefined>();
  /** The files outside the cycle that it has imported, in order. */
  readonly outsiders = new Set<string>();
  trail: Trail | undefined;
  /** The module of the cycle whose top-level code is running. */
  during = '';
  /** The innermost call under way that is written in the cycle's own files. */
  site: ts.Node | undefined;
  /** How many undecided conditions the present code is under. */
  doubt = 0;
  /** Whether the modules may have been loaded in another order than this run's. */
  isOrderInDoubt = false;
  /** How many `try` blocks with a `catch` the present code is in. */
  catchers = 0;
  calls = 0;
  depth = 0;
  steps = 0;
  /** The last value that was too early, for a test that throws on it. */
  lastEarly: { value: Value; at: ts.Node } | undefined;

  constructor(
    readonly modules: Modules,
    readonly cycle: ReadonlySet<string>,
    /** Shared by the cycle's runs, so that they meet the same nodes. */
    private readonly trees: Map<string, ts.SourceFile | undefined>,
  ) {}

  moduleAt(path: string): Module | undefined {
    if (this.opened.has(path)) return this.opened.get(path);
    if (!this.trees.has(path)) this.trees.set(path, this.modules.treeOf(path));
    const [tree, summary] = [this.trees.get(path), this.modules.summaryOf(path)];
    let module: Module | undefined;
    if (tree && summary) {
      const exports = this.thing();
      const frame = { variables: new Map(), owner: undefined, doubt: 0, self: unknown } as Frame;
      frame.module = module = {
        path,
        summary,
        tree,
        state: 'waiting',
        frame,
        exports,
        firstExports: exports,
        loaded: new Map(),
      };
    }
    this.opened.set(path, module);
    return module;
  }

  thing(rest?: Partial<Thing>): Thing {
    return { kind: 'thing', members: new Map(), isOpen: false, doubt: this.doubt, ...rest };
  }

  enter(): void {
    if (++this.steps > MOST_STEPS || ++this.depth > DEEPEST_NESTING) throw EXHAUSTED;
  }

  /** Runs code that may or may not run. If that can leave its function or loop, what follows stays in doubt. */
  maybe(work: () => Exit | Value | void): void {
    const before = this.doubt++;
    const exit = work();
    this.doubt = before + Number(this.doubt > before + 1 || exit === 'return' || exit === 'break');
  }

  /** Runs code that may or may not run, and cannot leave the code around it. */
  aside(work: () => unknown): void {
    const before = this.doubt++;
    work();
    this.doubt = before;
  }

  noteRead(from: string): void {
    if (from === this.during || !this.cycle.has(from)) return;
    if (!this.readers.get(from)?.add(this.during)) this.readers.set(from, new Set([this.during]));
  }

  earlyRead(read: Pick<EarlyRead, 'name' | 'at' | 'owner' | 'declaration'> & Partial<EarlyRead>): EarlyRead {
    return {
      through: undefined,
      trail: this.trail,
      during: this.during,
      waitsFor: read.owner.path,
      isCopy: false,
      isCertain: !this.isOrderInDoubt,
      wasTooEarly: () => true,
      ...read,
      at: this.ownPlace(read.at),
    };
  }

  crash(harm: Harm, early: EarlyRead, at = early.at): void {
    if (this.catchers > 0) return;
    const isCertain = early.isCertain && this.doubt === 0 && harm !== 'passedOn';
    this.crashes.push({ harm, at: this.ownPlace(at), early, isCertain });
  }

  /** Notes a use that throws for `undefined`, as a call, an `extends` or the read of a member does. */
  need(value: Value, at: ts.Node): boolean {
    const early = value.kind === 'primitive' && value.early;
    if (early) this.crash('undefined', early, early.isCopy ? at : early.at);
    return value.kind !== 'primitive' || (value.value ?? nothing) !== nothing;
  }

  /** Only the cycle's files are asked for findings, so what happens in another is reported at the call that led there. */
  private ownPlace(at: ts.Node): ts.Node {
    return this.cycle.has(pathOf(at)) ? at : (this.site ?? at);
  }

  loadAt(module: Module, node: ts.Node): Load | undefined {
    let byPosition = loadsByPosition.get(module.summary);
    byPosition ??= new Map(module.summary.loads.map((load) => [load.pos, load]));
    loadsByPosition.set(module.summary, byPosition);
    return byPosition.get(node.pos);
  }
}

const loadsByPosition = new WeakMap<object, Map<number, Load>>();

export const pathOf = (node: ts.Node): string => resolve(node.getSourceFile().fileName);
