import { describe, expect, test } from 'vitest';
import { Disk } from '../../dist/src/project/disk.js';
import { parse } from '../../dist/src/project/parse.js';
import { Project } from '../../dist/src/project/project.js';
import { unfollowedImports } from '../../dist/src/project/unfollowed-imports.js';
import { project } from '../cli/project.js';
import { empty, options, resolved } from './open.js';

const manifest = (content = { name: 'app' }) => ({ 'package.json': content });
const vite = (alias, head = '') => ({
  'vite.config.ts': `${head}\nexport default defineConfig({ resolve: { alias: ${alias} } });`,
});
const webpack = (code) => ({ 'webpack.config.js': code });

test.each([
  ['./b', {}, 'src/b.mjs'],
  ['./b', {}, 'src/b/index.mjs'],
  ['./b', { 'src/b.ts': '' }, 'src/b.js'],
  ['./b.js?v=3', {}, 'src/b.js'],
  ['./b', manifest({ dependencies: { 'react-native': '0.76.0' } }), 'src/b.ios.js'],
  ['/src/b.js', {}, 'src/b.js'],
  ['/js/b.js', {}, 'public/js/b.js'],
  ['/b.js', { 'src/index.html': '', 'b.js': '' }, 'src/b.js'],
  ['#lib/b', manifest({ imports: { '#*': './*' } }), 'lib/b.ts'],
  ['#lib', manifest({ imports: { '#*': './*' } }), 'lib/index.js'],
  ['b', { ...manifest({ workspaces: ['{apps,libs}/*'] }), 'libs/b/package.json': { name: 'b' } }, 'libs/b/index.js'],
  [
    'x/b',
    { 'jsconfig.json': { include: ['tools'] }, 'tsconfig.json': options({ paths: { 'x/*': ['./ui/*'] } }) },
    'ui/b.js',
  ],
  [
    'b',
    {
      'tsconfig.json': { files: [], references: [{ path: './app.json' }] },
      'app.json': options({ baseUrl: 'ui' }, { files: ['src/main.ts'] }),
    },
    'ui/b.js',
  ],
  [
    'x/b',
    {
      'tsconfig.json': { extends: './c/base.json' },
      'c/base.json': options({ paths: { 'x/*': ['${configDir}/ui/*'] } }),
    },
    'ui/b.js',
  ],

  ['@/b', { ...vite(`{ '@': fileURLToPath(new URL('./ui', import.meta.url)) }`), 'src/b.js': '' }, 'ui/b.js'],
  ['x/b', vite(`[{ find: 'x', replacement: '/ui' }]`), 'ui/b.js'],
  ['~x/b', vite('[{ find: /^~x\\//, replacement: `${root}/ui/` }]', 'const root = process.cwd();'), 'ui/b.js'],
  ['x/b', vite('{ ...own }', `const at = (p) => resolve(import.meta.dirname, p), own = { x: at('ui') };`), 'ui/b.js'],
  ['x', webpack(`module.exports = { resolve: { alias: { x$: __dirname + '/ui/b.js' } } };`), 'ui/b.js'],
  ['b', webpack(`module.exports = { resolve: { modules: ['node_modules', path.resolve('ui')] } };`), 'ui/b.js'],
  ['x/b', webpack(`config.resolve.alias['x'] = path.join(__dirname, 'ui');`), 'ui/b.js'],
  [
    'x/b',
    webpack(
      `config.resolve.alias.set('y', dir('y')).set('x', dir('ui')); function dir(p) { return path.join(__dirname, p); }`,
    ),
    'ui/b.js',
  ],
  [
    'x/b',
    {
      ...manifest({ scripts: { build: 'webpack --config tools/prod.js' } }),
      'tools/prod.js': `exports.resolve = { alias: { x: path.resolve(__dirname, '../ui') } };`,
    },
    'ui/b.js',
  ],
  ['@x/b', manifest({ _moduleAliases: { '@x': 'ui' } }), 'ui/b.js'],
  ['config', { ...vite(`{ config: '/ui/b.js' }`), 'node_modules/config/index.js': '' }, 'ui/b.js'],
])('%s with %j is %s', (specifier, files, expected) => {
  expect(resolved(project({ ...manifest(), ...files, [expected]: '' }), 'src/a.js', specifier)).toBe(expected);
});

