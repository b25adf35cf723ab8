import { Scheduler } from './scheduler.mjs';

export function getScheduler() {
  let seeded = false;
  globalThis.appScheduler ??= new Scheduler();
  const scheduler = globalThis.appScheduler;

  if (!seeded) { // the bug
    scheduler.every(60, 'send-digest'); // the bug
    seeded = true;
  }
  return scheduler;
}
