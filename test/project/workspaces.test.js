import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Disk } from '../../dist/src/project/disk.js';
import { Project } from '../../dist/src/project/project.js';
import { project } from '../cli/project.js';
import { cachingBase, plainBase, subclassOf } from '../cli/samples.js';
import { empty, open, options, resolved } from './open.js';

const inCore = (files) => Object.fromEntries(Object.entries(files).map(([name, it]) => [`libs/core/${name}`, it]));

function linked(files) {
  const folder = project(inCore(files));
  mkdirSync(folder.path('app/node_modules/@org'), { recursive: true });
  symlinkSync('../../../libs/core', folder.path('app/node_modules/@org/core'));
  return folder;
}

describe('a workspace package', () => {
  const config = options({ outDir: 'out', rootDir: 'code' });
  const main = { main: 'out/index.js' };
  const rows = [
    ['main', '', main, { 'tsconfig.json': config }, 'out/index.js', 'code/index.ts'],
    ['a main folder', '', { main: 'out' }, { 'tsconfig.json': config }, 'out/index.js', 'code/index.tsx'],
    ['types alone', '', { types: 'out/i.d.ts' }, { 'tsconfig.json': config }, 'out/i.d.ts', 'code/i.ts'],
    ['a deep path', '/out/a/b', main, { 'tsconfig.json': config }, 'out/a/b.js', 'code/a/b.ts'],
    [
      'exports',
      '/b',
      { exports: { './*': { types: './out/*.d.mts', import: './out/*.mjs' } } },
      { 'tsconfig.json': config },
      'out/b.mjs',
      'code/b.mts',
    ],
    [
      'include',
      '',
      main,
      { 'tsconfig.json': options({ outDir: 'out' }, { include: ['code/**/*.ts'] }) },
      'out/index.js',
      'code/index.ts',
    ],
    [
      'no rootDir',
      '',
      { main: 'out/code/i.js' },
      { 'tsconfig.json': options({ outDir: 'out' }) },
      'out/code/i.js',
      'code/i.ts',
    ],
    [
      'a build config',
      '',
      main,
      { 'tsconfig.json': {}, 'tsconfig.build.json': config },
      'out/index.js',
      'code/index.ts',
    ],
    [
      'a reference',
      '',
      main,
      { 'tsconfig.json': { references: [{ path: 'x.json' }] }, 'x.json': config },
      'out/index.js',
      'code/index.ts',
    ],
    [
      'a script',
      '',
      { ...main, scripts: { build: 'tsc -p x.json' } },
      { 'x.json': config },
      'out/index.js',
      'code/index.ts',
    ],
    ['a bundler', '', { exports: './dist/esm/index.mjs' }, {}, 'dist/esm/index.mjs', 'src/index.ts'],
  ];
  test.each(rows)('is read from its source, built or not: %s', (_, subpath, manifest, configs, output, source) => {
    const folder = linked({ 'package.json': manifest, ...configs, [source]: '' });
    expect(resolved(folder, 'app/a.ts', `@org/core${subpath}`)).toBe(`libs/core/${source}`);
    folder.write(inCore({ [output]: '', [`${output.split('/')[0]}/package.json`]: { type: 'module' } }));
    expect(resolved(folder, 'app/a.ts', `@org/core${subpath}`)).toBe(`libs/core/${source}`);
  });

  const built = { 'package.json': main, 'tsconfig.json': config, ...empty('code/index.ts', 'out/index.js') };

  test('is read from its source by a relative path too, but not from within its output', () => {
    const folder = linked(built);
    expect(resolved(folder, 'app/a.js', '../libs/core/out/index.js')).toBe('libs/core/code/index.ts');
    expect(resolved(folder, 'libs/core/test/a.js', '../out/index.js')).toBe('libs/core/code/index.ts');
    expect(resolved(folder, 'libs/core/out/a.js', '../out/index.js')).toBe('libs/core/out/index.js');
  });

  test('is read as built where it has no source', () => {
    expect(resolved(linked({ ...built, 'out/chunk.js': '' }), 'app/a.ts', '@org/core/out/chunk')).toBe(
      'libs/core/out/chunk.js',
    );
  });

  test('is read as built once it is an installed copy', () => {
    const files = Object.entries(built).map(([name, content]) => [`node_modules/core/${name}`, content]);
    expect(resolved(project(Object.fromEntries(files)), 'a.ts', 'core')).toBe('node_modules/core/out/index.js');
  });

  test('gives one verdict through the cache, whatever a stale build says', () => {
    const folder = linked({
      ...built,
      'code/index.ts': cachingBase,
      'out/index.js': plainBase,
      'other/index.ts': plainBase,
    });
    const lint = () => folder.lint(['--cache', 'app/a.js']).found;
    folder.write({ 'app/a.js': subclassOf('@org/core') });
    expect(lint()).toEqual(['app/a.js:4 no-unguarded-reinit error']);
    rmSync(folder.path('libs/core/out'), { recursive: true });
    expect(lint()).toEqual(['app/a.js:4 no-unguarded-reinit error']);
    folder.write(inCore({ 'tsconfig.json': options({ outDir: 'out', rootDir: 'other' }) }));
    expect(lint()).toEqual([]);
  });
});

