import { spawnSync } from 'node:child_process';
import { causeOf } from '../system/user-error.js';

/** Its message is git's own. */
export class GitError extends Error {}

/** A hook sets these for its own repository, and they would misdirect a command in a submodule. */
const locatingVariables = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE', 'GIT_COMMON_DIR', 'GIT_PREFIX'];

/** Runs a git command that only reads, at the root of a repository. */
export function git(root: string, args: string[], input?: string, indexFile?: string): Buffer {
  // Without the optional locks, git does not refresh the index.
  const env: NodeJS.ProcessEnv = { ...process.env, GIT_OPTIONAL_LOCKS: '0' };
  for (const name of locatingVariables) delete env[name];
  if (indexFile !== undefined) env.GIT_INDEX_FILE = indexFile;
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
export function gitFields(root: string, args: string[], indexFile?: string): string[] {
  return git(root, args, undefined, indexFile).toString().split('\0').slice(0, -1);
}

/** The content of each object that git has, by id or as `commit:path`, read with one command. */
export function gitObjects(root: string, names: string[]): (Buffer | undefined)[] {
  const output = git(root, ['cat-file', '--batch'], names.map((name) => `${name}\n`).join(''));
  let at = 0;
  return names.map(() => {
    const start = output.indexOf('\n', at) + 1;
    const size = Number(/ (\d+)\n$/.exec(output.toString('latin1', at, start))?.[1] ?? -1);
    at = start + size + 1;
    return size < 0 ? undefined : output.subarray(start, start + size);
  });
}
