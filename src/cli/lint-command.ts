import type { Delegate } from '../engine/analyse-all.js';
import type { FileReport } from '../lint/report.js';
import { counted } from '../reporters/labels.js';
import { reporters } from '../reporters/reporter.js';
import { relativePath } from '../system/paths.js';
import type { Arguments } from './arguments.js';
import { LintPass, type PassContext } from './lint-pass.js';
import { print, printNotice, writeReport } from './output.js';
import { outputColumns, wantsColour } from './terminal.js';

function withoutWarnings(report: FileReport): FileReport {
  return {
    ...report,
    diagnostics: report.diagnostics.filter(({ severity }) => severity === 2),
    suppressed: report.suppressed.filter(({ diagnostic }) => diagnostic.severity === 2),
  };
}

async function show(reports: FileReport[], { disk, skipped }: LintPass, args: Arguments, cwd: string): Promise<void> {
  const { format = 'pretty', quiet = false, outputFile } = args;
  const shown = quiet ? reports.map(withoutWarnings) : reports;
  const isClean = shown.every(({ diagnostics }) => diagnostics.length === 0);
  const { report } = await (isClean && format === 'pretty'
    ? import('../reporters/pretty/summary.js')
    : reporters[format]());
  const pieces = report(shown, {
    cwd,
    quiet,
    disk,
    canFix: !args.fixSuggestions && !args.stdin,
    skipped: skipped.map(({ kind }) => kind),
    onNotice: printNotice,
    colour: args.color ?? (outputFile === undefined && wantsColour()),
    columns: outputFile === undefined ? outputColumns() : Infinity,
  });
  if (outputFile === undefined) return print(pieces);
  writeReport(outputFile, pieces);
  // Without this, a job that fails has an empty log.
  if (isClean) return;
  const { totalsLine, countLines } = await import('../reporters/pretty/summary.js');
  printNotice(`${totalsLine(shown)}. The report is in ${outputFile}.`);
  for (const line of countLines(shown)) process.stderr.write(`${line}\n`);
}

/** Gives the number of edits in each file that it wrote. */
async function fix(pass: LintPass, { quiet }: Arguments, { cwd, onNotice }: PassContext): Promise<number[]> {
  const { applySuggestions } = await import('../lint/fix/apply-suggestions.js');
  const inView = (reports: FileReport[]): FileReport[] => (quiet ? reports.map(withoutWarnings) : reports);
  return applySuggestions(inView(await pass.shown()), {
    lint: async (subjects) => inView(await pass.shownFor(subjects)),
    onLeftAlone: (filePath, cause) => onNotice(`${relativePath(cwd, filePath)}: not edited: ${cause}.`),
  });
}

function fixNotice(edits: number[]): string {
  if (edits.length === 0) return 'No suggested edit was applied.';
  const total = edits.reduce((sum, count) => sum + count);
  return `Applied ${counted(total, 'suggested edit')} to ${counted(edits.length, 'file')}. Review the changes.`;
}

/** Lints, reports, and gives the exit code. */
export async function lintCommand(args: Arguments, delegate: Delegate): Promise<number> {
  const { outputFile, maxWarnings = -1 } = args;
  const cwd = process.cwd();
  if (outputFile !== undefined) (await import('./output-file.js')).checkOutputFile(outputFile, args, cwd);

  const given = new Set<string>();
  const onNotice = (notice: string): void => {
    if (!given.has(notice)) printNotice(notice);
    given.add(notice);
  };
  const context = { cwd, delegate, onNotice };
  let pass = await LintPass.run(args, context);
  const edits = args.fixSuggestions ? await fix(pass, args, context) : undefined;
  if (edits) printNotice(fixNotice(edits));
  if (edits?.length) pass = await LintPass.run(args, context);

  const { notices, stale } = await pass.settleSuppressions();
  const reports = await pass.shown();
  if (args.verbose) {
    const { verboseLines } = await import('./verbose.js');
    for (const line of verboseLines(pass, reports, cwd)) printNotice(line);
  }
  await show(reports, pass, args, cwd);

  const diagnostics = reports.flatMap((report) => report.diagnostics);
  const warnings = diagnostics.filter(({ severity }) => severity === 1).length;
  const tooManyWarnings = maxWarnings >= 0 && warnings > maxWarnings;
  if (tooManyWarnings) notices.push(`Found ${counted(warnings, 'warning')}, and --max-warnings is ${maxWarnings}.`);

  // The report has these too, but it may have gone to a file, and an exit code of 2 needs its reason in the log.
  const failures = reports.flatMap(({ filePath, diagnostics }) =>
    diagnostics
      .filter(({ kind }) => kind === 'rule-failure')
      .map(({ message }) => `${relativePath(cwd, filePath)}: ${message}`),
  );
  for (const notice of [...notices, ...failures]) printNotice(notice);

  if (failures.length > 0 || stale) return 2;
  return tooManyWarnings || warnings < diagnostics.length ? 1 : 0;
}
