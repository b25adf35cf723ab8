import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import * as eslint10 from 'eslint';
import * as eslint9 from 'eslint9';
import * as svelteParser from 'svelte-eslint-parser';
import tseslint from 'typescript-eslint';
import { afterEach, describe, expect, test, vi } from 'vitest';
import vueParser from 'vue-eslint-parser';
import { rules } from '../../dist/rules/index.js';
import { Analyser } from '../../dist/src/engine/analyser.js';
import plugin from '../../dist/src/eslint/index.js';
import { lintText } from '../../dist/src/index.js';
import { catalog, ruleNames } from '../../dist/src/catalog/catalog.js';
import { checkout, project } from '../cli/project.js';
import * as samples from '../cli/samples.js';

const { bug, cachingBase, clean, subclassOf, thisRebind } = samples;
const require = createRequire(import.meta.url);

const parsers = [
  { files: ['**/*.ts'], languageOptions: { parser: tseslint.parser } },
  { files: ['**/*.vue'], languageOptions: { parser: vueParser, parserOptions: { parser: tseslint.parser } } },
  { files: ['**/*.svelte'], languageOptions: { parser: svelteParser } },
];
const only = (settings) => ({ plugins: { 'ctor-lint': plugin }, rules: settings });

afterEach(() => vi.restoreAllMocks());

test('the presets follow the catalog, and register the plugin itself', () => {
  expect(plugin.meta).toEqual({
    name: 'ctor-lint',
    namespace: 'ctor-lint',
    version: require('../../package.json').version,
  });
  for (const name of ruleNames) {
    expect(plugin.configs.recommended.rules[`ctor-lint/${name}`] ?? 'off').toBe(catalog[name].recommended);
    const strict = ['error', { report: 'possible' }];
    expect(plugin.configs.strict.rules[`ctor-lint/${name}`]).toEqual(strict);
  }
  const { recommended, strict, project } = plugin.configs;
  for (const config of [recommended, strict, project[0]]) expect(config.plugins['ctor-lint']).toBe(plugin);
  expect(require('ctor-lint/eslint')).toBe(plugin);
});

