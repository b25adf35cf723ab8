import { isAbsolute, relative, sep } from 'node:path';

/** With forward slashes on every system, as globs, reports and committed files need. */
export function relativePath(folder: string, path: string): string {
  // `relative` normalises both sides, which shows in a run over thousands of files.
  const native = path.startsWith(folder + sep) ? path.slice(folder.length + 1) : relative(folder, path);
  return sep === '/' ? native : native.replaceAll(sep, '/');
}

/** Whether a result of `relativePath` lies outside its folder. */
export function leadsOutside(path: string): boolean {
  return path === '..' || path.startsWith('../') || isAbsolute(path);
}

/** Whether the path is the folder, or lies in it. */
export function isWithin(folder: string, path: string): boolean {
  return !leadsOutside(relativePath(folder, path));
}
