import { isBuiltin } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { rules } from '../../../rules/index.js';
import type { RuleName } from '../../catalog/catalog.js';
import { withinBudget } from '../../project/budget.js';
import type { Disk } from '../../project/disk.js';
import { foldersUpFrom, isInstalled, rangeOf } from '../../project/manifests.js';
import { FileSession, Project } from '../../project/project.js';
import type { Question } from '../../project/questions.js';
import type { ImportKind } from '../../project/resolver.js';
import { withSession } from '../../project/session.js';
import { type Source, Sources } from '../../project/sources.js';
import type { Tsconfig } from '../../project/tsconfig.js';
import type * as ts from '../../project/typescript.js';
import type { Job } from '../../engine/analysis.js';

const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*/;

interface Import {
  importer: string;
  specifier: string;
  kind: ImportKind;
}

class WatchedSources extends Sources {
  /** The project's own files that gave no tree. */
  readonly failed = new Set<string>();

  override fromDisk(path: string, maxWeight?: number): Source {
    const source = super.fromDisk(path, maxWeight);
    if (!source.tree && !isInstalled(path)) this.failed.add(path);
    return source;
  }
}

/** Notes each import that a rule looks into. */
class WatchedSession extends FileSession {
  readonly followed: Import[] = [];
  hasAsked = false;

  override ask<T>(question: Question<T>, tree: ts.SourceFile, detail?: string): T {
    this.hasAsked = true;
    return super.ask(question, tree, detail);
  }

  override importedFile(importer: ts.SourceFile, specifier: string, kind: ImportKind): ts.SourceFile | undefined {
    this.followed.push({ importer: importer.fileName, specifier, kind });
    return super.importedFile(importer, specifier, kind);
  }

  override skimImport<T>(
    importer: ts.SourceFile,
    specifier: string,
    kind: ImportKind,
    skim: (text: string) => T,
  ): T | undefined {
    this.followed.push({ importer: importer.fileName, specifier, kind });
    return super.skimImport(importer, specifier, kind, skim);
  }
}

function awaitsInstall({ disk, manifests }: Project, importer: string, specifier: string): boolean {
  const name = isBuiltin(specifier) ? undefined : PACKAGE_NAME.exec(specifier)?.[0];
  if (!name) return false;
  const folders = [...foldersUpFrom(dirname(importer))];
  const has = (...names: string[]): boolean => folders.some((folder) => disk.kindOf(join(folder, ...names)) !== 'none');
  return (
    folders.some((folder) => rangeOf(manifests.in(folder), name)) && !has('node_modules', name) && !has('.pnp.cjs')
  );
}

/** What is wrong with an import that a mended file, a fuller checkout or an install would put right. */
function faultOf(project: Project, { importer: written, specifier, kind }: Import): string | undefined {
  const { disk, resolver, tsconfigs, manifests, sources, aliases } = project;
  const importer = disk.realPath(written);
  const configOf = (): Tsconfig | undefined => tsconfigs.configFor(importer, new Set());
  const path = resolver.resolve(importer, specifier, kind, configOf, aliases);
  if (path) return isInstalled(path) || sources.fromDisk(path).tree ? undefined : 'cannot be read or parsed';
  if (isInstalled(importer)) return undefined;
  if (awaitsInstall(project, importer, specifier)) return 'is not installed';
  // Without a package.json, nothing tells an alias from a package.
  const mayBeOwn = specifier.startsWith('.') || manifests.rootOf(dirname(importer)) !== undefined;
  return mayBeOwn && resolver.mayBeOwn(importer, specifier, configOf, aliases) ? 'is not found' : undefined;
}

/** Tells why a rule may have missed findings in a file. It runs the rule again, so it is for the few files where that matters. */
export class BlindSpots {
  readonly #project: Project;
  readonly #sources: WatchedSources;

  constructor(disk: Disk) {
    this.#sources = new WatchedSources(disk);
    this.#project = new Project(disk, undefined, this.#sources);
  }

  /** A sentence, or nothing if the rule saw all that it looked for. */
  of({ filePath, alias, rules: selection }: Job, rule: RuleName): string | undefined {
    const project = this.#project.withAliases(alias);
    const source = project.sources.fromDisk(filePath);
    const options = selection[rule];
    if (!source.tree || !options) return undefined;
    const session = new WatchedSession(project, filePath, source);
    const modules = [source.tree, ...(source.scripts ?? [])];
    const check = (): void => modules.forEach((module) => Array.from(rules[rule]!.check(module, options)));
    withSession(session, () => withinBudget(source.text.length, check));
    // An answer about the project is worked out once for many files, so what it read is not known file by file.
    const [unparsed] = session.hasAsked ? this.#sources.failed : [];
    if (unparsed) return `It may depend on ${basename(unparsed)}, which cannot be read or parsed.`;
    for (const { specifier } of session.hasAsked ? project.disk.importsIn(filePath) : []) {
      if (specifier.startsWith('.')) session.followed.push({ importer: filePath, specifier, kind: 'import' });
    }
    for (const each of new Map(session.followed.map((one) => [JSON.stringify(one), one])).values()) {
      const fault = faultOf(project, each);
      if (fault) return `It depends on "${each.specifier}", which ${fault}.`;
    }
    return [...session.notices][0];
  }
}
