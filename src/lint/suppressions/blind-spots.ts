import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { rules } from '../../../rules/index.js';
import type { RuleName } from '../../catalog/catalog.js';
import type { Disk } from '../../project/disk.js';
import { foldersUpFrom, isInstalled, rangeOf } from '../../project/manifests.js';
import { FileSession, Project } from '../../project/project.js';
import type { ImportKind } from '../../project/resolver.js';
import { withSession } from '../../project/session.js';
import type { Tsconfig } from '../../project/tsconfig.js';
import type * as ts from '../../project/typescript.js';
import type { Job } from '../../engine/analysis.js';

const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*/;

interface Import {
  importer: string;
  specifier: string;
  kind: ImportKind;
}

/** Notes each import that a rule looks into. */
class WatchedSession extends FileSession {
  readonly followed: Import[] = [];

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

  constructor(disk: Disk) {
    this.#project = new Project(disk);
  }

  /** A sentence, or nothing if the rule saw all that it looked for. */
  of({ filePath, alias, rules: selection }: Job, rule: RuleName): string | undefined {
    const project = this.#project.withAliases(alias);
    const source = project.sources.fromDisk(filePath);
    const options = selection[rule];
    if (!source.tree || !options) return undefined;
    const session = new WatchedSession(project, filePath, source);
    const modules = [source.tree, ...(source.scripts ?? [])];
    withSession(session, () => modules.flatMap((module) => [...rules[rule]!.check(module, options)]));
    for (const each of new Map(session.followed.map((one) => [JSON.stringify(one), one])).values()) {
      const fault = faultOf(project, each);
      if (fault) return `It depends on "${each.specifier}", which ${fault}.`;
    }
    return [...session.notices][0];
  }
}
