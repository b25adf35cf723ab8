import type { RuleName } from '../catalog/catalog.js';
import type { Analysis, Finding } from '../engine/analysis.js';
import { hasSourceExtension } from '../files/source-types.js';
import { failureMessage, messageOf } from '../lint/message.js';
import type { Subject } from './subject.js';
import type { ReportingContext } from './types.js';

/** The text is passed as a value, so that `{{ }}` in the linted code is not taken for a placeholder. */
export function messagesFor(ids: string[]): Record<string, string> {
  return Object.fromEntries([...ids, 'suggestion', 'failure', 'notLinted'].map((id) => [id, '{{text}}']));
}

export function reportFinding(context: ReportingContext, finding: Finding, { filePath, linesBefore }: Subject): void {
  const related = finding.related.map((cause) =>
    cause.filePath === filePath ? { ...cause, line: cause.line + linesBefore } : cause,
  );
  context.report({
    loc: {
      start: { line: finding.line, column: finding.column - 1 },
      end: { line: finding.endLine, column: finding.endColumn - 1 },
    },
    messageId: finding.messageId,
    data: { text: messageOf({ ...finding, related }, filePath, context.cwd) },
    suggest: finding.suggestions.map(({ description, edit }) => ({
      messageId: 'suggestion',
      data: { text: description },
      fix: (fixer) => fixer.replaceTextRange([edit.start, edit.end], edit.text),
    })),
  });
}

export function reportFailure(context: ReportingContext, rule: RuleName, cause: string): void {
  context.report({ loc: { line: 1, column: 0 }, messageId: 'failure', data: { text: failureMessage(rule, cause) } });
}

export function reportNotLinted(context: ReportingContext, { fatal }: Analysis, { filePath }: Subject): void {
  // A config without `files` also sends us JSON, YAML and the like, which are not expected to parse.
  if (!fatal || !hasSourceExtension(filePath)) return;
  context.report({
    loc: { line: fatal.line, column: fatal.column - 1 },
    messageId: 'notLinted',
    data: { text: `ctor-lint could not check this file: ${fatal.message}` },
  });
}
