import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fixturesRoot } from './support/cases.js';
import { lintSource } from './support/lint.js';

const returns = [
  ['proxy', 'class A { constructor(target) { return new Proxy(target, {}); } }'],
  ['proxy', 'class B { #x = 1; constructor() { return new Proxy(this, {}); } x() { return this.#x; } }'],
  ['promise', 'class C { constructor() { return (async () => this)(); } }'],
  ['promise', 'class D { constructor() { return new Promise((resolve) => resolve(this)); } }'],
  ['promise', 'class E { constructor() { return this.load(); } async load() { return this; } }'],
  ['function', 'class F { constructor() { return () => this; } }'],
  ['function', 'class G { constructor() { function handle() {} return handle; } }'],
  ['object', 'class H { constructor() { return {}; } }'],
  ['primitive', 'class I { constructor() { return null; } }'],
  ['unknown', 'class J { constructor(make) { return make(); } }'],
];

const lint = (allow) =>
  lintSource(returns.map(([, code]) => code).join('\n'), join(fixturesRoot, 'allow.js'), {
    'no-foreign-return': ['error', { allow }],
  });

test.each([[[]], [['proxy']], [['promise']], [['function']], [['proxy', 'promise', 'function']]])(
  'allow: %j silences those kinds and no other',
  async (allow) => {
    const reported = (await lint(allow)).map(({ line }) => returns[line - 1]);
    expect(reported).toEqual(returns.filter(([kind]) => !allow.includes(kind)));
  },
);

test('a kind that cannot be allowed is refused', async () => {
  await expect(lint(['object'])).rejects.toThrow(/object/);
});
