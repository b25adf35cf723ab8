import { basename, dirname, join, resolve } from 'node:path';
import type { BaseCommit } from '../../files/base-commit.js';
import { Disk, type EntryKind, type Observation } from '../../project/disk.js';
import { decodeText, UnreadableError } from '../../project/text.js';

/** The disk as it was at a commit: what has changed since is read from git, and all else from the disk. */
export class CommitDisk extends Disk {
  private readonly realPaths = new Map<string, string>();

  constructor(private readonly commit: BaseCommit) {
    super({ digests: false });
  }

  /** Whether today's answer to a question may not be that of the commit. */
  disagreesWith(observation: Observation): boolean {
    const { question, path, answer } = observation;
    if (question === 'imports' || question === 'entries') return !this.agreesOn(observation);
    if (question === 'kind') return this.kindOf(path) !== answer;
    if (question === 'folders') return this.foldersIn(path).join('/') !== answer;
    if (question === 'content') return this.commit.changed.has(this.realPath(path));
    return this.commit.changed.has(path) && (answer !== '' || this.commit.blobAt(path)?.isLink === true);
  }

  override kindOf(path: string): EntryKind {
    const real = this.realPath(path);
    if (!this.commit.changed.has(real) && !this.commit.changedFolders.has(real)) return super.kindOf(real);
    if (this.commit.hasFolder(real)) return 'directory';
    return this.commit.blobAt(real) ? 'file' : 'none';
  }

  override foldersIn(path: string): string[] {
    const real = this.realPath(path);
    if (this.commit.changedIn(real).length === 0) return super.foldersIn(real);
    const changed = this.commit.changedIn(real).filter((name) => this.commit.changedFolders.has(join(real, name)));
    const names = new Set([...super.foldersIn(real), ...changed]);
    return [...names].filter((name) => this.kindOf(join(real, name)) !== 'none').sort();
  }

  protected override listEntries(path: string): string[] {
    const changed = new Set(this.commit.changedIn(path));
    const kept = super.listEntries(path).filter((name) => !changed.has(name.replace(/\/$/, '')));
    const past = [...changed].flatMap((name) => {
      if (this.commit.hasFolder(join(path, name))) return `${name}/`;
      return this.commit.blobAt(join(path, name))?.isLink === false ? name : [];
    });
    return [...kept, ...past];
  }

  override realPath(path: string): string {
    if (dirname(path) === path) return path;
    let real = this.realPaths.get(path);
    if (real === undefined) {
      // A link that loops finds this.
      this.realPaths.set(path, path);
      this.realPaths.set(path, (real = this.follow(path)));
    }
    return real;
  }

  override readText(path: string): string {
    const real = this.realPath(path);
    if (!this.commit.changed.has(real)) return super.readText(real);
    const blob = this.commit.blobAt(real);
    if (!blob) throw new UnreadableError('Cannot read the file: no such file or directory');
    return decodeText(this.commit.contentOf(blob));
  }

  private follow(path: string): string {
    const entry = join(this.realPath(dirname(path)), basename(path));
    if (entry !== path) return this.realPath(entry);
    const blob = this.commit.blobAt(path);
    if (blob?.isLink) return this.realPath(resolve(dirname(path), this.commit.contentOf(blob).toString()));
    return this.commit.changed.has(path) ? path : super.realPath(path);
  }
}
