import { getHeapStatistics } from 'node:v8';
import type { Job, Outcome } from '../engine/analysis.js';
import { Batch } from '../engine/batch.js';
import { Disk } from '../project/disk.js';
import type { FileSystem } from '../project/file-system.js';
import { UnreadableError } from '../project/text.js';

/** What the densest code takes in the heap, tree and model together, for each of its bytes. */
const HEAP_PER_BYTE = 500;

function hasRoomFor(bytes: number): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used + bytes * HEAP_PER_BYTE < limit / 2;
}

/**
 * Lints in this process, for as long as nothing that is read could exhaust its heap: a small file may import a huge
 * one. Gives back the jobs that are then left.
 */
export function analyseWithinHeap(jobs: Job[], disk: Disk, observes: boolean, take: (outcome: Outcome) => void): Job[] {
  const { fileSystem: inner } = disk;
  let isFull = !hasRoomFor(jobs.reduce((most, { text }) => Math.max(most, text?.length ?? 0), 0));
  const fileSystem: FileSystem = {
    inspect: (path) => inner.inspect(path),
    list: (path) => inner.list(path),
    read(path, stats) {
      const bytes = isFull ? undefined : inner.read(path, stats);
      if (bytes && hasRoomFor(bytes.length)) return bytes;
      isFull = true;
      throw new UnreadableError('It is left to another process');
    },
  };
  const batch = new Batch(new Disk({ digests: observes, fileSystem }), observes);
  const left = new Set(jobs);
  batch.add(jobs);
  for (const job of isFull ? [] : batch.order()) {
    const outcome = batch.run(job);
    if (isFull) break;
    left.delete(job);
    take(outcome);
  }
  return [...left];
}
