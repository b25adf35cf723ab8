import { dirname, resolve } from 'node:path';
import { presetSettings, withEntries, type FileSettings } from './file-settings.js';
import { GlobList } from './globs.js';
import { configFileIn, loadConfig, loadConfigNow } from './load.js';
import type { Preset } from './types.js';
import type { RuleEntries, ValidConfig } from './validate.js';

/** What the flags, or the API's options, lay over every config file. */
export interface RunOptions {
  cwd: string;
  /** A config file to use for all files, or `false` for none. By default each file uses the nearest one above it. */
  configFile?: string | false;
  preset?: Preset;
  rules?: RuleEntries[];
  ignorePatterns?: string[];
}

/** One config file with the run's options laid over it. */
export class Settings {
  private readonly ignores: GlobList[];
  private readonly overrides: { files: GlobList; ignores: GlobList; rules: RuleEntries }[];
  private readonly byMatchingOverrides = new Map<string, FileSettings>();

  constructor(
    private readonly config: ValidConfig,
    folder: string,
    private readonly run: RunOptions,
  ) {
    this.ignores = [new GlobList(folder, config.ignores), new GlobList(run.cwd, run.ignorePatterns ?? [])];
    this.overrides = config.overrides.map(({ files, ignores, rules }) => ({
      files: new GlobList(folder, files),
      ignores: new GlobList(folder, ignores),
      rules,
    }));
  }

  ignoresFile(path: string): boolean {
    return this.ignores.some((globs) => globs.hasFile(path));
  }

  ignoresFolder(path: string): boolean {
    return this.ignores.some((globs) => globs.hasFolder(path));
  }

  forFile(path: string): FileSettings {
    const matches = this.overrides.map(({ files, ignores }) => files.hasFile(path) && !ignores.hasFile(path));
    const key = matches.join();
    let settings = this.byMatchingOverrides.get(key);
    if (!settings) {
      const overrides = this.overrides.filter((_, index) => matches[index]).map(({ rules }) => rules);
      const preset = this.run.preset ?? this.config.preset ?? 'recommended';
      settings = [this.config.rules, ...overrides, ...(this.run.rules ?? [])].reduce(
        withEntries,
        presetSettings(preset),
      );
      this.byMatchingOverrides.set(key, settings);
    }
    return settings;
  }
}

const emptyConfig: ValidConfig = { rules: new Map(), ignores: [], overrides: [] };

/** Finds the settings of each folder, loading each config file once. */
export class SettingsLookup {
  private readonly byFolder = new Map<string, Settings>();
  private readonly fallback: Settings;

  /** `named` is the content of `run.configFile`. */
  constructor(
    private readonly run: RunOptions,
    named = emptyConfig,
  ) {
    // As in ESLint, the globs of a named config are relative to the working folder, so that it can be shared.
    this.fallback = new Settings(named, run.cwd, run);
  }

  static async create(run: RunOptions): Promise<SettingsLookup> {
    const { configFile, cwd } = run;
    return new SettingsLookup(run, configFile ? await loadConfig(resolve(cwd, configFile), cwd) : undefined);
  }

  /** `names` is the folder's listing, where the caller has it anyway. */
  async forFolder(folder: string, names?: readonly string[]): Promise<Settings> {
    const source = this.sourceFor(folder, names);
    return typeof source === 'string' ? this.adopt(source, await loadConfig(source, this.run.cwd)) : source;
  }

  /** For ESLint, which does not wait. */
  forFolderNow(folder: string): Settings {
    const source = this.sourceFor(folder);
    return typeof source === 'string' ? this.adopt(source, loadConfigNow(source, this.run.cwd)) : source;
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

  private adopt(file: string, config: ValidConfig): Settings {
    const settings = new Settings(config, dirname(file), this.run);
    this.byFolder.set(dirname(file), settings);
    return settings;
  }
}
