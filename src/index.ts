import { resolve } from 'node:path';
import type { Preset, RulesConfig } from './config/types.js';
import { Place, validObject, validRules, validWord } from './config/validate.js';
import { presetNames } from './config/presets.js';
import type { LintResult } from './lint/result-types.js';
import { lintResult } from './lint/result.js';
import { reportOnFiles, reportOnText, type LintRun } from './lint/lint-files.js';

export type { Config, Preset, RulesConfig, Severity } from './config/types.js';
export type { LintMessage, LintResult } from './lint/result-types.js';

export interface LintOptions {
  /** The folder that paths are relative to. @default process.cwd() */
  cwd?: string;
  /** A config file to use for all files, or `false` for none. By default each file uses the nearest one above it. */
  configFile?: string | false;
  /** Replaces the config's preset. */
  preset?: Preset;
  /** Laid over the config's rules. */
  rules?: RulesConfig;
  /** Told of trouble that does not stop the linting, such as a broken tsconfig or a skipped file. */
  onNotice?(notice: string): void;
}

export interface LintTextOptions extends LintOptions {
  /** The file that the text stands for, which need not exist. It decides the language, the config and the imports. */
  filePath?: string;
}

const optionNames = ['cwd', 'configFile', 'preset', 'rules', 'onNotice'];

function runOf(options: LintOptions, place: Place, knownOptions: string[]): LintRun {
  validObject(options, place, knownOptions);
  return {
    cwd: resolve(options.cwd ?? '.'),
    configFile: options.configFile,
    preset: options.preset === undefined ? undefined : validWord(options.preset, place.at('preset'), presetNames),
    rules: [validRules(options.rules ?? {}, place.at('rules'))],
    onNotice: (notice) => options.onNotice?.(notice),
    ignore: true,
    warnIgnored: true,
    errorOnUnmatchedPattern: true,
    inlineConfig: true,
    reportUnusedDirectives: false,
  };
}

/**
 * Lints files, folders and globs as the CLI does, and gives a result for each file, sorted by path.
 * Rejects if an option or a config is wrong, or a pattern matches nothing.
 */
export async function lintFiles(
  patterns: string | readonly string[],
  options: LintOptions = {},
): Promise<LintResult[]> {
  const place = new Place('lintFiles');
  const list: unknown[] = [patterns].flat();
  if (!list.every((pattern) => typeof pattern === 'string')) return place.expected('paths or globs', patterns);
  return (await reportOnFiles(list, runOf(options, place.at('options'), optionNames))).map(lintResult);
}

/** Lints text. As in ESLint, it gives a list of one result, or of none if the config ignores `filePath`. */
export async function lintText(text: string, options: LintTextOptions = {}): Promise<LintResult[]> {
  const place = new Place('lintText');
  if (typeof text !== 'string') place.expected('a string of code', text);
  const run = runOf(options, place.at('options'), [...optionNames, 'filePath']);
  return (await reportOnText(text, options.filePath, run)).map(lintResult);
}
