import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** Runs each file in real Node, and gives `{ assertions, failedAssertions, errors, finished }` by path. */
export function runPrograms(entries) {
  const host = join(import.meta.dirname, 'program-host.js');
  const output = execFileSync(process.execPath, [host], { input: JSON.stringify(entries), maxBuffer: 2 ** 28 });
  return JSON.parse(output);
}

/** Why a run does not prove its program's assertions. Empty if it does. */
export function faultsOf({ assertions, failedAssertions, errors, finished }) {
  if (failedAssertions.length + errors.length > 0) return [...failedAssertions, ...errors];
  if (!finished) return ['it never finished'];
  return assertions > 0 ? [] : ['it asserted nothing'];
}
