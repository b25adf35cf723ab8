const MEGABYTE = 1024 * 1024;

/** The largest file that is read, in bytes. The densest code of this size still parses in a 1 GB heap. */
export const MAX_FILE_SIZE = 12 * MEGABYTE;

/** How much text, its own and its imports', may be parsed for one file. Imports past this are not followed. */
export const MAX_SESSION_TEXT = 16 * MEGABYTE;

/** How much text the syntax trees kept for later files may stand for. */
export const MAX_KEPT_TEXT = 4 * MEGABYTE;

export function describeOversize(size: number): string {
  const megabytes = Math.ceil((size / MEGABYTE) * 10) / 10;
  return `The file is too large: ${megabytes} MB, and the limit is ${MAX_FILE_SIZE / MEGABYTE} MB`;
}
