import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { relativePath } from '../system/paths.js';
import { hasSourceExtension } from '../files/source-types.js';
import { fileAt } from './location.js';

const fileName = '.ctor-lint-cache';
/** How the engine starts the file. */
const signature = 'ctor-lint cache ';

/** A damaged cache is to be rebuilt, and only its name tells it from a file that was named by mistake. */
function holdsSomethingElse(path: string): boolean {
  if (/cache/i.test(basename(path)) && !hasSourceExtension(path)) return false;
  try {
    return (
      !statSync(path).isFile() || !signature.startsWith(readFileSync(path).toString('latin1', 0, signature.length))
    );
  } catch {
    // Nothing is there yet, or saving the cache will report what is wrong.
    return false;
  }
}

/** The cache's file, or nothing if writing it would destroy a file of the user's. */
export function cacheFile(
  location: string | undefined,
  { cwd, onNotice }: { cwd: string; onNotice(notice: string): void },
): string | undefined {
  const path = fileAt(location ?? '.', fileName, cwd);
  if (!holdsSomethingElse(path)) return path;
  onNotice(`${relativePath(cwd, path)}: this is no cache, so it is left alone, and the run goes without one.`);
  return undefined;
}
