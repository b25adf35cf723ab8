import type { Disk } from './disk.js';
import { MAX_SESSION_WEIGHT } from './limits.js';
import { isJavaScript } from './parse.js';
import { Resolver, type ImportKind } from './resolver.js';
import type { Session } from './session.js';
import { Sources, type Source } from './sources.js';
import { TsconfigFinder } from './tsconfig-finder.js';
import type { Tsconfig } from './tsconfig.js';
import * as ts from './typescript.js';

/** What is kept from one linted file to the next. All of it is checked against `disk` before it is used again. */
export class Project {
  readonly disk: Disk;
  readonly sources: Sources;
  readonly resolver: Resolver;
  readonly tsconfigs: TsconfigFinder;

  constructor(disk: Disk, onParse?: (path: string) => void) {
    this.disk = disk;
    this.sources = new Sources(disk, onParse);
    this.resolver = new Resolver(disk);
    this.tsconfigs = new TsconfigFinder(disk);
  }
}

interface OpenFile {
  path: string;
  realPath: string | undefined;
  config?: { value: Tsconfig | undefined };
  /** The real path of each import. */
  imports: Map<string, string | undefined>;
}

/** The project as one linted file sees it. It holds on to every tree that it hands out. */
export class FileSession implements Session {
  readonly notices = new Set<string>();
  readonly #project: Project;
  readonly #linted: ts.SourceFile | undefined;
  readonly #trees = new Map<string, ts.SourceFile | undefined>();
  readonly #files = new Map<ts.SourceFile, OpenFile>();
  #weightLeft = MAX_SESSION_WEIGHT;

  constructor(project: Project, path: string, linted: Source) {
    this.#project = project;
    this.#linted = linted.tree;
    this.#admit(linted, path, undefined);
  }

  importedFile(importer: ts.SourceFile, specifier: string, kind: ImportKind): ts.SourceFile | undefined {
    const path = this.#resolve(importer, specifier, kind);
    return path === undefined ? undefined : this.#treeAt(path);
  }

  skimImport<T>(
    importer: ts.SourceFile,
    specifier: string,
    kind: ImportKind,
    skim: (text: string) => T,
  ): T | undefined {
    const path = this.#resolve(importer, specifier, kind);
    // The linted file's text may not be that on disk.
    return path === undefined || this.#isLinted(path) ? undefined : this.#project.sources.skim(path, skim);
  }

  definesFields(tree: ts.SourceFile): boolean {
    const config = isJavaScript(tree) ? undefined : this.#configOf(this.#opened(tree));
    if (!config) return true;
    const { useDefineForClassFields, target } = config.options;
    if (useDefineForClassFields !== undefined) return useDefineForClassFields;
    // TypeScript 6 targets the latest standard by default, but a missing base may have set an older one.
    return target === undefined ? !config.lacksBase : target >= ts.ScriptTarget.ES2022;
  }

  isConfigured(tree: ts.SourceFile): boolean {
    return !!this.#configOf(this.#opened(tree));
  }

  #resolve(importer: ts.SourceFile, specifier: string, kind: ImportKind): string | undefined {
    const file = this.#opened(importer);
    const key = `${kind} ${specifier}`;
    if (!file.imports.has(key)) {
      file.imports.set(
        key,
        this.#project.resolver.resolve(this.#realPathOf(file), specifier, kind, () => this.#configOf(file)),
      );
    }
    return file.imports.get(key);
  }

  #treeAt(realPath: string): ts.SourceFile | undefined {
    if (this.#isLinted(realPath)) return this.#linted;
    if (!this.#trees.has(realPath)) {
      const source = this.#project.sources.fromDisk(realPath, this.#weightLeft);
      this.#trees.set(realPath, source.tree);
      this.#admit(source, realPath, realPath);
    }
    return this.#trees.get(realPath);
  }

  #isLinted(realPath: string): boolean {
    return !!this.#linted && realPath === this.#realPathOf(this.#opened(this.#linted));
  }

  #realPathOf(file: OpenFile): string {
    return (file.realPath ??= this.#project.disk.realPath(file.path));
  }

  #admit({ tree, weight }: Source, path: string, realPath: string | undefined): void {
    if (!tree) return;
    this.#files.set(tree, { path, realPath, imports: new Map() });
    this.#weightLeft -= weight;
  }

  #opened(tree: ts.SourceFile): OpenFile {
    const file = this.#files.get(tree);
    if (!file) throw new Error(`a tree of ${tree.fileName} was kept from another session`);
    return file;
  }

  #configOf(file: OpenFile): Tsconfig | undefined {
    if (file.config) return file.config.value;
    const realPath = this.#realPathOf(file);
    // What is wrong in a dependency's config is not the user's to mend.
    const notices = /[/\\]node_modules[/\\]/.test(realPath) ? new Set<string>() : this.notices;
    file.config = { value: this.#project.tsconfigs.configFor(realPath, notices) };
    return file.config.value;
  }
}
