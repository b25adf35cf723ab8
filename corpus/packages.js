import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { copyPackage } from './sources/npm.js';

/**
 * What is linted: a folder or a file of a pinned package, with the `dependencies` that hold its base classes.
 * @type {{ package: string, folder: string, bench?: boolean, dependencies?: string[] }[]}
 */
export const rows = JSON.parse(readFileSync(join(import.meta.dirname, 'packages.json'), 'utf8'));

export function folderName(spec) {
  return spec.replace('/', '+');
}

let scratchRoot;

/** A folder outside this repository, whose tsconfig, `.gitignore` and `node_modules` would sway the results. */
export function scratchFolder() {
  if (!scratchRoot) {
    scratchRoot = mkdtempSync(join(tmpdir(), 'ctor-lint-corpus-'));
    process.on('exit', () => rmSync(scratchRoot, { recursive: true, force: true }));
    process.once('SIGINT', () => process.exit(130));
  }
  return mkdtempSync(join(scratchRoot, 'run-'));
}

/** Copies the rows' packages into `root`, and gives the path to lint for each row, relative to it. */
export function stage(chosen, root) {
  const copy = (spec, target) => {
    if (!existsSync(target)) copyPackage(spec, target);
  };
  return chosen.map((row) => {
    const home = join(root, folderName(row.package));
    copy(row.package, home);
    for (const spec of row.dependencies ?? []) {
      copy(spec, join(home, 'node_modules', spec.slice(0, spec.lastIndexOf('@'))));
    }
    return join(folderName(row.package), row.folder);
  });
}
