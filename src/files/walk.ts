import { existsSync, readdirSync, statSync, type Dirent } from 'node:fs';
import { join, sep } from 'node:path';
import type { Settings, SettingsLookup } from '../config/settings.js';
import { leadsOutside, relativePath } from '../system/paths.js';
import { hasSourceExtension, isDeclarationFile } from './source-types.js';
import { causeOf } from '../system/user-error.js';
import { Gitignores } from './gitignore.js';
import { isMinified } from './minified.js';
import { foldersBetween, repositoryRoot } from './repository.js';

export interface WalkOptions {
  cwd: string;
  /** Whether .gitignore files, ignore patterns and the test for minified files apply. */
  ignore: boolean;
  onNotice(notice: string): void;
}

export interface FoundFile {
  filePath: string;
  settings: Settings;
}

const neverEntered = new Set(['node_modules', '.git', '.yarn']);

/** Collects the source files under one folder. Like git, it does not follow links to folders, so no loop can hold it. */
export class Walk {
  readonly files: FoundFile[] = [];
  /** Tells "all was ignored" from "nothing is there". */
  ignoredSomething = false;

  constructor(
    private readonly lookup: SettingsLookup,
    private readonly options: WalkOptions,
    private readonly wanted: (filePath: string) => boolean = () => true,
  ) {}

  async from(folder: string): Promise<this> {
    await this.visit(folder, this.options.ignore ? this.gitignoresAbove(folder) : Gitignores.none);
    return this;
  }

  private gitignoresAbove(start: string): Gitignores {
    const { cwd } = this.options;
    const folders = foldersBetween(
      repositoryRoot(start) ?? (leadsOutside(relativePath(cwd, start)) ? start : cwd),
      start,
    );
    let gitignores = Gitignores.none;
    for (const [index, subfolder] of folders.slice(1).entries()) {
      const folder = folders[index]!;
      if (existsSync(join(folder, '.gitignore'))) gitignores = this.readGitignore(folder, gitignores);
      // Whoever names a folder in an ignored place wants it linted, so what ignores it no longer counts.
      gitignores = gitignores.enter(subfolder) ?? Gitignores.none;
    }
    return gitignores;
  }

  private async visit(folder: string, outer: Gitignores): Promise<void> {
    const { ignore } = this.options;
    const entries = this.attempt(folder, () => readdirSync(folder, { withFileTypes: true })) ?? [];
    const names = entries.map(({ name }) => name);
    const settings = await this.lookup.forFolder(folder, names);
    let gitignores = names.includes('.git') ? Gitignores.none : outer;
    if (ignore && names.includes('.gitignore')) gitignores = this.readGitignore(folder, gitignores);

    const prefix = folder.endsWith(sep) ? folder : folder + sep;
    for (const entry of entries) {
      const path = prefix + entry.name;
      if (entry.isDirectory()) {
        if (neverEntered.has(entry.name)) continue;
        const inner = ignore && settings.ignoresFolder(path) ? undefined : gitignores.enter(path);
        if (inner) await this.visit(path, inner);
        else this.ignoredSomething = true;
      } else if (hasSourceExtension(entry.name) && !isDeclarationFile(entry.name) && this.wanted(path)) {
        if (ignore && (gitignores.ignoresFile(path) || settings.ignoresFile(path))) this.ignoredSomething = true;
        else if (!this.isRegularFile(entry, path)) continue;
        else if (ignore && isMinified(path)) this.ignoredSomething = true;
        else this.files.push({ filePath: path, settings });
      }
    }
  }

  private isRegularFile(entry: Dirent, path: string): boolean {
    return entry.isFile() || (entry.isSymbolicLink() && this.attempt(path, () => statSync(path).isFile()) === true);
  }

  private readGitignore(folder: string, outer: Gitignores): Gitignores {
    return this.attempt(join(folder, '.gitignore'), () => outer.withFileIn(folder)) ?? outer;
  }

  private attempt<T>(path: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      this.options.onNotice(`${relativePath(this.options.cwd, path) || '.'}: skipped: ${causeOf(error)}`);
      return undefined;
    }
  }
}
