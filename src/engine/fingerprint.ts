import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MAX_FILE_WEIGHT } from '../project/limits.js';

const BUILD_ROOT = fileURLToPath(new URL('../..', import.meta.url));
const CODE_FOLDERS = ['src/catalog', 'src/engine', 'src/project'];
/** The rules and the model, as the build has joined them. */
const RULES = 'rules/index.js';

/** Names the code that makes an analysis. The version alone would not do: two installs from git may share one. */
export function engineFingerprint(): string {
  const hash = createHash('sha1');
  hash.update(readFileSync(join(BUILD_ROOT, '../package.json')));
  for (const parser of ['typescript', 'flow-remove-types']) {
    hash.update(readFileSync(createRequire(import.meta.url).resolve(`${parser}/package.json`)));
  }
  // It varies with the heap, and decides which files are parsed.
  hash.update(String(MAX_FILE_WEIGHT));
  hash.update(readFileSync(join(BUILD_ROOT, RULES)));
  for (const folder of CODE_FOLDERS) {
    for (const name of readdirSync(join(BUILD_ROOT, folder), { recursive: true, encoding: 'utf8' }).sort()) {
      if (/\.c?js$/.test(name)) hash.update(readFileSync(join(BUILD_ROOT, folder, name)));
    }
  }
  return hash.digest('hex');
}
