import { ruleIdOf } from '../catalog/rule-id.js';
import type { Diagnostic } from '../lint/report.js';

export function severityOf({ severity }: Diagnostic): 'error' | 'warning' {
  return severity === 2 ? 'error' : 'warning';
}

/** The rule's name, or the kind of a diagnostic that no rule made. */
export function nameOf({ finding, kind }: Diagnostic): string {
  return finding?.rule ?? kind;
}

/** For the formats that demand an id of every result. */
export function idOf(diagnostic: Diagnostic): string {
  return ruleIdOf(nameOf(diagnostic));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
