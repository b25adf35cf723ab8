import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Whatever uses the path reports what is wrong with it.
    return false;
  }
}

/** The file that a `--…-location` flag means. As in ESLint, it may name a folder, by a final slash or by being one. */
export function fileAt(location: string, nameInFolder: string, cwd: string): string {
  const path = resolve(cwd, location);
  return /[/\\]$/.test(location) || isFolder(path) ? join(path, nameInFolder) : path;
}
