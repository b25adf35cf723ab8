import type * as ts from '../project/typescript.js';
import type { Span } from './analysis.js';

export function spanOf(tree: ts.SourceFile, start: number, end: number): Span {
  const from = tree.getLineAndCharacterOfPosition(start);
  const to = tree.getLineAndCharacterOfPosition(end);
  return { line: from.line + 1, column: from.character + 1, endLine: to.line + 1, endColumn: to.character + 1 };
}

export function firstLineSpan(tree: ts.SourceFile, node: ts.Node): Span {
  const start = node.getStart(tree);
  const { line } = tree.getLineAndCharacterOfPosition(start);
  const end = Math.min(node.end, tree.getLineStarts()[line + 1] ?? node.end);
  return spanOf(tree, start, start + tree.text.slice(start, end).trimEnd().length);
}
