// The rules read a file's text for themselves. All that ESLint needs of a parser is a `Program` and its directives.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { AST, Linter } from 'eslint';
import { version } from '../catalog/manifest.js';
import { namespace } from '../catalog/rule-id.js';
import { directiveComments } from '../engine/comments.js';
import { parse } from '../project/parse.js';

type Comment = AST.Program['comments'][number];
type Options = Linter.ParserOptions & { filePath?: string };

const require = createRequire(import.meta.url);

/** ESLint fails on a rule that it has not loaded, so `eslint-disable react/x, ctor-lint/y` keeps only ours. */
function withOurRulesOnly(comment: string): string {
  const [, directive, list] = /^(\s*eslint-[\w-]+\s)(.*?)(?:\s-{2,}\s.*)?$/s.exec(comment) ?? [];
  if (!list?.trim()) return comment;
  const ours = list.split(',').filter((name) => name.includes(`${namespace}/`));
  return ours.length > 0 ? directive + ours.join(',') : '';
}

function directivesIn(text: string, filePath: string): Comment[] {
  if (!text.includes('eslint')) return [];
  const { tree, scripts = [] } = parse(resolve(filePath), text);
  return [...(tree ? [tree] : []), ...scripts].flatMap((module) =>
    directiveComments(module).map(({ text: value, block, line, column, endLine, endColumn }): Comment => {
      const loc = { start: { line, column: column - 1 }, end: { line: endLine, column: endColumn - 1 } };
      const start = module.getPositionOfLineAndCharacter(line - 1, column - 1);
      const range: AST.Range = [start, start + value.length + (block ? 4 : 2)];
      return { type: block ? 'Block' : 'Line', value: withOurRulesOnly(value), loc, range };
    }),
  );
}

function emptyProgram(text: string, filePath: string): AST.Program {
  const lines = text.split(/\r\n|[\r\n\u2028\u2029]/);
  const loc = { start: { line: 1, column: 0 }, end: { line: lines.length, column: lines.at(-1)!.length } };
  const comments = directivesIn(text, filePath);
  return { type: 'Program', sourceType: 'module', body: [], tokens: [], comments, loc, range: [0, text.length] };
}

/** The tree of ESLint's own parser, so that other rules still see the JavaScript that it can read. */
function fullProgram(text: string, options: Options): AST.Program | undefined {
  try {
    const espree = createRequire(require.resolve('eslint/package.json'))('espree') as {
      parse(text: string, options: Options): AST.Program;
    };
    return espree.parse(text, { ...options, ecmaFeatures: { ...options.ecmaFeatures, jsx: true } });
  } catch {
    // It has types or decorators, or a syntax error, which the rules report.
    return undefined;
  }
}

export const parser: Linter.ESTreeParser = {
  meta: { name: namespace, version },
  parse(text: string, options: Options = {}) {
    const { filePath = 'text.tsx' } = options;
    return (/\.[cm]?jsx?$/i.test(filePath) && fullProgram(text, options)) || emptyProgram(text, filePath);
  },
};
