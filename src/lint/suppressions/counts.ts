// Counts go by file and rule alone, so they outlast moved lines and reworded messages.
import { ruleIdOf, ruleNamed } from '../../catalog/rule-id.js';
import type { Diagnostic, FileReport } from '../report.js';
import type { SuppressionsFile } from './file.js';
import type { Listing } from './lookup.js';

/** A file and rule whose errors are not as many as were accepted. */
export interface Mismatch {
  file: SuppressionsFile;
  ruleId: string;
  accepted: number;
  found: number;
}

/** Stands in for a rule, for a file that cannot be read or parsed. */
export const notLintedId = ruleIdOf('not-linted');

function errorsOf({ diagnostics }: FileReport, ruleId: string): Diagnostic[] {
  return diagnostics.filter((diagnostic) => suppressibleAs(diagnostic) === ruleId);
}

function suppressibleAs({ kind, finding, severity }: Diagnostic): string | undefined {
  if (kind === 'not-linted') return notLintedId;
  return finding && severity === 2 ? ruleIdOf(finding.rule) : undefined;
}

/** If not, the errors that the report lacks may still be there. A rule of a later version is one such case. */
function canBeCounted({ diagnostics }: FileReport, ruleId: string): boolean {
  if (ruleId === notLintedId) return true;
  return !!ruleNamed(ruleId) && diagnostics.every(({ kind }) => kind !== 'not-linted' && kind !== 'rule-failure');
}

function wasChecked(report: FileReport, ruleId: string): boolean {
  return canBeCounted(report, ruleId) && (ruleId === notLintedId || report.severities[ruleNamed(ruleId)!] === 2);
}

/** How many of the accepted errors are still there. One that has become only possible is. */
function stillThere(report: FileReport, ruleId: string, accepted: number): number {
  const belowLevel = report.belowLevel.filter(({ rule }) => ruleIdOf(rule) === ruleId && report.severities[rule] === 2);
  return Math.min(accepted, errorsOf(report, ruleId).length + belowLevel.length);
}

function lower(report: FileReport, listings: Listing[], applies: typeof wasChecked): void {
  for (const { file, key } of listings) {
    for (const [ruleId, count] of file.countsOf(key)) {
      if (applies(report, ruleId)) file.set(key, ruleId, stillThere(report, ruleId, count));
    }
  }
}

/** Lowers the counts to what is still there. It never accepts a new error. */
export function prune(report: FileReport, listings: Listing[]): void {
  lower(report, listings, canBeCounted);
}

/** Leaves the counts of a rule that is off for this run alone. */
export function acceptAll(report: FileReport, listings: Listing[], { file, key }: Listing): void {
  lower(report, listings, wasChecked);
  for (const ruleId of new Set(report.diagnostics.map(suppressibleAs))) {
    if (!ruleId) continue;
    file.set(key, ruleId, Math.max(errorsOf(report, ruleId).length, file.countsOf(key).get(ruleId) ?? 0));
  }
}

/** How many errors of a rule are accepted in a file. Where several lists have it, the highest count holds. */
export function acceptedCount(listings: Listing[], ruleId: string): number {
  return Math.max(0, ...listings.map(({ file, key }) => file.countsOf(key).get(ruleId) ?? 0));
}

/** Moves the accepted errors aside. Above the count all stay, as nothing tells the new error from the old ones. */
export function applySuppressions(report: FileReport, listings: Listing[]): Mismatch[] {
  const entries = listings.flatMap(({ file, key }) =>
    [...file.countsOf(key)].map(([ruleId, accepted]) => {
      const found = Math.max(errorsOf(report, ruleId).length, stillThere(report, ruleId, accepted));
      return { file, ruleId, accepted, found };
    }),
  );
  const mismatches: Mismatch[] = [];
  const hidden = new Set<Diagnostic>();
  for (const ruleId of new Set(entries.map((entry) => entry.ruleId))) {
    const ofRule = entries.filter((entry) => entry.ruleId === ruleId).sort((a, b) => b.accepted - a.accepted);
    const errors = errorsOf(report, ruleId);
    if (errors.length <= acceptedCount(listings, ruleId)) for (const error of errors) hidden.add(error);
    const isExact = ofRule.some(({ accepted, found }) => accepted === found && found > 0);
    if (!isExact && wasChecked(report, ruleId)) mismatches.push(ofRule[0]!);
  }
  report.diagnostics = report.diagnostics.filter((diagnostic) => !hidden.has(diagnostic));
  for (const diagnostic of hidden) report.suppressed.push({ diagnostic, by: 'file', reason: '' });
  return mismatches.filter(({ accepted, found }) => accepted !== found);
}
