import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ruleNames } from '../../dist/src/catalog/catalog.js';
import { checkout, plainEnv, Project, project } from '../cli/project.js';
import { bug, cachingBase, subclassOf } from '../cli/samples.js';

const copy = new Project();
const user = new Project();
let packed;

function run(command, args, cwd = user.root, env = plainEnv) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  return { status, stdout, output: stdout + stderr };
}

function succeed(command, args, cwd, env) {
  const { status, stdout, output } = run(command, args, cwd, env);
  expect(status, output).toBe(0);
  return stdout;
}

const tool = (path) => join(checkout, 'node_modules', path);

beforeAll(() => {
  // Packing the checkout would run `prepare`, and so rebuild `dist` under the tests that run beside this one.
  const manifest = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
  for (const name of ['bin', 'dist', 'docs', 'rules', 'src', 'oxlint.json', 'schema.json', 'README.md', 'LICENSE']) {
    cpSync(join(checkout, name), copy.path(name), { recursive: true });
  }
  copy.write({ 'package.json': { ...manifest, scripts: {} } });
  [packed] = JSON.parse(succeed('npm', ['pack', '--json'], copy.root));

  user.write({
    'package.json': { private: true, type: 'module', workspaces: ['packages/*'] },
    'packages/base/package.json': { name: '@shop/base', version: '1.0.0', type: 'module', exports: './resource.js' },
    'packages/base/resource.js': cachingBase,
    'packages/app/package.json': { name: '@shop/app', version: '1.0.0', type: 'module' },
    'packages/app/person.js': subclassOf('@shop/base'),
    'eslint.config.mjs': "import ctorLint from 'ctor-lint/eslint';\nexport default [ctorLint.configs.recommended];",
    'eslint.config.cjs': "module.exports = [require('ctor-lint/eslint').configs.recommended];",
  });
  succeed('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', copy.path(packed.filename)]);
}, 300_000);

afterAll(() => {
  copy.remove();
  user.remove();
});

test('the tarball holds only what users need', () => {
  const paths = packed.files.map(({ path }) => path);
  const needed =
    /^(bin\/|dist\/.*\.(c?js|d\.c?ts)$|(docs\/)?rules\/.*\.md$|(oxlint|package|schema)\.json$|README\.md$|LICENSE$)/;
  expect(paths.filter((path) => !needed.test(path))).toEqual([]);
  expect(paths).toEqual(expect.arrayContaining(['schema.json', ...ruleNames.map((rule) => `rules/${rule}/README.md`)]));
});

test('the old path of a page, which the plugin once gave out, leads to the page', () => {
  const folder = user.path('node_modules/ctor-lint/docs/rules');
  const [, link] = /\]\((.+?)\)/.exec(readFileSync(join(folder, 'no-this-rebind.md'), 'utf8'));
  expect(readFileSync(join(folder, link), 'utf8')).toContain('## Wrong');
});

test('publint and attw find nothing', () => {
  const tarball = copy.path(packed.filename);
  expect(succeed(tool('.bin/publint'), ['run', tarball, '--strict'])).toContain('All good');
  expect(succeed(tool('.bin/attw'), [tarball])).toContain('No problems found');
});

test('the CLI needs no ESLint, and finds a bug whose base class is in a sibling package', () => {
  expect(existsSync(user.path('node_modules/eslint'))).toBe(false);
  const bin = user.path('node_modules/.bin/ctor-lint');
  const { status, output } = run(bin, [], user.path('packages/app'));
  expect(output).toMatch(/error no-unguarded-reinit: [^]*person\.js:4:3[^]*base\/resource\.js:5:/);
  expect(status).toBe(1);
  expect(succeed(bin, ['--explain', 'no-field-clobber'])).toContain('no-field-clobber');
});

