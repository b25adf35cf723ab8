import type { ChalkInstance } from 'chalk';
import type { Diagnostic, FileReport } from '../../lint/report.js';
import { counted, nameOf } from '../labels.js';
import { groupedByCause } from './causes.js';

const diagnosticsOf = (reports: FileReport[]): Diagnostic[] => reports.flatMap((report) => report.diagnostics);

function headline(reports: FileReport[]): string {
  const diagnostics = diagnosticsOf(reports);
  const adjective = reports.some(({ oldCount }) => oldCount !== undefined) ? 'new ' : '';
  const allFiles = counted(reports.length, 'file');
  if (diagnostics.length === 0) return `No ${adjective}problems in ${allFiles}`;

  const errors = diagnostics.filter(({ severity }) => severity === 2).length;
  const totals = Object.entries({ error: errors, warning: diagnostics.length - errors })
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => counted(count, adjective + noun));
  const affected = reports.filter((report) => report.diagnostics.length > 0).length;
  const files = affected === reports.length ? allFiles : `${affected} of ${allFiles}`;
  const causes = groupedByCause(reports).length;
  return `${totals.join(' and ')} in ${files}${causes < diagnostics.length ? `, from ${counted(causes, 'cause')}` : ''}`;
}

function aside(reports: FileReport[]): string {
  const accepted = reports.flatMap((report) => report.suppressed).filter(({ by }) => by === 'file').length;
  const old = reports.reduce((sum, { oldCount = 0 }) => sum + oldCount, 0);
  const remarks = [
    ...(accepted > 0 ? [`${counted(accepted, 'existing error')} suppressed`] : []),
    ...(old > 0 ? [`${counted(old, 'older problem')} not shown`] : []),
  ];
  return remarks.length > 0 ? ` (${remarks.join(', ')})` : '';
}

export function totalsLine(reports: FileReport[]): string {
  return headline(reports) + aside(reports);
}

/** A line for each rule, the commonest first. */
export function countLines(reports: FileReport[]): string[] {
  const counts = new Map<string, number>();
  for (const name of diagnosticsOf(reports).map(nameOf)) counts.set(name, (counts.get(name) ?? 0) + 1);
  const ranked = [...counts].sort(([nameA, a], [nameB, b]) => b - a || (nameA < nameB ? -1 : 1));
  return ranked.map(([name, count]) => `${String(count).padStart(String(ranked[0]![1]).length + 2)}  ${name}`);
}

/** The closing lines: totals, and counts by rule. */
export function* summaryLines(reports: FileReport[], chalk: ChalkInstance): Iterable<string> {
  const diagnostics = diagnosticsOf(reports);
  const alarm = (diagnostics.some(({ severity }) => severity === 2) ? chalk.red : chalk.yellow).bold;
  yield (diagnostics.length > 0 ? alarm : chalk.green)(headline(reports)) + aside(reports);
  yield* countLines(reports);
  if (diagnostics.some(({ finding }) => finding)) yield chalk.dim('To read about a rule: ctor-lint --explain <rule>');
}
