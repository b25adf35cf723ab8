import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { causeOf, UserError } from '../system/user-error.js';
import { printable } from '../reporters/printable.js';

const batchLength = 65_536;

function* batched(pieces: Iterable<string>): Iterable<string> {
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < batchLength) continue;
    yield batch;
    batch = '';
  }
  if (batch) yield batch;
}

/** Without a listener, a reader that goes away early, as `head` does, would end the process with a stack trace. */
export function tolerateClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
}

/** Waits for a slow reader, and stops quietly when the reader has gone. */
export async function print(pieces: Iterable<string>): Promise<void> {
  for (const batch of batched(pieces)) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
      process.stdout.write(batch, done),
    );
    if (error?.code === 'EPIPE') return;
    if (error) throw new UserError(`Cannot write the output: ${causeOf(error)}.`);
  }
}

/** Writes in place, as the path may be a device or a pipe, such as /dev/stderr. */
export function writeReport(path: string, pieces: Iterable<string>): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    const descriptor = openSync(path, 'w');
    for (const batch of batched(pieces)) writeFileSync(descriptor, batch);
    closeSync(descriptor);
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new UserError(`${path}: cannot write the report: ${causeOf(error)}.`);
  }
}

/** For all that is not the report, so that standard output stays fit for a program to read. */
export function printNotice(text: string): void {
  process.stderr.write(`ctor-lint: ${printable(text)}\n`);
}
