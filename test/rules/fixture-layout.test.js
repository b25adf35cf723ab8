import { describe, expect, test } from 'vitest';
import { ruleNames } from '../../dist/src/catalog/catalog.js';
import { cases, isChosen, marksOf } from './support/cases.js';

test('every case belongs to a rule and says its kind', () => {
  const strays = cases.filter(
    ({ rule, kind }) => !ruleNames.includes(rule) || !/^(bad|likely|possible|repaired|good)$/.test(kind),
  );
  expect(strays.map(({ id }) => id)).toEqual([]);
});

describe.each(ruleNames.filter(isChosen))('%s', (rule) => {
  const ofKind = (kind) => cases.filter((each) => each.rule === rule && each.kind === kind);
  const [possible, repaired, good] = ['possible', 'repaired', 'good'].map(ofKind);
  const bad = [...ofKind('bad'), ...ofKind('likely')];
  const marks = ({ files }) => files.flatMap(marksOf);
  const marksOwnRule = (each) => marks(each).some((mark) => mark.rule === rule);

  test('each bad case has a repaired twin, and each other repair is of a possible case', () => {
    const subjects = (group) => group.map(({ kind, name }) => name.slice(kind.length)).sort();
    expect(subjects(repaired).filter((subject) => !subjects(possible).includes(subject))).toEqual(subjects(bad));
  });

  test('the bad and the possible cases, and no others, expect the rule', () => {
    expect([...bad, ...possible, ...repaired, ...good].filter(marksOwnRule)).toEqual([...bad, ...possible]);
  });

  test('a repair leaves no finding of any rule', () => {
    expect(repaired.flatMap(marks)).toEqual([]);
  });

  test('near misses outnumber the bad cases', () => {
    expect(good.length + possible.length).toBeGreaterThan(bad.length);
  });

  test.each([/js$/, /ts$/])('has bad and good cases in %s', (language) => {
    for (const group of [bad, good]) expect(group.some(({ entry }) => language.test(entry))).toBe(true);
  });
});
