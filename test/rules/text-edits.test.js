import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { prependTo } from '../../dist/src/rule-kit/class-members.js';
import { addAbove, addBelow, insertBefore, moveAfter, remove, replace } from '../../dist/src/rule-kit/text-edits.js';

const parse = (text) => ts.createSourceFile('a.ts', text, ts.ScriptTarget.Latest, true);

/** The outermost statement or member that starts with some text. */
function find(node, start) {
  const isWhole = ts.isStatement(node) || ts.isClassElement(node);
  return isWhole && node.getText().startsWith(start) ? node : ts.forEachChild(node, (child) => find(child, start));
}

function edited(text, makeEdits) {
  const file = parse(text);
  return [makeEdits((start) => find(file, start))]
    .flat()
    .sort((a, b) => b.start - a.start)
    .reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

/** The code as the parser reads it, whatever its layout. */
function reading(text) {
  const file = parse(text);
  expect(file.parseDiagnostics, text).toEqual([]);
  return ts
    .createPrinter({ removeComments: true })
    .printFile(file)
    .replace(/\s+/g, '')
    .replace(/(?<=^|[;{}]);/g, '');
}

const cases = [
  ['removing above a leading semicolon', 'a()\nb()\n;[c].d()\n', (at) => remove(at('b')), 'a(); [c].d();'],
  ['removing what kept two lines apart', 'a()\nb();\n(c)()\n', (at) => remove(at('b')), 'a(); (c)();'],
  [
    'removing a field above a generator',
    'class A {\na = 1\nb;\n*c() {}\n}',
    (at) => remove(at('b')),
    'class A { a = 1; *c() {} }',
  ],
  ['removing the body of an `if`', 'if (a)\n  b()\nc()\n', (at) => remove(at('b')), 'if (a) {} c();'],
  ['replacing by parentheses', 'a()\nb.c()\n', (at) => replace(at('b').expression, '(d).c()'), 'a(); (d).c();'],
  ['replacing above a leading semicolon', 'a()\n;[c].d()\n', (at) => replace(at('a'), 'b()'), 'b(); [c].d();'],
  ['inserting a bracket', 'a()\nb()\n', (at) => insertBefore(at('b').expression, '[c] = '), 'a(); [c] = b();'],
  ['adding below an open end', 'a() // why\nc()\n', (at) => addBelow(at('a'), '(b)();'), 'a(); (b)(); c();'],
  [
    'adding above a leading semicolon',
    'if (a) b()\n;[d].e()\n',
    (at) => addBelow(at('if'), 'c();'),
    'if (a) b(); c(); [d].e();',
  ],
  [
    'adding below the body of an `if`',
    'if (a) b()\nelse d()\n',
    (at) => addBelow(at('b'), 'c();'),
    'if (a) { b(); c(); } else d();',
  ],
  [
    'adding above the body of a loop',
    'while (a)\n  c()\n',
    (at) => addAbove(at('c'), 'b();'),
    'while (a) { b(); c(); }',
  ],
  ['moving above a bracket', 'a()\nb();\n[c].d()\n', (at) => moveAfter(at('a'), at('b')), 'b(); a(); [c].d();'],
  ['moving a bracket', 'z();\n// why\n[a] = y\nb()\n', (at) => moveAfter(at('[a]'), at('b')), 'z(); b(); [a] = y;'],
  ['moving a comment onto a full line', '{\na() // why\nb() }', (at) => moveAfter(at('a'), at('b')), '{ b(); a(); }'],
  [
    'prepending to a directive',
    "function f() {\n'use strict'\nb()\n}",
    (at) => prependTo(at('function'), 'a();'),
    "function f() { 'use strict'; a(); b(); }",
  ],
  [
    'prepending to an empty body',
    '\nfunction f() {}',
    (at) => prependTo(at('function'), 'a(); // why'),
    'function f() { a(); }',
  ],
];

describe.each([
  ['LF', '\n'],
  ['CRLF', '\r\n'],
  ['CR', '\r'],
])('with %s', (_name, lineEnd) => {
  test.each(cases)('%s', (_title, text, makeEdits, expected) => {
    const result = edited(text.replaceAll('\n', lineEnd), makeEdits);
    expect(reading(result), result).toBe(reading(expected));
    expect(result.replaceAll(lineEnd, '')).not.toMatch(/[\r\n]/);
  });
});

test('a comment stays above its statement', () => {
  const text = '{\n  // @ts-expect-error\n  b();\n  c();\n}';
  expect(edited(text, (at) => addAbove(at('b'), 'a();'))).toBe('{\n  a();\n  // @ts-expect-error\n  b();\n  c();\n}');
  expect(edited(text, (at) => moveAfter(at('b'), at('c')))).toBe('{\n  c();\n  // @ts-expect-error\n  b();\n}');
});
