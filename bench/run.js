// Times ctor-lint beside the floor, oxlint and ESLint on the corpus's `bench` rows. See docs/performance.md.
import { appendFileSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { rows as corpus, scratchFolder, stage } from '../corpus/packages.js';
import { ruleNames } from '../dist/src/catalog/catalog.js';
import { measure, summarise } from './measure.js';

const REPOSITORY = join(import.meta.dirname, '..');
const CLI = [join(REPOSITORY, 'bin/ctor-lint.js'), '--preset', 'strict', '--format', 'json'];
const CORE_RULES = ['no-this-rebind', 'no-foreign-return', 'no-unguarded-reinit', 'no-mutable-interned'];
const CORE_ONLY = ruleNames.flatMap((name) => (CORE_RULES.includes(name) ? [] : ['--rule', `${name}:off`]));
const OXLINT = [
  join(REPOSITORY, 'node_modules/oxlint/bin/oxlint'),
  ...['-A', 'all', '-D', 'no-constructor-return', '-D', 'typescript/no-this-alias', '--format', 'json'],
];
const ESLINT = join(import.meta.dirname, 'eslint.js');
const FILE_LIST = 'files.json';

/** A `slow` row is run once. `run` is given the number of the round, and the number of rounds. */
const ROWS = {
  floor: { title: 'the floor', run: () => measure([join(import.meta.dirname, 'floor.cjs'), FILE_LIST], root) },
  oxlint: { title: 'oxlint, two rules', run: () => measure([...OXLINT, ...folders], root) },
  core: { title: 'cold, the four core rules', run: () => measure([...CLI, ...CORE_ONLY, ...folders], root) },
  cold: { title: 'cold, all rules', run: () => measure([...CLI, ...folders], root) },
  warm: { title: '`--cache`, nothing changed', run: () => (fillCache(), lintWithCache()) },
  changed: { title: '`--cache`, one file changed', run: lintAfterEdit },
  tenfold: { title: 'ten copies, cold', slow: true, run: lintTenCopies },
  eslint: { title: 'ESLint, four rules', slow: true, run: () => measure([ESLINT, FILE_LIST], root) },
  plugin: { title: 'the same with the plugin', slow: true, run: () => measure([ESLINT, FILE_LIST, '--plugin'], root) },
};

/** What is compared, the rows that it needs, the figure, and the most that it should be. */
const TARGETS = [
  ['core rules / the floor', ['core', 'floor'], (core, floor) => core.seconds / floor.seconds, 2],
  ['cold time / the floor', ['cold', 'floor'], (cold, floor) => cold.seconds / floor.seconds, 1.5],
  ['cold memory, MB', ['cold'], (cold) => cold.megabytes, 400],
  ['nothing changed / oxlint', ['warm', 'oxlint'], (warm, oxlint) => warm.seconds / oxlint.seconds, 1],
  ['one file changed / cold', ['changed', 'cold'], (changed, cold) => changed.seconds / cold.seconds, 0.25],
  ['ten copies / cold, time', ['tenfold', 'cold'], (ten, cold) => ten.seconds / cold.seconds, 11],
  ['ten copies / cold, memory', ['tenfold', 'cold'], (ten, cold) => ten.megabytes / cold.megabytes, 2],
  ["the plugin's share of ESLint's run", ['plugin'], (plugin) => Number(plugin.stdout) / plugin.seconds, 0.15],
];

function lintWithCache() {
  return measure([...CLI, '--cache', ...folders], root);
}

function fillCache() {
  lintWithCache();
}

/** The cost depends on how many files import the edited one, so each round edits another, evenly spread. */
function lintAfterEdit(round, rounds) {
  fillCache();
  appendFileSync(files[Math.floor(((round + 0.5) / rounds) * files.length)], '\n// An edit.\n');
  return lintWithCache();
}

function lintTenCopies() {
  const copies = Array.from({ length: 10 }, (_, index) => `copy-${index}`);
  const paths = copies.flatMap((copy) => stage(packages, join(root, copy)).map((folder) => join(copy, folder)));
  return measure([...CLI, ...paths], root);
}

function printTable(lines) {
  console.log(`\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '5' }, help: { type: 'boolean' } },
});
const rounds = Number(values.runs);
if (
  values.help ||
  !(Number.isInteger(rounds) && rounds > 0) ||
  positionals.some((name) => !Object.hasOwn(ROWS, name))
) {
  console.log(`Usage: npm run bench -- [--runs 5] [${Object.keys(ROWS).join('] [')}]`);
  process.exit(values.help ? 0 : 2);
}

const packages = corpus.filter((row) => row.bench);
const root = realpathSync(scratchFolder());
const folders = stage(packages, root);
// The cache trusts no file's times until they are two seconds old.
await setTimeout(2000);
// The floor and ESLint are given the very files that ctor-lint finds.
const files = JSON.parse(ROWS.cold.run().stdout).map((result) => result.filePath);
writeFileSync(join(root, FILE_LIST), JSON.stringify(files));

// Rows take turns, so that a change in the machine's load falls on them all.
const runs = new Map(
  Object.keys(ROWS).flatMap((name) => (positionals.includes(name) || !positionals.length ? [[name, []]] : [])),
);
for (let round = 0; round < rounds; round++) {
  for (const [name, measured] of runs) {
    if (ROWS[name].slow && round > 0) continue;
    measured.push(ROWS[name].run(round, rounds));
    console.error(`${name}: ${measured.at(-1).seconds.toFixed(2)} s`);
  }
}

const results = new Map([...runs].map(([name, measured]) => [name, summarise(measured)]));
const lineCount = files.reduce((sum, path) => sum + readFileSync(path, 'utf8').split('\n').length - 1, 0);
console.log(
  `${files.length} files, ${lineCount} lines; Node ${process.version}; ${availableParallelism()} × ${cpus()[0].model}`,
);
printTable([
  ['Run', 'Median time', 'Range', 'Peak memory'],
  ['---', '---', '---', '---'],
  ...[...results].map(([name, { seconds, range, megabytes }]) => [
    ROWS[name].title,
    `${seconds.toFixed(2)} s`,
    range.map((end) => end.toFixed(2)).join(' to '),
    `${Math.round(megabytes)} MB`,
  ]),
]);
printTable([
  ['Figure', 'Measured', 'Target', 'Met'],
  ['---', '---', '---', '---'],
  ...TARGETS.filter(([, needs]) => needs.every((name) => results.has(name))).map(([title, needs, figure, most]) => {
    const value = figure(...needs.map((name) => results.get(name)));
    return [title, value.toPrecision(3), `at most ${most}`, value <= most ? 'yes' : 'no'];
  }),
]);
