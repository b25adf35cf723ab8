import { mkdirSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { project } from '../cli/project.js';
import { empty, open, options, resolved } from './open.js';

describe('a relative import', () => {
  test.each([
    ['a.ts', './b', ['b.ts'], 'b.ts'],
    ['a.js', './b', ['b/index.jsx'], 'b/index.jsx'],
    ['lib/a.js', '..', ['index.js'], 'index.js'],
    ['a.ts', './b.js', ['b.ts', 'b.js'], 'b.ts'],
    ['a.js', './b.js', ['b.ts', 'b.js'], 'b.js'],
    ['a.js', './b.mjs', ['b.mts'], 'b.mts'],
    ['a.ts', './b.js', ['b.d.ts', 'b.js'], 'b.js'],
    ['a.ts', './b', ['b.d.ts', 'b.js'], 'b.js'],
    ['a.ts', './b.service', ['b.service.ts'], 'b.service.ts'],
    ['a.ts', './B.vue', ['B.vue'], 'B.vue'],
    ['app/[id]/(x)/page.tsx', '../base', ['app/[id]/base.ts'], 'app/[id]/base.ts'],
    ['a.ts', './b', ['b.d.ts'], undefined],
    ['a.ts', './b.d.ts', ['b.d.ts'], undefined],
    ['a.js', './b.json', ['b.json'], undefined],
    ['a.js', './b\0.js', [], undefined],
  ])('in %s, %j among %j is %s', (importer, specifier, files, expected) => {
    expect(resolved(project(empty(...files)), importer, specifier)).toBe(expected);
  });

  test('of a file that is binary or does not parse gives nothing', () => {
    const folder = project({ 'binary.js': Buffer.alloc(64), 'broken.js': 'class {{' });
    expect(resolved(folder, 'a.js', './binary.js')).toBeUndefined();
    expect(resolved(folder, 'a.js', './broken.js')).toBeUndefined();
  });

  test('gives one tree for one file, by whatever path', () => {
    const folder = project(empty('real/a.js', 'real/b.js'));
    symlinkSync('real', folder.path('link'));
    const { session, tree } = open(folder, 'link/a.js');
    const b = session.importedFile(tree, './b.js', 'import');
    expect(session.importedFile(tree, '../link/b', 'require')).toBe(b);
    expect(session.importedFile(b, './a.js', 'import')).toBe(tree);
  });
});

describe('a component', () => {
  const aliased = { 'tsconfig.json': options({ paths: { '@ui/*': ['./ui/*'], base: ['./ui/B.vue'] } }) };
  const dependency = (manifest) => ({ 'node_modules/dep/package.json': manifest });
  test.each([
    ['@ui/B.vue', aliased, 'ui/B.vue'],
    ['@ui/B.svelte', aliased, 'ui/B.svelte'],
    ['base', aliased, 'ui/B.vue'],
    ['ui/B.vue', { 'jsconfig.json': options({ baseUrl: '.' }) }, 'ui/B.vue'],
    ['#ui/B.vue', { 'package.json': { imports: { '#ui/*': './ui/*' } } }, 'ui/B.vue'],
    ['dep/B.vue', dependency({}), 'node_modules/dep/B.vue'],
    ['dep', dependency({ exports: './B.vue' }), 'node_modules/dep/B.vue'],
    ['dep', dependency({ main: 'B.vue' }), 'node_modules/dep/B.vue'],
    ['./B', {}, 'src/B.vue'],
    ['@/B.vue', { 'package.json': {} }, 'src/B.vue'],
    ['~/ui/B.vue', { 'package.json': {} }, 'ui/B.vue'],
    ['$lib/B.svelte', { 'package.json': {} }, 'src/lib/B.svelte'],
    [
      '@/B.vue',
      { 'package.json': {}, 'tsconfig.json': options({ paths: { '@/*': ['./ui/*'] } }), 'src/B.vue': '' },
      'ui/B.vue',
    ],
  ])('%s with %j is %s', (specifier, files, expected) => {
    expect(resolved(project({ ...files, [expected]: '' }), 'src/a.ts', specifier)).toBe(expected);
  });
});

describe('a package', () => {
  const exports = { types: './i.d.ts', import: './i.mjs', require: './i.cjs' };
  test.each([
    [{ exports }, 'dep', 'import', 'i.mjs'],
    [{ exports }, 'dep', 'require', 'i.cjs'],
    [{ exports: { browser: './i.mjs', node: './i.cjs' } }, 'dep', 'import', 'i.cjs'],
    [{ exports: { './*': './lib/*.js' } }, 'dep/x', 'import', 'lib/x.js'],
    [{ main: 'lib/x', types: 'i.d.ts' }, 'dep', 'import', 'lib/x.js'],
    [{ main: 'lib/x.js', typesVersions: { '*': { '*': ['types/*'] } } }, 'dep', 'import', 'lib/x.js'],
    [{ module: 'i.mjs' }, 'dep', 'import', 'i.mjs'],
    [{ main: 'unbuilt.js', types: 'src/i.ts' }, 'dep', 'import', 'src/i.ts'],
    [{ types: 'i.d.ts' }, 'dep', 'import', undefined],
    ['{ broken', 'dep/lib/x', 'require', 'lib/x.js'],
  ])('with %j: %s by %s is %s', (manifest, specifier, kind, expected) => {
    const files = ['i.d.ts', 'i.mjs', 'i.cjs', 'lib/x.js', 'src/i.ts'].map((name) => `node_modules/dep/${name}`);
    const folder = project({ ...empty(...files), 'node_modules/dep/package.json': manifest });
    expect(resolved(folder, 'src/a.ts', specifier, kind)).toBe(expected && `node_modules/dep/${expected}`);
  });

  test('does not hide a Node builtin', () => {
    const folder = project(empty('node_modules/events/index.js'));
    expect(resolved(folder, 'a.js', 'events')).toBeUndefined();
    expect(resolved(folder, 'a.js', 'node:events')).toBeUndefined();
    expect(resolved(folder, 'a.js', 'events/')).toBe('node_modules/events/index.js');
  });

  test('reaches its own `imports` and name', () => {
    const manifest = { name: 'app', imports: { '#lib/*': './lib/*.js' }, exports: './lib/b.js' };
    const folder = project({ 'package.json': manifest, 'lib/b.js': '' });
    expect(resolved(folder, 'src/a.js', '#lib/b')).toBe('lib/b.js');
    expect(resolved(folder, 'src/a.js', 'app')).toBe('lib/b.js');
  });

  test('in a workspace is read at its real path', () => {
    const folder = project({ 'core/package.json': { main: 'src/index.ts' }, 'core/src/index.ts': '' });
    mkdirSync(folder.path('node_modules/@org'), { recursive: true });
    symlinkSync('../../core', folder.path('node_modules/@org/core'));
    expect(resolved(folder, 'app/a.ts', '@org/core')).toBe('core/src/index.ts');
  });
});

describe('a tsconfig', () => {
  const paths = { '@/*': ['./src/*'] };
  test.each([
    ['paths', { 'tsconfig.json': options({ paths }) }, '@/b'],
    ['baseUrl', { 'tsconfig.json': options({ baseUrl: 'src', moduleResolution: 'node' }) }, 'b'],
    ['a jsconfig', { 'jsconfig.json': options({ paths }) }, '@/b'],
    ['a mark and comments', { 'tsconfig.json': `\uFEFF// c\n${JSON.stringify(options({ paths }))}` }, '@/b'],
    [
      'extends',
      { 'tsconfig.json': { extends: './c/base' }, 'c/base.json': options({ paths: { '@/*': ['../src/*'] } }) },
      '@/b',
    ],
    [
      'references',
      {
        'tsconfig.json': { files: [], references: [{ path: '.' }, { path: './node.json' }, { path: './app.json' }] },
        'node.json': options({ paths: { '@/*': ['./other/*'] } }, { include: ['**/*'], exclude: ['src'] }),
        'app.json': options({ paths }, { include: ['src/**/*.ts'] }),
      },
      '@/b',
    ],
  ])('maps names by %s', (_, configs, specifier) => {
    const folder = project({ ...configs, ...empty('src/b.ts', 'other/b.ts') });
    expect(resolved(folder, 'src/[id]/a.ts', specifier)).toBe('src/b.ts');
  });

  test('that extends a linked package reads it at its real place', () => {
    const folder = project({
      'tsconfig.base.json': options({ target: 'ES2020' }),
      'tools/config/lib.json': options({ paths: { '@ui/*': ['../../ui/*'] } }, { extends: '../../tsconfig.base.json' }),
      'app/tsconfig.json': { extends: '@org/config/lib.json' },
      'app/node_modules/@org/.keep': '',
      'ui/b.ts': '',
    });
    symlinkSync('../../../tools/config', folder.path('app/node_modules/@org/config'));
    expect(resolved(folder, 'app/a.ts', '@ui/b')).toBe('ui/b.ts');
    const { session, tree } = open(folder, 'app/a.ts');
    expect([session.definesFields(tree), ...session.notices]).toEqual([false]);
  });

  test('does not reach into dependencies', () => {
    const folder = project({ 'tsconfig.json': options({ paths }), 'src/b.ts': '' });
    expect(resolved(folder, 'node_modules/dep/a.js', '@/b')).toBeUndefined();
  });

  test.each([
    ['a.js', options({ target: 'ES5' }), true],
    ['a.ts', undefined, true],
    ['a.ts', {}, true],
    ['a.ts', options({ target: 'ES2021' }), false],
    ['a.ts', options({ target: 'ES2022' }), true],
    ['a.ts', options({ target: 'ES2017', useDefineForClassFields: true }), true],
    ['a.ts', options({ target: 'ESNext', useDefineForClassFields: false }), false],
    ['a.ts', { extends: 'old/tsconfig.json' }, false],
    ['a.ts', { extends: 'not-installed' }, false],
  ])('for %s, %j defines fields: %s', (name, config, expected) => {
    const folder = project({ [name]: '', 'node_modules/old/tsconfig.json': options({ target: 'ES2015' }) });
    const { session, tree } = open(folder.write(config ? { 'tsconfig.json': config } : {}), name);
    expect(session.definesFields(tree)).toBe(expected);
  });

  test.each([
    ['{ "compilerOptions": { "strict": ', /tsconfig\.json:1:\d+: /],
    ['[]', /tsconfig\.json/],
    [{ extends: './gone.json' }, /gone\.json/],
    [{ extends: './tsconfig.json' }, /Circularity/],
    [Buffer.alloc(64), /binary/],
  ])('that is broken gives a notice, and imports are still followed: %j', (config, notice) => {
    const { session, tree } = open(project({ 'tsconfig.json': config, ...empty('a.ts', 'b.ts') }), 'a.ts');
    session.isConfigured(tree);
    expect([...session.notices]).toEqual([expect.stringMatching(notice)]);
    expect(session.importedFile(tree, './b', 'import')).toBeDefined();
  });

  test.each(['', options({ fromTheFuture: true, target: 'ES2099' })])('gives no notice for %j', (config) => {
    expect([...open(project({ 'tsconfig.json': config, 'a.ts': '' }), 'a.ts').session.notices]).toEqual([]);
  });
});
