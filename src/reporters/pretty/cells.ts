import { createRequire } from 'node:module';
import { printable } from '../printable.js';

const require = createRequire(import.meta.url);
const plainAscii = /^[ -~]*$/;
const tab = '    ';
let segmenter: Intl.Segmenter | undefined;
/** Under Yarn's Plug'n'Play, Node 20 cannot `require` this ES module later. */
let stringWidth = process.versions.pnp ? await import('string-width') : undefined;

/** How many terminal cells printable text takes. */
export function widthOf(text: string): number {
  if (plainAscii.test(text)) return text.length;
  // Loaded here, as its Unicode tables take longer to set up than a cached run may.
  stringWidth ??= require('string-width') as typeof import('string-width');
  return stringWidth.default(text);
}

/** Source code as it is shown. Tabs become spaces, as a terminal's tab stops would not line up with a marker. */
export function displayed(code: string): string {
  return printable(code.replaceAll('\t', tab));
}

function graphemesOf(text: string): string[] {
  if (plainAscii.test(text)) return [...text];
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function countFitting(graphemes: string[], cells: number): number {
  let used = 0;
  const overflow = graphemes.findIndex((grapheme) => (used += widthOf(grapheme)) > cells);
  return overflow === -1 ? graphemes.length : overflow;
}

/** The longest start of the text that fits. */
export function head(text: string, cells: number): string {
  const graphemes = graphemesOf(text);
  return graphemes.slice(0, countFitting(graphemes, cells)).join('');
}

/** The longest end of the text that fits. */
export function tail(text: string, cells: number): string {
  const backwards = graphemesOf(text).reverse();
  return backwards.slice(0, countFitting(backwards, cells)).reverse().join('');
}

/** Breaks text at spaces. The first line has `firstCells` of room, and a word that is too long is left whole. */
export function wrap(text: string, firstCells: number, cells: number): string[] {
  const lines: string[] = [];
  // GitHub Actions takes a line that starts with `::` for a command.
  const [first = '', ...words] = text.split(/ (?!\s*::)/);
  let line = first;
  for (const word of words) {
    if (widthOf(line) + 1 + widthOf(word) <= (lines.length === 0 ? firstCells : cells)) line += ` ${word}`;
    else {
      lines.push(line);
      line = word;
    }
  }
  return [...lines, line];
}
