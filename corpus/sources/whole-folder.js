import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The folder gets its name only when `fill` is done, so that an interrupted run leaves no half of one. */
export function makeWholeFolder(folder, fill) {
  mkdirSync(dirname(folder), { recursive: true });
  const partial = mkdtempSync(join(dirname(folder), '.partial-'));
  try {
    fill(partial);
    try {
      renameSync(partial, folder);
    } catch (error) {
      // Another run may have made it meanwhile.
      if (!existsSync(folder)) throw error;
    }
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
}
