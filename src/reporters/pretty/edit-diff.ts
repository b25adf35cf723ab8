import { createRequire } from 'node:module';
import type { Edit } from '../../rule-kit/contract.js';
import { reach } from './excerpt.js';
import { lineBreak, type Source } from './source.js';

const require = createRequire(import.meta.url);

export interface ChangedLine {
  sign: '-' | '+';
  /** In the old text for a removed line, in the new text for an added one. */
  line: number;
  text: string;
  /** The offset of the first change, which must stay in view if the line is cut. */
  focus: number;
}

function firstDifference(one: string, other: string): number {
  let offset = 0;
  while (offset < one.length && one[offset] === other[offset]) offset++;
  return offset;
}

/** The lines that an edit removes and adds. */
export function changedLines(source: Source, { start, end, text }: Edit): ChangedLine[] {
  // Loaded here, as most findings come without a suggestion.
  const { diffArrays } = require('diff/lib/diff/array.js') as typeof import('diff');
  const firstLine = source.lineAt(start);
  const lastLine = source.lineAt(end);
  const lead = source.text.slice(source.startOf(firstLine), start).slice(-reach);
  const trail = source
    .line(lastLine)
    .slice(end - source.startOf(lastLine))
    .slice(0, reach);
  const before = (lead + source.text.slice(start, end) + trail).split(lineBreak);
  const after = (lead + text + trail).split(lineBreak);

  const changes: ChangedLine[] = [];
  let oldIndex = 0;
  let newIndex = 0;
  const focusOf = (index: number): number => (index === 0 ? firstDifference(before[0]!, after[0]!) : 0);
  for (const { added, removed, value } of diffArrays(before, after)) {
    for (const text of value) {
      if (removed) changes.push({ sign: '-', line: firstLine + oldIndex, text, focus: focusOf(oldIndex) });
      if (added) changes.push({ sign: '+', line: firstLine + newIndex, text, focus: focusOf(newIndex) });
      if (!added) oldIndex++;
      if (!removed) newIndex++;
    }
  }
  return changes;
}
