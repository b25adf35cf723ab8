import assert from 'node:assert';
import { EventEmitter } from 'node:events';

const sent = [];

class JobQueue extends EventEmitter {
  add(name, data) {
    this.emit('job', { name, data });
  }
}

export function getQueue() {
  // Kept on globalThis so that it survives hot reloads in development.
  if (!globalThis.__emailQueue) {
    globalThis.__emailQueue = new JobQueue();
  }
  const queue = globalThis.__emailQueue;
  queue.on('job', (job) => sent.push(job.name)); // the bug
  return queue;
}

getQueue().add('welcome', { account: 1 });
getQueue().add('receipt', { account: 1 });
assert.deepStrictEqual(sent, ['welcome', 'receipt', 'receipt']);
