import { readdirSync, statSync, type Dirent } from 'node:fs';
import { join, sep } from 'node:path';
import type { FileSettings } from '../config/file-settings.js';
import { unreadConfigNotice } from '../config/load.js';
import type { SettingsLookup } from '../config/settings.js';
import { relativePath } from '../system/paths.js';
import { hasSourceExtension, isDeclarationFile } from './source-types.js';
import { causeOf } from '../system/user-error.js';
import { Origins, type Skip } from './origins.js';
import type { Places } from './places.js';
import { belongsToPackageManager, Scope } from './scope.js';
import type { TrackedFiles } from './tracked.js';

/** What the searches of one run share. */
export interface Search {
  cwd: string;
  ignore: boolean;
  lookup: SettingsLookup;
  places: Places;
  tracked: TrackedFiles;
  onNotice(notice: string): void;
  /** Whether an earlier run found the file `isPlain`, and it has not changed. It then need not be read. */
  wasPlain?: (path: string) => boolean;
}

export interface FoundFile {
  /** As it was named. */
  filePath: string;
  /** See `Places`. */
  place: string;
  settings: FileSettings;
  /** Whether it was seen that nothing in its content could have it skipped. */
  isPlain?: boolean;
}

/** A file that is not linted for what it is, though no ignore list names it. */
export interface SkippedFile extends Skip {
  /** As it was named. */
  filePath: string;
  /** See `Places`. */
  place: string;
}

/** Collects the source files under one folder. Like git, it does not follow links to folders, so no loop can hold it. */
export class Walk {
  readonly files: FoundFile[] = [];
  readonly skipped: SkippedFile[] = [];
  /** Tells "all was ignored" from "nothing is there". */
  ignoredSomething = false;
  private readonly start: string;
  private readonly origins: Origins | undefined;

  /** `wanted` is given paths relative to the named folder. */
  constructor(
    private readonly named: string,
    private readonly search: Search,
    private readonly wanted?: (path: string) => boolean,
  ) {
    this.start = search.places.ofFolder(named);
    this.origins = search.ignore ? new Origins(this.start, search.places.cwd, search.wasPlain) : undefined;
  }

  async run(): Promise<this> {
    const { ignore, places, tracked } = this.search;
    const options = { cwd: places.cwd, tracked, onUnreadable: this.skip.bind(this) };
    await this.visit(this.start, this.list(this.start), ignore ? Scope.startingAt(this.start, options) : undefined);
    return this;
  }

  /** There is no `scope` if nothing is to be ignored. */
  private async visit(folder: string, entries: Dirent[], scope: Scope | undefined): Promise<void> {
    const names = entries.map(({ name }) => name);
    this.origins?.noteListing(folder, names);
    const settings = await this.search.lookup.forFolder(folder, names);
    const prefix = folder.endsWith(sep) ? folder : folder + sep;
    const notice = unreadConfigNotice(names);
    if (notice) this.search.onNotice(relativePath(this.search.places.cwd, prefix + notice));

    for (const entry of entries) {
      if (entry.name === '.git' || belongsToPackageManager(entry.name)) continue;
      const path = prefix + entry.name;
      if (entry.isDirectory()) {
        if (scope && settings.ignoresFolder(path)) this.ignoredSomething = true;
        else await this.enter(path, scope);
      } else if (this.isWanted(path)) {
        if (scope && (settings.ignoresFile(path) || scope.leavesOutFile(path))) this.ignoredSomething = true;
        else if (this.isRegularFile(entry, path)) {
          const filePath = this.asNamed(path);
          const skip = this.origins?.skipOf(path, folder);
          if (skip) this.skipped.push({ filePath, place: path, ...skip });
          else
            this.files.push({
              filePath,
              place: path,
              settings: settings.forFile(path),
              isPlain: this.origins?.isPlain(path),
            });
        }
      }
    }
  }

  private async enter(folder: string, outer: Scope | undefined): Promise<void> {
    let entries: Dirent[] | undefined;
    const scope = outer?.enter(folder, () => (entries = this.list(folder)).map(({ name }) => name));
    if (outer && !scope) this.ignoredSomething = true;
    else await this.visit(folder, entries ?? this.list(folder), scope);
  }

  private isWanted(path: string): boolean {
    if (!hasSourceExtension(path) || isDeclarationFile(path)) return false;
    return this.wanted?.(relativePath(this.start, path)) ?? true;
  }

  private asNamed(path: string): string {
    return this.start === this.named ? path : join(this.named, relativePath(this.start, path));
  }

  private list(folder: string): Dirent[] {
    return this.attempt(folder, () => readdirSync(folder, { withFileTypes: true })) ?? [];
  }

  private isRegularFile(entry: Dirent, path: string): boolean {
    return entry.isFile() || (entry.isSymbolicLink() && this.attempt(path, () => statSync(path).isFile()) === true);
  }

  private attempt<T>(path: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      this.skip(path, error);
      return undefined;
    }
  }

  private skip(path: string, error: unknown): void {
    this.search.onNotice(`${relativePath(this.search.places.cwd, path) || '.'}: skipped: ${causeOf(error)}`);
  }
}
