import { readdirSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { project } from './project.js';
import { bug, clean, foreignReturn, thisRebind } from './samples.js';

const fileName = 'ctor-lint-suppressions.json';
const accepts = (count) => ({ 'ctor-lint/no-foreign-return': { count } });
const twoBugs = bug + foreignReturn('Crate');
const entriesOf = (files, name = fileName) => JSON.parse(files.read(name));

test('--suppress-all accepts the errors, sorted, and only a new one fails', () => {
  const files = project({ 'z.js': bug, 'src/a.js': twoBugs, 'warned.js': thisRebind });
  expect(files.run(['--suppress-all', '--rule', 'no-this-rebind:warn']).status).toBe(0);
  expect(files.read(fileName)).toBe(`${JSON.stringify({ 'src/a.js': accepts(2), 'z.js': accepts(1) }, null, 2)}\n`);
  expect(readdirSync(files.root).sort()).toEqual([fileName, 'src', 'warned.js', 'z.js']);

  const { status, found, stderr, results } = files.write({ 'z.js': twoBugs }).lint(['src', 'z.js']);
  expect(status).toBe(1);
  expect(found).toEqual(['z.js:1 no-foreign-return error', 'z.js:2 no-foreign-return error']);
  expect(stderr).toContain('z.js has 2 errors of ctor-lint/no-foreign-return');
  expect(results[0].suppressedMessages[1]).toMatchObject({ line: 2, suppressions: [{ kind: 'file' }] });
});

test('a mended error exits 2 until it is pruned, and pruning accepts nothing new', () => {
  const files = project({
    [fileName]: { 'a.js': accepts(2), 'b.js': accepts(1), 'c.js': accepts(1) },
    'a.js': bug,
    'b.js': clean,
    'c.js': bug,
  });
  expect(files.run()).toMatchObject({ status: 2, stderr: expect.stringContaining('--prune-suppressions') });
  expect(files.run(['--pass-on-unpruned-suppressions']).status).toBe(0);
  expect(files.write({ 'c.js': twoBugs }).run(['--prune-suppressions']).status).toBe(1);
  expect(entriesOf(files)).toEqual({ 'a.js': accepts(1), 'c.js': accepts(1) });
});

test('the entries of files that were not linted, or did not parse, are left alone', () => {
  const entries = { 'a.js': accepts(1), 'broken.js': accepts(3), 'other.js': accepts(5) };
  const files = project({
    [fileName]: entries,
    'a.js': bug,
    'broken.js': 'class A { constructor( {',
    'other.js': clean,
  });
  for (const flag of ['--suppress-all', '--prune-suppressions']) {
    expect(files.lint(['a.js', 'broken.js', flag])).toMatchObject({ status: 1, found: ['broken.js:1 - error'] });
    expect(entriesOf(files)).toEqual(entries);
  }
  rmSync(files.path('other.js'));
  files.run(['a.js', '--prune-suppressions']);
  expect(Object.keys(entriesOf(files))).toEqual(['a.js', 'broken.js']);
});

test('a rule that is off for one run does not make its entries stale', () => {
  const files = project({ [fileName]: { 'a.js': accepts(1) }, 'a.js': bug });
  expect(files.run(['--rule', 'no-foreign-return:off', '--suppress-all']).status).toBe(0);
  expect(entriesOf(files)).toEqual({ 'a.js': accepts(1) });
});

test("a run in a subfolder uses the repository's file", () => {
  const files = project({ '.git/HEAD': '', [fileName]: { 'pkg/a.js': accepts(1) }, 'pkg/a.js': bug });
  expect(files.run([], { cwd: 'pkg' })).toMatchObject({
    status: 0,
    stdout: 'No problems in 1 file (1 existing error suppressed)\n',
  });
});

test('--suppressions-location names another file, which must exist to be read', () => {
  const files = project({ 'a.js': bug });
  const args = ['--suppressions-location', 'ci/accepted.json'];
  expect(files.run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining('ci/accepted.json') });
  expect(files.run([...args, '--suppress-all']).status).toBe(0);
  expect(entriesOf(files, 'ci/accepted.json')).toEqual({ 'a.js': accepts(1) });
});

test.each(['<<<<<<< HEAD', '{ "a.js": { "ctor-lint/no-this-rebind": { "count": "1" } } }'])(
  'a damaged file is named and not overwritten: %s',
  (content) => {
    const files = project({ [fileName]: content, 'a.js': bug });
    expect(files.run(['--suppress-all'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${fileName}: `),
    });
    expect(files.read(fileName)).toBe(content);
  },
);
