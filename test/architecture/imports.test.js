import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { expect, test } from 'vitest';
import { ruleNames } from '../../dist/src/catalog/catalog.js';

const root = join(import.meta.dirname, '../..');
const ruleFolders = ruleNames.map((rule) => `rules/${rule}`);

/** From the bottom up: a folder may import from itself and from the rows before its own. So no rule imports another. */
const layers = [
  ['src/system', 'src/catalog', 'src/model/platform'],
  ['src/project'],
  ['src/model/syntax'],
  ['src/model/modules'],
  ['src/model/classes'],
  ['src/model/types'],
  ['src/model/trace'],
  ['src/model/slots'],
  ['src/model/lifetime'],
  ['src/model/effects'],
  ['src/model/state'],
  ['src/model/caches'],
  ['src/model/construction', 'src/model/order'],
  ['src/model/lazy'],
  ['src/model/sharing'],
  ['src/rule-kit'],
  ruleFolders,
  ['rules'],
  ['src/engine'],
  ['src/config'],
  ['src/files'],
  ['src/lint'],
  ['src/reporters'],
  ['src/cli', 'src/eslint', 'src/debug', 'src'],
];

const sources = ['src', 'rules'].flatMap((top) =>
  readdirSync(join(root, top), { recursive: true })
    .filter((name) => /\.c?ts$/.test(name))
    .map((name) => `${top}/${name.replaceAll(sep, '/')}`),
);

const folderOf = (path) =>
  posix
    .dirname(path)
    .split('/')
    .slice(0, path.startsWith('src/model/') ? 3 : 2)
    .join('/');
const layerOf = (path) => layers.findIndex((folders) => folders.includes(folderOf(path)));

const importsOf = new Map(
  sources.map((path) => {
    const specifiers = readFileSync(join(root, path), 'utf8').matchAll(
      /^(?!\s*(?:\/?\*|\/\/)).*(?:from |import\()'(\.[^']+js)'/gm,
    );
    return [path, [...specifiers].map(([, to]) => posix.join(posix.dirname(path), to).replace(/js$/, 'ts'))];
  }),
);

/** The files that a file imports, however indirectly. */
function reachedFrom(path) {
  const reached = new Set(importsOf.get(path));
  for (const each of reached) for (const next of importsOf.get(each) ?? []) reached.add(next);
  return reached;
}

const modelFilesOutside = (...folders) =>
  sources.filter((path) => path.startsWith('src/model/') && !folders.includes(posix.basename(folderOf(path))));

test('each source file lies in a folder that has a layer', () => {
  expect(sources.filter((path) => layerOf(path) < 0)).toEqual([]);
});

test('imports run one way between folders', () => {
  const imports = sources.flatMap((from) => importsOf.get(from).map((to) => ({ from, to })));
  const upward = imports.filter(({ from, to }) => folderOf(from) !== folderOf(to) && layerOf(to) >= layerOf(from));
  expect(imports.length).toBeGreaterThan(sources.length);
  expect(upward).toEqual([]);
});

test('the model has no circle of imports but those of its interpreter', () => {
  expect(modelFilesOutside('trace').filter((path) => reachedFrom(path).has(path))).toEqual([]);
});

test('the model holds nothing that only one rule needs, but for its tables of libraries', () => {
  const needs = ruleFolders.map((folder) => reachedFrom(`${folder}/rule.ts`));
  const isOfOneRule = (path) => needs.filter((reached) => reached.has(path)).length < 2;
  expect(modelFilesOutside('platform').filter(isOfOneRule)).toEqual([]);
});
