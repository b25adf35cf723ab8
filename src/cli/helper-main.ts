// The entry of the helper process: see `helper-process.ts`.
import { once } from 'node:events';
import { Disk } from '../project/disk.js';
import type { HelperReport, HelperRequest } from './helper-messages.js';
import { tuneV8 } from './tune-v8.js';

const LARGE_FILE = 500_000;
/** A report for each file would cost a fiftieth of the run. */
const REPORT_INTERVAL_MS = 100;

let done: HelperReport['done'] = [];
let reportedAt = 0;

/** Waits until the report is out, so that it arrives even if the next file ends this process. */
async function report(announced?: number): Promise<void> {
  const error = await new Promise((resolve) => process.send!({ done, announced } satisfies HelperReport, resolve));
  // The command was stopped, so no one is waiting.
  if (error) process.exit(1);
  done = [];
  reportedAt = performance.now();
}

process.on('disconnect', () => process.exit());
const request = once(process, 'message');
tuneV8();
const { planBatch } = await import('../engine/batch.js');
const [{ jobs, observes, announcesAll }] = (await request) as [HelperRequest];

const disk = new Disk({ digests: observes });
const indexes = new Map(jobs.map((job, index) => [job, index]));
await report();
for (const { job, run } of planBatch(jobs, disk)) {
  const index = indexes.get(job)!;
  const announces = announcesAll || disk.sizeOf(job.filePath) > LARGE_FILE;
  if (announces) await report(index);
  const { analysis, observations } = run();
  done.push({ index, analysis, observations: observes ? observations : undefined });
  if (announces || performance.now() - reportedAt > REPORT_INTERVAL_MS) await report();
}
await report();
