import { resolve } from 'node:path';
import { ruleSelection } from '../config/file-settings.js';
import { SettingsLookup, type RunOptions } from '../config/settings.js';
import { analyseAll, type AnalyseOptions } from '../engine/analyse-all.js';
import { findFiles, namedFile, type FindOptions } from '../files/find-files.js';
import type { FoundFile } from '../files/walk.js';
import { withoutByteOrderMark } from '../project/text.js';
import { reportOn, type FileReport, type ReportOptions } from './report.js';

export interface LintRun extends RunOptions, FindOptions, ReportOptions, AnalyseOptions {}

/** TSX takes JavaScript, JSX and nearly all TypeScript, so it suits text of an unknown kind. */
const unnamedFile = '<text>.tsx';

async function reportOnAll(files: FoundFile[], run: LintRun, text?: string): Promise<FileReport[]> {
  const jobs = files.map(({ filePath, settings }) => ({ filePath, settings: settings.forFile(filePath) }));
  const analyses = await analyseAll(
    jobs.map(({ filePath, settings }) => ({ filePath, text, rules: ruleSelection(settings) })),
    run,
  );
  for (const notice of new Set(analyses.flatMap(({ notices }) => notices))) run.onNotice(notice);
  return jobs.map(({ filePath, settings }, index) => ({
    ...reportOn(filePath, analyses[index]!, settings, run),
    text,
  }));
}

export async function reportOnFiles(patterns: readonly string[], run: LintRun): Promise<FileReport[]> {
  return reportOnAll(await findFiles(patterns, await SettingsLookup.create(run), run), run);
}

/** The report on text that stands in for a file, or none if that file is ignored. */
export async function reportOnText(text: string, fileName: string | undefined, run: LintRun): Promise<FileReport[]> {
  const filePath = resolve(run.cwd, fileName ?? unnamedFile);
  const options = { ...run, ignore: run.ignore && fileName !== undefined, cacheLocation: undefined };
  const files = await namedFile(filePath, await SettingsLookup.create(run), options, { onDisk: false });
  return reportOnAll(files, options, withoutByteOrderMark(text));
}
