import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';

test('the everyday programs are judged right, but for the known few', async () => {
  const script = join(import.meta.dirname, '../../corpus/programs.js');
  const output = execFileSync(process.execPath, [script], { encoding: 'utf8' });
  await expect(output).toMatchFileSnapshot('programs.txt');
});
