import Ajv from 'ajv';
import { format, resolveConfig } from 'prettier';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { configSchema } from '../../dist/src/config/schema.js';
import { checkout, project } from './project.js';
import { bug, functionReturn } from './samples.js';

const warns = { rules: { 'no-foreign-return': 'warn' } };
const json = JSON.stringify(warns);
const fitsSchema = new Ajv().compile(configSchema);

test.each([
  ['ctor-lint.config.json', `\uFEFF${json}`],
  ['ctor-lint.config.json', Buffer.from(`\uFEFF${json}`, 'utf16le')],
  ['ctor-lint.config.js', `\uFEFFmodule.exports = ${json};`],
  ['ctor-lint.config.mjs', `\uFEFFexport default ${json};`],
  ['package.json', `\uFEFF{ "ctor-lint": ${json} }`],
])('%s loads with a byte-order mark, from a subfolder', (name, content) => {
  const { found } = project({ [name]: content, 'src/a.js': bug }).lint([], { cwd: 'src' });
  expect(found).toEqual(['src/a.js:1 no-foreign-return warn']);
});

test.each([
  ['ctor-lint.config.json', `// why\n{ "rules": { /* for now */ "no-foreign-return": "warn", }, }`],
  ['ctor-lint.config.jsonc', json],
  ['ctor-lint.config.ts', `import { rules } from './shared.js';\nexport default { rules } satisfies object;`],
  ['ctor-lint.config.mts', `import type { Config } from 'ctor-lint';\nexport default await (${json} as Config);`],
  ['ctor-lint.config.cts', `const config: object = ${json};\nmodule.exports = config;`],
])('%s loads: %j', (name, content) => {
  const files = project({ [name]: content, 'shared.ts': `export const { rules }: any = ${json};`, 'a.js': bug });
  expect(files.lint(['a.js'])).toMatchObject({ found: ['a.js:1 no-foreign-return warn'], stderr: '' });
});

test('a config of a kind that is not read gets a notice', () => {
  const { stderr } = project({ 'pkg/ctor-lint.config.yaml': 'preset: strict', 'a.js': '' }).run();
  expect(stderr).toContain('pkg/ctor-lint.config.yaml: not read. A config is named ctor-lint.config.{json,');
});

test('each file uses its nearest config, and a package.json without one is passed over', () => {
  const files = project({
    'ctor-lint.config.json': warns,
    'own/package.json': { 'ctor-lint': {} },
    'own/a.js': bug,
    'plain/package.json': { devDependencies: { 'ctor-lint': '*' } },
    'plain/a.js': bug,
  });
  const expected = ['own/a.js:1 no-foreign-return error', 'plain/a.js:1 no-foreign-return warn'];
  expect(files.lint().found).toEqual(expected);
  expect(files.lint(['own/a.js', 'plain/a.js']).found).toEqual(expected);
});

test('--config and --no-config-lookup replace the search', () => {
  const files = project({
    'ctor-lint.config.json': '{ broken',
    'ci/lint.json': { ...warns, ignores: ['b.js'] },
    'a.js': bug,
    'b.js': '',
  });
  expect(files.lint(['-c', 'ci/lint.json'])).toMatchObject({
    files: ['a.js'],
    found: ['a.js:1 no-foreign-return warn'],
  });
  expect(files.lint(['--no-config-lookup']).found).toEqual(['a.js:1 no-foreign-return error']);
});

test('rules, overrides and flags apply in that order, and options outlast a new severity', () => {
  const config = {
    $schema: './node_modules/ctor-lint/schema.json',
    preset: 'strict',
    ignores: ['vendor/**'],
    rules: { 'no-foreign-return': ['error', { allow: ['function'] }] },
    overrides: [
      { files: 'old', ignores: ['**/new.js'], rules: { 'ctor-lint/no-foreign-return': [1] } },
      { files: ['**/*.test.js'], rules: { 'no-foreign-return': 'off' } },
    ],
  };
  const code = bug + functionReturn;
  const files = project({
    'ctor-lint.config.json': config,
    'old/a.js': code,
    'old/new.js': code,
    'old/a.test.js': code,
    'vendor/a.js': code,
  });
  expect(fitsSchema(config)).toBe(true);
  expect(files.lint().found).toEqual(['old/a.js:1 no-foreign-return warn', 'old/new.js:1 no-foreign-return error']);
  expect(files.lint(['a.test.js', '--rule', 'no-foreign-return:error'], { cwd: 'old' }).found).toEqual([
    'old/a.test.js:1 no-foreign-return error',
  ]);
});

