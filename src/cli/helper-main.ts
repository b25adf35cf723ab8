// The entry of a helper process: see `helper-pool.ts`.
import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import type { Job } from '../engine/analysis.js';
import { Disk } from '../project/disk.js';
import type { HelperReport, HelperRequest } from './helper-messages.js';
import { tuneV8 } from './tune-v8.js';

const LARGE_FILE = 500_000;
/** A report for each file would cost a fiftieth of the run. */
const REPORT_INTERVAL_MS = 100;

const requests: HelperRequest[] = [];
const jobs = new Map<number, Job>();
const ids = new Map<Job, number>();
let done: HelperReport['done'] = [];
let reportedAt = 0;

/** Waits until the report is out, so that it arrives even if the next file ends this process. */
async function report(announced?: number): Promise<void> {
  const error = await new Promise((resolve) => process.send!({ done, announced } satisfies HelperReport, resolve));
  // The command was stopped, so no one is waiting.
  if (error) process.exit(1);
  done = [];
  // Requests arrive only when the event loop turns.
  await setImmediate();
  reportedAt = performance.now();
}

async function nextRequest(): Promise<HelperRequest> {
  if (requests.length === 0) await once(process, 'message');
  return requests[0]!;
}

function takeRequests(): void {
  for (const { add, remove } of requests.splice(0)) {
    for (const id of remove) batch.remove(jobs.get(id)!);
    for (const [id, job] of add) {
      jobs.set(id, job);
      ids.set(job, id);
    }
    batch.add(add.map(([, job]) => job));
  }
}

process.on('disconnect', () => process.exit());
process.on('message', (request: HelperRequest) => requests.push(request));
tuneV8();
const { Batch } = await import('../engine/batch.js');
const { observes, announcesAll, snapshot } = await nextRequest();
const fileSystem = snapshot && new (await import('../files/snapshot.js')).SnapshotFileSystem(snapshot);
const disk = new Disk({ digests: observes, fileSystem });
const batch = new Batch(disk, observes);

for (;;) {
  await report();
  await nextRequest();
  takeRequests();
  for (const job of batch.order()) {
    const id = ids.get(job)!;
    const announces = announcesAll || disk.sizeOf(job.filePath) > LARGE_FILE;
    if (announces) await report(id);
    const { analysis, observations } = batch.run(job);
    done.push({ id, analysis, observations });
    if (announces || performance.now() - reportedAt > REPORT_INTERVAL_MS) await report();
    takeRequests();
  }
}
