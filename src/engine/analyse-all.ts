import { Disk } from '../project/disk.js';
import type { Analysis, Job } from './analysis.js';
import { Cache } from './cache.js';

export interface AnalyseOptions {
  /** The file that keeps results from one run to the next. */
  cacheLocation?: string;
  onProgress?(done: number, total: number): void;
}

/** Gives the analyses in the order of the jobs. */
export async function analyseAll(jobs: Job[], { cacheLocation, onProgress }: AnalyseOptions = {}): Promise<Analysis[]> {
  const disk = new Disk({ digests: cacheLocation !== undefined });
  const cache = cacheLocation === undefined ? undefined : new Cache(cacheLocation, disk);
  const found = new Map(jobs.map((job) => [job, cache?.find(job)]));
  const misses = jobs.filter((job) => !found.get(job));
  let done = jobs.length - misses.length;
  if (done > 0) onProgress?.(done, jobs.length);

  if (misses.length > 0) {
    // Loading `typescript` takes longer than all the rest of a run that is served from the cache.
    const { analyseBatch } = await import('./batch.js');
    for (const { job, analysis, observations } of analyseBatch(misses, disk)) {
      found.set(job, analysis);
      cache?.store(job, analysis, observations);
      onProgress?.(++done, jobs.length);
    }
  }

  const analyses = jobs.map((job) => found.get(job)!);
  try {
    cache?.save();
  } catch (error) {
    analyses[0]?.notices.push(`${cacheLocation}: The cache could not be saved (${(error as Error).message}).`);
  }
  return analyses;
}
