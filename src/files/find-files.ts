import { statSync, type Stats } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { globMatcher } from '../config/glob-syntax.js';
import type { Settings } from '../config/settings.js';
import { isWithin, relativePath } from '../system/paths.js';
import { hasSourceExtension, isDeclarationFile, sourceExtensions } from './source-types.js';
import { causeOf, UserError } from '../system/user-error.js';
import { Origins } from './origins.js';
import { foldersBetween } from './repository.js';
import { belongsToPackageManager } from './scope.js';
import { Walk, type FoundFile, type Search, type SkippedFile } from './walk.js';

export interface FindOptions {
  /** Whether .gitignore files, ignore patterns and the tests for vendored, generated and built files apply. */
  ignore: boolean;
  errorOnUnmatchedPattern: boolean;
  /** Whether to give notice of a named file that is skipped. */
  warnIgnored: boolean;
  onNotice(notice: string): void;
}

export interface Found {
  files: FoundFile[];
  skipped: SkippedFile[];
}

const toLintAnyway = 'Use --no-ignore to lint it.';

/** The file's settings, or nothing if its own config or one on the way down from the working folder ignores it. */
async function settingsUnlessIgnored(place: string, { lookup, places }: Search): Promise<Settings | undefined> {
  const way = isWithin(places.cwd, place) ? foldersBetween(places.cwd, dirname(place)).slice(1) : [];
  for (const folder of way) if ((await lookup.forFolder(dirname(folder))).ignoresFolder(folder)) return undefined;
  const settings = await lookup.forFolder(dirname(place));
  return settings.ignoresFile(place) ? undefined : settings;
}

/** The file's settings, or the reason to skip it. */
async function judge(place: string, search: Search): Promise<Settings | string> {
  if (!hasSourceExtension(place)) return `only ${sourceExtensions.join(' ')} files are linted.`;
  if (isDeclarationFile(place)) return 'a declaration file holds no code that runs.';
  if (!search.ignore) return search.lookup.forFolder(dirname(place));
  const settings = await settingsUnlessIgnored(place, search);
  if (!settings) return `it matches an ignore pattern. ${toLintAnyway}`;
  const isInstalled = relativePath(search.places.cwd, place).split('/').some(belongsToPackageManager);
  return isInstalled && search.tracked.has(place) ? `it is the package manager's. ${toLintAnyway}` : settings;
}

/**
 * A named file is linted even where git ignores it. But a commit hook names every changed file, so what a run on the
 * whole project would skip among the committed files is skipped here too.
 */
async function named(filePath: string, search: Search & FindOptions, origins?: Origins): Promise<Found> {
  const place = search.places.ofFile(filePath);
  const notify = (why: string): void => {
    if (search.warnIgnored) search.onNotice(`${relativePath(search.cwd, filePath)}: skipped: ${why}`);
  };
  const settings = await judge(place, search);
  if (typeof settings === 'string') {
    notify(settings);
    return { files: [], skipped: [] };
  }
  const skip = origins?.skipOfNamed(place, () => search.tracked.has(place));
  const file = { filePath, place, settings: settings.forFile(place), isPlain: origins?.isPlain(place) };
  if (!skip) return { files: [file], skipped: [] };
  notify(`${skip.reason}. ${toLintAnyway}`);
  return { files: [], skipped: [{ filePath, place, ...skip }] };
}

/** For text that stands in for a file, so that what is on disk has no say. */
export async function namedFile(filePath: string, search: Search & FindOptions): Promise<FoundFile[]> {
  return (await named(filePath, search)).files;
}

/** The error, if something is at the path but cannot be reached. */
function statOf(path: string): Stats | Error | undefined {
  try {
    return statSync(path);
  } catch (error) {
    return ['ELOOP', 'EACCES'].includes((error as NodeJS.ErrnoException).code ?? '') ? (error as Error) : undefined;
  }
}

function isFolder(stats: Stats | Error | undefined): boolean {
  return !(stats instanceof Error) && stats?.isDirectory() === true;
}

/** Leading folders that exist are taken as they are written, so that `app/[id]/*.tsx` means what it says. */
function splitGlob(pattern: string, cwd: string): { folder: string; glob: string } {
  const segments = pattern.replaceAll(sep, '/').split('/');
  let folder = cwd;
  while (segments.length > 1) {
    const subfolder = resolve(folder, `${segments[0]}/`);
    if (!isFolder(statOf(subfolder))) break;
    folder = subfolder;
    segments.shift();
  }
  return { folder, glob: segments.join('/') };
}

async function walkGlob(pattern: string, search: Search): Promise<Walk | undefined> {
  const { folder, glob } = splitGlob(pattern, search.cwd);
  return /[*?[{(]/.test(glob) ? new Walk(folder, search, globMatcher(glob)).run() : undefined;
}

async function filesOf(pattern: string, search: Search & FindOptions, origins?: Origins): Promise<Found> {
  if (pattern === '') throw new UserError('A path is empty. Use "." for the working folder.');
  const path = resolve(search.cwd, pattern);
  const stats = statOf(path);
  if (stats instanceof Error) {
    // Linting reports the unreadable file among the other files' results.
    if (hasSourceExtension(path)) return named(path, search);
    throw new UserError(`Cannot read "${pattern}": ${causeOf(stats)}.`);
  }
  if (stats?.isFile()) return named(path, search, origins);

  const walk = await (isFolder(stats) ? new Walk(path, search).run() : walkGlob(pattern, search));
  const { files = [], skipped = [], ignoredSomething = false } = walk ?? {};
  const isMatched = files.length > 0 || skipped.some(({ kind }) => kind !== 'minified');
  if (isMatched || !search.errorOnUnmatchedPattern) return { files, skipped };
  const hint =
    ignoredSomething || skipped.length > 0
      ? ' Ignored and minified files and nested repositories are left out; --no-ignore takes them in.'
      : '';
  throw new UserError(`No files to lint match "${pattern}".${hint}`);
}

/** The files that the paths and globs stand for, each once, sorted by path. */
export async function searchFiles(patterns: readonly string[], search: Search & FindOptions): Promise<Found> {
  const files = new Map<string, FoundFile>();
  const skipped = new Map<string, SkippedFile>();
  const origins = search.ignore ? new Origins(search.places.cwd, search.places.cwd, search.wasPlain) : undefined;
  for (const pattern of patterns) {
    const found = await filesOf(pattern, search, origins);
    for (const file of found.files) files.set(file.place, file);
    for (const file of found.skipped) skipped.set(file.place, file);
  }
  const byPath = (a: { filePath: string }, b: { filePath: string }): number => (a.filePath < b.filePath ? -1 : 1);
  return {
    files: [...files.values()].sort(byPath),
    skipped: [...skipped.values()].filter(({ place }) => !files.has(place)).sort(byPath),
  };
}
