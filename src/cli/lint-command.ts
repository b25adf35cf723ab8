import { existsSync } from 'node:fs';
import type { Delegate } from '../engine/analyse-all.js';
import { relativePath } from '../system/paths.js';
import { hasSourceExtension } from '../files/source-types.js';
import { causeOf, UserError } from '../system/user-error.js';
import type { Baseline } from '../lint/new-since/baseline.js';
import type { Diagnostic, FileReport } from '../lint/report.js';
import { reportOnFiles, reportOnText, type LintRun } from '../lint/lint-files.js';
import { decodeText } from '../project/text.js';
import { counted } from '../reporters/labels.js';
import { reporters } from '../reporters/reporter.js';
import type { Arguments } from './arguments.js';
import { cacheFile } from './cache-location.js';
import { settleSuppressions, type SuppressionOutcome } from './existing-findings.js';
import { print, printNotice, writeReport } from './output.js';
import { Progress } from './progress.js';
import { outputColumns, wantsColour } from './terminal.js';

async function standardInput(): Promise<string> {
  try {
    return decodeText(Buffer.concat((await process.stdin.toArray()) as Buffer[]));
  } catch (error) {
    throw new UserError(`--stdin: ${causeOf(error)}.`);
  }
}

function runOf(args: Arguments, cwd: string): Omit<LintRun, 'onNotice'> {
  return {
    cwd,
    configFile: args.config ?? (args.configLookup ? undefined : false),
    preset: args.preset,
    rules: args.rule,
    ignore: args.ignore,
    ignorePatterns: args.ignorePattern,
    warnIgnored: args.warnIgnored,
    errorOnUnmatchedPattern: args.errorOnUnmatchedPattern,
    inlineConfig: args.inlineConfig,
    reportUnusedDirectives: args.reportUnusedDisableDirectives ?? false,
    cacheLocation: args.cache ? cacheFile(args.cacheLocation, cwd) : undefined,
  };
}

async function baselineOf({ newSince }: Arguments, cwd: string): Promise<Baseline | undefined> {
  if (newSince === undefined) return undefined;
  const { Baseline } = await import('../lint/new-since/baseline.js');
  return new Baseline(newSince, cwd);
}

/** The reports, without what the suppressions accept and what `--new-since` knows to be old. */
async function lint(
  args: Arguments,
  cwd: string,
  delegate: Delegate,
): Promise<{ reports: FileReport[] } & SuppressionOutcome> {
  const baseline = await baselineOf(args, cwd);
  const progress = new Progress(process.stderr);
  const run: LintRun = {
    ...runOf(args, cwd),
    delegate,
    onObserved: baseline?.observe.bind(baseline),
    onProgress: (done, total) => progress.update(done, total),
    onNotice: (notice) => {
      progress.clear();
      printNotice(notice);
    },
  };
  const linting = args.stdin
    ? reportOnText(await standardInput(), args.stdinFilename, run)
    : reportOnFiles(args.paths.length > 0 ? args.paths : ['.'], run);
  const reports = await linting.finally(() => progress.clear());

  const known = await baseline?.knownIn(reports, run);
  const outcome = settleSuppressions(reports, args, cwd, baseline?.isAffected.bind(baseline));
  return { ...outcome, reports: known ? reports.map((report) => withoutOld(report, known)) : reports };
}

function withoutOld(report: FileReport, known: Set<Diagnostic>): FileReport {
  const diagnostics = report.diagnostics.filter((diagnostic) => !known.has(diagnostic));
  return { ...report, diagnostics, oldCount: report.diagnostics.length - diagnostics.length };
}

function withoutWarnings(report: FileReport): FileReport {
  return {
    ...report,
    diagnostics: report.diagnostics.filter(({ severity }) => severity === 2),
    suppressed: report.suppressed.filter(({ diagnostic }) => diagnostic.severity === 2),
  };
}

async function show(reports: FileReport[], args: Arguments, cwd: string): Promise<void> {
  const { format = 'pretty', quiet = false, outputFile } = args;
  const { report } = await reporters[format]();
  const shown = quiet ? reports.map(withoutWarnings) : reports;
  const pieces = report(shown, {
    cwd,
    quiet,
    colour: args.color ?? (outputFile === undefined && wantsColour()),
    columns: outputFile === undefined ? outputColumns() : Infinity,
  });
  if (outputFile === undefined) return print(pieces);
  writeReport(outputFile, pieces);
  // Without this, a job that fails has an empty log.
  if (shown.every(({ diagnostics }) => diagnostics.length === 0)) return;
  const { totalsLine, countLines } = await import('../reporters/pretty/summary.js');
  printNotice(`${totalsLine(shown)}. The report is in ${outputFile}.`);
  for (const line of countLines(shown)) process.stderr.write(`${line}\n`);
}

/** Lints, reports, and gives the exit code. */
export async function lintCommand(args: Arguments, delegate: Delegate): Promise<number> {
  const { outputFile, maxWarnings = -1 } = args;
  // One slip, as in `-o src/*.js`, would put the report in the place of the user's code.
  if (outputFile !== undefined && hasSourceExtension(outputFile) && existsSync(outputFile)) {
    throw new UserError(`--output-file: ${outputFile} is a source file, and is not overwritten.`);
  }

  const cwd = process.cwd();
  const { reports, notices, stale } = await lint(args, cwd, delegate);
  await show(reports, args, cwd);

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
