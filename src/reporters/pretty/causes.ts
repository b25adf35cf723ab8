import type { Finding } from '../../engine/analysis.js';
import type { Diagnostic, FileReport } from '../../lint/report.js';

export interface Located {
  filePath: string;
  diagnostic: Diagnostic;
}

/** One problem, at one place or several. */
export type Group = [Located, ...Located[]];

/** Where a rule names no cause, findings of one kind that point to the very same places have one. */
function causeKey({ rule, messageId, cause, related }: Finding): string | undefined {
  const places = (cause ? [cause] : related).map(({ filePath, line, column }) => [filePath, line, column]);
  return places.length > 0 ? JSON.stringify([rule, cause ? '' : messageId, places]) : undefined;
}

/** All diagnostics in order, with the findings of one rule that share a cause gathered where the first of them stands. */
export function groupedByCause(reports: FileReport[]): Group[] {
  const groups = new Map<unknown, Group>();
  for (const { filePath, diagnostics } of reports) {
    for (const diagnostic of diagnostics) {
      const cause = diagnostic.finding && causeKey(diagnostic.finding);
      const key = cause ? diagnostic.severity + cause : diagnostic;
      const group = groups.get(key);
      if (group) group.push({ filePath, diagnostic });
      else groups.set(key, [{ filePath, diagnostic }]);
    }
  }
  return [...groups.values()];
}
