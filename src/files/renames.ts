import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { relativePath } from '../system/paths.js';
import { git, GitError, gitFields, gitObjects } from './git.js';
import { belongsToPackageManager } from './scope.js';
import { hasSourceExtension } from './source-types.js';

/** For each of the names that a commit had, the last such commit. */
function lastCommits(root: string, names: string[]): Map<string, string> {
  const inHead = new Set(gitFields(root, ['ls-tree', '-r', '-z', '--name-only', 'HEAD']));
  const commits = new Map(names.filter((name) => inHead.has(name)).map((name) => [name, 'HEAD']));
  const older = names.filter((name) => !inHead.has(name));
  if (older.length === 0) return commits;
  const log = ['log', '-z', '--diff-filter=D', '--no-renames', '--name-only', '--no-show-signature', '--format=/%P'];
  const deletions = git(root, ['--literal-pathspecs', ...log, 'HEAD', '--stdin'], ['--', ...older, ''].join('\n'));
  let parent = '';
  for (const field of deletions.toString().split(/\0\n?/)) {
    if (field.startsWith('/')) parent = field.slice(1);
    else if (field && !commits.has(field)) commits.set(field, parent);
  }
  return commits;
}

/** The source files that are there now, and that the commit did not have. */
function addedSince(root: string, commit: string, untracked: string[]): string[] {
  const added = gitFields(root, ['diff-index', '--cached', '-z', '--name-only', '--diff-filter=A', commit, '--']);
  return [...added, ...untracked].filter(
    (name) =>
      hasSourceExtension(name) &&
      !name.split('/').some(belongsToPackageManager) &&
      statSync(join(root, name), { throwIfNoEntry: false })?.isFile(),
  );
}

/** Git finds renames only among tracked files, so both sides are copied to a folder, where it compares any. */
function pairs(root: string, commits: Map<string, string>, added: Set<string>): [string, string][] {
  const scratch = mkdtempSync(join(tmpdir(), 'ctor-lint-'));
  const place = (side: string, name: string): string => {
    mkdirSync(join(scratch, side, dirname(name)), { recursive: true });
    return join(scratch, side, name);
  };
  try {
    const contents = gitObjects(
      root,
      [...commits].map(([name, commit]) => `${commit}:${name}`),
    );
    for (const [at, name] of [...commits.keys()].entries()) writeFileSync(place('old', name), contents[at] ?? '');
    for (const name of added) copyFileSync(join(root, name), place('new', name));
    const diff = ['diff', '--no-index', '-M', '-l0', '-z', '--name-status', '--diff-filter=R', 'old', 'new'];
    const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: devNull };
    // It exits 1 for any difference, which `git()` would take for a failure.
    const listing = spawnSync('git', diff, { cwd: scratch, env, encoding: 'utf8', maxBuffer: Infinity }).stdout ?? '';
    return Array.from(listing.matchAll(/R\d+\0old\/([^\0]+)\0new\/([^\0]+)\0/g), ([, from, to]) => [from!, to!]);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The new path of each missing file that git takes to have been renamed, whether or not that is committed or staged. */
export function renamesOf(root: string, missing: string[]): Map<string, string> {
  try {
    const names = missing.map((path) => relativePath(root, path)).filter((name) => !name.includes('\n'));
    const commits = lastCommits(root, names);
    const untracked = gitFields(root, ['ls-files', '-z', '--others', '--exclude-standard']);
    const added = new Map([...new Set(commits.values())].map((id) => [id, new Set(addedSince(root, id, untracked))]));
    const candidates = new Set([...added.values()].flatMap((each) => [...each]));
    if (candidates.size === 0) return new Map();
    const renames = pairs(root, commits, candidates).filter(([from, to]) => added.get(commits.get(from)!)!.has(to));
    return new Map(renames.map(([from, to]) => [join(root, from), join(root, to)]));
  } catch (error) {
    // There is no git, or no commit yet.
    if (error instanceof GitError) return new Map();
    throw error;
  }
}
