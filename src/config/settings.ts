import { dirname, resolve } from 'node:path';
import { presetSettings, withEntries, type FileSettings } from './file-settings.js';
import { GlobList } from './globs.js';
import { type Layer, loadLayers, loadLayersNow } from './layers.js';
import { configFileIn } from './load.js';
import type { Preset } from './types.js';
import type { RuleEntries } from './validate.js';

/** What the flags, or the API's options, lay over every config file. */
export interface RunOptions {
  cwd: string;
  /** A config file to use for all files, or `false` for none. By default each file uses the nearest one above it. */
  configFile?: string | false;
  preset?: Preset;
  rules?: RuleEntries[];
  ignorePatterns?: string[];
}

interface Override {
  /** A config's own `rules` have none: they hold for all its files. */
  files?: GlobList;
  ignores?: GlobList;
  rules: RuleEntries;
}

/** One config file, over those that it extends, with the run's options laid over it. */
export class Settings {
  private readonly ignores: GlobList[];
  private readonly overrides: Override[];
  private readonly start: FileSettings;
  private readonly byMatchingOverrides = new Map<string, FileSettings>();

  constructor(
    layers: readonly Layer[],
    private readonly run: RunOptions,
  ) {
    this.ignores = [
      ...layers.map(({ config, folder }) => new GlobList(folder, config.ignores)),
      new GlobList(run.cwd, run.ignorePatterns ?? []),
    ];
    this.overrides = layers.flatMap(({ config, folder }) => [
      { rules: config.rules },
      ...config.overrides.map(({ files, ignores, rules }) => ({
        files: new GlobList(folder, files),
        ignores: new GlobList(folder, ignores),
        rules,
      })),
    ]);
    const preset = run.preset ?? layers.findLast(({ config }) => config.preset)?.config.preset ?? 'recommended';
    const aliases = layers.flatMap(({ config, folder }) =>
      Object.entries(config.alias).map(([name, path]) => [name, resolve(folder, path)] as const),
    );
    this.start = { ...presetSettings(preset), ...(aliases.length > 0 && { alias: Object.fromEntries(aliases) }) };
  }

  ignoresFile(path: string): boolean {
    return this.ignores.some((globs) => globs.hasFile(path));
  }

  ignoresFolder(path: string): boolean {
    return this.ignores.some((globs) => globs.hasFolder(path));
  }

  forFile(path: string): FileSettings {
    const matches = this.overrides.map(
      ({ files, ignores }) => !files || (files.hasFile(path) && !ignores?.hasFile(path)),
    );
    const key = matches.join();
    let settings = this.byMatchingOverrides.get(key);
    if (!settings) {
      const overrides = this.overrides.filter((_, index) => matches[index]).map(({ rules }) => rules);
      settings = [...overrides, ...(this.run.rules ?? [])].reduce(withEntries, this.start);
      this.byMatchingOverrides.set(key, settings);
    }
    return settings;
  }
}

/** Finds the settings of each folder, loading each config file once. */
export class SettingsLookup {
  private readonly byFolder = new Map<string, Settings>();
  private readonly fallback: Settings;

  /** `named` is the content of `run.configFile`. */
  constructor(
    private readonly run: RunOptions,
    named: readonly Layer[] = [],
  ) {
    this.fallback = new Settings(named, run);
  }

  static async create(run: RunOptions): Promise<SettingsLookup> {
    const { configFile, cwd } = run;
    // As in ESLint, the globs of a named config are relative to the working folder, so that it can be shared.
    return new SettingsLookup(run, configFile ? await loadLayers(resolve(cwd, configFile), cwd, cwd) : undefined);
  }

  /** `names` is the folder's listing, where the caller has it anyway. */
  async forFolder(folder: string, names?: readonly string[]): Promise<Settings> {
    const source = this.sourceFor(folder, names);
    return typeof source === 'string' ? this.adopt(source, await loadLayers(source, this.run.cwd)) : source;
  }

  /** For ESLint, which does not wait. */
  forFolderNow(folder: string): Settings {
    const source = this.sourceFor(folder);
    return typeof source === 'string' ? this.adopt(source, loadLayersNow(source, this.run.cwd)) : source;
  }

  /** The folder's settings, or the config file that must be loaded for them. */
  private sourceFor(folder: string, names?: readonly string[]): Settings | string {
    if (this.run.configFile !== undefined) return this.fallback;
    const source =
      this.byFolder.get(folder) ??
      configFileIn(folder, names) ??
      (dirname(folder) === folder ? this.fallback : this.sourceFor(dirname(folder)));
    if (typeof source !== 'string') this.byFolder.set(folder, source);
    return source;
  }

  private adopt(file: string, layers: readonly Layer[]): Settings {
    const settings = new Settings(layers, this.run);
    this.byFolder.set(dirname(file), settings);
    return settings;
  }
}
