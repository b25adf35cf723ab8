import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lintText } from '../../dist/src/index.js';
import { scratchFolder } from './support/scratch-folder.js';

// More ways to write what the fixtures run, and their near misses.

const filePath = join(scratchFolder().root, 'snippet.js');

async function countOf(rule, code) {
  const [{ messages }] = await lintText(code, { configFile: false, filePath });
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  return messages.filter(({ ruleId }) => ruleId === `ctor-lint/${rule}`).length;
}

const inMethod = (body) => `
  export class Box {
    constructor(size) { this.size = size; this.items = []; }
    clone() { return new Box(this.size); }
    grow(by) { this.size += by; return this; }
    draw(pen) { pen.rect(this.size); }
    async run(other, api, list) { let self = this; ${body} }
  }`;
const inConstructor = (body) => `
  const cache = new Map();
  export class Box { constructor(other, api) { let self = this; ${body} } draw() {} }`;
const withOuter = (members) => `let self; export class Box { ${members} }`;
const returning = (body, rest = '') => `export class Box { constructor(other, api) { ${body} } draw() {} } ${rest}`;

const snippets = {
  'no-this-rebind': {
    reported: [
      ...[
        'self = other;',
        'self = self.next;',
        '({ self } = other);',
        '[self] = await api.query(self.size);',
        'self = await api.save(self); self.saved = true;',
        'self = self.clone(); self.size = 2;',
        'self = self.clone(); self.grow(2);',
        'self = self.clone().grow(2); return this;',
        'self = new Box(0); self.draw(api);',
        'self = Object.freeze({ ...self, size: 0 });',
        'self = { ...self, ...other }; api.save(self);',
        'self = structuredClone(other); console.log(self);',
        'if (self.locked) return; self = other.state; self.draw(api);',
        'const last = self.items.pop(); if (!last) return; self = last; self.draw(api);',
        'if (!self.size) self = await api.load(); return self.size;',
        'for (const patch of list) self = { ...self, ...patch };',
        'for (const each of list) { self = each; self.draw(api); } self.done = true;',
        'list.forEach(function (each) { self = each; self.seen = true; }); self.draw(api);',
        'api.on("x", function () { self = this; self.draw(api); });',
        'api.get((error, data) => { self = data; other(self); });',
        'self.busy = true; return api.get().then((data) => { self = data; return self; });',
        'setTimeout(() => self.draw(api)); self = other; self.size = 1;',
        'while (self) self = self.parent; self.size = 0;',
        'switch (other) { case 1: self = new Box(1); break; default: self.size = 0; }',
        'try { api.send(self); } catch { self = other; }',
        'self = other ?? self;',
        'self = api.reduce(self, other);',
        'reset(self); function reset(box) { box = new Box(0); }',
      ].map(inMethod),
      ...[
        'self = cache.get(other) || self; cache.set(other, self); self.draw();',
        'const known = cache.get(other); if (known) self = known; else cache.set(other, self); api.emit(self);',
        'self = Object.create(other); self.size = 1;',
        'self = api.observe(self); self.size = 1;',
        'if (other instanceof Box) self = other; else self.size = other;',
        'if (other) { self = other; return; } return self;',
        'api.load().then((data) => (self = data)); return self;',
        'this.reset = () => { self = new Box(); };',
        'this.select = (next) => { self = next; }; this.name = () => self.size;',
      ].map(inConstructor),
      ...[
        'start() { self = this; setInterval(this.tick, 9); } tick() { self.count++; }',
        'async load(api) { self = this; const data = await api.get(); self.data = data; }',
        'init(name) { self = this; self.name = name; } title() { return self.name; }',
        'paint() { self = this; this.children.forEach((each) => each.paint()); self.painted = true; }',
        'connectedCallback() { self = this; } close() { self.remove(); }',
      ].map(withOuter),
      'let self; function tick() { self.count++; } export function Box() { self = this; setInterval(tick); }',
      'var self; export default Model.extend({ initialize() { self = this; }, save() { self.sync(); } });',
      'let vm; export default { data: () => ({}), mounted() { vm = this; setTimeout(() => vm.tick()); } };',
      'var el; $.fn.blink = function () { el = this; setTimeout(function () { el.hide(); }); };',
      'var self; function A() { self = this; this.f = () => self.a; } function B() { self = this; } new A(); new B();',
      'String.prototype.shout = function () { var text = this; text = text.toUpperCase(); };',
    ],
    accepted: [
      ...[
        'self = null;',
        'self = self.grow(1); self.size++;',
        'self = self.inherited(1); self.size++;',
        'self = _.extend(self, other); self.size++;',
        'if (other) self = other; self.draw(api);',
        'if (other) self = other; self.size--;',
        'if (other) self = self.clone(); self.draw(api);',
        'self = self.clone(); self.size = 2; return self;',
        'self = self.clone(); self.size = 2; api.done(null, self);',
        'self = self.clone(); self.size = 2; return self.size * 2;',
        'if (other) self = await api.load(); return self.size;',
        'self = await api.load(); Object.assign(this, self);',
        'self = await api.load(); this.size = self.size;',
        'self = new Box(1); api.boxes.set(other, self);',
        'for (const each of list) if (each.size > self.size) self = each; self.draw(api);',
        'for (const each of list) { self.next = each; self = each; }',
        'for (const key of list) self = self[key] ??= {}; self.size = 1;',
        'const stack = []; do { self.draw(api); stack.push(...self.items); } while ((self = stack.pop()));',
        'while (self.parent) self = self.parent; self.dirty = true;',
        'for (;;) { if (self.size) return; for (const child of self.items) self = child; }',
        'while (self) { await api.retry(() => self.draw(api)); self = self.next; }',
        'const step = () => { self = self.next; }; step(); step(); return self.size;',
        'return { next() { const value = self; self = self?.next; return { value }; } };',
        'api.visit((each) => { if (each.size > self.size) self = each; }); return self.size;',
        'await new Promise((done) => api.get((data) => { self = data; done(); })); return self;',
        'list.forEach(function () { self = this; self.size++; }, this);',
        'const run = () => api.call(self); if (other) self = other; setTimeout(run);',
        'if (self.size < other.size) [self, other] = [other, self]; other.parent = self; self.size += other.size;',
        'self = self.toString(); self += "!"; return self;',
      ].map(inMethod),
      ...[
        'if (other) self = other; self.on("x", api);',
        'if (other) self = other.root; this.root = self; self.count++;',
        'this.use = (next) => { self = next; }; this.fire = () => api.call(self);',
        'this.add = (item) => { self.next = item; self = item; };',
        'this.up = () => { self = self.parent; }; this.name = () => self.size;',
      ].map(inConstructor),
      ...[
        'open() { if (self) self.close(); self = this; setTimeout(() => self.focus()); }',
        'touch() { self = this; clearTimeout(Box.timer); Box.timer = setTimeout(() => self.save()); }',
        'run() { self = this; self.size = 1; }',
      ].map(withOuter),
      'let self; export const app = { start() { self = this; setTimeout(() => self.tick()); }, tick() {} };',
      'let context; beforeEach(function () { context = this; setTimeout(() => context.skip()); });',
    ],
  },
  'no-foreign-return': {
    reported: [
      ...[
        'return structuredClone(this);',
        'return Object.create(Box);',
        'if (!other) return false; this.other = other;',
        'if (other) return api.query("select * from boxes");',
        'return api(this);',
        'this.data = other; return new Proxy(this, { get: (target, key) => target.data[key] });',
      ].map((body) => returning(body)),
      returning(
        'if (all.has(other)) return all.get(other); all.set(other, this);',
        'const all = new Map(); export function warm(id, text) { all.set(id, JSON.parse(text)); }',
      ),
      returning(
        'if (one) return one; one = this;',
        'let one; export class Bag { static get() { return (one ??= new Bag()); } }',
      ),
      'export class A { constructor() { return this.init(); } init() { return this; } } export class B extends A { init() { return []; } }',
      'export const W = new Proxy(class {}, { construct: (target, args) => ({ ...new target(...args) }) });',
      'export const W = new Proxy(class {}, { construct: async (target, args) => new target(...args) });',
      'function once(C) { let one; return function (...args) { return (one ??= new C(...args)); }; } class A {} const S = once(A); export class B extends S {}',
      'const log = (name) => (C) => new Proxy(C, { construct: (t, args) => Reflect.construct(t, args) }); @log("a") class A {} export class B extends A {}',
      'export function List() { return Array.apply(this, arguments) || this; } List.prototype = Object.create(Array.prototype);',
    ],
    accepted: [
      ...[
        'this.other = other; return true;',
        'if (!other) return console.warn("none");',
        'if (!other) return api.callback(new Error("none"));',
        'return makeObservable(this);',
        'return lists.collect(other, this);',
        'return new Proxy(this, { get: (target, key) => (key in target ? target[key] : target.data[key]) });',
        'return new Proxy(this, { get: (...args) => Reflect.get(...args) });',
        'if (Box.one instanceof Box) return Box.one; Box.one = this;',
      ].map((body) => returning(body)),
      'export const remote = (shell) => new Proxy(shell, { construct: (_, args) => [args] });',
      'export const W = new Proxy(class {}, { construct: (target, args) => new target(...args) });',
      'export const W = new Proxy(class {}, { construct: (target, args) => Object.freeze(new target(...args)) });',
      'const W = new Proxy(class {}, { construct: (...args) => Reflect.construct(...args) }); export class B extends W {}',
      'function wrap(C) { return function (...args) { return Reflect.construct(C, args, new.target); }; } class A {} export class B extends wrap(A) {}',
      'function maker(C) { return function (...args) { return { made: new C(...args) }; }; } class A {} export const make = maker(A);',
      'export function Own(text) { const error = Error.call(this, text); return Object.setPrototypeOf(error, new.target.prototype); } Own.prototype = Object.create(Error.prototype);',
    ],
  },
};

describe.each(Object.entries(snippets))('%s', (rule, { reported, accepted }) => {
  test('reports each spelling of the bug once', async () => {
    const wrong = [];
    for (const code of reported)
      if ((await countOf(rule, code)) !== 1) wrong.push(code.trim().split('\n').slice(-2).join(''));
    expect(wrong).toEqual([]);
  });

  test('accepts each near miss', async () => {
    const wrong = [];
    for (const code of accepted) if (await countOf(rule, code)) wrong.push(code.trim().split('\n').slice(-2).join(''));
    expect(wrong).toEqual([]);
  });
});
