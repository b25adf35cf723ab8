import type { Rule } from 'eslint';
import { rules } from '../../rules/index.js';
import type { Finding } from '../engine/analysis.js';
import { rulePageUrl } from '../catalog/manifest.js';
import { failureMessage, messageOf } from '../lint/message.js';
import { optionsSchema } from '../config/options-schema.js';
import { hasSourceExtension, isDeclarationFile } from '../files/source-types.js';
import { catalog, type RuleName } from '../catalog/catalog.js';
import { FileRun } from './file-run.js';
import type { Subject } from './subject.js';

/** The text is passed as a value, so that `{{ }}` in the linted code is not taken for a placeholder. */
const verbatim = '{{text}}';

function reportFinding(context: Rule.RuleContext, finding: Finding, { filePath, linesBefore }: Subject): void {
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

function reportAll(context: Rule.RuleContext, name: RuleName, run: FileRun): void {
  const { findings, failures, fatal } = run.analysis(context);
  for (const finding of findings) {
    if (finding.rule === name) reportFinding(context, finding, run.subject);
  }
  for (const { rule, message } of failures) {
    if (rule !== name) continue;
    context.report({
      loc: { line: 1, column: 0 },
      messageId: 'failure',
      data: { text: failureMessage(rule, message) },
    });
  }
  // A config without `files` also sends us JSON, YAML and the like, which are not expected to parse.
  if (fatal && name === run.firstRule && hasSourceExtension(run.subject.filePath)) {
    context.report({
      loc: { line: fatal.line, column: fatal.column - 1 },
      messageId: 'notLinted',
      data: { text: `ctor-lint could not check this file: ${fatal.message}` },
    });
  }
}

export function eslintRule(name: RuleName): Rule.RuleModule {
  const { summary, recommended } = catalog[name];
  const messageIds = [...Object.keys(rules[name]?.messages ?? {}), 'suggestion', 'failure', 'notLinted'];
  return {
    meta: {
      type: 'problem',
      docs: { description: summary, recommended: recommended !== 'off', url: rulePageUrl(name).href },
      hasSuggestions: true,
      schema: [optionsSchema(name)],
      messages: Object.fromEntries(messageIds.map((id) => [id, verbatim])),
    },
    create(context) {
      if (isDeclarationFile(context.filename)) return {};
      const run = FileRun.enrol(name, context);
      return { Program: () => reportAll(context, name, run) };
    },
  };
}
