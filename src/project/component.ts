export type ScriptLanguage = 'js' | 'jsx' | 'ts' | 'tsx';

interface Block {
  start: number;
  end: number;
  language: ScriptLanguage;
}

interface Tag {
  name: string;
  attributes: Map<string, string>;
  end: number;
  selfClosing: boolean;
}

const LANGUAGES = new Map<string, ScriptLanguage>([
  ['js', 'js'],
  ['javascript', 'js'],
  ['ecmascript', 'js'],
  ['babel', 'js'],
  ['module', 'js'],
  ['jsx', 'jsx'],
  ['ts', 'ts'],
  ['typescript', 'ts'],
  ['tsx', 'tsx'],
]);
const VOID_ELEMENTS = new Set('area base br col embed hr img input link meta param source track wbr'.split(' '));
const RAW_TEXT_ELEMENTS = new Set(['script', 'style', 'textarea']);

export function isComponent(path: string): boolean {
  return /\.(vue|svelte)$/i.test(path);
}

/** A Vue or Svelte file with all but its own scripts blanked, so that every offset, line and column stays true. */
export function componentScript(path: string, text: string): { code: string; language: ScriptLanguage } {
  const blocks = [...scriptBlocks(text, /\.svelte$/i.test(path))];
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
function* scriptBlocks(text: string, svelte: boolean): Generator<Block> {
  const open: string[] = [];
  const landmark = /<!--|<\/([a-z][^\s/>]*)|<([a-z][^\s/>]*)|\{/gi;
  for (let match; (match = landmark.exec(text));) {
    const [found, closed, opened] = match;
    let next = landmark.lastIndex;
    if (found === '<!--') next = after(text, '-->', next);
    else if (found === '{') {
      if (svelte) next = expressionEnd(text, next);
      else if (text[next] === '{' && open.length > 0) next = interpolationEnd(text, next);
    } else if (closed) {
      // Elements such as `<li>` may be left open; closing their parent closes them.
      const depth = open.lastIndexOf(closed);
      if (depth >= 0) open.length = depth;
    } else if (opened) {
      const tag = readTag(text, opened, next, svelte);
      next = tag.end;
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

function languageOf({ attributes }: Tag): ScriptLanguage | undefined {
  const name = attributes.get('lang') || attributes.get('type')?.replace(/^(text|application)\/(x-)?/i, '') || 'js';
  return LANGUAGES.get(name.toLowerCase());
}

function readTag(text: string, name: string, start: number, svelte: boolean): Tag {
  const attributes = new Map<string, string>();
  const part = /\/?>|\{|([^\s=/>{]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|((?:[^\s>{/]|\/(?!>))*)))?/g;
  part.lastIndex = start;
  for (let match; (match = part.exec(text));) {
    const [found, key, doubleQuoted, singleQuoted, bare] = match;
    if (key) attributes.set(key.toLowerCase(), doubleQuoted ?? singleQuoted ?? bare ?? '');
    else if (found !== '{') return { name, attributes, end: part.lastIndex, selfClosing: found === '/>' };
    else if (svelte) part.lastIndex = expressionEnd(text, part.lastIndex);
  }
  return { name, attributes, end: text.length, selfClosing: true };
}

function closingTagStart(text: string, tag: Tag): number {
  const closing = new RegExp(`</${tag.name.replace(/\W/g, '\\$&')}[\\s>]`, 'gi');
  closing.lastIndex = tag.end;
  return closing.exec(text)?.index ?? text.length;
}

/** Skips a Svelte `{…}`, in which `<` is an operator and a string may hold markup. */
function expressionEnd(text: string, start: number): number {
  const token = /[{}]|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[^])*`|\/\*[^]*?\*\/|(?<=\s)\/\/.*/g;
  token.lastIndex = start;
  let depth = 1;
  for (let match; (match = token.exec(text));) {
    if (match[0] === '{') depth++;
    else if (match[0] === '}' && --depth === 0) return token.lastIndex;
  }
  return text.length;
}

/** Skips a Vue `{{…}}`. Under `v-pre` the braces are text and may never close. */
function interpolationEnd(text: string, start: number): number {
  const end = /\}\}|<\/template[\s>]|$/g;
  end.lastIndex = start;
  return end.exec(text)?.index ?? text.length;
}

function after(text: string, terminator: string, start: number): number {
  const index = text.indexOf(terminator, start);
  return index < 0 ? text.length : index + terminator.length;
}
