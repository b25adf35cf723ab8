import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { applied, read } from './suggestions/copies.js';
import { fixturesRoot, projectRoot } from './support/cases.js';
import { lintSource, ruleOf } from './support/lint.js';
import { faultsOf, runPrograms } from './support/run-programs.js';
import { scratchFolder } from './support/scratch-folder.js';

// Programs that are written to break an edit. Each has one finding of its rule.

const { root, write } = scratchFolder();
symlinkSync(join(projectRoot, 'node_modules'), join(root, 'node_modules'), 'junction');
write('dom.mjs', read(join(fixturesRoot, 'dom.mjs')));

const connect = 'let made = 0\nconst connect = async () => ({ id: ++made })';
const madeOnce = 'await Promise.all([first, get()])\nassert.equal(made, 1)';
const getDb = (db) => `async function get() {\n  if (!${db}) ${db} = await connect()\n  return ${db}\n}`;

const store = (rest) => `class Store {
  constructor() { this.init() }
  async init() { this.db = await Promise.resolve({ run: (sql) => sql })\n${rest} }
  async exec(sql) { return this.db.run(sql) }
}`;

const element = (change, rest = '') => `import { create } from './dom.mjs'
let count = 0
class Tab extends HTMLElement {
  constructor() {
    super()
    ${change}
  }
  ${rest}
}`;

const user = (rest) => `class User {
  constructor(row) { this.row = row }
  static from(row) { return new User(row) }
}
${rest}
const admin = Admin.from({})`;

const pinned = (rest, subclass) => `class Base extends Error {
  constructor() {
    super()
    Object.setPrototypeOf(this, Base.prototype)
    ${rest}
  }
}
class Denied extends Base { ${subclass} }`;

const registry = (between) => `const nodes = new Map()
export class Node {
  static get(id, visit) {
    if (nodes.has(id)) return nodes.get(id)
    let node = new Node()
    nodes.set(id, node)
    ${between}
    if (!id) throw new Error('no id')
    return node
  }
}`;

const worker = (stop) => `let worker
export function get() { return (worker ??= new AbortController()) }
export function stop(isIdle) {
  ${stop}
}`;

const loader = (request, key = 'url', after = '') => `const loads = new Map()
let tries = 0
${request}
export function load(url) {
  if (!loads.has(${key})) loads.set(${key}, request(url))
  const kept = loads.get(${key})
  ${after}
  return kept
}`;
const request = "async function request() { if (!tries++) throw new Error('offline') }";

/** These assert that the bug is gone. */
const mended = {
  'no-async-init-race': {
    'a `var` that is used above its declaration': `${connect}\nconst first = get()\nvar db\n${getDb('db')}\n${madeOnce}`,
    'a call in the declaration': `${connect}\nlet db, first = get()\n${getDb('db')}\n${madeOnce}`,
    'a global': `${connect}\nconst first = get()\n${getDb('globalThis.carefulDb')}\n${madeOnce}\ndelete globalThis.carefulDb`,
    'a leading semicolon': `${connect}\nlet db\n;[].at(0)\nasync function get() {\n  db ??= await connect()\n  ;[].at(0)\n  return db\n}\nconst first = get()\n${madeOnce}`,
  },
  'no-cached-rejection': {
    'an async function': `${loader(request)}\nawait assert.rejects(load('a'))\nawait load('a')`,
  },
  'no-early-element-change': {
    'a leading semicolon': `${element("this.setAttribute('role', 'tab')\n    ;['a'].forEach((key) => { this[key] = key })")}
const { element, error } = create(Tab)
assert.equal(error, undefined)
element.connectedCallback()
assert.deepEqual([element.getAttribute('role'), element.a], ['tab', 'a'])`,
  },
  'no-early-publish': {
    'a leading semicolon': `${registry(';[node.id] = [id]')}\nassert.throws(() => Node.get(''))\nassert.throws(() => Node.get(''))`,
  },
  'no-hardcoded-class': {
    'a subclass that hands its arguments on': `${user('class Admin extends User { constructor(...args) { super(...args) } }')}\nassert.ok(admin instanceof Admin)`,
  },
  'no-pinned-prototype': {
    'a getter that the base assigns': `${pinned("this.name = 'Base'", "constructor() {\n super()\n ;[].at(0)\n }\n get name() { return 'Denied' }")}\nassert.ok(new Denied() instanceof Denied)`,
  },
  'no-stale-instance': {
    'a guarded release': `${worker('if (worker) worker.abort()\n  ;[].at(0)')}\nget()\nstop()\nstop()\nassert.ok(!get().signal.aborted)`,
  },
  'no-unawaited-setup': {
    'work that goes on after the field is set': `${store("await this.db.run('create')")}\nassert.equal(await new Store().exec('a'), 'a')`,
  },
};

