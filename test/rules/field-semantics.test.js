import { expect, test } from 'vitest';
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
