import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The root of the git repository that holds the folder. In a worktree or a submodule, `.git` is a file. */
export function repositoryRoot(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : repositoryRoot(dirname(folder));
}

/** From `top` down to `folder`, both included. */
export function foldersBetween(top: string, folder: string): string[] {
  return folder === top || dirname(folder) === folder ? [folder] : [...foldersBetween(top, dirname(folder)), folder];
}
