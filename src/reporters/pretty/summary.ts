import { Chalk, type ChalkInstance } from 'chalk';
import type { Diagnostic, FileReport } from '../../lint/report.js';
import type { ReportContext } from '../context.js';
import { counted, nameOf } from '../labels.js';
import { groupedByCause } from './causes.js';
import { wrap } from './cells.js';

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

/** A line for each rule with the number of its problems, the commonest first. */
export function countLines(reports: FileReport[]): string[] {
  const counts = new Map<string, { problems: number; places: number }>();
  for (const group of groupedByCause(reports)) {
    const name = nameOf(group[0].diagnostic);
    const { problems = 0, places = 0 } = counts.get(name) ?? {};
    counts.set(name, { problems: problems + 1, places: places + group.length });
  }
  const ranked = [...counts].sort(([nameA, a], [nameB, b]) => b.problems - a.problems || (nameA < nameB ? -1 : 1));
  return ranked.map(([name, { problems, places }]) => {
    const count = String(problems).padStart(String(ranked[0]![1].problems).length + 2);
    return `${count}  ${name}${places > problems ? ` (at ${places} places)` : ''}`;
  });
}

function skippedLine(kinds: NonNullable<ReportContext['skipped']>): string {
  const names = [...new Set(kinds)].sort().map((kind) => (kind === 'not-code' ? 'non-code' : kind));
  const files = counted(kinds.length, `${names.join(', ').replace(/, (?!.*,)/, ' or ')} file`);
  const them = kinds.length === 1 ? 'it' : 'them';
  return `Skipped ${files}: --verbose lists ${them}, --no-ignore lints ${them}`;
}

/** The closing lines: totals, counts by rule, and what to do next. */
function* summaryLines(reports: FileReport[], chalk: ChalkInstance, context: ReportContext): Iterable<string> {
  const { skipped = [], columns, canFix } = context;
  const diagnostics = diagnosticsOf(reports);
  const alarm = (diagnostics.some(({ severity }) => severity === 2) ? chalk.red : chalk.yellow).bold;
  const [head, remark] = [(diagnostics.length > 0 ? alarm : chalk.green)(headline(reports)), aside(reports)];
  if (remark && totalsLine(reports).length > columns) yield* [head, remark.trimStart()];
  else yield head + remark;
  yield* countLines(reports);

  const edits = canFix ? diagnostics.filter(({ finding }) => finding?.suggestions.length).length : 0;
  const hints = [
    skipped.length > 0 && skippedLine(skipped),
    edits > 0 && `To apply ${counted(edits, 'suggested edit')}: ctor-lint --fix-suggestions`,
    diagnostics.some(({ finding }) => finding) && 'To read about a rule: ctor-lint --explain <rule>',
  ];
  for (const hint of hints) if (hint) yield* wrap(hint, columns, columns).map((line) => chalk.dim(line));
}

/** The end of the default format, and all of it where there is nothing to show. */
export function* report(reports: FileReport[], context: ReportContext): Iterable<string> {
  // With warnings hidden, "no problems" might be untrue.
  if (context.quiet && diagnosticsOf(reports).length === 0) return;
  for (const line of summaryLines(reports, new Chalk({ level: context.colour ? 1 : 0 }), context)) yield `${line}\n`;
}
