// oxlint takes severities from its config alone. So this plugin has a rule for each severity, which reports the findings
// that the project's ctor-lint config gives it. `oxlint.json` turns both on.
import { resolve } from 'node:path';
import { rules } from '../../rules/index.js';
import { ruleNames } from '../catalog/catalog.js';
import { namespace } from '../catalog/rule-id.js';
import { isBelowLevel } from '../config/file-settings.js';
import type { Analysis } from '../engine/analysis.js';
import { isDeclarationFile } from '../files/source-types.js';
import { parseDirectives, silencerOf } from '../lint/directives.js';
import { inlineConfig } from '../lint/inline-config.js';
import { FileRun } from './file-run.js';
import { followingProject, settingsOrDefault } from './project-file.js';
import { messagesFor, reportFailure, reportFinding, reportNotLinted } from './report.js';
import type { Subject } from './subject.js';
import type { Context, RuleModule } from './types.js';

interface Verdict {
  analysis: Analysis;
  subject: Subject;
  severities: Partial<Record<string, 1 | 2>>;
}

function verdictOn({ cwd, filename, physicalFilename, languageOptions, sourceCode }: Context): Verdict | undefined {
  const context: Context = {
    cwd,
    filename,
    physicalFilename,
    languageOptions,
    sourceCode,
    options: [],
    settings: followingProject,
  };
  const configured = settingsOrDefault(resolve(cwd, filename), cwd);
  const [run] = ruleNames.filter((rule) => configured.severities[rule]).map((rule) => FileRun.enrol(rule, context));
  if (!run) return undefined;
  const analysis = run.analysis(context);
  const { severities, options } = inlineConfig(configured, analysis.comments).settings;
  // oxlint does not know the rules' names, so it cannot apply `eslint-disable ctor-lint/no-…` itself.
  const directives = parseDirectives(analysis.comments);
  const findings = analysis.findings.filter(
    (finding) => !isBelowLevel(finding, options) && !silencerOf(finding, directives, ['eslint']),
  );
  return { analysis: { ...analysis, findings }, subject: run.subject, severities };
}

/** oxlint creates both rules for a file before it calls either, and they share one analysis. */
let current: { verdict: Verdict | undefined } | undefined;

function ruleFor(severity: 1 | 2, description: string): RuleModule {
  const messageIds = Object.values(rules).flatMap(({ messages }) => Object.keys(messages));
  return {
    meta: {
      type: 'problem',
      docs: { description },
      hasSuggestions: true,
      schema: [],
      messages: messagesFor(messageIds),
    },
    create(context) {
      current = undefined;
      if (isDeclarationFile(context.filename)) return {};
      return {
        Program() {
          const { verdict } = (current ??= { verdict: verdictOn(context) });
          if (!verdict) return;
          const { analysis, subject, severities } = verdict;
          for (const finding of analysis.findings.filter(({ rule }) => severities[rule] === severity)) {
            reportFinding(context, { ...finding, problem: `${finding.rule}: ${finding.problem}` }, subject);
          }
          if (severity === 1) return;
          for (const { rule, message } of analysis.failures) reportFailure(context, rule, message);
          reportNotLinted(context, analysis, subject);
        },
      };
    },
  };
}

export default {
  meta: { name: namespace },
  rules: {
    errors: ruleFor(2, 'What ctor-lint reports as an error'),
    warnings: ruleFor(1, 'What ctor-lint reports as a warning'),
  },
};
