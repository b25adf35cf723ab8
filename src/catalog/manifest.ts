import { readFileSync } from 'node:fs';
import type { RuleName } from './catalog.js';

/** Seen from the built file, in `dist/src/catalog/`. */
const packageRoot = new URL('../../../', import.meta.url);

export const { version } = JSON.parse(readFileSync(new URL('package.json', packageRoot), 'utf8')) as {
  version: string;
};

/** The rule's page, which is installed with the package. */
export function rulePageUrl(rule: RuleName): URL {
  return new URL(`rules/${rule}/README.md`, packageRoot);
}
