import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import ts from 'typescript';
import { expect, onTestFinished, test, vi } from 'vitest';
import { rules } from '../../dist/rules/index.js';
import ctorLint from '../../dist/src/eslint/index.js';
import { project } from '../cli/project.js';
import { bug } from '../cli/samples.js';

/** Lints with typescript-eslint's parser, but offers `treeFor(path)`. Gives whether the rules ran on that tree. */
function isTaken(treeFor, program = null) {
  const folder = project();
  const path = folder.path('a.ts');
  let offered;
  const parser = {
    parseForESLint(text, options) {
      const parsed = tseslint.parser.parseForESLint(text, options);
      offered = treeFor(path, parsed.services.esTreeNodeToTSNodeMap.get(parsed.ast));
      return { ...parsed, services: { program, esTreeNodeToTSNodeMap: { get: () => offered } } };
    },
  };
  const spy = vi.spyOn(rules['no-foreign-return'], 'check');
  onTestFinished(() => spy.mockRestore());
  const config = [ctorLint.configs.strict, { files: ['**/*.ts'], languageOptions: { parser } }];
  const messages = new Linter({ cwd: folder.path('.') }).verify(bug, config, path);
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['ctor-lint/no-foreign-return']);
  return spy.mock.lastCall[0] === offered;
}

const treeOf = (path, text, kind) => ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true, kind);

test("typescript-eslint's tree saves a parse", () => {
  expect(isTaken((_, tree) => tree)).toBe(true);
});

test('a tree that belongs to a Program is left alone', () => {
  expect(isTaken((_, tree) => tree, {})).toBe(false);
});

test.each([
  ['of another text', (path) => treeOf(path, '')],
  ['of another file', (path) => treeOf(`${path}.ts`, bug)],
  ['of another language', (path) => treeOf(path, bug, ts.ScriptKind.TSX)],
  ['of another copy of TypeScript', (_, tree) => ({ ...tree })],
  ['that is missing', () => undefined],
])('a tree %s is not taken', (_, treeFor) => {
  expect(isTaken(treeFor)).toBe(false);
});
