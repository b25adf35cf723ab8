import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { git, GitError, gitObjects } from '../../files/git.js';
import { GitTree } from '../../files/git-tree.js';
import { repositoryRoot } from '../../files/repository.js';
import type { SuppressionsFile } from './file.js';

const manifests = ['package.json', 'package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock'];
/** `"ctor-lint": "^0.2.0"`, `ctor-lint@0.2.0:`, `…/ctor-lint-0.2.0.tgz`, `…/ctor-lint.git#1f2e3d` */
const versionMention = /"ctor-lint": *"(?!ctor-lint|npx ).*|ctor-lint(?:@|-\d|(?:\.git)?[#/][\da-f]{7}|\.git).*/g;

function changesOurVersion(path: string, commit: GitTree, root: string): boolean {
  if (/^ctor-lint.*\.tgz$/.test(basename(path))) return true;
  const blob = commit.blobAt(path);
  if (!blob || !manifests.includes(basename(path))) return false;
  const mentions = (bytes: Buffer): string | undefined => bytes.toString().match(versionMention)?.join();
  try {
    return mentions(gitObjects(root, [blob.id])[0]!) !== mentions(readFileSync(path));
  } catch {
    // One side cannot be read.
    return false;
  }
}

/**
 * The files that were edited since the suppressions were committed, if ctor-lint was upgraded since then too. An error
 * that is gone from any other file was not mended: it was a false alarm of the earlier version.
 */
export function editedSinceUpgrade({ path }: SuppressionsFile): ReadonlySet<string> | undefined {
  const root = repositoryRoot(dirname(path));
  if (root === undefined) return undefined;
  try {
    const id = git(root, ['--literal-pathspecs', 'rev-list', '-1', 'HEAD', '--', path]).toString().trim();
    const commit = GitTree.ofCommit(root, id || undefined);
    const { changed } = commit;
    return !changed.has(path) && [...changed].some((each) => changesOurVersion(each, commit, root))
      ? changed
      : undefined;
  } catch (error) {
    if (error instanceof GitError) return undefined;
    throw error;
  }
}
