import type { Stats } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { type FileSystem, type Inspection, type ListedEntry, nothing, realFileSystem } from '../project/file-system.js';
import { UnreadableError } from '../project/text.js';
import { GitError, gitObjects } from './git.js';
import { hasSourceExtension } from './source-types.js';

export interface Blob {
  id: string;
  isLink: boolean;
}

/** What a commit or the index has where the working tree differs. It is plain data, to be sent to a helper process. */
export interface Snapshot {
  root: string;
  /** By absolute path, without links. */
  differences: Map<string, Blob | 'directory' | 'none'>;
}

const isCodeOrConfig = (path: string): boolean => hasSourceExtension(path) || /\.(?:json|html?)$/.test(path);

/** The files as git holds them: what differs is read from its objects, and all else from the disk. */
export class SnapshotFileSystem implements FileSystem {
  readonly #namesByFolder = new Map<string, Set<string>>();
  readonly #inspections = new Map<string, Inspection>();
  readonly #contents = new Map<string, Buffer | undefined>();

  constructor(readonly snapshot: Snapshot) {
    for (const path of snapshot.differences.keys()) {
      const names = this.#namesByFolder.get(dirname(path)) ?? new Set();
      this.#namesByFolder.set(dirname(path), names.add(basename(path)));
    }
  }

  inspect(path: string): Inspection {
    let inspection = this.#inspections.get(path);
    if (!inspection) {
      // A link that loops finds this.
      this.#inspections.set(path, nothing);
      this.#inspections.set(path, (inspection = this.#inspect(path)));
    }
    return inspection;
  }

  list(path: string): ListedEntry[] {
    const folder = this.#realPath(path);
    const differing = this.#namesByFolder.get(folder) ?? new Set();
    const own = [...differing].flatMap((name): ListedEntry[] => {
      const entry = this.snapshot.differences.get(join(folder, name))!;
      if (entry === 'none') return [];
      return [{ name, type: entry === 'directory' ? entry : entry.isLink ? 'link' : 'file' }];
    });
    return [...realFileSystem.list(folder).filter(({ name }) => !differing.has(name)), ...own];
  }

  read(path: string, stats?: Stats): Buffer {
    const real = this.#realPath(path);
    const entry = this.snapshot.differences.get(real);
    if (entry === undefined) return realFileSystem.read(real, stats);
    if (typeof entry === 'object' && !entry.isLink) return this.#contentOf(entry);
    throw new UnreadableError('Cannot read the file: no such file or directory');
  }

  #inspect(path: string): Inspection {
    const place = this.#inRealFolder(path);
    if (place !== path) return this.inspect(place);
    const entry = this.snapshot.differences.get(path);
    if (typeof entry === 'string') return { ...nothing, kind: entry };
    if (entry?.isLink) return this.#through(resolve(dirname(path), this.#contentOf(entry).toString()));
    if (entry) return { kind: 'file', target: '', size: this.#contentOf(entry).length };
    const inspection = realFileSystem.inspect(path);
    return inspection.target ? this.#through(inspection.target) : inspection;
  }

  #through(target: string): Inspection {
    const inspection = this.inspect(target);
    return inspection.kind === 'none' ? nothing : { ...inspection, target: this.#realPath(target) };
  }

  #realPath(path: string): string {
    return this.inspect(path).target || this.#inRealFolder(path);
  }

  #inRealFolder(path: string): string {
    return dirname(path) === path ? path : join(this.#realPath(dirname(path)), basename(path));
  }

  #contentOf({ id }: Blob): Buffer {
    if (!this.#contents.has(id)) {
      // Whoever reads one changed file is likely to read the others, and a command for each would take milliseconds.
      const likely =
        this.#contents.size > 0 ? [] : [...this.snapshot.differences].filter(([path]) => isCodeOrConfig(path));
      const ids = [...new Set([id, ...likely.flatMap(([, entry]) => (typeof entry === 'object' ? entry.id : []))])];
      for (const [at, content] of gitObjects(this.snapshot.root, ids).entries()) this.#contents.set(ids[at]!, content);
    }
    const content = this.#contents.get(id);
    if (!content) throw new GitError(`git lacks the object ${id}. Run \`git fetch --refetch\`.`);
    return content;
  }
}
