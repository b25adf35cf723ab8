import { dirname } from 'node:path';
import { relativePath } from '../system/paths.js';
import { GitError, gitFields } from './git.js';
import { repositoryRoot } from './repository.js';
import { hasSourceExtension } from './source-types.js';

function sourcesAndTheirFolders(root: string): Set<string> {
  const paths = new Set<string>();
  try {
    for (const file of gitFields(root, ['ls-files', '-z']).filter(hasSourceExtension)) {
      for (let path = file; path !== '.' && !paths.has(path); path = dirname(path)) paths.add(path);
    }
  } catch (error) {
    // Many CI images have no git. The .gitignore files alone then decide.
    if (!(error instanceof GitError)) throw error;
  }
  return paths;
}

/** The source files that git tracks. It is asked once for each repository, and only when that matters. */
export class TrackedFiles {
  private readonly byRoot = new Map<string, Set<string>>();
  private readonly roots = new Map<string, string | undefined>();

  /** Whether the path is a tracked source file, or a folder with one in it. */
  has(path: string): boolean {
    const folder = dirname(path);
    if (!this.roots.has(folder)) this.roots.set(folder, repositoryRoot(folder));
    const root = this.roots.get(folder);
    if (root === undefined) return false;
    if (!this.byRoot.has(root)) this.byRoot.set(root, sourcesAndTheirFolders(root));
    return this.byRoot.get(root)!.has(relativePath(root, path));
  }
}
