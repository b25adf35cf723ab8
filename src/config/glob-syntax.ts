// What people mean by a glob, put into picomatch's terms. Routers name folders `[id]`, `[...slug]` and `(shop)`.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const require = createRequire(import.meta.url);

/** An escaped character, brackets with a POSIX class in them, doubled brackets, or plain ones. */
const escapeOrBrackets = /\\.|\[[^/[\]]*\[:\w+:\][^/]*?\]|\[\[[^/[\]]+\]\]|\[(?:\\.|[^/[\]\\])+\]/g;

function literally(text: string): string {
  return text.replace(/[[\](){}*?+@!|^$]/g, '\\$&');
}

function isValidClass(characterClass: string): boolean {
  try {
    return Boolean(new RegExp(characterClass));
  } catch {
    // A range that runs backwards, as in `[user-id]`.
    return false;
  }
}

function translateBrackets(text: string): string {
  if (text.startsWith('\\') || text.includes('[:')) return text;
  if (/^\[[!^]/.test(text)) return `[^${text.slice(2)}`;
  const isName = /^\[(?:\[|\.\.\.)/.test(text) || !isValidClass(text);
  return isName ? literally(text) : `@(${literally(text)}|${text})`;
}

/** Matches relative paths with forward slashes. */
export function globMatcher(glob: string): (path: string) => boolean {
  // Loaded here, as most runs have no globs.
  const picomatch = require('picomatch') as typeof import('picomatch');
  // An accented letter has two encodings, and names on macOS may have the rarer one.
  const withNamesInParentheses = glob.normalize().replace(/(?<![\\?*+@!])\(([^()|]*)\)/g, '\\($1\\)');
  const matches = picomatch(withNamesInParentheses.replace(escapeOrBrackets, translateBrackets), { dot: true });
  return (path) => matches(path.normalize());
}

/** A backslash separates folders, as on Windows, unless the glob shows that it is meant as an escape. */
export function withForwardSlashes(glob: string): string {
  const escapes = /\/|^\\|\\[\])}]|\*\\\.\w+$/.test(glob);
  return glob.replace(escapes ? /\\(?=[\p{L}\p{N}_*]|$)/gu : /\\/g, '/');
}

/** Escapes as much of the glob's start as exists in the folder, so that `app/[id]` is not also `app/i`. */
export function withLiteralStart(glob: string, folder: string): string {
  if (!/[[({]/.test(glob)) return glob;
  const segments = glob.split('/');
  const missing = segments.findIndex((_, index) => !existsSync(join(folder, ...segments.slice(0, index + 1))));
  return segments.map((name, index) => (missing === -1 || index < missing ? literally(name) : name)).join('/');
}
