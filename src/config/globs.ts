import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';
import { leadsOutside, relativePath } from '../system/paths.js';

const require = createRequire(import.meta.url);

/** Matches relative paths with forward slashes. */
export function globMatcher(glob: string): (path: string) => boolean {
  // Loaded here, as most runs have no globs.
  const picomatch = require('picomatch') as typeof import('picomatch');
  // picomatch reads bare parentheses as a group, but in a path they are a name, such as a route group `(shop)`.
  return picomatch(glob.replace(/(?<![\\?*+@!])\(([^()|]*)\)/g, '\\($1\\)'), { dot: true });
}

/** Globs relative to a folder. One that matches a folder matches all in it, `!` excepts, and the last match wins. */
export class GlobList {
  private readonly patterns: { negated: boolean; matches: (path: string) => boolean }[];

  constructor(
    private readonly folder: string,
    globs: readonly string[],
  ) {
    this.patterns = globs.map((written) => {
      const negated = written.startsWith('!') && !written.startsWith('!(');
      return { negated, matches: this.matcher(negated ? written.slice(1) : written) };
    });
  }

  hasFile(path: string): boolean {
    return this.patterns.length > 0 && this.has(relativePath(this.folder, path));
  }

  /** Whether the list holds everything in the folder, so that it need not be read. */
  hasFolder(path: string): boolean {
    if (this.patterns.length === 0 || this.patterns.some(({ negated }) => negated)) return false;
    return this.has(`${relativePath(this.folder, path)}/`);
  }

  private has(path: string): boolean {
    return this.patterns.findLast(({ matches }) => matches(path))?.negated === false;
  }

  /** The path of a folder ends in a slash. */
  private matcher(written: string): (path: string) => boolean {
    const glob = this.normalise(written);
    const itself = globMatcher(glob);
    const inside = globMatcher(`${glob}/**/*`);
    // `*.js` is meant for files, not for all that lies in a folder named `chart.js`.
    const filesOnly = /\*[^/]*\.[^/*]+$/.test(written);
    return (relative) => {
      // `**` means anywhere, also in a project that is linted from outside.
      const path = glob.startsWith('**') ? relative.replace(/^(?:\.\.\/)+/, '') : relative;
      return filesOnly ? !path.endsWith('/') && itself(path) : itself(path.replace(/\/$/, '')) || inside(path);
    };
  }

  private normalise(glob: string): string {
    const inFolder = isAbsolute(glob) && !leadsOutside(relativePath(this.folder, glob));
    return (inFolder ? relativePath(this.folder, glob) : glob).replace(/^\.?\/|\/$/g, '').replace(/^\.?$/, '**');
  }
}
