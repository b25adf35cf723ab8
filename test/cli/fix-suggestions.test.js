import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { applySuggestions } from '../../dist/src/lint/fix/apply-suggestions.js';
import { project } from './project.js';
import { bug, clobberedField, modernTsconfig } from './samples.js';

const mended = clobberedField.replace('resident!:', 'declare resident:');
const typed = (files) => project({ 'tsconfig.json': modernTsconfig, ...files });

test('it applies the edits, and reports what is left', () => {
  const files = typed({ 'a.ts': clobberedField, 'b.js': bug });
  expect(files.run().stdout).toContain('To apply 1 suggested edit: ctor-lint --fix-suggestions');
  expect(files.lint(['--fix-suggestions', '--cache'])).toMatchObject({
    status: 1,
    found: ['b.js:1 no-foreign-return error'],
    stderr: 'ctor-lint: Applied 1 suggested edit to 1 file. Review the changes.\n',
  });
  expect([files.read('a.ts'), files.read('b.js')]).toEqual([mended, bug]);
});

test('it keeps encodings, line ends, modes and links, and leaves nothing behind', () => {
  const encodings = {
    'bom.ts': (text) => Buffer.from(`\uFEFF${text}`),
    'crlf.ts': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
    'latin1.ts': (text) => Buffer.from(text, 'latin1'),
    'little.ts': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'big.ts': (text) => Buffer.from(text, 'utf16le').swap16(),
  };
  const names = Object.keys(encodings);
  const files = typed(Object.fromEntries(names.map((name) => [name, encodings[name](`// café\n${clobberedField}`)])));
  chmodSync(files.path('bom.ts'), 0o751);
  symlinkSync('bom.ts', files.path('a-link.ts'));
  expect(files.lint(['--fix-suggestions'])).toMatchObject({ status: 0, found: [] });
  for (const name of names) expect(readFileSync(files.path(name))).toEqual(encodings[name](`// café\n${mended}`));
  expect(statSync(files.path('bom.ts')).mode & 0o777).toBe(0o751);
  expect(lstatSync(files.path('a-link.ts')).isSymbolicLink()).toBe(true);
  expect(readdirSync(files.root)).toHaveLength(names.length + 2);
});

test('it skips what a directive, a suppression, --new-since or --quiet hides', () => {
  const hidden = {
    'directive.ts': `/* ctor-lint-disable */\n${clobberedField}`,
    'accepted.ts': clobberedField,
    'warned.ts': clobberedField,
  };
  const files = typed({
    'ctor-lint-suppressions.json': { 'accepted.ts': { 'ctor-lint/no-field-clobber': { count: 1 } } },
    'ctor-lint.config.json': { overrides: [{ files: 'warned.ts', rules: { 'no-field-clobber': 'warn' } }] },
  }).commit({ 'old.ts': clobberedField });
  const added = 'export class Coop extends Shelter {\n  resident!: { cluck(): void };\n}\n';
  files.write({ ...hidden, 'old.ts': clobberedField + added });
  expect(files.run(['--fix-suggestions', '--new-since', 'HEAD', '--quiet']).status).toBe(0);
  for (const [name, text] of Object.entries(hidden)) expect(files.read(name)).toBe(text);
  expect(files.read('old.ts')).toBe(clobberedField + added.replace('resident!:', 'declare resident:'));
});

describe('with a made-up rule', () => {
  /** Each word that is a key of `edits` is a finding, and its edit puts the value there. `?` does not parse. */
  async function fixed(text, edits, whileLinting = () => {}) {
    const files = project({ 'a.js': text });
    const reportOf = (code) => ({
      filePath: files.path('a.js'),
      diagnostics: code.includes('?')
        ? [{ kind: 'not-linted' }]
        : Object.entries(edits).flatMap(([words, text]) =>
            Array.from(code.matchAll(words), ({ index: start }) => {
              const suggestions = [{ edit: { start, end: start + words.length, text } }];
              return { kind: 'finding', finding: { rule: 'made-up', problem: words, suggestions } };
            }),
          ),
    });
    const leftAlone = [];
    const counts = await applySuggestions([reportOf(String(text))], {
      lint: async (subjects) => (whileLinting(files), subjects.map((subject) => reportOf(subject.text))),
      onLeftAlone: (_, cause) => leftAlone.push(cause),
    });
    return { text: readFileSync(files.path('a.js'), 'latin1'), counts, leftAlone };
  }

  test.each([
    ['edits that overlap take a round each', 'a b c', { 'a b': 'x b', 'b c': 'b y' }, 'x b y', [2]],
    ['an edit may uncover another', 'a', { a: 'b', b: 'c' }, 'c', [2]],
    ['one that breaks the syntax is dropped', 'a b c d', { a: '1', b: '2', c: '?', d: '4' }, '1 2 c 4', [3]],
    ['one that does not mend its finding is dropped', 'a b', { a: 'a;', b: '2' }, 'a 2', [1]],
    ['new lines end as the others do', 'a\r\n', { a: '1\n2' }, '1\r\n2\r\n', [1]],
  ])('%s', async (_, before, edits, text, counts) => {
    expect(await fixed(before, edits)).toEqual({ text, counts, leftAlone: [] });
  });

  test('edits that undo each other come to an end', async () => {
    expect((await fixed('a', { a: 'b', b: 'a' })).text).toMatch(/^[ab]$/);
  });

  test('a file that changes meanwhile is left alone', async () => {
    expect(await fixed('a', { a: 'b' }, (files) => files.write({ 'a.js': 'a, saved' }))).toEqual({
      text: 'a, saved',
      counts: [],
      leftAlone: ['it has changed since it was read'],
    });
  });

  test('so is one whose encoding cannot hold the edit', async () => {
    const { text, leftAlone } = await fixed(Buffer.from('a é', 'latin1'), { a: '→' });
    expect({ text, leftAlone }).toEqual({ text: 'a é', leftAlone: ['its encoding could not be kept'] });
  });
});
