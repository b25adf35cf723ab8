import { createRequire } from 'node:module';

type RemoveTypes = (text: string, options: { all: boolean }) => { toString(): string };

const PRAGMA = /(?:\/\/|\/\*|^[ \t]*\*).{0,80}@(?:no)?flow(?![\w/-])/m;
/** Babel asks for no pragma. These are in most files that hold Flow, and in no plain JavaScript. */
const FLOW_SYNTAX = /^(?:import|export) type(?:of)?\s+[\w{*]|^(?:opaque )?type \w+ *[=<]|: \?[\w({]|\{\||: any\)/m;

export function hasFlowPragma(text: string): boolean {
  return text.includes('flow') && PRAGMA.test(text);
}

export function looksLikeFlow(text: string): boolean {
  return hasFlowPragma(text) || FLOW_SYNTAX.test(text);
}

/** JavaScript in which all that is left of `text` has its old offset, line and column. Throws Flow's syntax errors. */
export function withoutFlowTypes(text: string): string {
  const removeTypes = createRequire(import.meta.url)('flow-remove-types') as RemoveTypes;
  return withPlainDeclarations(realigned(removeTypes(text, { all: true }).toString(), text));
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

const spaces = (text: string): string => text.replace(/./g, ' ');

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
