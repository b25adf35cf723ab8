import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { git } from './git.js';
import { mayBeRead } from './wanted.js';

const BLOBS_AT_A_TIME = 2000;

/**
 * Writes out a commit's sources and configs, and gives the paths of those that the clone lacks.
 * A checkout would stop at a missing blob, and would run the clone's hooks and filters.
 */
export function writeCommit(gitFolder, commit, target) {
  const files = filesOf(gitFolder, commit);
  const missing = [];
  for (let start = 0; start < files.length; start += BLOBS_AT_A_TIME) {
    for (const { path, content } of withContents(gitFolder, files.slice(start, start + BLOBS_AT_A_TIME))) {
      if (content) {
        mkdirSync(dirname(join(target, path)), { recursive: true });
        writeFileSync(join(target, path), content);
      } else missing.push(path);
    }
  }
  return missing;
}

/** Regular files only: a link could lead out of the target, and a submodule is another repository. */
function filesOf(gitFolder, commit) {
  const entries = git(gitFolder, ['ls-tree', '-r', '-z', '--full-tree', commit]).toString().split('\0');
  return entries
    .map((entry) => /^100\d+ blob (?<id>\w+)\t(?<path>.+)$/s.exec(entry)?.groups)
    .filter((file) => file && mayBeRead(file.path) && staysInside(file.path));
}

/** Git stores any name in a tree, `..` and `.git` too. */
function staysInside(path) {
  return path.split(/[\\/]/).every((part) => !['', '.', '..', '.git'].includes(part.toLowerCase()));
}

function* withContents(gitFolder, files) {
  const output = git(gitFolder, ['cat-file', '--batch'], files.map(({ id }) => `${id}\n`).join(''));
  let offset = 0;
  for (const { path } of files) {
    const start = output.indexOf('\n', offset) + 1;
    const [, type, size] = output.toString('latin1', offset, start - 1).split(' ');
    const content = type === 'blob' ? output.subarray(start, start + Number(size)) : undefined;
    offset = content ? start + content.length + 1 : start;
    yield { path, content };
  }
}
