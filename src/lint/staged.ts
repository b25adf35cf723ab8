import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { globMatcher } from '../config/glob-syntax.js';
import { namedFile, searchFiles, type FindOptions, type Found } from '../files/find-files.js';
import { GitError } from '../files/git.js';
import { GitTree } from '../files/git-tree.js';
import { Places } from '../files/places.js';
import { repositoryRoot } from '../files/repository.js';
import { SnapshotFileSystem } from '../files/snapshot.js';
import { hasSourceExtension } from '../files/source-types.js';
import type { Search } from '../files/walk.js';
import { Disk } from '../project/disk.js';
import { isWithin, relativePath } from '../system/paths.js';
import { UserError } from '../system/user-error.js';
import type { LintRun } from './lint-files.js';

function indexAt(cwd: string): GitTree {
  const root = repositoryRoot(new Places(cwd).cwd);
  try {
    if (!root) throw new UserError('the working folder is in no git repository. Run it in a clone.');
    return GitTree.ofIndex(root);
  } catch (error) {
    throw error instanceof GitError || error instanceof UserError ? new UserError(`--staged: ${error.message}`) : error;
  }
}

/** The staged files that the patterns stand for, but that were then deleted from the working tree. */
async function stagedOnly(
  index: GitTree,
  patterns: readonly string[],
  search: Search & FindOptions,
): Promise<Found['files']> {
  const { cwd } = search.places;
  const isNamed = (path: string, pattern: string): boolean =>
    isWithin(resolve(cwd, pattern), path) || globMatcher(join(pattern).replaceAll('\\', '/'))(relativePath(cwd, path));
  const paths = [...index.changed]
    .filter((path) => hasSourceExtension(path) && index.blobAt(path) && !existsSync(path))
    .filter((path) => patterns.some((pattern) => isNamed(path, pattern)));
  const files = [];
  for (const path of paths) files.push(...(await namedFile(path, { ...search, warnIgnored: false })));
  return files;
}

/** What makes a run see the files as git's index holds them. */
export function stagedView(cwd: string): Pick<LintRun, 'disk' | 'search'> {
  const index = indexAt(cwd);
  const disk = new Disk({ fileSystem: new SnapshotFileSystem(index.snapshot()) });
  return {
    disk,
    async search(patterns, search) {
      const deleted = await stagedOnly(index, patterns, search);
      const errorOnUnmatchedPattern = search.errorOnUnmatchedPattern && deleted.length === 0;
      const { files, skipped } = await searchFiles(patterns, { ...search, errorOnUnmatchedPattern });
      const isStaged = ({ place }: { place: string }): boolean => !!index.blobAt(place);
      // The search judged the working tree's text, and the cache must not take that verdict for the index's.
      const staged = files
        .filter(isStaged)
        .map((file) => (index.changed.has(file.place) ? { ...file, isPlain: undefined } : file));
      return {
        files: [...staged, ...deleted].sort((a, b) => (a.filePath < b.filePath ? -1 : 1)),
        skipped: skipped.filter(isStaged),
      };
    },
  };
}
