import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, statSync, utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SuppressionsFile } from '../../dist/src/lint/suppressions/file.js';
import { Disk } from '../../dist/src/project/disk.js';
import { project } from './project.js';

const name = 'ctor-lint-suppressions.json';
const ruleId = 'ctor-lint/no-this-rebind';
const open = (files) => new SuppressionsFile(files.path(name), files.root, files.root, new Disk());
const replaceFileUrl = new URL('../../dist/src/system/replace-file.js', import.meta.url);

function script(files, code) {
  const source = `import * as fs from 'node:fs'; import { replaceFile } from '${replaceFileUrl}'; ${code}`;
  return spawnSync(process.execPath, ['--input-type=module', '--eval', source], { cwd: files.root });
}

test('it takes comments, trailing commas and ./, and a rewrite keeps the comments of what stays', () => {
  const files = project({
    [name]: `// Only shrinks.
{
  // Gone soon.
  "a.js": { "${ruleId}": { "count": 1 } },
  "./b//c.js": { // Legacy.
    /* See the wiki. */
    "${ruleId}": { "count": 2, }, // Twice.
  },
}
// The end.`,
  });
  const file = open(files);
  expect(file.countsOf('b/c.js')).toEqual(new Map([[ruleId, 2]]));
  file.copy('b/c.js', file, 'd.js');
  for (const key of ['a.js', 'b/c.js']) file.set(key, ruleId, 0);
  file.write();
  expect(files.read(name)).toBe(`// Only shrinks.
{
  // Legacy.
  "d.js": {
    /* See the wiki. */
    // Twice.
    "${ruleId}": {
      "count": 2
    }
  }
}
// The end.
`);
});

test('a rewrite keeps the mode, the byte-order mark, the indentation and the line ends', () => {
  const styled = (count) =>
    `\uFEFF${JSON.stringify({ 'a.js': { [ruleId]: { count } } }, null, '\t')}\n`.replaceAll('\n', '\r\n');
  const files = project({ [name]: styled(2) });
  chmodSync(files.path(name), 0o660);
  const file = open(files);
  file.set('a.js', ruleId, 1);
  file.write();
  expect(files.read(name)).toBe(styled(1));
  expect(statSync(files.path(name)).mode & 0o777).toBe(0o660);
});

test("two runs that read the file before either wrote it keep each other's entries", () => {
  const files = project();
  const runs = [open(files), open(files)];
  for (const [index, file] of runs.entries()) file.set(`${index}.js`, ruleId, 1);
  for (const file of runs) file.write();
  expect(open(files).keys).toEqual(['0.js', '1.js']);
});

test('processes that write at once take turns', () => {
  const files = project({ count: '0' });
  const adds = `for (let i = 0; i < 30; i++) replaceFile('count', () => String(Number(fs.readFileSync('count')) + 1));`;
  const forks = `const { spawn } = await import('node:child_process');
    if (!process.env.CHILD) for (const _ of [1, 2]) spawn(process.execPath, process.execArgv, { env: { CHILD: '1' } });
    else ${adds}`;
  script(files, forks);
  expect(files.read('count')).toBe('60');
});

test.each(['SIGINT', 'SIGTERM'])('%s in the middle of a write ends the process after it', (signal) => {
  const files = project({ [name]: 'old' });
  const run = script(files, `replaceFile('${name}', () => (process.kill(process.pid, '${signal}'), 'new'));`);
  expect([run.signal, files.read(name), readdirSync(files.root)]).toEqual([signal, 'new', [name]]);
});

test('what a killed process left holds up no later write', () => {
  const files = project({ [name]: '{}' });
  script(files, `replaceFile('${name}', () => process.kill(process.pid, 'SIGKILL'));`);
  const [left] = readdirSync(files.root).filter((each) => each !== name);
  utimesSync(files.path(left), 0, 0);
  open(files).write();
  expect(readdirSync(files.root)).toEqual([name]);
});
