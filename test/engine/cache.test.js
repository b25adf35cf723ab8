import { cpSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, utimesSync, appendFileSync } from 'node:fs';
import { execFile, execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { rules } from '../../dist/rules/index.js';
import { analyseAll } from '../../dist/src/engine/analyse-all.js';
import { Analyser } from '../../dist/src/engine/analyser.js';
import { bin, checkout, project, Project } from '../cli/project.js';
import { bug, cachingBase, clobberedField, plainBase, subclassOf } from '../cli/samples.js';

const RULES = { 'no-unguarded-reinit': {}, 'no-field-clobber': {}, 'no-foreign-return': {} };
const FILES = { 'a.js': subclassOf('./base.js'), 'base.js': cachingBase, 'other.js': bug };
const NAMES = Object.keys(FILES);

const jobsFor = (folder, names, selection = RULES) =>
  names.map((name) => ({ filePath: folder.path(name), rules: selection }));

/** Lints with the cache, checks the result against a cold run, and gives the files on which the rules ran. */
async function relinted(folder, names = NAMES) {
  const cold = await analyseAll(jobsFor(folder, names));
  const spy = vi.spyOn(rules['no-foreign-return'], 'check');
  try {
    expect(await analyseAll(jobsFor(folder, names), { cacheLocation: folder.path('cache/file') })).toEqual(cold);
    return spy.mock.calls.map(([tree]) => folder.name(tree.fileName)).sort();
  } finally {
    spy.mockRestore();
  }
}

/** Makes every file look old enough for its times to be trusted. */
function ageFiles() {
  const spy = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000);
  onTestFinished(() => spy.mockRestore());
}

test('only a changed file and those that consulted it are linted again', async () => {
  const folder = project(FILES);
  expect(await relinted(folder)).toEqual(NAMES);
  expect(await relinted(folder.write(FILES))).toEqual([]);
  expect(await relinted(folder.write({ 'base.js': plainBase }))).toEqual(['a.js', 'base.js']);
});

test('an edit that keeps the size and the modification time is seen', async () => {
  ageFiles();
  const folder = project(FILES);
  const path = folder.path('base.js');
  utimesSync(path, 1000, 1000);
  await relinted(folder);
  const { ctimeMs } = statSync(path);
  // With the clock put forward, the edit must not fall in the tick in which the file was made.
  while (statSync(path).ctimeMs === ctimeMs) {
    folder.write({ 'base.js': plainBase.padEnd(cachingBase.length) });
    utimesSync(path, 1000, 1000);
  }
  expect(await relinted(folder)).toEqual(['a.js', 'base.js']);
});

test('linting some files keeps the entries of the others, until they are deleted', async () => {
  const folder = project(FILES);
  await relinted(folder);
  expect(await relinted(folder.write({ 'other.js': '' }), ['other.js'])).toEqual(['other.js']);
  expect(await relinted(folder)).toEqual([]);
  rmSync(folder.path('other.js'));
  await relinted(folder.write({ 'a.js': '' }), ['a.js']);
  expect(await relinted(folder.write({ 'other.js': '' }))).toEqual(['other.js']);
});

test('unsaved text is neither served from the cache nor stored in it', async () => {
  const folder = project(FILES);
  await relinted(folder);
  const job = { filePath: folder.path('other.js'), text: '', rules: RULES };
  const [analysis] = await analyseAll([job], { cacheLocation: folder.path('cache/file') });
  expect(analysis.findings).toEqual([]);
  expect(await relinted(folder)).toEqual([]);
});

test.each([
  ['emptied', () => ''],
  ['cut short', (text) => text.slice(0, -20)],
  ['altered but still JSON', (text) => text.replace('"line":4', '"line":5')],
])('a cache that is %s is rebuilt', async (_, damage) => {
  const folder = project(FILES);
  await relinted(folder);
  expect(await relinted(folder.write({ 'cache/file': damage(folder.read('cache/file')) }))).toEqual(NAMES);
  expect(await relinted(folder)).toEqual([]);
});

test('a cache that cannot be saved gives a notice, and leaves nothing behind', async () => {
  const folder = project({ ...FILES, 'cache/taken/file': '' });
  const [analysis] = await analyseAll(jobsFor(folder, ['a.js']), { cacheLocation: folder.path('cache/taken') });
  expect(analysis).toMatchObject({ findings: [{ line: 4 }], notices: [expect.stringMatching(/could not be saved/)] });
  expect(readdirSync(folder.path('cache'))).toEqual(['taken']);
});

test('overlapping runs leave a whole cache', async () => {
  const folder = project(FILES);
  const args = [bin, '--format', 'json', '--cache', '--cache-location', 'cache/file'];
  const run = () =>
    new Promise((done) => execFile(process.execPath, args, { cwd: folder.root }, (_, out) => done(out)));
  const outputs = await Promise.all([run(), run(), run()]);
  expect(outputs).toEqual(Array(3).fill(folder.lint().stdout));
  expect(readdirSync(folder.path('cache'))).toEqual(['file']);
});

