import { Disk, type Observation } from '../project/disk.js';
import type { Analysis, Job, Outcome } from './analysis.js';
import type { Batch } from './batch.js';
import type { Cache } from './cache.js';

/** Another place to run jobs. */
export interface Delegate {
  /** Hands each outcome to `take`, and gives back the jobs that it leaves to the caller. */
  analyse(jobs: Job[], disk: Disk, observes: boolean, take: (outcome: Outcome) => void): Promise<Job[]>;
}

export interface AnalyseOptions {
  /** The file that keeps results from one run to the next. */
  cacheLocation?: string;
  /** What is at `cacheLocation`, if `withOpenCache` has read it. */
  cache?: Cache;
  delegate?: Delegate;
  /** The files as they are to be seen, in place of those on disk. */
  disk?: Disk;
  /** Told of all that a job's analysis depends on, unless its process died. */
  onObserved?(job: Job, observations: readonly Observation[]): void;
  onProgress?(done: number, total: number): void;
}

const isGround = ({ question, topic }: Observation): boolean => topic !== undefined && question !== 'project';

/** The options with their disk and their cache, for a caller that asks the cache before it has its jobs. */
export async function withOpenCache<T extends AnalyseOptions>(options: T): Promise<T & { disk: Disk }> {
  const { cacheLocation } = options;
  const disk = options.disk ?? new Disk({ digests: cacheLocation !== undefined });
  const cache =
    cacheLocation === undefined
      ? undefined
      : (options.cache ?? new (await import('./cache.js')).Cache(cacheLocation, disk));
  return { ...options, disk, cache };
}

/** Gives the analyses in the order of the jobs. */
export async function analyseAll(jobs: Job[], options: AnalyseOptions = {}): Promise<Analysis[]> {
  const { cacheLocation, cache, disk, delegate, onObserved, onProgress } = await withOpenCache(options);
  const found = new Map<Job, Analysis>();
  const observes = !!(cache ?? onObserved);
  let batch: Batch | undefined;
  // Loading `typescript` takes longer than all the rest of a run that is served from the cache.
  const openBatch = async (): Promise<Batch> => (batch ??= new (await import('./batch.js')).Batch(disk, observes));

  for (const job of jobs) {
    const entry = cache?.find(job);
    if (!cache || !entry) continue;
    if (cache.isInDoubt(entry) && !cache.confirm(entry, (await openBatch()).inquiryFor(job))) continue;
    found.set(job, entry.analysis);
    onObserved?.(job, entry.observations);
  }
  const misses = jobs.filter((job) => !found.get(job));
  let done = jobs.length - misses.length;
  if (done > 0) onProgress?.(done, jobs.length);

  function take({ job, analysis, observations }: Outcome): void {
    cache?.addGrounds(observations?.filter(isGround) ?? []);
    // A job that changed hands may be done twice.
    if (found.has(job)) return;
    found.set(job, analysis);
    if (observations) {
      const own = observations.filter((observation) => !isGround(observation));
      cache?.store(job, analysis, own);
      onObserved?.(job, own);
    }
    onProgress?.(++done, jobs.length);
  }

  const left = delegate ? await delegate.analyse(misses, disk, observes, take) : misses;
  if (left.length > 0) {
    const here = await openBatch();
    here.add(left);
    for (const job of here.order()) take(here.run(job));
  }

  const analyses = jobs.map((job) => found.get(job)!);
  try {
    cache?.save();
  } catch (error) {
    analyses[0]?.notices.push(`${cacheLocation}: The cache could not be saved (${(error as Error).message}).`);
  }
  return analyses;
}
