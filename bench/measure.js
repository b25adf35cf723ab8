import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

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

/** The run whose time is the median, with the highest peak memory of them all. */
export function summarise(runs) {
  const sorted = runs.toSorted((a, b) => a.seconds - b.seconds);
  return {
    ...sorted[Math.floor(sorted.length / 2)],
    range: [sorted[0].seconds, sorted.at(-1).seconds],
    megabytes: Math.max(...runs.map((run) => run.megabytes)),
  };
}
