import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';

/** A temporary folder, outside any tsconfig, that lasts as long as the test file. */
export function scratchFolder() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'ctor-lint-rules-')));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return {
    root,
    write(name, text) {
      const path = join(root, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
      return path;
    },
  };
}