test('`typescript` is loaded only on a miss, and another version or build of ctor-lint misses', () => {
  const folder = project(FILES);
  for (const name of ['dist', 'package.json']) cpSync(join(checkout, name), folder.path(name), { recursive: true });
  symlinkSync(join(checkout, 'node_modules'), folder.path('node_modules'), 'junction');
  folder.write({
    'run.js': `import { createRequire } from 'node:module';
      import { analyseAll } from './dist/src/engine/analyse-all.js';
      await analyseAll(${JSON.stringify(jobsFor(folder, NAMES))}, { cacheLocation: 'cache' });
      console.log(Object.keys(createRequire(import.meta.url).cache).some((path) => path.endsWith('typescript.js')));`,
  });
  const loadsTypeScript = () => JSON.parse(execFileSync(process.execPath, ['run.js'], { cwd: folder.root }));
  expect([loadsTypeScript(), loadsTypeScript()]).toEqual([true, false]);
  folder.write({ 'package.json': { ...JSON.parse(readFileSync(folder.path('package.json'))), version: '99.0.0' } });
  expect(loadsTypeScript()).toBe(true);
  appendFileSync(folder.path('dist/rules/index.js'), '\n');
  expect(loadsTypeScript()).toBe(true);
});

test('after any edits, a cached run and a long-lived analyser agree with a cold run', async () => {
  const bases = [cachingBase, plainBase.padEnd(cachingBase.length), 'class {{', "export * from './base';"];
  const configs = [
    { extends: './base.json' },
    { compilerOptions: { target: 'ES2020', paths: { dep: ['./src/base.js'] } } },
    { compilerOptions: { target: 'ES2022' } },
    '{ broken',
  ];
  const contents = {
    'src/a.ts': ['./base', 'dep', './link.js', './barrel'].map(subclassOf),
    'src/base.ts': bases,
    'src/base.js': bases,
    'src/base/index.js': bases,
    'src/barrel.ts': ["export * from './base';", "export * from 'dep';"],
    'src/tsconfig.json': configs,
    'tsconfig.json': configs,
    'base.json': configs,
    'node_modules/dep/package.json': [{ main: 'one.js' }, { main: 'two.js' }, { exports: './two.js' }],
    'node_modules/dep/one.js': bases,
    'src/node_modules/dep/index.js': bases,
  };
  const start = {
    ...Object.fromEntries(
      ['src/a.ts', 'src/base.js', 'src/barrel.ts', 'node_modules/dep/package.json', 'node_modules/dep/one.js'].map(
        (name) => [name, contents[name][0]],
      ),
    ),
    'node_modules/dep/two.js': plainBase,
    'src/b.ts': subclassOf('dep'),
    'src/c.ts': clobberedField,
    'src/d.js': subclassOf('./link.js'),
  };
  const edit = fc.oneof(
    ...Object.entries(contents).map(([name, options]) =>
      fc.tuple(fc.constant(name), fc.constantFrom(null, ...options)),
    ),
    fc.tuple(
      fc.constant('src/link.js'),
      fc.constantFrom('base.js', 'base.ts', 'link.js', '../node_modules/dep/two.js'),
    ),
  );
  const step = fc.record({
    edit,
    names: fc.shuffledSubarray(['src/a.ts', 'src/b.ts', 'src/c.ts', 'src/d.js', 'src/base.js'], { minLength: 3 }),
    selection: fc.constantFrom(RULES, RULES, RULES, RULES, { 'no-field-clobber': {} }),
  });
  const counts = new Set();

  const agrees = async (steps) => {
    const folder = new Project().write(start);
    const analyser = new Analyser();
    try {
      for (const {
        edit: [name, content],
        names,
        selection,
      } of steps) {
        if (content === null || name === 'src/link.js') rmSync(folder.path(name), { force: true });
        if (name === 'src/link.js') symlinkSync(content, folder.path(name));
        else if (content !== null) folder.write({ [name]: content });
        const jobs = jobsFor(folder, names, selection);
        const cold = jobs.map((job) => new Analyser().analyse(job));
        expect(await analyseAll(jobs, { cacheLocation: folder.path('cache') })).toEqual(cold);
        expect(jobs.map((job) => analyser.analyse(job))).toEqual(cold);
        counts.add(cold.flatMap(({ findings }) => findings).length);
      }
    } finally {
      folder.remove();
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 15, maxLength: 25 }), agrees), { seed: 1, numRuns: 25 });
  // The edits did change the findings.
  expect(counts.size).toBeGreaterThan(3);
});

test('an import that was only skimmed counts as consulted', async () => {
  const subclass = (body) => `import { Note } from './note.js';\nexport class Memo extends Note { ${body} }`;
  const folder = project({
    'a.js': "import { Memo } from './memo.js';\nexport const memo = Memo.blank();",
    'memo.js': subclass('static blank() { return new Memo(); }'),
    'note.js': 'export class Note { static blank() { return new Note(); } }',
  });
  const jobs = jobsFor(folder, ['a.js'], { 'no-hardcoded-class': {} });
  const analyser = new Analyser();
  const counts = async () => {
    const [cached] = await analyseAll(jobs, { cacheLocation: folder.path('cache/file') });
    return [cached.findings.length, analyser.analyse(jobs[0]).findings.length];
  };
  expect(await counts()).toEqual([0, 0]);
  folder.write({ 'memo.js': subclass('') });
  expect(await counts()).toEqual([1, 1]);
});
