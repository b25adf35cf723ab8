import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import * as eslint10 from 'eslint';
import * as eslint9 from 'eslint9';
import { describe, expect, test } from 'vitest';
import plugin from '../../dist/src/eslint/index.js';
import { lintText } from '../../dist/src/index.js';
import { checkout, project } from './project.js';
import './two-level-rule.js';

const rule = 'no-constructor-bypass';
const ruleId = `ctor-lint/${rule}`;
const both = 'harmful;\npossible;\n';
const nodeArgs = ['--import', new URL('two-level-rule.js', import.meta.url).href];
const linesOf = (messages) => messages.map(({ line }) => line);
const accepting = (count) => ({ 'a.js': { [ruleId]: { count } } });

test.each([
  ['recommended', undefined, [1]],
  ['recommended', ['error', { report: 'possible' }], [1, 2]],
  ['strict', undefined, [1, 2]],
  ['strict', 'warn', [1, 2]],
  ['strict', ['warn'], [1, 2]],
  ['strict', ['error', { report: 'harmful' }], [1]],
])('under %s with %j, the API and ESLint report the lines %j', async (preset, setting, lines) => {
  const rules = setting ? { [ruleId]: setting } : {};
  const [{ messages, suppressedMessages }] = await lintText(both, { configFile: false, preset, rules });
  expect(linesOf(messages)).toEqual(lines);
  expect(suppressedMessages).toEqual([]);
  expect(linesOf(new eslint10.Linter().verify(both, [plugin.configs[preset], { rules }]))).toEqual(lines);
});

test('`report` outlasts later severities, and a cached result serves both levels', () => {
  const files = project({
    'ctor-lint.config.json': { overrides: [{ files: 'a.js', rules: { [rule]: ['warn', {}] } }] },
    'a.js': both,
  });
  const lint = (...args) => linesOf(files.lint(['a.js', '--cache', ...args], { nodeArgs }).results[0].messages);
  expect(lint()).toEqual([1]);
  expect(lint('--preset', 'strict', '--rule', `${rule}:error`)).toEqual([1, 2]);
  expect(lint('--rule', `${rule}:[1,{"report":"possible"}]`)).toEqual([1, 2]);
});

describe('what was accepted, and is now only possible', () => {
  const fileName = 'ctor-lint-suppressions.json';

  test('keeps its directive in use, and counts as no warning', () => {
    const files = project({
      'a.js': `possible; // ctor-lint-disable-line\npossible; // eslint-disable-line ${ruleId}\npossible;`,
    });
    const args = ['a.js', '--report-unused-disable-directives', '--rule', `${rule}:warn`, '--max-warnings', '0'];
    expect(files.lint(args, { nodeArgs })).toMatchObject({ status: 0, found: [] });
  });

  test.each([
    // accepted, code, exit code, after pruning, after --suppress-all
    [2, both, 0, 2, 2],
    [1, both, 0, 1, 1],
    [1, 'possible;', 0, 1, 1],
    [3, both, 2, 2, 2],
    [1, `harmful;\n${both}`, 1, 1, 2],
    [2, 'harmful;\npossible; // ctor-lint-disable-line', 2, 1, 1],
  ])('a count of %i for %j exits %i', (accepted, code, status, pruned, renewed) => {
    const files = project({ [fileName]: accepting(accepted), 'a.js': code });
    expect(files.run(['a.js'], { nodeArgs }).status).toBe(status);
    files.run(['a.js', '--prune-suppressions'], { nodeArgs });
    expect(JSON.parse(files.read(fileName))).toEqual(accepting(pruned));
    files.write({ [fileName]: accepting(accepted) }).run(['a.js', '--suppress-all'], { nodeArgs });
    expect(JSON.parse(files.read(fileName))).toEqual(accepting(renewed));
  });

  test.each([
    ['9', eslint9],
    ['10', eslint10],
  ])("is no unused directive to ESLint %s, and isn't shown where comments don't count", (_, { Linter }) => {
    const code = `possible; // eslint-disable-line ${ruleId}\nother; // eslint-disable-line ${ruleId}\npossible;`;
    const config = [plugin.configs.recommended, { linterOptions: { reportUnusedDisableDirectives: 'error' } }];
    expect(new Linter().verify(code, config)).toMatchObject([{ line: 2, ruleId: null }]);
    expect(new Linter().verify(code, config, { allowInlineConfig: false })).toEqual([]);
  });

  test.each([1, 2, 3])("keeps a count of %i in ESLint's own suppressions file exact", (count) => {
    const files = project({
      'eslint.config.cjs': `module.exports = [require(${JSON.stringify(join(checkout, 'dist/src/eslint/commonjs.cjs'))}).configs.recommended];`,
      'eslint-suppressions.json': accepting(count),
      'a.js': `${both}possible;`,
    });
    const eslint = join(checkout, 'node_modules/eslint/bin/eslint.js');
    const run = spawnSync(process.execPath, [...nodeArgs, eslint, 'a.js'], { cwd: files.root, encoding: 'utf8' });
    expect(run).toMatchObject({ status: 0, stdout: '', stderr: '' });
  });
});
