// Measures how CPU time and memory grow with ten times the code, beyond what a run on one line takes.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '../corpus/packages.js';
import { CLI, measure } from './measure.js';
import { SHAPES } from './shapes.js';
import { printTable } from './table.js';

function lint(project) {
  const root = scratchFolder();
  for (const [name, text] of Object.entries(project)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return measure([...CLI, '--preset', 'strict'], root);
}

export function printGrowth(names) {
  const startUp = lint({ 'a.ts': 'export class A {}' });
  const chosen = Object.entries(SHAPES).filter(
    ([title]) => !names.length || names.some((name) => title.includes(name)),
  );
  printTable(
    ['Shape', 'Size', 'CPU time', 'At ten times', 'Time, ratio', 'Memory at ten times', 'Memory, ratio'],
    chosen.map(([title, [size, make]]) => {
      const [small, large] = [size, 10 * size].map((each) => lint(make(each)));
      const [before, after] = [small, large].map(({ cpuSeconds }) => cpuSeconds - startUp.cpuSeconds);
      // A small run may be lost in the noise of starting.
      const timeRatio = after / Math.max(before, startUp.cpuSeconds / 3);
      const memory = [`${Math.round(large.megabytes)} MB`, (large.megabytes / small.megabytes).toFixed(1)];
      return [title, size, `${before.toFixed(1)} s`, `${after.toFixed(1)} s`, timeRatio.toFixed(1), ...memory];
    }),
  );
}
