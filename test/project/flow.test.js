import { describe, expect, test } from 'vitest';
import { withFlowEdits } from '../../dist/src/engine/flow-edits.js';
import { parse } from '../../dist/src/project/parse.js';
import { project } from '../cli/project.js';
import { bug, cachingBase, subclassOf } from '../cli/samples.js';

const PRAGMA = '/**\n * @flow strict\n */\n';

test.each([
  'type A = {| +a: ?string |}; const é = ("😀": any);',
  'import typeof A from "a"; import { type B, c } from "b"; opaque type D: string = string;',
  'class A<+T> extends B<T> implements C { static +a: T; declare b: T; m<U>(x?: U): void {} }',
  'const f = (a: ?A): {\n  b: () => B,\n} => a;\nconst g = (a) => a, h = (a,):\r\n  Promise<A> => (b) => b;',
  'export default component Row(a: A, "data-b" as b: B = f(), ...rest: Props) renders Cell { return <Cell />; }',
  'class A<T> implements B<T>, c.D<\n  () => { e: E<T> },\n  T,\n>, F<T> {}',
  'class A { match(a) { b; } }\nmatch (f(a)) {\n  B.C => { d; }\n}\nconst e = match (a) { 1 => "}", _ => 3 };',
  'export hook useRow(a: ?A): B { return a; }\nhook useX() {}',
  'export enum A of string { B = "b", ... }\nexport default enum C { D }',
])('what follows %j keeps its place', (code) => {
  const text = `${PRAGMA}${code}\nlast;`;
  const { tree, failure } = parse('a.js', text);
  expect(failure).toBeUndefined();
  const start = tree.statements.at(-1).getStart(tree);
  expect(text.slice(start)).toBe('last;');
  expect(tree.getLineAndCharacterOfPosition(start)).toEqual({ line: text.split('\n').length - 1, character: 0 });
});

test('type arguments are not comparisons', () => {
  expect(parse('a.js', `${PRAGMA}new Box<A>(b);`).tree.statements[0].expression.arguments).toHaveLength(1);
});

test('no pragma is needed, and a component may hold Flow', () => {
  expect(parse('a.js', 'import type { A } from "a";\nf((a: A));').failure).toBeUndefined();
  expect(parse('a.vue', '<script>\n// @flow\nf((a: A));</script>').failure).toBeUndefined();
});

test("a syntax error is Flow's, and not the first type that TypeScript cannot read", () => {
  expect(parse('a.js', '// @flow\nf((a: A));\nlet b = ;').failure).toEqual({
    message: expect.stringMatching(/^Parsing error: Unexpected token `;`[^\n]*$/),
    line: 3,
    column: 9,
  });
});

test('a Flow file is linted and followed, and the library is loaded for no other', () => {
  const folder = project({
    'a.js': `${subclassOf('./base')}f((a: A)); // @flow`,
    'base.js': `${PRAGMA}export type A = {||};\n${cachingBase.replace('Map()', 'Map<string, ?Resource>()')}`,
    'plain.js': bug,
    'broken.js': 'let a = ;',
    'spy.cjs':
      "process.on('exit', () => console.error(Object.keys(require.cache).some((it) => it.includes('flow-parser'))));",
  });
  const lint = (...names) => folder.lint(names, { nodeArgs: ['--require', folder.path('spy.cjs')] });
  expect(lint('a.js')).toMatchObject({ found: ['a.js:4 no-unguarded-reinit error'], stderr: 'true\n' });
  expect(lint('plain.js', 'broken.js').stderr).toBe('false\n');
});

test.each(['<a>Next -></a>', '<a>a } b</a>'])('%s is JSX, as in Babel 7', (code) => {
  expect(parse('a.jsx', `a = ${code};\nb;`).tree.statements).toHaveLength(2);
});

describe('an edit of a Flow file', () => {
  /** `edit` is given the text with its types blanked, and the range that `«…»` marks. */
  function edited(marked, edit) {
    const text = `// @flow\n${marked.replace(/[«»]/g, '')}\n(z: Z);`;
    const [start, end] = [marked.indexOf('«') + 9, marked.indexOf('»') + 8];
    const source = { ...parse('a.js', text), text };
    const edits = [{ start, end, text: edit(source.tree.text.slice(start, end)) }];
    const [fitted] = withFlowEdits({ suggestions: [{ edits }] }, 'a.js', source).suggestions[0]?.edits ?? [];
    return fitted && (text.slice(0, fitted.start) + fitted.text + text.slice(fitted.end)).slice(9, -8);
  }

  test.each([
    ['«f<A>((a: B), (c: D) => c)»;', (code) => `g(${code})`, 'g(f<A>((a: B), (c: D) => c));'],
    ['«f((a: B), (a: C))»;', (code) => `g(${code})`, 'g(f((a: B), (a: C)));'],
    ['function f(a«»: A, b: B) {}', () => ' = 1', 'function f(a: A = 1, b: B) {}'],
    ['class A { «a: B;» }', () => '', 'class A {  }'],
    ['class A { +«a»: B }', () => '', 'class A {  }'],
    ['class A {\n  «a»: {\n    b: B\n  }\n  c() {}\n}', () => '', 'class A {\n  \n  c() {}\n}'],
    ['function f(«a»: A) {}', () => 'a = 1', undefined],
  ])('keeps the types right, or is not offered: %j', (marked, edit, expected) => {
    expect(edited(marked, edit)).toBe(expected);
  });
});
