import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Progress } from '../../dist/src/cli/progress.js';
import { ruleNames } from '../../dist/src/catalog/catalog.js';
import { checkout, project } from './project.js';
import { bug, cachingBase, clean, functionReturn, plainBase, subclassOf, thisRebind } from './samples.js';

const asWarning = ['--rule', 'no-foreign-return:warn'];

describe('the exit code', () => {
  test('is 0 for clean code and 1 for an error', () => {
    const files = project({ 'clean.js': clean, 'bug.js': bug });
    expect(files.run(['clean.js'])).toMatchObject({ status: 0, stdout: 'No problems in 1 file\n', stderr: '' });
    expect(files.lint()).toMatchObject({ status: 1, found: ['bug.js:1 no-foreign-return error'], stderr: '' });
  });

  test('is 1 for warnings only above --max-warnings, also when --quiet hides them', () => {
    const files = project({ 'bug.js': bug });
    expect(files.lint(asWarning)).toMatchObject({ status: 0, found: ['bug.js:1 no-foreign-return warn'] });
    expect(files.run([...asWarning, '--max-warnings', '1']).status).toBe(0);
    const quiet = files.run([...asWarning, '--quiet', '--max-warnings', '0']);
    expect(quiet).toMatchObject({ status: 1, stdout: '' });
    expect(quiet.stderr).toContain('Found 1 warning, and --max-warnings is 0');
  });

  test('is 1 for a file that does not parse, and the others are linted', () => {
    const { status, found, results } = project({ 'a.js': 'class A {\n  constructor( {\n', 'b.js': bug }).lint();
    expect(status).toBe(1);
    expect(found).toEqual([expect.stringMatching(/^a\.js:\d - error$/), 'b.js:1 no-foreign-return error']);
    expect(results[0]).toMatchObject({ fatalErrorCount: 1, errorCount: 1, messages: [{ ruleId: null, fatal: true }] });
  });

  test('is 2 when a rule throws, and the other rules still report', () => {
    const nodeArgs = ['--import', new URL('throwing-rule.js', import.meta.url).href];
    const { status, found, stderr } = project({ 'a.js': thisRebind + bug }).lint([], { nodeArgs });
    expect(status).toBe(2);
    expect(found).toEqual(['a.js:1 - error', 'a.js:8 no-foreign-return error']);
    expect(stderr).toMatch(/a\.js: The rule no-this-rebind failed.*broken on purpose/);
  });

  test.each([
    [['missing.js'], 'No files to lint match "missing.js"'],
    [['src/**/*.ts'], 'No files to lint match "src/**/*.ts"'],
    [[''], 'A path is empty'],
    [['--rule', 'no-this-rebnd:off'], 'unknown rule "no-this-rebnd". Did you mean "no-this-rebind"?'],
    [['--rule', 'constructor:off'], 'unknown rule "constructor"'],
    [['--rule', 'no-this-rebind:warning'], 'Did you mean "warn"?'],
    [['--rule', 'no-this-rebind'], 'expected name:off'],
    [['--rule', 'no-foreign-return:["error"'], 'expected JSON'],
    [['--preset', 'strct'], 'Did you mean "strict"?'],
    [['--format', 'sariff'], 'Did you mean "sarif"?'],
    [['--max-warnings', 'many'], 'expected a whole number'],
    [['--explain', 'clobber'], 'Did you mean "no-field-clobber"?'],
    [['--fix'], 'Use --fix-suggestions'],
    [['-f', 'stylish'], 'is "pretty"'],
    [['--stdin', '--fix-suggestions'], 'cannot be used with'],
    [['--print-config', '.'], 'expected a file'],
    [['--config', 'none.json'], 'none.json: cannot load this config: no such file'],
    [['--stdin', 'a.js'], '--stdin: takes no paths'],
    [['--stdin-filename', 'a.js'], 'needs --stdin'],
    [['--stdin', '--suppress-all'], 'cannot be used with'],
    [['--suppress-all', '--prune-suppressions'], 'cannot be used with'],
  ])('is 2 for %j, with a message and no stack trace', (args, message) => {
    const { status, stdout, stderr } = project({ 'a.js': clean }).run(args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

test('--rule takes a prefixed name, a number and options, and the last one wins', () => {
  const files = project({ 'a.js': bug + functionReturn });
  expect(files.lint(['--rule', 'ctor-lint/no-foreign-return: 0']).found).toEqual([]);
  expect(files.lint(['--rule', 'no-foreign-return:["error",{"allow":["function"]}]', ...asWarning]).found).toEqual([
    'a.js:1 no-foreign-return warn',
  ]);
});

test('a broken tsconfig is one notice, and the files are linted', () => {
  const files = project({ 'tsconfig.json': '{ nonsense', 'base.ts': cachingBase, 'a.ts': subclassOf('./base.js') });
  const { found, stderr } = files.lint();
  expect(found).toContain('a.ts:4 no-unguarded-reinit error');
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining('tsconfig.json')]);
});

describe('--stdin', () => {
  test('lints the input in place of the named file, with its imports', () => {
    const files = project({ 'src/base.js': cachingBase, 'src/a.js': clean });
    const { stdout, status } = files.run(['--stdin', '--stdin-filename', 'src/a.js'], {
      input: subclassOf('./base.js'),
    });
    expect(status).toBe(1);
    expect(stdout).toContain('src/a.js:4:3\n4 │   friends = [];');
  });

  test('refuses binary input', () => {
    const run = project().run(['--stdin'], { input: Buffer.alloc(100, 1) });
    expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(/^ctor-lint: --stdin: .*binary/) });
  });

  test('takes TypeScript and JSX without a file name', () => {
    const { found } = project().lint(['--stdin'], { input: `\uFEFFconst view: unknown = <p />;\n${bug}` });
    expect(found).toEqual(['<text>.tsx:2 no-foreign-return error']);
  });
});

describe('--cache', () => {
  test('replaces its own file, also a damaged one, and no other', () => {
    const files = project({ 'a.js': bug, 'notes.txt': 'keep', 'cache.js': clean, 'old.cache': 'damaged' });
    const run = (location) => files.run(['--cache', '--cache-location', location]);
    for (const name of ['notes.txt', 'cache.js']) {
      expect(run(name)).toMatchObject({ status: 1, stderr: expect.stringContaining(`${name}: this is no cache`) });
    }
    expect([files.read('notes.txt'), files.read('cache.js')]).toEqual(['keep', clean]);
    for (const name of ['old.cache', 'state', 'state']) expect(run(name)).toMatchObject({ status: 1, stderr: '' });
    expect(files.read('old.cache')).not.toBe('damaged');
  });

  test('keeps its file in the working folder, or in a folder that is named', () => {
    const files = project({ 'a.js': bug });
    files.run(['--cache']);
    files.run(['--cache', '--cache-location', 'tmp/']);
    for (const name of ['.ctor-lint-cache', 'tmp/.ctor-lint-cache']) expect(files.read(name)).not.toBe('');
  });

  test('sees an edit to an imported file and to the severities', () => {
    const files = project({ 'base.js': cachingBase, 'a.js': subclassOf('./base.js') });
    const args = ['a.js', '--cache', '--cache-location', 'tmp/lint-cache'];
    expect(files.lint(args).found).toEqual(['a.js:4 no-unguarded-reinit error']);
    expect(files.read('tmp/lint-cache')).not.toBe('');
    expect(files.lint([...args, '--rule', 'no-unguarded-reinit:warn']).found).toEqual([
      'a.js:4 no-unguarded-reinit warn',
    ]);
    expect(files.write({ 'base.js': plainBase }).lint(args).found).toEqual([]);
  });
});

test("--print-config gives a file's settings as a config that gives the same", () => {
  const overrides = [{ files: 'test/**', rules: { 'no-foreign-return': ['warn', { allow: ['proxy'] }] } }];
  const files = project({ 'ctor-lint.config.json': { overrides } });
  const { stdout } = files.run(['--print-config', 'test/a.js', '--rule', 'no-this-rebind:off']);
  const { rules } = JSON.parse(stdout);
  expect(Object.keys(rules)).toEqual(ruleNames);
  expect(rules).toMatchObject({ 'no-this-rebind': 'off', ...overrides[0].rules, 'no-unguarded-reinit': 'error' });
  expect(files.write({ 'out.json': stdout }).run(['--print-config', 'b.js', '-c', 'out.json']).stdout).toBe(stdout);
});

describe('help', () => {
  test('--explain prints the page of a rule', () => {
    const page = readFileSync(join(checkout, 'rules/no-this-rebind/README.md'), 'utf8');
    expect(project().run(['--explain', 'ctor-lint/no-this-rebind'])).toMatchObject({ status: 0, stdout: page });
  });

  test('--list-rules and --help fit 80 columns', () => {
    const table = project().run(['--list-rules'], { env: { COLUMNS: '80' } }).stdout;
    for (const rule of ruleNames) expect(table).toMatch(new RegExp(`^${rule} +(error|warn|off) `, 'm'));
    expect(table).toMatch(/^no-stale-instance +off +warn /m);
    const lines = (table + project().run(['--help']).stdout).split('\n');
    expect(lines.filter((line) => line.length > 80)).toEqual([]);
  });

  test('the manual names every flag, and the README every rule', () => {
    const flags = project()
      .run(['--help'])
      .stdout.match(/--[a-z-]+/g);
    const manual = readFileSync(join(checkout, 'docs/cli.md'), 'utf8');
    expect(flags.filter((flag) => !manual.includes(flag))).toEqual([]);
    const readme = readFileSync(join(checkout, 'README.md'), 'utf8');
    expect(ruleNames.filter((rule) => !readme.includes(`(rules/${rule}/README.md)`))).toEqual([]);
  });

  test("--version prints the package's version", () => {
    const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
    expect(project().run(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  });
});

describe('the progress line', () => {
  function written(isTTY, steps) {
    const writes = [];
    let time = 0;
    const progress = new Progress({ isTTY, write: (text) => writes.push(text) }, () => time);
    for (const [at, done] of steps) {
      time = at;
      progress.update(done, 9);
    }
    return writes.join('').split('\r\u001B[K');
  }
  const longRun = Object.entries({ 10: 1, 2000: 5, 2001: 6, 3000: 9 }).map(([at, done]) => [Number(at), done]);

  test('shows in a long run in a terminal, and is erased at the end', () => {
    expect(written(true, longRun)).toEqual(['', 'Linting: 5 of 9 files', '']);
  });

  test('stays away from short runs and from logs', () => {
    expect(written(true, longRun.slice(0, 1))).toEqual(['']);
    expect(written(false, longRun)).toEqual(['']);
  });
});
