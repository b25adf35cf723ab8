import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const CLI = [join(import.meta.dirname, '../bin/ctor-lint.js'), '--format', 'json'];

/** Runs a Node script to its end. Exit code 1 is a linter's way to say that it found something. */
export function measure(args, cwd) {
  const usageFile = join(cwd, 'usage.txt');
  writeFileSync(usageFile, '');
  const start = performance.now();
  const run = spawnSync(process.execPath, ['--require', join(import.meta.dirname, 'usage.cjs'), ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
    env: { ...process.env, USAGE_FILE: usageFile },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  if ((run.status !== 0 && run.status !== 1) || !run.stdout) {
    throw new Error(`${args[0]} failed (${run.signal ?? `exit code ${run.status}`}):\n${run.stderr}`);
  }
  const usages = readFileSync(usageFile, 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  const total = (key) => usages.reduce((sum, usage) => sum + usage[key], 0);
  return {
    seconds,
    cpuSeconds: total('cpuSeconds'),
    helperCpuSeconds: Math.max(0, ...usages.filter(({ isHelper }) => isHelper).map(({ cpuSeconds }) => cpuSeconds)),
    megabytes: total('megabytes'),
    stdout: run.stdout,
  };
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
}
