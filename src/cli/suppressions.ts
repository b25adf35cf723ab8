import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { relativePath } from '../system/paths.js';
import { ruleIdOf, ruleNamed } from '../catalog/rule-id.js';
import type { Diagnostic, FileReport } from '../lint/report.js';
import type { Counts } from './suppressions-file.js';

/** A file and rule whose errors are not as many as were accepted. */
export interface Mismatch {
  path: string;
  ruleId: string;
  accepted: number;
  found: number;
}

function errorsByRule({ diagnostics }: FileReport): Map<string, Diagnostic[]> {
  const errors = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    if (!diagnostic.finding || diagnostic.severity !== 2) continue;
    const ruleId = ruleIdOf(diagnostic.finding.rule);
    if (!errors.has(ruleId)) errors.set(ruleId, []);
    errors.get(ruleId)!.push(diagnostic);
  }
  return errors;
}

/** If not, the errors that the report lacks may still be there, and their entries must stay. */
function isComplete({ diagnostics }: FileReport): boolean {
  return diagnostics.every(({ kind }) => kind !== 'not-linted' && kind !== 'rule-failure');
}

function wasChecked(report: FileReport, ruleId: string): boolean {
  const rule = ruleNamed(ruleId);
  return rule !== undefined && report.severities[rule] === 2 && isComplete(report);
}

/** How many of the accepted errors are still there. One that has become only possible is. */
function stillThere(report: FileReport, ruleId: string, accepted: number): number {
  const belowLevel = report.belowLevel.filter(({ rule }) => ruleIdOf(rule) === ruleId && report.severities[rule] === 2);
  return Math.min(accepted, (errorsByRule(report).get(ruleId)?.length ?? 0) + belowLevel.length);
}

/** The accepted errors of a project. Each method leaves the entries of files that were not linted alone. */
export class Suppressions {
  constructor(
    readonly counts: Counts,
    private readonly base: string,
  ) {}

  acceptAll(reports: FileReport[]): void {
    for (const report of reports) {
      const path = relativePath(this.base, report.filePath);
      const accepted = new Map<string, number>();
      for (const [ruleId, count] of this.counts.get(path) ?? []) {
        const left = wasChecked(report, ruleId) ? stillThere(report, ruleId, count) : count;
        if (left > 0) accepted.set(ruleId, left);
      }
      for (const [ruleId, { length }] of errorsByRule(report))
        accepted.set(ruleId, Math.max(length, accepted.get(ruleId) ?? 0));
      this.counts.set(path, accepted);
    }
  }

  /** Lowers the counts to what is still there, and forgets deleted files. It never accepts a new error. */
  prune(reports: FileReport[]): void {
    for (const report of reports.filter(isComplete)) {
      const accepted = this.counts.get(relativePath(this.base, report.filePath)) ?? new Map<string, number>();
      for (const [ruleId, count] of accepted) {
        const left = stillThere(report, ruleId, count);
        if (left > 0) accepted.set(ruleId, left);
        else accepted.delete(ruleId);
      }
    }
    for (const path of this.counts.keys()) {
      if (!existsSync(resolve(this.base, path))) this.counts.delete(path);
    }
  }

  /** Moves the accepted errors aside. Above the count all stay, as nothing tells the new error from the old ones. */
  apply(reports: FileReport[]): Mismatch[] {
    const mismatches: Mismatch[] = [];
    for (const report of reports) {
      const path = relativePath(this.base, report.filePath);
      const entries = this.counts.get(path);
      if (!entries) continue;
      const errors = errorsByRule(report);
      const hidden = new Set<Diagnostic>();
      for (const [ruleId, accepted] of entries) {
        const found = errors.get(ruleId) ?? [];
        if (found.length <= accepted) for (const diagnostic of found) hidden.add(diagnostic);
        const count = Math.max(found.length, stillThere(report, ruleId, accepted));
        if (count !== accepted && wasChecked(report, ruleId)) mismatches.push({ path, ruleId, accepted, found: count });
      }
      report.diagnostics = report.diagnostics.filter((diagnostic) => !hidden.has(diagnostic));
      for (const diagnostic of hidden) report.suppressed.push({ diagnostic, by: 'file', reason: '' });
    }
    return mismatches;
  }
}
