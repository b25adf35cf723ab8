const spaces = (text: string): string => ' '.repeat(text.length);

/** Scripts may hold HTML's comments. One that is closed on its line is markup, in JSX or in a file that is no script. */
const HTML_COMMENT = /^[ \t]*(?:<!--(?!.*-->)|-->).*/gm;
/** `import source wasm from './a.wasm'` */
const SOURCE_IMPORT = /^([ \t]*import\s+)source(?=\s+[\w$]+\s+from\s*['"])/gm;
/** `export default from './a'` */
const DEFAULT_EXPORT = /^([ \t]*)export(\s+default\s+from)(?=\s*['"])/gm;
/** `export A from './a'`, `export A, { b } from './a'` */
const NAMED_DEFAULT_EXPORT =
  /^([ \t]*)export(?=\s+(?!type\b)[\w$]+\s*(?:,\s*(?:\{[^{}]*\}|\*\s*as\s+[\w$]+)\s*)?from\s*['"])/gm;

/**
 * Puts what TypeScript parses in the place of valid syntax that it refuses, and keeps every offset. The two exports
 * become imports: they still load their module, and what they export is unknown.
 */
export function withPlainSyntax(code: string): string {
  return code
    .replace(HTML_COMMENT, spaces)
    .replace(SOURCE_IMPORT, `$1${spaces('source')}`)
    .replace(DEFAULT_EXPORT, (_, indent: string, rest: string) => `${indent}import${rest.replace(/\w/g, ' ')}`)
    .replace(NAMED_DEFAULT_EXPORT, '$1import');
}
