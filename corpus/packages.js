import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const DOWNLOADS = join(import.meta.dirname, '..', '.corpus');

/**
 * What is linted: a folder or a file of a pinned package, with the `dependencies` that hold its base classes.
 * @type {{ package: string, folder: string, bench?: boolean, dependencies?: string[] }[]}
 */
export const rows = JSON.parse(readFileSync(join(import.meta.dirname, 'packages.json'), 'utf8'));

export function folderName(spec) {
  return spec.replace('/', '+');
}

/** Gives the folder of the unpacked package. None of its scripts is run. */
export function download(spec) {
  const folder = join(DOWNLOADS, folderName(spec));
  if (existsSync(folder)) return folder;
  console.error(`Downloading ${spec}`);
  mkdirSync(DOWNLOADS, { recursive: true });
  // The folder gets its name only when it is whole, so an interrupted download is made again.
  const partial = mkdtempSync(join(DOWNLOADS, '.partial-'));
  try {
    const options = { cwd: partial, encoding: 'utf8', shell: process.platform === 'win32' };
    const tarball = execFileSync('npm', ['pack', spec, '--ignore-scripts', '--loglevel=error'], options).trim();
    mkdirSync(join(partial, 'package'));
    execFileSync('tar', ['-xzf', tarball, '-C', 'package', '--strip-components=1'], options);
    renameSync(join(partial, 'package'), folder);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return folder;
}

/** A folder outside this repository, whose tsconfig, `.gitignore` and `node_modules` would sway the results. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'ctor-lint-corpus-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  process.once('SIGINT', () => process.exit(130));
  return folder;
}

/** Copies the rows' packages into `root`, and gives the path to lint for each row, relative to it. */
export function stage(chosen, root) {
  const copy = (spec, target) => {
    if (!existsSync(target)) cpSync(download(spec), target, { recursive: true, filter: mayBeRead });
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

function mayBeRead(path) {
  return /(?<!\.d)\.([cm]?[jt]sx?|vue|svelte|json)$/.test(path) || statSync(path).isDirectory();
}
