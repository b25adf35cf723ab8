import { ESLint } from 'eslint';
import { describe, expect, test, vi } from 'vitest';
import { rules } from '../../dist/rules/index.js';
import { analyseAll } from '../../dist/src/engine/analyse-all.js';
import ctorLint from '../../dist/src/eslint/index.js';
import { Disk } from '../../dist/src/project/disk.js';
import { project } from '../cli/project.js';

const RULE = 'no-load-order-crash';
const CYCLE = {
  'src/shape.js': "import { Circle } from './circle.js';\nexport class Shape { static unit = () => new Circle(); }\n",
  'src/circle.js': "import { Shape } from './shape.js';\nexport class Circle extends Shape {}\n",
};
const imports = (...names) => names.map((name) => `import '${name}';\n`).join('');
/** With an export, it is not taken for a program unless something says so. */
const [unsafe, safe] = ['shape', 'circle'].map((name) => `${imports(`../src/${name}.js`)}export const a = 1;`);
const manifest = (fields) => ({ 'package.json': { type: 'module', main: 'app/main.js', ...fields } });
const STARTS = { ...CYCLE, ...manifest(), 'app/main.js': safe };

async function verdictIn(folder, { file = 'src/circle.js', options = {}, ...rest } = {}) {
  const [{ findings, failures }] = await analyseAll(
    [{ filePath: folder.path(file), rules: { [RULE]: options } }],
    rest,
  );
  expect(failures).toEqual([]);
  return findings.map(({ onlyPossible }) => (onlyPossible ? 'possible' : 'proven')).join() || 'none';
}

describe('entry points', () => {
  const job = { 'app/job.js': unsafe };
  const aTest = { 'test/a.test.js': unsafe };
  const jest = manifest({ devDependencies: { jest: '29' } });
  const mocha = manifest({ scripts: { test: 'mocha' } });

  test.each([
    ['bin', { ...job, ...manifest({ bin: { job: 'app/job.js' } }) }],
    ['exports', { ...job, ...manifest({ exports: { './job': { import: './app/job.js' } } }) }],
    ['a built main', { 'src/job.js': unsafe, ...manifest({ main: 'dist/job.js' }) }],
    ['a script', { ...job, ...manifest({ scripts: { job: 'rm -f x && node --watch app/job.js' } }) }],
    ['a page', { ...job, 'index.html': '<script type="module" src="/app/job.js"></script>' }],
    ['a bundler', { ...job, 'rollup.config.js': "export default { input: { job: join(here, 'app', 'job') } };" }],
    ['a route', { 'pages/job.js': unsafe, ...manifest({ dependencies: { next: '15' } }) }],
    ['a program that nothing imports', { 'app/job.js': imports('../src/shape.js') }],
    ['a top-level import()', { ...job, 'app/main.js': "await import('./job.js');" }],
    ['a test with modules of its own', { ...aTest, 'test/b.test.js': safe, ...jest }],
    ['the only test of a shared process', { ...aTest, ...mocha }],
    [
      'a package without a main',
      { ...job, ...manifest({ main: undefined, name: 'a', version: '1.0.0', repository: 'a/a' }) },
    ],
  ])('%s proves a crash', async (_, files) => {
    expect(await verdictIn(project({ ...STARTS, ...files }))).toBe('proven');
  });

  test.each([
    ['a file that may be dead', job],
    [
      'a plugin',
      { 'app/job.js': imports('../src/shape.js'), 'app/main.js': `${safe}export const use = (name) => import(name);` },
    ],
    ['a file that a script only formats', { ...job, ...manifest({ scripts: { format: 'prettier app/job.js' } }) }],
    [
      'a script after a preload',
      { ...job, ...manifest({ scripts: { job: 'node --import ./app/main.js app/job.js' } }) },
    ],
    [
      'the second script of a page',
      { ...job, 'a.html': '<script src="app/main.js"></script><script src="app/job.js"></script>' },
    ],
    [
      'a test after its set-up',
      { ...aTest, ...jest, 'jest.config.js': "export default { setupFiles: ['<rootDir>/app/main.js'] };" },
    ],
    [
      'a test whose set-up is computed',
      { ...aTest, ...jest, 'config/jest.config.js': 'export default { setupFiles: all };' },
    ],
    ['a test after a set-up in YAML', { ...aTest, ...mocha, '.mocharc.yml': 'require:\n  - app/main.js\n' }],
    ['a test with a mock', { 'test/a.test.js': `${unsafe}jest.mock('../src/circle.js');`, ...jest }],
    ['one of the tests of a shared process', { ...aTest, 'test/b.test.js': safe, ...mocha }],
    [
      'an entry point with an import that is not known',
      { 'app/main.js': imports('./a.js') + unsafe, 'app/a.js': imports('~gen/b') },
    ],
    ['an entry point that loads by a computed name', { 'app/main.js': "require(name); require('../src/shape.js');" }],
    ['a conditional import', { 'app/main.js': "if (isOn) await import('../src/shape.js');" }],
  ])('%s leaves it possible', async (_, files) => {
    expect(await verdictIn(project({ ...STARTS, ...files }))).toBe('possible');
  });

  test('the option `entries` adds to them', async () => {
    const folder = project({ ...STARTS, ...job });
    expect(await verdictIn(folder, { options: { entries: ['app/j*.js'] } })).toBe('proven');
    expect(await verdictIn(folder, { options: { entries: ['app', '!**/job.js'] } })).toBe('possible');
  });
});

