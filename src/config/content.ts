import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { ParseError } from 'jsonc-parser';
import { readText } from '../project/text.js';

const require = createRequire(import.meta.url);

/** What `print-content.ts` answers. */
export type Printed = { content: unknown } | { failure: string };

const isScript = (path: string): boolean => /\.[cm]?[jt]s$/.test(path);

/** JSON, in which comments and trailing commas are allowed. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const { parse, printParseErrorCode } = require('jsonc-parser') as typeof import('jsonc-parser');
    const errors: ParseError[] = [];
    const content: unknown = parse(text, errors, { allowTrailingComma: true });
    if (!errors[0]) return content;
    const lines = text.slice(0, errors[0].offset).split('\n');
    const problem = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
    throw new Error(`${problem.toLowerCase()} at line ${lines.length}, column ${lines.at(-1)!.length + 1}`);
  }
}

function importScript(path: string): Promise<object> {
  // The query makes a long-lived process see an edit.
  const url = `${pathToFileURL(path).href}?modified=${statSync(path).mtimeMs}`;
  if (path.endsWith('js')) return import(url);
  const { createJiti } = require('jiti') as typeof import('jiti');
  return createJiti(path, { fsCache: false, moduleCache: false, interopDefault: false }).import(path);
}

/** The value that a config file holds or exports. */
export async function contentOf(path: string): Promise<unknown> {
  if (!isScript(path)) return parseJson(readText(path));
  const module = await importScript(path);
  if ('default' in module) return module.default;
  // jiti gives `module.exports` as it is.
  if (/\.c?ts$/.test(path) && !('__esModule' in module)) return module;
  throw new Error('it has no default export');
}

const scriptsRun = new Map<string, { text: string; content: unknown }>();

/**
 * The same without waiting. A script is run in a process of its own, once for each text that it has: `require` would
 * refuse a top-level `await`, and never see an edit to an ES module.
 */
export function contentOfNow(path: string): unknown {
  const text = readText(path);
  if (!isScript(path)) return parseJson(text);
  if (scriptsRun.get(path)?.text !== text) scriptsRun.set(path, { text, content: runApart(path) });
  return scriptsRun.get(path)!.content;
}

function runApart(path: string): unknown {
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const printer = fileURLToPath(new URL('print-content.js', import.meta.url));
  const { output, error } = spawnSync(process.execPath, [printer, path], {
    // In an editor, `execPath` may be Electron.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    timeout: 60_000,
  });
  if (error) throw error;
  if (!output[3]) throw new Error('it ended the process, or never finished');
  const printed = JSON.parse(output[3]) as Printed;
  if ('failure' in printed) throw new Error(printed.failure);
  return printed.content;
}
