const MEGABYTE = 1024 * 1024;

/** The largest file that is read, in bytes. Packages ship 17 MB modules that are one string of WebAssembly. */
export const MAX_FILE_SIZE = 64 * MEGABYTE;

/** The heaviest file that is parsed: see `weigh`. A unit of weight takes about 100 bytes in a syntax tree. */
export const MAX_FILE_WEIGHT = 5_000_000;

/** How much may be parsed for one file, itself included. Imports past this are not followed. */
export const MAX_SESSION_WEIGHT = 6_000_000;

/** How much the syntax trees kept for later files may weigh. */
export const MAX_KEPT_WEIGHT = 500_000;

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
  return `The file is too large: it has over ${MAX_FILE_WEIGHT / 1e6} million words and punctuation marks`;
}
