import { readFileSync, rmSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { rules } from '../../dist/rules/index.js';
import { analyseAll } from '../../dist/src/engine/analyse-all.js';
import { Analyser } from '../../dist/src/engine/analyser.js';
import { Baseline } from '../../dist/src/lint/new-since/baseline.js';
import { scanImports } from '../../dist/src/project/import-scan.js';
import { currentSession } from '../../dist/src/project/session.js';
import { project } from '../cli/project.js';
import { open } from '../project/open.js';

const namesOf = (folder, files) => files.map(({ path }) => folder.name(path));
const jobFor = (folder, name, text) => ({ filePath: folder.path(name), text, rules: { 'no-this-rebind': {} } });

/** Puts a rule in place that asks both questions, and gives what it was told in each file that it ran on. */
function askingRule(folder) {
  const told = [];
  const spy = vi.spyOn(rules['no-this-rebind'], 'check').mockImplementation((tree) => {
    const session = currentSession();
    told.push([session.importersOf(tree), session.filesMentioning('x-card')].map((files) => namesOf(folder, files)));
    return [];
  });
  onTestFinished(() => spy.mockRestore());
  return told;
}

const FILES = { 'package.json': { name: 'p' }, 'src/a.js': '', 'src/b.js': 'import "./a.js";', 'other/c.js': '' };

test('the scan tells the forms of import apart, and leaves out a line that is commented out', () => {
  const text = `import a, { type B } from "a"; import 'b'
    export * from'c'; const d = require(\`d\`); import(/* chunk */ 'e');
    // import f from 'f';
    import type { G } from 'g'; export type H = 1
    import i from 'i'; require(name); Array.from('j');`;
  expect(scanImports(text).map(({ form, specifier }) => `${form} ${specifier}`)).toEqual([
    'import a',
    'import b',
    'import c',
    'require d',
    'dynamic e',
    'type g',
    'import i',
    'computed ',
  ]);
});

test('importers are found through aliases and across a workspace, but not in what is ignored or installed', () => {
  const imports = 'import "@app/lib";';
  const folder = project({
    'package.json': { workspaces: ['packages/*'] },
    '.gitignore': 'out/\n',
    'packages/lib/package.json': { name: '@app/lib', main: 'index.js' },
    'packages/lib/index.js': '',
    'packages/lib/lazy.js': 'const load = () => import(".");',
    'packages/app/package.json': { name: 'app' },
    'packages/app/main.js': imports,
    'packages/app/types.ts': 'import type { A } from "@app/lib";',
    'packages/app/out/main.js': imports,
    'node_modules/x/index.js': imports,
    'clone/.git/HEAD': '',
    'clone/main.js': imports,
  });
  const { session, tree } = open(folder, 'packages/lib/index.js');
  expect(namesOf(folder, session.importersOf(tree))).toEqual(['packages/app/main.js', 'packages/lib/lazy.js']);
});

test('a name is found as a whole word, in code and in pages', () => {
  const folder = project({ ...FILES, 'a.js': 'make("x-card")', 'b.js': 'x-cards; card-x', 'index.html': '<x-card>' });
  const found = open(folder, 'src/a.js').session.filesMentioning('x-card');
  expect(namesOf(folder, found)).toEqual(['a.js', 'index.html']);
  expect(found.map((file) => [file.text(), !!file.tree()])).toEqual([
    ['make("x-card")', true],
    ['<x-card>', false],
  ]);
});

test('the cache lints a file again when an answer changes, and only then', async () => {
  const folder = project(FILES);
  const told = askingRule(folder);
  const lint = async (name = 'src/a.js') => {
    await analyseAll([jobFor(folder, name)], { cacheLocation: folder.path('.cache') });
    return told.splice(0);
  };
  expect(await lint()).toEqual([[['src/b.js'], []]]);
  expect(await lint()).toEqual([]);
  folder.write({ 'other/c.js': 'import "../src/b.js";', 'other/d.js': '' });
  expect(await lint()).toEqual([]);
  folder.write({ 'other/d.js': 'import "../src/a.js";' });
  expect(await lint()).toEqual([[['other/d.js', 'src/b.js'], []]]);
  // A run on another file renews the grounds, which must not vouch for the older answers.
  folder.write({ 'new/e.js': '"x-card"' });
  await lint('src/b.js');
  expect(await lint()).toEqual([[['other/d.js', 'src/b.js'], ['new/e.js']]]);
  rmSync(folder.path('src/b.js'));
  expect(await lint()).toEqual([[['other/d.js'], ['new/e.js']]]);
});

test('the cache holds what was scanned once, however many files ask', async () => {
  const sizeFor = async (count) => {
    const names = Array.from({ length: count }, (_, index) => `f${index}.js`);
    const folder = project({ ...FILES, ...Object.fromEntries(names.map((name) => [name, ''])) });
    askingRule(folder);
    const jobs = names.map((name) => jobFor(folder, name));
    await analyseAll(jobs, { cacheLocation: folder.path('.cache') });
    return readFileSync(folder.path('.cache')).length;
  };
  expect(await sizeFor(200)).toBeLessThan(11 * (await sizeFor(20)));
});

test('a host that lives on sees a new importer, and its own unsaved text', () => {
  const folder = project(FILES);
  const told = askingRule(folder);
  const analyser = new Analyser();
  analyser.analyse(jobFor(folder, 'src/a.js', ''));
  folder.write({ 'other/c.js': 'import "../src/a.js";' });
  analyser.analyse(jobFor(folder, 'src/a.js', '"x-card"'));
  analyser.analyse(jobFor(folder, 'src/b.js'));
  expect(told).toEqual([
    [['src/b.js'], []],
    [['other/c.js', 'src/b.js'], ['src/a.js']],
    [[], []],
  ]);
});

test.each([
  [{ 'other/c.js': 'edited;', 'other/d.js': '' }, false],
  [{ 'other/c.js': 'import "../src/a.js";' }, true],
  [{ 'new/e.js': '"x-card"' }, true],
])('after %j, whether a file that asked is affected since a commit is %s', async (change, isAffected) => {
  const folder = project().commit(FILES).write(change);
  askingRule(folder);
  const baseline = new Baseline('main', folder.root);
  await analyseAll([jobFor(folder, 'src/a.js')], { onObserved: baseline.observe.bind(baseline) });
  await baseline.knownIn([], { onNotice() {} });
  expect(baseline.isAffected({ filePath: folder.path('src/a.js'), settings: {} })).toBe(isAffected);
});
