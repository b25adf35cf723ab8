import { renameSync, rmSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { GitTree } from '../../dist/src/files/git-tree.js';
import { SnapshotFileSystem } from '../../dist/src/files/snapshot.js';
import { alreadyThere } from '../../dist/src/lint/new-since/pairing.js';
import { project } from './project.js';
import { bug, clean } from './samples.js';

test('a new error is shown in a file that git was told not to look at', () => {
  const files = project().commit({ 'assumed.js': clean, 'skipped.js': clean, 'old.js': bug, 'sparse.js': bug });
  files.git('update-index', '--assume-unchanged', 'assumed.js', 'old.js');
  files.git('update-index', '--skip-worktree', 'skipped.js', 'sparse.js');
  files.write({ 'assumed.js': bug, 'skipped.js': bug });
  // Taken for deleted, it would account for one of the two.
  rmSync(files.path('sparse.js'));
  expect(files.lint(['--new-since', 'main']).found).toEqual([
    'assumed.js:1 no-foreign-return error',
    'skipped.js:1 no-foreign-return error',
  ]);
});

test('the old texts of many renamed files are read with one command', () => {
  const names = Array.from({ length: 20 }, (_, index) => `${index}.js`);
  const files = project().commit(Object.fromEntries(names.map((name) => [`old/${name}`, `// ${name}`])));
  renameSync(files.path('old'), files.path('new'));
  const past = new SnapshotFileSystem(GitTree.ofCommit(files.root, 'HEAD').snapshot());
  vi.stubEnv('GIT_TRACE', files.path('trace'));
  onTestFinished(() => vi.unstubAllEnvs());
  const texts = names.map((name) => past.read(files.path(`old/${name}`)).toString());
  expect(texts).toEqual(names.map((name) => `// ${name}`));
  expect(files.read('trace').match(/git cat-file/g)).toHaveLength(1);
});

test('findings in added and deleted files are not compared each with each', () => {
  const versions = (side) =>
    Array.from({ length: 200 }, (_, index) => ({
      identity: '',
      text: `class ${side}${index} { ${side}Part${index}() {} }`,
      diagnostics: [{ line: 1, finding: { rule: 'r', messageId: 'm', problem: `\`${side}${index}\` is wrong` } }],
    }));
  const comparisons = vi.spyOn(String.prototype, 'replaceAll');
  const known = alreadyThere(versions('Old'), versions('New'));
  const count = comparisons.mock.calls.length;
  comparisons.mockRestore();
  expect(known.size).toBe(0);
  expect(count).toBeLessThan(200 * 10);
});
