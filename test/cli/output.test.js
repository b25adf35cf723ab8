import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { beforeAll, describe, expect, test } from 'vitest';
import { checkOutputFile } from '../../dist/src/cli/output-file.js';
import { reporters } from '../../dist/src/reporters/reporter.js';
import { render, reportWith, spanOf } from '../reporters/reports.js';
import { bin, plainEnv, Project, project } from './project.js';
import { bug, foreignReturn } from './samples.js';

const escape = '\u001B';
const manyBugs = Array.from({ length: 3000 }, (_, index) => foreignReturn(`Box${index}`)).join('');

test('output far larger than a pipe arrives whole', () => {
  const { stdout, found } = project({ 'a.js': manyBugs }).lint();
  expect(stdout.length).toBeGreaterThan(500_000);
  expect(found).toHaveLength(3000);
});

test('a reader that leaves early ends the run quietly, with the exit code of its findings', async () => {
  const child = spawn(process.execPath, [bin], { cwd: project({ 'a.js': manyBugs }).root, env: plainEnv });
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  expect({ stderr, status }).toEqual({ stderr: '', status: 1 });
});

test('--output-file makes its folder and takes the report, without colour', () => {
  const files = project({ 'a.js': bug });
  expect(files.run(['-o', 'out/report.txt'], { env: { FORCE_COLOR: '1' } })).toMatchObject({ status: 1, stdout: '' });
  expect(files.read('out/report.txt')).toMatch(/^error no-foreign-return: /);
});

test('--output-file leaves a summary in the log, if there is anything to report', () => {
  const files = project({ 'a.js': bug, 'b.js': '' });
  expect(files.run(['a.js', '-f', 'sarif', '-o', 'out.sarif']).stderr).toBe(
    'ctor-lint: 1 error in 1 file. The report is in out.sarif.\n  1  no-foreign-return\n',
  );
  expect(files.run(['b.js', '-o', 'out.txt'])).toMatchObject({ stdout: '', stderr: '' });
});

test('--output-file overwrites no source file, and names a path that it cannot write', () => {
  const files = project({ 'a.js': bug, 'out/keep.txt': '' });
  expect(files.run(['-o', 'a.js']).status).toBe(2);
  expect(files.read('a.js')).toBe(bug);
  expect(files.run(['-o', 'out'])).toMatchObject({ status: 2, stderr: expect.stringContaining('out: cannot write') });
});

test.each([
  [[], {}, false],
  [[], { FORCE_COLOR: '1' }, true],
  [[], { FORCE_COLOR: '1', NO_COLOR: '1' }, false],
  [['--color'], { NO_COLOR: '1' }, true],
  [['--no-color'], { FORCE_COLOR: '1' }, false],
])('colour in a pipe with %j and %j is %s', (args, env, coloured) => {
  expect(project({ 'a.js': bug }).run(args, { env }).stdout.includes(escape)).toBe(coloured);
});

describe('--output-file', () => {
  const files = new Project();
  beforeAll(() => {
    files.commit({ 'a.js': bug, 'notes.txt': 'mine', 'kept.txt': 'No problems in 1 file\n', 'package.json': {} });
    files.write({ '.env': 'A=1', 'TODO.md': 'mine', 'old.txt': 'of another tool', 'old.md': 'a.js:1:1: error: it' });
    symlinkSync('package.json', files.path('link.json'));
    return () => files.remove();
  });
  const check = (name) => checkOutputFile(name, { config: 'lint.json', suppressionsLocation: 'ok.json' }, files.root);

  test.each([
    ...['package.json', 'link.json', 'ctor-lint-suppressions.json', 'ctor-lint.config.json', 'tsconfig.app.json'],
    ...['lint.json', 'ok.json', 'notes.txt', '.env', 'TODO.md'],
  ])('does not write to %s', (name) => {
    expect(() => check(name)).toThrow(`--output-file: ${name} `);
  });

  test.each(['new.md', 'kept.txt', 'old.txt', 'old.md', '/dev/stdout'])('writes to %s', (name) => {
    expect(() => check(name)).not.toThrow();
  });

  test.each(Object.keys(reporters))('knows an earlier report in the format %s', async (format) => {
    const report = reportWith(files.root, files.path('a.js'), [spanOf(bug, 'return')]);
    files.write({ 'report.md': await render(format, [report], { cwd: files.root, colour: true }) });
    expect(() => check('report.md')).not.toThrow();
  });
});

test('the summary counts the skipped files, --verbose lists them, and --no-ignore lints them', () => {
  const files = project({
    'a.js': "import 'node:fs';\nimport '%lib/a';",
    'api.js': `// @generated\n${bug}`,
    'lib.min.js': bug,
  });
  const { stdout, stderr } = files.run(['--verbose']);
  expect(stdout).toBe(
    'No problems in 1 file\nSkipped 2 generated or minified files: --verbose lists them, --no-ignore lints them\n',
  );
  expect(stderr).toMatch(/^ctor-lint: api\.js: skipped: .*generated\.\nctor-lint: lib\.min\.js: skipped: /);
  expect(stderr).toMatch(/a\.js:2: not followed: "%lib\/a"\n.*"alias"/);
  expect(files.lint(['--no-ignore']).found).toHaveLength(2);
});