test.each([
  ['proven', {}],
  ['possible', { '.swcrc': { module: { type: 'commonjs' } } }],
  ['possible', manifest({ type: undefined, main: 'a.ts', dependencies: { 'react-native': '0.80' } })],
  ['possible', { 'tsconfig.json': { compilerOptions: { module: 'commonjs' } } }],
])('a read that only an ES module throws on is %s with %j', async (verdict, files) => {
  const folder = project({
    ...manifest({ type: undefined, main: 'a.ts' }),
    'tsconfig.json': { compilerOptions: { module: 'esnext', noEmit: true } },
    'a.ts': `${imports('./b')}export class A {}`,
    'b.ts': "import { A } from './a'; export const all = [A];",
    ...files,
  });
  expect(await verdictIn(folder, { file: 'b.ts' })).toBe(verdict);
});

describe('what TypeScript erases', () => {
  const folderWith = (use, compilerOptions) =>
    project({
      ...manifest({ main: 'main.ts' }),
      'tsconfig.json': { compilerOptions: { module: 'nodenext', ...compilerOptions } },
      'main.ts': imports('./a.js'),
      'a.ts': `${use}\nexport class A {}`,
      'b.ts': "import { A } from './a.js'; export class B extends A {} export const enum E { X } export interface I {}",
    });

  test.each([
    ["import { E } from './b.js'; const x = () => E.X;", {}, 'none'],
    ["import { E } from './b.js'; const x = () => E.X;", { isolatedModules: true }, 'proven'],
    ["export { I } from './b.js';", {}, 'none'],
    ["export { B } from './b.js';", {}, 'proven'],
    ["import { B } from './b.js'; let b: typeof B; (B: number) => B;", {}, 'none'],
    ["import { type B } from './b.js';", { verbatimModuleSyntax: true }, 'proven'],
  ])('%s with %j: %s', async (use, options, verdict) => {
    expect(await verdictIn(folderWith(use, options), { file: 'b.ts' })).toBe(verdict);
  });
});

test('the default output draws the chain, and marks the import to cut', () => {
  const { stdout, status } = project({ ...STARTS, 'app/main.js': unsafe }).run(['src/circle.js']);
  expect(status).toBe(0);
  expect(stdout.replace(/^ +/gm, '')).toContain(
    [
      'order: when loading starts at main.js, the `main` of its package',
      "app/main.js:1    import '../src/shape.js';",
      "src/shape.js:1   import { Circle } from './circle.js';  ← cut this one",
      "src/circle.js:1  import { Shape } from './shape.js';",
      'src/circle.js:2  export class Circle extends Shape {}',
    ].join('\n'),
  );
});

test('an import that is added to the entry point is told of the crash in another file, in every kind of run', () => {
  const folder = project().commit({ ...STARTS, '.gitignore': '.cache' });
  const cached = ['--cache', '--cache-location', '.cache/'];
  expect(folder.lint([...cached, '--concurrency', '2']).found).toEqual([]);
  folder.write({ 'app/main.js': imports('../src/shape.js') + safe });
  for (const args of [['src/circle.js'], ['--concurrency', '2'], cached, [...cached, '--new-since', 'main']]) {
    expect(folder.lint(args).found, args.join(' ')).toEqual([`src/circle.js:2 ${RULE} warn`]);
  }
  expect(folder.commit({ 'src/more.js': '' }).lint(['--new-since', 'HEAD~0']).found).toEqual([]);
});