describe('a workspace package that is not linked', () => {
  const core = inCore({ 'package.json': { name: '@org/core', main: 'dist/i.js' }, 'src/i.ts': '' });
  test.each([
    [{ 'package.json': { workspaces: ['app', 'libs/*'] } }, true],
    [{ 'package.json': { workspaces: { packages: ['./libs/c*e/'] } } }, true],
    [
      { 'pnpm-workspace.yaml': 'packages:\r\n  # all\r\n  - app\r\n\r\n  - "**" # deep\r\ncatalog:\r\n  a: 1\r\n' },
      true,
    ],
    [{ 'pnpm-workspace.yaml': "packages: [app, 'libs/*']" }, true],
    [{ 'pnpm-workspace.yaml': "packages:\n- libs/*\n- '!libs/core'\n" }, false],
    [{ 'pnpm-workspace.yaml': 'packages:\n  - app\nother:\n  - libs/*\n' }, false],
    [{ 'package.json': { workspaces: 7 } }, false],
  ])('under %j is found: %s', (root, isFound) => {
    expect(resolved(project({ ...root, ...core }), 'app/a.ts', '@org/core')).toBe(
      isFound ? 'libs/core/src/i.ts' : undefined,
    );
  });

  const root = { 'package.json': { workspaces: ['libs/*'] } };

  test('gives way to an installed one of its name', () => {
    const folder = project({ ...root, ...core, 'node_modules/@org/core/index.js': '' });
    expect(resolved(folder, 'app/a.ts', '@org/core')).toBe('node_modules/@org/core/index.js');
  });

  test('can be extended by a tsconfig', () => {
    const folder = project({
      ...root,
      ...core,
      ...inCore({ 'base.json': options({ target: 'ES2022' }) }),
      'app/a.ts': '',
    });
    const { session, tree } = open(
      folder.write({ 'app/tsconfig.json': { extends: '@org/core/base.json' } }),
      'app/a.ts',
    );
    expect([session.definesFields(tree), ...session.notices]).toEqual([true]);
  });

  test('is seen by the cache when it appears', () => {
    const folder = project({ ...root, 'libs/other/package.json': {}, 'a.js': subclassOf('@org/core') });
    expect(folder.lint(['--cache', 'a.js']).found).toEqual([]);
    folder.write({ ...core, 'libs/core/src/i.ts': cachingBase });
    expect(folder.lint(['--cache', 'a.js']).found).toEqual(['a.js:4 no-unguarded-reinit error']);
  });
});

test("a package's name is looked up anew below a folder with a node_modules or a package.json of its own", () => {
  const folder = project({
    'package.json': { imports: { '#a': './outer.js' } },
    'src/inner/package.json': { imports: { '#a': './inner.js' } },
    ...empty('outer.js', 'src/inner/inner.js', 'node_modules/dep/index.js', 'src/near/node_modules/dep/index.js'),
  });
  const { resolver } = new Project(new Disk());
  const from = (importer, name) => folder.name(resolver.resolve(folder.path(importer), name, 'import', () => {}));
  expect(['src/x/a.js', 'src/near/x/a.js', 'src/a.js'].map((importer) => from(importer, 'dep'))).toEqual([
    'node_modules/dep/index.js',
    'src/near/node_modules/dep/index.js',
    'node_modules/dep/index.js',
  ]);
  expect([from('src/x/a.js', '#a'), from('src/inner/x/a.js', '#a')]).toEqual(['outer.js', 'src/inner/inner.js']);
});
