import { expect, test } from 'vitest';
import { checkEdits } from '../../corpus/measure/edits.js';
import { lintFiles } from '../../dist/src/index.js';
import { temporaryFolder, writeFiles } from './support.js';

const BUG = 'return {};';
const TEXT = `class A { constructor() {\n${BUG}\n} }\nclass B { constructor() { return []; } }\n`;

test.each([
  ['a repair that moves another finding down', 'this.a = 1;\n\nthis.b = 2;', undefined],
  ['a syntax error', 'return {;', 'no longer parses'],
  ['type syntax in JavaScript', 'this.a = 1 as number;', 'no longer parses'],
  ['a finding that only moves', '\n\nreturn {};', 'still there'],
  ['another bug', 'let self = this; self = {}; self.a = 1;', 'new at line 2: ctor-lint/no-this-rebind'],
])('judges %s', async (_name, text, fault) => {
  const folder = temporaryFolder();
  writeFiles(folder, { 'a.js': `\uFEFF${TEXT}` });
  const [result] = await lintFiles('a.js', { cwd: folder, preset: 'strict' });
  const [first, second] = result.messages;
  const fix = { range: [TEXT.indexOf(BUG), TEXT.indexOf(BUG) + BUG.length], text };
  const messages = [
    { ...first, suggestions: [{ desc: 'Edit', fix }] },
    { ...second, suggestions: [] },
  ];
  const run = { entry: { source: 'p' }, folder, results: [{ ...result, file: 'a.js', messages }] };
  expect(await checkEdits([run])).toEqual({ applied: 1, broken: fault ? [expect.stringContaining(fault)] : [] });
});
