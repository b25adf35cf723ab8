import { createRequire } from 'node:module';
import { expressionEnd } from './embedded-code.js';

type RemoveTypes = (text: string, options: { all: boolean }) => { toString(): string };

const PRAGMA = /(?:\/\/|\/\*|^[ \t]*\*).{0,80}@(?:no)?flow(?![\w/-])/m;
/** Babel asks for no pragma. These are in most files that hold Flow, and in no plain JavaScript. */
const FLOW_SYNTAX = /^(?:import|export) type(?:of)?\s+[\w{*]|^(?:opaque )?type \w+ *[=<]|: \?[\w({]|\{\||: any\)/m;

const spaces = (text: string): string => text.replace(/./g, ' ');

export function hasFlowPragma(text: string): boolean {
  return text.includes('flow') && PRAGMA.test(text);
}

export function looksLikeFlow(text: string): boolean {
  return hasFlowPragma(text) || FLOW_SYNTAX.test(text);
}

/** JavaScript in which all that is left of `text` has its old offset, line and column. Throws Flow's syntax errors. */
export function withoutFlowTypes(text: string): string {
  const removeTypes = createRequire(import.meta.url)('flow-remove-types') as RemoveTypes;
  const code = realigned(removeTypes(withoutInterfaceArguments(text), { all: true }).toString(), text);
  // Findings and edits at the wrong places would be worse than none.
  if (code.length !== text.length) throw new Error("removing Flow's types moved the code");
  return withPlainDeclarations(code);
}

/** If the arms of a `match` start at `start`, the code without them. What is left reads as a call of unknown code. */
export function withoutMatchArms(code: string, start: number): string | undefined {
  if (code[start] !== '{' || !/\bmatch\s*\([^;]*\)\s*$/.test(code.slice(Math.max(0, start - 1000), start)))
    return undefined;
  const end = expressionEnd(code, start + 1);
  return code.slice(0, start) + spaces(code.slice(start, end)) + code.slice(end);
}

/** flow-remove-types blanks the `<T>` of `implements A<T>, B` twice over, which shifts all that follows. */
function withoutInterfaceArguments(text: string): string {
  let code = text;
  for (const { index } of text.matchAll(/\bimplements\s/g)) {
    const name = /(?:implements|\s*,)\s*[\w$.]+\s*/y;
    name.lastIndex = index;
    let blanked = '';
    for (let match; (match = name.exec(text));) {
      const end = typeArgumentsEnd(text, name.lastIndex);
      blanked += match[0] + spaces(text.slice(name.lastIndex, end));
      name.lastIndex = end;
    }
    const rest = code.slice(index + blanked.length);
    if (/^\s*\{/.test(rest)) code = code.slice(0, index) + blanked + rest;
  }
  return code;
}

function typeArgumentsEnd(text: string, start: number): number {
  if (text[start] !== '<') return start;
  // A comment that only looks like a clause must keep its end.
  const mark = /=>|[<>]|\*\//g;
  mark.lastIndex = start;
  let depth = 0;
  for (let match; (match = mark.exec(text)) && match[0] !== '*/';) {
    if (match[0] === '<') depth++;
    else if (match[0] === '>' && --depth === 0) return mark.lastIndex;
  }
  return start;
}

/**
 * No line may end before `=>`, so where a return type spans lines, flow-remove-types inserts an arrow after the `)`.
 * That shifts all that follows. Here `)=>` takes the first three blank places instead.
 */
function realigned(stripped: string, text: string): string {
  if (stripped.length === text.length) return stripped;
  const room = / {3}/g;
  let code = '';
  let taken = 0;
  for (const { index } of stripped.matchAll(/\) =>/g)) {
    if (text.startsWith(') =>', code.length + index - taken)) continue;
    room.lastIndex = index + ') =>'.length;
    const start = room.exec(stripped)!.index;
    code += `${stripped.slice(taken, index)} ${stripped.slice(index + ') =>'.length, start)})=>`;
    taken = room.lastIndex;
  }
  return code + stripped.slice(taken);
}

/** Components, hooks and enums are more than types, so they are still there. */
function withPlainDeclarations(code: string): string {
  return (
    code
      .replace(
        /^([ \t]*(?:export +(?:default +)?)?)component( +[\w$]+\s*)(\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))(\s*renders\b[^{]*)?/gm,
        (_, head: string, name: string, parameters: string, renders?: string) =>
          `${head}function ${name}${parameters.replace(/(?:[\w$]+|'[^']*'|"[^"]*") +as\s/g, spaces)}${spaces(renders ?? '')}`,
      )
      // `function` is longer than `hook`, so the name has to make room.
      .replace(/^[ \t]*(?:export +(?:default +)?)?hook +use[\w$]+(?=\s*\()/gm, (head) =>
        '!function'.padStart(head.length),
      )
      .replace(
        /^([ \t]*export +default +)?([ \t]*(?:export +)?enum +[\w$]+)( +of +\w+)?(\s*\{[^}]*\})/gm,
        (_, byDefault: string | undefined, head: string, type: string | undefined, body: string) =>
          spaces(byDefault ?? '') + head + spaces(type ?? '') + body.replace(/\.\.\.(?=\s*\}$)/, spaces),
      )
  );
}
