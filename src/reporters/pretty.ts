import { Chalk } from 'chalk';
import type { FileReport } from '../lint/report.js';
import { DiagnosticLayout } from './pretty/diagnostic.js';
import { Source } from './pretty/source.js';
import { summaryLines } from './pretty/summary.js';
import type { ReportContext } from './reporter.js';

/** For people: each finding with its code, its cause and its repair, and then a summary. */
export function* report(reports: FileReport[], { cwd, colour, columns, quiet }: ReportContext): Iterable<string> {
  const chalk = new Chalk({ level: colour ? 1 : 0 });
  for (const { filePath, text, diagnostics } of reports) {
    const sources = new Map<string, Source | undefined>(text === undefined ? [] : [[filePath, new Source(text)]]);
    const sourceOf = (path: string): Source | undefined => {
      if (!sources.has(path)) sources.set(path, Source.read(path));
      return sources.get(path);
    };
    for (const diagnostic of diagnostics) {
      const layout = new DiagnosticLayout(diagnostic, filePath, { cwd, chalk, columns, sourceOf });
      yield `${[...layout.lines()].join('\n')}\n\n`;
    }
  }
  // With warnings hidden, "no problems" might be untrue.
  if (quiet && reports.every(({ diagnostics }) => diagnostics.length === 0)) return;
  for (const line of summaryLines(reports, chalk)) yield `${line}\n`;
}
