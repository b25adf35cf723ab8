import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fixturesRoot, projectRoot } from './support/cases.js';

function findingsWithSieves(mode) {
  const args = [join(projectRoot, 'bin/ctor-lint.js'), '--no-config-lookup', '--preset', 'strict', '--format', 'json'];
  const env = { ...process.env, CTOR_LINT_SIEVES: mode };
  const { stdout } = spawnSync(process.execPath, args, { cwd: fixturesRoot, env, maxBuffer: Infinity });
  return JSON.parse(stdout).flatMap(({ filePath, messages }) => messages.map((message) => ({ filePath, ...message })));
}

test('the fixtures have the same findings without the sieves', () => {
  const findings = findingsWithSieves('on');
  expect(findings.length).toBeGreaterThan(0);
  expect(findingsWithSieves('off')).toEqual(findings);
});
