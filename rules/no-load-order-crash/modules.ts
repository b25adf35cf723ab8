import { outlineOf } from '../../src/model/syntax/outline.js';
import { DiskMemo } from '../../src/project/disk-memo.js';
import type { ResolvedImport } from '../../src/project/import-graph.js';
import { isInstalled } from '../../src/project/manifests.js';
import type { Project } from '../../src/project/project.js';
import type { Tsconfig } from '../../src/project/tsconfig.js';
import type * as ts from '../../src/project/typescript.js';
import { closureOf, Cycles } from './cycles.js';
import type { DoubtfulUse } from './erased-imports.js';
import { formatOf } from './formats.js';
import { type Export, type Load, summarise, type Summary } from './summary.js';

/** Where an export is declared, and the re-exports that lead there. */
export interface Origin {
  path: string;
  name: string;
  /** Nothing if the file does not show it, as in CommonJS. */
  declared: Export | undefined;
  hops: { load: Load; isStar: boolean; name: string }[];
}

const MOST_HOPS = 50;

const summariesByProject = new WeakMap<Project, DiskMemo<Summary | undefined>>();

/** The project's files as modules: what each loads, in which order, and what it exports. All is worked out on demand. */
export class Modules {
  /** By a scan of the text, which takes in imports that are erased or lazy. So each real cycle lies within one of these. */
  readonly roughCycles = new Cycles((path) => this.mayImport(path));
  readonly cycles = new Cycles((path) => {
    const rough = this.roughCycles.of(path);
    const near = this.summaryOf(path, false)?.loads.filter(({ target }) => rough.has(target!)) ?? [];
    return near.filter((load) => this.runsOnLoad(load)).map(({ target }) => target!);
  });
  readonly #summaries: DiskMemo<Summary | undefined>;
  readonly #starred = new Map<string, Map<string, Load>>();
  readonly #unknowns = new Map<string, boolean>();
  readonly #kept = new Map<Load, boolean>();

  constructor(readonly project: Project) {
    this.#summaries = summariesByProject.get(project) ?? new DiskMemo(project.disk);
    summariesByProject.set(project, this.#summaries);
  }

  mayImport(path: string): string[] {
    return this.project.graph
      .importsOf(path)
      .flatMap(({ target, form }) => (target && form !== 'dynamic' && !isInstalled(target) ? target : []));
  }

  /** By a scan of its text: whether a file has an import that may be of the project's own code, and leads to no file. */
  mayLoadUnknown(path: string): boolean {
    const { graph, resolver, tsconfigs, aliases } = this.project;
    const configOf = (): Tsconfig | undefined => tsconfigs.configFor(path, new Set());
    const isUnknown = ({ form, specifier, target }: ResolvedImport): boolean =>
      !target && (form === 'computed' || resolver.mayBeOwn(path, specifier, configOf, aliases));
    if (!this.#unknowns.has(path)) this.#unknowns.set(path, graph.importsOf(path).some(isUnknown));
    return this.#unknowns.get(path)!;
  }

  treeOf(path: string): ts.SourceFile | undefined {
    const { tree } = this.project.sources.fromDisk(path);
    if (tree) outlineOf(tree);
    return tree;
  }

  /** Nothing for a file that does not parse. Without `keepsTree`, a tree that is parsed for this is dropped at once. */
  summaryOf(path: string, keepsTree = true): Summary | undefined {
    const { project } = this;
    return this.#summaries.get(path, () => {
      const wasKept = project.sources.has(path);
      const tree = this.treeOf(path);
      if (!keepsTree && !wasKept) project.sources.drop(path);
      if (!tree) return undefined;
      const config = project.tsconfigs.configFor(path, new Set());
      const options = config?.options ?? {};
      const targets = new Map(
        project.graph.importsOf(path).map(({ form, specifier, target }) => [`${form} ${specifier}`, target]),
      );
      return summarise(path, tree, formatOf(project, path, tree, options), options, (specifier, form) => {
        const target = targets.get(`${form} ${specifier}`);
        if (target) return isInstalled(target) ? undefined : { target };
        return project.resolver.mayBeOwn(path, specifier, () => config, project.aliases) ? { target } : undefined;
      });
    });
  }

  runsOnLoad(load: Load): boolean {
    return load.when !== 'later' && load.form !== 'dynamic' && this.isKept(load);
  }

  /** Whether it is still there once the file is compiled. */
  isKept(load: Load): boolean {
    const { uses, target } = load;
    if (uses === true) return true;
    if (!this.#kept.has(load))
      this.#kept.set(
        load,
        uses.some((use) => !target || this.#isEmitted(use, load)),
      );
    return this.#kept.get(load)!;
  }

  #isEmitted({ name, as }: DoubtfulUse, { importer, target }: Load): boolean {
    const { isolatedModules, preserveConstEnums } = this.summaryOf(importer)!.options;
    const kind = this.originOf(target!, name).declared?.kind;
    if (as === 'metadata') return kind === 'class';
    return kind === 'constEnum' ? !!isolatedModules || (as === 'export' && !!preserveConstEnums) : kind !== 'type';
  }

  originOf(start: string, startName: string): Origin {
    const origin: Origin = { path: start, name: startName, declared: undefined, hops: [] };
    while (origin.hops.length < MOST_HOPS && origin.name !== '*') {
      const { path, name } = origin;
      const own = this.summaryOf(path)?.exports.get(name);
      const load = own ? own.kind === 'forwarded' && own.load : name !== 'default' && this.#starredBy(path).get(name);
      if (!load || !load.target) return { ...origin, declared: own };
      origin.hops.push({ load, isStar: !own, name });
      origin.path = load.target;
      if (own?.kind === 'forwarded') origin.name = own.name;
    }
    return origin;
  }

  namesExportedBy(path: string): string[] {
    return [...(this.summaryOf(path)?.exports.keys() ?? []), ...this.#starredBy(path).keys()];
  }

  /** For each name that a barrel has from an `export *`, the first that gives it. */
  #starredBy(barrel: string): Map<string, Load> {
    const known = this.#starred.get(barrel);
    if (known) return known;
    const starred = new Map<string, Load>();
    const seen = new Set([barrel]);
    const starsOf = (path: string): Load[] => this.summaryOf(path)?.stars ?? [];
    const unseen = (loads: Load[]): string[] =>
      loads.flatMap(({ target }) => (target && !seen.has(target) ? target : []));
    for (const star of starsOf(barrel)) {
      for (const path of closureOf(unseen([star]), (each) => unseen(starsOf(each)))) {
        seen.add(path);
        for (const name of this.summaryOf(path)?.exports.keys() ?? []) {
          if (name !== 'default' && !starred.has(name)) starred.set(name, star);
        }
      }
    }
    this.#starred.set(barrel, starred);
    return starred;
  }
}
