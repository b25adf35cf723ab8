import { isAscii, isUtf8 } from 'node:buffer';
import { closeSync, openSync, readFileSync, readSync, statSync, type Stats } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { describeOversize, MAX_FILE_SIZE } from './limits.js';

/** A file has no text to give. The message says why, and leaves naming the file to the caller. */
export class UnreadableError extends Error {}

const SAMPLE_SIZE = 4096;

export function readText(path: string): string {
  return decodeText(readBytes(path));
}

/** Most files fit, and reading into it saves a system call and an allocation each. */
const shared = Buffer.allocUnsafeSlow(512 * 1024);

function readSmallFile(path: string, size: number): Buffer | undefined {
  const descriptor = openSync(path, 'r');
  try {
    return readSync(descriptor, shared, 0, size + 1, 0) === size ? shared.subarray(0, size) : undefined;
  } finally {
    closeSync(descriptor);
  }
}

/** The bytes are good only until the next call. `stats` saves a system call if the caller has them. */
export function readBytes(path: string, stats?: Stats): Buffer {
  try {
    stats ??= statSync(path);
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) throw new UnreadableError('Cannot read the file: it is not a regular file');
    if (stats.size > MAX_FILE_SIZE) throw new UnreadableError(describeOversize(stats.size));
    return (stats.size < shared.length && readSmallFile(path, stats.size)) || readFileSync(path);
  } catch (error) {
    if (error instanceof UnreadableError) throw error;
    const { errno, message } = error as NodeJS.ErrnoException;
    const reason = getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
    throw new UnreadableError(`Cannot read the file: ${reason}`, { cause: error });
  }
}

/** Decodes UTF-8 or UTF-16, and failing those Latin-1, in which every byte is valid. Drops a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (buffer.length >= 4 && [0xfffe0000, 0x0000feff].includes(buffer.readUInt32BE())) {
    throw new UnreadableError('The file is in UTF-32: save it as UTF-8');
  }
  const text = withoutByteOrderMark(decode(buffer));
  if (looksBinary(text)) throw new UnreadableError('The file is binary, not source text');
  return text;
}

export function withoutByteOrderMark(text: string): string {
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

function decode(buffer: Buffer): string {
  const order = utf16Order(buffer);
  if (order) {
    const units = Buffer.from(buffer.subarray(0, buffer.length - (buffer.length % 2)));
    return (order === 'big' ? units.swap16() : units).toString('utf16le');
  }
  if (isAscii(buffer)) return buffer.toString('latin1');
  const markedUtf8 = buffer[0] === 0xef && buffer[1] === 0xbb && buffer[2] === 0xbf;
  return buffer.toString(markedUtf8 || isUtf8(buffer) ? 'utf8' : 'latin1');
}

function utf16Order(buffer: Buffer): 'little' | 'big' | undefined {
  if (buffer[0] === 0xff && buffer[1] === 0xfe) return 'little';
  if (buffer[0] === 0xfe && buffer[1] === 0xff) return 'big';
  // With no mark, source text still gives itself away: it is mostly ASCII, so every other byte is zero.
  const sample = buffer.subarray(0, SAMPLE_SIZE);
  if (!sample.includes(0)) return undefined;
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < sample.length / 4) return undefined;
  return odd > even ? 'little' : 'big';
}

/** A string literal may hold a stray control character; a tenth of compressed data is made of them. */
function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_SIZE);
  // eslint-disable-next-line no-control-regex -- control characters are what is counted
  const controls = sample.match(/[\0-\x08\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0;
  return controls > 1 && controls > sample.length / 20;
}
