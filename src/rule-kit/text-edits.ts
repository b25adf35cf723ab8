import * as ts from '../project/typescript.js';
import type { Edit } from './contract.js';

export function replace(node: ts.Node, text: string): Edit {
  return { start: node.getStart(), end: node.end, text };
}

export function insertBefore(node: ts.Node, text: string): Edit {
  return { start: node.getStart(), end: node.getStart(), text };
}

export function insertAfter(node: ts.Node, text: string): Edit {
  return { start: node.end, end: node.end, text };
}

function lineStartOf(node: ts.Node): number {
  return node.getSourceFile().text.lastIndexOf('\n', node.getStart()) + 1;
}

/** The file's own line break, and the indentation of the line that a node starts on. */
export function lineBreakAt(node: ts.Node): string {
  const { text } = node.getSourceFile();
  const indentation = /^[ \t]*/.exec(text.slice(lineStartOf(node), node.getStart()))![0];
  return (text.includes('\r\n') ? '\r\n' : '\n') + indentation;
}

/** One level of the file's indentation. */
export function indentationOf(node: ts.Node): string {
  return /^(\t| {2,4})(?=[^\s*])/m.exec(node.getSourceFile().text)?.[1] ?? '  ';
}

/** Takes a node out, with its line if nothing else stands there. */
export function remove(node: ts.Node, end = node.end): Edit {
  const { text } = node.getSourceFile();
  const start = lineStartOf(node);
  const rest = /^[ \t]*\r?\n/.exec(text.slice(end, end + 200));
  const isAlone = rest && !text.slice(start, node.getStart()).trim();
  return isAlone ? { start, end: end + rest[0].length, text: '' } : { start: node.getStart(), end, text: '' };
}

export function isTypeScript(node: ts.Node): boolean {
  return !(node.flags & ts.NodeFlags.JavaScriptFile);
}

export function endWithComment(node: ts.Node): number {
  return ts.getTrailingCommentRanges(node.getSourceFile().text, node.end)?.at(-1)?.end ?? node.end;
}

/** Adds a line of code below a statement and the comment that ends its line. */
export function addBelow(statement: ts.Node, code: string): Edit {
  const target = endWithComment(statement);
  const line = lineBreakAt(statement);
  const followsOnLine = /^[ \t]*[^\s]/.test(statement.getSourceFile().text.slice(target, target + 200));
  return { start: target, end: target, text: line + code + (followsOnLine ? line : '') };
}

/** Moves a statement, with the comment that ends its line, below a later one. */
export function moveAfter(statement: ts.Statement, later: ts.Statement): Edit[] {
  const end = endWithComment(statement);
  return [remove(statement, end), addBelow(later, statement.getSourceFile().text.slice(statement.getStart(), end))];
}
