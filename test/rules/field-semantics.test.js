import { expect, test } from 'vitest';
import { project } from '../cli/project.js';
import { clobberedField } from '../cli/samples.js';
import { lintPaths, ruleOf } from './support/lint.js';
import { faultsOf, runPrograms } from './support/run-programs.js';
import { scratchFolder } from './support/scratch-folder.js';

const { write } = scratchFolder();

// Not fixtures, since those all lie under a tsconfig.
const projects = [
  [undefined, true],
  [{ target: 'ES2021' }, false],
  [{ target: 'es2022' }, true],
  [{ target: 'ESNext' }, true],
  [{ target: 'ES2021', useDefineForClassFields: true }, true],
  [{ target: 'ES2022', useDefineForClassFields: false }, false],
].map(([compilerOptions, erases], index) => {
  if (compilerOptions) write(`${index}/tsconfig.json`, JSON.stringify({ compilerOptions }));
  const source = `import assert from 'node:assert/strict';
    class Entity { id: unknown = 1; }
    class User extends Entity { id!: number; }
    assert.equal(new User().id, ${erases ? 'undefined' : '1'});`;
  return [compilerOptions, erases, write(`${index}/src/user.ts`, source)];
});
const outcomes = runPrograms(projects.map(([, , path]) => path));

test.each(projects)('under the options %j, a bare field erases and is reported: %s', async (options, erases, path) => {
  expect(faultsOf(outcomes[path])).toEqual([]);
  const messages = (await lintPaths([path])).get(path);
  expect(messages.map(ruleOf)).toEqual(erases ? ['no-field-clobber'] : []);
  expect(JSON.stringify(messages).includes('no tsconfig applies')).toBe(!options);
});

const typescriptPreset = (settings) => ({ presets: [['@babel/preset-typescript', settings]] });

test('the cache sees a change of compiler', () => {
  const folder = project({ 'a.ts': clobberedField, 'tsconfig.json': {}, 'package.json': {} });
  const count = (files) => folder.write(files).lint(['--cache', 'a.ts']).found.length;
  expect(count({})).toBe(1);
  expect(count({ 'node_modules/typescript/package.json': { version: '5.9.3' } })).toBe(0);
  expect(count({ '.babelrc': typescriptPreset({ allowDeclareFields: true }) })).toBe(1);
  expect(count({ '.babelrc': typescriptPreset({}) })).toBe(0);
});

test('`declare` is not advised where Babel rejects it', async () => {
  write(
    'babel/package.json',
    JSON.stringify({ babel: { ...typescriptPreset({}), plugins: ['@babel/transform-class-properties'] } }),
  );
  const path = write('babel/a.ts', clobberedField);
  const [{ message, suggestions }] = (await lintPaths([path])).get(path);
  expect(message).toContain('remove the declaration');
  expect(suggestions.map(({ fix }) => fix.text)).toEqual(['']);
});

test("Flow's `props: Props;` is a type only", async () => {
  const path = write('flow/a.js', clobberedField.replace('resident!:', 'resident:'));
  expect((await lintPaths([path])).get(path)).toEqual([]);
});
