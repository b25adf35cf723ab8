import { expect, test } from 'vitest';
import { lintFiles } from '../../dist/src/index.js';
import { project } from './project.js';
import { bug, functionReturn, thisRebind } from './samples.js';

const found = async (files) => files.found(await lintFiles('.', { cwd: files.root })).sort();

test.each(['../../ctor-lint.config.json', '../..'])(
  "a package that extends %s changes one rule, and keeps the root's options, globs and overrides",
  async (root) => {
    const files = project({
      'ctor-lint.config.json': {
        rules: { 'no-this-rebind': 'off', 'no-foreign-return': ['error', { allow: ['function'] }] },
        ignores: ['packages/*/made'],
        overrides: [{ files: 'packages/*/old', rules: { 'no-this-rebind': 'warn' } }],
      },
      'packages/a/package.json': { 'ctor-lint': { extends: root, rules: { 'no-foreign-return': 'warn' } } },
      'packages/a/one.js': bug,
      'packages/a/allowed.js': functionReturn + thisRebind,
      'packages/a/made/two.js': bug,
      'packages/a/old/three.js': thisRebind,
    });
    expect(await found(files)).toEqual([
      'packages/a/old/three.js:4 no-this-rebind warn',
      'packages/a/one.js:1 no-foreign-return warn',
    ]);
  },
);

test("a later base wins, and the globs of an installed package's config start from its user", async () => {
  const files = project({
    'ctor-lint.config.json': { extends: ['house-style', './local.mjs'] },
    'node_modules/house-style/package.json': { exports: './config.json' },
    'node_modules/house-style/config.json': { ignores: ['old'], rules: { 'no-foreign-return': 'off' } },
    'local.mjs': "export default { rules: { 'no-foreign-return': 'warn' } };",
    'a.js': bug,
    'old/b.js': bug,
  });
  expect(await found(files)).toEqual(['a.js:1 no-foreign-return warn']);
});

test.each([
  ['./gone.json', 'ctor-lint.config.json: extends: there is no config "./gone.json".'],
  ['strict', 'a preset is chosen by the key "preset"'],
  ['./circle.json', 'circle.json: extends: "." leads back to this config.'],
  ['./wrong.json', 'wrong.json: unknown key "rule"'],
])('extending %s is an error that names the file', async (base, message) => {
  const files = project({
    'ctor-lint.config.json': { extends: base },
    'circle.json': { extends: '.' },
    'wrong.json': { rule: {} },
    'a.js': '',
  });
  await expect(found(files)).rejects.toThrow(message);
});
