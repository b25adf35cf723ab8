// Times ctor-lint beside the floor, oxlint and ESLint on the corpus's `bench` rows. See docs/performance.md.
import { readFileSync, statSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { median } from './measure.js';
import { FIGURES, prepareSources, ROWS } from './rows.js';
import { printTable } from './table.js';

const USAGE = `Usage: npm run bench -- [--runs 5] [${Object.keys(ROWS).join('] [')}]
       npm run bench -- --growth [part of a shape's name…]
       npm run bench -- --slowest <folder>`;

/** @returns {never} */
function refuse(problem) {
  console.error(`${problem}\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        runs: { type: 'string', default: '5' },
        growth: { type: 'boolean' },
        slowest: { type: 'string' },
        help: { type: 'boolean' },
      },
    });
  } catch (error) {
    return refuse(error.message);
  }
}

/** Rows take turns, so that a change in the machine's load falls on them all. */
function measureRows(names, rounds, sources) {
  const runs = new Map(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, measured] of runs) {
      if (ROWS[name].slow && round > 0) continue;
      measured.push(ROWS[name].run(sources, (round + 0.5) / rounds));
      console.error(`${name}: ${measured.at(-1).seconds.toFixed(2)} s`);
    }
  }
  return runs;
}

const spanOf = (numbers, digits) =>
  `${Math.min(...numbers).toFixed(digits)} to ${Math.max(...numbers).toFixed(digits)}`;

function rowOf(name, runs) {
  const all = (key) => runs.map((run) => run[key]);
  const [time, cpuTime] = ['seconds', 'cpuSeconds'].map((key) => `${median(all(key)).toFixed(2)} s`);
  return [
    ROWS[name].title,
    time,
    spanOf(all('seconds'), 2),
    cpuTime,
    `${Math.round(Math.max(...all('megabytes')))} MB`,
  ];
}

function printResults(results, files) {
  const lines = files.reduce((sum, path) => sum + readFileSync(path, 'utf8').split('\n').length - 1, 0);
  const machine = `Node ${process.version}; ${availableParallelism()} × ${cpus()[0].model}`;
  console.log(`${files.length} files, ${lines} lines; ${machine}`);
  printTable(
    ['Run', 'Median time', 'Range', 'CPU time', 'Peak memory'],
    [...results].map(([name, runs]) => rowOf(name, runs)),
  );
  const figures = FIGURES.filter(([, needs]) => needs.every((name) => results.has(name)));
  if (figures.length === 0) return;
  printTable(
    ['Figure', 'Median', 'Range', 'Target', 'Met'],
    figures.map(([title, needs, figure, most]) => {
      // Each ratio is of one round, whose runs met the same load.
      const rows = needs.map((name) => results.get(name));
      const ofRounds = rows[0].map((_, round) => figure(...rows.map((runs) => runs[round])));
      const value = median(ofRounds);
      return [title, value.toPrecision(3), spanOf(ofRounds, 2), `at most ${most}`, value <= most ? 'yes' : 'no'];
    }),
  );
}

const { values, positionals } = readArguments();
if (values.help) {
  console.log(USAGE);
} else if (values.growth) {
  const { printGrowth } = await import('./growth.js');
  printGrowth(positionals);
} else if (values.slowest !== undefined) {
  // npm runs a script in the package's folder, wherever it was called from.
  const folder = resolve(process.env.INIT_CWD ?? '.', values.slowest);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) refuse(`${folder} is not a folder.`);
  const { listSlowest } = await import('./slowest.js');
  listSlowest(folder);
} else {
  const unknown = positionals.find((name) => !Object.hasOwn(ROWS, name));
  if (unknown !== undefined) refuse(`There is no row "${unknown}".`);
  if (!/^[1-9]\d*$/.test(values.runs)) refuse('--runs takes a positive whole number.');
  const sources = await prepareSources();
  const names = Object.keys(ROWS).filter((name) => positionals.length === 0 || positionals.includes(name));
  printResults(measureRows(names, Number(values.runs), sources), sources.files);
}
