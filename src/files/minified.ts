import { startOf } from './file-start.js';
import { isPlainJavaScript } from './source-types.js';

const sampleLength = 4096;
const smallestMinifiedFile = 1024;
/** Some minifiers break lines at about 500 characters, and sooner where a function ends. */
const shortestMeanLine = 200;
/** A statement with no space before it. Long lines of data, as in a table or an inlined image, have none. */
const crampedStatement = /[;{}](?:var|let|const|return|if|for|function|class|this|throw)\b/g;
const mostCharactersPerStatement = 400;
const lineFeed = 0x0a;

/** The middle of the file's start, because a licence often comes first and a source map last. */
function sampleOf(start: Buffer): Buffer {
  const margin = Math.max(0, Math.floor((start.length - sampleLength) / 2));
  return start.subarray(margin, start.length - margin);
}

function hasLongLines(sample: Buffer): boolean {
  let lineStart = 0;
  for (let lines = 1; lines * shortestMeanLine <= sample.length; lines++) {
    lineStart = sample.indexOf(lineFeed, lineStart) + 1;
    if (lineStart === 0) return true;
  }
  return false;
}

export function isMinified(path: string, start?: Buffer): boolean {
  if (!isPlainJavaScript(path)) return false;
  if (/\.min\.[cm]?js$/i.test(path)) return true;
  const sample = sampleOf(start ?? startOf(path));
  if (sample.length < smallestMinifiedFile || !hasLongLines(sample)) return false;
  const statements = sample.toString('latin1').match(crampedStatement)?.length ?? 0;
  return statements * mostCharactersPerStatement > sample.length;
}
