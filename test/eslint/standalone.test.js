import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import * as eslint10 from 'eslint';
import * as eslint9 from 'eslint9';
import { describe, expect, test } from 'vitest';
import plugin from '../../dist/src/eslint/index.js';
import { checkout, project } from '../cli/project.js';
import { bug, thisRebind } from '../cli/samples.js';

const everyKind = {
  'a.ts': `let size: number;\n${bug}`,
  'b.tsx': `export const View = <T,>(props: T) => <p />;\n${bug}`,
  'c.jsx': `export const View = () => <p />;\n${bug}`,
  'd.js': `@sealed class Box {}\n${bug}`,
  'e.vue': `<script lang="ts">\n${bug}</script>\n<template><p /></template>\n`,
  'f.svelte': `<script>\n${bug}</script>\n<p>{1}</p>\n`,
  'g.astro': `---\n${bug}---\n<p />\n`,
};

describe.each([
  ['9', eslint9],
  ['10', eslint10],
])('under ESLint %s', (_version, { ESLint }) => {
  async function found(files, ...overrideConfig) {
    const eslint = new ESLint({ cwd: files.root, overrideConfigFile: true, overrideConfig });
    return files.found(await eslint.lintFiles('.')).sort();
  }
  const { standalone, recommended } = plugin.configs;

  test('configs.standalone lints every kind of file', async () => {
    expect(await found(project(everyKind), ...standalone)).toEqual(
      Object.keys(everyKind).map((name) => `${name}:2 no-foreign-return error`),
    );
  });

  test('it applies our directives, and passes over those for rules that are not loaded', async () => {
    const files = project({
      'a.ts': `// eslint-disable-next-line react/no-thing, ctor-lint/no-foreign-return -- wanted\r\n${bug}`,
      'b.ts': `// eslint-disable-next-line @typescript-eslint/no-explicit-any\n${bug}`,
      'c.vue': `<script>\n/* eslint-disable */\n${bug}</script>`,
      'd.ts': `const text = '/* eslint-disable */';\n${bug}`,
    });
    expect(await found(files, ...standalone)).toEqual([
      'b.ts:2 no-foreign-return error',
      'd.ts:2 no-foreign-return error',
    ]);
  });

  test('other rules still see JavaScript, and a syntax error is reported', async () => {
    const files = project({ 'a.jsx': 'debugger; <p />;', 'b.ts': '\nlet = = 1;', 'c.js': '\n\nlet = = 1;' });
    expect(await found(files, ...standalone, { rules: { 'no-debugger': 'warn' } })).toEqual([
      'a.jsx:1 no-debugger warn',
      expect.stringMatching(/^b\.ts:2 .* error$/),
      expect.stringMatching(/^c\.js:3 .* error$/),
    ]);
  });

  test.each([
    ['the page and its script', recommended, 2],
    ['the script alone', { ...recommended, files: ['**/*.js'] }, 1],
  ])("where a processor repeats a page's script, a config for %s reports it once", async (_, config, line) => {
    const processor = {
      preprocess: (page) => [page, { text: bug, filename: '0.js' }],
      postprocess: (all) => all.flat(),
    };
    const files = project({ 'a.astro': `<script>\n${bug}</script>\n` });
    expect(await found(files, standalone[0], { files: ['**/*.astro'], processor }, config)).toEqual([
      `a.astro:${line} no-foreign-return error`,
    ]);
  });
});

test('oxlint, extending oxlint.json, follows the config, the suppressions and the directives', () => {
  const accepted = { 'ctor-lint/no-foreign-return': { count: 1 } };
  const files = project({
    '.oxlintrc.json': { extends: [join(checkout, 'oxlint.json')], categories: { correctness: 'off' } },
    'ctor-lint.config.json': { rules: { 'no-this-rebind': 'warn' }, ignores: ['old'] },
    'ctor-lint-suppressions.json': { 'accepted.ts': accepted, 'accepted.vue': accepted },
    'a.ts': bug + thisRebind,
    'b.vue': everyKind['e.vue'],
    'accepted.ts': bug,
    'accepted.vue': everyKind['e.vue'],
    'silenced.js': `// eslint-disable-next-line ctor-lint/no-foreign-return\n${bug}`,
    'old/c.js': bug,
  });
  const oxlint = join(checkout, 'node_modules/oxlint/bin/oxlint');
  const { stdout } = spawnSync(process.execPath, [oxlint, '-f', 'json'], { cwd: files.root, encoding: 'utf8' });
  const found = JSON.parse(stdout).diagnostics.map(
    ({ filename, severity, message, labels }) =>
      `${filename}:${labels[0].span.line} ${severity} ${message.split(':')[0]}`,
  );
  expect(found.sort()).toEqual([
    'a.ts:1 error no-foreign-return',
    'a.ts:5 warning no-this-rebind',
    'b.vue:2 error no-foreign-return',
  ]);
});
