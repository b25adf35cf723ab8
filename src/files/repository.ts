import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { readText } from '../project/text.js';

/** The root of the git repository that holds the folder. In a worktree or a submodule, `.git` is a file. */
export function repositoryRoot(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : repositoryRoot(dirname(folder));
}

/** From `top` down to `folder`, both included. */
export function foldersBetween(top: string, folder: string): string[] {
  return folder === top || dirname(folder) === folder ? [folder] : [...foldersBetween(top, dirname(folder)), folder];
}

/** Empty if there is no such file, or it cannot be read. */
export function textAt(path: string): string {
  try {
    return readText(path);
  } catch {
    return '';
  }
}

/** `core.ignorecase`, which git sets in each clone on Windows and macOS. Reading the file spares a process. */
export function ignoresCase(root: string): boolean {
  const link = /^gitdir: (.*)/.exec(textAt(join(root, '.git')))?.[1];
  const own = resolve(root, link ?? '.git');
  const config = textAt(resolve(own, textAt(join(own, 'commondir')).trim(), 'config'));
  const values = [...config.matchAll(/^[ \t]*ignorecase\b[ \t="]*(\w*)/gim)].map((match) => match[1]!);
  return /^(?:true|yes|on|1|)$/i.test(values.at(-1) ?? 'false');
}
