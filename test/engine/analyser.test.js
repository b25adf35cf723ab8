import { rmSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { rules } from '../../dist/rules/index.js';
import { Analyser } from '../../dist/src/engine/analyser.js';
import { currentSession } from '../../dist/src/project/session.js';
import { project } from '../cli/project.js';
import { bug, cachingBase, plainBase, subclassOf } from '../cli/samples.js';

const REINIT = { 'no-unguarded-reinit': {} };

/** Puts another check in the place of `no-this-rebind` for one test. */
function replaceCheck(check) {
  const rule = rules['no-this-rebind'];
  const spy = vi.spyOn(rule, 'check').mockImplementation(check);
  rule.messages.made = { problem: '{{a}} and {{b}}', label: '{{b}}', help: '{{unknown}}' };
  onTestFinished(() => {
    spy.mockRestore();
    delete rule.messages.made;
  });
}

function analyseText(name, text, selection = { 'no-this-rebind': {} }) {
  return new Analyser().analyse({ filePath: project().path(name), text, rules: selection });
}

describe('a long-lived analyser', () => {
  function watch(folder) {
    const analyser = new Analyser();
    return (name, text) => analyser.analyse({ filePath: folder.path(name), text, rules: REINIT }).findings.length;
  }

  test('sees an import appear, change and go', () => {
    const folder = project({ 'a.ts': subclassOf('./base') });
    const count = watch(folder);
    expect(count('a.ts')).toBe(0);
    folder.write({ 'base.js': cachingBase });
    expect(count('a.ts')).toBe(1);
    folder.write({ 'base.js': plainBase.padEnd(cachingBase.length) });
    expect(count('a.ts')).toBe(0);
    folder.write({ 'base.ts': cachingBase });
    expect(count('a.ts')).toBe(1);
    rmSync(folder.path('base.ts'));
    expect(count('a.ts')).toBe(0);
  });

  test('sees a change to what the tsconfig extends', () => {
    const mapTo = (file) => ({ 'base.json': { compilerOptions: { paths: { base: [file] } } } });
    const folder = project({ 'a.ts': subclassOf('base'), 'caching.ts': cachingBase, 'plain.ts': plainBase });
    const count = watch(folder.write({ 'tsconfig.json': { extends: './base.json' }, ...mapTo('./plain.ts') }));
    expect(count('a.ts')).toBe(0);
    folder.write(mapTo('./caching.ts'));
    expect(count('a.ts')).toBe(1);
  });

  test('keeps unsaved text to its own call', () => {
    const count = watch(project({ 'a.js': subclassOf('./base'), 'base.js': plainBase, 'b.js': subclassOf('./new') }));
    count('base.js', cachingBase);
    expect(count('a.js')).toBe(0);
    count('new.js', cachingBase);
    expect(count('b.js')).toBe(0);
  });

  test.each([{}, { 'a.js': 'saved;' }])('leads a cycle back to the unsaved text, with %j on disk', (files) => {
    const folder = project({ ...files, 'b.js': '' });
    let reached;
    replaceCheck((tree) => {
      const session = currentSession();
      reached = session.importedFile(session.importedFile(tree, './b', 'import'), './a', 'import');
      return [];
    });
    new Analyser().analyse({ filePath: folder.path('a.js'), text: 'unsaved;', rules: { 'no-this-rebind': {} } });
    expect(reached.text).toBe('unsaved;');
  });
});

describe('reports', () => {
  test('become findings: filled, cut to one line, merged, sorted and distinct', () => {
    replaceCheck(({ statements: [first, second] }) => {
      const report = (at) => ({ at, messageId: 'made', values: { a: '{{b}}', b: '$&' } });
      const edits = [
        { start: 4, end: 5, text: 'Y' },
        { start: 0, end: 1, text: 'X' },
      ];
      return [report(second), { ...report(first), suggestions: [{ description: '{{b}}', edits }] }, report(second)];
    });
    expect(analyseText('a.js', '\uFEFFfirst;\r\n  f(  \r\n1);').findings).toMatchObject([
      {
        line: 1,
        column: 1,
        endColumn: 7,
        suggestions: [{ description: '$&', edit: { start: 0, end: 5, text: 'XirsY' } }],
      },
      { line: 2, column: 3, endLine: 2, endColumn: 5, problem: '{{b}} and $&', label: '$&', help: '{{unknown}}' },
    ]);
  });

  test('of the other rules survive a rule that throws', () => {
    replaceCheck(() => {
      throw new Error('broken');
    });
    expect(analyseText('a.js', bug, { 'no-this-rebind': {}, 'no-foreign-return': {} })).toMatchObject({
      failures: [{ rule: 'no-this-rebind', message: 'broken' }],
      findings: [{ rule: 'no-foreign-return' }],
    });
  });
});

test('directive comments are told from text that looks like them', () => {
  const text = [
    '#!/usr/bin/env node // ctor-lint-no',
    '// ctor-lint-1',
    'f(/* ctor-lint-2 */); // other',
    'a = ["// ctor-lint-no", /[/* ctor-lint-no */]/, `// ctor-lint-no ${b /* ctor-lint-3 */} /* ctor-lint-no */`];',
    'c = <p /* ctor-lint-4 */ d="/* ctor-lint-no */">// ctor-lint-no{/* ctor-lint-5 */}</p>;',
    'class A { /* ctor-lint-6 */ static /** ctor-lint-7 */ b = [, /* ctor-lint-8 */ ,] }',
    '// ctor-lint-9',
  ].join('\n');
  const { comments } = analyseText('a.jsx', text, {});
  expect(comments.map((comment) => comment.text.trim().at(-1)).join('')).toBe('123456789');
  expect(comments[1]).toEqual({ line: 3, column: 3, endLine: 3, endColumn: 20, text: ' ctor-lint-2 ', block: true });
});

describe('syntax', () => {
  test.each([
    ['a.js', '#!/usr/bin/env node\nconst a = <b>{c}</b>;'],
    ['a.cjs', 'chmod(0755, "\\033[0m"); with (a) b; return;'],
    ['a.js', '@a export class A { @b accessor c; }\nexport @d class D {}'],
    ['a.ts', '@A() class B { constructor(@C() private d: D) {} }'],
    ['a.mjs', 'import a from "./a.json" with { type: "json" }; await a; this = a;'],
    ['a.mjs', 'import a from "./a.json" assert { type: "json" };'],
  ])('%s may hold %j', (name, text) => {
    expect(analyseText(name, text, {}).fatal).toBeUndefined();
  });

  test('an error has its place, also in a component', () => {
    expect(analyseText('a.vue', '<template/>\n<script>\nlet a = ;\n</script>').fatal).toEqual({
      message: 'Parsing error: Expression expected.',
      line: 3,
      column: 9,
    });
  });

  test('a file that overflows the parser does not mislead it in the next', () => {
    expect(analyseText('a.js', `(a = 1);${'['.repeat(50_000)}`).fatal.message).toMatch(/nested too deeply/);
    expect(analyseText('b.js', '(a = 1) => a;').fatal).toBeUndefined();
  });
});
