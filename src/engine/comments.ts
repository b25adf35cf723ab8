import * as ts from '../project/typescript.js';
import type { Analysis } from './analysis.js';
import { spanOf } from './span.js';

/** Our name, or a directive of ESLint's that names no rule and so covers ours. */
const DIRECTIVE_MARK = /ctor-lint|eslint-(?:disable|enable)(?:-next-line|-line)?(?![-\w]| [@\w])/g;

/**
 * The comments that may be directives. Only the tree can tell a comment from the inside of a string, a regular
 * expression or JSX text, so it is walked, but only down to the places where a directive's prefix stands.
 */
export function directiveComments(tree: ts.SourceFile): Analysis['comments'] {
  if (!tree.text.includes('lint')) return [];
  const marks = Array.from(tree.text.matchAll(DIRECTIVE_MARK), (match) => match.index);
  if (marks.length === 0) return [];
  const isMarked = (start: number, end: number): boolean => (firstFrom(marks, start) ?? Infinity) < end;
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, ts.LanguageVariant.Standard);
  const comments: Analysis['comments'] = [];

  /** The range holds only trivia, punctuation and keywords, which scan the same in any context. */
  function collect(from: number, to: number): void {
    if (!isMarked(from, to)) return;
    scanner.setText(tree.text, from, to - from);
    for (let kind; (kind = scanner.scan()) !== ts.SyntaxKind.EndOfFileToken;) {
      const block = kind === ts.SyntaxKind.MultiLineCommentTrivia;
      const [start, end] = [scanner.getTokenStart(), scanner.getTokenEnd()];
      if ((block || kind === ts.SyntaxKind.SingleLineCommentTrivia) && isMarked(start, end)) {
        comments.push({ ...spanOf(tree, start, end), text: tree.text.slice(start + 2, block ? end - 2 : end), block });
      }
    }
  }

  const pending: ts.Node[] = [tree];
  for (let node; (node = pending.pop());) {
    if (ts.isJsxText(node)) continue;
    if (ts.isToken(node)) {
      collect(node.pos, node.getStart(tree));
      continue;
    }
    let gapStart = node.pos;
    ts.forEachChild(node, (child) => {
      collect(gapStart, child.pos);
      if (isMarked(child.pos, child.end)) pending.push(child);
      gapStart = child.end;
    });
    collect(gapStart, node.end);
  }
  return comments.sort((a, b) => a.line - b.line || a.column - b.column);
}

function firstFrom(sorted: number[], least: number): number | undefined {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < least) low = middle + 1;
    else high = middle;
  }
  return sorted[low];
}
