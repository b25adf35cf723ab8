import ts from '../project/typescript.cjs';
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

/** Takes a node out, with its line if nothing else stands there. */
export function remove(node: ts.Node): Edit {
  const { text } = node.getSourceFile();
  const start = lineStartOf(node);
  const rest = /^[ \t]*\r?\n/.exec(text.slice(node.end, node.end + 200));
  const isAlone = rest && !text.slice(start, node.getStart()).trim();
  return isAlone ? { start, end: node.end + rest[0].length, text: '' } : replace(node, '');
}

export function isTypeScript(node: ts.Node): boolean {
  return !(node.flags & ts.NodeFlags.JavaScriptFile);
}
