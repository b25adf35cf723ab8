import * as ts from '../project/typescript.js';
import type { Edit } from './contract.js';
import {
  endOfCode,
  endWithComment,
  followsOpenEnd,
  isOpenEnded,
  joinsLineAbove,
  lineBreakAt,
  lineEndNear,
  lineStartOf,
  neighboursOf,
  siblingsOf,
  startWithComments,
} from './layout.js';

export { endWithComment, indentationOf, lineBreakAt } from './layout.js';

// Edits that keep the statements round them apart, with or without semicolons, and write the file's own line ends.

export function isTypeScript(node: ts.Node): boolean {
  return !(node.flags & ts.NodeFlags.JavaScriptFile);
}

const withLineEnds = (text: string, at: ts.Node): string => text.replace(/\r\n|\n|\r/g, lineEndNear(at));

/** Text that is to start where a node does. */
const leading = (text: string, node: ts.Node): string =>
  (joinsLineAbove(text) && followsOpenEnd(node) ? ';' : '') + withLineEnds(text, node);

/** Whether a statement stands where there is room for just one: the `b()` of `if (a) b()`. */
const isSoleBody = (node: ts.Node): boolean => ts.isStatement(node) && !ts.isBlock(node) && !siblingsOf(node);

export function replace(node: ts.Node, text: string): Edit {
  return { start: node.getStart(), end: endOfCode(node), text: leading(text, node) };
}

export function insertBefore(node: ts.Node, text: string): Edit {
  return { start: node.getStart(), end: node.getStart(), text: leading(text, node) };
}

/** For more of the same expression or declaration. A new statement or member is added by `addBelow`. */
export function insertAfter(node: ts.Node, text: string): Edit {
  const end = endOfCode(node);
  return { start: end, end, text: withLineEnds(text, node) };
}

/** Takes a node out, with its line if nothing else stands there. */
export function remove(node: ts.Node, end = endOfCode(node)): Edit {
  if (isSoleBody(node)) return { start: node.getStart(), end, text: '{}' };
  const { next } = neighboursOf(node);
  const wouldJoin = next && endOfCode(node) === node.end && joinsLineAbove(next.getText()) && followsOpenEnd(node);
  const { text } = node.getSourceFile();
  const start = lineStartOf(node);
  const rest = /^[ \t]*(?:\r\n|\n|\r)/.exec(text.slice(end, end + 200));
  if (wouldJoin) return { start: node.getStart(), end, text: ';' };
  const isAlone = rest && !text.slice(start, node.getStart()).trim();
  return isAlone ? { start, end: end + rest[0].length, text: '' } : { start: node.getStart(), end, text: '' };
}

/** Adds whole statements or members, with their semicolons, above one and its comments. */
export function addAbove(statement: ts.Node, code: string): Edit {
  if (isSoleBody(statement)) return replace(statement, `{ ${code} ${codeOfStatement(statement)} }`);
  const start = startWithComments(statement);
  return { start, end: start, text: leading(code, statement) + lineBreakAt(statement) };
}

/** Adds whole statements or members, with their semicolons, below one and the comment that ends its line. */
export function addBelow(statement: ts.Node, code: string): Edit {
  if (isSoleBody(statement))
    return replace(statement, `{ ${codeOfStatement(statement)} ${code}${lineBreakAt(statement)}}`);
  const target = endWithComment(statement);
  const line = lineBreakAt(statement);
  const followsOnLine = /^[ \t]*[^\s]/.test(statement.getSourceFile().text.slice(target, target + 200));
  const separator = joinsLineAbove(code) && isOpenEnded(statement) ? ';' : '';
  const text = line + separator + withLineEnds(code, statement) + (followsOnLine ? line : '');
  return { start: target, end: target, text };
}

/** A statement's text, ended so that it can stand above any other. */
function codeOfStatement(statement: ts.Node): string {
  const code = statement.getSourceFile().text.slice(statement.getStart(), endOfCode(statement));
  return isOpenEnded(statement) ? `${code};` : code;
}

/** Takes a statement out with its comments, and gives its text with them, to be added elsewhere. */
export function cut(statement: ts.Statement): { edit: Edit; code: string } {
  const { text } = statement.getSourceFile();
  const [start, end] = [startWithComments(statement), endWithComment(statement)];
  const above = text.slice(start, statement.getStart());
  const code = codeOfStatement(statement);
  const edit = remove(statement, end);
  return {
    edit: { ...edit, start: edit.start - above.length },
    code: above + (above && joinsLineAbove(code) ? ';' : '') + code + text.slice(endOfCode(statement), end),
  };
}

/** Moves a statement, with its comments, below a later one. */
export function moveAfter(statement: ts.Statement, later: ts.Statement): Edit[] {
  const { edit, code } = cut(statement);
  return [edit, addBelow(later, code)];
}
