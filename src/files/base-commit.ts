import { createHash } from 'node:crypto';
import { lstatSync, readFileSync, readlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { git, GitError, gitFields } from './git.js';
import { belongsToPackageManager } from './scope.js';
import { hasSourceExtension } from './source-types.js';

export interface Blob {
  id: string;
  isLink: boolean;
}

const linkMode = '120000';

const isCodeOrConfig = (path: string): boolean => hasSourceExtension(path) || /\.(?:json|html?)$/.test(path);

/** Adds the folders above the path, as far as `root`. */
function addFolders(folders: Set<string>, path: string, root: string): void {
  for (let folder = dirname(path); folder !== root && !folders.has(folder); folder = dirname(folder))
    folders.add(folder);
}

/** Whether the file is the blob byte for byte. Nothing if there is no file. */
function isCopyOf(blob: Blob | undefined, path: string): boolean | undefined {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (!blob || !(blob.isLink ? stats.isSymbolicLink() : stats.isFile())) return false;
    const bytes = blob.isLink ? readlinkSync(path, 'buffer') : readFileSync(path);
    const hash = createHash(blob.id.length === 40 ? 'sha1' : 'sha256');
    return hash.update(`blob ${bytes.length}\0`).update(bytes).digest('hex') === blob.id;
  } catch {
    return false;
  }
}

/** A commit, and how the working tree differs from it. All paths are absolute, and hold no links. */
export class BaseCommit {
  /** The files that were added, changed or deleted since. What git ignores is not among them. */
  readonly changed = new Set<string>();
  /** The folders above those files. */
  readonly changedFolders = new Set<string>();
  private readonly changedByFolder = new Map<string, string[]>();
  private readonly blobs = new Map<string, Blob>();
  private readonly folders = new Set<string>();
  private readonly contents = new Map<string, Buffer>();

  /** Without an `id`, it has no files. */
  constructor(
    private readonly root: string,
    id: string | undefined,
  ) {
    if (id === undefined) return;
    for (const line of gitFields(root, ['ls-tree', '-r', '-z', id])) {
      const tab = line.indexOf('\t');
      const [mode, type, blobId] = line.slice(0, tab).split(' ');
      const path = join(root, line.slice(tab + 1));
      if (type === 'blob') this.blobs.set(path, { id: blobId!, isLink: mode === linkMode });
      addFolders(this.folders, path, root);
    }
    for (const name of this.changedNames(id)) {
      const path = join(root, name);
      // Installed packages were there then too, though nobody has told git to ignore them.
      if (!this.blobs.has(path) && name.split('/').some(belongsToPackageManager)) continue;
      this.changed.add(path);
      addFolders(this.changedFolders, path, root);
    }
    for (const path of new Set([...this.changed, ...this.changedFolders])) {
      if (!this.changedByFolder.get(dirname(path))?.push(basename(path))) {
        this.changedByFolder.set(dirname(path), [basename(path)]);
      }
    }
  }

  /** The names in a folder that are changed files, or folders above one. */
  changedIn(folder: string): string[] {
    return this.changedByFolder.get(folder) ?? [];
  }

  blobAt(path: string): Blob | undefined {
    return this.blobs.get(path);
  }

  hasFolder(path: string): boolean {
    return this.folders.has(path);
  }

  contentOf(blob: Blob): Buffer {
    // Whoever reads one changed file is likely to read the others, and a command for each would take milliseconds.
    if (!this.contents.has(blob.id)) {
      const likely = this.contents.size > 0 ? [] : [...this.changed].filter(isCodeOrConfig);
      this.load([blob, ...likely.flatMap((path) => this.blobs.get(path) ?? [])]);
    }
    return this.contents.get(blob.id)!;
  }

  private load(blobs: Blob[]): void {
    const ids = [...new Set(blobs.map(({ id }) => id))].filter((id) => !this.contents.has(id));
    if (ids.length === 0) return;
    const output = git(this.root, ['cat-file', '--batch'], ids.map((id) => `${id}\n`).join(''));
    let at = 0;
    for (const id of ids) {
      const start = output.indexOf('\n', at) + 1;
      const size = Number(output.toString('latin1', at, start).split(' ')[2]);
      if (Number.isNaN(size)) throw new GitError(`git lacks the object ${id}. Run \`git fetch --refetch\`.`);
      this.contents.set(id, output.subarray(start, start + size));
      at = start + size + 1;
    }
  }

  /** `git diff` would give both at once, but it rewrites the index. */
  private changedNames(id: string): string[] {
    const common = ['-z', '--no-renames', '--ignore-submodules=all'];
    const committed = gitFields(this.root, ['diff-tree', '-r', '--name-only', ...common, id, 'HEAD', '--']);
    const status = gitFields(this.root, ['status', '--porcelain', '--untracked-files=all', ...common]);
    // A nested repository is listed as a folder.
    const listed = status.map((line) => line.slice('XY '.length)).filter((name) => !name.endsWith('/'));
    return [...committed, ...listed, ...this.hiddenChanges()];
  }

  /** `git status` does not look at a file marked `assume-unchanged` (a small letter) or `skip-worktree` (an `S`). */
  private hiddenChanges(): string[] {
    return gitFields(this.root, ['ls-files', '-v', '-z']).flatMap((line) => {
      if (!/^[a-zS]/.test(line)) return [];
      const name = line.slice('S '.length);
      const path = join(this.root, name);
      // What a sparse checkout leaves out was not deleted.
      return (isCopyOf(this.blobs.get(path), path) ?? /^s/i.test(line)) ? [] : name;
    });
  }
}
