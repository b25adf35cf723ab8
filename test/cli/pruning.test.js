import { chmodSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { deletionTest } from '../../dist/src/files/deleted.js';
import { renamesOf } from '../../dist/src/files/renames.js';
import { project } from './project.js';
import { bug, cachingBase, clean, foreignReturn, plainBase, subclassOf, thisRebind } from './samples.js';

const fileName = 'ctor-lint-suppressions.json';
const accepts = (rule) => ({ [`ctor-lint/${rule}`]: { count: 1 } });
const one = accepts('no-foreign-return');
const entriesOf = (files, name = fileName) => JSON.parse(files.read(name));

describe('a file that is out of sight keeps its entry', () => {
  test('outside a sparse checkout, in a submodule that is not checked out, and behind a broken link', () => {
    const kept = { 'in/a.js': one, 'link/a.js': one, 'module/a.js': one, 'out/a.js': one };
    const files = project({ [fileName]: { ...kept, 'in/gone.js': one, 'gone/a.js': one } });
    symlinkSync('/no/such/volume', files.path('link'));
    files.commit({ 'in/a.js': bug, 'out/a.js': bug });
    files.git('update-index', '--add', '--cacheinfo', `160000,${files.git('rev-parse', 'HEAD').trim()},module`);
    files.git('sparse-checkout', 'set', 'in');
    expect(files.lint(['in', '--prune-suppressions']).status).toBe(0);
    expect(entriesOf(files)).toEqual(kept);
  });

  // No folder is closed to root.
  test.skipIf(!process.getuid?.())('in a folder that cannot be read', () => {
    const files = project({ 'closed/a.js': bug });
    chmodSync(files.path('closed'), 0);
    onTestFinished(() => chmodSync(files.path('closed'), 0o755));
    expect(deletionTest()(files.path('closed/a.js'))).toBe(false);
  });

  test('behind any other failure of the file system', () => {
    const files = project();
    symlinkSync('loop', files.path('loop'));
    expect(['loop/a.js', 'none/a.js'].map(files.path, files).map(deletionTest())).toEqual([false, true]);
  });
});

describe('an error that depends on another file', () => {
  const reinit = accepts('no-unguarded-reinit');
  const subclasses = {
    'absent.js': subclassOf('./not-checked-out.js'),
    'broken.js': subclassOf('./barrel.js'),
    'garbled.js': subclassOf('./garbage.js'),
    'uninstalled.js': subclassOf('library'),
  };
  const kept = Object.fromEntries(Object.keys(subclasses).map((name) => [name, reinit]));
  const names = [...Object.keys(subclasses), 'mended.js'];
  const outOfSight = () =>
    project({
      ...subclasses,
      [fileName]: { ...kept, 'broken.js': { ...reinit, ...accepts('no-this-rebind') }, 'mended.js': reinit },
      'package.json': { dependencies: { library: '1' } },
      'barrel.js': "export * from './base.js';",
      'base.js': `${cachingBase}{`,
      'garbage.js': '<<<<<<< HEAD',
      'mended.js': subclassOf('./plain.js'),
      'plain.js': plainBase,
    });

  test.each(['--prune-suppressions', '--suppress-all'])(
    'keeps its entry under %s while that is out of sight',
    (flag) => {
      const files = outOfSight();
      const { status, stderr } = files.run([...names, flag]);
      expect(entriesOf(files)).toEqual(kept);
      expect(stderr).toContain('broken.js keeps its suppressions. It depends on "./base.js", which cannot be read');
      expect(status).toBe(0);
    },
  );

  test('so does a crash in a cycle of imports', () => {
    const base = "import './sub.js';\nexport class Base {}\n";
    const files = project({
      'package.json': { type: 'module', main: 'base.js', 'ctor-lint': { rules: { 'no-load-order-crash': 'error' } } },
      'base.js': base,
      'sub.js': "import { Base } from './base.js';\nexport class Sub extends Base {}\n",
    });
    const entriesAfter = (flag) => (files.run(['sub.js', flag]), entriesOf(files));
    const entries = { 'sub.js': accepts('no-load-order-crash') };
    expect(entriesAfter('--suppress-all')).toEqual(entries);
    files.write({ 'base.js': `${base}{` });
    expect(entriesAfter('--prune-suppressions')).toEqual(entries);
    rmSync(files.path('base.js'));
    expect(entriesAfter('--prune-suppressions')).toEqual(entries);
    files.write({ 'base.js': 'export class Base {}\n' });
    expect(entriesAfter('--prune-suppressions')).toEqual({});
  });

  test('is not called stale either', () => {
    const { stderr } = outOfSight().run(names);
    expect(stderr.match(/\S+ has 0 errors of \S+/g)).toEqual([
      'broken.js has 0 errors of ctor-lint/no-this-rebind,',
      'mended.js has 0 errors of ctor-lint/no-unguarded-reinit,',
    ]);
  });
});

describe('a renamed file', () => {
  test('fails with the reason, and pruning carries its entry over', () => {
    const files = project().commit({ [fileName]: { 'a.js': one }, 'a.js': bug });
    files.git('mv', 'a.js', 'b.js');
    const notice = expect.stringMatching(/a\.js was renamed to b\.js.*\n.*--prune-suppressions/);
    expect(files.run(['b.js', '--new-since', 'HEAD'])).toMatchObject({ status: 0, stderr: notice });
    expect(files.commit().run(['b.js'])).toMatchObject({ status: 1, stderr: notice });
    expect(files.run(['b.js', '--prune-suppressions']).status).toBe(0);
    expect(entriesOf(files)).toEqual({ 'b.js': one });
  });

  test("takes it to its new package's file, also if the run does not lint it", () => {
    const own = `pkg/${fileName}`;
    const files = project().commit({ [fileName]: { 'a.js': one }, [own]: {}, 'a.js': bug, 'z.js': clean });
    renameSync(files.path('a.js'), files.path('pkg/b.js'));
    files.run(['z.js', '--prune-suppressions']);
    expect([entriesOf(files), entriesOf(files, own)]).toEqual([{}, { 'b.js': one }]);
  });

  test('is followed through edits and further renames, and a file that was there before is none', () => {
    const other = foreignReturn('Crate').repeat(3);
    const files = project().commit({ 'é [1].js': thisRebind, 'gone.js': other, 'twin.js': other });
    files.git('mv', 'é [1].js', 'b.js');
    files.commit().commit({ 'b.js': `${thisRebind}// more\n` });
    renameSync(files.path('b.js'), files.path('c.js'));
    rmSync(files.path('gone.js'));
    const missing = ['é [1].js', 'gone.js', 'never.js'].map(files.path, files);
    expect(renamesOf(files.root, missing)).toEqual(new Map([[missing[0], files.path('c.js')]]));
  });
});
