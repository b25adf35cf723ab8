import * as eslint10 from 'eslint';
import { defineConfig } from 'eslint/config';
import * as eslint9 from 'eslint9';
import { describe, expect, test } from 'vitest';
import plugin from '../../dist/src/eslint/index.js';
import { project } from '../cli/project.js';
import { bug, cachingBase, foreignReturn, functionReturn, subclassOf, thisRebind } from '../cli/samples.js';
import '../cli/two-level-rule.js';

const accepts = (count) => ({ 'ctor-lint/no-foreign-return': { count } });
const twoBugs = bug + foreignReturn('Crate');

describe.each([
  ['9', eslint9],
  ['10', eslint10],
])('configs.project under ESLint %s', (_version, { ESLint }) => {
  const eslintIn = (files, overrideConfig = plugin.configs.project) =>
    new ESLint({ cwd: files.root, overrideConfigFile: true, overrideConfig });
  const found = async (files, config) => files.found(await eslintIn(files, config).lintFiles('.')).sort();

  test('reports what the CLI reports', async () => {
    const files = project().commit({
      'ctor-lint.config.json': {
        rules: { 'no-this-rebind': 'off', 'no-foreign-return': ['error', { allow: ['function'] }] },
        ignores: ['vendor'],
        overrides: [{ files: 'legacy', rules: { 'no-foreign-return': 'warn' } }],
      },
      'ctor-lint-suppressions.json': { 'accepted.js': accepts(1), 'more.js': accepts(1), 'legacy/a.js': accepts(1) },
      'accepted.js': `${twoBugs.trimEnd()} // eslint-disable-line ctor-lint/no-foreign-return`,
      'allowed.js': functionReturn + thisRebind,
      'more.js': twoBugs,
      'legacy/a.js': bug,
      'vendor/deep/ctor-lint.config.json': {},
      'vendor/deep/a.js': bug,
      'pkg/ctor-lint.config.ts': 'export default { rules: { "no-this-rebind": 1 } } as const;',
      'pkg/ctor-lint-suppressions.json': { 'a.js': accepts(1) },
      'pkg/a.js': thisRebind + functionReturn,
      'dist/tracked.js': bug,
      'a.min.js': bug,
      'types.ts': 'let count: number;',
    });
    files.write({ '.gitignore': 'dist', 'dist/built.js': bug, 'module/.git': '', 'module/a.js': bug });
    const expected = [
      'dist/tracked.js:1 no-foreign-return error',
      'legacy/a.js:1 no-foreign-return warn',
      'more.js:1 no-foreign-return error',
      'more.js:2 no-foreign-return error',
      'pkg/a.js:4 no-this-rebind warn',
    ];
    expect(files.lint().found).toEqual(expected);
    expect(await found(files)).toEqual(expected);
  });

  test("takes the level from the config, and lets ESLint's own settings win", async () => {
    const rule = 'no-constructor-bypass';
    const files = project({ 'ctor-lint.config.json': { preset: 'strict' }, 'a.js': 'harmful;\npossible;' });
    const extending = (rules) =>
      defineConfig({ plugins: { 'ctor-lint': plugin }, extends: ['ctor-lint/project'], rules });
    expect(await found(files, extending({}))).toEqual([`a.js:1 ${rule} error`, `a.js:2 ${rule} error`]);
    const own = { [`ctor-lint/${rule}`]: ['warn', { report: 'harmful' }] };
    expect(await found(files, extending(own))).toEqual([`a.js:1 ${rule} warn`]);
  });

  test('sees an edit to the config or the suppressions at the next lint', async () => {
    const config = (severity) => ({
      'ctor-lint.config.mjs': `export default { rules: { 'no-foreign-return': ${severity} } };`,
    });
    const files = project({ ...config(1), 'a.js': bug });
    expect(await found(files)).toEqual(['a.js:1 no-foreign-return warn']);
    expect(await found(files.write(config(2)))).toEqual(['a.js:1 no-foreign-return error']);
    expect(await found(files.write({ 'ctor-lint-suppressions.json': { 'a.js': accepts(1) } }))).toEqual([]);
  });

  test.each([
    ['ctor-lint.config.json', '{ "rule": {} }', 'ctor-lint.config.json: unknown key "rule"'],
    ['ctor-lint-suppressions.json', '<<<<<<< HEAD', 'ctor-lint-suppressions.json: cannot read'],
  ])('reports a mistake in %s as an error, and goes on', async (name, content, text) => {
    const [{ messages }] = await eslintIn(project({ [name]: content, 'a.js': bug })).lintFiles('a.js');
    expect(messages).toMatchObject([{ severity: 2, message: expect.stringContaining(text) }]);
  });

  test("follows the config's aliases", async () => {
    const files = project({
      'ctor-lint.config.json': { alias: { '#kit': './kit' } },
      'kit/base.js': cachingBase,
      'a.js': subclassOf('#kit/base.js'),
    });
    expect(await found(files)).toEqual(['a.js:4 no-unguarded-reinit error']);
  });

  test('leaves the presets as they are', async () => {
    const files = project({ 'ctor-lint.config.json': { ignores: ['a.js'] }, 'a.js': bug });
    expect(await found(files, plugin.configs.recommended)).toEqual(['a.js:1 no-foreign-return error']);
  });
});
