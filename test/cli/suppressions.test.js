import { existsSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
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
  const pruning = files.lint(['a.js', 'broken.js', '--prune-suppressions']);
  expect(pruning).toMatchObject({ status: 1, found: ['broken.js:1 - error'] });
  expect(entriesOf(files)).toEqual(entries);
  files.run(['a.js', 'broken.js', '--suppress-all']);
  expect(entriesOf(files)).toMatchObject(entries);
  rmSync(files.path('other.js'));
  files.run(['a.js', '--prune-suppressions']);
  expect(Object.keys(entriesOf(files))).toEqual(['a.js', 'broken.js']);
});

test('--suppress-all accepts a file that does not parse, until it does', () => {
  const files = project({ 'a.js': 'class A { constructor( {' });
  expect(files.run(['a.js', '--suppress-all']).status).toBe(0);
  expect(entriesOf(files)).toEqual({ 'a.js': { 'ctor-lint/not-linted': { count: 1 } } });
  expect(files.lint(['a.js'])).toMatchObject({ status: 0, found: [] });
  expect(files.write({ 'a.js': clean }).run(['a.js']).status).toBe(2);
  files.run(['a.js', '--prune-suppressions']);
  expect(entriesOf(files)).toEqual({});
});

test.each(['--prune-suppressions', '--suppress-all'])("%s keeps all that is not ours in ESLint's file", (flag) => {
  const others = { 'no-var': { count: 2 }, '@scope/no-foreign-return': { count: 1, until: 'May' } };
  const later = { 'ctor-lint/rule-of-a-later-version': { count: 1 } };
  const files = project({
    'eslint-suppressions.json': { 'a.js': { ...others, ...later, ...accepts(1) }, 'gone.js': others, 'b.css': others },
    'a.js': clean,
    'b.css': '',
  });
  expect(files.run(['a.js', flag, '--suppressions-location', 'eslint-suppressions.json']).status).toBe(0);
  const kept = { 'a.js': { ...others, ...later }, 'gone.js': others, 'b.css': others };
  expect(entriesOf(files, 'eslint-suppressions.json')).toEqual(kept);
});

test("a package's own file is read, renewed and pruned from the root", () => {
  const own = `pkg/${fileName}`;
  const files = project({ '.git/HEAD': '', [own]: { 'a.js': accepts(1) }, 'pkg/a.js': bug });
  expect(files.run().status).toBe(0);
  expect(files.write({ 'pkg/a.js': twoBugs }).run(['--suppress-all']).stderr).toContain(`Wrote ${own}.`);
  expect(existsSync(files.path(fileName))).toBe(false);
  files.write({ 'b.js': bug }).run(['--suppress-all']);
  expect([entriesOf(files), entriesOf(files, own)]).toEqual([{ 'b.js': accepts(1) }, { 'a.js': accepts(2) }]);
  expect(files.write({ 'pkg/a.js': clean }).run()).toMatchObject({ status: 2, stderr: expect.stringContaining(own) });
  files.run(['--prune-suppressions']);
  expect(entriesOf(files, own)).toEqual({});
});

test("what only the root's file lists is accepted in a package that has a file of its own", () => {
  const files = project({
    '.git/HEAD': '',
    [fileName]: { 'pkg/a.js': accepts(2), 'pkg/b.js': accepts(1) },
    [`pkg/${fileName}`]: { 'a.js': accepts(1) },
    'pkg/a.js': twoBugs,
    'pkg/b.js': bug,
  });
  for (const cwd of ['.', 'pkg']) expect(files.run([], { cwd })).toMatchObject({ status: 0, stderr: '' });
});

test('a run through a link, or from outside, finds the suppressions and writes the same keys', () => {
  const entries = { 'src/a.js': accepts(1) };
  const files = project({ [`repo/${fileName}`]: entries, 'repo/src/a.js': bug });
  symlinkSync('repo', files.path('link'));
  expect(files.run([files.path('link/src/a.js')], { cwd: 'link' }).status).toBe(0);
  expect(files.run([files.path('link')]).status).toBe(0);
  files.run([files.path('link'), '--suppress-all'], { cwd: 'link' });
  expect(entriesOf(files, `repo/${fileName}`)).toEqual(entries);
});

test('a key holds in either encoding of an accented letter', () => {
  const entries = { 'cafe\u0301.js': accepts(1) };
  const files = project({ [fileName]: entries, 'caf\u00e9.js': bug });
  expect(files.run(['--prune-suppressions']).status).toBe(0);
  expect(entriesOf(files)).toEqual(entries);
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