test('the preset comes from --preset, or else from the config', () => {
  const growing = 'const all = [];\nexport class Node { constructor() { all.push(this); } }\n';
  const files = project({ 'ctor-lint.config.json': { preset: 'strict' }, 'a.js': growing });
  expect(files.lint().found).toEqual(['a.js:2 no-unbounded-instance-cache error']);
  expect(files.lint(['--preset', 'recommended']).found).toEqual([]);
});

describe('a mistake exits 2 and names the file', () => {
  test.each([
    [{ ignore: [] }, 'unknown key "ignore". Did you mean "ignores"?'],
    [
      { preset: 'recomended' },
      'preset: "recomended" is not one of recommended, thorough, strict. Did you mean "recommended"?',
    ],
    [
      { rules: { 'no-foriegn-return': 2 } },
      'rules: unknown rule "no-foriegn-return". Did you mean "no-foreign-return"?',
    ],
    [{ rules: { 'no-this-rebind': 3 } }, 'rules.no-this-rebind: expected one of off, warn, error, but found 3.'],
    [
      { rules: { 'no-foreign-return': [2, { alow: [] }] } },
      'rules.no-foreign-return[1]: unknown key "alow". Did you mean "allow"?',
    ],
    [
      { rules: { 'no-foreign-return': [2, { allow: ['Proxy'] }] } },
      'rules.no-foreign-return[1].allow[0]: "Proxy" is not one of',
    ],
    [
      { rules: { 'no-early-publish': [2, { report: 'all' }] } },
      'rules.no-early-publish[1].report: "all" is not one of proven, harmful, possible',
    ],
    [{ extends: [1] }, 'extends[0]: expected a path, but found 1.'],
    [{ alias: { '@/*': 'src/*' } }, 'alias.@/*: write the start of the import'],
    [{ ignores: 'dist' }, "ignores: expected an array, but found 'dist'."],
    [{ ignores: [''] }, 'ignores[0]: expected a glob'],
    [{ overrides: [{ rules: {} }] }, 'overrides[0].files: expected at least one glob, but found nothing.'],
    [{ overrides: [{ file: 'a', rules: {} }] }, 'overrides[0]: unknown key "file". Did you mean "files"?'],
    [[], 'expected an object'],
  ])('%j, which the schema rejects too', (config, message) => {
    const { status, stderr } = project({ 'ctor-lint.config.json': config, 'a.js': '' }).run();
    expect(status).toBe(2);
    expect(stderr).toContain(`ctor-lint.config.json: ${message}`);
    expect(fitsSchema(config)).toBe(false);
  });

  test.each([
    ['ctor-lint.config.json', '{ "rules": ', 'cannot load this config'],
    [
      'ctor-lint.config.json',
      '{\n  "rules": {}\n  "ignores": []\n}',
      'cannot load this config: comma expected at line 3, column 3',
    ],
    ['ctor-lint.config.ts', 'export const rules: object = {};', 'cannot load this config: it has no default export'],
    ['ctor-lint.config.ts', 'export default {', 'cannot load this config'],
    ['ctor-lint.config.mjs', 'throw new Error("no luck");', 'cannot load this config: no luck'],
    ['ctor-lint.config.mjs', 'export const rules = {};', 'cannot load this config: it has no default export'],
    ['package.json', '{ "ctor-lint": { "rule": {} } }', 'ctor-lint: unknown key "rule"'],
    ['package.json', '{ "ctor-lint": { ', 'cannot load this config'],
  ])('%s holding %s', (name, content, message) => {
    const { status, stderr } = project({ [name]: content, 'a.js': '' }).run();
    expect(status).toBe(2);
    expect(stderr).toContain(`${name}: ${message}`);
  });
});

test('schema.json is the schema of the catalog', async () => {
  const filepath = join(checkout, 'schema.json');
  const text = await format(JSON.stringify(configSchema), { ...(await resolveConfig(filepath)), filepath });
  await expect(text).toMatchFileSnapshot(filepath);
});
