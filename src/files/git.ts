import { spawnSync } from 'node:child_process';
import { causeOf } from '../system/user-error.js';

/** Its message is git's own. */
export class GitError extends Error {}

/** A hook sets these for its own repository, and they would misdirect a command in a submodule. */
const locatingVariables = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE', 'GIT_COMMON_DIR', 'GIT_PREFIX'];

/** Runs a git command that only reads, at the root of a repository. */
export function git(root: string, args: string[], input?: string): Buffer {
  // Without the optional locks, git does not refresh the index.
  const env: NodeJS.ProcessEnv = { ...process.env, GIT_OPTIONAL_LOCKS: '0' };
  for (const name of locatingVariables) delete env[name];
  // The monitor is a program that the repository's config names.
  const { status, stdout, stderr, error } = spawnSync('git', ['-c', 'core.fsmonitor=false', ...args], {
    cwd: root,
    env,
    input,
    maxBuffer: Infinity,
  });
  if (error && !status) throw new GitError(`cannot run git: ${causeOf(error)}`);
  if (status !== 0) throw new GitError(stderr.toString().trim().replace(/\s+/g, ' '));
  return stdout;
}

/** The fields that a command prints with `-z`. */
export function gitFields(root: string, args: string[]): string[] {
  return git(root, args).toString().split('\0').slice(0, -1);
}
