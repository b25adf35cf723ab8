import { expect, test } from 'vitest';
import { effectsOf } from '../../dist/src/model/platform/calls.js';
import { NameSet } from '../../dist/src/model/platform/name-set.js';

test('a call has the effects of all its rows', () => {
  expect(effectsOf({ global: 'console.warn', name: 'warn' })).toEqual(expect.arrayContaining(['warns', 'neverThrows']));
});

test("a global's row does not hold for a namesake", () => {
  expect(effectsOf({ global: 'Object.freeze', name: 'freeze' })).toContain('freezes');
  expect(effectsOf({ name: 'freeze' })).toEqual([]);
});

test('the members of Object.prototype are no rows', () => {
  expect(effectsOf({ global: 'constructor', name: '__proto__' })).toEqual([]);
});

test('a plus stands for further words', () => {
  const names = new NameSet('open+');
  expect(['open', '#open', 'openFile', 'opener', 'reopen'].filter((name) => names.has(name))).toHaveLength(3);
});

test('a dot or a dollar is no pattern', () => {
  const names = new NameSet('Math.* $.extend');
  const asked = ['Math.max', 'Maths', '$.extend', '$-extend', undefined];
  expect(asked.filter((name) => names.has(name))).toEqual(['Math.max', '$.extend']);
});
