import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** Runs each file in real Node, and gives `{ assertions, errors, finished }` by path. */
export function runPrograms(entries) {
  const host = join(import.meta.dirname, 'program-host.js');
  const output = execFileSync(process.execPath, [host], { input: JSON.stringify(entries), maxBuffer: 2 ** 28 });
  return JSON.parse(output);
}
