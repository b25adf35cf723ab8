import type { Delegate } from '../engine/analyse-all.js';
import type { Job, Outcome } from '../engine/analysis.js';
import type { Disk } from '../project/disk.js';
import { type Concurrency, helperCount } from './helper-count.js';
import { type Helper, onStopSignal, startHelper } from './helper-process.js';
import { HelperTeam } from './helper-team.js';

/** Less source than this does not fill a usual heap, and is linted sooner than a second process would pay for itself. */
const LEAST_BYTES = 1_000_000;

/** Runs a large batch in other processes: to use more cores, and so that a file which exhausts the heap does not end the run. */
export class HelperPool implements Delegate {
  readonly #concurrency: Concurrency;
  #early: Helper | undefined;

  constructor(concurrency: Concurrency = 'auto') {
    this.#concurrency = concurrency;
  }

  /** Lets the first helper load while the files are still being found. */
  startEarly(): void {
    this.#early ??= startHelper();
  }

  /** Ends a helper that is not needed after all, without waiting for it to load. */
  stop(): void {
    this.#early?.child.kill();
    this.#early = undefined;
  }

  async analyse(jobs: Job[], disk: Disk, observes: boolean, take: (outcome: Outcome) => void): Promise<Job[]> {
    const tasks = jobs.map((job, id) => ({ id, job, size: job.text?.length ?? disk.sizeOf(job.filePath) }));
    const bytes = tasks.reduce((sum, { size }) => sum + size, 0);
    const count = helperCount(this.#concurrency, jobs.length, bytes);
    if (jobs.length === 0 || (count === 1 && !this.#early && bytes < LEAST_BYTES)) return jobs;

    const team = new HelperTeam(tasks, { observes, take, start: () => this.#start() });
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

  #start(): Helper | undefined {
    const helper = this.#early ?? startHelper();
    this.#early = undefined;
    return helper;
  }
}