/** The edit would break each of these. */
const withheld = {
  'no-async-init-race': {
    'a refill that an argument decides': `${connect}\nlet db, last\nexport async function get(url) { if (!db || last !== url) { db = await connect(url); last = url } return db }`,
    'a key that changes': `${connect}\nconst dbs = new Map()\nexport async function get(key) { if (!dbs.has(key)) dbs.set(key, await connect()); const db = dbs.get(key); key = 0; return db }`,
    'an argument that is not in the key': `${connect}\nconst dbs = new Map()\nexport async function get(key, errors) { if (!dbs.has(key)) dbs.set(key, await connect(key, errors)); return dbs.get(key) }`,
    'a sealed owner': `${connect}\nexport function Pool() { this.db = null; Object.seal(this) }\nPool.prototype.get = async function () { if (!this.db) this.db = await connect(); return this.db }`,
  },
  'no-cached-rejection': {
    'a promise with a method of its own': loader(
      'function request(url) { const sent = fetch(url); sent.abort = () => {}; return sent }',
    ),
    "a package's thenable": `import request from 'superagent'\nlet kept\nexport async function load() { kept ??= request('/a'); return await kept }`,
    'a key that changes': loader(request, 'url', "url = ''"),
    'a reader that would no longer wait': `${request}\nlet ready\nexport function start() { return (ready ??= request()) }\nexport async function use() { await ready }`,
  },
  'no-early-element-change': {
    'a value that changes': element("this.id = 'tab' + count++"),
    'a value from a field': element("this.setAttribute('role', this.kind)", "kind = 'tab'"),
    'an attribute that a method sets': element('this.hidden = true', "show() { this.removeAttribute('hidden') }"),
    'a name that the hook hides': `const ROLE = 'tab'\n${element('this.role = ROLE', 'connectedCallback() { const ROLE = 0 }')}`,
    "a subclass's own hook": `${element("this.role = 'tab'")}\nclass Pinned extends Tab { connectedCallback() {} }`,
  },
  'no-early-publish': {
    'a walk over a cycle': `${registry('node.links = [id].map(link)')}\nfunction link(id) { return Node.get(id) }`,
    "a caller's callback": registry('visit(node)'),
    'an early return': registry("if (id === 'root') return node"),
    'a key that changes': registry('id = id.trim()'),
  },
  'no-hardcoded-class': {
    'a factory that is passed on': user('class Admin extends User {}\n;[].map(User.from)'),
    'a factory that is destructured': user('class Admin extends User {}\nconst { from } = User'),
    'a subclass with other parameters': user('class Admin extends User { constructor(role, row) { super(row) } }'),
    'a subclass that calls the factory': user('class Admin extends User { boss = Admin.from({}) }').replace(
      /\nconst admin.*/,
      '',
    ),
  },
  'no-pinned-prototype': {
    'a getter that the base assigns, and no constructor': pinned(
      "this.name = 'Base'",
      "get name() { return 'Denied' }",
    ),
    'a frozen instance': pinned(
      "this.name = 'Base'; Object.freeze(this)",
      "constructor() { super() } get name() { return 'Denied' }",
    ),
  },
  'no-stale-instance': {
    'a release with no test': worker('worker.abort()'),
    'a release on a condition': worker('isIdle && worker?.abort()'),
    'a helper that still reads it': `${worker('worker?.abort()\n  report()')}\nfunction report() { console.log(worker?.signal.reason) }`,
  },
  'no-unawaited-setup': {
    'work that hands the instance on': `${store('await migrate(this)')}\nasync function migrate(store) { await store.exec('create') }`,
    'work that reaches it by a constant': `${store('await migrate()')}\nconst store = new Store()\nasync function migrate() { await store.exec('create') }`,
    'work that never ends': store('for await (const change of this.db.changes()) console.log(change)'),
  },
};

async function lintAll(table, lineEnd) {
  const programs = [];
  for (const [rule, ofRule] of Object.entries(table)) {
    for (const [title, code] of Object.entries(ofRule)) {
      const text = `import assert from 'node:assert/strict'\n${code}\n`.replaceAll('\n', lineEnd);
      const messages = await lintSource(text, join(root, 'program.mjs'));
      programs.push({ rule, title, text, found: messages.filter((message) => ruleOf(message) === rule) });
    }
  }
  return programs;
}

const programs = (await lintAll(mended, '\r\n')).map((each, index) => {
  const fix = each.found[0]?.suggestions?.[0]?.fix;
  const edited = fix ? applied(each.text, fix) : each.text;
  return {
    ...each,
    edited,
    after: write(`after-${index}.mjs`, edited),
    before: write(`before-${index}.mjs`, each.text),
  };
});
const outcomes = runPrograms(['after', 'before'].flatMap((state) => programs.map((each) => each[state])));

describe.each(programs)('$rule, with $title', ({ before, after, edited }) => {
  test('mends the program', () => {
    expect(faultsOf(outcomes[before])).not.toEqual([]);
    expect(faultsOf(outcomes[after]), edited).toEqual([]);
  });

  test("keeps the file's line ends", () => {
    expect(edited.replaceAll('\r\n', '')).not.toMatch(/[\r\n]/);
  });
});

test.each(await lintAll(withheld, '\n'))('$rule offers no edit with $title', ({ found }) => {
  expect(found.map(({ suggestions = [] }) => suggestions)).toEqual([[]]);
});
