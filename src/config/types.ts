import type { OwnOptions, RuleName } from '../catalog/catalog.js';
import type { ReportLevel } from '../catalog/levels.js';

export type Preset = 'recommended' | 'thorough' | 'strict';
export type Severity = 'off' | 'warn' | 'error' | 0 | 1 | 2;

export type RulesConfig = {
  [Name in RuleName as Name | `ctor-lint/${Name}`]?:
    Severity | readonly [Severity] | readonly [Severity, OwnOptions<Name> & { report?: ReportLevel }];
};

export interface Override {
  /** Globs, relative to the config file. */
  files: string | readonly string[];
  /** Globs of files that `files` matches but the override leaves alone. */
  ignores?: readonly string[];
  rules: RulesConfig;
}

/** The content of a config file. */
export interface Config {
  $schema?: string;
  /** Configs that this one is laid over: paths, relative to the config file, or modules of packages. */
  extends?: string | readonly string[];
  /** @default 'recommended' */
  preset?: Preset;
  rules?: RulesConfig;
  /** Globs of files and folders that are not linted, relative to the config file. */
  ignores?: readonly string[];
  /** Applied in order, after `rules`. */
  overrides?: readonly Override[];
  /** The start of an import, and the file or folder that it stands for, relative to the config file. */
  alias?: Readonly<Record<string, string>>;
}
