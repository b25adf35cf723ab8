import { resolve } from 'node:path';
import { componentScript, isComponent, type ScriptLanguage } from './component.js';
import * as ts from './typescript.js';

export interface ParseFailure {
  message: string;
  line: number;
  column: number;
}

export type Parsed = { tree: ts.SourceFile; failure?: undefined } | { tree?: undefined; failure: ParseFailure };

const SCRIPT_KINDS: Record<ScriptLanguage, ts.ScriptKind> = {
  js: ts.ScriptKind.JS,
  jsx: ts.ScriptKind.JSX,
  ts: ts.ScriptKind.TS,
  tsx: ts.ScriptKind.TSX,
};

/** The parser rejects `0755`, `'\033'`, `'\8'` and `09`, which scripts outside strict mode may use. */
const SLOPPY_MODE_CODES = new Set([1121, 1487, 1488, 1489]);

const OPTIONS: ts.CreateSourceFileOptions = {
  languageVersion: ts.ScriptTarget.Latest,
  jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
};

const blankTrees: Partial<Record<ScriptLanguage, ts.SourceFile>> = {};

/** Whether another tool's tree is the one that `parse` would make, by this very copy of `typescript`. */
function isTreeOf(offered: unknown, path: string, text: string): offered is ts.SourceFile {
  if (!offered || isComponent(path)) return false;
  const language = byName(path);
  const blank = (blankTrees[language] ??= ts.createSourceFile('blank', '', OPTIONS, false, SCRIPT_KINDS[language]));
  if (Object.getPrototypeOf(offered) !== Object.getPrototypeOf(blank)) return false;
  const tree = offered as ts.SourceFile;
  const isSameLanguage = tree.languageVariant === blank.languageVariant && isJavaScript(tree) === isJavaScript(blank);
  return isSameLanguage && resolve(tree.fileName) === path && tree.text === text && !firstSyntaxError(tree);
}

/** The tree's nodes need not have parent links. An `offered` tree is taken if it fits. */
export function parse(path: string, text: string, offered?: unknown): Parsed {
  if (isTreeOf(offered, path, text)) return { tree: offered };
  let tree: ts.SourceFile;
  try {
    const { code, language } = isComponent(path) ? componentScript(path, text) : { code: text, language: byName(path) };
    tree = ts.createSourceFile(path, code, OPTIONS, false, SCRIPT_KINDS[language]);
  } catch (error) {
    // The parser clears its state only when it finishes, and what it left would mislead it in the next file.
    ts.createSourceFile('reset.js', '', OPTIONS);
    if (error instanceof RangeError) return failedFile('The code is nested too deeply to parse');
    return failedFile(`The parser failed: ${(error as Error).message}`);
  }
  const failure = firstSyntaxError(tree);
  return failure ? { failure } : { tree };
}

export function failedFile(message: string): Parsed {
  return { failure: { message, line: 1, column: 1 } };
}

export function isJavaScript(tree: ts.SourceFile): boolean {
  return (tree.flags & ts.NodeFlags.JavaScriptFile) !== 0;
}

function byName(path: string): ScriptLanguage {
  if (/\.[cm]?ts$/i.test(path)) return 'ts';
  return /\.tsx$/i.test(path) ? 'tsx' : 'js';
}

function firstSyntaxError(tree: ts.SourceFile): ParseFailure | undefined {
  // The public way to these is through a `Program`.
  const { parseDiagnostics } = tree as ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] };
  const error = parseDiagnostics.find(
    ({ code, category }) => category === ts.DiagnosticCategory.Error && !SLOPPY_MODE_CODES.has(code),
  );
  if (!error) return undefined;
  const { line, character } = tree.getLineAndCharacterOfPosition(error.start);
  const message = `Parsing error: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`;
  return { message, line: line + 1, column: character + 1 };
}
