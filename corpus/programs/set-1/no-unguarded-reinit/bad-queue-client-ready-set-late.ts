import assert from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';

const channels: string[][] = [];

async function openChannel(): Promise<string[]> {
  await sleep(5);
  const channel: string[] = [];
  channels.push(channel);
  return channel;
}

class JobQueue {
  private static instance: JobQueue;
  private ready = false;
  private channel: string[] = [];

  static async get(): Promise<JobQueue> {
    JobQueue.instance ??= new JobQueue();
    await JobQueue.instance.init(); // the bug
    return JobQueue.instance;
  }

  private async init(): Promise<void> {
    if (this.ready) return; // the bug
    this.channel = await openChannel();
    this.ready = true;
  }

  publish(job: string): void {
    this.channel.push(job);
  }
}

async function enqueue(job: string) {
  (await JobQueue.get()).publish(job);
}

Promise.all(['resize', 'email', 'index'].map(enqueue)).then(() => {
  assert.strictEqual(channels.length, 3);
});
