import { createHash } from 'node:crypto';
import type { FileReport } from '../lint/report.js';
import type { ReportContext } from './context.js';
import { idOf } from './labels.js';
import { jsonArray } from './printable.js';
import { inRepository } from './repository-paths.js';

function* issues(reports: FileReport[], cwd: string): Iterable<object> {
  const occurrences = new Map<string, number>();
  for (const diagnostic of inRepository(reports, cwd)) {
    const { path, finding, message, severity, line, endLine } = diagnostic;
    // No line number, which would make an old finding new at every edit. GitLab merges equals, so they are counted.
    const identity = JSON.stringify([path, idOf(diagnostic), finding?.problem ?? message]);
    const occurrence = (occurrences.get(identity) ?? 0) + 1;
    occurrences.set(identity, occurrence);
    yield {
      description: message,
      check_name: idOf(diagnostic),
      fingerprint: createHash('sha256').update(`${identity}${occurrence}`).digest('hex'),
      severity: severity === 2 ? 'major' : 'minor',
      location: { path, lines: { begin: line, end: endLine } },
    };
  }
}

/** GitLab's Code Quality report. */
export function* report(reports: FileReport[], { cwd }: ReportContext): Iterable<string> {
  yield* jsonArray(issues(reports, cwd));
  yield '\n';
}
