import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { project } from './project.js';
import { bug } from './samples.js';

const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));
const repository = { '.git/HEAD': '' };
const minified = 'function a(b){var c=b+1;if(c)return c;return b}'.repeat(200);

test('a folder gives its source files, sorted, without declarations and dependencies', () => {
  const sources = ['.hidden/a.js', ...'cjs cts js jsx mjs mts svelte ts tsx vue'.split(' ').map((type) => `a.${type}`)];
  const others = ['a.d.ts', 'a.d.mts', 'a.d.css.ts', 'a.json', 'js', 'node_modules/p/a.js', 'b/node_modules/a.js'];
  expect(project(empty(...sources, ...others)).lint().files).toEqual(sources);
});

test('a file that several paths match is linted once', () => {
  const files = project(empty('src/a.ts', 'src/deep/b.ts', 'src/c.js'));
  expect(files.lint(['src/**/*.ts', './src/a.ts', files.path('src/*.{ts,tsx}')]).files).toEqual([
    'src/a.ts',
    'src/deep/b.ts',
  ]);
});

test.each(['app/[id]/(x)/page.tsx', 'app/[id]', 'app/[id]/**/*.tsx', 'app/*/(x)/*.tsx'])(
  '%s is taken literally',
  (path) => {
    expect(project(empty('app/[id]/(x)/page.tsx', 'app/i/x/page.tsx')).lint([path]).files).toEqual([
      'app/[id]/(x)/page.tsx',
    ]);
  },
);

describe('.gitignore', () => {
  const tree = {
    '.gitignore': '\uFEFFbuild/\r\n*.gen.js\n/top.js\nUpper.js\nlogs/*\n!logs/keep.js\n',
    'pkg/.gitignore': '!build/\n!keep.gen.js\n/local.js\n',
    ...empty('a.js', 'top.js', 'upper.js', 'a.gen.js', 'build/a.js', 'logs/a.js', 'logs/keep.js', 'local.js'),
    ...empty('pkg/top.js', 'pkg/local.js', 'pkg/keep.gen.js', 'pkg/b.gen.js', 'pkg/sub/local.js'),
    ...empty('pkg/build/a.js', 'pkg/build/a.gen.js', 'pkg/[id]/build/deep/a.js'),
  };

  test('leaves the same files as git does', () => {
    const files = project(tree);
    const git = (...args) => spawnSync('git', args, { cwd: files.root, encoding: 'utf8' }).stdout;
    git('init');
    const listed = git(
      '-c',
      'core.ignorecase=false',
      'ls-files',
      '--others',
      '--exclude-per-directory=.gitignore',
      '*.js',
    );
    expect(files.lint().files).toEqual(listed.trim().split('\n'));
    expect(listed).toContain('pkg/build/a.js');
  });

  test('counts from above the working folder, up to the root of the repository', () => {
    const files = project({
      '.gitignore': 'a.js',
      'repo/.git/HEAD': '',
      'repo/.gitignore': 'b.js',
      ...empty('repo/pkg/a.js', 'repo/pkg/b.js'),
    });
    expect(files.lint([], { cwd: 'repo/pkg' }).files).toEqual(['repo/pkg/a.js']);
  });

  test('gives way to a named file or folder, and to --no-ignore', () => {
    const files = project({
      ...repository,
      '.gitignore': 'dist\nnode_modules',
      ...empty('a.js', 'dist/a.js', 'dist/dist/b.js', 'node_modules/p/dist/a.js', 'node_modules/p/node_modules/b.js'),
    });
    expect(files.lint(['dist/a.js']).files).toEqual(['dist/a.js']);
    expect(files.lint(['node_modules/p']).files).toEqual(['node_modules/p/dist/a.js']);
    expect(files.lint([], { cwd: 'dist/dist' }).files).toEqual(['dist/dist/b.js']);
    expect(files.lint(['--no-ignore']).files).toEqual(['a.js', 'dist/a.js', 'dist/dist/b.js']);
  });
});

describe('a full run and a hook that names the committed files agree', () => {
  const committed = (files) => files.git('ls-files', '*.js', '*.cjs').trim().split('\n');

  test('on tracked files that match a .gitignore', () => {
    const files = project().commit(empty('a.js', 'b.gen.js', 'dist/deep/kept.js'));
    files.write({ '.gitignore': 'dist\n*.gen.js', 'dist/.gitignore': '!*' });
    files.write(empty('c.gen.js', 'dist/built.js', 'dist/deep/built.js', 'dist/other/built.js'));
    expect(files.lint().files).toEqual(['a.js', 'b.gen.js', 'dist/deep/kept.js']);
    expect(files.lint(committed(files)).files).toEqual(['a.js', 'b.gen.js', 'dist/deep/kept.js']);
    expect(files.lint([], { env: { PATH: files.path('no-git') } })).toMatchObject({ files: ['a.js'], stderr: '' });
  });

  test("on the package manager's files, and on an ignored folder with a config of its own", () => {
    const files = project().commit({
      ...empty('a.js', '.pnp.cjs', '.yarn/sdks/a.js', 'node_modules/p/a.js', 'vendor/lib/a.js'),
      'ctor-lint.config.json': { ignores: ['vendor'] },
      'vendor/lib/ctor-lint.config.json': {},
    });
    expect(files.lint().files).toEqual(['a.js']);
    expect(files.lint(committed(files)).files).toEqual(['a.js']);
  });
});

