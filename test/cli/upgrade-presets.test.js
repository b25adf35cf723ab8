import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { lintText } from '../../dist/src/index.js';
import { project } from './project.js';
import { files as released } from './released/files.js';
import { bug, clean } from './samples.js';

const fileName = 'ctor-lint-suppressions.json';
const writtenUnder = (preset) => readFileSync(new URL(`released/${preset}.json`, import.meta.url), 'utf8');
const entriesOf = (files) => JSON.parse(files.read(fileName));

describe('what version 0.1.0 accepted', () => {
  test.each([
    ['recommended', []],
    ['recommended', ['--prune-suppressions']],
    ['recommended', ['--suppress-all']],
    ['strict', ['--preset', 'strict']],
    ['strict', ['--preset', 'strict', '--prune-suppressions']],
  ])('under %s passes with %j, and every entry stays', (preset, args) => {
    const files = project({ ...released, [fileName]: writtenUnder(preset) });
    const run = files.lint(['--report-unused-disable-directives', '--max-warnings', '0', ...args]);
    expect(run).toMatchObject({ status: 0, found: [] });
    expect(run.files.filter((name) => /external|lib\/|api|translations/.test(name))).toEqual([]);
    expect(files.read(fileName)).toBe(writtenUnder(preset));
  });

  test.each(['recommended', 'thorough'])('of rules that have left the default outlasts pruning under %s', (preset) => {
    const files = project({ ...released, [fileName]: writtenUnder('strict') });
    files.run(['--preset', preset, '--prune-suppressions']);
    const names = ['src/earlyPublish.js', 'src/race.js', 'src/staleInstance.js'];
    const before = JSON.parse(writtenUnder('strict'));
    expect(names.map((name) => entriesOf(files)[name])).toEqual(names.map((name) => before[name]));
  });

  test('passes a hook that names the files that are now skipped', () => {
    const files = project({ ...released, [fileName]: writtenUnder('recommended') }).commit();
    expect(files.run(['external/widget.js', 'src/api.js', 'src/translations.ts', 'lib']).status).toBe(0);
  });
});

test('a directive for a rule that has left the default is unused once its finding is gone', () => {
  const files = project({ 'a.js': `/* ctor-lint-disable no-stale-instance */\n${clean}` });
  expect(files.lint(['a.js', '--report-unused-disable-directives']).found).toEqual(['a.js:1 - error']);
});

describe("a finding that was accepted under the other sharing rule's name", () => {
  const interned = (name) => `export class ${name} {
  static #all = new Map();
  constructor(row) { this.row = row; }
  static at(row) {
    if (!${name}.#all.has(row)) ${name}.#all.set(row, new ${name}(row));
    return ${name}.#all.get(row);
  }
}
`;
  const entries = { 'a.js': { 'ctor-lint/no-shared-instance-state': { count: 1 } } };

  test('fills that count, and no more', () => {
    const files = project({ [fileName]: entries, 'a.js': interned('Cell') });
    expect(files.lint(['a.js', '--prune-suppressions'])).toMatchObject({ status: 0, found: [] });
    expect(entriesOf(files)).toEqual(entries);
    expect(files.write({ 'a.js': interned('Cell') + interned('Tile') }).lint(['a.js']).found).toHaveLength(2);
    files.run(['a.js', '--suppress-all']);
    expect(entriesOf(files)).toEqual({ 'a.js': { 'ctor-lint/no-mutable-interned': { count: 2 } } });
  });

  test('is silenced by that directive, unless the directive has a finding of its own', async () => {
    const own =
      'function Cart() {}\nCart.prototype.items = [];\nCart.prototype.add = function (a) { this.items.push(a); };';
    const rulesIn = async (code) => {
      const [{ messages }] = await lintText(`/* ctor-lint-disable no-shared-instance-state */\n${code}`, {
        filePath: 'a.js',
      });
      return messages.map(({ ruleId }) => ruleId);
    };
    expect(await rulesIn(interned('Cell'))).toEqual([]);
    expect(await rulesIn(interned('Cell') + own)).toEqual(['ctor-lint/no-mutable-interned']);
  });
});

test('an accepted false alarm that an upgrade ends fails nothing, but a repair still does', () => {
  const one = { 'ctor-lint/no-foreign-return': { count: 1 } };
  const asking = (version) => ({ 'package.json': { devDependencies: { 'ctor-lint': version } } });
  const files = project().commit({
    ...asking('0.1.0'),
    [fileName]: { 'a.js': one, 'b.js': one },
    'a.js': clean,
    'b.js': bug,
  });
  expect(files.run(['a.js']).status).toBe(2);

  files.commit(asking('0.2.0'));
  expect(files.run()).toMatchObject({ status: 0, stderr: expect.stringContaining('no longer reports') });
  const { status, stderr } = files.write({ 'b.js': clean }).run();
  expect({ status, named: stderr.match(/\w\.js(?= has)/g) }).toEqual({ status: 2, named: ['b.js'] });
});
