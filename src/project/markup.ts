import { expressionEnd } from './embedded-code.js';

export type ScriptLanguage = 'js' | 'jsx' | 'ts' | 'tsx';

export interface ScriptBlock {
  start: number;
  end: number;
  language: ScriptLanguage;
}

export interface Tag {
  name: string;
  attributes: Map<string, string>;
  end: number;
  selfClosing: boolean;
}

export type Dialect = 'vue' | 'svelte' | 'astro';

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

export const RAW_TEXT_ELEMENTS = new Set(['script', 'style', 'textarea']);

export function languageOf({ attributes }: Tag): ScriptLanguage | undefined {
  const name = attributes.get('lang') || attributes.get('type')?.replace(/^(text|application)\/(x-)?/i, '') || 'js';
  return LANGUAGES.get(name.toLowerCase());
}

export function readTag(text: string, name: string, start: number, dialect: Dialect): Tag {
  const attributes = new Map<string, string>();
  const part = /\/?>|\{|([^\s=/>{]+)(?:\s*=\s*(?:(["'`])|((?:[^\s>{/]|\/(?!>))*)))?/g;
  part.lastIndex = start;
  for (let match; (match = part.exec(text));) {
    const [found, key, quote, bare] = match;
    if (key && quote) {
      const end = closingQuote(text, part.lastIndex, quote, dialect === 'svelte' && name !== 'script');
      attributes.set(key.toLowerCase(), text.slice(part.lastIndex, end));
      part.lastIndex = end + 1;
    } else if (key) attributes.set(key.toLowerCase(), bare ?? '');
    else if (found !== '{') return { name, attributes, end: part.lastIndex, selfClosing: found === '/>' };
    else if (dialect !== 'vue') part.lastIndex = expressionEnd(text, part.lastIndex);
  }
  return { name, attributes, end: text.length, selfClosing: true };
}

function closingQuote(text: string, start: number, quote: string, holdsExpressions: boolean): number {
  let at = start;
  while (at < text.length && text[at] !== quote) {
    at = holdsExpressions && text[at] === '{' ? expressionEnd(text, at + 1) : at + 1;
  }
  return at;
}

export function closingTagStart(text: string, tag: Tag): number {
  const closing = new RegExp(`</${tag.name.replace(/\W/g, '\\$&')}[\\s>]`, 'gi');
  closing.lastIndex = tag.end;
  return closing.exec(text)?.index ?? text.length;
}

export function after(text: string, terminator: string, start: number): number {
  const index = text.indexOf(terminator, start);
  return index < 0 ? text.length : index + terminator.length;
}
