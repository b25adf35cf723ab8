import { readdirSync } from 'node:fs';
import module from 'node:module';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { project } from './project.js';
import { clean } from './samples.js';

/** Logs each module that is loaded, and each process that is started. */
const spy = `import childProcess from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { createRequire, register, syncBuiltinESMExports } from 'node:module';
const log = (line) => appendFileSync('log.txt', line + '\\n');
for (const name of ['fork', 'spawn', 'spawnSync']) childProcess[name] = () => log('process');
syncBuiltinESMExports();
register('./hooks.mjs', import.meta.url);
process.on('exit', () => Object.keys(createRequire(import.meta.url).cache).forEach(log));`;
const hooks = `import { appendFileSync } from 'node:fs';
export const load = (url, context, next) => (appendFileSync('log.txt', url + '\\n'), next(url, context));`;

test('a run on one small file starts no process, and loads nothing of the features that it does not use', () => {
  const files = project().commit({ 'a.js': clean }).write({ 'spy.mjs': spy, 'hooks.mjs': hooks });
  expect(files.run(['a.js'], { nodeArgs: ['--import', pathToFileURL(files.path('spy.mjs')).href] }).status).toBe(0);
  const log = files.read('log.txt').replaceAll('\\', '/');
  expect(log).not.toMatch(/^process$/m);
  const packages = new Set(log.match(/(?<=node_modules\/)[^/]+/g));
  expect([...packages].sort()).toEqual(['chalk', 'commander', 'typescript']);
  expect(log).not.toContain('/dist/src/model/');
  const features =
    /\/(helper-(team|process)|engine\/cache|fix\/|staged|new-since\/|snapshot|renames|blind-spots|verbose|diagnostic)\S*/g;
  expect(log.match(features)).toBeNull();
});

test.runIf(module.enableCompileCache).each([
  ['the command', ['a.js']],
  ['a helper', ['a.js', 'b.js', '--concurrency', '2']],
])("%s fills Node's compile cache", async (_, args) => {
  const files = project({ 'a.js': clean, 'b.js': clean, 'tmp/.keep': '' });
  const tmp = files.path('tmp');
  files.run(args, { env: { TMPDIR: tmp, TEMP: tmp, NODE_COMPILE_CACHE: undefined } });
  // It holds a file for each module.
  await expect.poll(() => readdirSync(tmp, { recursive: true }).length, { timeout: 50_000 }).toBeGreaterThan(40);
});
