import { Chalk } from 'chalk';
import type { FileReport } from '../lint/report.js';
import type { ReportContext } from './context.js';
import { groupedByCause } from './pretty/causes.js';
import { DiagnosticLayout } from './pretty/diagnostic.js';
import { Source } from './pretty/source.js';
import { report as summary } from './pretty/summary.js';

/** For people: each finding with its code, its cause and its repair, and then a summary. */
export function* report(reports: FileReport[], context: ReportContext): Iterable<string> {
  const { cwd, colour, columns, disk } = context;
  const chalk = new Chalk({ level: colour ? 1 : 0 });
  const texts = new Map(reports.map(({ filePath, text }) => [filePath, text]));
  const sources = new Map<string, Source | undefined>();
  const sourceOf = (path: string): Source | undefined => {
    const text = texts.get(path);
    if (!sources.has(path)) sources.set(path, text === undefined ? Source.read(path, disk) : new Source(text));
    return sources.get(path);
  };
  for (const group of groupedByCause(reports)) {
    // Only the files in hand are kept.
    if (!sources.has(group[0].filePath)) sources.clear();
    yield `${[...new DiagnosticLayout(group, { cwd, chalk, columns, sourceOf }).lines()].join('\n')}\n\n`;
  }
  yield* summary(reports, context);
}
