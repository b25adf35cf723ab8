import { mkdirSync, renameSync, rmSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { project } from './project.js';
import { bug, cachingBase, clean, foreignReturn, plainBase, subclassOf, thisRebind } from './samples.js';

/** A repository whose branch `work` starts from these files. */
function branchFrom(content) {
  const files = project().commit(content);
  files.git('switch', '--create', 'work');
  return files;
}

const newIn = (files, args = [], options = {}) => files.lint(['--new-since', 'main', ...args], options);
const tall = (name, value = '{ size: 1 }') => `class ${name} {\n  constructor() {\n    return ${value};\n  }\n}\n`;

test('a branch shows its own findings: committed, staged, unstaged and untracked ones, and warnings', () => {
  const files = branchFrom({ 'old.js': bug, 'a.js': bug, 'c.js': clean });
  files.commit({ 'a.js': foreignReturn('Crate') + bug });
  files.write({ 'b.js': foreignReturn('Staged') }).git('add', 'b.js');
  files.write({ 'c.js': thisRebind, 'new folder/é.js': foreignReturn('Loose') });
  expect(newIn(files, ['--rule', 'no-this-rebind:warn'])).toMatchObject({
    status: 1,
    found: [
      'a.js:1 no-foreign-return error',
      'b.js:1 no-foreign-return error',
      'c.js:4 no-this-rebind warn',
      'new folder/é.js:1 no-foreign-return error',
    ],
  });
  expect(files.run(['--new-since', 'HEAD', 'old.js'])).toMatchObject({
    status: 0,
    stdout: 'No new problems in 1 file (1 older problem not shown)\n',
  });
});

test('it goes by the merge base, so what the other branch has mended since is not new', () => {
  const files = branchFrom({ 'a.js': bug }).commit({ 'a.js': `\n${bug}` });
  files.git('switch', 'main');
  files.commit({ 'a.js': clean, 'b.js': thisRebind }).git('switch', 'work');
  expect(newIn(files)).toMatchObject({ status: 0, found: [] });
  files.git('merge', '--no-commit', '--strategy-option=ours', 'main');
  expect(newIn(files, ['b.js'])).toMatchObject({ status: 0, found: [] });
});

test('what is moved, renamed or formatted is not new', () => {
  const files = branchFrom({
    'moved.js': foreignReturn('A') + foreignReturn('B'),
    'split.js': foreignReturn('C') + clean,
    'by-git.js': foreignReturn('D'),
    'by-hand.js': foreignReturn('E'),
    'formatted.js': foreignReturn('F'),
    'old-name.js': tall('OldName'),
    'broken.js': 'class A { constructor( {',
  });
  files.git('mv', 'by-git.js', 'by-git.ts');
  renameSync(files.path('by-hand.js'), files.path('untracked.js'));
  rmSync(files.path('old-name.js'));
  files.write({
    'moved.js': `// Note\n${foreignReturn('B')}\n${foreignReturn('A')}`,
    'split.js': clean,
    'part.js': foreignReturn('C'),
    'formatted.js': tall('F').replaceAll('\n', '\r\n'),
    'new-name.js': tall('NewName'),
    'broken.js': '\nclass A { constructor( {',
  });
  expect(newIn(files)).toMatchObject({ status: 0, found: [] });
  expect(files.lint().found).toHaveLength(8);
});

test('a finding is not new because its message changes with code elsewhere', () => {
  const widget = (call) =>
    `export class Widget {\n  constructor() { this.${call}(); }\n  mount() { this.render(); }\n}`;
  const list = `import { Widget } from './widget.js';
export class List extends Widget {
  items = [];
  render() { return this.items.length; }
  refresh() { this.mount(); }
}`;
  const files = branchFrom({ 'widget.js': widget('mount'), 'list.js': list });
  const before = files.lint().results[0].messages[0].message;
  files.write({ 'widget.js': widget('render') });
  expect(files.lint().results[0].messages[0].message.split('Cause')[0]).not.toBe(before.split('Cause')[0]);
  expect(newIn(files)).toMatchObject({ status: 0, found: [] });
});

test('a copy is new, as is a finding that takes the place of a mended one or loses its directive', () => {
  const inBlock = (comment) => `{\n// ${comment}\n${bug}}\n\n\n\n`;
  const files = branchFrom({
    'a.js': foreignReturn('A'),
    'swapped.js': tall('B'),
    'twice.js': inBlock('old'),
    'waived.js': `// ctor-lint-disable-next-line\n${foreignReturn('D')}`,
  });
  files.write({
    'copy.js': foreignReturn('A'),
    'swapped.js': tall('B', 'this') + tall('C'),
    'twice.js': inBlock('new') + inBlock('old'),
    'waived.js': foreignReturn('D'),
  });
  const places = newIn(files).found.map((found) => found.split(' ')[0]);
  expect(places).toEqual(['copy.js:1', 'swapped.js:8', 'twice.js:3', 'waived.js:1']);
});

describe('a finding in a subclass that did not change', () => {
  const reinit = (name) => [`${name}:4 no-unguarded-reinit error`];

  test.each([[[]], [['--cache']], [['--concurrency', '2']]])('is new if an edit to its base caused it: %j', (args) => {
    const files = branchFrom({
      'base.js': plainBase,
      'app/person.js': subclassOf('../base.js'),
      'old-base.js': cachingBase,
      'app/old.js': subclassOf('../old-base.js'),
    });
    files.commit({ 'base.js': cachingBase, 'old-base.js': `// Note\n${cachingBase}` });
    // The second run with a cache is served from it.
    for (const cwd of ['app', 'app']) expect(newIn(files, args, { cwd }).found).toEqual(reinit('app/person.js'));
  });

  test('is new if its import now leads elsewhere: by a new file, a tsconfig or a link', () => {
    const paths = (target) => ({ compilerOptions: { paths: { base: [target] } } });
    const files = project({
      'plain.js': plainBase,
      'caching.js': cachingBase,
      'shadowed/base/index.js': plainBase,
      'shadowed/a.js': subclassOf('./base'),
      'mapped/tsconfig.json': paths('../plain.js'),
      'mapped/a.ts': subclassOf('base'),
      'linked/a.js': subclassOf('./base.js'),
    });
    symlinkSync('../plain.js', files.path('linked/base.js'));
    files.commit().git('switch', '--create', 'work');
    files.write({ 'shadowed/base.js': cachingBase, 'mapped/tsconfig.json': paths('../caching.js') });
    rmSync(files.path('linked/base.js'));
    symlinkSync('../caching.js', files.path('linked/base.js'));
    expect(newIn(files).found).toEqual(['linked/a.js', 'mapped/a.ts', 'shadowed/a.js'].flatMap(reinit));
  });

  test('follows a workspace link into the commit, and takes installed packages as they are', () => {
    const files = branchFrom({
      'package.json': { workspaces: ['packages/*'] },
      'packages/base/package.json': { name: 'base' },
      'packages/base/index.js': plainBase,
      'packages/old/package.json': { name: 'old' },
      'packages/old/index.js': cachingBase,
      'a.js': subclassOf('base'),
      'b.js': subclassOf('installed'),
      'c.js': subclassOf('old'),
    });
    files.git('mv', 'packages/old', 'packages/moved');
    files.write({ 'packages/base/index.js': cachingBase, 'b.js': `${subclassOf('installed')}\n` });
    files.write({ 'node_modules/installed/index.js': cachingBase });
    symlinkSync('../packages/base', files.path('node_modules/base'));
    symlinkSync('../packages/moved', files.path('node_modules/old'));
    expect(newIn(files).found).toEqual(reinit('a.js'));
    expect(files.lint().found).toHaveLength(3);
  });
});

test('it writes neither the index nor the working tree', () => {
  const files = branchFrom({ 'a.js': bug, 'b.js': bug }).write({ 'a.js': `\n${bug}` });
  // Git likes to note in the index that such a file is unchanged.
  utimesSync(files.path('b.js'), 1000, 1000);
  const stamps = () => ['.', '.git', '.git/index', 'a.js', 'b.js'].map((name) => statSync(files.path(name)).mtimeMs);
  const before = stamps();
  expect(newIn(files).status).toBe(0);
  expect(stamps()).toEqual(before);
});

test('suppressions still apply, and only those that the branch made stale fail it', () => {
  const one = { 'ctor-lint/no-foreign-return': { count: 1 } };
  const files = branchFrom({
    'ctor-lint-suppressions.json': { 'a.js': one, 'stale.js': one },
    'a.js': bug,
    'stale.js': clean,
  });
  files.write({ 'a.js': bug + foreignReturn('Crate') });
  expect(newIn(files)).toMatchObject({ status: 1, found: ['a.js:2 no-foreign-return error'], stderr: '' });
  expect(newIn(files.write({ 'a.js': clean }))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a.js has 0'),
  });
});

