import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lintText } from '../../dist/src/index.js';
import { scratchFolder } from './support/scratch-folder.js';

// Pairs that differ only in what shows the sharing, or the second run, to be meant.

const filePath = join(scratchFolder().root, 'snippet.js');

async function rulesIn(code) {
  const [{ messages }] = await lintText(code, { configFile: false, filePath });
  return messages.map(({ ruleId }) => ruleId);
}

const point = `class Point {
  constructor(x = 0, y = 0) { this.x = x; this.y = y; }
  set(x, y) { this.x = x; this.y = y; return this; }
  move(by) { this.x += by; return this; }
}`;

const pairs = {
  'a scratch instance': [
    `${point} const temp = new Point();
     export function lengthOf(x, y, out = temp) { out.set(x, y); return Math.hypot(out.x, out.y); }`,
    `${point} const ORIGIN = new Point(0, 0);
     export function moved(by, from = ORIGIN) { return from.move(by); }`,
  ],
  'an object with methods of its own': [
    `const panel = { isOpen: false, toggle() { this.isOpen = !this.isOpen; } };
     export class Menu { constructor() { this.panel = panel; } show(isOpen) { this.panel.isOpen = isOpen; } }`,
    `const panel = { isOpen: false };
     export class Menu { constructor() { this.panel = panel; } show(isOpen) { this.panel.isOpen = isOpen; } }`,
  ],
  'a change that only tidies': [
    `const DEFAULTS = { name: ' guest ' };
     export function greet(options = DEFAULTS) { options.name = options.name.trim(); return options; }`,
    `const DEFAULTS = { name: ' guest ' };
     export function greet(title, options = DEFAULTS) { options.name = title + options.name; return options; }`,
  ],
  'a reducer that a library wraps': [
    `import { produce } from 'immer'; const INITIAL = { items: [] };
     export const reducer = produce((draft = INITIAL, item) => { draft.items.push(item); return draft; });`,
    `const INITIAL = { items: [] };
     export const reducer = (draft = INITIAL, item) => { draft.items.push(item); return draft; };`,
  ],
  'a filler that is replaced': [
    `export function grid(size, at) {
       const cells = new Array(size).fill({ count: 0 });
       for (let i = 0; i < size; i++) cells[i] = { count: i };
       cells[at].count++; return cells; }`,
    `export function grid(size, at) { const cells = new Array(size).fill({ count: 0 }); cells[at].count++; return cells; }`,
  ],
  'a wipe that the caller forces': ['force', 'quietly'].map(
    (flag) => `class Mixer { nodes = []; prepare() { this.nodes = []; } add(node) { this.nodes.push(node); }
        sync(${flag}) { if (${flag}) this.prepare(); } start() { this.sync(true); } }
      const mixer = new Mixer();
      document.addEventListener('click', () => { mixer.start(); mixer.add(1); });`,
  ),
  'an entry that is filed under its name': [
    ['new Topic(name, options)', 'topic.name'],
    ['new Topic(name)', 'name'],
  ].map(
    ([made, key]) => `class Topic { constructor(name, options) { this.name = name; this.options = options; } }
      const all = new Map();
      export function topicOf(name, options) {
        if (all.has(name)) return all.get(name);
        const topic = ${made}; all.set(${key}, topic); return topic; }`,
  ),
  'a change that also evicts': ['cache.delete(id);', ''].map(
    (eviction) => `const cache = new Map();
      function rowsOf(id) { if (!cache.has(id)) cache.set(id, [id, id]); return cache.get(id); }
      export function take(id) { const rows = rowsOf(id); rows.pop(); ${eviction} return rows; }`,
  ),
  'set-up in a handler that runs once': ['player-load-failed', 'click'].map(
    (event) => `const page = { count: 0, start() { window.addEventListener('resize', () => this.count++); } };
      document.addEventListener('${event}', () => page.start());`,
  ),
};

test.for(Object.entries(pairs))('%s is left alone, and its twin is not', async ([, [meant, mistaken]]) => {
  expect(await rulesIn(meant)).toEqual([]);
  expect(await rulesIn(mistaken)).toEqual([expect.stringMatching(/interned|shared|reinit/)]);
});
