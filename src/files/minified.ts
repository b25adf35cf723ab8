import { closeSync, openSync, readSync } from 'node:fs';

const start = Buffer.alloc(16_384);
const sampleLength = 4096;
const smallestMinifiedFile = 1024;
/** Some minifiers break lines at about 500 characters, and sooner where a function ends. */
const shortestMeanLine = 200;
/** A statement with no space before it. Long lines of data, as in a table or an inlined image, have none. */
const crampedStatement = /[;{}](?:var|let|const|return|if|for|function|class|this|throw)\b/g;
const mostCharactersPerStatement = 400;
const lineFeed = 0x0a;

/**
 * The middle of the file's start, because a licence often comes first and a source map last.
 * Every run asks this of every JavaScript file, so it makes one read and no strings.
 */
function sampleOf(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const length = readSync(descriptor, start, 0, start.length, 0);
    const margin = Math.max(0, Math.floor((length - sampleLength) / 2));
    return start.subarray(margin, length - margin);
  } finally {
    closeSync(descriptor);
  }
}

function hasLongLines(sample: Buffer): boolean {
  let lineStart = 0;
  for (let lines = 1; lines * shortestMeanLine <= sample.length; lines++) {
    lineStart = sample.indexOf(lineFeed, lineStart) + 1;
    if (lineStart === 0) return true;
  }
  return false;
}

export function isMinified(path: string): boolean {
  if (!/\.[cm]?js$/.test(path)) return false;
  if (/\.min\.[cm]?js$/.test(path)) return true;
  try {
    const sample = sampleOf(path);
    if (sample.length < smallestMinifiedFile || !hasLongLines(sample)) return false;
    const statements = sample.toString('latin1').match(crampedStatement)?.length ?? 0;
    return statements * mostCharactersPerStatement > sample.length;
  } catch {
    // Linting the file reports why it cannot be read.
    return false;
  }
}
