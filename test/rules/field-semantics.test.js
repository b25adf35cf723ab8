import { describe, expect, test } from 'vitest';
import { project } from '../cli/project.js';
import { clobberedField } from '../cli/samples.js';
import { typeChecker } from './suggestions/type-errors.js';
import { lintPaths, lintSource, ruleOf, thoroughly } from './support/lint.js';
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

describe('where the compiler rejects `declare`', () => {
  write('cra/package.json', JSON.stringify({ scripts: { build: 'react-scripts build' } }));
  const program = (head, field) => `import assert from 'node:assert/strict'
class Model { constructor(values: object) { Object.assign(this, values) } }
${head} extends Model {
  ${field}
}
assert.equal(new Order({ total: 3 }).total, 3)
`;
  const lint = async (text) => lintSource(text, write('cra/src/a.ts', text));

  test('an interface keeps the type, and the value survives', async () => {
    const texts = [
      program('class Order', 'total!: number'),
      program('/** An order. */\nexport class Order<T = number>', 'readonly total?: T').replaceAll('\n', '\r\n'),
    ];
    const paths = [];
    for (const text of texts) {
      const [{ message, suggestions }] = await lint(text);
      expect(message).not.toContain('`declare`');
      const { range, text: inserted } = suggestions[0].fix;
      paths.push(write(`cra/src/fixed-${paths.length}.ts`, text.slice(0, range[0]) + inserted + text.slice(range[1])));
    }
    const [ran, errorsIn] = [runPrograms(paths), typeChecker(paths)];
    expect(paths.flatMap((path) => [...faultsOf(ran[path]), ...errorsIn(path)])).toEqual([]);
  });

  test.each([
    ['class Order', 'total?'],
    ['export default class Order', 'total!: number'],
    ['const Order = class', 'total!: number'],
  ])('`%s` with `%s` has no such interface, and gets no edit', async (head, field) => {
    const [{ suggestions = [] }] = await lint(program(head, field));
    expect(suggestions).toEqual([]);
  });
});

test('a field that only one of two builds creates is only possible', async () => {
  write('two/package.json', JSON.stringify({ scripts: { build: 'swc src', dev: 'ts-node src/a.ts' } }));
  write('two/tsconfig.json', JSON.stringify({ compilerOptions: { target: 'ES2020' } }));
  const path = write('two/src/a.ts', clobberedField);
  expect((await lintPaths([path], thoroughly)).get(path)).toEqual([]);
  expect((await lintPaths([path])).get(path).map(({ message }) => message)).toEqual([
    expect.stringContaining('builds differ'),
  ]);
});

test("Flow's `props: Props;` is a type only", async () => {
  const path = write('flow/a.js', clobberedField.replace('resident!:', 'resident:'));
  expect((await lintPaths([path])).get(path)).toEqual([]);
});
