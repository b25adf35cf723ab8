import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { applied, read } from './suggestions/copies.js';
import { lintSource } from './support/lint.js';
import { faultsOf, runPrograms } from './support/run-programs.js';
import { scratchFolder } from './support/scratch-folder.js';

const { root, write } = scratchFolder();

const accessor = (body, members = '', rest = '') => `
  class Box {
    init() { this.items = [] }
    ${members}
  }
  let box
  ${rest}
  async function later() {}
  ${body.includes('await') ? 'async ' : ''}function theBox() {
    ${body}
    return box
  }
  ;(await theBox()).items.push(1)
  assert.deepEqual((await theBox()).items, [1])`;

const starting = (body, flag = 'started') => `
  const jobs = []
  class Clock {
    #${flag} = false
    ${body.includes('await') ? 'async ' : ''}start(speed) {
      ${body}
    }
  }
  const clock = new Clock()
  clock.start(1)
  clock.start(1)
  assert.equal(jobs.length, 1)`;

const subclass = (members, base = '') => `
  const made = new WeakMap()
  class One {
    ${base}
    constructor() {
      if (made.has(new.target)) return made.get(new.target)
      made.set(new.target, this)
    }
  }
  class Box extends One { ${members} }
  new Box().items.push(1)
  assert.deepEqual(new Box().items, [1])`;

/** Each program has one finding and no semicolons, and asserts that the bug is gone. */
const repairable = {
  'a call below `??=`': accessor('box ??= new Box()\nbox.init()'),
  'a call below an `if` with no braces': accessor('if (!box) box = new Box()\nbox.init()'),
  'a call with a comment and CRLF': accessor('if (!box) {\nbox = new Box()\n}\nbox.init() // once').replaceAll(
    '\n',
    '\r\n',
  ),
  'a call above a line that starts with a bracket': accessor('box ||= new Box()\nbox.init()\n;[box].at(0)'),
  'a field that starts empty': accessor('box ??= new Box()\nbox.items = []'),
  'a field that has a first value': accessor('box ??= new Box()\nbox.items = []', 'items = [0]'),
  'a field of a subclass': subclass('items = []'),
  'a flag before an early return': starting('if (this.#started) return\njobs.push(() => {})'),
  'a flag round a bare statement': starting('if (!this.#started) jobs.push(() => {})'),
};

/** Each has one finding, where the edit would break the program or leave the bug. */
const unrepairable = {
  'set-up that is waited for': accessor('box ??= new Box()\nawait box.init()'),
  'set-up that needs what comes between': accessor('box ??= new Box()\nconst size = 1\nbox.init(size)'),
  'an object that other code can put there': accessor(
    'box ??= new Box()\nbox.init()',
    '',
    'export function use(other) { box = other }',
  ),
  'a branch that hides a name': accessor('if (!box) {\nconst later = new Box()\nbox = later\n}\nbox.init(later)'),
  'a field that the base gives a value': subclass('items = []', 'items = [0]'),
  'a field with an operator': subclass('items = One.spare || []'),
  'a flag for set-up that waits': starting('if (this.#started) return\nawait null\njobs.push(() => {})'),
  'a flag for set-up that may throw': starting(
    'if (this.#started) return\nif (!speed) throw new Error()\njobs.push(() => {})',
  ),
  'a flag that is for other code to set': starting('if (this.#closed) return\njobs.push(() => {})', 'closed'),
};

async function lint([title, code], index) {
  const text = `import assert from 'node:assert/strict'\n${code}\n`;
  const messages = await lintSource(text, join(root, 'program.mjs'));
  return { title, index, text, messages: messages.filter(({ ruleId }) => ruleId.endsWith('no-unguarded-reinit')) };
}

const [repaired, left] = await Promise.all(
  [repairable, unrepairable].map((each) => Promise.all(Object.entries(each).map(lint))),
);
for (const each of repaired) {
  const fix = each.messages[0]?.suggestions?.[0]?.fix;
  each.before = write(`before-${each.index}.mjs`, each.text);
  each.after = write(`after-${each.index}.mjs`, fix ? applied(each.text, fix) : each.text);
}
const outcomes = runPrograms(repaired.flatMap(({ before, after }) => [before, after]));

describe.each(repaired)('the edit for $title', ({ before, after }) => {
  test('mends the program, and leaves no finding', async () => {
    expect(faultsOf(outcomes[before])).not.toEqual([]);
    expect(faultsOf(outcomes[after]), read(after)).toEqual([]);
    expect(await lintSource(read(after), after)).toEqual([]);
  });
});

test.each(left)('there is no edit for $title', ({ messages }) => {
  expect(messages.map(({ suggestions = [] }) => suggestions)).toEqual([[]]);
});
