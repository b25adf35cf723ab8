import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bin, project } from './project.js';
import { bug, cachingBase, clean, plainBase, subclassOf } from './samples.js';

const error = (name) => `${name}:1 no-foreign-return error`;

function staging(files, staged) {
  files.write(staged).git('add', '--', ...Object.keys(staged));
  return files;
}

test('it lints what a commit would hold, and shows that code', () => {
  const files = project().commit({ 'mended.js': clean, 'unstaged.js': clean, 'removed.js': bug, 'same.js': bug });
  staging(files, { 'mended.js': bug, 'gone/added.js': bug });
  files.write({ 'mended.js': clean, 'unstaged.js': bug, 'untracked.js': bug, 'intended.js': bug });
  files.git('rm', '--cached', 'removed.js');
  files.git('add', '--intent-to-add', 'intended.js');
  rmSync(files.path('gone'), { recursive: true });
  const index = readFileSync(files.path('.git/index'));

  const { found, files: linted } = files.lint(['--staged']);
  expect(found).toEqual(['gone/added.js', 'mended.js', 'same.js'].map(error));
  expect(linted).toHaveLength(4);
  expect(files.lint(['--staged', '--concurrency', '2']).found).toEqual(found);
  expect(files.lint(['--staged', 'gone/*.js']).found).toEqual([error('gone/added.js')]);
  expect(files.run(['--staged', 'mended.js']).stdout).toContain(`1 │ ${bug}`);
  expect(readFileSync(files.path('.git/index'))).toEqual(index);
});

test('imports are read from the index too, and the cache tells the two apart', () => {
  const files = project().commit({ 'base.js': plainBase, 'a.js': subclassOf('./base.js') });
  staging(files, { 'base.js': cachingBase }).write({ 'base.js': plainBase });
  const lint = (...args) => files.lint(['a.js', '--cache', ...args]).found;
  const reinit = ['a.js:4 no-unguarded-reinit error'];
  expect([lint(), lint('--staged'), lint(), lint('--staged', '--new-since', 'HEAD')]).toEqual([[], reinit, [], reinit]);
});

test('a suppression counts once it is staged', () => {
  const files = project().commit({ 'a.js': bug });
  files.run(['a.js', '--suppress-all']);
  expect(files.run(['a.js', '--staged']).status).toBe(1);
  files.git('add', '.');
  expect(files.run(['a.js', '--staged']).status).toBe(0);
});

test("the manual's hook judges each way to commit by what goes into the commit", () => {
  const manual = readFileSync(new URL('../../docs/ci.md', import.meta.url), 'utf8');
  const hook = /#!\/bin\/sh\n.*\n/.exec(manual)[0].replace('npx --no -- ctor-lint', `"${process.execPath}" "${bin}"`);
  const files = project().commit({ 'a.js': clean, 'b.js': clean, 'old.js': bug, '.gitignore': '.ctor-lint-cache' });
  chmodSync(files.write({ '.git/hooks/pre-commit': hook }).path('.git/hooks/pre-commit'), 0o755);
  const commit = (...args) => files.git('commit', '--message=change', ...args);

  staging(files, { 'a.js': bug }).write({ 'a.js': `${clean}\n` });
  expect(() => commit()).toThrow('1 new error');
  commit('--all');
  files.write({ 'a.js': bug, 'b.js': `${clean}\n` });
  expect(() => commit('--all')).toThrow('1 new error');
  commit('b.js');
  expect(files.git('status', '--short')).toBe(' M a.js\n');
});

test('it says why there is no index to lint', () => {
  const files = project({ 'a.js': clean });
  expect(files.run(['--staged'])).toMatchObject({ status: 2, stderr: expect.stringContaining('no git repository') });
  files.commit().git('switch', '--create', 'other');
  files.commit({ 'a.js': 'one;' }).git('switch', 'main');
  expect(() => files.commit({ 'a.js': 'two;' }).git('merge', 'other')).toThrow();
  expect(files.run(['--staged'])).toMatchObject({ status: 2, stderr: expect.stringContaining('a.js has a merge') });
});
