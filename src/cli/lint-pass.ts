import type { Delegate } from '../engine/analyse-all.js';
import type { SkippedFile } from '../files/walk.js';
import { reportOnAll, reportOnFiles, reportOnText, type LintRun, type Subject } from '../lint/lint-files.js';
import type { Baseline } from '../lint/new-since/baseline.js';
import type { Diagnostic, FileReport } from '../lint/report.js';
import type { Disk } from '../project/disk.js';
import { decodeText } from '../project/text.js';
import { causeOf, UserError } from '../system/user-error.js';
import type { Arguments } from './arguments.js';
import { cacheFile } from './cache-location.js';
import { ExistingFindings, type SuppressionOutcome } from './existing-findings.js';
import { Progress } from './progress.js';
import { runOptionsOf } from './run-options.js';

export interface PassContext {
  cwd: string;
  delegate: Delegate;
  onNotice(notice: string): void;
}

async function standardInput(): Promise<string> {
  try {
    return decodeText(Buffer.concat((await process.stdin.toArray()) as Buffer[]));
  } catch (error) {
    throw new UserError(`--stdin: ${causeOf(error)}.`);
  }
}

function runOf(args: Arguments, context: PassContext): LintRun {
  return {
    ...runOptionsOf(args, context.cwd),
    ...context,
    ignore: args.ignore,
    warnIgnored: args.warnIgnored,
    errorOnUnmatchedPattern: args.errorOnUnmatchedPattern,
    inlineConfig: args.inlineConfig,
    reportUnusedDirectives: args.reportUnusedDisableDirectives ?? false,
  };
}

async function baselineOf({ newSince }: Arguments, cwd: string, disk?: Disk): Promise<Baseline | undefined> {
  if (newSince === undefined) return undefined;
  const { Baseline } = await import('../lint/new-since/baseline.js');
  return new Baseline(newSince, cwd, disk);
}

function withoutOld(report: FileReport, known: Set<Diagnostic>): FileReport {
  const diagnostics = report.diagnostics.filter((diagnostic) => !known.has(diagnostic));
  return { ...report, diagnostics, oldCount: report.diagnostics.length - diagnostics.length };
}

/** One lint of all that the arguments name. */
export class LintPass {
  private constructor(
    /** With all findings but those that directives silence. */
    private readonly reports: FileReport[],
    readonly skipped: SkippedFile[],
    private readonly run: LintRun,
    private readonly existing: ExistingFindings,
    private readonly baseline: Baseline | undefined,
  ) {}

  static async run(args: Arguments, context: PassContext): Promise<LintPass> {
    const { cwd } = context;
    const staged = args.staged ? (await import('../lint/staged.js')).stagedView(cwd) : undefined;
    const run = { ...runOf(args, context), ...staged };
    const baseline = await baselineOf(args, cwd, run.disk);
    const existing = new ExistingFindings(args, cwd, run.disk);
    const progress = new Progress(process.stderr);
    let skipped: SkippedFile[] = [];
    const watched: LintRun = {
      ...run,
      onSkipped: (files) => (skipped = files),
      cacheLocation: args.cache ? cacheFile(args.cacheLocation, context) : undefined,
      onObserved: baseline?.observe.bind(baseline),
      onProgress: (done, total) => progress.update(done, total),
      onNotice: (notice) => {
        progress.clear();
        context.onNotice(notice);
      },
    };
    const linting = args.stdin
      ? reportOnText(await standardInput(), args.stdinFilename, watched)
      : reportOnFiles(args.paths.length > 0 ? args.paths : ['.'], watched);
    const reports = await linting.finally(() => progress.clear());
    return new LintPass(reports, skipped, run, existing, baseline);
  }

  /** Set if the files were not read from the working tree. */
  get disk(): Disk | undefined {
    return this.run.disk;
  }

  settleSuppressions(): Promise<SuppressionOutcome> {
    return this.existing.settle(this.reports, (report) => this.baseline?.isAffected(report) ?? true);
  }

  /** The reports, without what the suppressions accept and what `--new-since` knows to be old. */
  async shown(reports = this.reports): Promise<FileReport[]> {
    const known = await this.baseline?.knownIn(reports, this.run);
    const open = reports.map((report) => this.existing.applyTo(report));
    return known ? open.map((report) => withoutOld(report, known)) : open;
  }

  /** What would be shown of some of the files, if they had these texts. */
  async shownFor(subjects: Subject[]): Promise<FileReport[]> {
    const paths = new Set(subjects.map(({ filePath }) => filePath));
    // An old finding may have moved here from any other file.
    const others = this.baseline ? this.reports.filter(({ filePath }) => !paths.has(filePath)) : [];
    return (await this.shown([...(await reportOnAll(subjects, this.run)), ...others])).slice(0, subjects.length);
  }
}
