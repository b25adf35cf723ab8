import { DiskMemo } from './disk-memo.js';
import type { ScannedImport } from './import-scan.js';
import { isInstalled } from './manifests.js';
import type { Project } from './project.js';
import { defineQuestion } from './questions.js';
import type { Tsconfig } from './tsconfig.js';

export interface ResolvedImport extends ScannedImport {
  /** A real path, or nothing if no code was found. */
  target: string | undefined;
}

/** Which files a file may import, by a scan of its text. Takes and gives real paths. */
export class ImportGraph {
  readonly #project: Project;
  readonly #imports: DiskMemo<ResolvedImport[]>;
  readonly #importers: DiskMemo<Map<string, string[]>>;

  constructor(project: Project) {
    this.#project = project;
    this.#imports = new DiskMemo(project.disk);
    this.#importers = new DiskMemo(project.disk);
  }

  /** Imports of types alone are left out. */
  importsOf(path: string): ResolvedImport[] {
    const { disk, resolver, tsconfigs, aliases } = this.#project;
    return this.#imports.get(path, () => {
      let config: { value: Tsconfig | undefined } | undefined;
      const configOf = (): Tsconfig | undefined => (config ??= { value: tsconfigs.configFor(path, new Set()) }).value;
      return disk.importsIn(path).flatMap(({ specifier, form }) => {
        if (form === 'type') return [];
        if (form === 'computed') return { specifier, form, target: undefined };
        return {
          specifier,
          form,
          target: resolver.resolve(path, specifier, form === 'require' ? form : 'import', configOf, aliases),
        };
      });
    });
  }

  /** For each file that the project under `root` imports, the files that do. */
  importersUnder(root: string): Map<string, string[]> {
    return this.#importers.get(root, () => this.#reversed(root));
  }

  #reversed(root: string): Map<string, string[]> {
    const importers = new Map<string, string[]>();
    for (const path of this.#project.files.under(root).code) {
      for (const { target } of this.importsOf(path)) {
        if (!target || target === path || isInstalled(target)) continue;
        const known = importers.get(target);
        if (!known) importers.set(target, [path]);
        else if (known.at(-1) !== path) known.push(path);
      }
    }
    return importers;
  }
}

/** The files of its project that import a file, in any way but `import type`. */
export const importersOf = defineQuestion(
  'importers',
  ({ files, graph }) =>
    (path): string[] =>
      graph.importersUnder(files.rootOf(path)).get(path) ?? [],
);
