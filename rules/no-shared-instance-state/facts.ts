import { changesIn } from '../../src/model/sharing/changes.js';
import { holds } from '../../src/model/sharing/heap.js';
import { leaksIn } from '../../src/model/sharing/leaks.js';
import { pathInWords } from '../../src/model/sharing/story.js';
import { ALL_INPUTS, summaryOf } from '../../src/model/sharing/summaries.js';
import { currentBudget } from '../../src/model/sharing/budget.js';
import { ANY, COPIED, isComputed, type Summary, type Thing, type Value } from '../../src/model/sharing/values.js';
import { shown } from '../../src/model/syntax/names.js';
import { type FunctionNode, parametersOf } from '../../src/model/syntax/nodes.js';
import { functionsIn } from '../../src/model/syntax/outline.js';
import type { Fact, Facts } from '../../src/rule-kit/facts.js';

function thingInWords(thing: Thing, fn: FunctionNode, depth: number): string {
  if (thing.kind === 'code') return 'a function';
  if (thing.kind === 'shared') return `shared ${thing.origin.name}${pathInWords(thing.path)}`;
  if (thing.kind === 'input') {
    const { root, path } = thing;
    if (typeof root === 'object')
      return `${thingInWords(root.target.thing, fn, depth)}${root.method ? `.${root.method}` : ''}()${pathInWords(path)}`;
    return (root === 'this' ? root : (parametersOf(fn)[root]?.name.getText() ?? 'arguments')) + pathInWords(path);
  }
  const matters = (value: Value): boolean => holds(value, ({ kind }) => kind === 'shared' || kind === 'input');
  const parts = [...thing.cells].filter(([, { value }]) => depth < 3 && matters(value));
  const words = parts.map(
    ([key, { value }]) =>
      `${key === COPIED ? key : `${isComputed(key) ? ANY : shown(key)}: `}${valueInWords(value, fn, depth + 1)}`,
  );
  return `new ${thing.cls?.name ?? thing.form}${words.length ? ` { ${words.join(', ')} }` : ''}`;
}

const valueInWords = (value: Value, fn: FunctionNode, depth = 0): string =>
  value.map(({ thing }) => thingInWords(thing, fn, depth)).join(' or ');

function summaryInWords({ result, stores, writes, changes }: Summary, fn: FunctionNode): string {
  const stored = stores
    .filter(({ value }) => value.length)
    .map(({ holder, key, value }) => {
      const place = thingInWords(holder, fn, 0) + (key === COPIED ? '' : pathInWords([isComputed(key) ? ANY : key]));
      return `${key === COPIED ? 'copies' : 'stores'} ${valueInWords(value, fn)} in ${place}`;
    });
  const written = [...writes.map(({ target }) => target.thing), ...changes.map(({ shared }) => shared)];
  const targets = new Set(written.map((thing) => thingInWords(thing, fn, 0)));
  return [
    ...(result.length ? [`returns ${valueInWords(result, fn)}`] : []),
    ...new Set(stored),
    ...(targets.size ? [`writes ${[...targets].join(', ')}`] : []),
  ].join('; ');
}

const OUT_OF_BUDGET = 'not followed to the end: the budget ran out';

export const facts: Facts = {
  'sharing budget': (file) => changesIn(file).unfinished.map((start) => [start, OUT_OF_BUDGET]),
  'shared object': (file) =>
    leaksIn(file).map(({ at, change: { shared }, route, level }) => [
      at,
      `${shared.origin.name}${pathInWords(shared.path)}: ${route}, ${level}`,
    ]),
  summary: (file) =>
    functionsIn(file).flatMap((fn): Fact[] => {
      let words = OUT_OF_BUDGET;
      currentBudget().allowFor(fn.getText());
      currentBudget().within(() => {
        const summary = summaryOf(fn, ALL_INPUTS);
        if (summary) words = summaryInWords(summary, fn);
      });
      return words ? [[fn, words]] : [];
    }),
};