test('worktrees, submodules and clones inside a repository are linted only when named', () => {
  const library = project().commit(empty('lib.js'));
  const files = project().commit(empty('a.js'));
  files.git('worktree', 'add', 'trees/next');
  files.git('-c', 'protocol.file.allow=always', 'submodule', 'add', library.root, 'module');
  files.git('clone', library.root, 'clone');
  const nested = ['clone/lib.js', 'module/lib.js', 'trees/next/a.js'];
  expect(files.lint().files).toEqual(['a.js']);
  expect(files.lint(['**/*.js']).files).toEqual(['a.js']);
  expect(files.lint(['clone/lib.js', 'module', 'trees/next/*.js']).files).toEqual(nested);
  expect(files.lint(['--no-ignore']).files).toEqual(['a.js', ...nested]);
});

test('clones that lie side by side in a plain folder are all linted', () => {
  const names = ['one/a.js', 'two/a.js'];
  const files = project(empty(...names, 'one/.git/HEAD', 'two/.git/HEAD', 'two/module/.git', 'two/module/a.js'));
  expect(files.lint().files).toEqual(names);
});

test('through a link, a file has the config and the repository path of its real place', () => {
  const config = { ignores: ['src/gen'], overrides: [{ files: 'src', rules: { 'no-foreign-return': 'warn' } }] };
  const files = project({ 'repo/.git/HEAD': '', 'repo/ctor-lint.config.json': config });
  files.write({ 'repo/src/a.js': bug, 'repo/src/gen/a.js': bug, 'outside/b.js': bug });
  symlinkSync('repo/src', files.path('link'));
  symlinkSync('../../outside', files.path('repo/src/out'));
  const lint = (...paths) => files.lint(paths, { cwd: 'repo' }).found;
  expect(lint(files.path('link'))).toEqual(['link/a.js:1 no-foreign-return warn']);
  expect(lint(files.path('link/a.js'), files.path('link/gen/a.js'), 'src')).toHaveLength(1);
  expect(lint('src/out')).toEqual(['repo/src/out/b.js:1 no-foreign-return warn']);
  expect(files.run([files.path('link'), '-f', 'github'], { cwd: 'repo' }).stdout).toContain('file=src/a.js,');
});

test('--ignore-pattern takes files, folders and exceptions', () => {
  const files = project(empty('a.js', 'a.test.js', 'src/b.test.js', 'gen/a.js', 'gen/keep.js', 'x.test.js/a.ts'));
  const args = ['**/*.test.js', './gen/', '!gen/keep.js'].flatMap((glob) => ['--ignore-pattern', glob]);
  expect(files.lint(args).files).toEqual(['a.js', 'gen/keep.js', 'x.test.js/a.ts']);
});

test('--ignore-pattern reaches into a project that is linted from outside', () => {
  const files = project(empty('tool/a.js', 'app/a.js', 'app/src/vendor/a.js', 'app/old/a.js'));
  const args = ['../app', '--ignore-pattern', '**/vendor', '--ignore-pattern', '../app/old'];
  expect(files.lint(args, { cwd: 'tool' }).files).toEqual(['app/a.js']);
});

test('minified files are skipped, by name or content, but long lines of data are not', () => {
  const files = project({
    'a.min.js': '',
    'bundle.js': minified,
    'data.js': `const data = '${'x'.repeat(9000)}';`,
    'wrapped.js': minified.replace(/(?:.*?return b\}){6}/g, '$&\n'),
  });
  expect(files.lint().files).toEqual(['data.js']);
  expect(files.lint(['--no-ignore']).files).toEqual(['a.min.js', 'bundle.js', 'data.js', 'wrapped.js']);
});

test('of the files that a commit hook names, those that a full run skips get a notice and do not fail', () => {
  const names = ['gen/a.js', 'a.min.js', 'a.d.ts', 'notes.md'];
  const files = project({
    ...Object.fromEntries(names.map((name) => [name, bug])),
    'ctor-lint.config.json': { ignores: ['gen'] },
  });
  const run = files.lint([...names, '--max-warnings', '0']);
  expect(run).toMatchObject({ status: 0, files: [] });
  for (const name of names) expect(run.stderr).toContain(`${name}: skipped: `);
  expect(files.lint([...names, '--no-warn-ignored']).stderr).toBe('');
});

test('a folder with nothing left to lint fails and says why, unless that is allowed', () => {
  const files = project({ '.gitignore': '*.js', 'src/a.js': '' });
  expect(files.run(['src'])).toMatchObject({ status: 2, stderr: expect.stringContaining('--no-ignore') });
  expect(files.lint(['src', 'none', '--no-error-on-unmatched-pattern'])).toMatchObject({ status: 0, files: [] });
});

test('links that loop or dangle hold nothing up', () => {
  const files = project({ 'src/a.js': bug, 'elsewhere/b.js': '' });
  symlinkSync('..', files.path('src/up'));
  symlinkSync('loop.js', files.path('src/loop.js'));
  symlinkSync('gone.js', files.path('src/dangling.js'));
  symlinkSync('../elsewhere/b.js', files.path('src/b.js'));
  const walked = files.lint(['src']);
  expect(walked).toMatchObject({ status: 1, files: ['src/a.js', 'src/b.js'] });
  expect(walked.stderr).toContain('src/loop.js: skipped: too many symbolic links');
  expect(walked.stderr).toContain('src/dangling.js: skipped: no such file');
  expect(files.lint(['src/loop.js', 'src/a.js']).found).toEqual([
    'src/a.js:1 no-foreign-return error',
    'src/loop.js:1 - error',
  ]);
});
