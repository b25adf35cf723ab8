import { dirname } from 'node:path';
import { isWithin } from '../../src/system/paths.js';
import { EntryPoints, type EntryPoint } from '../../src/project/entry-points.js';
import { defineQuestion } from '../../src/project/questions.js';
import type * as ts from '../../src/project/typescript.js';
import { closureOf } from './cycles.js';
import { describe, type Described, type Proof } from './describe.js';
import { Modules } from './modules.js';
import { Orders } from './orders.js';
import { Routes } from './routes.js';
import { type Crash, pathOf } from './run.js';

/** The crashes that are to be reported in a file. The detail is the option `entries`, as JSON. */
export const crashesIn = defineQuestion('load order', (project) => {
  const modules = new Modules(project);
  const entryPoints = new Map<string, EntryPoint[]>();
  const byCycle = new Map<string, Map<string, Described[]>>();

  return (path, globs): Described[] => {
    if (modules.roughCycles.of(path).size === 1) return [];
    const cycle = modules.cycles.of(path);
    if (cycle.size === 1) return [];
    const [first] = cycle;
    const key = `${first}\0${globs}`;
    if (!byCycle.has(key)) {
      const root = project.files.rootOf(first!);
      const entries = (): EntryPoint[] => {
        const known =
          entryPoints.get(root + globs) ?? new EntryPoints(project, root).all(JSON.parse(globs) as string[]);
        entryPoints.set(root + globs, known);
        return known;
      };
      const byFile = new Map<string, Described[]>();
      for (const proof of judge(modules, cycle, root, entries)) {
        const file = pathOf(proof.crash.at);
        if (!byFile.get(file)?.push(describe(proof))) byFile.set(file, [describe(proof)]);
      }
      byCycle.set(key, byFile);
    }
    return byCycle.get(key)!.get(path) ?? [];
  };
});

/** Of two accounts of one place, the one that says more. */
const rankOf = ({ crash, isProven, entry }: Proof): number =>
  4 * Number(isProven) + 2 * Number(crash.harm !== 'passedOn') + Number(!!entry);

function judge(
  modules: Modules,
  cycle: ReadonlySet<string>,
  root: string,
  entries: () => EntryPoint[],
): Iterable<Proof> {
  const orders = new Orders(modules, cycle);
  const best = new Map<ts.Node, Proof>();
  const offer = (proof: Proof): void => {
    const known = best.get(proof.crash.at);
    if (!known || rankOf(proof) > rankOf(known)) best.set(proof.crash.at, proof);
  };
  for (const [first, crashes] of orders.explore()) {
    for (const crash of crashes) offer({ crash, route: { first, loads: [] }, isProven: false });
  }
  // Most cycles are harmless in any order, and then the rest of the project is not looked at.
  const harmful = [...best.values()].map(({ crash }) => crash).filter(({ harm }) => harm !== 'passedOn');
  if (harmful.length === 0) return best.values();

  const importers = modules.project.graph.importersUnder(root);
  const routes = new Routes(modules, cycle, importers);
  const reaching = entries().filter(({ path, after }) => [path, ...after].some((each) => routes.upstream.has(each!)));
  const outsideImporters = (path: string): string[] => importers.get(path)?.filter((each) => !cycle.has(each)) ?? [];
  const starts = new Set(reaching.flatMap(({ path, after }) => [path, ...after]));
  const unsafe = [...cycle].filter(
    (path) => (starts.has(path) || outsideImporters(path).length > 0) && orders.mayRepeat(path, harmful),
  );
  const exposed = closureOf(unsafe, outsideImporters);
  const groups = new Groups(modules, routes, reaching, [...importers.keys()]);

  const crashesOn = (entry: EntryPoint): Crash[] => {
    const first = routes.of(entry)?.first;
    return first && exposed.has(first) ? orders.crashesFrom(first) : [];
  };
  // The first entry point to show a crash is named, so those of the cycle's own package come first.
  const home = modules.project.manifests.rootOf(dirname([...cycle][0]!)) ?? root;
  const isOwn = ({ path }: EntryPoint): number => Number(isWithin(home, path));
  for (const entry of reaching.toSorted((a, b) => isOwn(b) - isOwn(a))) {
    if (![entry.path, ...entry.after].some((each) => exposed.has(each!))) continue;
    const crashes = crashesOn(entry).filter(({ at }) => !best.get(at)?.isProven);
    const route = routes.of(entry)!;
    for (const crash of crashes) {
      const { owner } = crash.early;
      const isProven =
        crash.isCertain &&
        happensFrom(entry, crash) &&
        groups.allAgree(entry, (other) => crashesOn(other).some(({ isCertain }) => isCertain)) &&
        routes.isCertain(entry, route, cycle.has(owner.path) ? undefined : owner.path);
      offer({ crash, route, entry, isProven });
    }
  }
  return best.values();
}

/** A test may never call the function that uses a copy, and its runner may compile to CommonJS what is written for a bundler. */
function happensFrom({ kind }: EntryPoint, { harm, early }: Crash): boolean {
  return kind !== 'test' || (harm !== 'kept' && (harm !== 'uninitialised' || early.owner.summary.format !== 'bundled'));
}

/** The entry points of which it is not known which loads the cycle first. Such a one crashes for sure only if all do. */
class Groups {
  readonly #verdicts = new Map<unknown, boolean>();
  #hasLoader: boolean | undefined;

  constructor(
    private readonly modules: Modules,
    private readonly routes: Routes,
    private readonly entries: EntryPoint[],
    private readonly imported: string[],
  ) {}

  allAgree(entry: EntryPoint, crashes: (other: EntryPoint) => boolean): boolean {
    const { sharedWith, kind, path } = entry;
    // A file that nothing imports may be dead, or be loaded unseen after the program has started.
    const isLoadedUnseen =
      kind === 'unimported' && (this.modules.summaryOf(path, false)?.hasExports || this.#loadsByComputedName());
    const key = isLoadedUnseen ? true : sharedWith;
    if (!key) return true;
    if (!this.#verdicts.has(key)) {
      const others = this.entries.filter((other) =>
        isLoadedUnseen ? other.kind !== 'test' : other.sharedWith === sharedWith,
      );
      this.#verdicts.set(
        key,
        others.every((other) => !this.routes.of(other) || crashes(other)),
      );
    }
    return this.#verdicts.get(key)!;
  }

  /** Whether a part of the project does `require(name)`, as one that loads all the files of a folder does. */
  #loadsByComputedName(): boolean {
    const { graph } = this.modules.project;
    const hasComputed = (path: string): boolean => graph.importsOf(path).some(({ form }) => form === 'computed');
    return (this.#hasLoader ??= [...this.routes.upstream, ...this.imported].some(hasComputed));
  }
}
