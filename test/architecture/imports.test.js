import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, posix, sep } from 'node:path';
import { expect, test } from 'vitest';

const sourceRoot = join(import.meta.dirname, '../../src');

/** From the bottom up: a folder may import from itself and from the rows before its own. */
const layers = [
  ['system', 'catalog', 'model/platform'],
  ['project'],
  ['model/syntax'],
  ['model/modules'],
  ['model/classes'],
  ['model/types'],
  ['model/trace'],
  ['model/slots'],
  ['model/effects'],
  ['model/state'],
  ['model/caches'],
  ['model/construction', 'model/order'],
  ['model/reuse', 'model/lazy', 'model/release'],
  ['rules'],
  ['engine'],
  ['config'],
  ['files'],
  ['lint'],
  ['reporters'],
  ['cli', 'eslint', '.'],
];

const sources = readdirSync(sourceRoot, { recursive: true })
  .filter((name) => /\.c?ts$/.test(name))
  .map((name) => name.replaceAll(sep, '/'));

const folderOf = (path) =>
  dirname(path)
    .split('/')
    .slice(0, path.startsWith('model/') ? 2 : 1)
    .join('/');
const layerOf = (path) => layers.findIndex((folders) => folders.includes(folderOf(path)));

function importsOf(path) {
  const specifiers = readFileSync(join(sourceRoot, path), 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g);
  return [...specifiers].map(([, specifier]) => posix.join(dirname(path), specifier));
}

test('each source file lies in a folder that has a layer', () => {
  expect(sources.filter((path) => layerOf(path) < 0)).toEqual([]);
});

test('imports run one way between folders', () => {
  const imports = sources.flatMap((from) => importsOf(from).map((to) => ({ from, to })));
  const upward = imports.filter(({ from, to }) => folderOf(from) !== folderOf(to) && layerOf(to) >= layerOf(from));
  expect(imports.length).toBeGreaterThan(sources.length);
  expect(upward).toEqual([]);
});
