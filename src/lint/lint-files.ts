import { resolve } from 'node:path';
import { ruleNames } from '../catalog/catalog.js';
import { ruleNamed } from '../catalog/rule-id.js';
import { ruleSelection, withEntries, type FileSettings } from '../config/file-settings.js';
import { SettingsLookup, type RunOptions } from '../config/settings.js';
import { analyseAll, withOpenCache, type AnalyseOptions } from '../engine/analyse-all.js';
import type { Analysis, Job } from '../engine/analysis.js';
import { namedFile, searchFiles, type FindOptions, type Found } from '../files/find-files.js';
import { Places } from '../files/places.js';
import { TrackedFiles } from '../files/tracked.js';
import type { Search, SkippedFile } from '../files/walk.js';
import { withoutByteOrderMark } from '../project/text.js';
import { parseDirectives } from './directives.js';
import { hasLeftDefault } from './earlier-versions.js';
import { inlineConfig } from './inline-config.js';
import { reportOn, type FileReport, type ReportOptions } from './report.js';

export interface LintRun extends RunOptions, FindOptions, ReportOptions, AnalyseOptions {
  /** Stands in for the search of the working tree. */
  search?(patterns: readonly string[], search: Search & FindOptions): Promise<Found>;
  onSkipped?(files: SkippedFile[]): void;
}

export interface Subject {
  filePath: string;
  settings: FileSettings;
  /** Stands in for the file's content on disk. */
  text?: string;
  isPlain?: boolean;
}

/** TSX takes JavaScript, JSX and nearly all TypeScript, so it suits text of an unknown kind. */
const unnamedFile = '<text>.tsx';

export function jobOf({ filePath, text, settings, isPlain }: Subject): Job {
  return { filePath, text, rules: ruleSelection(settings), alias: settings.alias, isPlain };
}

/** Only the rule itself can tell whether a directive is needed under the presets that have it. */
function withRulesOfDirectives(settings: FileSettings, comments: Analysis['comments']): FileSettings {
  const named = parseDirectives(comments).map(({ name }) => name && ruleNamed(name));
  const rules = ruleNames.filter(
    (rule) => hasLeftDefault(rule) && !settings.severities[rule] && named.some((name) => !name || name === rule),
  );
  return rules.length > 0 ? withEntries(settings, new Map(rules.map((rule) => [rule, { level: 'warn' }]))) : settings;
}

/** The job to run in place of the first, if the file's comments need another rule, or other options. */
function jobByComments(subject: Subject, { comments }: Analysis, run: LintRun): Job | undefined {
  let { settings } = inlineConfig(subject.settings, comments);
  if (run.reportUnusedDirectives) settings = withRulesOfDirectives(settings, comments);
  if (settings === subject.settings) return undefined;
  const done = new Set(Object.entries(ruleSelection(subject.settings)).map((entry) => JSON.stringify(entry)));
  const job = jobOf({ ...subject, settings });
  return Object.entries(job.rules).every((entry) => done.has(JSON.stringify(entry))) ? undefined : job;
}

export async function reportOnAll(subjects: Subject[], run: LintRun): Promise<FileReport[]> {
  const analyses = await analyseAll(subjects.map(jobOf), run);
  const again = (run.inlineConfig ? subjects : []).flatMap((subject, index) => {
    const job = jobByComments(subject, analyses[index]!, run);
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

export async function reportOnFiles(patterns: readonly string[], options: LintRun): Promise<FileReport[]> {
  const run = await withOpenCache(options);
  const search = { ...(await searchFor(run)), wasPlain: run.cache?.wasPlain.bind(run.cache) };
  const { files, skipped } = await (run.search ?? searchFiles)(patterns, search);
  run.onSkipped?.(skipped);
  return reportOnAll(files, run);
}

/** The report on text that stands in for a file, or none if that file is ignored. */
export async function reportOnText(text: string, fileName: string | undefined, run: LintRun): Promise<FileReport[]> {
  const filePath = resolve(run.cwd, fileName ?? unnamedFile);
  const options = { ...run, ignore: run.ignore && fileName !== undefined, cacheLocation: undefined };
  const files = await namedFile(filePath, await searchFor(options));
  return reportOnAll(
    files.map((file) => ({ ...file, text: withoutByteOrderMark(text) })),
    options,
  );
}
