/** `import … from`, `require()`, `import()` and `import type … from`. A `computed` one has no specifier. */
export type ImportForm = 'import' | 'require' | 'dynamic' | 'type' | 'computed';

export interface ScannedImport {
  specifier: string;
  form: ImportForm;
}

const COMMENTS = String.raw`(?:\s*(?:/\*[^]{0,200}?\*/|//.*\n)){0,4}\s*`;
const TYPE_CLAUSE = String.raw`(?:import|export)\s+type\b\s*(?:\{[^{}]*\}|\*(?:\s*as\s+[\w$]+)?|[\w$]+)\s*from`;
const IMPORT = new RegExp(
  String.raw`\b(?:(${TYPE_CLAUSE})|from|import|(require|import)\s*\()${COMMENTS}(['"\x60])([^'"\x60\n]{1,500})\3`,
  'g',
);
/** `require(name)`, `import('./a/' + name)`, `import.meta.glob(…)` */
const COMPUTED =
  /\b(?:(?:require|import)\((?!\s*(?:\/\*[^]{0,200}?\*\/\s*)?(['"`])[^'"`$\n]*\1\s*[,)])|import\.meta\.glob|require\.context)/;
const COMMENTED_OUT = /(?:^|\n)[ \t]*\/\/[^\n]*$/;

/**
 * What a text may import, in order, without parsing it. It errs on one side: what looks like an import in a string or a
 * block comment is listed too.
 */
export function scanImports(text: string): ScannedImport[] {
  const found = new Map<string, ScannedImport>();
  for (const { 1: typeClause, 2: callee, 4: specifier, index } of text.matchAll(IMPORT)) {
    const before = text.slice(Math.max(0, index - 200), index);
    if (before.includes('//') && COMMENTED_OUT.test(index > 200 ? `.${before}` : before)) continue;
    const form = typeClause ? 'type' : callee === 'import' ? 'dynamic' : callee ? 'require' : 'import';
    found.set(`${form} ${specifier}`, { specifier: specifier!, form });
  }
  return [...found.values(), ...(COMPUTED.test(text) ? [{ specifier: '', form: 'computed' as const }] : [])];
}