test('standard input is compared with its file at the commit', () => {
  const files = branchFrom({ 'a.js': bug });
  const { found } = newIn(files, ['--stdin', '--stdin-filename', 'a.js'], { input: foreignReturn('Crate') + bug });
  expect(found).toEqual(['a.js:1 no-foreign-return error']);
});

test('before the first commit, all is new since HEAD, so that a hook works there too', () => {
  const files = project({ 'a.js': bug });
  files.git('init');
  expect(files.lint(['--new-since', 'HEAD']).found).toEqual(['a.js:1 no-foreign-return error']);
});

describe('exits 2 with what to do', () => {
  const failure = (text) => ({ status: 2, stdout: '', stderr: expect.stringContaining(text) });

  test.each([
    [['nowhere'], 'git knows no commit "nowhere". Name one branch, tag or commit, or fetch it first: git fetch origin'],
    [['main..work'], 'Name one branch'],
    [['--output=x'], 'git knows no commit'],
    [[''], 'expected a branch, tag or commit'],
    [['main', '--suppress-all'], 'cannot be used with'],
  ])('on %j', (args, text) => {
    expect(branchFrom({ 'a.js': bug }).run(['--new-since', ...args])).toMatchObject(failure(text));
  });

  test('outside a repository, before the first commit, and without git', () => {
    const files = project({ 'a.js': bug });
    expect(newIn(files)).toMatchObject(failure('in no git repository'));
    files.git('init');
    expect(newIn(files)).toMatchObject(failure('no commit yet'));
    mkdirSync(files.path('empty'));
    expect(newIn(files, [], { env: { PATH: files.path('empty') } })).toMatchObject(failure('cannot run git'));
  });

  test('in a clone that is too shallow', () => {
    const origin = branchFrom({ 'a.js': bug }).commit({ 'b.js': clean }).commit({ 'c.js': clean });
    const files = project();
    const since = (ref) => files.run(['--new-since', ref]);
    files.git('clone', '--depth=1', pathToFileURL(origin.root).href, '.');
    expect(since('origin/main')).toMatchObject(failure('fetch-depth: 0'));
    files.git('fetch', '--depth=1', 'origin', 'main:refs/remotes/origin/main');
    expect(since('main')).toMatchObject(failure('Did you mean "origin/main"?'));
    expect(since('origin/main')).toMatchObject(failure('git fetch --unshallow'));
    files.git('fetch', '--unshallow');
    expect(since('origin/main').status).toBe(0);
  });
});
