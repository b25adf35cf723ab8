// The folders that are linted. They lie outside this repository, whose tsconfig, `.gitignore` and `node_modules`
// would sway the results, and they are kept between runs.
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import { mayBeRead } from './wanted.js';
import { makeWholeFolder } from './whole-folder.js';

const SWAYING = ['tsconfig.json', 'jsconfig.json', 'package.json', 'node_modules', '.git'];
const FILE_COUNT = '.file-count';

export function defaultTrees() {
  return join(tmpdir(), `ctor-lint-trees-${userInfo().username}`);
}

/** Gives the folder `name` in `trees`, and has `fill` write it unless it is there and whole. */
export function keptTree(trees, name, fill) {
  mkdirSync(trees, { recursive: true, mode: 0o700 });
  const folder = join(realpathSync(trees), name);
  requireNeutral(dirname(folder));
  if (existsSync(folder)) {
    if (isWhole(folder)) return folder;
    rmSync(folder, { recursive: true });
  }
  makeWholeFolder(folder, (partial) => {
    fill(partial);
    writeFileSync(join(partial, FILE_COUNT), countFiles(partial));
  });
  return folder;
}

function requireNeutral(folder) {
  const swaying = SWAYING.map((name) => join(folder, name)).find((path) => existsSync(path));
  if (swaying) throw new Error(`${swaying} would sway the results. Let CTOR_LINT_TREES name a folder elsewhere.`);
  if (dirname(folder) !== folder) requireNeutral(dirname(folder));
}

/** Systems clean their temporary folder file by file, by age. */
function isWhole(folder) {
  const record = join(folder, FILE_COUNT);
  return existsSync(record) && readFileSync(record, 'utf8') === countFiles(folder);
}

function countFiles(folder) {
  return String(readdirSync(folder, { recursive: true }).filter(mayBeRead).length);
}
