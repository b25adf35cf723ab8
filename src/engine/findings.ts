import { resolve } from 'node:path';
import type * as ts from '../project/typescript.js';
import type { RuleName } from '../catalog/catalog.js';
import type { Edit, Place, Report, Rule } from '../rule-kit/contract.js';
import type { Finding } from './analysis.js';
import { firstLineSpan } from './span.js';

/** `text` is the whole of the linted file, and `tree` its parsed part. */
export function toFinding(name: RuleName, rule: Rule, report: Report, tree: ts.SourceFile, text: string): Finding {
  const message = rule.messages[report.messageId];
  if (!message) throw new Error(`there is no message "${report.messageId}"`);
  if ((report.at.getSourceFile() ?? tree) !== tree) throw new Error('the report lies outside the linted file');
  // One pass, so that braces in a value stay text.
  const fill = (template: string): string =>
    template.replace(/\{\{(\w+)\}\}/g, (placeholder, key: string) =>
      Object.hasOwn(report.values, key) ? String(report.values[key]) : placeholder,
    );
  const placeOf = (node: ts.Node | Place): Place => {
    if ('filePath' in node) return node;
    const file = node.getSourceFile() ?? tree;
    return { filePath: resolve(file.fileName), ...firstLineSpan(file, node) };
  };
  return {
    rule: name,
    messageId: report.messageId,
    ...firstLineSpan(tree, report.at),
    problem: fill(message.problem),
    label: fill(message.label),
    help: fill(message.help),
    related: (report.related ?? []).map(({ at, label }) => ({ ...placeOf(at), label: fill(label) })),
    suggestions: (report.suggestions ?? [])
      .filter(({ edits }) => edits.length > 0)
      .map(({ description, edits }) => ({ description: fill(description), edit: mergeEdits(edits, text) })),
    ...(report.chain && { chain: report.chain }),
    ...(report.onlyLikely && { onlyLikely: true }),
    ...(report.onlyPossible && { onlyPossible: true }),
    ...(report.cause && { cause: { ...placeOf(report.cause.at), problem: fill(report.cause.problem) } }),
  };
}

function mergeEdits(edits: Edit[], text: string): Edit {
  return edits
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .reduce((merged, edit) => {
      if (edit.start < merged.end) throw new Error('the edits of a suggestion overlap');
      return { start: merged.start, end: edit.end, text: merged.text + text.slice(merged.end, edit.start) + edit.text };
    });
}

const EDIT_TEXT_FOR_ANY_FILE = 100_000;
const EDIT_TEXT_PER_CHARACTER = 20;

/** An edit holds all the text between its ends, so a thousand that reach the top of a file would be a thousand copies. */
export function editLimiter(text: string): (finding: Finding) => Finding {
  let room = EDIT_TEXT_FOR_ANY_FILE + EDIT_TEXT_PER_CHARACTER * text.length;
  return (finding) => ({
    ...finding,
    suggestions: finding.suggestions.filter(({ edit }) => (room -= edit.text.length) >= 0),
  });
}

/** Sorts by position, and drops exact repeats. */
export function inOrder(findings: Finding[]): Finding[] {
  const distinct = new Map(findings.map((finding) => [JSON.stringify(finding), finding]));
  return [...distinct.values()].sort(
    (a, b) => a.line - b.line || a.column - b.column || Number(a.rule > b.rule) - Number(a.rule < b.rule),
  );
}
