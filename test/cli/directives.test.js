import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import plugin from '../../dist/src/eslint/index.js';
import { lintText } from '../../dist/src/index.js';
import { project } from './project.js';
import { foreignReturn, functionReturn } from './samples.js';

/** Each `BUG` becomes a class with one error. */
function code(...lines) {
  return lines.map((line, index) => line.replace('BUG', foreignReturn(`Box${index}`).trim())).join('\n');
}

const eslint = new ESLint({
  overrideConfigFile: true,
  overrideConfig: [plugin.configs.recommended, { linterOptions: { reportUnusedDisableDirectives: 'off' } }],
});

test.each([
  [['// ctor-lint-disable-next-line', 'BUG', 'BUG'], [3]],
  [['/* ctor-lint-disable-next-line no-foreign-return', '   -- a reason, at length */', 'BUG', 'BUG'], [4]],
  [['BUG // ctor-lint-disable-line no-this-rebind, ctor-lint/no-foreign-return -- why', 'BUG'], [2]],
  [['BUG // ctor-lint-disable-line -- no-this-rebind'], []],
  [['BUG // ctor-lint-disable-line no-this-rebind'], [1]],
  [
    ['BUG', '/* ctor-lint-disable */', 'BUG', '/* ctor-lint-enable */', 'BUG'],
    [1, 5],
  ],
  [['// ctor-lint-disable', 'BUG', '// ctor-lint-enable no-foreign-return', 'BUG'], [4]],
  [['/* ctor-lint-disable no-foreign-return */', '/* ctor-lint-enable no-this-rebind */', 'BUG'], []],
  [['BUG /* ctor-lint-disable */', 'BUG'], [1]],
  [['const text = "/* ctor-lint-disable */";', '// see ctor-lint-disable', '// ctor-lint-disabled', 'BUG'], [4]],
  [['// eslint-disable-next-line no-console, ctor-lint/no-foreign-return -- why', 'BUG', 'BUG'], [3]],
  [['BUG // eslint-disable-line no-console'], [1]],
  [['/* eslint-disable */', 'BUG', '/* eslint-enable "ctor-lint/no-foreign-return" */', 'BUG'], [4]],
  [['// eslint-disable', 'BUG'], [2]],
  [['/* ctor-lint-disable */', '/* eslint-enable */', 'BUG'], []],
  [['BUG', '/* eslint ctor-lint/no-foreign-return: "off" */', 'BUG'], []],
  [['/* eslint no-console: 2, "ctor-lint/no-foreign-return": [0] -- why */', 'BUG'], []],
  [['/*eslint', '  ctor-lint/no-foreign-return: off', '*/', 'BUG'], []],
  [['// eslint ctor-lint/no-foreign-return: "off"', '/* eslint ctor-lint/no-this-rebind: 0 */', 'BUG'], [3]],
  [['/* eslint ctor-lint/no-foreign-return: [2, { allow: ["function"] }] */', 'BUG', functionReturn], [2]],
  [
    [
      '/* eslint ctor-lint/no-unbounded-instance-cache: 1 */',
      'const all = [];',
      'export class A { constructor() { all.push(this); } }',
    ],
    [3],
  ],
])('both hosts read %j alike', async (lines, reported) => {
  const linesOf = ([{ messages }]) => messages.map(({ line }) => line);
  expect(linesOf(await lintText(code(...lines), { filePath: 'a.js', configFile: false }))).toEqual(reported);
  expect(linesOf(await eslint.lintText(code(...lines), { filePath: 'a.js' }))).toEqual(reported);
});

test('a silenced finding is kept with its reason, and --no-inline-config brings it back', () => {
  const files = project({ 'a.js': code('BUG // ctor-lint-disable-line -- on purpose') });
  expect(files.lint().results[0].suppressedMessages).toMatchObject([
    { ruleId: 'ctor-lint/no-foreign-return', suppressions: [{ kind: 'directive', justification: 'on purpose' }] },
  ]);
  expect(files.lint(['--no-inline-config']).found).toEqual(['a.js:1 no-foreign-return error']);
});

test('--report-unused-disable-directives fails on ours, and leaves those for other ESLint rules', () => {
  const files = project({
    'a.js': code(
      'BUG // ctor-lint-disable-line no-foreign-return, no-this-rebind',
      '// eslint-disable-line ctor-lint/no-foreign-return',
      '// eslint-disable-line no-console',
      '// eslint-disable-line',
    ),
    'no-classes.js': '/* ctor-lint-disable */',
  });
  expect(files.lint()).toMatchObject({ status: 0, found: [] });
  const { status, found, results } = files.lint(['--report-unused-disable-directives']);
  expect({ status, found }).toEqual({
    status: 1,
    found: ['a.js:1 - error', 'a.js:2 - error', 'no-classes.js:1 - error'],
  });
  expect(results[0].messages[0].message).toContain("from 'no-this-rebind'");
});

test('a misspelt rule in a directive is a warning', () => {
  const { found, results } = project({
    'a.js': code('// ctor-lint-disable-next-line no-foriegn-return', 'BUG'),
  }).lint();
  expect(found).toEqual(['a.js:1 - warn', 'a.js:2 no-foreign-return error']);
  expect(results[0].messages[0].message).toContain('Did you mean "no-foreign-return"?');
});

test('an eslint comment sets the severity, unless --no-inline-config is given, and a wrong one is a warning', () => {
  const files = project({
    'a.js': code('/* eslint ctor-lint/no-foreign-return: "warn" */', 'BUG'),
    'b.js': code('/* eslint ctor-lint/no-foriegn-return: 0 */', '/* eslint ctor-lint/no-foreign-return: [ */'),
  });
  const { found, results } = files.lint();
  expect(found).toEqual(['a.js:2 no-foreign-return warn', 'b.js:1 - warn', 'b.js:2 - warn']);
  expect(results[1].messages[0].message).toContain('Did you mean "no-foreign-return"?');
  expect(files.lint(['--no-inline-config']).found).toEqual(['a.js:2 no-foreign-return error']);
});
