import { ruleNames, type RuleName } from '../catalog/catalog.js';
import type { ReportLevel } from '../catalog/levels.js';
import type { Finding, RuleSelection } from '../engine/analysis.js';
import type { RuleOptions } from '../rule-kit/contract.js';
import { presetLevel, presetOptions } from './presets.js';
import type { Preset } from './types.js';
import type { RuleEntries } from './validate.js';

export interface FileSettings {
  /** Of the rules that are on. */
  severities: Partial<Record<RuleName, 1 | 2>>;
  /** Also of the rules that are off, as a comment may turn one on. */
  options: RuleSelection;
  /** The start of an import, and the absolute path that it stands for. Files of one config share the object. */
  alias?: Readonly<Record<string, string>>;
}

export function presetSettings(preset: Preset): FileSettings {
  const entries = ruleNames.map(
    (rule) => [rule, { level: presetLevel(preset, rule), options: presetOptions(preset) }] as const,
  );
  return withEntries({ severities: {}, options: {} }, new Map(entries));
}

/** An entry without options keeps the earlier ones, and `report` holds until an entry sets it. */
export function withEntries(earlier: FileSettings, entries: RuleEntries): FileSettings {
  const settings: FileSettings = { ...earlier, severities: { ...earlier.severities }, options: { ...earlier.options } };
  for (const [rule, { level, options }] of entries) {
    if (level === 'off') delete settings.severities[rule];
    else settings.severities[rule] = level === 'error' ? 2 : 1;
    const report = earlier.options[rule]?.report;
    if (options) settings.options[rule] = report ? { report, ...options } : options;
  }
  return settings;
}

/** Thousands of files share a few settings. */
const selections = new WeakMap<FileSettings, RuleSelection>();

/** What the engine is to run. A rule finds all levels whatever `report` says, so one cached result serves them all. */
export function ruleSelection(settings: FileSettings): RuleSelection {
  let selection = selections.get(settings);
  if (!selection) {
    const enabled = ruleNames.filter((rule) => settings.severities[rule]);
    selection = Object.fromEntries(enabled.map((rule) => [rule, withoutReport(settings.options[rule])]));
    selections.set(settings, selection);
  }
  return selection;
}

function withoutReport(options: RuleOptions = {}): RuleOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => name !== 'report'));
}

/** Whether the finding is less sure than what its rule is set to report. */
export function isBelowLevel({ rule, onlyLikely, onlyPossible }: Finding, options: RuleSelection): boolean {
  const level = (options[rule]?.report ?? 'proven') as ReportLevel;
  return onlyPossible ? level !== 'possible' : !!onlyLikely && level === 'proven';
}
