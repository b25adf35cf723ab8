import { readFileSync } from 'node:fs';
import { availableParallelism, freemem, totalmem } from 'node:os';

/** How many files are linted at once. As in ESLint, `off` and 1 mean the same. */
export type Concurrency = 'auto' | 'off' | number;

export interface Machine {
  cores: number;
  freeBytes: number;
}

/** A helper must load TypeScript and have it optimised anew, which takes as long as linting about this much. */
const SOURCE_BYTES_PER_HELPER = 3_000_000;
const MEMORY_PER_HELPER = 500 * 2 ** 20;
/** The compiler and the collector of one helper keep a second core busy. */
const CORES_PER_HELPER = 2;

export function helperCount(concurrency: Concurrency, files: number, bytes: number, machine = thisMachine): number {
  if (concurrency === 'off') return 1;
  if (concurrency !== 'auto') return Math.max(1, Math.min(concurrency, files));
  const byWork = Math.min(files, bytes / SOURCE_BYTES_PER_HELPER);
  if (byWork < 2) return 1;
  const { cores, freeBytes } = machine();
  return Math.max(1, Math.floor(Math.min(byWork, cores / CORES_PER_HELPER, freeBytes / MEMORY_PER_HELPER)));
}

function thisMachine(): Machine {
  // macOS counts its file cache as used, and so always seems full.
  const free = process.platform === 'darwin' ? Math.max(freemem(), totalmem() / 4) : process.availableMemory();
  return { cores: Math.min(availableParallelism(), containerCores()), freeBytes: free };
}

/** Node 20 counts all the cores of a container's host. */
function containerCores(): number {
  try {
    const [quota, period] = readFileSync('/sys/fs/cgroup/cpu.max', 'utf8').split(' ').map(Number);
    return quota! / period! || Infinity;
  } catch {
    return Infinity;
  }
}
