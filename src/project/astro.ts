import { expectsOperand, literalEnd } from './embedded-code.js';
import { after, closingTagStart, languageOf, RAW_TEXT_ELEMENTS, readTag, type ScriptBlock } from './markup.js';

/** The front matter, which is empty if there is none, and then each `<script>`. */
export function astroBlocks(text: string): ScriptBlock[] {
  const start = /^(?:\s|<!--[^]*?-->)*---/.exec(text)?.[0].length;
  const end = start === undefined ? 0 : frontMatterEnd(text, start);
  return [{ start: start ?? 0, end, language: 'ts' }, ...scriptsFrom(text, end)];
}

/** A template literal may hold Markdown, with fences of its own. */
function frontMatterEnd(text: string, start: number): number {
  const mark = /---|["'`/]/g;
  mark.lastIndex = start;
  for (let match; (match = mark.exec(text));) {
    if (match[0] === '---') return match.index;
    mark.lastIndex = literalEnd(text, match.index);
  }
  return text.length;
}

/** Astro's `{…}` may hold markup, scripts included, so it is searched too. */
function* scriptsFrom(text: string, start: number): Generator<ScriptBlock> {
  const landmark = /<!--|<([a-z][\w:.-]*)(?=[\s/>])|[{}"'`/]/gi;
  landmark.lastIndex = start;
  let depth = 0;
  for (let match; (match = landmark.exec(text));) {
    const [found, name] = match;
    let next = landmark.lastIndex;
    if (found === '<!--') next = after(text, '-->', next);
    else if (found === '{') depth++;
    else if (found === '}') depth = Math.max(0, depth - 1);
    else if (!name) {
      if (depth > 0 && expectsOperand(text, match.index)) next = literalEnd(text, match.index);
    } else {
      const tag = readTag(text, name, next, 'astro');
      const isRaw = !tag.selfClosing && (RAW_TEXT_ELEMENTS.has(name) || tag.attributes.has('is:raw'));
      next = isRaw ? closingTagStart(text, tag) : tag.end;
      // Astro takes TypeScript in a script without being told.
      if (isRaw && name === 'script' && languageOf(tag)) yield { start: tag.end, end: next, language: 'ts' };
    }
    landmark.lastIndex = next;
  }
}
