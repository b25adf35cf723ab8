import { getHeapStatistics } from 'node:v8';

const MEGABYTE = 1024 * 1024;

/** The largest file that is read, in bytes. Packages ship 17 MB modules that are one string of WebAssembly. */
export const MAX_FILE_SIZE = 64 * MEGABYTE;

/** What a unit of weight may take in the heap, tree and model together. Real bundles take less than half of it. */
const BYTES_PER_WEIGHT = 330;

/** The heaviest file that is parsed: see `weigh`. Running out of heap would end the whole run, with no report. */
export const MAX_FILE_WEIGHT = Math.floor(getHeapStatistics().heap_size_limit / BYTES_PER_WEIGHT / 1e5) * 1e5;

/** How much may be parsed for one file, itself included. Imports past this are not followed. */
export const MAX_SESSION_WEIGHT = MAX_FILE_WEIGHT * 1.1;

/** How much the syntax trees kept for later files may weigh. */
export const MAX_KEPT_WEIGHT = Math.min(800_000, MAX_FILE_WEIGHT / 6);

/**
 * Estimates a text's words and punctuation marks, which is what the size of its tree depends on. Only a large text
 * is counted, as it may be anything from dense code to a single string.
 */
export function weigh(text: string): number {
  if (text.length < MEGABYTE) return Math.ceil(text.length / 5);
  const token = /[\w$\u0080-\uffff]+|\S/g;
  let count = 0;
  while (count <= MAX_FILE_WEIGHT && token.test(text)) count++;
  return Math.max(count, Math.ceil(text.length / 50));
}

export function describeOversize(size: number): string {
  const megabytes = Math.ceil((size / MEGABYTE) * 10) / 10;
  return `The file is too large: ${megabytes} MB, and the limit is ${MAX_FILE_SIZE / MEGABYTE} MB`;
}

export function describeOverweight(): string {
  return (
    `The file is too large for Node's heap: it has over ${MAX_FILE_WEIGHT / 1e6} million words and punctuation marks. ` +
    'Ignore it, or raise `--max-old-space-size` in `NODE_OPTIONS`'
  );
}
