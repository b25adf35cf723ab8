import { existsSync, lstatSync } from 'node:fs';
import { dirname } from 'node:path';
import { relativePath } from '../system/paths.js';
import { GitError, gitFields } from './git.js';
import { foldersBetween, repositoryRoot } from './repository.js';

/** Not so behind a folder that may not be read, or behind a link whose target is away. */
function isSurelyAbsent(path: string): boolean {
  try {
    lstatSync(path);
    return false;
  } catch (error) {
    if (!['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code!)) return false;
    return existsSync(dirname(path)) || (dirname(path) !== path && isSurelyAbsent(dirname(path)));
  }
}

/** What the repository has and a checkout may lack: the files outside a sparse checkout, and submodules. */
function optionalPaths(root: string): Set<string> {
  try {
    const entries = gitFields(root, ['ls-files', '-z', '-t', '--stage']).filter((entry) => /^S|^. 160000/.test(entry));
    return new Set(entries.map((entry) => entry.slice(entry.indexOf('\t') + 1)));
  } catch (error) {
    if (error instanceof GitError) return new Set();
    throw error;
  }
}

/** Tells whether a file is gone from its project, and not just from this checkout or from this user's sight. */
export function deletionTest(): (path: string) => boolean {
  const byRoot = new Map<string, Set<string>>();
  return (path) => {
    if (!isSurelyAbsent(path)) return false;
    const root = repositoryRoot(dirname(path));
    if (root === undefined) return true;
    if (!byRoot.has(root)) byRoot.set(root, optionalPaths(root));
    return !foldersBetween(root, path).some((each) => byRoot.get(root)!.has(relativePath(root, each)));
  };
}
