import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, lstatSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { mayBeRead } from './wanted.js';
import { makeWholeFolder } from './whole-folder.js';

export const DOWNLOADS = join(import.meta.dirname, '..', '..', '.corpus');

/** Gives the folder of the unpacked package. None of its scripts is run. */
function download(spec, downloads) {
  const folder = join(downloads, spec.replace('/', '+'));
  if (existsSync(folder)) return folder;
  console.error(`Downloading ${spec}`);
  makeWholeFolder(folder, (cwd) => {
    /** @type {import('node:child_process').ExecFileSyncOptionsWithStringEncoding} */
    const options = { cwd, encoding: 'utf8', shell: process.platform === 'win32' };
    const tarball = execFileSync('npm', ['pack', spec, '--ignore-scripts', '--loglevel=error'], options).trim();
    execFileSync('tar', ['-xzf', tarball, '--strip-components=1'], options);
    rmSync(join(cwd, tarball));
  });
  return folder;
}

export function copyPackage(spec, target, downloads = DOWNLOADS) {
  const filter = (path) => {
    const stats = lstatSync(path);
    return stats.isDirectory() || (stats.isFile() && mayBeRead(path));
  };
  cpSync(download(spec, downloads), target, { recursive: true, filter });
}
