import { type ChildProcess, fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import type { Delegate } from '../engine/analyse-all.js';
import { type Analysis, type Job, notLinted, type Outcome } from '../engine/analysis.js';
import type { Disk } from '../project/disk.js';
import type { HelperReport, HelperRequest } from './helper-messages.js';

/** Less source than this does not fill a usual heap, and is linted sooner than a second process would pay for itself. */
const LEAST_BYTES = 1_000_000;

/** From Node 24 on it is four times this, which costs far more memory than it saves time. */
const SEMI_SPACE_MB = 16;

function helperFlags(): string[] {
  // The limits on a file's size follow from the heap's, so the helper's heap must be as large as this one.
  const oldSpace = Math.round(getHeapStatistics().heap_size_limit / 2 ** 20) - 3 * SEMI_SPACE_MB;
  return [
    // Node gives V8 four background threads on any machine. With few cores they push the main thread aside.
    `--v8-pool-size=${Math.max(1, Math.min(4, availableParallelism() - 1))}`,
    ...process.execArgv,
    `--max-semi-space-size=${SEMI_SPACE_MB}`,
    `--max-old-space-size=${oldSpace}`,
  ];
}

interface Helper {
  child: ChildProcess;
  /** Settles when the process is gone, with how it ended and what it printed. */
  ending: Promise<string>;
}

interface Crash {
  ending: string;
  /** The job that was running, if that is known. */
  job: Job | undefined;
}

function startHelper(): Helper | undefined {
  try {
    const child = fork(new URL('helper-main.js', import.meta.url), {
      execArgv: helperFlags(),
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    let printed = '';
    child.stderr!.setEncoding('utf8').on('data', (text: string) => (printed += text));
    const ending = new Promise<string>((resolve) => {
      child.on('error', (error) => resolve(error.message));
      child.on('close', (code, signal) => resolve(`${signal ?? `exit code ${code}`}\n${printed}`));
    });
    return { child, ending };
  } catch {
    // Node's permission model, for one, forbids it.
    return undefined;
  }
}

function outOfMemory(): Analysis {
  const message = 'Linting the file ran out of memory. Ignore it, or raise `--max-old-space-size` in `NODE_OPTIONS`';
  return notLinted({ message, line: 1, column: 1 });
}

/** Runs a large batch in a second process, so that a file which exhausts the heap does not end the run. */
export class HelperProcess implements Delegate {
  #helper: Helper | undefined;

  /** Lets it load while the files are still being found. */
  startEarly(): void {
    this.#helper ??= startHelper();
  }

  /** Ends a helper that is not needed after all, without waiting for it to load. */
  stop(): void {
    this.#helper?.child.kill();
    this.#helper = undefined;
  }

  #dismiss(): void {
    if (this.#helper?.child.connected) this.#helper.child.disconnect();
    this.#helper = undefined;
  }

  async analyse(jobs: Job[], disk: Disk, observes: boolean, take: (outcome: Outcome) => void): Promise<Job[]> {
    if (!this.#helper && !isLarge(jobs, disk)) return jobs;
    const pending = new Set(jobs);
    const settle = (outcome: Outcome): void => void (pending.delete(outcome.job) && take(outcome));
    for (let announcesAll = false; pending.size > 0; announcesAll = true) {
      const crash = await this.#ask({ jobs: [...pending], observes, announcesAll }, settle);
      this.#dismiss();
      if (crash === 'not started') break;
      if (crash && !/out of memory|^SIGKILL/.test(crash.ending)) throw new Error(`linting ended with ${crash.ending}`);
      if (crash?.job) settle({ job: crash.job, analysis: outOfMemory(), observations: undefined });
      else if (crash && announcesAll) throw new Error(`linting ended between files with ${crash.ending}`);
    }
    return [...pending];
  }

  /** Gives nothing if all the jobs were done. */
  #ask(request: HelperRequest, take: (outcome: Outcome) => void): Promise<Crash | 'not started' | undefined> {
    this.startEarly();
    if (!this.#helper) return Promise.resolve('not started');
    const { child, ending } = this.#helper;
    const { jobs } = request;
    let left = jobs.length;
    let last: HelperReport | undefined;
    return new Promise((resolve) => {
      child.on('message', (report: HelperReport) => {
        last = report;
        for (const { index, analysis, observations } of report.done)
          take({ job: jobs[index]!, analysis, observations });
        if ((left -= report.done.length) === 0) resolve(undefined);
      });
      void ending.then((how) => resolve(last ? { ending: how, job: jobs[last.announced ?? -1] } : 'not started'));
      // A process that is gone by now is told of by its ending.
      child.send(request, () => {});
    });
  }
}

function isLarge(jobs: Job[], disk: Disk): boolean {
  let bytes = 0;
  return jobs.some(({ filePath, text }) => (bytes += text?.length ?? disk.sizeOf(filePath)) >= LEAST_BYTES);
}
