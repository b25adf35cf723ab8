import { existsSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { sourceFolder } from '../../corpus/sources.js';
import { commit, git, temporaryFolder, writeFiles } from './support.js';

const FILES = { 'src/é a.ts': 'let é;\n', 'src/empty.js': '', 'tsconfig.json': '{}', '.gitignore': 'out\n' };

function setUp() {
  const root = temporaryFolder();
  const origin = join(root, 'host', 'acme', 'shop');
  const pinned = commit(origin, { ...FILES, 'logo.png': 'x' });
  const host = pathToFileURL(join(root, 'host')).href;
  const options = { host, clones: '', downloads: join(root, 'downloads'), trees: join(root, 'trees') };
  const notices = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => notices.mockRestore());
  return { root, origin, pinned, source: `github:acme/shop@${pinned}`, options, notices };
}

function contentsOf(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter(
    (path) => path !== '.file-count' && statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(paths.map((path) => [path.replaceAll(sep, '/'), readFileSync(join(folder, path), 'utf8')]));
}

test('clones the pinned commit alone, and writes out its sources and configs', () => {
  const { origin, options } = setUp();
  const pinned = commit(origin, { 'second.js': '2' });
  commit(origin, { 'third.js': '3' });
  expect(contentsOf(sourceFolder(`github:acme/shop@${pinned}`, options))).toEqual({ ...FILES, 'second.js': '2' });
  const [clone] = readdirSync(options.downloads);
  expect(git(options.downloads, [`--git-dir=${clone}`, 'rev-list', '--all'])).toBe(pinned);
});

test.each([
  ['acme+shop', []],
  ['acme+shop', ['--bare']],
  ['acme+shop/repo', []],
  ['acme+shop/repo', ['--bare']],
])('reads the local clone %s %j, by a short commit too', (path, flags) => {
  const { root, origin, pinned, options } = setUp();
  git(root, ['clone', ...flags, origin, join('clones', path)]);
  const folder = sourceFolder(`github:acme/shop@${pinned.slice(0, 12)}`, { ...options, clones: join(root, 'clones') });
  expect(contentsOf(folder)).toEqual(FILES);
  expect(existsSync(options.downloads)).toBe(false);
});

test('names a file that the clone lacks, and writes the others', () => {
  const { root, options, notices } = setUp();
  const clone = join(root, 'acme+shop');
  const pinned = commit(clone, { 'a.js': 'a', 'large.js': 'large', 'z.js': 'z' });
  const blob = git(clone, ['rev-parse', 'HEAD:large.js']);
  rmSync(join(clone, '.git', 'objects', blob.slice(0, 2), blob.slice(2)));
  const folder = sourceFolder(`github:acme/shop@${pinned}`, { ...options, clones: root });
  expect(contentsOf(folder)).toEqual({ 'a.js': 'a', 'z.js': 'z' });
  expect(notices).toHaveBeenCalledWith(expect.stringContaining('lacks large.js'));
});

test('writes no link, and nothing outside the folder', () => {
  const { root, options } = setUp();
  const clone = join(root, 'acme+shop');
  writeFiles(clone, { 'a.js': 'a' });
  symlinkSync('a.js', join(clone, 'link.js'));
  commit(clone, {});
  const inner = git(clone, ['rev-parse', 'HEAD^{tree}']);
  const entries = ['..', '.git', 'src'].map((name) => `040000 tree ${inner}\t${name}\n`).join('');
  const pinned = git(clone, ['commit-tree', '-m', 'Odd names', git(clone, ['mktree'], entries)]);
  const folder = sourceFolder(`github:acme/shop@${pinned}`, { ...options, clones: root });
  expect(contentsOf(folder)).toEqual({ 'src/a.js': 'a' });
  expect(readdirSync(options.trees)).toHaveLength(1);
});

test('keeps a folder between runs, and writes it again once it has lost a file', () => {
  const { source, options } = setUp();
  const folder = sourceFolder(source, options);
  writeFiles(folder, { 'mark.txt': '' });
  expect(contentsOf(sourceFolder(source, options))).toHaveProperty(['mark.txt']);
  rmSync(join(folder, 'tsconfig.json'));
  expect(contentsOf(sourceFolder(source, options))).toEqual(FILES);
});

test('gives a package with its dependencies, apart from the same one without', () => {
  const { options } = setUp();
  writeFiles(options.downloads, { 'a@1.0.0/a.js': 'a', 'a@1.0.0/README.md': '', '@s+b@2.0.0/b.js': 'b' });
  const folder = sourceFolder('a@1.0.0', { ...options, dependencies: ['@s/b@2.0.0'] });
  expect(contentsOf(folder)).toEqual({ 'a.js': 'a', 'node_modules/@s/b/b.js': 'b' });
  expect(contentsOf(sourceFolder('a@1.0.0', options))).toEqual({ 'a.js': 'a' });
});

test('refuses a place below another project', () => {
  const { root, source, options } = setUp();
  writeFiles(root, { 'tsconfig.json': '{}' });
  expect(() => sourceFolder(source, options)).toThrow(/tsconfig\.json would sway the results.*CTOR_LINT_TREES/);
});

test('says what is wrong with a source, and leaves nothing behind', () => {
  const { root, origin, source, options } = setUp();
  const absent = `github:acme/shop@${'1'.repeat(40)}`;
  for (const loose of ['semver', 'semver@^7', '../a@1.0.0', 'github:acme/shop@main']) {
    expect(() => sourceFolder(loose, options)).toThrow('is not pinned');
  }
  expect(() => sourceFolder(source.slice(0, -20), options)).toThrow('all 40 digits');
  expect(() => sourceFolder(absent, options)).toThrow('Cannot clone');
  expect(() => sourceFolder(source, { ...options, clones: root })).toThrow('is no clone of acme/shop');
  git(root, ['clone', origin, 'acme+shop']);
  expect(() => sourceFolder(absent, { ...options, clones: root })).toThrow('lacks the commit');
  expect([...readdirSync(options.trees), ...readdirSync(options.downloads)]).toEqual([]);
});
