import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Ignore } from 'ignore';
import { relativePath } from '../system/paths.js';
import { readText } from '../project/text.js';

const require = createRequire(import.meta.url);

function compile(ignorecase: boolean, ...patterns: (string | Ignore)[]): Ignore {
  // Loaded here, as a run on named files reads no .gitignore.
  const ignore = require('ignore') as (options: { ignorecase: boolean; allowRelativePaths: boolean }) => Ignore;
  return patterns.reduce<Ignore>((all, more) => all.add(more), ignore({ ignorecase, allowRelativePaths: true }));
}

/** The .gitignore files that bear on one folder, innermost first. */
export class Gitignores {
  /** `ignoresCase` is git's `core.ignorecase`. */
  static none(ignoresCase: boolean): Gitignores {
    return new Gitignores([], ignoresCase);
  }

  /** What holds in an ignored folder, where no .gitignore can make an exception. */
  static allIn(folder: string): Gitignores {
    return new Gitignores([{ folder, patterns: compile(false, '*') }], false, true);
  }

  private constructor(
    private readonly layers: readonly { folder: string; patterns: Ignore }[],
    private readonly ignoresCase: boolean,
    private readonly final = false,
  ) {}

  /** Adds the folder's own .gitignore. Throws if that cannot be read. */
  withFileIn(folder: string): Gitignores {
    if (this.final) return this;
    const patterns = compile(this.ignoresCase, readText(join(folder, '.gitignore')));
    return new Gitignores([{ folder, patterns }, ...this.layers], this.ignoresCase);
  }

  ignoresFile(path: string): boolean {
    return this.ignores(path, '');
  }

  /** Those that bear on a subfolder, or nothing if it is ignored. */
  enter(subfolder: string): Gitignores | undefined {
    if (this.ignores(subfolder, '/')) return undefined;
    // `ignore` holds a file to be ignored if its folder is, so an outer layer must learn that an inner one overruled it.
    return new Gitignores(
      this.layers.map(({ folder, patterns }) => {
        const path = `${relativePath(folder, subfolder)}/`;
        const exception = `!/${path.replace(/[\\*?[\]]/g, '\\$&')}`;
        return { folder, patterns: patterns.ignores(path) ? compile(this.ignoresCase, patterns, exception) : patterns };
      }),
      this.ignoresCase,
    );
  }

  private ignores(path: string, suffix: string): boolean {
    for (const { folder, patterns } of this.layers) {
      const { ignored, unignored } = patterns.test(relativePath(folder, path) + suffix);
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}
