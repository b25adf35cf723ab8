import type { Preset } from './types.js';
import { catalog, type RuleName } from '../catalog/catalog.js';
import type { RuleOptions } from '../rule-kit/contract.js';

export const presetNames = ['recommended', 'thorough', 'strict'] as const satisfies Preset[];
export const levels = ['off', 'warn', 'error'] as const;
export type Level = (typeof levels)[number];

export function presetLevel(preset: Preset, rule: RuleName): Level {
  const { recommended, thorough = recommended } = catalog[rule];
  return ({ recommended, thorough, strict: 'error' } as const)[preset];
}

export function presetOptions(preset: Preset): RuleOptions | undefined {
  return { recommended: undefined, thorough: { report: 'harmful' }, strict: { report: 'possible' } }[preset];
}