describe.each([
  ['9', eslint9],
  ['10', eslint10],
])('ESLint %s', (_version, { ESLint, Linter }) => {
  const eslintIn = (files, ...configs) =>
    new ESLint({ cwd: files.root, overrideConfigFile: true, overrideConfig: [...parsers, ...configs] });

  test.each([
    ['a.js', `\uFEFF${subclassOf('./base.js').replaceAll('\n', '\r\n')}`, 4],
    ['a.ts', `\uFEFF${samples.clobberedField}`, 8],
    ['a.vue', `<template>\n  <p>{{ 1 }}</p>\n</template>\n<script lang="ts">${bug}</script>\n`, 4],
    ['a.svelte', `<p>{1}</p>\n<script>\n${bug}</script>\n`, 3],
  ])('says of %s what the CLI says', async (filePath, text, line) => {
    const files = project({ 'base.js': cachingBase, 'tsconfig.json': samples.modernTsconfig });
    const [{ messages }] = await eslintIn(files, plugin.configs.recommended).lintText(text, { filePath });
    const [own] = await lintText(text, { cwd: files.root, filePath });
    expect(own.messages).toMatchObject([{ line }]);
    expect(messages).toMatchObject(
      own.messages.map((message) => Object.fromEntries(Object.entries(message).filter(([key]) => key !== 'related'))),
    );
  });

  test('offers a suggestion, and no fix', async () => {
    const files = project({ 'a.ts': samples.clobberedField, 'tsconfig.json': samples.modernTsconfig });
    const [{ messages }] = await eslintIn(files, plugin.configs.recommended).lintFiles('a.ts');
    expect(messages[0].fix).toBeUndefined();
    expect(messages[0].suggestions[0].fix.text).toContain('declare');
  });

  test('lints unsaved text, and sees an edit to an imported file', async () => {
    const files = project({ 'base.js': cachingBase, 'a.js': clean });
    const eslint = eslintIn(files, plugin.configs.recommended);
    const lint = async () => files.found(await eslint.lintText(subclassOf('./base.js'), { filePath: 'a.js' }));
    expect(await lint()).toEqual(['a.js:4 no-unguarded-reinit error']);
    files.write({ 'base.js': samples.plainBase });
    expect(await lint()).toEqual([]);
  });

  test('analyses a file once, for the enabled rules alone', () => {
    const analyse = vi.spyOn(Analyser.prototype, 'analyse');
    const linter = new Linter();
    const both = only({
      'ctor-lint/no-this-rebind': 2,
      'ctor-lint/no-foreign-return': 1,
      'ctor-lint/no-field-clobber': 0,
    });
    expect(linter.verify(thisRebind + bug, both).map(({ line }) => line)).toEqual([4, 8]);
    const again = linter.verify(linter.getSourceCode(), only({ 'ctor-lint/no-this-rebind': 2 }));
    expect(again.map(({ line }) => line)).toEqual([4]);
    expect(analyse.mock.calls.map(([job]) => Object.keys(job.rules))).toEqual([
      ['no-this-rebind', 'no-foreign-return'],
      ['no-this-rebind'],
    ]);
  });

  test('checks and passes on options', () => {
    const verify = (allow) =>
      new Linter().verify(samples.functionReturn, only({ 'ctor-lint/no-foreign-return': [2, { allow }] }));
    expect(verify([])).toHaveLength(1);
    expect(verify(['function'])).toEqual([]);
    expect(() => verify(['functions'])).toThrow('allowed values');
  });

  test('a rule that throws takes no other rule down', () => {
    vi.spyOn(rules['no-this-rebind'], 'check').mockImplementation(() => {
      throw new Error('broken {{ on }} purpose');
    });
    const messages = new Linter().verify(`${thisRebind}${bug}debugger;`, [
      plugin.configs.recommended,
      { rules: { 'no-debugger': 2 } },
    ]);
    expect(messages).toMatchObject([
      { ruleId: 'ctor-lint/no-this-rebind', message: expect.stringContaining('broken {{ on }} purpose') },
      { ruleId: 'ctor-lint/no-foreign-return' },
      { ruleId: 'no-debugger' },
    ]);
  });

  test('says once that it cannot read what only the configured parser can', () => {
    const blankParser = {
      parse: (text, options) => tseslint.parser.parseForESLint(' '.repeat(text.length), options).ast,
    };
    const config = [
      plugin.configs.recommended,
      { files: ['*.js', '*.yaml'], languageOptions: { parser: blankParser } },
    ];
    const verify = (name) => new Linter().verify('class A { constructor( {', config, name);
    expect(verify('a.js')).toMatchObject([{ message: expect.stringContaining('ctor-lint could not check this file') }]);
    expect(verify('a.yaml')).toEqual([]);
  });
});

test('a tsconfig that breaks while a file is being edited is told of, once', async () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const folder = project({ 'tsconfig.json': {} });
  const eslint = new eslint10.ESLint({
    cwd: folder.root,
    overrideConfigFile: true,
    overrideConfig: [plugin.configs.strict],
  });
  await eslint.lintText(clean, { filePath: 'a.js' });
  expect(warn).not.toHaveBeenCalled();
  folder.write({ 'tsconfig.json': '{ broken' });
  await eslint.lintText(clean, { filePath: 'a.js' });
  await eslint.lintText(clean, { filePath: 'a.js' });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('tsconfig.json'), 'CtorLintWarning']]);
});

test("oxlint's jsPlugins runs the rules, file after file", () => {
  const files = project({
    '.oxlintrc.json': {
      jsPlugins: [join(checkout, 'dist/src/eslint/index.js')],
      categories: { correctness: 'off' },
      rules: plugin.configs.recommended.rules,
    },
    'base.js': cachingBase,
    'a.ts': subclassOf('./base.js'),
    'b.js': thisRebind,
    'c.vue': `<template><p /></template>\n<script lang="ts">\nconst size: number = 1;\n${bug}</script>\n`,
  });
  const oxlint = join(checkout, 'node_modules/oxlint/bin/oxlint');
  const { stdout } = spawnSync(process.execPath, [oxlint, '-f', 'json', 'a.ts', 'b.js', 'c.vue'], {
    cwd: files.root,
    encoding: 'utf8',
  });
  const found = JSON.parse(stdout).diagnostics.map(
    ({ filename, code, labels }) => `${filename}:${labels[0].span.line} ${code}`,
  );
  expect(found.sort()).toEqual([
    'a.ts:4 ctor-lint(no-unguarded-reinit)',
    'b.js:4 ctor-lint(no-this-rebind)',
    'c.vue:4 ctor-lint(no-foreign-return)',
  ]);
});
