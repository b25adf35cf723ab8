import type { RuleName } from '../src/rule/catalog.js';
import type { Rule } from '../src/rule/contract.js';

export const rules: Partial<Record<RuleName, Rule>> = {};
