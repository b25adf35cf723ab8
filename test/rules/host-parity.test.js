import { spawnSync } from 'node:child_process';
import { join, relative } from 'node:path';
import { ESLint as ESLint10 } from 'eslint';
import { ESLint as ESLint9 } from 'eslint9';
import tseslint from 'typescript-eslint';
import { beforeAll, expect, test } from 'vitest';
import ctorLint from '../../dist/src/eslint/index.js';
import { cases, fixturesRoot, invalidSyntaxCase, marksOf, projectRoot } from './support/cases.js';
import { ruleOf } from './support/lint.js';

const files = cases.filter(({ id }) => id !== invalidSyntaxCase).flatMap((each) => each.files);

const withFindings = files.filter((file) => marksOf(file).length > 0);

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

function lintByCli(sieves) {
  const folders = new Set(cases.map(({ rule }) => rule));
  const args = [
    join(projectRoot, 'bin/ctor-lint.js'),
    '--preset',
    'strict',
    '--format',
    'json',
    '--no-ignore',
    ...folders,
  ];
  const env = { ...process.env, CTOR_LINT_SIEVES: sieves };
  const { stdout, status } = spawnSync(process.execPath, args, { cwd: fixturesRoot, env, maxBuffer: Infinity });
  return { status, results: JSON.parse(stdout) };
}

let cli;
beforeAll(() => {
  cli = lintByCli('on');
});

test('the CLI finds every fixture, and fails on the bad ones', () => {
  expect(cli.results.map(({ filePath }) => filePath).sort()).toEqual(cases.flatMap((each) => each.files).sort());
  expect(cli.status).toBe(1);
});

test('the findings are the same without the sieves', () => {
  expect(lintByCli('off').results).toEqual(cli.results);
});

test.each([
  [10, ESLint10, files],
  [9, ESLint9, withFindings],
])('ESLint %i reports what the CLI does, at the same places', async (major, ESLint, linted) => {
  const eslint = new ESLint({
    cwd: fixturesRoot,
    overrideConfigFile: true,
    overrideConfig: [
      ctorLint.configs.strict,
      { files: ['**/*.{ts,tsx,mts,cts}'], languageOptions: { parser: tseslint.parser } },
    ],
  });
  expect(parseInt(ESLint.version)).toBe(major);
  expect(positionsIn(await eslint.lintFiles(linted))).toEqual(positionsIn(cli.results));
});
