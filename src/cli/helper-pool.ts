import type { Delegate } from '../engine/analyse-all.js';
import type { Job, Outcome } from '../engine/analysis.js';
import type { Snapshot } from '../files/snapshot.js';
import type { Disk } from '../project/disk.js';
import { onStopSignal } from '../system/stop-signals.js';
import { type Concurrency, helperCount } from './helper-count.js';
import type { Helper } from './helper-process.js';

/** Less source than this is linted sooner than a second process would pay for itself. */
const LEAST_BYTES = 100_000;

/** Runs a large batch in other processes: to use more cores, and so that a file which exhausts the heap does not end the run. */
export class HelperPool implements Delegate {
  readonly #concurrency: Concurrency;
  #early: Helper | undefined;

  constructor(concurrency: Concurrency = 'auto') {
    this.#concurrency = concurrency;
  }

  /** Lets the first helper load while the files are still being found. */
  async startEarly(): Promise<void> {
    this.#early ??= (await import('./helper-process.js')).startHelper();
  }

  /** Ends a helper that is not needed after all, without waiting for it to load. */
  stop(): void {
    this.#early?.child.kill();
    this.#early = undefined;
  }

  async analyse(jobs: Job[], disk: Disk, observes: boolean, take: (outcome: Outcome) => void): Promise<Job[]> {
    if (jobs.length === 0) return jobs;
    const sizeOf = (job: Job): number => job.text?.length ?? disk.sizeOf(job.filePath);
    const bytes = jobs.reduce((sum, job) => sum + sizeOf(job), 0);
    const count = helperCount(this.#concurrency, jobs.length, bytes);
    const isSmall = count === 1 && !this.#early && bytes < LEAST_BYTES;
    const left = isSmall
      ? await (await import('./within-heap.js')).analyseWithinHeap(jobs, disk, observes, take)
      : jobs;
    if (left.length === 0) return left;

    const [{ HelperTeam }, { startHelper }] = await Promise.all([
      import('./helper-team.js'),
      import('./helper-process.js'),
    ]);
    const start = (): Helper | undefined => {
      const helper = this.#early ?? startHelper();
      this.#early = undefined;
      return helper;
    };
    const { snapshot } = disk.fileSystem as { snapshot?: Snapshot };
    const tasks = left.map((job, id) => ({ id, job, size: sizeOf(job) }));
    const team = new HelperTeam(tasks, { observes, snapshot, take, start });
    // A helper would notice only between two files that it is alone.
    const release = onStopSignal(() => team.kill());
    try {
      return await team.run(count);
    } catch (error) {
      await team.kill();
      throw error;
    } finally {
      release();
    }
  }
}
