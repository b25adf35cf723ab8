import { isAbsolute } from 'node:path';
import { isWithin, relativePath } from '../system/paths.js';
import { globMatcher, withForwardSlashes, withLiteralStart } from './glob-syntax.js';

/** Globs relative to a folder. One that matches a folder matches all in it, `!` excepts, and the last match wins. */
export class GlobList {
  private readonly patterns: { negated: boolean; matches: (path: string) => boolean }[];

  constructor(
    private readonly folder: string,
    globs: readonly string[],
  ) {
    this.patterns = globs.map((written) => {
      const negated = written.startsWith('!') && !written.startsWith('!(');
      return { negated, matches: this.matcher(withForwardSlashes(negated ? written.slice(1) : written)) };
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
    const matches = globMatcher(withLiteralStart(glob, this.folder));
    // `*.js` is meant for files, not for all that lies in a folder named `chart.js`.
    const filesOnly = /\*[^/]*\.[^/*]+$/.test(written);
    const matchesItOrAbove = (path: string): boolean =>
      path !== '' && (matches(path) || matchesItOrAbove(path.slice(0, Math.max(0, path.lastIndexOf('/')))));
    return (relative) => {
      // `**` means anywhere, also in a project that is linted from outside.
      const path = glob.startsWith('**') ? relative.replace(/^(?:\.\.\/)+/, '') : relative;
      return filesOnly ? !path.endsWith('/') && matches(path) : matchesItOrAbove(path.replace(/\/$/, ''));
    };
  }

  private normalise(glob: string): string {
    const inFolder = isAbsolute(glob) && isWithin(this.folder, glob);
    return (inFolder ? relativePath(this.folder, glob) : glob).replace(/^\.?\/|\/$/g, '').replace(/^\.?$/, '**');
  }
}
