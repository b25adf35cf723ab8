import { readFileSync } from 'node:fs';
import { Linter } from 'eslint';
import { lintText } from '../../dist/src/index.js';
import { keyOf } from './labels.js';

/** Applies each suggested edit alone, in memory, and describes those that do not work. */
export async function checkEdits(runs) {
  const edits = runs.flatMap(({ entry, folder, results }) =>
    results.flatMap((result) =>
      result.messages.flatMap((message) =>
        (message.suggestions ?? []).map((suggestion) => ({ ...entry, folder, result, message, ...suggestion })),
      ),
    ),
  );
  const broken = [];
  for (const edit of edits) {
    const fault = await faultOf(edit);
    const place = { source: edit.source, file: edit.result.file, line: edit.message.line, rule: edit.message.ruleId };
    if (fault) broken.push(`${keyOf(place)} "${edit.desc}": ${fault}`);
  }
  return { applied: edits.length, broken };
}

async function faultOf({ folder, result: { filePath, messages }, message, fix }) {
  const text = readFileSync(filePath, 'utf8').replace(/^\uFEFF/, '');
  const edited = text.slice(0, fix.range[0]) + fix.text + text.slice(fix.range[1]);
  const [after] = await lintText(edited, { cwd: folder, filePath, configFile: false, preset: 'strict' });
  const syntaxError = after.messages.find(({ fatal }) => fatal) ?? newJavaScriptError(filePath, text, edited);
  if (syntaxError) return `the file no longer parses: ${syntaxError.message}`;

  const isSame = sameFinding(text, fix);
  const others = new Set(messages.filter((other) => other !== message));
  for (const left of after.messages) {
    if (others.delete([...others].find((other) => isSame(other, left)))) continue;
    return isSame(message, left) ? 'the finding is still there' : `new at line ${left.line}: ${left.ruleId}`;
  }
  return undefined;
}

/** The linter's own parser takes type syntax in JavaScript too, so ESLint's judges a file that it could parse before. */
function newJavaScriptError(filePath, text, edited) {
  if (!/\.[cm]?jsx?$/.test(filePath)) return undefined;
  for (const sourceType of ['module', 'commonjs']) {
    const config = { languageOptions: { sourceType, parserOptions: { ecmaFeatures: { jsx: true } } } };
    const errorIn = (code) =>
      new Linter().verify(code, config, { allowInlineConfig: false }).find(({ fatal }) => fatal);
    if (!errorIn(text)) return errorIn(edited);
  }
  return undefined;
}

/** Lines below an edit move with it, and a finding on an edited line may be anywhere in the new text. */
function sameFinding(text, fix) {
  const lineCount = (part) => part.split(/\r\n|[\n\r\u2028\u2029]/).length;
  const [first, last] = fix.range.map((offset) => lineCount(text.slice(0, offset)));
  const newLast = first + lineCount(fix.text) - 1;
  return (before, after) => {
    if (before.ruleId !== after.ruleId) return false;
    if (before.line < first) return after.line === before.line;
    if (before.line > last) return after.line === before.line + newLast - last;
    return after.line >= first && after.line <= newLast;
  };
}
