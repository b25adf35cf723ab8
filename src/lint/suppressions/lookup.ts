import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Places } from '../../files/places.js';
import { Disk } from '../../project/disk.js';
import { isWithin, relativePath } from '../../system/paths.js';
import { spellingsOf, SuppressionsFile, suppressionsFileName } from './file.js';

/** Where a source file's counts may stand. */
export interface Listing {
  file: SuppressionsFile;
  key: string;
}

/** Finds the suppressions of each source file, so that it gets one verdict from whichever folder it is linted. */
export class SuppressionsLookup {
  /** The named file, or else the nearest to the working folder, or else the one that would be created there. */
  readonly main: SuppressionsFile;
  private readonly byFolder = new Map<string, SuppressionsFile[]>();

  /** `named` is the path of the one file to use. */
  constructor(
    readonly places: Places,
    private readonly named?: string,
    private readonly disk = new Disk({ digests: false }),
  ) {
    const { cwd } = places;
    const nearest = named === undefined ? this.nearestInProject(cwd) : undefined;
    this.main = nearest ?? new SuppressionsFile(named ?? join(cwd, suppressionsFileName), cwd, cwd, disk);
  }

  /** Those that were asked about so far. */
  get files(): SuppressionsFile[] {
    return [...new Set([this.main, ...[...this.byFolder.values()].flat()])];
  }

  /** A file that was named through a link may be listed under that name too. */
  listingsOf(filePath: string): Listing[] {
    const place = this.places.ofFile(filePath);
    const files = new Set([...this.filesAbove(dirname(place)), this.main]);
    // Most projects have none, and working out the keys would be a tenth of a cached run.
    if (files.size === 1 && !this.main.exists && !this.main.isChanged) return [];
    const listings = [...files].map((file) => ({ file, key: relativePath(file.base, place) }));
    if (place !== filePath) listings.push({ file: this.main, key: relativePath(this.main.base, filePath) });
    return listings.flatMap(({ file, key }) => spellingsOf(key).map((spelling) => ({ file, key: spelling })));
  }

  /** Where a file's newly accepted errors go. */
  homeOf(filePath: string): Listing {
    const place = this.places.ofFile(filePath);
    const file = this.nearestInProject(dirname(place)) ?? this.main;
    return { file, key: relativePath(file.base, place) };
  }

  private nearestInProject(folder: string): SuppressionsFile | undefined {
    return this.filesAbove(folder).find(({ base }) => isWithin(this.places.top, base));
  }

  /** From the folder up to the root of its repository, the nearest first. */
  private filesAbove(folder: string): SuppressionsFile[] {
    if (this.named !== undefined) return [];
    let files = this.byFolder.get(folder);
    if (!files) {
      const isTop = dirname(folder) === folder || existsSync(join(folder, '.git'));
      const path = join(folder, suppressionsFileName);
      files = isTop ? [] : this.filesAbove(dirname(folder));
      if (this.disk.kindOf(path) !== 'none')
        files = [new SuppressionsFile(path, folder, this.places.cwd, this.disk), ...files];
      this.byFolder.set(folder, files);
    }
    return files;
  }
}
