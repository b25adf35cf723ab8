import type { Diagnostic, FileReport } from '../../lint/report.js';

export interface Located {
  filePath: string;
  diagnostic: Diagnostic;
}

/** All diagnostics in order, with the findings of one rule that share a cause gathered where the first of them stands. */
export function groupedByCause(reports: FileReport[]): [Located, ...Located[]][] {
  const groups = new Map<unknown, [Located, ...Located[]]>();
  for (const { filePath, diagnostics } of reports) {
    for (const diagnostic of diagnostics) {
      const { rule, cause } = diagnostic.finding ?? {};
      const key = cause ? JSON.stringify([rule, diagnostic.severity, cause]) : diagnostic;
      const group = groups.get(key);
      if (group) group.push({ filePath, diagnostic });
      else groups.set(key, [{ filePath, diagnostic }]);
    }
  }
  return [...groups.values()];
}
