import type { Preset } from './types.js';
import { catalog, type RuleName } from '../catalog/catalog.js';

export const presetNames = ['recommended', 'strict'] as const satisfies Preset[];
export const levels = ['off', 'warn', 'error'] as const;
export type Level = (typeof levels)[number];

export function presetLevel(preset: Preset, rule: RuleName): Level {
  return preset === 'strict' ? 'error' : catalog[rule].recommended;
}
