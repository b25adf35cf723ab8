import { spawnSync } from 'node:child_process';
import { join, relative } from 'node:path';
import { ESLint as ESLint10 } from 'eslint';
import { ESLint as ESLint9 } from 'eslint9';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import ctorLint from '../../dist/src/eslint/index.js';
import { cases, fixturesRoot, invalidSyntaxCase, projectRoot } from './support/cases.js';
import { ruleOf } from './support/lint.js';

const files = cases.filter(({ id }) => id !== invalidSyntaxCase).flatMap((each) => each.files);

function positionsIn(results) {
  return results
    .filter(({ filePath }) => files.includes(filePath))
    .flatMap(({ filePath, messages }) =>
      messages.map((message) => {
        const { line, column, endLine, endColumn, severity } = message;
        const place = `${relative(fixturesRoot, filePath)}:${line}:${column}-${endLine}:${endColumn}`;
        return `${place} ${ruleOf(message)} ${severity}`;
      }),
    )
    .sort();
}

const cli = spawnSync(
  process.execPath,
  [join(projectRoot, 'bin/ctor-lint.js'), '--preset', 'strict', '--format', 'json', '.'],
  { cwd: fixturesRoot, encoding: 'utf8', maxBuffer: 2 ** 28 },
);

test('the CLI finds every fixture, and fails on the bad ones', () => {
  const linted = JSON.parse(cli.stdout).map(({ filePath }) => filePath);
  expect(linted.sort()).toEqual([join(fixturesRoot, 'dom.mjs'), ...cases.flatMap((each) => each.files)].sort());
  expect(cli.status).toBe(1);
});

test.each([
  [10, ESLint10],
  [9, ESLint9],
])('ESLint %i reports what the CLI does, at the same places', async (major, ESLint) => {
  const eslint = new ESLint({
    cwd: fixturesRoot,
    overrideConfigFile: true,
    overrideConfig: [
      ctorLint.configs.strict,
      { files: ['**/*.{ts,tsx,mts,cts}'], languageOptions: { parser: tseslint.parser } },
    ],
  });
  expect(parseInt(ESLint.version)).toBe(major);
  expect(positionsIn(await eslint.lintFiles(files))).toEqual(positionsIn(JSON.parse(cli.stdout)));
});
