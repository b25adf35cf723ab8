import { inspect } from 'node:util';
import { levels, presetNames, type Level } from './presets.js';
import { ruleNamed, withoutNamespace } from '../catalog/rule-id.js';
import { UserError } from '../system/user-error.js';
import { catalog, ruleNames, type RuleName } from '../catalog/catalog.js';
import { reportLevels } from '../catalog/levels.js';
import type { RuleOptions } from '../rule-kit/contract.js';
import { didYouMean } from './nearest-name.js';
import type { Preset } from './types.js';

/** An entry without options keeps those that an earlier one gave, as in ESLint. */
export type RuleEntries = Map<RuleName, { level: Level; options?: RuleOptions }>;

export interface ValidConfig {
  extends: string[];
  alias: Record<string, string>;
  preset?: Preset;
  rules: RuleEntries;
  ignores: string[];
  overrides: { files: string[]; ignores: string[]; rules: RuleEntries }[];
}

/** Where a value was written: a file or a flag, and the key within it. */
export class Place {
  constructor(
    private readonly source: string,
    private readonly key = '',
  ) {}

  at(step: string | number): Place {
    if (typeof step === 'number') return new Place(this.source, `${this.key}[${step}]`);
    return new Place(this.source, this.key ? `${this.key}.${step}` : step);
  }

  fail(problem: string): never {
    throw new UserError([this.source, this.key, problem].filter(Boolean).join(': '));
  }

  expected(what: string, value: unknown): never {
    const found = value === undefined ? 'nothing' : inspect(value, { depth: 0, breakLength: Infinity });
    this.fail(`expected ${what}, but found ${found}.`);
  }
}

export function validObject(value: unknown, place: Place, keys?: readonly string[]): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) place.expected('an object', value);
  const unknown = keys && Object.keys(value).find((key) => !keys.includes(key));
  if (keys && unknown !== undefined) place.fail(`unknown key "${unknown}". ${didYouMean(unknown, keys)}`);
  return value as Record<string, unknown>;
}

function validList<T>(value: unknown, place: Place, validItem: (item: unknown, place: Place) => T): T[] {
  if (value === undefined) return [];
  if (!Array.isArray(value)) place.expected('an array', value);
  return Array.from(value, (item: unknown, index) => validItem(item, place.at(index)));
}

export function validWord<T extends string>(value: unknown, place: Place, words: readonly T[]): T {
  if (words.includes(value as T)) return value as T;
  const choice = `one of ${words.join(', ')}`;
  if (typeof value !== 'string') place.expected(choice, value);
  place.fail(`"${value}" is not ${choice}. ${didYouMean(value, words)}`);
}

export function validGlob(value: unknown, place: Place): string {
  if (typeof value !== 'string' || value === '' || value === '!') place.expected('a glob', value);
  return value;
}

export function validRuleName(name: string, place: Place): RuleName {
  return ruleNamed(name) ?? place.fail(`unknown rule "${name}". ${didYouMean(withoutNamespace(name), ruleNames)}`);
}

function validOptions(rule: RuleName, value: unknown, place: Place): RuleOptions {
  const lists = catalog[rule].options ?? {};
  const names = [...Object.keys(lists), 'report'];
  const given = validObject(value, place, names);
  const validOption = (name: string): unknown => {
    const words = lists[name];
    if (!words) return validWord(given[name], place.at(name), reportLevels);
    return validList(
      given[name],
      place.at(name),
      words === 'globs' ? validGlob : (word, at) => validWord(word, at, words),
    );
  };
  return Object.fromEntries(names.filter((name) => given[name] !== undefined).map((name) => [name, validOption(name)]));
}

export function validRules(value: unknown, place: Place): RuleEntries {
  const entries: RuleEntries = new Map();
  for (const [name, setting] of Object.entries(validObject(value, place))) {
    const rule = validRuleName(name, place);
    if (setting === undefined) continue;
    const [severity, options, ...surplus] = Array.isArray(setting) ? (setting as unknown[]) : [setting];
    if (surplus.length > 0) place.at(name).expected('a severity and at most one object of options', setting);
    entries.set(rule, {
      level: validWord(
        typeof severity === 'number' ? (levels[severity] ?? severity) : severity,
        place.at(name),
        levels,
      ),
      options: options === undefined ? undefined : validOptions(rule, options, place.at(name).at(1)),
    });
  }
  return entries;
}

function validOverride(value: unknown, place: Place): ValidConfig['overrides'][number] {
  const { files, ignores, rules } = validObject(value, place, ['files', 'ignores', 'rules']);
  const globs = validList(typeof files === 'string' ? [files] : files, place.at('files'), validGlob);
  if (globs.length === 0) place.at('files').expected('at least one glob', files);
  return {
    files: globs,
    ignores: validList(ignores, place.at('ignores'), validGlob),
    rules: validRules(rules, place.at('rules')),
  };
}

function validPath(value: unknown, place: Place): string {
  if (typeof value !== 'string' || value === '') place.expected('a path', value);
  return value;
}

function validAliases(value: unknown, place: Place): Record<string, string> {
  const entries = Object.entries(validObject(value, place)).map(([name, path]) => {
    if (name === '' || `${name}${String(path)}`.includes('*')) {
      place.at(name).fail('write the start of the import and its folder with no `*`, as in "@": "./src".');
    }
    return [name, validPath(path, place.at(name))] as const;
  });
  return Object.fromEntries(entries);
}

export function validConfig(value: unknown, place: Place): ValidConfig {
  const keys = ['extends', 'preset', 'rules', 'ignores', 'overrides', 'alias', '$schema'];
  const { extends: bases, preset, rules = {}, ignores, overrides, alias = {} } = validObject(value, place, keys);
  return {
    extends: validList(typeof bases === 'string' ? [bases] : bases, place.at('extends'), validPath),
    alias: validAliases(alias, place.at('alias')),
    preset: preset === undefined ? undefined : validWord(preset, place.at('preset'), presetNames),
    rules: validRules(rules, place.at('rules')),
    ignores: validList(ignores, place.at('ignores'), validGlob),
    overrides: validList(overrides, place.at('overrides'), validOverride),
  };
}
