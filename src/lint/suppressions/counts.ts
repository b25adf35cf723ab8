// Counts go by file and rule alone, so they outlast moved lines and reworded messages.
import { ruleIdOf, ruleNamed } from '../../catalog/rule-id.js';
import { hasLeftDefault, siblingOf } from '../earlier-versions.js';
import type { Diagnostic, FileReport } from '../report.js';
import type { SuppressionsFile } from './file.js';
import type { Listing } from './lookup.js';

/** A file and rule whose errors are not as many as were accepted. */
export interface Mismatch {
  report: FileReport;
  file: SuppressionsFile;
  key: string;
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

function siblingIdOf(ruleId: string): string | undefined {
  const rule = ruleNamed(ruleId);
  const sibling = rule && siblingOf(rule);
  return sibling && ruleIdOf(sibling);
}

/** If not, the errors that the report lacks may still be there. A rule of a later version is one such case. */
function wasJudged({ diagnostics, severities, unfinished }: FileReport, ruleId: string): boolean {
  if (ruleId === notLintedId) return true;
  const rule = ruleNamed(ruleId);
  if (!rule || unfinished?.includes(rule) || (hasLeftDefault(rule) && !severities[rule])) return false;
  return diagnostics.every(({ kind }) => kind !== 'not-linted' && kind !== 'rule-failure');
}

export function isError(report: FileReport, ruleId: string): boolean {
  return ruleId === notLintedId || report.severities[ruleNamed(ruleId)!] === 2;
}

/** The findings that a count may stand for: errors, and what was an error and is now shown as less, or not at all. */
function findingCount(report: FileReport, ruleId: string): number {
  const rule = ruleNamed(ruleId);
  if (!rule || !(isError(report, ruleId) || hasLeftDefault(rule))) return errorsOf(report, ruleId).length;
  const findings = [...report.diagnostics.map(({ finding }) => finding), ...report.belowLevel];
  return findings.filter((finding) => finding?.rule === rule).length;
}

/** How many of the accepted errors are still there, under the rule's name or its sibling's. */
function stillThere(report: FileReport, listings: Listing[], ruleId: string, accepted: number): number {
  const sibling = siblingIdOf(ruleId);
  const moved = sibling ? Math.max(0, findingCount(report, sibling) - acceptedCount(listings, sibling)) : 0;
  return Math.min(accepted, findingCount(report, ruleId) + moved);
}

/** Each count that is higher than what is still there. */
export function shortfallsOf(report: FileReport, listings: Listing[]): Mismatch[] {
  return listings.flatMap(({ file, key }) =>
    [...file.countsOf(key)].flatMap(([ruleId, accepted]) => {
      const found = stillThere(report, listings, ruleId, accepted);
      // A count of 0 is of no use.
      return wasJudged(report, ruleId) && (found < accepted || accepted === 0)
        ? { report, file, key, ruleId, accepted, found }
        : [];
    }),
  );
}

/** Raises the counts to the errors that are there. */
export function acceptAll(report: FileReport, { file, key }: Listing): void {
  for (const ruleId of new Set(report.diagnostics.map(suppressibleAs))) {
    if (ruleId) file.set(key, ruleId, Math.max(errorsOf(report, ruleId).length, file.countsOf(key).get(ruleId) ?? 0));
  }
}

/** How many errors of a rule are accepted in a file. Where several lists have it, the highest count holds. */
export function acceptedCount(listings: Listing[], ruleId: string): number {
  return Math.max(0, ...listings.map(({ file, key }) => file.countsOf(key).get(ruleId) ?? 0));
}

/** Whether all of a rule's errors in a file are accepted. What its sibling has to spare counts too. */
export function acceptsAll(listings: Listing[], ruleId: string, errorCount: (ruleId: string) => number): boolean {
  const spare = (id: string): number => acceptedCount(listings, id) - errorCount(id);
  const sibling = siblingIdOf(ruleId);
  return spare(ruleId) + (sibling ? Math.max(0, spare(sibling)) : 0) >= 0;
}

/** The report with its accepted errors moved aside. Above the count all stay, as nothing tells the new from the old. */
export function withSuppressions(report: FileReport, listings: Listing[]): FileReport {
  if (listings.length === 0 || report.diagnostics.length === 0) return report;
  const ruleIds = [...new Set(report.diagnostics.map(suppressibleAs))];
  const accepted = ruleIds.filter((id) => id && acceptsAll(listings, id, (each) => errorsOf(report, each).length));
  const isHidden = (diagnostic: Diagnostic): boolean => accepted.includes(suppressibleAs(diagnostic));
  const hidden = report.diagnostics
    .filter(isHidden)
    .map((diagnostic) => ({ diagnostic, by: 'file' as const, reason: '' }));
  return {
    ...report,
    diagnostics: report.diagnostics.filter((diagnostic) => !isHidden(diagnostic)),
    suppressed: [...report.suppressed, ...hidden],
  };
}

export function mismatchesOf(report: FileReport, listings: Listing[]): Mismatch[] {
  const errorCount = (ruleId: string): number => errorsOf(report, ruleId).length;
  const entries = listings.flatMap(({ file, key }) =>
    [...file.countsOf(key)].map(([ruleId, accepted]) => {
      const found = Math.max(errorCount(ruleId), stillThere(report, listings, ruleId, accepted));
      return { report, file, key, ruleId, accepted, found };
    }),
  );
  return [...new Set(entries.map(({ ruleId }) => ruleId))].flatMap((ruleId) => {
    const ofRule = entries.filter((entry) => entry.ruleId === ruleId).sort((a, b) => b.accepted - a.accepted);
    const isExact = ofRule.some(({ accepted, found }) => accepted === found && found > 0);
    if (isExact || !wasJudged(report, ruleId) || !isError(report, ruleId)) return [];
    const { accepted, found } = ofRule[0]!;
    return found < accepted || !acceptsAll(listings, ruleId, errorCount) ? [ofRule[0]!] : [];
  });
}
