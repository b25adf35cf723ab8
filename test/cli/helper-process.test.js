import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { project } from './project.js';
import { bug, cachingBase, plainBase, subclassOf } from './samples.js';

const smallHeap = ['--max-old-space-size=128', '--max-semi-space-size=16'];
/** Within the limit on a file's size, but each arrow function takes far more room than its four tokens suggest. */
const glutton = 'a => b;\n'.repeat(125_000);
const padding = `// ${'-'.repeat(97)}\n`.repeat(11_000);

/** Node's arguments that run `code` in the helper alone, before it starts. */
function inHelper(folder, code) {
  folder.write({ 'node_modules/preload.mjs': `if (process.send) { ${code} }` });
  return ['--import', pathToFileURL(folder.path('node_modules/preload.mjs')).href];
}

describe('a file that exhausts the heap', () => {
  test.each([[[]], [['--cache']], [['a.js', 'glutton.js', 'z.js']]])('is reported, and the rest linted: %j', (args) => {
    const folder = project({ 'a.js': bug, 'glutton.js': glutton, 'z.js': bug });
    const { found, results, status, stderr } = folder.lint(args, { nodeArgs: smallHeap });
    expect(found).toEqual(['a.js:1 no-foreign-return error', 'glutton.js:1 - error', 'z.js:1 no-foreign-return error']);
    expect(results[1].messages[0].message).toMatch(/ran out of memory/);
    expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
  });

  test.each([[[]], [['--cache']], [['--staged']], [['a.js', 'b.js', 'c.js']]])(
    'may be a small one that imports too much: %j',
    (args) => {
      const folder = project({
        'a.js': bug,
        'b.js': subclassOf('glutton'),
        'c.js': bug,
        'node_modules/glutton/index.js': glutton,
      }).commit({ '.gitignore': 'node_modules' });
      expect(folder.lint(args, { nodeArgs: smallHeap }).found).toEqual([
        'a.js:1 no-foreign-return error',
        'b.js:1 - error',
        'c.js:1 no-foreign-return error',
      ]);
    },
  );

  test('may be the version at the commit that --new-since names', () => {
    const folder = project().commit({ 'a.js': glutton }).write({ 'a.js': bug });
    const { found, stderr } = folder.lint(['a.js', '--new-since', 'HEAD'], { nodeArgs: smallHeap });
    expect({ found, stderr }).toEqual({ found: ['a.js:1 no-foreign-return error'], stderr: '' });
  });
});

test('what the helper read is known to the cache', () => {
  const folder = project({ 'a.js': subclassOf('base') + padding, 'node_modules/base/index.js': plainBase });
  const nodeArgs = inHelper(folder, `(await import('node:fs')).appendFileSync('starts.txt', '.');`);
  const lint = () => [folder.lint(['--cache'], { nodeArgs }).found, folder.read('starts.txt').length];
  expect(lint()).toEqual([[], 1]);
  expect(lint()).toEqual([[], 1]);
  folder.write({ 'node_modules/base/index.js': cachingBase });
  expect(lint()).toEqual([['a.js:4 no-unguarded-reinit error'], 2]);
});

test("the helper's heap is as large as the command's", () => {
  const folder = project({
    'a.js': bug,
    'node_modules/heap.cjs': `require('fs').appendFileSync('heaps.txt', require('v8').getHeapStatistics().heap_size_limit + ' ');`,
  });
  folder.run([], {
    nodeArgs: [
      '--max-old-space-size=500',
      '--max-semi-space-size=64',
      '--require',
      folder.path('node_modules/heap.cjs'),
    ],
  });
  expect(folder.read('heaps.txt')).toBe(`${692 * 2 ** 20} `.repeat(2));
});

test('the files are linted all the same if the helper cannot start', () => {
  const folder = project({ 'a.js': bug });
  const { found, stderr } = folder.lint([], { nodeArgs: inHelper(folder, 'process.exit(9);') });
  expect({ found, stderr }).toEqual({ found: ['a.js:1 no-foreign-return error'], stderr: '' });
});

test('a helper that dies of another cause is an internal failure, with what it printed', () => {
  const folder = project({ 'a.js': bug });
  const diesAfterFirstReport = `const send = process.send.bind(process);
    process.send = (report) => send(report, () => { throw new Error('broken on purpose'); });`;
  const { status, stderr } = folder.lint([], { nodeArgs: inHelper(folder, diesAfterFirstReport) });
  expect(stderr).toMatch(/Internal failure[^]*broken on purpose/);
  expect(status).toBe(2);
});
