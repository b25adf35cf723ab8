import { Disk } from '../project/disk.js';
import type { Analysis, Job, Outcome } from './analysis.js';
import { Cache } from './cache.js';

/** Another place to run jobs. */
export interface Delegate {
  /** Hands each outcome to `take`, and gives back the jobs that it leaves to the caller. */
  analyse(jobs: Job[], disk: Disk, observes: boolean, take: (outcome: Outcome) => void): Promise<Job[]>;
}

export interface AnalyseOptions {
  /** The file that keeps results from one run to the next. */
  cacheLocation?: string;
  delegate?: Delegate;
  onProgress?(done: number, total: number): void;
}

/** Gives the analyses in the order of the jobs. */
export async function analyseAll(jobs: Job[], options: AnalyseOptions = {}): Promise<Analysis[]> {
  const { cacheLocation, delegate, onProgress } = options;
  const disk = new Disk({ digests: cacheLocation !== undefined });
  const cache = cacheLocation === undefined ? undefined : new Cache(cacheLocation, disk);
  const found = new Map(jobs.map((job) => [job, cache?.find(job)]));
  const misses = jobs.filter((job) => !found.get(job));
  let done = jobs.length - misses.length;
  if (done > 0) onProgress?.(done, jobs.length);

  function take({ job, analysis, observations }: Outcome): void {
    found.set(job, analysis);
    if (observations) cache?.store(job, analysis, observations);
    onProgress?.(++done, jobs.length);
  }

  const left = delegate ? await delegate.analyse(misses, disk, !!cache, take) : misses;
  if (left.length > 0) {
    // Loading `typescript` takes longer than all the rest of a run that is served from the cache.
    const { planBatch } = await import('./batch.js');
    for (const { run } of planBatch(left, disk)) take(run());
  }

  const analyses = jobs.map((job) => found.get(job)!);
  try {
    cache?.save();
  } catch (error) {
    analyses[0]?.notices.push(`${cacheLocation}: The cache could not be saved (${(error as Error).message}).`);
  }
  return analyses;
}
