import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** A sentence that offers the valid name closest to a wrong one. */
export function didYouMean(wrong: string, valid: readonly string[]): string {
  // Loaded here, as a run without mistakes should not pay for it.
  const { closest } = require('fastest-levenshtein') as typeof import('fastest-levenshtein');
  const completions = valid.filter((name) => wrong.length > 2 && name.includes(wrong));
  return `Did you mean "${closest(wrong, completions.length > 0 ? completions : valid)}"?`;
}
