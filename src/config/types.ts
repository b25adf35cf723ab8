import type { RuleName } from '../catalog/catalog.js';
import type { ReportLevel, TwoLevelRule } from '../catalog/levels.js';

export type Preset = 'recommended' | 'strict';
export type Severity = 'off' | 'warn' | 'error' | 0 | 1 | 2;

interface OptionsByRule extends Record<TwoLevelRule, { report?: ReportLevel }> {
  'no-foreign-return': { allow?: readonly ('proxy' | 'promise' | 'function')[] };
}

export type RulesConfig = {
  [Name in RuleName as Name | `ctor-lint/${Name}`]?:
    | Severity
    | readonly [Severity]
    | (Name extends keyof OptionsByRule ? readonly [Severity, OptionsByRule[Name]] : never);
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
  /** @default 'recommended' */
  preset?: Preset;
  rules?: RulesConfig;
  /** Globs of files and folders that are not linted, relative to the config file. */
  ignores?: readonly string[];
  /** Applied in order, after `rules`. */
  overrides?: readonly Override[];
}
