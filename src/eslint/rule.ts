import { rules } from '../../rules/index.js';
import { catalog, type RuleName } from '../catalog/catalog.js';
import { rulePageUrl } from '../catalog/manifest.js';
import { optionsSchema } from '../config/options-schema.js';
import { isDeclarationFile } from '../files/source-types.js';
import { FileRun } from './file-run.js';
import { messagesFor, reportFailure, reportFinding, reportNotLinted } from './report.js';
import { isBlockOfLintedComponent } from './subject.js';
import type { ReportingContext, RuleModule } from './types.js';

function reportAll(context: ReportingContext, name: RuleName, run: FileRun): void {
  const analysis = run.analysis(context);
  for (const finding of analysis.findings) if (finding.rule === name) reportFinding(context, finding, run.subject);
  for (const { rule, message } of analysis.failures) if (rule === name) reportFailure(context, rule, message);
  if (name === run.firstRule) reportNotLinted(context, analysis, run.subject);
}

export function eslintRule(name: RuleName): RuleModule {
  const { summary, recommended } = catalog[name];
  const docs = { description: summary, recommended: recommended !== 'off', url: rulePageUrl(name).href };
  return {
    meta: {
      type: 'problem',
      docs,
      hasSuggestions: true,
      schema: [optionsSchema(name)],
      messages: messagesFor(Object.keys(rules[name]?.messages ?? {})),
    },
    create(context) {
      if (isDeclarationFile(context.filename) || isBlockOfLintedComponent(name, context)) return {};
      const run = FileRun.enrol(name, context);
      return { Program: () => reportAll(context, name, run) };
    },
  };
}