test.each([
  ['./b.js?raw', {}],
  ['./b.js?worker&inline', {}],
  ['./c', { 'src/c.ios.js': '' }],
  ['x/b', webpack(`module.exports = { resolve: { alias: { x$: __dirname + '/src' } } };`)],
  ['xb', vite(`{ x: '/src/' }`)],
  ['x/b', vite(`{ x: pick('src') }`)],
  ['x/b', vite('loop', 'const loop = { ...loop, x: a }, a = a + a;')],
  ['x/b', { 'vite.config.js': `export default { test: { alias: { x: '/src' } } };` }],
])('%s with %j is not followed', (specifier, files) => {
  expect(resolved(project({ ...manifest(), ...files, 'src/b.js': '' }), 'src/a.js', specifier)).toBeUndefined();
});

test('configs that extend one base share its paths, and see a change of it', () => {
  const heir = { extends: '../base.json' };
  const folder = project({
    'base.json': options({ paths: { x: ['./x'] } }),
    'a/tsconfig.json': heir,
    'b/tsconfig.json': heir,
  });
  const { tsconfigs, disk } = new Project(new Disk());
  const pathsOf = (name) => tsconfigs.read(folder.path(`${name}/tsconfig.json`)).options.paths;
  expect(pathsOf('a')).toBe(pathsOf('b'));
  folder.write({ 'base.json': options({ paths: { y: ['./y'] } }) });
  disk.refresh();
  expect(pathsOf('b')).toEqual({ y: ['./y'] });
});

describe('the resolver', () => {
  const files = {
    ...manifest({ workspaces: ['libs/*'], dependencies: { react: '19', member: '*' } }),
    'yarn.lock': 'locked@^1:\n  version "1.0.0"',
    'libs/member/package.json': { name: 'member', main: 'gone.js' },
    ...empty('src/types.d.ts', 'src/data.json', 'src/page.hbs', 'node_modules/hoisted/a.txt', 'ui/b.js'),
  };

  test.each([
    ...['./gone', '@/gone', 'core/b', '#x', '/gone.js', 'member'].map((specifier) => [specifier, true]),
    ...['react/jsx-runtime', 'hoisted', 'locked/a', 'fs', 'node:x', 'virtual:x', '$app/state'].map((it) => [it, false]),
    ...['./types', './types.js', '@/data', './page.hbs', './gone.css', './gone?raw'].map((it) => [it, false]),
  ])("takes %s for the project's own: %s", (specifier, expected) => {
    const importer = project(files).path('src/a.ts');
    expect(new Project(new Disk()).resolver.mayBeOwn(importer, specifier, () => undefined)).toBe(expected);
  });

  test("puts the config's aliases first", () => {
    const folder = project({ ...files, 'src/b.js': '' });
    const { resolver } = new Project(new Disk());
    const find = (aliases) => resolver.resolve(folder.path('src/a.ts'), '@/b', 'import', () => undefined, aliases);
    expect([find(), find({ '@': folder.path('ui') })]).toEqual([folder.path('src/b.js'), folder.path('ui/b.js')]);
  });
});

test.each([
  '<!-- hide from old browsers\nlet a;\n--> done',
  "export Thing from './a.js';\r\nexport B, { c } from './b.js';\r\nexport default from './c.js';",
  "import source wasm from './a.wasm';",
  "// @flow\nexport A from './a';\nconst a: ?{| b: 1 |} = null;",
])('%j is parsed, with each offset in its place', (code) => {
  const text = `${code}\nclass Last {}`;
  const { tree } = parse('/a.js', text);
  expect(tree.statements.at(-1).getStart(tree)).toBe(text.indexOf('class Last'));
});

test('a syntax error after such syntax is reported where it is', () => {
  expect(parse('/a.js', "export A from './a';\nlet = = 1;").failure.line).toBe(2);
});

test("a Svelte script after a `<p>` that a block has ended is the component's own", () => {
  expect(parse('/A.svelte', '<p>a<p>b<div></div><script>let a;</script>').tree.statements).toHaveLength(1);
});

test('the imports that were not followed are listed with their lines', () => {
  const code = "import './b';\r\nimport 'fs';\r\n// import './old';\r\nrequire('core/gone'); goog.require('a.b');";
  const folder = project({ 'A.vue': `<template />\r\n<script>${code}</script>`, 'b.js': '' });
  const filePath = folder.path('A.vue');
  expect(unfollowedImports([{ filePath }])).toEqual([{ filePath, line: 5, specifier: 'core/gone' }]);
});