test.each([
  ['eslint9', 'eslint.config.cjs'],
  ['eslint', 'eslint.config.mjs'],
])('%s loads the plugin from %s', (eslint, config) => {
  expect(existsSync(user.path('node_modules/@typescript-eslint'))).toBe(false);
  const { stdout } = run(process.execPath, [tool(`${eslint}/bin/eslint.js`), '-c', config, '-f', 'json', 'packages']);
  expect(user.found(JSON.parse(stdout))).toEqual(['packages/app/person.js:4 no-unguarded-reinit error']);
});

test('the API and its types work from both kinds of module', () => {
  const usage = `
    import { lintText, type Config, type LintResult } from 'ctor-lint';
    export const config: Config = { rules: { 'no-foreign-return': ['error', { allow: ['proxy'] }] } };
    export const level: Config = { rules: { 'no-early-publish': ['warn', { report: 'possible' }] } };
    // @ts-expect-error
    export const noSuchLevel: Config = { rules: { 'no-early-publish': ['warn', { report: 'all' }] } };
    // @ts-expect-error
    export const misspelt: Config = { rules: { 'no-foriegn-return': 'off' } };
    lintText('class A { constructor() { return {}; } }').then((results: LintResult[]) => console.log(results[0].errorCount));
  `;
  const flatConfig = `
    import ctorLint from 'ctor-lint/eslint';
    import { defineConfig } from 'eslint/config';
    export default defineConfig(ctorLint.configs.strict, ctorLint.configs.project, { plugins: { again: ctorLint } });
  `;
  user.write({
    'typed/tsconfig.json': { compilerOptions: { strict: true, module: 'node16', types: [] } },
    'typed/usage.mts': usage,
    'typed/usage.cts': usage,
    'typed/flat.mts': flatConfig,
    'typed/flat.cts': flatConfig,
  });
  symlinkSync(tool('eslint'), user.path('node_modules/eslint'), 'junction');
  succeed(user.path('node_modules/.bin/tsc'), ['-p', 'typed']);
  for (const file of ['typed/usage.mjs', 'typed/usage.cjs']) expect(succeed(process.execPath, [file])).toBe('1\n');
});

test("under Yarn's Plug'n'Play, the CLI runs and CommonJS loads the plugin and the API", () => {
  const tools = project({ 'package.json': { dependencies: { '@yarnpkg/cli-dist': '4.18.1' } } });
  succeed('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund'], tools.root);
  const files = project({
    'package.json': { private: true },
    'yarn.lock': '',
    'a.js': bug,
    'ctor-lint.config.ts': "export default { rules: { 'no-foreign-return': 'warn' } } as const;",
    'eslint.config.cjs': "module.exports = require('ctor-lint/eslint').configs.project;",
    'api.cjs': "require('ctor-lint').lintFiles('a.js').then((results) => console.log(JSON.stringify(results)));",
  });
  const env = {
    ...plainEnv,
    YARN_NPM_REGISTRY_SERVER: succeed('npm', ['config', 'get', 'registry']).trim(),
    YARN_GLOBAL_FOLDER: tools.path('global'),
    YARN_ENABLE_TELEMETRY: 'false',
    YARN_ENABLE_HARDENED_MODE: 'false',
    YARN_NPM_MINIMAL_AGE_GATE: '0',
  };
  const yarn = (...args) => succeed(tools.path('node_modules/.bin/yarn'), args, files.root, env);
  // With its peer installed, Yarn gives the package a virtual path.
  yarn('add', '--dev', `ctor-lint@${copy.path(packed.filename)}`, 'eslint@10');
  for (const args of [
    ['ctor-lint', '-f', 'json'],
    ['eslint', '-f', 'json', 'a.js'],
    ['node', 'api.cjs'],
  ]) {
    expect(files.found(JSON.parse(yarn(...args)))).toEqual(['a.js:1 no-foreign-return warn']);
  }
}, 300_000);

test('the lockfile names no registry', () => {
  expect(readFileSync(join(checkout, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});
