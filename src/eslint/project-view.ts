import { basename, dirname } from 'node:path';
import type { FileSettings } from '../config/file-settings.js';
import { SettingsLookup } from '../config/settings.js';
import { Origins } from '../files/origins.js';
import { Places } from '../files/places.js';
import { belongsToPackageManager, Scope } from '../files/scope.js';
import { hasSourceExtension } from '../files/source-types.js';
import { TrackedFiles } from '../files/tracked.js';
import { SuppressionsLookup, type Listing } from '../lint/suppressions/lookup.js';
import { isWithin } from '../system/paths.js';

/** What a run of the CLI in one folder makes of each file, as of one moment. Bad config throws a `UserError`. */
export class ProjectView {
  private readonly places: Places;
  private readonly origins: Origins;
  private readonly settings: SettingsLookup;
  private readonly tracked = new TrackedFiles();
  private readonly scopes = new Map<string, Scope | undefined>();
  private suppressions?: SuppressionsLookup;

  constructor(readonly cwd: string) {
    this.places = new Places(cwd);
    this.origins = new Origins(this.places.cwd, this.places.cwd);
    this.settings = new SettingsLookup({ cwd: this.places.cwd });
  }

  settingsOf(filePath: string): FileSettings {
    const place = this.places.ofFile(filePath);
    return this.settings.forFolderNow(dirname(place)).forFile(place);
  }

  /** Whether a run on the whole folder lints the file. */
  includes(filePath: string): boolean {
    const place = this.places.ofFile(filePath);
    const scope = hasSourceExtension(place) ? this.scopeOf(dirname(place)) : undefined;
    if (!scope || belongsToPackageManager(basename(place))) return false;
    const settings = this.settings.forFolderNow(dirname(place));
    return !settings.ignoresFile(place) && !scope.leavesOutFile(place) && !this.origins.skipOf(place);
  }

  listingsOf(filePath: string): Listing[] {
    return (this.suppressions ??= new SuppressionsLookup(this.places)).listingsOf(filePath);
  }

  /** Nothing if the folder is left out. */
  private scopeOf(folder: string): Scope | undefined {
    if (!this.scopes.has(folder)) this.scopes.set(folder, this.enter(folder));
    return this.scopes.get(folder);
  }

  private enter(folder: string): Scope | undefined {
    const { cwd } = this.places;
    if (folder === cwd || !isWithin(cwd, folder)) {
      return Scope.startingAt(folder, { cwd, tracked: this.tracked, onUnreadable: () => {} });
    }
    const outer = this.scopeOf(dirname(folder));
    if (!outer || belongsToPackageManager(basename(folder))) return undefined;
    return this.settings.forFolderNow(dirname(folder)).ignoresFolder(folder) ? undefined : outer.enter(folder);
  }
}

const viewLifetimeMs = 2000;

/**
 * ESLint tells a plugin of no run's start or end, and lives for days in an editor. So a view serves until a file comes
 * round again, and for a short time at most.
 */
export class RecentView {
  private current?: { view: ProjectView; madeAt: number; files: Set<string> };

  /** To be called once each time that ESLint turns to a file. */
  for(filePath: string, cwd: string): ProjectView {
    const { view, madeAt = 0, files } = this.current ?? {};
    if (view?.cwd !== cwd || files?.has(filePath) || performance.now() - madeAt > viewLifetimeMs) {
      this.current = { view: new ProjectView(cwd), madeAt: performance.now(), files: new Set() };
    }
    this.current!.files.add(filePath);
    return this.current!.view;
  }
}
