import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { postponeStopSignals } from './stop-signals.js';

/** No write takes this long, so a draft that is older was left by a process that was killed. */
const ABANDONED_AFTER_MS = 10_000;
const RETRY_MS = 15;

/** Only one process can create the draft, so it is the lock too. */
function openDraft(draft: string): number {
  const start = Date.now();
  for (;;) {
    try {
      return fs.openSync(draft, 'wx');
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    const madeAt = fs.lstatSync(draft, { throwIfNoEntry: false })?.mtimeMs;
    if (madeAt === undefined) continue;
    // Another machine's clock may have dated it in the future.
    const age = Date.now() - (madeAt > Date.now() + RETRY_MS ? start : madeAt);
    if (age > ABANDONED_AFTER_MS) fs.rmSync(draft, { force: true });
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
  }
}

function copyPermissions({ mode, uid, gid }: fs.Stats, descriptor: number): void {
  for (const copy of [() => fs.fchownSync(descriptor, uid, gid), () => fs.fchmodSync(descriptor, mode)]) {
    try {
      copy();
    } catch {
      // Only root may give a file away, and some file systems have no modes.
    }
  }
}

/**
 * Replaces a file in one step, so that it is whole however the run ends, and keeps its mode and any link to it. Runs
 * take turns: no other replaces the file between the call of `content` and the write. If that throws, nothing is written.
 */
export function replaceFile(path: string, content: () => Uint8Array | string): void {
  const target = fs.existsSync(path) ? fs.realpathSync(path) : path;
  const draft = join(dirname(target), `.${basename(target)}.ctor-lint.tmp`);
  fs.mkdirSync(dirname(target), { recursive: true });
  postponeStopSignals();
  const descriptor = openDraft(draft);
  try {
    try {
      const stats = fs.statSync(target, { throwIfNoEntry: false });
      if (stats) copyPermissions(stats, descriptor);
      fs.writeFileSync(descriptor, content());
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(draft, target);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}
