import type { FileReport } from '../lint/report.js';
import type { ReportContext } from './context.js';
import { idOf, severityOf } from './labels.js';
import { printable } from './printable.js';
import { inRepository } from './repository-paths.js';

function escapeMessage(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeMessage(text).replace(/[:,]/g, encodeURIComponent);
}

/** GitHub Actions' workflow commands, which become annotations. */
export function* report(reports: FileReport[], { cwd }: ReportContext): Iterable<string> {
  for (const diagnostic of inRepository(reports, cwd)) {
    const { path, line, column, endLine, endColumn, message } = diagnostic;
    const columns = line === endLine ? { col: column, endColumn } : {};
    const properties = Object.entries({ file: path, line, endLine, ...columns, title: idOf(diagnostic) })
      .map(([key, value]) => `${key}=${escapeProperty(String(value))}`)
      .join(',');
    // A step shows only ten annotations a level. The rest are read in the log, which leaves the properties out.
    // The log prints the message decoded, so a line break in a name must not survive as one.
    const text = printable(`${path}:${line}:${column}: ${message}`);
    yield `::${severityOf(diagnostic)} ${properties}::${escapeMessage(text)}\n`;
  }
}
