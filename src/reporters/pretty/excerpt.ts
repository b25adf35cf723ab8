import { withoutLogCommands } from '../printable.js';
import { displayed, head, tail, widthOf } from './cells.js';

/** One line of code, cut to fit, and where its marked part lies, in cells. */
export interface Excerpt {
  text: string;
  markStart: number;
  markWidth: number;
}

const ellipsis = '…';
/** Bounds the work on a very long line. No screen shows more. */
export const reach = 1000;

/** The part of a line around the offsets `start` to `end` that fits into `cells`. */
export function excerpt(line: string, start: number, end: number, cells: number): Excerpt {
  let before = displayed(line.slice(Math.max(0, start - reach), start));
  const marked = displayed(line.slice(start, Math.min(end, start + reach)));
  let rest = marked + displayed(line.slice(start + Math.min(end - start, reach), end + reach)).trimEnd();

  // The mark comes first, then what leads up to it, then what follows.
  const roomBefore = Math.max(cells - Math.min(widthOf(rest), widthOf(marked) + 12), Math.floor(cells / 4));
  if (widthOf(before) + widthOf(rest) > cells && widthOf(before) > roomBefore) {
    before = ellipsis + tail(before, roomBefore - 1);
  }
  const markStart = widthOf(before);
  if (markStart + widthOf(rest) > cells) rest = head(rest, cells - markStart - 1) + ellipsis;
  // A command may straddle the mark.
  return {
    text: withoutLogCommands(before + rest),
    markStart,
    markWidth: Math.max(1, Math.min(widthOf(marked), widthOf(rest))),
  };
}
