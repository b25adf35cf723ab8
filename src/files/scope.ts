import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isWithin } from '../system/paths.js';
import { Gitignores } from './gitignore.js';
import { foldersBetween, ignoresCase, repositoryRoot } from './repository.js';
import type { TrackedFiles } from './tracked.js';

const packageManagerNames = new Set(['node_modules', '.yarn', '.pnp.cjs', '.pnp.js', '.pnp.loader.mjs']);

export function belongsToPackageManager(name: string): boolean {
  return packageManagerNames.has(name);
}

export interface ScopeOptions {
  /** The real working folder. */
  cwd: string;
  tracked: TrackedFiles;
  onUnreadable(path: string, error: unknown): void;
}

/** What git leaves out of one folder: untracked files that it ignores, and other repositories. */
export class Scope {
  private constructor(
    private readonly gitignores: Gitignores,
    private readonly inRepository: boolean,
    private readonly options: ScopeOptions,
  ) {}

  /** Of a folder that the user named. */
  static startingAt(start: string, options: ScopeOptions): Scope {
    const root = repositoryRoot(start);
    const [top, ...below] = foldersBetween(root ?? (isWithin(options.cwd, start) ? options.cwd : start), start);
    const none = Gitignores.none(root !== undefined && ignoresCase(root));
    let scope = new Scope(none, root !== undefined, options).within(top!, none);
    // Whoever names a folder in an ignored place wants it linted, so what ignores it no longer counts.
    for (const folder of below) scope = scope.within(folder, scope.gitignores.enter(folder) ?? none);
    return scope;
  }

  leavesOutFile(path: string): boolean {
    return this.gitignores.ignoresFile(path) && !this.options.tracked.has(path);
  }

  /** Nothing if the subfolder is left out. `list` gives its listing, where the caller needs that anyway. */
  enter(subfolder: string, list?: () => readonly string[]): Scope | undefined {
    const gitignores =
      this.gitignores.enter(subfolder) ?? (this.options.tracked.has(subfolder) && Gitignores.allIn(subfolder));
    if (!gitignores) return undefined;
    const names = list?.();
    if (!holds(subfolder, '.git', names)) return this.within(subfolder, gitignores, names);
    // Clones that lie side by side in a plain folder are linted. In a worktree or a submodule, `.git` is a file.
    if (this.inRepository || statSync(join(subfolder, '.git'), { throwIfNoEntry: false })?.isFile()) return undefined;
    return Scope.startingAt(subfolder, this.options);
  }

  private within(folder: string, outer: Gitignores, names?: readonly string[]): Scope {
    let gitignores = outer;
    try {
      if (holds(folder, '.gitignore', names)) gitignores = outer.withFileIn(folder);
    } catch (error) {
      this.options.onUnreadable(join(folder, '.gitignore'), error);
    }
    return new Scope(gitignores, this.inRepository, this.options);
  }
}

function holds(folder: string, name: string, names?: readonly string[]): boolean {
  return names?.includes(name) ?? existsSync(join(folder, name));
}
