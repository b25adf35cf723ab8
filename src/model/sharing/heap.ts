import type * as ts from '../../project/typescript.js';
import { currentBudget } from './budget.js';
import {
  along,
  ANY,
  type Cell,
  COPIED,
  type Input,
  isComputed,
  type Made,
  NOTHING,
  only,
  type Ref,
  type Shared,
  sharedPart,
  type Thing,
  union,
  unionOf,
  type Value,
} from './values.js';

// The properties of objects: reading them, and changing them on the branches of a function.

const LONGEST_PATH = 6;
const MOST_ENTRIES = 24;

let clock = 0;

export const newCell = (): Cell => ({ value: NOTHING, born: ++clock });

export function newObject(node: ts.Node, form: Made['form'], more?: Partial<Made>): Made {
  return { ...more, kind: 'made', node, form, born: ++clock, cells: new Map() };
}

function partOfInput(input: Input, key: string): Value {
  if (input.path.length >= LONGEST_PATH) return NOTHING;
  let part = input.parts.get(key);
  if (!part) {
    const { root, followedKeys } = input;
    const isFollowed = input.isFollowed && (!followedKeys || key === ANY || followedKeys.includes(key));
    part = {
      kind: 'input',
      root,
      isFollowed,
      parent: input,
      path: [...input.path, key],
      parts: new Map(),
      cells: new Map(),
    };
    input.parts.set(key, part);
  }
  return only(part);
}

function partOfShared(shared: Shared, key: string, depth: number): Value {
  const { origin, content, path } = shared;
  if (path.length >= LONGEST_PATH) return NOTHING;
  const step = isComputed(key) ? ANY : key;
  if ((content.form === 'data' || content.form === 'unknown') && !content.cells.has(step)) {
    content.cells.set(step, { value: only(newObject(content.node, content.form)), born: 0 });
  }
  return unionOf(partOfOwn(content, step, depth), (ref) => {
    const { thing, route } = ref;
    if (thing.kind === 'made') return only(sharedPart(origin, thing, shared, step));
    if (thing.kind !== 'shared') return thing.kind === 'code' ? [ref] : NOTHING;
    // `const config = { ...DEFAULTS }` meant to have parts of its own. `const all = { DEFAULTS }` only lists them.
    const isListed = route.every(({ kind }) => kind === 'named' || kind === 'held');
    return isListed ? only(thing) : [ref];
  });
}

function partOfOwn(object: Made | Input, key: string, depth: number): Value {
  const { cells } = object;
  const cell = key === ANY ? undefined : cells.get(key);
  if (cell) return cell.value;
  const step = isComputed(key) ? ANY : key;
  let found = object.kind === 'input' ? partOfInput(object, step) : NOTHING;
  if (step === ANY) {
    // `this[name]` could be any field.
    if (object.kind === 'made' ? object.form === 'instance' : object.root === 'this' && !object.parent) return NOTHING;
    let count = 0;
    for (const [each, { value }] of cells) {
      if (count++ > MOST_ENTRIES) break;
      if (each !== COPIED) found = union(found, value);
    }
  }
  // The last source that has a key wins: `{ ...BASE, ...OVERRIDES }`.
  for (const source of depth < LONGEST_PATH ? (cells.get(COPIED)?.value ?? NOTHING).toReversed() : NOTHING) {
    const part = partOf([source], step, depth + 1);
    found = union(found, part);
    if (part.length && step !== ANY && source.thing.kind === 'shared') break;
  }
  return found;
}

/** `value.key`, or with a computed key any entry. */
export function partOf(value: Value, key: string, depth = 0): Value {
  if (value.length) currentBudget().spend(value.length / 4);
  return unionOf(value, ({ thing, route }) => {
    if (thing.kind === 'code') return NOTHING;
    return along(thing.kind === 'shared' ? partOfShared(thing, key, depth) : partOfOwn(thing, key, depth), route);
  });
}

export function cellOf(object: Made | Input, key: string): Cell {
  let cell = object.cells.get(key);
  if (!cell) {
    const value = key === COPIED || key === ANY ? NOTHING : partOfOwn(object, key, 0);
    cell = { value, born: object.kind === 'made' ? object.born : 0 };
    object.cells.set(key, cell);
  }
  return cell;
}

/** Whether a copy of an object would share anything with it. */
function hasParts({ thing }: Ref): boolean {
  if (thing.kind !== 'shared') return true;
  const { form, cells } = thing.content;
  const holdsObject = ({ value }: Cell): boolean => value.some((each) => each.thing.kind !== 'code');
  return form === 'data' || form === 'unknown' || [...cells.values()].some(holdsObject);
}

const MOST_LOOKED_AT = 200;

/** Whether a value is, or holds, a thing that `fits`. */
export function holds(value: Value, fits: (thing: Thing) => boolean, seen = new Set<Thing>()): boolean {
  return value.some(({ thing }) => {
    if (fits(thing)) return true;
    if (thing.kind === 'shared' || thing.kind === 'code' || seen.has(thing) || seen.size > MOST_LOOKED_AT) return false;
    seen.add(thing);
    currentBudget().spend(thing.cells.size / 16);
    for (const [key, cell] of thing.cells) {
      if (cell.value.length && holds(key === COPIED ? cell.value.filter(hasParts) : cell.value, fits, seen))
        return true;
    }
    return false;
  });
}

/** What a branch left in the cells that it set. */
export type Outcome = Map<Cell, Value>;

/** Sets cells so that a branch can be undone, at a cost that grows with what the branch did. */
export class Heap {
  private readonly trail: [Cell, Value][] = [];
  private opened = 0;

  set(cell: Cell, value: Value): void {
    if (cell.born < this.opened) this.trail.push([cell, cell.value]);
    cell.value = value;
  }

  /** Runs a branch and undoes it. */
  attempt(branch: () => void): Outcome {
    const [start, outer] = [this.trail.length, this.opened];
    this.opened = ++clock;
    branch();
    this.opened = outer;
    const outcome: Outcome = new Map();
    while (this.trail.length > start) {
      const [cell, earlier] = this.trail.pop()!;
      if (!outcome.has(cell)) outcome.set(cell, cell.value);
      cell.value = earlier;
    }
    return outcome;
  }

  /** Goes on from where any of the branches may have led. */
  join(outcomes: readonly Outcome[]): void {
    const joined = new Map<Cell, { value: Value; count: number }>();
    for (const outcome of outcomes) {
      for (const [cell, value] of outcome) {
        const known = joined.get(cell);
        joined.set(cell, { value: union(known?.value ?? NOTHING, value), count: (known?.count ?? 0) + 1 });
      }
    }
    for (const [cell, { value, count }] of joined)
      this.set(cell, count < outcomes.length ? union(cell.value, value) : value);
  }
}
