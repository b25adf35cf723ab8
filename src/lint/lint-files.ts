import { resolve } from 'node:path';
import { ruleSelection, type FileSettings } from '../config/file-settings.js';
import { SettingsLookup, type RunOptions } from '../config/settings.js';
import { analyseAll, type AnalyseOptions } from '../engine/analyse-all.js';
import type { Analysis, Job } from '../engine/analysis.js';
import { findFiles, namedFile, type FindOptions } from '../files/find-files.js';
import { Places } from '../files/places.js';
import { TrackedFiles } from '../files/tracked.js';
import type { Search } from '../files/walk.js';
import { withoutByteOrderMark } from '../project/text.js';
import { inlineConfig } from './inline-config.js';
import { reportOn, type FileReport, type ReportOptions } from './report.js';

export interface LintRun extends RunOptions, FindOptions, ReportOptions, AnalyseOptions {}

export interface Subject {
  filePath: string;
  settings: FileSettings;
  /** Stands in for the file's content on disk. */
  text?: string;
}

/** TSX takes JavaScript, JSX and nearly all TypeScript, so it suits text of an unknown kind. */
const unnamedFile = '<text>.tsx';

function jobOf({ filePath, text, settings }: Subject): Job {
  return { filePath, text, rules: ruleSelection(settings) };
}

/** The job to run in place of the first, if the file's comments turn a rule on or change its options. */
function jobByComments(subject: Subject, { comments }: Analysis): Job | undefined {
  const { settings } = inlineConfig(subject.settings, comments);
  if (settings === subject.settings) return undefined;
  const done = new Set(Object.entries(ruleSelection(subject.settings)).map((entry) => JSON.stringify(entry)));
  const job = jobOf({ ...subject, settings });
  return Object.entries(job.rules).every((entry) => done.has(JSON.stringify(entry))) ? undefined : job;
}

export async function reportOnAll(subjects: Subject[], run: LintRun): Promise<FileReport[]> {
  const analyses = await analyseAll(subjects.map(jobOf), run);
  const again = (run.inlineConfig ? subjects : []).flatMap((subject, index) => {
    const job = jobByComments(subject, analyses[index]!);
    return job ? [{ job, index }] : [];
  });
  const notices = analyses.flatMap((analysis) => analysis.notices);
  if (again.length > 0) {
    // The cache has one entry a file, and the next run asks for the first.
    const options = { ...run, cacheLocation: undefined, onProgress: undefined };
    const jobs = again.map(({ job }) => job);
    for (const [at, analysis] of (await analyseAll(jobs, options)).entries()) analyses[again[at]!.index] = analysis;
  }
  for (const notice of new Set(notices)) run.onNotice(notice);
  return subjects.map(({ filePath, settings, text }, index) => ({
    ...reportOn(filePath, analyses[index]!, settings, run),
    text,
  }));
}

async function searchFor(run: LintRun): Promise<Search & FindOptions> {
  const places = new Places(run.cwd);
  const lookup = await SettingsLookup.create({ ...run, cwd: places.cwd });
  return { ...run, places, lookup, tracked: new TrackedFiles() };
}

export async function reportOnFiles(patterns: readonly string[], run: LintRun): Promise<FileReport[]> {
  return reportOnAll(await findFiles(patterns, await searchFor(run)), run);
}

/** The report on text that stands in for a file, or none if that file is ignored. */
export async function reportOnText(text: string, fileName: string | undefined, run: LintRun): Promise<FileReport[]> {
  const filePath = resolve(run.cwd, fileName ?? unnamedFile);
  const options = { ...run, ignore: run.ignore && fileName !== undefined, cacheLocation: undefined };
  const files = await namedFile(filePath, await searchFor(options), { onDisk: false });
  return reportOnAll(
    files.map((file) => ({ ...file, text: withoutByteOrderMark(text) })),
    options,
  );
}
