import { perFile } from '../model/syntax/per-file.js';
import * as ts from '../project/typescript.js';

// How the code round an edit is laid out: its lines, its comments and its semicolons.

export function lineStartOf(node: ts.Node): number {
  const { text } = node.getSourceFile();
  let start = node.getStart();
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

/** The line break above a node or, on the first line, the one below it. */
export function lineEndNear(node: ts.Node): string {
  const { text } = node.getSourceFile();
  const start = lineStartOf(node);
  return /\r\n|\n|\r/.exec(start ? text.slice(Math.max(0, start - 2), start) : text)?.[0] ?? '\n';
}

/** The file's own line break, and the indentation of the line that a node starts on. */
export function lineBreakAt(node: ts.Node): string {
  const { text } = node.getSourceFile();
  return lineEndNear(node) + /^[ \t]*/.exec(text.slice(lineStartOf(node), node.getStart()))![0];
}

const indentationIn = perFile(({ text }) => /^(\t| {2,4})(?=[^\s*])/m.exec(text)?.[1] ?? '  ');

/** One level of the file's indentation. */
export const indentationOf = (node: ts.Node): string => indentationIn(node.getSourceFile());

/** Where a statement's code ends. In `a()⏎;[b].forEach(c)` the parser gives `a()` a `;` that is the next line's. */
export function endOfCode(node: ts.Node): number {
  const { text } = node.getSourceFile();
  const { end } = node;
  if (text[end - 1] !== ';') return end;
  const isOnNewLine = /[\r\n][ \t]*$/.test(text.slice(Math.max(node.getStart(), end - 200), end - 1));
  if (!isOnNewLine) return end;
  const parts = node.getChildren();
  if (parts.at(-1)?.kind !== ts.SyntaxKind.SemicolonToken) return parts.length ? endOfCode(parts.at(-1)!) : end;
  return parts.at(-2)?.end ?? end;
}

export function endWithComment(node: ts.Node): number {
  const end = endOfCode(node);
  return ts.getTrailingCommentRanges(node.getSourceFile().text, end)?.at(-1)?.end ?? end;
}

/** Where the comments above a node start: they, and a `// @ts-expect-error` above all, must stay with it. */
export function startWithComments(node: ts.Node): number {
  const { text } = node.getSourceFile();
  if (node.pos === 0) return node.getStart();
  const before = ts.getTrailingCommentRanges(text, node.pos)?.at(-1)?.end ?? node.pos;
  return before + text.slice(before, node.end).search(/\S/);
}

export const endsWithSemicolon = (node: ts.Node): boolean => node.getSourceFile().text[endOfCode(node) - 1] === ';';

/** Whether the next line could be read as more of this statement or field: `a = b`, but not `a = b;` or `if (a) {}`. */
export function isOpenEnded(node: ts.Node): boolean {
  if (ts.isIfStatement(node)) return isOpenEnded(node.elseStatement ?? node.thenStatement);
  if (ts.isLabeledStatement(node) || (ts.isIterationStatement(node, false) && !ts.isDoStatement(node)))
    return isOpenEnded(node.statement);
  const isBraced =
    ts.isBlock(node) ||
    ts.isTryStatement(node) ||
    ts.isSwitchStatement(node) ||
    ts.isClassDeclaration(node) ||
    !!(node as ts.FunctionDeclaration).body;
  return !isBraced && !endsWithSemicolon(node);
}

/** Whether code would join the line above it if that had no semicolon, as `[a].forEach(b)` and `(a)()` do. */
export const joinsLineAbove = (code: string): boolean => /^\s*(?:[([`*<]|\/(?![/*])|\+(?!\+)|-(?!-))/.test(code);

/** The statements or class members that a node is one of. There are none for the `b()` of `if (a) b()`. */
export function siblingsOf(node: ts.Node): readonly ts.Node[] | undefined {
  const { parent } = node;
  if (ts.isClassElement(node) && ts.isClassLike(parent)) return parent.members;
  return ts.isStatement(node) ? (parent as Partial<ts.Block>).statements : undefined;
}

export function neighboursOf(node: ts.Node): { previous?: ts.Node; next?: ts.Node } {
  const siblings = siblingsOf(node) ?? [];
  const index = siblings.indexOf(node);
  return { previous: siblings[index - 1], next: siblings[index + 1] };
}

/** Whether a node begins a statement that follows one with no semicolon. */
export function followsOpenEnd(node: ts.Node): boolean {
  const first = ts.findAncestor(node, (outer) =>
    outer.pos !== node.pos || !outer.parent ? 'quit' : !!siblingsOf(outer),
  );
  const previous = first && neighboursOf(first).previous;
  return !!previous && isOpenEnded(previous) && endOfCode(previous) === previous.end;
}
