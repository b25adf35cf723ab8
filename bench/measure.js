import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Runs a Node script to its end. Exit code 1 is a linter's way to say that it found something. */
export function measure(args, cwd) {
  const peaksFile = join(cwd, 'peaks.txt');
  writeFileSync(peaksFile, '');
  const start = performance.now();
  const run = spawnSync(process.execPath, ['--require', join(import.meta.dirname, 'peak-memory.cjs'), ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
    env: { ...process.env, PEAKS_FILE: peaksFile },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  if ((run.status !== 0 && run.status !== 1) || !run.stdout) {
    throw new Error(`${args[0]} failed (${run.signal ?? `exit code ${run.status}`}):\n${run.stderr}`);
  }
  const peaks = readFileSync(peaksFile, 'utf8').split('\n');
  return { seconds, megabytes: peaks.reduce((sum, peak) => sum + Number(peak), 0) / 1024, stdout: run.stdout };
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
