import { ruleIdOf } from '../catalog/rule-id.js';
import type { Diagnostic, FileReport } from './report.js';
import type { LintMessage, LintResult } from './result-types.js';

function lintMessage({ kind, finding, severity, message, line, column, endLine, endColumn }: Diagnostic): LintMessage {
  const basics = { severity, message, line, column, endLine, endColumn };
  if (!finding) return { ruleId: null, ...(kind !== 'bad-directive' && { fatal: true }), ...basics, related: [] };
  const suggestions = finding.suggestions.map(({ description, edit }) => ({
    desc: description,
    fix: { range: [edit.start, edit.end] as [number, number], text: edit.text },
  }));
  return {
    ruleId: ruleIdOf(finding.rule),
    ...basics,
    messageId: finding.messageId,
    related: finding.related.map(({ label, ...place }) => ({ ...place, message: label })),
    ...(suggestions.length > 0 && { suggestions }),
  };
}

export function lintResult({ filePath, diagnostics, suppressed }: FileReport): LintResult {
  const messages = diagnostics.map(lintMessage);
  return {
    filePath,
    messages,
    suppressedMessages: suppressed.map(({ diagnostic, by, reason }) => ({
      ...lintMessage(diagnostic),
      suppressions: [{ kind: by, justification: reason }],
    })),
    errorCount: messages.filter(({ severity }) => severity === 2).length,
    fatalErrorCount: messages.filter(({ fatal }) => fatal).length,
    warningCount: messages.filter(({ severity }) => severity === 1).length,
    fixableErrorCount: 0,
    fixableWarningCount: 0,
    usedDeprecatedRules: [],
  };
}
