import { lstatSync, readdirSync, realpathSync, statSync, type Stats } from 'node:fs';
import { readBytes } from './text.js';

export type EntryKind = 'file' | 'directory' | 'none';

/** What is at a path, past any link. */
export interface Inspection {
  kind: EntryKind;
  /** The real path, if the entry itself is a link, and else empty. */
  target: string;
  size: number;
  /** Only of a real file. */
  stats?: Stats;
}

export interface ListedEntry {
  name: string;
  type: 'file' | 'directory' | 'link';
}

/** Where a `Disk` gets its answers. */
export interface FileSystem {
  inspect(path: string): Inspection;
  /** Empty if it is no folder, or cannot be read. */
  list(path: string): ListedEntry[];
  /** Throws an `UnreadableError`. The bytes are good only until the next call. */
  read(path: string, stats?: Stats): Buffer;
}

export const nothing: Inspection = { kind: 'none', target: '', size: 0 };

export const realFileSystem: FileSystem = {
  inspect(path) {
    try {
      let stats = lstatSync(path, { throwIfNoEntry: false });
      if (!stats) return nothing;
      const target = stats.isSymbolicLink() ? realpathSync(path) : '';
      if (target) stats = statSync(target);
      return {
        kind: stats.isFile() ? 'file' : stats.isDirectory() ? 'directory' : 'none',
        target,
        size: stats.size,
        stats,
      };
    } catch {
      // A link that loops or dangles, a folder that may not be entered, a name that is too long: nothing is there.
      return nothing;
    }
  },

  list(path) {
    try {
      return readdirSync(path, { withFileTypes: true }).map((entry) => ({
        name: entry.name,
        type: entry.isFile() ? 'file' : entry.isDirectory() ? 'directory' : 'link',
      }));
    } catch {
      return [];
    }
  },

  read: readBytes,
};
