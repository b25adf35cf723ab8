// Shapes of real projects on which a careless analysis grows with the square of the code.

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const lines = (count, make) => times(count, make).join('\n');
const files = (count, make) => Object.assign({}, ...times(count, make));

const base = (name, members = '') => `export class ${name} { constructor() { this.setUp(); } setUp() {}\n${members} }`;
const subclass = (name, from) =>
  `import { ${name} } from '${from}';\nexport class Leaf extends ${name} { items = []; setUp() { this.isReady = true; } }`;

/**
 * Each is a size, and a function from a size to the project's files.
 * @type {Record<string, [number, (size: number) => Record<string, string>]>}
 */
export const SHAPES = {
  'a large base class': [
    250,
    (size) => ({
      'base.ts': base(
        'Base',
        lines(size, (at) => `field${at} = 0; read${at}() { return this.field${at}; }`),
      ),
      ...files(size, (at) => ({ [`leaves/${at}.ts`]: subclass('Base', '../base') })),
    }),
  ],
  'singletons in one file': [
    300,
    (size) => ({
      'all.ts': lines(
        size,
        (at) =>
          `export class One${at} { static it: One${at}; items = []; static get() { return (One${at}.it ??= new One${at}()); } }`,
      ),
    }),
  ],
  'lazy getters in one class': [
    200,
    (size) => ({
      'all.ts': [
        'class Part { close() {} }\nexport class Whole {',
        lines(
          size,
          (at) => `_p${at}?: Part; get p${at}() { if (!this._p${at}) this._p${at} = new Part(); return this._p${at}; }`,
        ),
        `dispose() {\n${lines(size, (at) => `this._p${at}?.close(); this._p${at} = undefined;`)} } }`,
      ].join('\n'),
    }),
  ],
  'users of one cache': [
    150,
    (size) => ({
      'all.ts': `const kept = new Map();\n${lines(size, (at) => `export async function get${at}(id) { const key = '${at}:' + id; if (!kept.has(key)) kept.set(key, await load(id)); return kept.get(key); }`)}`,
    }),
  ],
  'tests that share a lazy fixture': [
    100,
    (size) => ({
      'all.test.ts': `let db;\n${lines(size, (at) => `test('${at}', async () => { if (!db) db = await connect(); await db.query(${at}); });`)}`,
    }),
  ],
  'an `export *` barrel': [
    300,
    (size) => ({
      'lib/index.ts': lines(size, (at) => `export * from './${at}';`),
      ...files(size, (at) => ({
        [`lib/${at}.ts`]: base(`Base${at}`),
        [`app/${at}.ts`]: subclass(`Base${at}`, '../lib'),
      })),
    }),
  ],
  'a barrel in a cycle': [
    200,
    (size) => ({
      'base.ts': base('Base'),
      'index.ts': `export * from './base';\n${lines(size, (at) => `export { Leaf as Leaf${at} } from './leaves/${at}';`)}`,
      ...files(size, (at) => ({ [`leaves/${at}.ts`]: subclass('Base', '../index') })),
    }),
  ],
  'a cycle of `export *`': [
    100,
    (size) => ({
      ...files(size, (at) => ({
        [`lib/${at}.ts`]: `export * from './${(at + 1) % size}';\n${base(`Base${at}`)}`,
        [`app/${at}.ts`]: subclass(`Base${at}`, '../lib/0'),
      })),
    }),
  ],
  'packages that share `paths`': [
    150,
    (size) => ({
      'tsconfig.base.json': JSON.stringify({
        compilerOptions: {
          target: 'es2022',
          paths: files(size, (at) => ({ [`@app/${at}`]: [`./libs/${at}/src/index.ts`] })),
        },
      }),
      ...files(size, (at) => ({
        [`libs/${at}/tsconfig.json`]: JSON.stringify({
          extends: '../../tsconfig.base.json',
          files: [],
          references: [{ path: './tsconfig.lib.json' }],
        }),
        [`libs/${at}/tsconfig.lib.json`]: JSON.stringify({ extends: './tsconfig.json', include: ['src'] }),
        [`libs/${at}/src/index.ts`]: base(`Base${at}`),
        [`libs/${at}/src/leaf.ts`]: subclass(`Base${at >> 1}`, `@app/${at >> 1}`),
      })),
    }),
  ],
};
