// Skips JavaScript that stands in markup, without parsing it.

const STRING = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'/y;
const COMMENT = /\/\*[^]*?\*\/|\/\/.*/y;
const REGULAR_EXPRESSION = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
/** Elsewhere a slash divides. */
const BEFORE_OPERAND =
  /(?:[({[,;=:?&|+*%~^-]|(?<![\w$)\]])!|=>|(?<![\w$.])(?:if|return|typeof|in|of|case|each|key|await|html))$/;

function endOf(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

export function expectsOperand(text: string, position: number): boolean {
  let end = position;
  while (end > 0 && /\s/.test(text[end - 1]!)) end--;
  return BEFORE_OPERAND.test(text.slice(Math.max(0, end - 8), end));
}

/** The end of the string, template, comment or regular expression at `start`; if none starts there, the next offset. */
export function literalEnd(text: string, start: number): number {
  if (text[start] === '`') return templateEnd(text, start + 1);
  if (text[start] !== '/') return endOf(STRING, text, start) ?? start + 1;
  const comment = endOf(COMMENT, text, start);
  return comment ?? (expectsOperand(text, start) ? endOf(REGULAR_EXPRESSION, text, start) : undefined) ?? start + 1;
}

function templateEnd(text: string, start: number): number {
  const mark = /\\[^]|`|\$\{/g;
  mark.lastIndex = start;
  for (let match; (match = mark.exec(text));) {
    if (match[0] === '`') return mark.lastIndex;
    if (match[0] === '${') mark.lastIndex = expressionEnd(text, mark.lastIndex);
  }
  return text.length;
}

/** The offset after the `}` that closes the `{` before `start`. */
export function expressionEnd(text: string, start: number): number {
  const mark = /[{}"'`/]/g;
  mark.lastIndex = start;
  let depth = 1;
  for (let match; (match = mark.exec(text));) {
    if (match[0] === '{') depth++;
    else if (match[0] !== '}') mark.lastIndex = literalEnd(text, match.index);
    else if (--depth === 0) return mark.lastIndex;
  }
  return text.length;
}
