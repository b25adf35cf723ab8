import { runInNewContext } from 'node:vm';
import ts from 'typescript';
import { describe, expect, test, vi } from 'vitest';
import { insert } from '../../corpus/plants/insert.js';
import { measure } from '../../corpus/plants/measure.js';
import { spellingsByRule } from '../../corpus/plants/spellings/index.js';
import { ruleNames } from '../../dist/src/catalog/catalog.js';
import { symptomOfRule, symptomOfSpelling } from './symptoms.js';
import { hostIn, tinyHosts } from './tiny-hosts.js';

/** `get` is the way in which the plant hands out an instance: its accessor if it has one, or else `new`. */
const HANDLES = `({
  Point,
  Sub: typeof PlantedSub === 'undefined' ? undefined : PlantedSub,
  kept: () => Point.plantedKept ?? plantedKept,
  get(...args) {
    if (typeof plantedGet !== 'undefined') return plantedGet(...args);
    if (Point.plantedGet) return Point.plantedGet(...args);
    return typeof PlantedSub === 'undefined' ? new Point(...args) : new PlantedSub(...args);
  },
})`;

function run(spelling, host, options) {
  const { text } = insert(spelling, host, options);
  const script = host.isTypeScript ? ts.transpile(text, { target: ts.ScriptTarget.ES2022 }) : text;
  const globals = { fetch: vi.fn(async () => ({ json: () => ({}) })), setInterval: vi.fn() };
  return { ...runInNewContext(`${script};\n${HANDLES}`, globals), globals };
}

describe.each(ruleNames)('%s', (rule) => {
  test('has at least four spellings', () => {
    expect(spellingsByRule[rule].length).toBeGreaterThanOrEqual(4);
  });

  test.for(spellingsByRule[rule])('$name: the bug happens, and not once it is repaired', async (spelling) => {
    const happens = symptomOfSpelling[spelling.name] ?? symptomOfRule[rule];
    const hosts = Object.entries(tinyHosts).filter(([, host]) => spelling.fits(host));
    expect(hosts).not.toEqual([]);
    for (const [kind, host] of hosts) {
      expect(await happens(run(spelling, host)), `planted in the ${kind}`).toBe(true);
      expect(await happens(run(spelling, host, { repaired: true })), `repaired in the ${kind}`).toBe(false);
    }
  });
});

describe('preconditions', () => {
  test.each([
    'class A { constructor(a) { if (a) return; } }',
    'class A { constructor() { throw new Error(); } }',
    'class A { constructor() { Object.freeze(this); } }',
    'class A extends Unknown {}',
    'class Base { constructor() { return {}; } } class A extends Base {}',
  ])('nothing is planted in %s', (text) => {
    expect(hostIn(text)).toBeUndefined();
  });

  test('a readonly field is not writable', () => {
    const { values } = hostIn('class A { constructor(readonly x: number, public y: number) {} }', 'a.ts');
    expect(values.map(({ isWritable }) => isWritable)).toEqual([false, true]);
  });

  test('a call in a branch is not sure to run', () => {
    expect(hostIn('class A { constructor(a) { if (a) this.m(); } m() {} }').methodCalledByConstructor).toBeUndefined();
  });

  test('an instance that is handed out may have registered itself', () => {
    expect(hostIn('class A { constructor() { all.push(this); } }').keepsThisToItself).toBe(false);
  });
});

describe('measure', () => {
  const measureCode = (constructorEnd, rule = 'no-foreign-return') => {
    return measure({ rule, spelling: { write: () => ({ constructorEnd }) }, host: tinyHosts['root class'] });
  };

  test('counts only the right rule on the marked line', async () => {
    expect((await measureCode('return {}; // reported')).isFound).toBe(true);
    expect((await measureCode('// reported\nreturn {};')).isFound).toBe(false);
    expect((await measureCode('return {}; // reported', 'no-this-rebind')).isFound).toBe(false);
  });

  test('does not take a syntax error for a miss', async () => {
    await expect(measureCode('return {; // reported')).rejects.toThrow();
  });
});
