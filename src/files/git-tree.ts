import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readFileSync, readlinkSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { UserError } from '../system/user-error.js';
import { git, gitFields } from './git.js';
import { belongsToPackageManager } from './scope.js';
import type { Blob, Snapshot } from './snapshot.js';

const [linkMode, submoduleMode] = ['120000', '160000'];
const plainListing = ['-z', '--no-renames', '--ignore-submodules=all'];

interface TreeEntry {
  name: string;
  mode: string;
  id: string;
}

/** Adds the folders above the path, as far as `root`. */
function addFolders(folders: Set<string>, path: string, root: string): void {
  for (let folder = dirname(path); folder !== root && !folders.has(folder); folder = dirname(folder))
    folders.add(folder);
}

/** A line of `git ls-tree` or `git ls-files --stage`: three fields, a tab and a name. */
function fieldsOf(line: string): [string, string, string, name: string] {
  const tab = line.indexOf('\t');
  return [...(line.slice(0, tab).split(' ') as [string, string, string]), line.slice(tab + 1)];
}

/** Lines of `XY name`, for the index and the working tree. `git diff` would be plainer, but it rewrites the index. */
function statusLines(root: string, indexFile?: string): string[] {
  const lines = gitFields(root, ['status', '--porcelain', '--untracked-files=all', ...plainListing], indexFile);
  // A nested repository is listed as a folder.
  return lines.filter((line) => !line.endsWith('/'));
}

const nameIn = (statusLine: string): string => statusLine.slice('XY '.length);

/** `git commit --all` and `git commit <path>` give their hooks an index of their own. */
function indexOfHook(root: string): string | undefined {
  if (!process.env.GIT_INDEX_FILE) return undefined;
  const path = resolve(root, process.env.GIT_INDEX_FILE);
  if (!existsSync(path)) return undefined;
  const own = git(root, ['rev-parse', '--absolute-git-dir']).toString().trim();
  const isOfAnother = existsSync(join(dirname(path), 'HEAD')) && realpathSync(dirname(path)) !== realpathSync(own);
  return isOfAnother ? undefined : path;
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

/** A commit or the index, and how the working tree differs from it. All paths are absolute, and hold no links. */
export class GitTree {
  /** The files that were added, changed or deleted since. What git ignores is not among them. */
  readonly changed = new Set<string>();
  private readonly blobs = new Map<string, Blob>();
  private readonly folders = new Set<string>();

  private constructor(
    private readonly root: string,
    entries: TreeEntry[],
  ) {
    for (const { name, mode, id } of entries) {
      const path = join(root, name);
      if (mode !== submoduleMode) this.blobs.set(path, { id, isLink: mode === linkMode });
      addFolders(this.folders, path, root);
    }
  }

  /** Without a `commit`, it has no files. */
  static ofCommit(root: string, commit: string | undefined): GitTree {
    if (commit === undefined) return new GitTree(root, []);
    const lines = gitFields(root, ['ls-tree', '-r', '-z', commit]).map(fieldsOf);
    const entries = lines.map(([mode, , id, name]) => ({ name, mode, id }));
    const committed = gitFields(root, ['diff-tree', '-r', '--name-only', ...plainListing, commit, 'HEAD', '--']);
    return new GitTree(root, entries).withChanges([...committed, ...statusLines(root).map(nameIn)]);
  }

  /** What a commit would hold if it were made now. */
  static ofIndex(root: string): GitTree {
    const indexFile = indexOfHook(root);
    const lines = gitFields(root, ['ls-files', '--stage', '-z'], indexFile).map(fieldsOf);
    const conflict = lines.find(([, , stage]) => stage !== '0')?.[3];
    if (conflict) throw new UserError(`${conflict} has a merge conflict. Resolve it, and stage the file.`);
    const unstaged = statusLines(root, indexFile).filter((line) => line[1] !== ' ');
    // `git add --intent-to-add` makes an entry that is not committed.
    const intended = new Set(unstaged.filter((line) => line[1] === 'A').map(nameIn));
    const entries = lines.flatMap(([mode, id, , name]) => (intended.has(name) ? [] : { name, mode, id }));
    return new GitTree(root, entries).withChanges(unstaged.map(nameIn), indexFile);
  }

  blobAt(path: string): Blob | undefined {
    return this.blobs.get(path);
  }

  snapshot(): Snapshot {
    const folders = new Set<string>();
    for (const path of this.changed) addFolders(folders, path, this.root);
    const entryAt = (path: string): Blob | 'directory' | 'none' =>
      this.folders.has(path) ? 'directory' : (this.blobs.get(path) ?? 'none');
    return {
      root: this.root,
      differences: new Map([...this.changed, ...folders].map((path) => [path, entryAt(path)])),
    };
  }

  private withChanges(names: string[], indexFile?: string): this {
    for (const name of [...names, ...this.hiddenChanges(indexFile)]) {
      const path = join(this.root, name);
      // Installed packages were there then too, though nobody has told git to ignore them.
      if (this.blobs.has(path) || !name.split('/').some(belongsToPackageManager)) this.changed.add(path);
    }
    return this;
  }

  /** `git status` does not look at a file marked `assume-unchanged` (a small letter) or `skip-worktree` (an `S`). */
  private hiddenChanges(indexFile: string | undefined): string[] {
    return gitFields(this.root, ['ls-files', '-v', '-z'], indexFile).flatMap((line) => {
      if (!/^[a-zS]/.test(line)) return [];
      const name = line.slice('S '.length);
      const path = join(this.root, name);
      // What a sparse checkout leaves out was not deleted.
      return (isCopyOf(this.blobs.get(path), path) ?? /^s/i.test(line)) ? [] : name;
    });
  }
}
