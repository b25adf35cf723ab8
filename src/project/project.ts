import { dirname } from 'node:path';
import type { Aliases } from './aliases.js';
import type { Disk } from './disk.js';
import { hasFlowPragma } from './flow.js';
import { ImportGraph, importersOf } from './import-graph.js';
import { MAX_SESSION_WEIGHT } from './limits.js';
import { isInstalled, Manifests, textIfAny } from './manifests.js';
import { filesMentioning } from './mentions.js';
import { isJavaScript } from './parse.js';
import { ProjectFiles } from './project-files.js';
import { Inquiry, type Question } from './questions.js';
import { Resolver, type ImportKind } from './resolver.js';
import type { ProjectFile, Session } from './session.js';
import { type Agenda, Sources, type Source } from './sources.js';
import { type FieldSemantics, Toolchains } from './toolchains.js';
import { TsconfigFinder } from './tsconfig-finder.js';
import type { Tsconfig } from './tsconfig.js';
import * as ts from './typescript.js';
import { Workspaces } from './workspaces.js';

/** What is kept from one linted file to the next. All of it is checked against `disk` before it is used again. */
export class Project {
  readonly disk: Disk;
  readonly sources: Sources;
  readonly resolver: Resolver;
  readonly tsconfigs: TsconfigFinder;
  readonly toolchains: Toolchains;
  readonly manifests: Manifests;
  readonly files: ProjectFiles;
  readonly graph: ImportGraph;
  /** Who answers the questions about the whole project. A host may put another in its place. */
  inquiry: Pick<Inquiry, 'ask'>;

  /** Those of ctor-lint's own config. */
  readonly aliases: Aliases | undefined;
  readonly #byAliases = new Map<string, Project>();

  constructor(disk: Disk, agenda?: Agenda, sources = new Sources(disk, agenda), aliases?: Aliases) {
    this.disk = disk;
    this.sources = sources;
    this.aliases = aliases;
    const manifests = (this.manifests = new Manifests(disk));
    const workspaces = new Workspaces(disk, manifests);
    this.tsconfigs = new TsconfigFinder(disk, workspaces);
    this.resolver = new Resolver(disk, manifests, workspaces, this.tsconfigs);
    this.toolchains = new Toolchains(disk, manifests, workspaces, this.tsconfigs);
    this.files = new ProjectFiles(disk, manifests, workspaces);
    this.graph = new ImportGraph(this);
    this.inquiry = new Inquiry(this);
  }

  /** The project as a file sees it whose config has these aliases. It shares the trees. */
  withAliases(aliases: Aliases | undefined): Project {
    if (!aliases) return this;
    const key = JSON.stringify(aliases);
    if (!this.#byAliases.has(key)) this.#byAliases.set(key, new Project(this.disk, undefined, this.sources, aliases));
    return this.#byAliases.get(key)!;
  }
}

interface OpenFile {
  path: string;
  realPath: string | undefined;
  isStripped: boolean | undefined;
  fields?: FieldSemantics;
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

  ask<T>(question: Question<T>, tree: ts.SourceFile, detail?: string): T {
    return this.#project.inquiry.ask(question, this.#realPathOf(this.#opened(tree)), detail);
  }

  importersOf(tree: ts.SourceFile): ProjectFile[] {
    return this.ask(importersOf, tree).map((path) => this.projectFile(path));
  }

  filesMentioning(name: string): ProjectFile[] {
    const { files, inquiry } = this.#project;
    const root = files.rootOf(this.#realPathOf(this.#opened(this.#linted!)));
    return inquiry.ask(filesMentioning, root, name).map((path) => this.projectFile(path));
  }

  projectFile(path: string): ProjectFile {
    return {
      path,
      text: () => textIfAny(this.#project.disk, path) ?? '',
      tree: () => (/\.html?$/i.test(path) ? undefined : this.#treeAt(path)),
    };
  }

  definesFields(tree: ts.SourceFile): boolean {
    return this.fieldsOf(tree).defines;
  }

  createsField(field: ts.PropertyDeclaration): boolean {
    const tree = field.getSourceFile();
    // A type in a JavaScript file is Flow's, with or without a pragma.
    const { createsBare } = field.type && isJavaScript(tree) ? this.#flowFieldsOf(tree) : this.fieldsOf(tree);
    return createsBare === 'all' || (createsBare === 'decorated' && !!field.modifiers?.some(ts.isDecorator));
  }

  assumesFields(tree: ts.SourceFile): boolean {
    return !!this.fieldsOf(tree).isAssumed;
  }

  majorVersionOf(tree: ts.SourceFile, name: string): number | undefined {
    return this.#project.toolchains.majorVersionOf(name, dirname(this.#realPathOf(this.#opened(tree))));
  }

  isConfigured(tree: ts.SourceFile): boolean {
    return !!this.#configOf(this.#opened(tree));
  }

  fieldsOf(tree: ts.SourceFile): FieldSemantics {
    const file = this.#opened(tree);
    const { toolchains } = this.#project;
    return (file.fields ??= isJavaScript(tree)
      ? toolchains.forJavaScript(this.#realPathOf(file), file.isStripped ?? hasFlowPragma(tree.text))
      : toolchains.forTypeScript(this.#realPathOf(file), this.#configOf(file)));
  }

  #flowFieldsOf(tree: ts.SourceFile): FieldSemantics {
    return this.#project.toolchains.forJavaScript(this.#realPathOf(this.#opened(tree)), true);
  }

  #resolve(importer: ts.SourceFile, specifier: string, kind: ImportKind): string | undefined {
    const file = this.#opened(importer);
    const key = `${kind} ${specifier}`;
    if (!file.imports.has(key)) {
      const { resolver, aliases } = this.#project;
      const path = resolver.resolve(this.#realPathOf(file), specifier, kind, () => this.#configOf(file), aliases);
      file.imports.set(key, path);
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

  #admit({ tree, scripts = [], isStripped, weight }: Source, path: string, realPath: string | undefined): void {
    if (!tree) return;
    for (const module of [tree, ...scripts])
      this.#files.set(module, { path, realPath, isStripped, imports: new Map() });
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
    const notices = isInstalled(realPath) ? new Set<string>() : this.notices;
    file.config = { value: this.#project.tsconfigs.configFor(realPath, notices) };
    return file.config.value;
  }
}
