import type { RuleName } from './catalog.js';

/** The values of the option `report`: what the code shows to do harm, or all that can happen. */
export const reportLevels = ['harmful', 'possible'] as const;
export type ReportLevel = (typeof reportLevels)[number];

/** The rules that take the option `report`. */
export const twoLevelRules = [
  'no-async-init-race',
  'no-cached-rejection',
  'no-constructor-bypass',
  'no-early-publish',
  'no-hardcoded-class',
  'no-lossy-cache-key',
  'no-stale-instance',
  'no-use-before-init',
] as const satisfies RuleName[];
export type TwoLevelRule = (typeof twoLevelRules)[number];

export function hasTwoLevels(rule: RuleName): boolean {
  return (twoLevelRules as readonly RuleName[]).includes(rule);
}
