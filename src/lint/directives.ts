import type { Analysis, Finding, Span } from '../engine/analysis.js';
import { namespace, ruleNamed } from '../catalog/rule-id.js';
import { siblingOf } from './earlier-versions.js';

type Comment = Analysis['comments'][number];
export type Dialect = 'ctor-lint' | 'eslint';

/** A comment that names three rules makes three directives. */
export interface Directive {
  dialect: Dialect;
  action: 'disable' | 'enable' | 'disable-line' | 'disable-next-line';
  /** As written. Absent if the comment is for all rules. */
  name?: string;
  reason: string;
  at: Span;
}

const directivePattern = /^(ctor-lint|eslint)-(disable-next-line|disable-line|disable|enable)(?:\s+(.*))?$/s;
const reasonSeparator = /\s-{2,}(?:\s|$)/;

function directivesOf({ text, block, ...at }: Comment): Directive[] {
  const separator = reasonSeparator.exec(text);
  const match = directivePattern.exec(text.slice(0, separator?.index).trim());
  if (!match) return [];
  const dialect = match[1] as Dialect;
  const action = match[2] as Directive['action'];
  if (dialect === 'eslint' && !block && !action.endsWith('-line')) return [];

  const reason = separator ? text.slice(separator.index + separator[0].length).trim() : '';
  const names = (match[3] ?? '')
    .split(',')
    .map((name) => name.trim().replace(/^(['"])(.*)\1$/s, '$2'))
    .filter(Boolean);
  if (names.length === 0) return [{ dialect, action, reason, at }];
  return [...new Set(names)]
    .filter((name) => dialect === 'ctor-lint' || name.startsWith(`${namespace}/`))
    .map((name) => ({ dialect, action, name, reason, at }));
}

export function parseDirectives(comments: Comment[]): Directive[] {
  return comments.flatMap(directivesOf);
}

function silencerIn(dialect: Dialect, directives: Directive[], finding: Finding): Directive | undefined {
  let openRange: Directive | undefined;
  for (const directive of directives) {
    const { action, name, at } = directive;
    if (directive.dialect !== dialect || (name !== undefined && ruleNamed(name) !== finding.rule)) continue;
    if (action === 'disable-line' || action === 'disable-next-line') {
      if (finding.line === (action === 'disable-line' ? at.line : at.endLine + 1)) return directive;
    } else if (at.line < finding.line || (at.line === finding.line && at.column <= finding.column)) {
      openRange = action === 'disable' ? directive : undefined;
    }
  }
  return openRange;
}

/**
 * The directive that silences a finding. An `enable` ends only a range of its own dialect, because under ESLint the
 * plugin applies one dialect and ESLint the other.
 */
export function silencerOf(finding: Finding, directives: Directive[], dialects: Dialect[]): Directive | undefined {
  return dialects.map((dialect) => silencerIn(dialect, directives, finding)).find(Boolean);
}

/** The directive that silences each finding. One that has no finding of its own rule takes those of that rule's sibling. */
export function silencersOf(
  findings: Finding[],
  directives: Directive[],
  dialects: Dialect[],
): Map<Finding, Directive> {
  const silencers = new Map<Finding, Directive>();
  if (directives.length === 0) return silencers;
  for (const finding of findings) {
    const silencer = silencerOf(finding, directives, dialects);
    if (silencer) silencers.set(finding, silencer);
  }
  const used = new Set(silencers.values());
  for (const finding of findings) {
    const rule = silencers.has(finding) ? undefined : siblingOf(finding.rule);
    const silencer = rule && silencerOf({ ...finding, rule }, directives, dialects);
    if (silencer && !used.has(silencer)) silencers.set(finding, silencer);
  }
  return silencers;
}
