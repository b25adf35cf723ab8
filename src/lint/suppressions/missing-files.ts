import { resolve } from 'node:path';
import { deletionTest } from '../../files/deleted.js';
import { renamesOf } from '../../files/renames.js';
import { repositoryRoot } from '../../files/repository.js';
import { isWithin } from '../../system/paths.js';
import { spellingsOf } from './file.js';
import type { Listing, SuppressionsLookup } from './lookup.js';

/** The entry of a file that is gone. */
export interface MissingFile extends Listing {
  path: string;
  /** Its new path, if it was renamed. */
  renamedTo: string | undefined;
}

export function missingFiles({ files }: SuppressionsLookup): MissingFile[] {
  const isDeleted = deletionTest();
  return files.flatMap((file) => {
    const missing = file.keys
      .filter((key) => spellingsOf(key).every((name) => isDeleted(resolve(file.base, name))))
      .map((key) => ({ file, key, path: resolve(file.base, key) }));
    const root = repositoryRoot(file.base);
    const paths = missing.map(({ path }) => path).filter((path) => root !== undefined && isWithin(root, path));
    const renames = paths.length > 0 ? renamesOf(root!, paths) : undefined;
    return missing.map((entry) => ({ ...entry, renamedTo: renames?.get(entry.path) }));
  });
}

/** Drops the entry, after giving it to the file's new name. */
export function settleMissingFile({ file, key, renamedTo }: MissingFile, lookup: SuppressionsLookup): void {
  const home = renamedTo === undefined ? undefined : lookup.homeOf(renamedTo);
  if (home) file.copy(key, home.file, home.key);
  for (const ruleId of file.countsOf(key).keys()) file.set(key, ruleId, 0);
}
