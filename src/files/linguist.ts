import { join } from 'node:path';
import { globMatcher } from '../config/glob-syntax.js';
import { relativePath } from '../system/paths.js';
import { textAt } from './repository.js';
import { hasSourceExtension } from './source-types.js';

/** One `linguist-vendored` or `linguist-generated` in a .gitattributes. */
export interface Mark {
  kind: 'vendored' | 'generated';
  /** Nothing for `!linguist-vendored`, which takes back earlier lines. */
  isSet: boolean | undefined;
  matches(path: string): boolean;
}

/** `*.js linguist-vendored` is written to change a repository's language on GitHub, and says nothing of any file. */
const wholeLanguage = /^[*/]+(?:\.\w+)?$/;

/** Those in the folder's .gitattributes, in order. */
export function marksIn(folder: string): Mark[] {
  const lines = textAt(join(folder, '.gitattributes')).matchAll(/^[ \t]*(?:"(.+?)"|([^\s#]\S*))(.*linguist-.*)/gm);
  return [...lines].flatMap(([, quoted, bare, attributes]) => {
    const pattern = quoted ?? bare!;
    if (wholeLanguage.test(pattern) || (/\.\w+$/.test(pattern) && !hasSourceExtension(pattern))) return [];
    return [...attributes!.matchAll(/\s([-!]?)linguist-(vendored|generated)(?:=(\S*))?(?!\S)/g)].map(
      ([, sign, kind, value]): Mark => {
        const matches = globMatcher(pattern.includes('/') ? pattern.replace(/^\//, '') : `**/${pattern}`);
        const isSet = sign === '!' ? undefined : sign === '' && value !== 'false';
        return { kind: kind as Mark['kind'], isSet, matches: (path) => matches(relativePath(folder, path)) };
      },
    );
  });
}

/** What the marks say of a file: `own` if one is turned off for it. The last that matches counts, as in git. */
export function markOf(marks: readonly Mark[], path: string): Mark['kind'] | 'own' | undefined {
  if (marks.length === 0) return undefined;
  const last = ['vendored', 'generated'].map((kind) => marks.findLast((it) => it.kind === kind && it.matches(path)));
  return last.find((mark) => mark?.isSet)?.kind ?? (last.some((mark) => mark?.isSet === false) ? 'own' : undefined);
}
