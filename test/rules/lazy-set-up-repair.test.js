import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { projectRoot } from './support/cases.js';
import { lintSource } from './support/lint.js';
import { scratchFolder } from './support/scratch-folder.js';

const repair = 'return (slot ??= build().catch((error) => { slot = undefined; throw error; }));';
const source = `export function lazily(open) {
  async function build() { return { connection: await open() }; }
  let slot;
  return function get() { ${repair} };
}`;
const path = scratchFolder().write('lazily.mjs', source);
const { lazily } = await import(pathToFileURL(path).href);

test('the repair is clean under strict, and is not without its `catch`', async () => {
  expect(await lintSource(source, path)).toEqual([]);
  expect(await lintSource(source.replace(repair, 'return (slot ??= build());'), path)).toMatchObject([
    { ruleId: 'ctor-lint/no-cached-rejection' },
  ]);
});

test('overlapping callers share one finished set-up', async () => {
  const open = vi.fn().mockResolvedValue('open');
  const get = lazily(open);
  const [first, second] = await Promise.all([get(), get()]);
  expect(first).toEqual({ connection: 'open' });
  expect(second).toBe(first);
  expect(await get()).toBe(first);
  expect(open).toHaveBeenCalledTimes(1);
});

test('a first failure reaches all who wait for it, and the next callers share one retry', async () => {
  const reason = new Error('offline');
  const open = vi.fn().mockRejectedValueOnce(reason).mockResolvedValue('open');
  const get = lazily(open);
  const rejected = { status: 'rejected', reason };
  expect(await Promise.allSettled([get(), get()])).toEqual([rejected, rejected]);
  const [first, second] = await Promise.all([get(), get()]);
  expect(first).toEqual({ connection: 'open' });
  expect(second).toBe(first);
  expect(open).toHaveBeenCalledTimes(2);
});

test.each(['no-async-init-race', 'no-early-publish', 'no-cached-rejection'])('the page of %s shows it', (rule) => {
  const page = readFileSync(join(projectRoot, 'rules', rule, 'README.md'), 'utf8');
  expect(page).toMatch(
    /return \((\w+) \?\?= \w+\(\)\.catch\(\(error\) => \{\s+\1 = undefined;\s+throw error;\s+\}\)\);/,
  );
});
