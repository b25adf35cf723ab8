import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runCorpus } from '../../corpus/measure/command.js';
import { chooseEntries } from '../../corpus/measure/entries.js';
import { differences } from '../../corpus/measure/sieves.js';
import { brokenVerdicts } from '../../corpus/measure/verdicts.js';
import { readTable, writeTable } from '../../corpus/table.js';
import { commit, temporaryFolder, writeFiles } from './support.js';

const HEADER = 'source\tfile\tline\trule\tshown\tlabel\treason\n';
const FILES = {
  'clobber.js': 'class A { constructor() { this.x = 1; } }\nexport class B extends A { x; }\n',
  'core.js': 'export class C { constructor() { return {}; } }\n',
  'kept.js': 'export class K { static all = []; constructor() { K.all.push(this); } }\n',
  'template.js': 'let {{name}};\n',
  'ctor-lint.config.js': 'throw new Error("A config of the corpus was run");\n',
};

function setUp() {
  const home = temporaryFolder();
  const source = `github:acme/shop@${commit(join(home, 'acme+shop'), FILES)}`;
  writeFiles(home, {
    'repositories.json': JSON.stringify({ one: [source] }),
    'packages.json': '[]',
    'findings.tsv': HEADER,
    'verdicts.tsv': 'package\tfile\tline\trule\tverdict\treason\n',
  });
  vi.stubEnv('CTOR_LINT_CLONES', home).stubEnv('CTOR_LINT_TREES', join(home, 'trees'));
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const progress = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => {
    vi.unstubAllEnvs().restoreAllMocks();
  });
  const run = async (...args) => {
    log.mockClear();
    const code = await runCorpus(args, home);
    return { code, output: log.mock.calls.join('\n').replace(/ +/g, ' ') };
  };
  const path = join(home, 'findings.tsv');
  const rows = () => readTable(path);
  const edit = (change) => writeTable(path, HEADER.trim().split('\t'), change(rows()));
  const label = (word) => edit((all) => all.map((row) => (row.label === '-' ? row : { ...row, label: word })));
  return { home, source, run, rows, edit, label, progress };
}

test('a new batch is recorded at first sight, and the record outlasts later changes', async () => {
  const { home, run, rows, label, progress } = setUp();
  await expect(run()).rejects.toThrow('Begin with --first-sight one');
  expect(await run('--first-sight', 'one')).toEqual({ code: 1, output: expect.stringContaining('To be labelled (2)') });
  expect(rows().map(({ file, rule, shown, label }) => [file, rule, shown, label])).toEqual([
    ['clobber.js', 'no-field-clobber', 'recommended', '?'],
    ['core.js', 'no-foreign-return', 'recommended', '?'],
    ['kept.js', 'no-unbounded-instance-cache', 'strict', '?'],
    ['template.js', 'not-linted', 'recommended', '-'],
  ]);

  label('fix');
  progress.mockClear();
  const { code, output } = await run('--first-sight', 'one');
  expect(code).toBe(0);
  expect(output).toContain('all but the core rules 1 1 0 0 0 0 100.0% 1 of 2 1 0');
  expect(progress).not.toHaveBeenCalled();

  const record = readTable(join(home, 'first-sight', 'one.tsv'));
  label('harmless');
  await run('--update');
  const later = await run('--first-sight', 'one');
  expect(readTable(join(home, 'first-sight', 'one.tsv'))).toEqual(record);
  expect(later.output).toContain('\none 1 0 1 0 0 0 0.0% 0 of 0');
  expect(later.output).toMatch(/\none \(\S+\) 1 1 0 0 0 0 100.0% 1 of 2/);
});

