import { closeSync, existsSync, openSync, readSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { git, GitError } from '../files/git.js';
import { repositoryRoot } from '../files/repository.js';
import { hasSourceExtension } from '../files/source-types.js';
import { suppressionsFileName } from '../lint/suppressions/file.js';
import { UserError } from '../system/user-error.js';
import type { Arguments } from './arguments.js';
import { fileAt } from './location.js';

/** A report under one of these names would be read as settings, by us or by another tool. */
const settingsName = /^(?:package(?:-lock)?|[jt]sconfig.*|.*\.config|(?:ctor-lint|eslint)-suppressions)\.jsonc?$/i;
const reportExtensions = ['', '.txt', '.log', '.out', '.json', '.sarif'];

/** How each format starts. */
const reportStart = new RegExp(
  [
    /(?:.\[\d+m)*(?:(?:error|warning) [a-z-]+:|No (?:new )?problems in )/,
    /.+:\d+:\d+: (?:error|warning): /,
    /\[(?:\]\n$|\{"(?:filePath|description)":)/,
    /\{"\$schema":"[^"]*sarif/,
    /::(?:error|warning) file=/,
  ]
    .map(({ source }) => `^${source}`)
    .join('|'),
);

function holdsReport(path: string): boolean {
  const start = Buffer.alloc(4096);
  const descriptor = openSync(path, 'r');
  try {
    const length = readSync(descriptor, start);
    return length === 0 || reportStart.test(start.toString('utf8', 0, length));
  } finally {
    closeSync(descriptor);
  }
}

function isTracked(path: string): boolean {
  const root = repositoryRoot(dirname(path));
  try {
    return root !== undefined && git(root, ['--literal-pathspecs', 'ls-files', '--', path]).length > 0;
  } catch (error) {
    if (error instanceof GitError) return false;
    throw error;
  }
}

const realPath = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

/** What the path is, if a report must not take its place. */
function objectionTo(path: string, { config, suppressionsLocation }: Arguments, cwd: string): string | undefined {
  const inUse = [config, suppressionsLocation && fileAt(suppressionsLocation, suppressionsFileName, cwd)];
  if (settingsName.test(basename(path)) || inUse.some((each) => each && realPath(resolve(cwd, each)) === path)) {
    return 'is for settings';
  }
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
  if (hasSourceExtension(path)) return 'is a source file';
  if (holdsReport(path)) return undefined;
  const isNamedAsReport = reportExtensions.includes(extname(path)) && !basename(path).startsWith('.');
  return isNamedAsReport && !isTracked(path) ? undefined : 'holds something other than a report';
}

/** One slip, as in `-o src/*.js` or `-o package.json`, would put the report in the place of the user's work. */
export function checkOutputFile(outputFile: string, args: Arguments, cwd: string): void {
  const path = resolve(cwd, outputFile);
  // It leads to wherever the shell has sent the stream.
  if (/^\/dev\/(?:std|fd\/)/.test(path)) return;
  let objection: string | undefined;
  try {
    objection = objectionTo(realPath(path), args, cwd);
  } catch (error) {
    // Writing the report says what is wrong with the path.
    if (!(error instanceof Error && 'syscall' in error)) throw error;
  }
  if (objection) throw new UserError(`--output-file: ${outputFile} ${objection}, and is not overwritten.`);
}
