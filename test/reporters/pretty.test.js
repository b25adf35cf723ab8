import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { project } from '../cli/project.js';
import { render, reportWith, spanOf } from './reports.js';

async function linesFor(text, part, finding = {}, columns = 80) {
  const report = { ...reportWith('/app', '/app/a.js', [{ ...spanOf(text, part), ...finding }]), text };
  return (await render('pretty', [report], { cwd: '/app', columns })).split('\n\n')[0].split('\n');
}

test('a finding shows its code, its cause in another file, the repair and a summary', async () => {
  const base = `${'\n'.repeat(11)}  return known;\r\n`;
  const code = 'class A {\n  size = 1;\n}\n';
  const files = project({ 'src/base.js': base, 'src/a.js': code });
  const related = [{ ...spanOf(base, 'return known;'), filePath: files.path('src/base.js'), label: 'the cause' }];
  const suggestions = [{ description: 'Make it readonly', edit: { start: 12, end: 12, text: 'readonly ' } }];
  const reports = [
    reportWith(files.root, files.path('src/a.js'), [
      { ...spanOf(code, 'size = 1;'), related, suggestions },
      { ...spanOf(code, 'A'), rule: 'no-early-publish' },
    ]),
    reportWith(files.root, files.path('src/base.js'), []),
  ];
  expect(await render('pretty', reports, { cwd: files.root })).toBe(`warning no-early-publish: it breaks
  ┌─ src/a.js:1:7
1 │ class A {
  │       ^ here
  help: mend it

error no-this-rebind: it breaks
   ┌─ src/a.js:2:3
 2 │   size = 1;
   │   ^^^^^^^^^ here
   ┌─ src/base.js:12:3
12 │   return known;
   │   ------------- the cause
   help: mend it
   suggestion: Make it readonly
 2 -   size = 1;
 2 +   readonly size = 1;

1 error and 1 warning in 1 of 2 files
  1  no-early-publish
  1  no-this-rebind
To read about a rule: ctor-lint --explain <rule>
`);
});

test('the mark stands under its code after tabs, wide characters and combining marks', async () => {
  const lines = await linesFor('\t名前("e\u0301😀");\tthis.値 = 1;', 'this.値');
  expect(lines.slice(2, 4)).toEqual([
    '1 │     名前("e\u0301😀");    this.値 = 1;',
    `  │ ${' '.repeat(20)}^^^^^^^ here`,
  ]);
});

test('a very long line is cut around the mark, also in a log', async () => {
  const text = `${'a();'.repeat(50_000)}target = 1;${'b();'.repeat(50_000)}`;
  const [, , code, marker] = await linesFor(text, 'target', {}, Infinity);
  expect(code).toMatch(/^1 │ ….*target = 1;.*…$/);
  expect(code.length).toBeLessThanOrEqual(160);
  expect(marker.indexOf('^')).toBe(code.indexOf('target'));
});

test('whatever the line holds, the layout fits the terminal and the mark is in its place', async () => {
  const filler = fc.string({
    unit: fc.constantFrom('x', ' ', '\t', '字', '😀', 'e\u0301', '\u001B'),
    maxLength: 150,
    size: 'max',
  });
  const prose = fc.lorem({ maxCount: 40 });
  await fc.assert(
    fc.asyncProperty(
      filler,
      filler,
      prose,
      fc.integer({ min: 40, max: 120 }),
      async (before, after, words, columns) => {
        const suggestions = [{ description: words, edit: { start: before.length, end: before.length, text: after } }];
        const finding = { problem: words, label: words, help: words, suggestions };
        const lines = await linesFor(`${before}MARK${after}`, 'MARK', finding, columns);
        expect(lines.filter((line) => stringWidth(line) > columns)).toEqual([]);
        const code = lines.findIndex((line) => line.includes('MARK'));
        expect(lines[code + 1].indexOf('^^^^')).toBe(stringWidth(lines[code].split('MARK')[0]));
      },
    ),
    { seed: 1 },
  );
});

test('the diff of a moved statement leaves out the lines that stay', async () => {
  const text = 'store();\ncheck(1);\ncheck(2);\n';
  const edit = { start: 0, end: text.length - 1, text: 'check(1);\ncheck(2);\nstore();' };
  const lines = await linesFor(text, 'store()', { suggestions: [{ description: 'Move it', edit }] });
  expect(lines.slice(-3)).toEqual(['  suggestion: Move it', '1 - store();', '3 + store();']);
});

test('findings with one cause are shown as one problem, and stay apart in the other formats', async () => {
  const [base, code] = ['this.fill();\n', 'this.items.push(1);\n'];
  const files = project({ 'base.js': base, 'a.js': code, 'b.js': code });
  const cause = { ...spanOf(base, 'this.fill()'), filePath: files.path('base.js'), problem: 'it is called too early' };
  const place = { ...spanOf(code, 'this.items'), cause };
  const reports = [
    reportWith(files.root, files.path('a.js'), [place, { ...place, rule: 'no-early-publish' }]),
    reportWith(files.root, files.path('b.js'), [{ ...place, help: 'mend that' }]),
  ];
  const [shared, alone, summary] = (await render('pretty', reports, { cwd: files.root })).split('\n\n');
  expect(shared).toBe(`error no-this-rebind: it is called too early
  ┌─ base.js:1:1
1 │ this.fill();
  │ ----------- the cause of the 2 errors below
  ┌─ a.js:1:1
1 │ this.items.push(1);
  │ ^^^^^^^^^^ here
  ┌─ b.js:1:1
1 │ this.items.push(1);
  │ ^^^^^^^^^^ here
  the first: it breaks
  help: for the first of them, mend it`);
  expect(alone).toMatch(/^warning no-early-publish: it breaks\n/);
  expect(summary).toMatch(
    /^2 errors and 1 warning in 2 files, from 2 causes\n.*\n {2}1 {2}no-this-rebind \(at 2 places\)/,
  );
  expect((await render('compact', reports, { cwd: files.root })).trim().split('\n')).toHaveLength(3);
});

test('so are findings that point to the same places, and only the first few show their code', async () => {
  const text = 'set();\na;\nb;\nc;\nd;\nother;\n';
  const related = [{ ...spanOf(text, 'set()'), filePath: '/app/a.js', label: 'set here' }];
  const findings = [
    ...['a;', 'b;', 'c;', 'd;'].map((part) => ({ ...spanOf(text, part), related })),
    spanOf(text, 'other'),
  ];
  const output = await render('pretty', [{ ...reportWith('/app', '/app/a.js', findings), text }], { cwd: '/app' });
  const [shared, , summary] = output.split('\n\n');
  expect(shared).toMatch(/^error no-this-rebind: it breaks\n.*\n.*\n.*set here\n/);
  expect(shared).toMatch(/4 │ c;\n.*\n {2}╶─ a\.js:5:1\n {2}help: mend it$/);
  expect(summary).toContain('  2  no-this-rebind (at 5 places)');
});
