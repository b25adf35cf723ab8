import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

const sample = Buffer.alloc(4096);
const smallestMinifiedFile = 1024;
/** Some minifiers break lines at about 500 characters. */
const shortestMeanLine = 400;
/** A statement with no space before it. Long lines of data, as in a table or an inlined image, have none. */
const crampedStatement = /[;{}](?:var|let|const|return|if|for|function|class|this|throw)\b/g;
const mostCharactersPerStatement = 400;

/** The middle of a file, because a licence often comes first and a source map last. */
function middleOf(path: string): string {
  const descriptor = openSync(path, 'r');
  try {
    const { size } = fstatSync(descriptor);
    if (size < smallestMinifiedFile) return '';
    const start = Math.max(0, Math.floor((size - sample.length) / 2));
    return sample.toString('latin1', 0, readSync(descriptor, sample, 0, sample.length, start));
  } finally {
    closeSync(descriptor);
  }
}

function hasLongLines(text: string): boolean {
  const mostLines = Math.floor(text.length / shortestMeanLine);
  return text.split(/[\r\n]/, mostLines + 1).length <= mostLines;
}

export function isMinified(path: string): boolean {
  if (!/\.[cm]?js$/.test(path)) return false;
  if (/\.min\.[cm]?js$/.test(path)) return true;
  try {
    const text = middleOf(path);
    return hasLongLines(text) && (text.match(crampedStatement)?.length ?? 0) * mostCharactersPerStatement > text.length;
  } catch {
    // Linting the file reports why it cannot be read.
    return false;
  }
}
