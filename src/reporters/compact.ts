import type { FileReport } from '../lint/report.js';
import { relativePath } from '../system/paths.js';
import type { ReportContext } from './context.js';
import { nameOf, severityOf } from './labels.js';
import { printable } from './printable.js';

/** `file:line:column: severity: message [rule]`, which editors know from compilers. */
export function* report(reports: FileReport[], { cwd }: ReportContext): Iterable<string> {
  for (const { filePath, diagnostics } of reports) {
    for (const diagnostic of diagnostics) {
      // GitHub Actions takes a line that starts with `::` for a command.
      const path = relativePath(cwd, filePath).replace(/^(?=\s*::)/, './');
      const { line, column, message } = diagnostic;
      yield `${printable(`${path}:${line}:${column}: ${severityOf(diagnostic)}: ${message} [${nameOf(diagnostic)}]`)}\n`;
    }
  }
}
