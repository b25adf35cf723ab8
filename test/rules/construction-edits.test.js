import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { applied, read } from './suggestions/copies.js';
import { typeChecker } from './suggestions/type-errors.js';
import { fixturesRoot, projectRoot } from './support/cases.js';
import { lintSource } from './support/lint.js';
import { faultsOf, runPrograms } from './support/run-programs.js';
import { scratchFolder } from './support/scratch-folder.js';

const { root, write } = scratchFolder();
symlinkSync(join(projectRoot, 'node_modules'), join(root, 'node_modules'), 'junction');
write('dom.mjs', read(join(fixturesRoot, 'dom.mjs')));
write(
  'pinned.ts',
  'export class Pinned extends Error { constructor() { super(); Object.setPrototypeOf(this, Pinned.prototype); } }',
);

const store = ({ head = '', start = 'this.open();', find = 'async find() { return this.rows.length; }' }) => `
  class Store {
    rows!: number[];
    ${head}
    constructor() {
      ${start}
    }
    async open() { this.rows = await Promise.resolve([1]); }
    ${find}
  }
  assert.equal(await new Store().find(), 1);`;

const element = ({ base = 'HTMLElement', change = "this.setAttribute('role', 'tab');", rest = '' }) => `
  import { create } from './dom.mjs';
  ${base === 'LitElement' ? "import { LitElement } from 'lit';" : ''}
  class Widget extends HTMLElement { calls = 0; connectedCallback() { this.calls++; } }
  class Tab extends ${base} {
    constructor() {
      super()
      ${change}
    }
    ${rest}
  }
  const { element, error } = create(Tab);
  assert.equal(error, undefined);
  element.connectedCallback();
  assert.equal(element.getAttribute('role'), 'tab');
  assert.equal(element.calls ?? 1, 1);`;

const subclass = (constructor) => `
  import { Pinned } from './pinned';
  class Denied extends Pinned { ${constructor} }
  assert.ok(new Denied() instanceof Denied);`;

/** Each program has one finding, and asserts that the bug is gone. */
const repairable = {
  'a dropped promise': store({}),
  'a promise under `void`': store({ start: 'void this.open()' }),
  'a chain': store({ start: 'this.open().catch(() => {});' }),
  'a class that has a `ready` already': store({ head: 'ready = false;\n/** Opens it. */' }),
  'a constructor with overloads': store({ head: 'constructor();\nconstructor();' }),
  'an arrow function with a block': store({ find: 'find = async () => { return this.rows.length; };' }),
  'an attribute, with no hook yet': element({}),
  'an attribute, with a hook': element({ rest: 'calls = 0; connectedCallback() { this.calls++ }' }),
  'an attribute, with an empty hook': element({ rest: 'connectedCallback() {}' }),
  'an attribute, under a base with a hook': element({ base: 'Widget' }),
  'an attribute, in a hook that calls the base': element({
    base: 'Widget',
    rest: 'connectedCallback() { super.connectedCallback() }',
  }),
  'an attribute, under Lit': element({ base: 'LitElement', rest: 'protected scheduleUpdate() {}' }),
  'an attribute that is only a default': element({
    change: "if (!this.hasAttribute('role')) this.setAttribute('role', 'tab');",
  }),
  'a base in the same file': `
    class Base extends Error { constructor() { super(); Object.setPrototypeOf(this, Base.prototype); } }
    class Denied extends Base {}
    assert.ok(new Denied() instanceof Denied);`,
  'a base in another file': subclass('constructor() { super() }'),
  'a method that builds its own class': `
    class List<T> { items: T[] = []; empty(): List<T> { return new List<T>(); } }
    class Stack extends List<number> { top() { return 0; } }
    assert.equal((new Stack().empty() as Stack).top(), 0);`,
};

/** Each has one finding, whose repair takes a person's choice. */
const unrepairable = {
  'a method that cannot wait': store({ find: 'find() { return this.rows.length; }' }),
  'work that is started on a condition': store({ start: 'if (Date.now()) this.open();' }),
  'a constructor that may leave first': store({ start: 'if (Date.now() < 0) return;\nthis.open();' }),
  'a child': element({ change: "this.append('text');" }),
  'an attribute from a local': element({ change: "const role = 'tab'; this.setAttribute('role', role);" }),
  'an attribute that is flipped': element({ change: "this.toggleAttribute('open');" }),
  'a subclass with no constructor': subclass(''),
};

async function lint([title, code], index) {
  const text = `import assert from 'node:assert/strict';\n${code}\n`;
  return { title, index, text, messages: await lintSource(text, join(root, 'program.ts')) };
}

const [repaired, left] = await Promise.all(
  [repairable, unrepairable].map((programs) => Promise.all(Object.entries(programs).map(lint))),
);
for (const each of repaired) {
  const fix = each.messages[0]?.suggestions?.[0]?.fix;
  each.before = write(`before-${each.index}.ts`, each.text);
  each.after = write(`after-${each.index}.ts`, fix ? applied(each.text, fix) : each.text);
}
const files = repaired.flatMap(({ before, after }) => [before, after]);
const outcomes = runPrograms(files);
const typeErrorsIn = typeChecker(files);

describe.each(repaired)('the edit for $title', ({ before, after, messages }) => {
  test('mends the program', () => {
    expect(faultsOf(outcomes[before])).not.toEqual([]);
    expect(faultsOf(outcomes[after]), read(after)).toEqual([]);
  });

  test('type-checks under strict', () => {
    expect([before, after].flatMap(typeErrorsIn), read(after)).toEqual([]);
  });

  test('leaves no finding', async () => {
    expect(messages).toHaveLength(1);
    expect(await lintSource(read(after), after)).toEqual([]);
  });
});

test.each(left)('there is no edit for $title', ({ messages }) => {
  expect(messages.map(({ suggestions = [] }) => suggestions)).toEqual([[]]);
});
