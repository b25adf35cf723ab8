import { resolve } from 'node:path';
import { componentScripts, isComponent, type Script } from './component.js';
import { hasFlowPragma, looksLikeFlow, withoutFlowTypes, withoutMatchArms } from './flow.js';
import type { ScriptLanguage } from './markup.js';
import { withPlainSyntax } from './plain-syntax.js';
import * as ts from './typescript.js';

export interface ParseFailure {
  message: string;
  line: number;
  column: number;
}

interface Trees {
  /** The module that importers get. */
  tree: ts.SourceFile;
  /** The file's other modules: the `<script>` elements of an Astro page. */
  scripts?: ts.SourceFile[];
  /** Whether Flow's types were blanked in the tree's text. */
  isStripped?: boolean;
  failure?: undefined;
}

export type Parsed =
  Trees | (Partial<Record<'tree' | 'scripts' | 'isStripped', undefined>> & { failure: ParseFailure });

const SCRIPT_KINDS: Record<ScriptLanguage, ts.ScriptKind> = {
  js: ts.ScriptKind.JS,
  jsx: ts.ScriptKind.JSX,
  ts: ts.ScriptKind.TS,
  tsx: ts.ScriptKind.TSX,
};

/** The parser rejects `0755`, `'\033'`, `'\8'` and `09`, which scripts outside strict mode may use. */
const SLOPPY_MODE_CODES = new Set([1121, 1487, 1488, 1489]);
/** It also rejects a bare `}` or `>` in JSX text, which Babel 7 takes. The tree is right all the same. */
const JSX_TEXT_CODES = new Set([1381, 1382]);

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
  try {
    if (isComponent(path)) return parseComponent(path, text);
    const language = byName(path);
    const parsed = isTreeOf(offered, path, text) ? { tree: offered } : parseScript(path, { code: text, language });
    // In JavaScript, TypeScript reads much of Flow, but takes `f<T>(x)` for two comparisons.
    const needsFlow =
      language === 'js' && (parsed.tree ? hasFlowPragma(text) && text.includes('>(') : looksLikeFlow(text));
    return needsFlow ? parseFlow(path, text, parsed) : parsed;
  } catch (error) {
    // The parser clears its state only when it finishes, and what it left would mislead it in the next file.
    ts.createSourceFile('reset.js', '', OPTIONS);
    if (error instanceof RangeError) return failedFile('The code is nested too deeply to parse');
    return failedFile(`The parser failed: ${(error as Error).message}`);
  }
}

function parseScript(path: string, { code, language }: Script): Parsed {
  const tree = ts.createSourceFile(path, code, OPTIONS, false, SCRIPT_KINDS[language]);
  const failure = firstSyntaxError(tree);
  if (!failure) return { tree };
  const plainer = withPlainSyntax(code);
  return plainer === code ? { failure } : parseScript(path, { code: plainer, language });
}

function parseComponent(path: string, text: string): Parsed {
  const modules = componentScripts(path, text).map((script) => {
    const parsed = parseScript(path, script);
    const needsFlow = parsed.failure && script.language === 'js' && looksLikeFlow(script.code);
    return needsFlow ? parseFlow(path, script.code, parsed) : parsed;
  });
  const failed = modules.find(({ failure }) => failure);
  return failed ?? { ...(modules[0] as Trees), scripts: modules.slice(1).map(({ tree }) => tree!) };
}

/** `asItIs` is what TypeScript made of the text. */
function parseFlow(path: string, text: string, asItIs: Parsed): Parsed {
  let code: string;
  try {
    code = withoutFlowTypes(withPlainSyntax(text));
  } catch (error) {
    if (asItIs.tree || !hasFlowPragma(text)) return asItIs;
    const { message, loc } = error as Error & { loc?: { line: number; column: number } };
    if (!loc) throw error;
    const cause = message.split('\n')[0]!.replace(/ \(\d+:\d+\)$/, '');
    return { failure: { message: `Parsing error: ${cause}`, line: loc.line, column: loc.column + 1 } };
  }
  const parsed = parseStripped(path, code);
  if (parsed.tree) return { ...parsed, isStripped: true };
  return asItIs.tree ? asItIs : parsed;
}

/** Only the parser can tell Flow's `match (a) {…}` from a method of that name: it stops at the brace. */
function parseStripped(path: string, code: string): Parsed {
  const tree = ts.createSourceFile(path, code, OPTIONS, false, ts.ScriptKind.JS);
  const failure = firstSyntaxError(tree);
  if (!failure) return { tree };
  const simpler = withoutMatchArms(code, tree.getLineStarts()[failure.line - 1]! + failure.column - 1);
  return simpler === undefined ? { failure } : parseStripped(path, simpler);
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
    ({ code, category }) =>
      category === ts.DiagnosticCategory.Error && !SLOPPY_MODE_CODES.has(code) && !JSX_TEXT_CODES.has(code),
  );
  if (!error) return undefined;
  const { line, character } = tree.getLineAndCharacterOfPosition(error.start);
  const message = `Parsing error: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`;
  return { message, line: line + 1, column: character + 1 };
}
