import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { runBugs } from '../../corpus/bugs/command.js';
import { judge } from '../../corpus/bugs/judge.js';
import { placeFinder } from '../../corpus/bugs/places.js';
import { readBugs } from '../../corpus/bugs/rows.js';
import { readTable, writeTable } from '../../corpus/table.js';
import { commit, temporaryFolder, writeFiles } from './support.js';

const foreign = (name) => `export class ${name} {\n  constructor() {\n    return {};\n  }\n}\n`;
const sound = (name) => `export class ${name} {\n  constructor() {\n    this.n = 0;\n  }\n}\n`;

describe('places', () => {
  const placesAt = placeFinder(
    'a.ts',
    [
      'class Shop {',
      '  items = [];',
      '  constructor() {',
      '    later(() => {',
      '      open();',
      '    });',
      '  }',
      '}',
      'Shop.prototype.close = function () {',
      '  const flush = () => {',
      '  };',
      '};',
      '  start();\r',
      '',
    ].join('\n'),
  );

  test.each([
    ['the heading of a class', 1, ['Shop']],
    ['a field, and not its class', 2, ['Shop.items']],
    ['the member that holds a callback', 5, ['Shop.constructor']],
    ['functions by what they are assigned to', 11, ['Shop.prototype.close', 'Shop.prototype.close.flush']],
    ['a line outside all functions by its text', 13, ['line "start();"']],
  ])('names %s', (_, line, places) => {
    expect(placesAt(line)).toEqual(places);
  });
});

describe('judge', () => {
  function judgeTexts(before, after, bug) {
    const folderOf = (text) => {
      const folder = temporaryFolder();
      writeFiles(folder, { 'a.js': text });
      return folder;
    };
    const folders = { before: folderOf(before), after: after && folderOf(after) };
    return judge({ rules: ['no-foreign-return'], file: 'a.js', lines: [2], ...bug }, folders);
  }

  test('finds a bug that is reported before its repair and not after', async () => {
    expect(await judgeTexts(foreign('A'), sound('A'))).toEqual({ found: true, note: 'at 3; gone after the repair' });
  });

  test('finds a bug that has no repair', async () => {
    expect(await judgeTexts(foreign('A'))).toEqual({ found: true, note: 'at 3; no repair to check' });
  });

  test('gives no credit for a finding in another place', async () => {
    expect(await judgeTexts(sound('A') + foreign('B'))).toEqual({
      found: false,
      note: 'strict misses it too; reported elsewhere, at 8',
    });
  });

  test('gives no credit for a finding of another rule', async () => {
    expect(await judgeTexts(foreign('A'), undefined, { rules: ['no-this-rebind'] })).toMatchObject({ found: false });
  });

  test('takes any of several rules and lines', async () => {
    const bug = { rules: ['no-this-rebind', 'no-foreign-return'], lines: [2, 7] };
    expect(await judgeTexts(sound('A') + foreign('B'), undefined, bug)).toMatchObject({ found: true });
  });

  test.each([
    ['moved', foreign('A') + foreign('B'), sound('B') + foreign('A'), 8],
    ['renamed', foreign('A'), foreign('Renamed'), 3],
  ])('gives no credit if the repair has only %s the finding', async (_, before, after, line) => {
    expect(await judgeTexts(before, after)).toEqual({
      found: false,
      note: `reported at 3, but also after the repair, at ${line}`,
    });
  });

  test('lets a finding in another place outlast the repair', async () => {
    expect(await judgeTexts(foreign('A') + foreign('B'), sound('A') + foreign('B'))).toMatchObject({ found: true });
  });

  test.each([
    ['the bug', 'b', true],
    ['the other one', 'a', false],
  ])('tells two bugs in one function apart, if the repair removes %s', async (_, left, found) => {
    const reading = (...names) =>
      `export class A {\n  constructor() {\n${names.map((name) => `    this.${name}2 = this.${name} * 2;\n`).join('')}` +
      '    this.a = 1;\n    this.b = 1;\n  }\n}\n';
    const bug = { rules: ['no-use-before-init'], lines: [3] };
    expect(await judgeTexts(reading('a', 'b'), reading(left), bug)).toMatchObject({
      found,
      note: expect.stringMatching(found ? /gone after/ : /also after/),
    });
  });

  test('switches on a rule that recommended leaves off', async () => {
    const text = 'export class K {\n  static all = [];\n  constructor() { K.all.push(this); }\n  destroy() {}\n}\n';
    const bug = { rules: ['no-unbounded-instance-cache'], lines: [3] };
    expect(await judgeTexts(text, undefined, bug)).toMatchObject({ found: true });
  });

  test.each([
    ['a missing file', foreign('A'), { file: 'b.js' }, /b\.js does not exist/],
    ['a line past the end', foreign('A'), { lines: [99] }, /a\.js has no line 99/],
    ['a file that does not parse', 'let a;\nlet {{name}};\n', {}, /a\.js:2: /],
  ])('refuses %s', async (_, text, bug, message) => {
    await expect(judgeTexts(text, undefined, bug)).rejects.toThrow(message);
  });
});

