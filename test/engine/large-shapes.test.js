// Large barrels and bases are read by shortcuts, which must give what the plain way does.
import { expect, test } from 'vitest';
import { lintFiles } from '../../dist/src/index.js';
import { project } from '../cli/project.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const found = async (files, path) => files.found(await lintFiles(path, { cwd: files.root }));

const eager = (name) => `export class ${name} { constructor() { this.draw(); } draw() {} }`;
const quiet = (name) => `export class ${name} {}`;
const list = (name) =>
  `import { ${name} } from './lib/index.js';\nexport class List extends ${name} { items = []; draw() { this.items.push(1); } }`;
const earlyUse = ['list.js:2 no-use-before-init error'];

const wide = {
  'lib/index.js': times(40, (at) => `export * from './${at}.js';`).join('\n'),
  ...Object.fromEntries(times(40, (at) => [`lib/${at}.js`, quiet(`Base${at}`)])),
};
const circular = {
  'lib/index.js': "export * from './0.js';",
  ...Object.fromEntries(times(40, (at) => [`lib/${at}.js`, `export * from './${(at + 1) % 40}.js';`])),
};

test.each([
  ['a wide barrel', { ...wide, 'lib/30.js': eager('View') }],
  ['a cycle of barrels', { ...circular, 'lib/30.js': `${circular['lib/30.js']}\n${eager('View')}` }],
  [
    'a barrel with a CommonJS module',
    { ...wide, 'lib/30.js': 'module.exports = { ...require("./view.js") };', 'lib/view.js': eager('View') },
  ],
])('a base is found behind %s', async (_, library) => {
  expect(await found(project({ ...library, 'list.js': list('View') }), 'list.js')).toEqual(earlyUse);
  expect(await found(project({ ...library, 'list.js': list('Missing') }), 'list.js')).toEqual([]);
});

test('the cache sees a name appear behind a wide barrel', () => {
  const files = project({ ...wide, 'list.js': list('View') });
  expect(files.lint(['--cache', 'list.js']).found).toEqual([]);
  expect(files.write({ 'lib/30.js': eager('View') }).lint(['--cache', 'list.js']).found).toEqual(earlyUse);
});

const largeBase = (rest) =>
  `export class Base { ${times(200, (at) => `field${at} = 0; read${at}() { return this.field${at}; }`).join('\n')}\n${rest} }`;

test.each([
  ['erases a late field', '', 'field150;', ['leaf.js:2 no-field-clobber error']],
  [
    'overrides a late method',
    'constructor() { this.read150(); }',
    'items = []; read150() { this.items.push(1); }',
    ['leaf.js:2 no-use-before-init error'],
  ],
  [
    'is called by a late arrow function',
    'start = () => this.draw(); constructor() { this.start(); } draw() {}',
    'items = []; draw() { this.items.push(1); }',
    ['leaf.js:2 no-use-before-init error'],
  ],
  ['reads a late field before it sets it again', '', 'size = this.field150.toFixed(); field150 = 1;', []],
])('a subclass of a large base that %s', async (_, inBase, inLeaf, expected) => {
  const leaf = `import { Base } from './base.js';\nexport class Leaf extends Base { ${inLeaf} }`;
  expect(await found(project({ 'base.js': largeBase(inBase), 'leaf.js': leaf }), 'leaf.js')).toEqual(expected);
});
