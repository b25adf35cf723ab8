import { expect, test, vi } from 'vitest';
import { Batch } from '../../dist/src/engine/batch.js';
import { Disk } from '../../dist/src/project/disk.js';
import { MAX_KEPT_WEIGHT } from '../../dist/src/project/limits.js';
import { Sources } from '../../dist/src/project/sources.js';
import { TreeStore } from '../../dist/src/project/tree-store.js';
import { project } from '../cli/project.js';

/** Uses the trees of a store as a run does, and counts how often each had to be made. */
function counting() {
  const store = new TreeStore();
  const parses = {};
  function use(path, weight) {
    if (!store.get(path)) {
      store.makeRoom(weight);
      parses[path] = (parses[path] ?? 0) + 1;
    }
    store.keep(path, path, weight);
  }
  return { store, parses, use };
}

test('a bundle that is larger than all the room is not parsed for each file that imports it', () => {
  const { parses, use } = counting();
  for (let index = 0; index < 100; index++) {
    use(`file${index}`, 1000);
    use('bundle', MAX_KEPT_WEIGHT * 1.5);
    use('other bundle', MAX_KEPT_WEIGHT / 2);
  }
  expect([parses.bundle, parses['other bundle']]).toEqual([2, 2]);
});

test('it is let go once the run has moved on', () => {
  const { store, use } = counting();
  for (const path of ['bundle', 'other', 'bundle', 'other']) use(path, MAX_KEPT_WEIGHT);
  expect(store.get('bundle')).toBeDefined();
  for (let index = 0; index < 100; index++) use(`file${index}`, MAX_KEPT_WEIGHT / 10);
  expect(store.get('bundle')).toBeUndefined();
});

test('trees that are used once do not pile up', () => {
  const { store, use } = counting();
  const paths = Array.from({ length: 100 }, (_, index) => `file${index}`);
  for (const path of paths) use(path, MAX_KEPT_WEIGHT / 10);
  expect(paths.filter((path) => store.get(path))).toEqual(paths.slice(-10));
});

test('a file that grows or shrinks after its size was seen is read whole', () => {
  const folder = project({ 'grows.js': 'a;', 'shrinks.js': 'long;' });
  const disk = new Disk();
  const paths = ['grows.js', 'shrinks.js'].map((name) => folder.path(name));
  expect(paths.map((path) => disk.sizeOf(path))).toEqual([2, 5]);
  folder.write({ 'grows.js': 'longer;', 'shrinks.js': 'b;' });
  expect(paths.map((path) => new Sources(disk).fromDisk(path).text)).toEqual(['longer;', 'b;']);
});

test('an import that is larger than all the room is kept until it is linted', () => {
  const folder = project({
    'a.js':
      "import { Big } from './big.js';\nimport { Small } from './c.js';\nclass A extends Big { a = 1; }\nclass B extends Small { a = 1; }",
    'big.js': `export class Big {}\n${'a;'.repeat(MAX_KEPT_WEIGHT / 2)}`.padEnd(2 ** 20),
    'c.js': 'export class Small {}',
  });
  const disk = new Disk();
  const reads = vi.spyOn(disk, 'readText');
  const batch = new Batch(disk, false);
  batch.add(['a.js', 'big.js'].map((name) => ({ filePath: folder.path(name), rules: { 'no-field-clobber': {} } })));
  for (const job of batch.order()) batch.run(job);
  expect(reads.mock.calls.map(([path]) => folder.name(path))).toEqual(['a.js', 'big.js', 'c.js']);
});
