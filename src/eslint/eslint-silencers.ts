// ESLint fails a directive or a suppression that silences nothing. So a finding that is only possible is still
// handed to ESLint where ESLint is going to silence it.
import { join } from 'node:path';
import { ruleIdOf } from '../catalog/rule-id.js';
import type { RuleName } from '../catalog/catalog.js';
import { readText } from '../project/text.js';
import { relativePath } from '../system/paths.js';
import type { SourceCode } from './types.js';

/**
 * No API tells a rule of `noInlineConfig`. But ESLint collects the directives before it runs the rules, only if it
 * will apply them, and keeps them on the source. A host that has no such store is taken to apply them.
 */
export function appliesDirectives(source: SourceCode): boolean {
  const key = Object.getOwnPropertySymbols(source).find(({ description }) => description === 'caches');
  const caches: unknown = key && Reflect.get(source, key);
  return !(caches instanceof Map) || caches.has('disableDirectives');
}

/** How many findings ESLint's own suppressions file accepts. */
export function acceptedByEslint(cwd: string, filePath: string, rule: RuleName): number {
  try {
    const entries = JSON.parse(readText(join(cwd, 'eslint-suppressions.json')));
    return Number(entries[relativePath(cwd, filePath)]?.[ruleIdOf(rule)]?.count) || 0;
  } catch {
    // There is none, or ESLint says what is wrong with it.
    return 0;
  }
}
