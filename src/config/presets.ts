import type { Preset } from './types.js';
import { catalog, type RuleName } from '../catalog/catalog.js';
import { hasTwoLevels } from '../catalog/levels.js';
import type { RuleOptions } from '../rule-kit/contract.js';

export const presetNames = ['recommended', 'strict'] as const satisfies Preset[];
export const levels = ['off', 'warn', 'error'] as const;
export type Level = (typeof levels)[number];

export function presetLevel(preset: Preset, rule: RuleName): Level {
  return preset === 'strict' ? 'error' : catalog[rule].recommended;
}

export function presetOptions(preset: Preset, rule: RuleName): RuleOptions | undefined {
  return preset === 'strict' && hasTwoLevels(rule) ? { report: 'possible' } : undefined;
}
