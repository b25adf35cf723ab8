import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { git } from './git.js';
import { makeWholeFolder } from './whole-folder.js';

/** Gives a git folder that holds the commit: a local clone if there is a folder of those, or else a shallow download. */
export function cloneOf(repository, { clones, downloads, host }) {
  return clones ? localClone(repository, clones) : shallowClone(repository, downloads, host);
}

function localClone({ owner, name, commit }, clones) {
  const home = join(clones, `${owner}+${name}`);
  const candidates = [join(home, '.git'), home, join(home, 'repo', '.git'), join(home, 'repo')];
  const gitFolder = candidates.find((folder) => succeeds(folder, ['rev-parse', '--git-dir']));
  if (!gitFolder)
    throw new Error(`${home} is no clone of ${owner}/${name}. Clone it there, or unset CTOR_LINT_CLONES.`);
  if (!succeeds(gitFolder, ['cat-file', '-e', `${commit}^{commit}`])) {
    throw new Error(`The clone in ${home} lacks the commit ${commit}. Fetch it there.`);
  }
  return gitFolder;
}

function succeeds(gitFolder, args) {
  try {
    git(gitFolder, args);
    return true;
  } catch (error) {
    if (error.code === 'ENOENT') throw error;
    return false;
  }
}

function shallowClone({ owner, name, commit }, downloads, host) {
  const url = `${host}/${owner}/${name}`;
  const folder = join(downloads, `github+${owner}+${name}@${commit}`);
  if (existsSync(folder)) return folder;
  if (commit.length < 40) throw new Error(`To clone ${url}, write all 40 digits of the commit ${commit}.`);
  console.error(`Cloning ${url} at ${commit}`);
  makeWholeFolder(folder, (partial) => {
    git(partial, ['init', '--bare', '--template=']);
    try {
      git(partial, ['fetch', '--quiet', '--depth=1', '--no-tags', url, `${commit}:refs/heads/pinned`]);
    } catch (cause) {
      const advice = 'With no network, let CTOR_LINT_CLONES name a folder of clones.';
      throw new Error(`Cannot clone ${url} at ${commit}: ${String(cause.stderr).trim()}\n${advice}`, { cause });
    }
  });
  return folder;
}
