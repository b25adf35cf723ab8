import type { ChalkInstance } from 'chalk';
import type { FileReport } from '../../lint/report.js';
import { counted, nameOf } from '../labels.js';

/** The closing lines: counts by rule, and totals. */
export function* summaryLines(reports: FileReport[], chalk: ChalkInstance): Iterable<string> {
  const diagnostics = reports.flatMap((report) => report.diagnostics);
  const accepted = reports.flatMap((report) => report.suppressed).filter(({ by }) => by === 'file').length;
  const aside = accepted > 0 ? ` (${counted(accepted, 'existing error')} suppressed)` : '';
  const allFiles = counted(reports.length, 'file');
  if (diagnostics.length === 0) return yield chalk.green(`No problems in ${allFiles}`) + aside;

  const counts = new Map<string, number>();
  for (const name of diagnostics.map(nameOf)) counts.set(name, (counts.get(name) ?? 0) + 1);
  const ranked = [...counts].sort(([nameA, a], [nameB, b]) => b - a || (nameA < nameB ? -1 : 1));
  const errors = diagnostics.filter(({ severity }) => severity === 2).length;
  const warnings = diagnostics.length - errors;
  const totals = [errors > 0 && counted(errors, 'error'), warnings > 0 && counted(warnings, 'warning')].filter(Boolean);
  const affected = reports.filter((report) => report.diagnostics.length > 0).length;
  const files = affected === reports.length ? allFiles : `${affected} of ${allFiles}`;

  yield (errors > 0 ? chalk.red : chalk.yellow).bold(`${totals.join(' and ')} in ${files}`) + aside;
  const width = String(ranked[0]![1]).length + 2;
  for (const [name, count] of ranked) yield `${String(count).padStart(width)}  ${name}`;
  if (diagnostics.some(({ finding }) => finding)) yield chalk.dim('To read about a rule: ctor-lint --explain <rule>');
}
