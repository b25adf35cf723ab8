// What the benchmark runs, and what it compares. docs/performance.md describes each row.
import { execFileSync } from 'node:child_process';
import { appendFileSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { rows as corpus, scratchFolder, stage } from '../corpus/packages.js';
import { CLI, measure } from './measure.js';

const REPOSITORY = join(import.meta.dirname, '..');
const OXLINT = [
  join(REPOSITORY, 'node_modules/oxlint/bin/oxlint'),
  ...['-A', 'all', '-D', 'no-constructor-return', '-D', 'typescript/no-this-alias', '--format', 'json'],
];
const FLOOR = join(import.meta.dirname, 'floor.cjs');
const ESLINT = join(import.meta.dirname, 'eslint.js');
const FILE_LIST = 'files.json';
const SMALL_FILE = 'small.ts';
const NO_FILES = 'none.json';
const EDIT = '\n// An edit.\n';
const PACKAGES = corpus.filter((row) => row.bench);

/** Rows that are compared stand side by side. A `slow` row is run once. `run` is given the sources, and how far through the rounds it is, from 0 to 1. */
export const ROWS = {
  cold: { title: 'cold, `recommended`', run: (sources) => lint(sources) },
  floor: { title: 'the floor', run: ({ root }) => measure([FLOOR, FILE_LIST], root) },
  strict: { title: 'cold, `strict`', run: (sources) => lint(sources, '--preset', 'strict') },
  load: { title: 'loading `typescript`', run: ({ root }) => measure([FLOOR, NO_FILES], root) },
  small: { title: 'one small file', run: ({ root }) => lint({ root, folders: [SMALL_FILE] }) },
  oxlint: { title: 'oxlint, two rules', run: ({ root, folders }) => measure([...OXLINT, ...folders], root) },
  warm: { title: '`--cache`, nothing changed', run: (sources) => lintWithCache(sources) },
  changed: { title: '`--cache`, one file changed', run: lintAfterEdit },
  'new-since': { title: '`--new-since`, one file changed', run: lintBranch },
  single: { title: 'cold, one helper', slow: true, run: (sources) => lint(sources, '--concurrency', '1') },
  tenfold: {
    title: 'ten copies, one helper',
    slow: true,
    run: (sources) => lint(tenCopies(sources), '--concurrency', '1'),
  },
  pool: {
    title: 'ten copies, four helpers',
    slow: true,
    run: (sources) => lint(tenCopies(sources), '--concurrency', '4'),
  },
  eslint: { title: 'ESLint, four rules', slow: true, run: ({ root }) => measure([ESLINT, FILE_LIST], root) },
  plugin: {
    title: 'the same with the plugin',
    slow: true,
    run: ({ root }) => measure([ESLINT, FILE_LIST, '--plugin'], root),
  },
};

const ratioOf = (key) => (a, b) => a[key] / b[key];

/**
 * What is compared, the rows that it needs, the figure of one round, and the most that it should be.
 * @type {[string, string[], (...runs: any[]) => number, number][]}
 */
export const FIGURES = [
  ['cold, `recommended` / the floor', ['cold', 'floor'], ratioOf('seconds'), 3],
  ['cold, `strict` / the floor', ['strict', 'floor'], ratioOf('seconds'), 4],
  ['one small file / loading `typescript`', ['small', 'load'], ratioOf('seconds'), 1.6],
  ['cold, memory in MB', ['cold'], (cold) => cold.megabytes, 450],
  ['the busiest of four helpers / one alone, CPU time', ['pool', 'tenfold'], ratioOf('helperCpuSeconds'), 0.35],
  ['`--cache`, nothing changed / oxlint', ['warm', 'oxlint'], ratioOf('seconds'), 1],
  ['`--cache`, one file changed / cold', ['changed', 'cold'], ratioOf('seconds'), 0.1],
  ['`--new-since`, one file changed / cold', ['new-since', 'cold'], ratioOf('seconds'), 1.3],
  ['ten copies / one, time', ['tenfold', 'single'], ratioOf('seconds'), 11],
  ['ten copies / one, memory', ['tenfold', 'single'], ratioOf('megabytes'), 2],
  ["the plugin's share of ESLint's run", ['plugin'], (plugin) => Number(plugin.stdout) / plugin.seconds, 0.2],
];

function stagedCopy() {
  const root = realpathSync(scratchFolder());
  return { root, folders: stage(PACKAGES, root) };
}

export async function prepareSources() {
  const sources = stagedCopy();
  // The cache trusts no file's times until they are two seconds old.
  await setTimeout(2000);
  const results = JSON.parse(lint(sources).stdout);
  const pathsOf = (some) => some.map(({ filePath }) => filePath);
  // The floor and ESLint are given the very files that ctor-lint finds.
  writeFileSync(join(sources.root, FILE_LIST), JSON.stringify(pathsOf(results)));
  writeFileSync(join(sources.root, NO_FILES), '[]');
  writeFileSync(join(sources.root, SMALL_FILE), 'export class Point { constructor(readonly x: number) {} }\n');
  return { ...sources, files: pathsOf(results), faulty: pathsOf(results.filter(({ messages }) => messages.length)) };
}

function lint({ root, folders }, ...flags) {
  return measure([...CLI, ...flags, ...folders], root);
}

function lintWithCache(sources, edit) {
  lint(sources, '--cache');
  edit?.();
  return lint(sources, '--cache');
}

/** The cost depends on how many files import the edited one, so each round edits another, evenly spread. */
function lintAfterEdit(sources, progress) {
  return lintWithCache(sources, () => appendFileSync(sources.files[Math.floor(progress * sources.files.length)], EDIT));
}

/** Edits a file that has a finding, since only then must the base commit be linted too. */
function lintBranch(sources, progress) {
  sources.repository ??= committedCopy();
  const name = relative(sources.root, sources.faulty[Math.floor(progress * sources.faulty.length)]);
  const path = join(sources.repository.root, name);
  const committed = readFileSync(path);
  appendFileSync(path, EDIT);
  const run = lint(sources.repository, '--new-since', 'HEAD');
  writeFileSync(path, committed);
  return run;
}

function committedCopy() {
  const copy = stagedCopy();
  const settings = ['user.name=bench', 'user.email=', 'commit.gpgsign=false', 'gc.auto=0', 'maintenance.auto=false'];
  const git = (...args) => execFileSync('git', [...settings.flatMap((it) => ['-c', it]), ...args], { cwd: copy.root });
  git('init', '--quiet');
  git('add', '--force', '.');
  git('commit', '--quiet', '--no-verify', '--message', 'The sources');
  return copy;
}

function tenCopies({ root }) {
  const copies = Array.from({ length: 10 }, (_, index) => `copy-${index}`);
  return { root, folders: copies.flatMap((copy) => stage(PACKAGES, join(root, copy)).map((it) => join(copy, it))) };
}
