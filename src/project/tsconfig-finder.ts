import { basename, dirname, join } from 'node:path';
import { isWithin } from '../system/paths.js';
import { DiskMemo } from './disk-memo.js';
import type { Disk } from './disk.js';
import { type Tsconfig, TsconfigReader } from './tsconfig.js';
import type { Workspaces } from './workspaces.js';

/** Finds the config that a file is compiled with. */
export class TsconfigFinder {
  readonly #disk: Disk;
  readonly #reader: TsconfigReader;
  readonly #nearest: DiskMemo<string | undefined>;
  readonly #configs: DiskMemo<Tsconfig>;

  constructor(disk: Disk, workspaces: Workspaces) {
    this.#disk = disk;
    this.#reader = new TsconfigReader(disk, workspaces);
    this.#nearest = new DiskMemo(disk);
    this.#configs = new DiskMemo(disk);
  }

  /** The nearest config, or the one among its references that holds the file. Adds to `notices` what is broken. */
  configFor(filePath: string, notices: Set<string>): Tsconfig | undefined {
    const names = /\.[cm]?jsx?$/i.test(filePath)
      ? ['jsconfig.json', 'tsconfig.json']
      : ['tsconfig.json', 'jsconfig.json'];
    const nearest = this.#nearestPath(dirname(filePath), names);
    if (!nearest) return undefined;
    // A set is iterated as it grows, and ends a cycle of references.
    const candidates = new Set([nearest]);
    for (const path of candidates) {
      const config = this.read(path);
      for (const notice of config.notices) notices.add(notice);
      if (config.holds(filePath)) return config;
      for (const other of [...config.references, join(dirname(nearest), names[1]!)]) {
        if (this.#disk.kindOf(other) === 'file') candidates.add(other);
      }
    }
    // A config that lists only its entry in `files` compiles all that the entry imports, which mostly lies beside it.
    const isBeside = ({ inputFolders }: Tsconfig): boolean => inputFolders.some((it) => isWithin(it, filePath));
    return [...candidates].map((path) => this.read(path)).find(isBeside) ?? this.read(nearest);
  }

  read(path: string): Tsconfig {
    return this.#configs.get(path, () => this.#reader.read(path));
  }

  #nearestPath(directory: string, names: string[]): string | undefined {
    // A project's settings do not reach into its dependencies.
    if (basename(directory) === 'node_modules') return undefined;
    return this.#nearest.get(`${names[0]}\0${directory}`, () => {
      const here = names.map((name) => join(directory, name)).find((path) => this.#disk.kindOf(path) === 'file');
      const parent = dirname(directory);
      return here ?? (parent === directory ? undefined : this.#nearestPath(parent, names));
    });
  }
}