test('the plugin judges the unsaved text, and sees an edit to another file', async () => {
  const folder = project({ ...STARTS, 'app/main.js': unsafe, 'src/circle.js': 'export class Circle {}' });
  const eslint = new ESLint({
    cwd: folder.root,
    overrideConfigFile: true,
    overrideConfig: [ctorLint.configs.recommended],
  });
  const linesIn = async (text) =>
    (await eslint.lintText(text, { filePath: 'src/circle.js' }))[0].messages.map(({ line }) => line);
  expect(await linesIn(`\n${CYCLE['src/circle.js']}`)).toEqual([3]);
  expect(await linesIn(folder.read('src/circle.js'))).toEqual([]);
  folder.write({ 'app/main.js': safe });
  expect(await linesIn(CYCLE['src/circle.js'])).toEqual([]);
});

test('a file outside any cycle, or in one that is harmless in any order, has the project listed for nothing', async () => {
  const harmless = { 'a.js': imports('./b.js'), 'b.js': imports('./a.js') };
  const folder = project({ ...STARTS, ...harmless });
  const disk = new Disk();
  const listings = vi.spyOn(disk, 'entriesIn');
  for (const file of ['app/main.js', 'a.js']) await verdictIn(folder, { file, disk });
  expect(listings).not.toHaveBeenCalled();
  await verdictIn(folder, { disk });
  expect(listings).toHaveBeenCalled();
});

test('an edit to a file that others only import lints none of them again', async () => {
  const folder = project({
    ...STARTS,
    'src/shape.js': imports('./leaf.js') + CYCLE['src/shape.js'],
    'src/leaf.js': '',
  });
  const run = () => verdictIn(folder, { cacheLocation: folder.path('.cache') });
  await run();
  const spy = vi.spyOn(rules[RULE], 'check');
  folder.write({ 'src/leaf.js': "import 'node:fs';" });
  expect(await run()).toBe('possible');
  expect(spy).not.toHaveBeenCalled();
  spy.mockRestore();
});

describe('code that runs on load', () => {
  const folderWith = (files) =>
    project({ ...manifest({ main: 'a.js' }), 'a.js': `${imports('./b.js')}export const a = { n: 1 };`, ...files });
  const importsA = "import { a } from './a.js';\n";

  test.each([
    ['new Promise(() => a.n);', 'proven'],
    ['for (const get of [() => a]) get();', 'proven'],
    ['const o = { get n() { return a.n; } }; o.n;', 'proven'],
    ['function f(x = a) {} f();', 'proven'],
    ['function f(x = a) {} f(1);', 'none'],
    ['function f(x) { if (x) return; a.n; } f(true);', 'none'],
    ['function f(x) { if (x) return; a.n; } f(process.env.X);', 'possible'],
    ['(async () => { a.n; await 0; })();', 'proven'],
    ['function* g() { a.n; } g();', 'none'],
    ['try { a.n; } catch {}', 'none'],
    ['setTimeout(() => a.n);', 'none'],
    ["import { now } from './lib.js'; now(() => a.n);", 'proven'],
    ["import { later } from './lib.js'; later(() => a.n);", 'none'],
    ["import { Base } from './lib.js'; new (class extends Base { start() { a.n; } })();", 'proven'],
    ["import { x } from './lib.js'; x(() => a.n);", 'none'],
  ])('%s is %s', async (code, verdict) => {
    const folder = folderWith({
      'b.js': importsA + code,
      'lib.js': `import { y } from './loop.js'; export const x = y.x;
        export const now = (f) => f(), later = (f) => () => f();
        export class Base { constructor() { this.start(); } }`,
      'loop.js': "import { x } from './lib.js'; export const y = x.y;",
    });
    expect(await verdictIn(folder, { file: 'b.js' })).toBe(verdict);
  });

  test('a read is reported where it stands, though another file calls it', async () => {
    const folder = folderWith({
      'b.js': "import { get } from './c.js'; get();",
      'c.js': `${importsA}export function get() { return a.n; }`,
    });
    expect([await verdictIn(folder, { file: 'b.js' }), await verdictIn(folder, { file: 'c.js' })]).toEqual([
      'none',
      'proven',
    ]);
  });
});
