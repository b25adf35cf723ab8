import { closeSync, openSync, readSync } from 'node:fs';
import { decodeText } from '../project/text.js';

const buffer = Buffer.alloc(16_384);
/** Room for a licence and for what follows it. */
const textLength = 3072;

const commentsAndPragmas = /^(?:\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)|#!.*|(["'])use \w+\1;?)*/;

/** The first bytes of a file, good until the next call. None if it cannot be read: linting it reports why. */
export function startOf(path: string, length = buffer.length): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    return buffer.subarray(0, readSync(descriptor, buffer, 0, length, 0));
  } catch {
    return buffer.subarray(0, 0);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export interface Opening {
  /** The comments before the first statement. */
  header: string;
  /** The start of what follows them. */
  code: string;
}

export function openingOf(path: string, start = startOf(path, textLength)): Opening {
  const text = textOf(start);
  const header = commentsAndPragmas.exec(text)![0];
  return { header, code: text.slice(header.length) };
}

/** Only ASCII is looked for in it, so a file with no byte-order mark and no UTF-16 needs no decoding. */
function textOf(start: Buffer): string {
  if (start[0]! < 0x80 && start[0] !== 0 && start[1] !== 0) return start.toString('latin1', 0, textLength);
  try {
    return decodeText(start.subarray(0, textLength));
  } catch {
    return '';
  }
}
