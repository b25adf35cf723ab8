import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from '../rules/support/cases.js';
import { scratchFolder } from '../rules/support/scratch-folder.js';

const file = scratchFolder().write(
  'link.js',
  `let link;
export async function getLink() {
  if (!link) link = await connect();
  return link;
}
function idle() {}`,
);
const trace = (name) =>
  spawnSync(process.execPath, [join(projectRoot, 'dist/src/debug/main.js'), file, name], { encoding: 'utf8' });

test.each(['getLink', '3'])('%s gives the sieves, the traces, the facts and the findings', (subject) => {
  expect(trace(subject).stdout).toMatch(
    /caches\/sieve: let through[^]+On a miss of link[^]+assign link = connect\(\)[^]+3: get-or-create: link keeps[^]+3: no-async-init-race/,
  );
});

test('a sieve that holds a function back is named', () => {
  expect(trace('idle').stdout).toContain('caches/sieve: held back');
});

test('an unknown name is an error', () => {
  expect(trace('nothing')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no function or class "nothing"'),
  });
});
