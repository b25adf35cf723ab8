import type { EntryPoint } from '../../src/project/entry-points.js';
import { closureOf } from './cycles.js';
import type { Modules } from './modules.js';
import type { Load } from './summary.js';

/** How an entry point first comes to a cycle. */
export interface Route {
  /** The module of the cycle that is loaded first. */
  first: string;
  loads: Load[];
}

const LONGEST_ROUTE = 500;

/** Finds the routes into one cycle. It parses only the files along them. */
export class Routes {
  /** The cycle, and the files that may lead to it. */
  readonly upstream: Set<string>;
  readonly #known = new Map<string, Route | undefined>();
  #nearUnknown: Set<string> | undefined;

  constructor(
    private readonly modules: Modules,
    private readonly cycle: ReadonlySet<string>,
    private readonly importers: Map<string, string[]>,
  ) {
    this.upstream = this.#leadingTo(cycle);
  }

  of({ path, after }: EntryPoint): Route | undefined {
    for (const start of [...after, path]) {
      const route = start && this.#fromEntry(start, new Set());
      if (route) return route;
    }
    return undefined;
  }

  /** `import()` loads nothing until all that the file imports has run. */
  #fromEntry(path: string, seen: Set<string>): Route | undefined {
    if (!this.upstream.has(path) || seen.has(path)) return undefined;
    const route = this.#from(path, seen, 0);
    if (route) return route;
    for (const load of this.#loadsOf(path)) {
      const rest =
        load.form === 'dynamic' && load.when !== 'later' && load.target && this.#fromEntry(load.target, seen);
      if (rest) return { first: rest.first, loads: [load, ...rest.loads] };
    }
    return undefined;
  }

  #from(path: string, seen: Set<string>, depth: number): Route | undefined {
    if (this.cycle.has(path)) return { first: path, loads: [] };
    const { modules } = this;
    seen.add(path);
    for (const load of depth < LONGEST_ROUTE ? this.#loadsOf(path) : []) {
      const { target } = load;
      if (!target || !this.upstream.has(target) || seen.has(target) || !modules.runsOnLoad(load)) continue;
      // Within another cycle, where a file leads depends on which of its imports are already under way.
      const isFresh = !modules.roughCycles.of(path).has(target);
      const rest = isFresh && this.#known.has(target) ? this.#known.get(target) : this.#from(target, seen, depth + 1);
      if (isFresh) this.#known.set(target, rest);
      if (rest) return { first: rest.first, loads: [load, ...rest.loads] };
    }
    return undefined;
  }

  /**
   * Whether nothing that runs before the cycle could change its order: a condition, a mock, an import that is not known.
   * `unloaded` is a module outside the cycle that must not have been loaded by then.
   */
  isCertain({ path, after }: EntryPoint, { first, loads }: Route, unloaded: string | undefined): boolean {
    const { modules } = this;
    const starts = [...after, path];
    if (loads.some(({ when }) => when !== 'always')) return false;
    if (starts.some((start) => start && modules.summaryOf(start, false)?.replacesModules)) return false;
    const earlier = starts.slice(0, starts.indexOf(loads[0]?.importer ?? first));
    for (const load of loads) {
      const all = this.#loadsOf(load.importer);
      const before = load.form === 'dynamic' ? all.filter((each) => each !== load) : all.slice(0, all.indexOf(load));
      earlier.push(...before.filter((each) => modules.runsOnLoad(each)).map(({ target }) => target));
    }
    // A set-up file is imported by nothing, and so is not among those that the scan tells of.
    for (const start of after)
      if (start && earlier.includes(start)) earlier.push(...this.#runBy(start).map(({ target }) => target));
    if (earlier.includes(undefined)) return false;

    // The scan of imports tells which files are worth a parse: those that may lead to one that matters.
    const underWay = new Set(loads.map(({ importer }) => importer));
    const loadsFrom = (worth: ReadonlySet<string>): Load[] => {
      const loadsOf = (each: string): Load[] => (worth.has(each) && !underWay.has(each) ? this.#runBy(each) : []);
      return [...closureOf(earlier as string[], (each) => loadsOf(each).flatMap(({ target }) => target ?? []))].flatMap(
        loadsOf,
      );
    };
    if (
      unloaded &&
      (earlier.includes(unloaded) || loadsFrom(this.#leadingTo([unloaded])).some(({ target }) => target === unloaded))
    )
      return false;
    return loadsFrom((this.#nearUnknown ??= this.#leadingToUnknown())).every(({ target }) => target);
  }

  /** What the cycle itself imports is taken not to lead back into it. */
  #leadingToUnknown(): Set<string> {
    const { modules } = this;
    const downstream = closureOf(this.cycle, (path) => modules.mayImport(path));
    const imported = [...this.importers.keys()];
    return this.#leadingTo(imported.filter((path) => !downstream.has(path) && modules.mayLoadUnknown(path)));
  }

  #leadingTo(paths: Iterable<string>): Set<string> {
    return closureOf(paths, (path) => this.importers.get(path) ?? []);
  }

  #runBy(path: string): Load[] {
    return this.#loadsOf(path).filter((load) => this.modules.runsOnLoad(load));
  }

  #loadsOf(path: string): Load[] {
    return this.modules.summaryOf(path, false)?.loads ?? [];
  }
}