describe('the command', () => {
  function setUp(...changes) {
    const home = temporaryFolder();
    const sourceOf = (text) => `github:acme/shop@${commit(join(home, 'acme+shop'), { 'a.js': text + sound('B') })}`;
    const row = {
      name: 'shop',
      batch: '1',
      'first sight': '-',
      rule: 'no-foreign-return',
      before: sourceOf(foreign('A')),
      file: 'a.js',
      line: '2',
      after: sourceOf(sound('A')),
      dependencies: '-',
      report: 'https://example.invalid/1',
      bug: 'The constructor returns another object',
    };
    const path = join(home, 'bugs.tsv');
    const rows = changes.map((change) => ({ ...row, ...change }));
    writeTable(path, Object.keys(row), rows);
    vi.stubEnv('CTOR_LINT_CLONES', home).stubEnv('CTOR_LINT_TREES', join(home, 'trees'));
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    onTestFinished(() => {
      vi.unstubAllEnvs().restoreAllMocks();
    });
    const run = async (...args) => {
      log.mockClear();
      const code = await runBugs(['--table', path, ...args]);
      return { code, output: log.mock.calls.join('\n') };
    };
    return { run, sights: () => readTable(path).map((written) => written['first sight']) };
  }
  const MISSED = { name: 'till', line: '7' };

  test('prints the share found, and writes nothing unasked', async () => {
    const { run, sights } = setUp({}, { ...MISSED, batch: '2' });
    const { code, output } = await run();
    expect(output).toContain('batch 1: found 1 of 1 (100%)\nbatch 2: found 0 of 1 (0%)');
    expect(output).toContain('all: found 1 of 2 (50%)\nby recommended: 1 of 2 (50%)');
    expect(code).toBe(0);
    expect(sights()).toEqual(['-', '-']);
  });

  test('records the first sight of the chosen bugs, and never rewrites one', async () => {
    const { run, sights } = setUp({}, MISSED, { name: 'old', 'first sight': 'missed' }, { name: 'next', batch: '2' });
    const { output } = await run('--batch', '1', '--record');
    expect(sights()).toEqual(['found', 'missed', 'missed', '-']);
    expect(output).toContain('all: found 2 of 3 (67%); at first sight 1 of 3 (33%)');
  });

  test('fails if a bug that was found at first sight is lost', async () => {
    const { code, output } = await setUp({}, { ...MISSED, 'first sight': 'found' }).run();
    expect(output).toContain('Found at first sight, and now missed: till');
    expect(code).toBe(1);
  });

  test('goes on past a bug that cannot be judged, and records no sight of it', async () => {
    const { run, sights } = setUp({ name: 'gone', file: 'b.js' }, {});
    const { code, output } = await run('--record');
    expect(output).toMatch(/^error +gone .*b\.js does not exist/);
    expect(code).toBe(2);
    expect(sights()).toEqual(['-', 'found']);
  });

  test('chooses by rule and by name', async () => {
    const { run } = setUp({}, MISSED, { name: 'other', rule: 'no-this-rebind' });
    expect((await run('--rule', 'no-foreign-return')).output).toContain('all: found 1 of 2');
    expect((await run('sho')).output).toContain('all: found 1 of 1');
    await expect(run('none')).rejects.toThrow(/No bug in .* is chosen/);
  });

  test.each([
    [[{}, {}], 'is there twice'],
    [[{ report: '' }], 'has nothing in the column "report"'],
    [[{ line: '0' }], 'has "0" for its line'],
    [[{ 'first sight': 'yes' }], 'needs found, missed or - for its first sight'],
  ])('refuses the rows %j', async (changes, cause) => {
    await expect(setUp(...changes).run()).rejects.toThrow(`bugs.tsv: the row "shop" ${cause}.`);
  });
});

describe('corpus/bugs.tsv', () => {
  const bugs = readBugs(join(import.meta.dirname, '..', '..', 'corpus', 'bugs.tsv'));

  test('pins each source so that it can be downloaded', () => {
    const sources = bugs.flatMap(({ before, after = [], dependencies }) => [before, after, dependencies].flat());
    const pinned = /^github:.+@[0-9a-f]{40}$|^[^:]+@\d+\.\d+\.\d+$/;
    expect(sources.filter((source) => !pinned.test(source))).toEqual([]);
  });

  test('has a first sight for each bug of a numbered batch', () => {
    expect(bugs.filter(({ batch, firstSight }) => /^\d+$/.test(batch) && !firstSight)).toEqual([]);
  });
});
