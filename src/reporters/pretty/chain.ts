import type { Chain } from '../../engine/analysis.js';
import { relativePath } from '../../system/paths.js';
import { printable } from '../printable.js';
import { widthOf } from './cells.js';
import type { Canvas } from './diagnostic.js';
import { excerpt } from './excerpt.js';

const longestChain = 12;
const narrowestCode = 30;

/** One step a line, each with its place and its code. A long chain keeps its start, its end and the steps with a label. */
export function* chainLines({ steps }: Chain, indent: number, { cwd, chalk, columns }: Canvas): Iterable<string> {
  const rows = steps
    .map((step, index) => ({ ...step, index, place: printable(`${relativePath(cwd, step.filePath)}:${step.line}`) }))
    .filter(({ index, label }) => label || index < longestChain / 3 || steps.length - index <= (longestChain * 2) / 3);
  const placeCells = Math.max(...rows.map(({ place }) => widthOf(place)));
  const margin = ' '.repeat(indent);
  let next = 0;
  for (const { index, place, code, label } of rows) {
    if (index > next) yield margin + chalk.dim(`… ${index - next} more`);
    next = index + 1;
    const mark = label ? `  ← ${printable(label)}` : '';
    const room = Math.max(narrowestCode, columns - indent - placeCells - 2 - widthOf(mark));
    const padding = ' '.repeat(placeCells - widthOf(place) + 2);
    yield margin + chalk.dim(place) + padding + excerpt(code, 0, 1, room).text + (mark && chalk.cyan.bold(mark));
  }
}
