import { statSync, type Stats } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { globMatcher } from '../config/globs.js';
import type { Settings, SettingsLookup } from '../config/settings.js';
import { relativePath } from '../system/paths.js';
import { hasSourceExtension, isDeclarationFile, sourceExtensions } from './source-types.js';
import { causeOf, UserError } from '../system/user-error.js';
import { isMinified } from './minified.js';
import { Walk, type FoundFile, type WalkOptions } from './walk.js';

export interface FindOptions extends WalkOptions {
  errorOnUnmatchedPattern: boolean;
  /** Whether to give notice of a named file that is skipped. */
  warnIgnored: boolean;
}

const toLintAnyway = 'Use --no-ignore to lint it.';

function reasonToSkip(filePath: string, settings: Settings, ignore: boolean, onDisk: boolean): string | undefined {
  if (!hasSourceExtension(filePath)) return `only ${sourceExtensions.join(' ')} files are linted.`;
  if (isDeclarationFile(filePath)) return 'a declaration file holds no code that runs.';
  if (ignore && settings.ignoresFile(filePath)) return `it matches an ignore pattern. ${toLintAnyway}`;
  if (ignore && onDisk && isMinified(filePath)) return `it is minified. ${toLintAnyway}`;
  return undefined;
}

/**
 * A named file is linted even where git ignores it. But a commit hook names every changed file, so what a run on the
 * whole project would skip among the committed files is skipped here too.
 */
export async function namedFile(
  filePath: string,
  lookup: SettingsLookup,
  options: FindOptions,
  { onDisk }: { onDisk: boolean },
): Promise<FoundFile[]> {
  const settings = await lookup.forFolder(dirname(filePath));
  const reason = reasonToSkip(filePath, settings, options.ignore, onDisk);
  if (!reason) return [{ filePath, settings }];
  if (options.warnIgnored) options.onNotice(`${relativePath(options.cwd, filePath)}: skipped: ${reason}`);
  return [];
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

async function walkGlob(pattern: string, lookup: SettingsLookup, options: FindOptions): Promise<Walk | undefined> {
  const { folder, glob } = splitGlob(pattern, options.cwd);
  if (!/[*?[{(]/.test(glob)) return undefined;
  const matches = globMatcher(glob);
  return new Walk(lookup, options, (filePath) => matches(relativePath(folder, filePath))).from(folder);
}

async function filesOf(pattern: string, lookup: SettingsLookup, options: FindOptions): Promise<FoundFile[]> {
  if (pattern === '') throw new UserError('A path is empty. Use "." for the working folder.');
  const path = resolve(options.cwd, pattern);
  const stats = statOf(path);
  if (stats instanceof Error) {
    // Linting reports the unreadable file among the other files' results.
    if (hasSourceExtension(path)) return namedFile(path, lookup, options, { onDisk: false });
    throw new UserError(`Cannot read "${pattern}": ${causeOf(stats)}.`);
  }
  if (stats?.isFile()) return namedFile(path, lookup, options, { onDisk: true });

  const walk = await (isFolder(stats) ? new Walk(lookup, options).from(path) : walkGlob(pattern, lookup, options));
  const files = walk?.files ?? [];
  if (files.length > 0 || !options.errorOnUnmatchedPattern) return files;
  const hint = walk?.ignoredSomething ? ' Ignored and minified files are left out; --no-ignore takes them in.' : '';
  throw new UserError(`No files to lint match "${pattern}".${hint}`);
}

/** The files that the paths and globs stand for, each once, sorted by path. */
export async function findFiles(
  patterns: readonly string[],
  lookup: SettingsLookup,
  options: FindOptions,
): Promise<FoundFile[]> {
  const byPath = new Map<string, FoundFile>();
  for (const pattern of patterns) {
    for (const file of await filesOf(pattern, lookup, options)) byPath.set(file.filePath, file);
  }
  return [...byPath.keys()].sort().map((filePath) => byPath.get(filePath)!);
}
