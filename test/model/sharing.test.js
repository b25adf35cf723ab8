import { describe } from 'vitest';
import { facts } from '../../dist/src/debug/facts.js';
import { inferring } from './infer.js';

describe('summaries', () => {
  const test = inferring(facts.summary);

  test(
    'a function returns a parameter, a part of one, a shallow copy or a shared object',
    `const EMPTY = [];
    const same = (value) => value; //= returns value
    const headersOf = ({ headers }) => headers; //= returns { headers }.headers
    const copyOf = (options) => ({ ...options }); //= returns new object { ...options }
    const listOf = (list) => list ?? EMPTY; //= returns list or shared EMPTY
    const twinOf = (options) => structuredClone(options); //= returns new data`,
  );

  test(
    'it stores in `this` and writes by access paths, through the functions that it calls',
    `const NONE = [];
    function append(list, item) { list.push(item); } //= stores item in list[…]; writes list
    class Cart {
      clear() { this.items = NONE; } //= stores shared NONE in this.items; writes this
      add() { append(this.state.items, 1); } //= writes this.state.items
    }`,
  );

  test(
    'order counts: a part that was replaced first is not written to',
    `function early(options) { //= stores new array in options.list; writes options.list, options
      options.list.push(1);
      options.list = [];
    }
    function late(options) { //= stores new array in options.list; writes options
      options.list = [];
      options.list.push(1);
    }
    function sometimes(options, isOwn) { //= writes options
      if (isOwn) options = {};
      options.size = 1;
    }`,
  );

  test(
    'a loop over the keys is a shallow copy, unless only primitives get through',
    `function flat(source) { //= returns new object { ...source }
      const copy = {};
      for (const key in source) copy[key] = source[key];
      return copy;
    }
    function primitives(source) { //= returns new object
      const copy = {};
      for (const [key, value] of Object.entries(source)) if (typeof value !== 'object') copy[key] = value;
      return copy;
    }`,
  );

  test(
    'a memo gives what it keeps, and one that copies does not',
    `const words = {};
    const wordsOf = (text) => (words[text] ??= text.split(' ')); //= returns shared wordsOf(); writes shared words
    const ownWordsOf = (text) => [...wordsOf(text)]; //= returns new array { ...shared wordsOf() }`,
  );
});

describe('shared objects that are changed', () => {
  const test = inferring(facts['shared object']);

  test(
    'a library is known by its import, whatever the local name',
    `import combine from 'lodash/merge';
    import { merge } from 'lodash/fp';
    import deepmerge from 'deepmerge';
    const settings = { size: 1 };
    export class Grid {
      constructor(options) {
        this.a = combine(settings, options); //= settings: merge, sure
        this.b = merge(settings, options);
        this.c = deepmerge(settings, options);
      }
    }`,
  );

  test(
    'only a deep merge reaches what a new object holds',
    `import { assign, merge } from 'lodash';
    const client = { port: 1 };
    export const a = (given) => post(merge({ client }, given)); //= client: merge, sure
    export const b = (given) => post(assign({ client }, given));
    export const c = (given) => post(merge({}, { client }, given));`,
  );

  test(
    'a merge that is stored back, or dropped, is there to change its target',
    `let defaults = { size: 1 };
    const query = { size: 1 }, limits = { size: 1 };
    export const send = (given) => post(Object.assign(query, given)); //= query: merge, sure
    export const keep = (changes) => (defaults = Object.assign(defaults, changes));
    export function limit(changes) { Object.assign(limits, changes); }`,
  );

  test(
    'a fallback counts only at the calls that need it',
    `const NONE = [];
    const listOf = (given = NONE) => given;
    export function a(item) { const list = listOf(); list.push(item); } //= NONE: handedOut, sure
    export function b(item) { const list = listOf([]); list.push(item); }`,
  );
});

describe('the budget', () => {
  inferring(facts['sharing budget'])(
    'a function that is too long is named, and the others are still followed',
    `const NONE = [];
    export function long(list = NONE) { ${'list.push(1);'.repeat(8000)} } //= not followed to the end: the budget ran out
    export function short(list = NONE) { list.push(1); }`,
  );
});
