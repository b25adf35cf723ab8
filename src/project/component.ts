import { astroBlocks } from './astro.js';
import { expressionEnd } from './embedded-code.js';
import {
  after,
  closingTagStart,
  languageOf,
  RAW_TEXT_ELEMENTS,
  readTag,
  type ScriptBlock,
  type ScriptLanguage,
  type Tag,
} from './markup.js';

/** A module in a file, with all else blanked, so that every offset, line and column stays true. */
export interface Script {
  code: string;
  language: ScriptLanguage;
}

const VOID_ELEMENTS = new Set('area base br col embed hr img input link meta param source track wbr'.split(' '));
/** Each of these ends a `<p>` that was left open. */
const BLOCK_ELEMENT =
  /^(?:address|article|aside|blockquote|div|[dou]l|fieldset|footer|form|h[1-6r]|header|hgroup|main|menu|nav|p|pre|section|table)$/;

export function isComponent(path: string): boolean {
  return /\.(vue|svelte|astro)$/i.test(path);
}

/** The module that importers get. */
export function componentScript(path: string, text: string): Script {
  return componentScripts(path, text)[0]!;
}

/** Vue and Svelte make one module of their scripts. Astro's run apart from its front matter, and from each other. */
export function componentScripts(path: string, text: string): Script[] {
  if (/\.astro$/i.test(path)) return astroBlocks(text).map((block) => joined([block], text));
  return [joined([...scriptBlocks(text, /\.svelte$/i.test(path))], text)];
}

function joined(blocks: ScriptBlock[], text: string): Script {
  let code = '';
  for (const { start, end } of blocks) {
    const gap = blank(text.slice(code.length, start));
    // The semicolon keeps a block from continuing the last statement of the one before.
    code += (code ? gap.replace(/ (?=[^ ]*$)/, ';') : gap) + text.slice(start, end);
  }
  const languages = new Set(blocks.map((block) => block.language));
  return { code, language: languages.has('tsx') ? 'tsx' : languages.has('ts') ? 'ts' : 'js' };
}

function blank(markup: string): string {
  return markup.replace(/[^\r\n\u2028\u2029]+/g, (run) => ' '.repeat(run.length));
}

/** Only scripts at the top level are the component's own; any other is markup that it renders. */
function* scriptBlocks(text: string, svelte: boolean): Generator<ScriptBlock> {
  const open: string[] = [];
  const landmark = /<!--|<\/([a-z][^\s/>]*)|<([a-z][^\s/>]*)|\{/gi;
  for (let match; (match = landmark.exec(text));) {
    const [found, closed, opened] = match;
    let next = landmark.lastIndex;
    if (found === '<!--') next = after(text, '-->', next);
    else if (found === '{') {
      // The slash of `{/if}` starts no regular expression.
      if (svelte) next = /^\/\w+\s*\}/.test(text.slice(next, next + 20)) ? next : expressionEnd(text, next);
      else if (text[next] === '{' && open.length > 0) next = interpolationEnd(text, next);
    } else if (closed) {
      // Elements such as `<li>` may be left open; closing their parent closes them.
      const depth = open.lastIndexOf(closed);
      if (depth >= 0) open.length = depth;
    } else if (opened) {
      const tag = readTag(text, opened, next, svelte ? 'svelte' : 'vue');
      next = tag.end;
      if (open.at(-1) === 'p' && BLOCK_ELEMENT.test(tag.name)) open.pop();
      if (tag.selfClosing || VOID_ELEMENTS.has(tag.name)) {
        // It has no content.
      } else if (RAW_TEXT_ELEMENTS.has(tag.name) || (!svelte && open.length === 0 && !holdsHtml(tag))) {
        next = closingTagStart(text, tag);
        const language = tag.name === 'script' && open.length === 0 && languageOf(tag);
        if (language) yield { start: tag.end, end: next, language };
      } else open.push(tag.name);
    }
    landmark.lastIndex = next;
  }
}

/** Vue reads every other top-level block, such as `<docs>` or a Pug template, as plain text. */
function holdsHtml({ name, attributes }: Tag): boolean {
  return name === 'template' && (attributes.get('lang') || 'html') === 'html';
}

/** Skips a Vue `{{…}}`. Under `v-pre` the braces are text and may never close. */
function interpolationEnd(text: string, start: number): number {
  const end = /\}\}|<\/template[\s>]|$/g;
  end.lastIndex = start;
  return end.exec(text)?.index ?? text.length;
}
