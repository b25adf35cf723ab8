import { isBelowLevel, type FileSettings } from '../config/file-settings.js';
import { didYouMean } from '../config/nearest-name.js';
import type { Analysis, Finding, Span } from '../engine/analysis.js';
import { parseDirectives, silencersOf, type Directive } from './directives.js';
import { hasLeftDefault } from './earlier-versions.js';
import { inlineConfig } from './inline-config.js';
import { failureMessage, messageOf } from './message.js';
import { ruleNamed, withoutNamespace } from '../catalog/rule-id.js';
import { ruleNames } from '../catalog/catalog.js';

/** One thing to tell the user about a place in a file. */
export type Diagnostic = Span & { severity: 1 | 2; message: string } & (
    | { kind: 'finding'; finding: Finding }
    | { kind: 'not-linted' | 'rule-failure' | 'bad-directive'; finding?: undefined }
  );

export interface FileReport {
  filePath: string;
  /** Set if the text did not come from the file. */
  text?: string;
  /** What the config and the flags say of the file. */
  settings: FileSettings;
  /** Of the rules that were on, after the file's own comments. */
  severities: FileSettings['severities'];
  /** In order of position. */
  diagnostics: Diagnostic[];
  suppressed: { diagnostic: Diagnostic; by: 'directive' | 'file'; reason: string }[];
  /** Findings that are only possible, and so are shown nowhere. They keep their suppressions in use. */
  belowLevel: Finding[];
  /** Rules that spent their budget of work on the file. */
  unfinished?: Analysis['unfinished'];
  /** Under `--new-since`, how many diagnostics were left out as not new. */
  oldCount?: number;
}

export interface ReportOptions {
  cwd: string;
  /** Whether directive comments count. */
  inlineConfig: boolean;
  reportUnusedDirectives: boolean;
}

function spanOf({
  line,
  column,
  endLine = line,
  endColumn = column,
}: Partial<Span> & Pick<Span, 'line' | 'column'>): Span {
  return { line, column, endLine, endColumn };
}

function engineTrouble({ fatal, failures }: Analysis, severities: FileSettings['severities']): Diagnostic[] {
  const trouble = failures
    .filter(({ rule }) => severities[rule])
    .map(({ rule, message }): Diagnostic => {
      const start = spanOf({ line: 1, column: 1 });
      return { ...start, kind: 'rule-failure', severity: 2, message: failureMessage(rule, message) };
    });
  if (fatal) trouble.push({ ...spanOf(fatal), kind: 'not-linted', severity: 2, message: fatal.message });
  return trouble;
}

function directiveMistake({ dialect, action, name, at }: Directive, unused: boolean): Diagnostic[] {
  const label = `${dialect}-${action}`;
  if (name !== undefined && !ruleNamed(name)) {
    const message = `Unknown rule "${name}" in a ${label} directive. ${didYouMean(withoutNamespace(name), ruleNames)}`;
    return [{ ...at, kind: 'bad-directive', severity: unused ? 2 : 1, message }];
  }
  // A bare `eslint-disable` may be there for ESLint's other rules.
  if (!unused || action === 'enable' || (dialect === 'eslint' && name === undefined)) return [];
  const message = `Unused ${label} directive (no problems were reported${name ? ` from '${name}'` : ''}).`;
  return [{ ...at, kind: 'bad-directive', severity: 2, message }];
}

/** Gives the engine's findings their severities, and applies the file's directives. */
export function reportOn(
  filePath: string,
  analysis: Analysis,
  settings: FileSettings,
  options: ReportOptions,
): FileReport {
  const comments = options.inlineConfig ? analysis.comments : [];
  const inline = inlineConfig(settings, comments);
  const { severities, options: ruleOptions } = inline.settings;
  const trouble = engineTrouble(analysis, severities);
  const report: FileReport = {
    filePath,
    settings,
    severities,
    diagnostics: [...trouble],
    suppressed: [],
    belowLevel: [],
    unfinished: analysis.unfinished,
  };
  const directives = parseDirectives(comments);
  const findings = analysis.findings.filter(({ rule }) => severities[rule] || hasLeftDefault(rule));
  const silencers = silencersOf(findings, directives, ['ctor-lint', 'eslint']);
  const used = new Set(silencers.values());

  for (const finding of findings) {
    const severity = severities[finding.rule];
    if (!severity) continue;
    const silencer = silencers.get(finding);
    if (isBelowLevel(finding, ruleOptions)) {
      if (!silencer) report.belowLevel.push(finding);
      continue;
    }
    const message = messageOf(finding, filePath, options.cwd);
    const diagnostic: Diagnostic = { ...spanOf(finding), kind: 'finding', severity, message, finding };
    if (silencer) report.suppressed.push({ diagnostic, by: 'directive', reason: silencer.reason });
    else report.diagnostics.push(diagnostic);
  }

  // Where a rule did not run to its end, nobody knows whether its directives are needed.
  const judgeUse = options.reportUnusedDirectives && trouble.length === 0 && !analysis.unfinished;
  for (const directive of directives) {
    report.diagnostics.push(...directiveMistake(directive, judgeUse && !used.has(directive)));
  }
  for (const { at, message } of inline.mistakes) {
    report.diagnostics.push({ ...at, kind: 'bad-directive', severity: 1, message });
  }
  report.diagnostics.sort((a, b) => a.line - b.line || a.column - b.column);
  return report;
}
