// What keeps the directives and suppressions that an earlier version needed in use.
import { catalog, type RuleName } from '../catalog/catalog.js';

/** Whether the rule is on from `thorough` up. Such a rule was in `recommended` once. */
export function hasLeftDefault(rule: RuleName): boolean {
  return catalog[rule].recommended === 'off' && catalog[rule].thorough !== undefined;
}

const siblings: Partial<Record<RuleName, RuleName>> = {
  'no-mutable-interned': 'no-shared-instance-state',
  'no-shared-instance-state': 'no-mutable-interned',
};

/** The rule under whose name an earlier version may have reported this rule's finding. */
export function siblingOf(rule: RuleName): RuleName | undefined {
  return siblings[rule];
}
