import type * as ts from '../../src/project/typescript.js';
import { usesOfKeptCopies } from './kept-copies.js';
import { runModule } from './loading.js';
import type { Modules } from './modules.js';
import { type Crash, EXHAUSTED, Run } from './run.js';

/** A cycle this small is run from each of its modules. */
const SMALL_CYCLE = 12;
/** The work on a cycle may take this many times one run of it, and so grows with its size alone. */
const RUNS_WORTH = 40;
const LEAST_STEPS = 500_000;

/**
 * The orders in which a cycle can load. Once any of its modules is imported, all of them load before that import
 * returns, so the order depends only on which is first.
 */
export class Orders {
  readonly #trees = new Map<string, ts.SourceFile | undefined>();
  readonly #crashesFrom = new Map<string, Crash[]>();
  readonly #readers = new Map<string, Set<string>>();
  readonly #imports = new Map<string, string[]>();
  #stepsLeft = 0;
  #budget = 0;

  constructor(
    private readonly modules: Modules,
    private readonly cycle: ReadonlySet<string>,
  ) {}

  /** What can crash, by the module that comes first. A read is likeliest to be too early if the module that it reads from does. */
  explore(): Map<string, Crash[]> {
    const [first] = this.cycle;
    this.crashesFrom(first!);
    const tried = new Set<string>();
    // A map is iterated as it grows.
    for (const [owner, readers] of this.cycle.size > SMALL_CYCLE ? this.#readers : []) {
      if (this.#stepsLeft <= 0) break;
      if ([...readers].every((reader) => tried.has(`${reader}\0${owner}`))) continue;
      for (const { early } of this.crashesFrom(owner)) tried.add(`${early.during}\0${early.waitsFor}`);
    }
    if (this.cycle.size <= SMALL_CYCLE && this.#readers.size > 0) for (const path of this.cycle) this.crashesFrom(path);
    this.#stepsLeft = this.#budget;
    return new Map([...this.#crashesFrom].filter(([, crashes]) => crashes.length > 0));
  }

  /** Far cheaper than a run: whether, with this module first, one of the crashes has its modules in the wrong order. */
  mayRepeat(first: string, crashes: Crash[]): boolean {
    if (this.#crashesFrom.has(first)) return this.#crashesFrom.get(first)!.length > 0;
    if (this.#stepsLeft <= 0) return false;
    const finished = new Map<string, number>();
    const started = new Set([first]);
    const stack = [{ path: first, rest: this.#importsOf(first).values() }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const path = top.rest.next().value;
      this.#stepsLeft -= 0.1;
      if (path === undefined) finished.set(stack.pop()!.path, finished.size);
      else if (!started.has(path) && started.add(path)) stack.push({ path, rest: this.#importsOf(path).values() });
    }
    return crashes.some(({ early }) => finished.get(early.waitsFor)! >= finished.get(early.during)!);
  }

  crashesFrom(first: string): Crash[] {
    const known = this.#crashesFrom.get(first);
    if (known || (this.#budget > 0 && this.#stepsLeft <= 0)) return known ?? [];
    const run = new Run(this.modules, this.cycle, this.#trees);
    let kept: Crash[] = [];
    try {
      runModule(run, run.moduleAt(first)!);
      kept = [...usesOfKeptCopies(run)];
    } catch (error) {
      if (error !== EXHAUSTED) throw error;
    }
    if (this.#budget === 0) this.#stepsLeft = this.#budget = LEAST_STEPS + RUNS_WORTH * run.steps;
    this.#stepsLeft -= run.steps;
    for (const [owner, readers] of run.readers)
      this.#readers.set(owner, new Set([...(this.#readers.get(owner) ?? []), ...readers]));
    const thrown = run.crashes.filter(({ early }) => early.wasTooEarly());
    // What throws as the modules load is never used later.
    const used = new Set(thrown.flatMap(({ harm, at, early }) => (harm === 'passedOn' ? [] : [at, early.at])));
    const isNew = ({ at, early }: Crash): boolean => ![at, at.parent, early.at].some((node) => used.has(node));
    const crashes = [...thrown, ...kept.filter((crash) => crash.early.wasTooEarly() && isNew(crash))];
    this.#crashesFrom.set(first, crashes);
    return crashes;
  }

  #importsOf(path: string): string[] {
    const { modules, cycle } = this;
    if (!this.#imports.has(path)) {
      const loads = modules
        .summaryOf(path)!
        .loads.filter((load) => cycle.has(load.target!) && modules.runsOnLoad(load));
      this.#imports.set(
        path,
        loads.map(({ target }) => target!),
      );
    }
    return this.#imports.get(path)!;
  }
}