test('shows what is new, gone and at another level, and a lost fix stays in the count', async () => {
  const { run, rows, edit, label } = setUp();
  await run('--first-sight', 'one');
  label('fix');
  edit(([clobber, core, kept, template]) => [
    { ...clobber, shown: 'strict' },
    { ...clobber, line: 9 },
    { ...core, shown: 'none' },
    kept,
    template,
  ]);
  const before = rows();
  const { code, output } = await run('shop');
  expect(code).toBe(1);
  expect(output).toMatch(/New \(1\):\n.*core.js:1 no-foreign-return \[recommended, fix\]/);
  expect(output).toMatch(/Gone \(1\):\n.*clobber.js:9/);
  expect(output).toMatch(/another preset \(1\):\n.*clobber.js:2/);
  expect(rows()).toEqual(before);

  await run('--update');
  const settled = await run('--sieves', '--edits');
  expect(settled.code).toBe(0);
  expect(settled.output).toContain('no-field-clobber 1 1 0 0 0 0 100.0% 1 of 2');
});

test('adds up the first sights of the chosen batches', async () => {
  const { home, run } = setUp();
  const record = (label) =>
    `source\tfile\tline\trule\tshown\tlabel\tlinter\np\ta.js\t1\tno-x\trecommended\t${label}\tabc\n`;
  writeFiles(home, {
    'repositories.json': JSON.stringify({ one: ['github:a/x'], two: ['github:a/y'], three: ['github:a/z'] }),
    'first-sight/one.tsv': record('fix'),
    'first-sight/two.tsv': record('false'),
    'first-sight/three.tsv': record('fix'),
  });
  const { output } = await run('--figures', '--batch', 'one', '--batch', 'two');
  expect(output).toMatch(/Together at first sight.*\nno-x 2 1 0 0 1 0 50.0% 1 of 1/);
});

test('a mistake in the labels names the file and the row', async () => {
  const { home, source, run } = setUp();
  writeFiles(home, { 'findings.tsv': `${HEADER}${source}\ta.js\t1\tno-x\tstrict\ttrue\twhy\n` });
  await expect(run('--first-sight', 'one')).rejects.toThrow(/findings.tsv: .* a.js:1 no-x: label must be fix,/);
  writeFiles(home, { 'findings.tsv': `${HEADER}\n${source} a.js\n` });
  await expect(run('--first-sight', 'one')).rejects.toThrow('findings.tsv:3: expected 7 cells');
});

test('chooses by kind, batch and name', () => {
  const entries = [{ source: 'github:a/x', batch: '1' }, { source: 'github:b/y', batch: '2' }, { source: 'x@1.0.0' }];
  const chosen = (choice) => chooseEntries(entries, choice).map((entry) => entries.indexOf(entry));
  expect(chosen({})).toEqual([0, 1, 2]);
  expect(chosen({ packages: true })).toEqual([2]);
  expect(chosen({ batch: ['2'] })).toEqual([1]);
  expect(chosen({ names: ['x'] })).toEqual([0, 2]);
  expect(chosen({ names: ['x'], repositories: true })).toEqual([0]);
  expect(() => chosen({ names: ['x', 'z'] })).toThrow('"z"');
  expect(() => chosen({ batch: ['3'] })).toThrow('no batch "3"');
});

test.each([
  ['report', 'a.js', '3', true],
  ['report', 'a.js', '4', false],
  ['silent', 'a.js', '4', true],
  ['silent', 'a.js', '*', false],
  ['silent', 'b.js', '*', true],
  ['silent', 'not-linted.js', '*', false],
])('whether the verdict %s on %s:%s holds is %s', (verdict, file, line, holds) => {
  const findings = [{ file: 'a.js', line: 3, rule: 'r' }];
  const run = { entry: { source: 'p' }, files: new Set(['a.js', 'b.js']), findings };
  expect(brokenVerdicts([{ source: 'p', file, line, rule: 'r', verdict }], [run])).toHaveLength(holds ? 0 : 1);
});

test('a sieve may neither lose a finding nor change its level', () => {
  const finding = { source: 'p', file: 'a.js', line: 1, rule: 'r', shown: 'strict', message: 'm' };
  expect(differences([finding], [{ ...finding }])).toEqual([]);
  expect(differences([], [finding])).toEqual(['only without sieves: p a.js:1 r [strict] m']);
  expect(differences([finding], [{ ...finding, shown: 'recommended' }])).toHaveLength(2);
});
