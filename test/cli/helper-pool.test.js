import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { helperCount } from '../../dist/src/cli/helper-count.js';
import { shares } from '../../dist/src/cli/helper-shares.js';
import { bin, checkout, project } from './project.js';
import { bug, cachingBase, subclassOf } from './samples.js';

const GIGABYTE = 2 ** 30;
const padding = `// ${'-'.repeat(97)}\n`.repeat(100);
const names = Array.from({ length: 40 }, (_, index) => `f${String(index).padStart(2, '0')}.js`);
const manyFiles = () => project(Object.fromEntries(names.map((name) => [name, bug + padding])));

/** Node's arguments that make a helper log `pid name` and run `code` as it lints each file. */
function onEachFile(folder, code = '') {
  folder.write({
    'node_modules/preload.mjs': `import * as fs from 'node:fs';
      import { basename } from 'node:path';
      if (process.send) {
        const { rules } = await import('${pathToFileURL(checkout)}dist/rules/index.js');
        rules['no-this-rebind'].check = (tree) => {
          const name = basename(tree.fileName);
          const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
          fs.appendFileSync('log.txt', process.pid + ' ' + name + '\\n');
          ${code}
          return [];
        };
      }`,
  });
  return ['--import', pathToFileURL(folder.path('node_modules/preload.mjs')).href];
}

/** The files of each helper, by its process id. */
function workOf(folder) {
  const work = new Map();
  for (const [, pid, name] of folder.read('log.txt').matchAll(/(\d+) (.*)/g)) {
    work.set(Number(pid), [...(work.get(Number(pid)) ?? []), name]);
  }
  return work;
}

test.each([
  ['off', 1000, 1e8, 16, 32, 1],
  [1, 1000, 1e8, 16, 32, 1],
  [4, 1000, 1e3, 1, 0, 4],
  [4, 3, 1e8, 16, 32, 3],
  ['auto', 1000, 1e8, 16, 32, 8],
  ['auto', 1000, 1e8, 2, 32, 1],
  ['auto', 1000, 1e8, 16, 1.5, 3],
  ['auto', 1000, 1e8, 16, 0, 1],
  ['auto', 1000, 1e7, 16, 32, 3],
  ['auto', 1000, 2e6, 16, 32, 1],
])('%s on %i files of %i bytes, with %i cores and %d GB, is %i helpers', (mode, files, bytes, cores, free, count) => {
  expect(helperCount(mode, files, bytes, () => ({ cores, freeBytes: free * GIGABYTE }))).toBe(count);
});

test.each([
  [
    [1, 1, 1, 1, 1, 1],
    3,
    [
      [1, 1],
      [1, 1],
      [1, 1],
    ],
  ],
  [[10, 1, 2, 3, 4], 2, [[10], [1, 2, 3, 4]]],
  [[1, 1, 99], 3, [[1], [1], [99]]],
  [[1, 2], 5, [[1], [2]]],
])('files of the sizes %j are shared among %i as %j', (sizes, count, expected) => {
  const items = sizes.map((size) => ({ size: size * 1e6 }));
  expect(shares(items, count).map((share) => share.map(({ size }) => size / 1e6))).toEqual(expected);
});

test('the output is the same at any concurrency, with and without the cache', () => {
  const folder = manyFiles().write({
    'a.js': subclassOf('./z.js'),
    'broken.js': 'let a = ;',
    'm/tsconfig.json': '{ broken',
    'm/b.ts': subclassOf('../z.js'),
    'z.js': cachingBase,
  });
  const output = (...args) => {
    const { stdout, stderr, status } = folder.run(args);
    return { stdout, stderr, status };
  };
  const expected = output('--concurrency', 'off');
  expect(expected.stdout).toContain('no-unguarded-reinit');
  expect(output('--concurrency', '3')).toEqual(expected);
  expect(output('--concurrency', '3', '--cache')).toEqual(expected);
  expect(output('--concurrency', '2', '--cache')).toEqual(expected);
  folder.write({ 'z.js': `${cachingBase}\n` });
  expect(output('--concurrency', '2', '--cache')).toEqual(expected);
});

test('each helper starts on a stretch of its own, and an idle one takes over from one that is held up', () => {
  const folder = manyFiles();
  const waitsForItsLast = `if (name === 'f00.js') while (!fs.readFileSync('log.txt', 'utf8').includes('f19.js')) sleep(20);
    if (name === 'f20.js') while (!fs.readFileSync('log.txt', 'utf8').includes('f00.js')) sleep(20);`;
  const { found } = folder.lint(['--concurrency', '2'], { nodeArgs: onEachFile(folder, waitsForItsLast) });
  expect(found).toHaveLength(names.length);
  const [held, idle] = [...workOf(folder).values()].sort();
  expect(held[0]).toBe('f00.js');
  expect(idle.slice(0, 30)).toEqual([...names.slice(20), ...names.slice(10, 20)]);
});

describe('a helper that dies', () => {
  test.each([
    ["process.kill(process.pid, 'SIGKILL')", /ran out of memory/],
    ["process.kill(process.pid, 'SIGTERM'), sleep(9000)", /ended with SIGTERM/],
    ['process.exit(3)', /ended with exit code 3/],
  ])('by %s costs only its file', (death, cause) => {
    const folder = manyFiles();
    const nodeArgs = onEachFile(folder, `if (name === 'f25.js') ${death};`);
    const { found, results, status } = folder.lint(['--concurrency', '2'], { nodeArgs });
    expect(found).toEqual(names.map((name) => `${name}:1 ${name === 'f25.js' ? '-' : 'no-foreign-return'} error`));
    expect(results[25].messages[0].message).toMatch(cause);
    expect(status).toBe(1);
  });

  test('costs nothing if its file was not the cause', () => {
    const folder = manyFiles().write({ 'f25.js': bug + padding.repeat(60), 'once.txt': '' });
    const diesOnce = `if (name === 'f25.js' && fs.existsSync('once.txt')) fs.rmSync('once.txt'), process.exit(3);`;
    const { found } = folder.lint(['--concurrency', '2'], { nodeArgs: onEachFile(folder, diesOnce) });
    expect(existsSync(folder.path('once.txt'))).toBe(false);
    expect(found).toEqual(names.map((name) => `${name}:1 no-foreign-return error`));
  });
});

test.each(['SIGINT', 'SIGTERM'])('%s leaves no helper behind, even one in the middle of a file', async (signal) => {
  const folder = manyFiles();
  const args = [...onEachFile(folder, 'sleep(120_000);'), bin, '--concurrency', '2'];
  const command = spawn(process.execPath, args, { cwd: folder.root, stdio: 'ignore' });
  onTestFinished(() => command.kill());
  await vi.waitFor(() => expect(workOf(folder).size).toBe(2), { timeout: 50_000 });
  command.kill(signal);
  expect(await once(command, 'exit')).toEqual([null, signal]);
  for (const pid of workOf(folder).keys()) expect(() => process.kill(pid, 0)).toThrow('ESRCH');
});

test.each(['0', '1.5', 'many'])('--concurrency %s is refused', (value) => {
  const { status, stderr } = project().run(['--concurrency', value]);
  expect(stderr).toContain('auto, off or a positive whole number');
  expect(status).toBe(2);
});
