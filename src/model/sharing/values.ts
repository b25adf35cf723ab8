import type * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import type { Form } from '../platform/data-methods.js';
import type { FunctionNode } from '../syntax/nodes.js';

// What an expression may be, as far as sharing goes. Primitives and unknown values are left out.

/** The key of an entry that can't be told from the others. `[i]`, the key of `list[i]`, holds within one function. */
export const ANY = '[]';
/** The key under which an object keeps those that it is a shallow copy of. */
export const COPIED = '...';

export const isComputed = (key: string): boolean => key.startsWith('[');

/** A variable or a property, with what it holds at the present point of a function. */
export interface Cell {
  value: Value;
  /** When its variable or object was made. A branch need not undo what it did to its own. */
  born: number;
}

/** What a function is given, or a part of that: `options.headers`. */
export interface Input {
  kind: 'input';
  /** A parameter's position, `this`, or the result of a call on another input. */
  root: number | 'this' | OpenCall;
  /** It stands for all the arguments from that position on. */
  isRest?: boolean;
  /** A caller passes a shared object in it, so the calls that it goes into are worth following. */
  isFollowed: boolean;
  /** The only properties that hold one, where the caller can tell. */
  followedKeys?: readonly string[];
  parent?: Input;
  path: readonly string[];
  parts: Map<string, Input>;
  cells: Map<string, Cell>;
}

/** An object that the code at hand makes. */
export interface Made {
  kind: 'made';
  node: ts.Node;
  form: Form | 'instance';
  cls?: ClassInfo;
  isFrozen?: boolean;
  /** It starts with no entries, as `[]` and `new Map()` do. */
  isEmpty?: boolean;
  born: number;
  cells: Map<string, Cell>;
}

/** Where an object that exists once is made. */
export interface Origin {
  kind: 'constant' | 'memo' | 'fill';
  node: ts.Node;
  name: string;
  /** The function that keeps a memoised value. */
  keeper?: FunctionNode;
  parts: Map<Made, Shared>;
}

/** An object that exists once, or a part of one. */
export interface Shared {
  kind: 'shared';
  origin: Origin;
  parent?: Shared;
  path: readonly string[];
  content: Made;
}

export interface Code {
  kind: 'code';
  fn: FunctionNode;
  /** The run whose variables it closes over. */
  home?: object;
  self?: Value;
}

export type Thing = Input | Made | Shared | Code;

/** One step on the way from an origin to a write. */
export interface Hop {
  kind:
    'named' | 'variable' | 'fallback' | 'copy' | 'held' | 'field' | 'prototype' | 'returned' | 'passed' | 'hasEntries';
  node: ts.Node;
  key?: string;
  cls?: ClassInfo;
  /** A fallback is taken only where this is missing. */
  unless?: Input;
}

export interface Ref<T extends Thing = Thing> {
  thing: T;
  route: readonly Hop[];
}

export type Value = readonly Ref[];

/** A change to an object, as it is written down. */
export interface Write {
  node: ts.Node;
  /**
   * `set`: `a.b = x`. `entry`: `a[key] = x`. `add`: what builds on the old state, as `push` and `+=` do. `fill`: a
   * missing property is given a value. `cache`: a missing entry is.
   */
  how: 'set' | 'entry' | 'add' | 'remove' | 'reorder' | 'merge' | 'fill' | 'cache';
  key?: string;
  /** The built-in method that does it. */
  method?: string;
  /** `name = name.trim()`, which gives the same however often it is done. */
  isTidying?: boolean;
  /** What is written, and under which computed key. */
  operands: readonly ts.Expression[];
}

/** A write as a function sees it, which may have reached it through calls. */
export interface Reach {
  write: Write;
  /** The calls that lead to it, outermost first. */
  via: readonly ts.Node[];
  /** Each run of the function makes it. */
  isSure: boolean;
}

/** A call of an input, or of its method. Only a caller knows what code that runs. */
export interface OpenCall {
  target: Ref<Input>;
  method: string | undefined;
  args: readonly Value[];
  node: ts.Node;
  via: readonly ts.Node[];
  isSure: boolean;
}

/** A write that reaches an object which exists once. */
export interface Change extends Reach {
  shared: Shared;
  route: readonly Hop[];
  /** The function, file or class in which the object meets the write. */
  host: ts.Node;
  /** The host returns the object or stores it, so it is still in use when the next write comes. */
  isKept?: boolean;
  /** The call that leads to the write returns the object. */
  isGivenBack?: boolean;
  /** It happens while an instance is set up. */
  isInSetUp?: boolean;
}

/** What a function does to objects, in terms of its inputs. */
export interface Summary {
  result: Value;
  thrown: Value;
  stores: { holder: Input; key: string; value: Value }[];
  writes: (Reach & { target: Ref<Input> })[];
  calls: OpenCall[];
  changes: Change[];
}

export const NOTHING: Value = [];

const MOST_THINGS = 12;
const LONGEST_ROUTE = 16;

export const only = (thing: Thing): Value => [{ thing, route: [] }];

export function union(left: Value, right: Value): Value {
  if (!right.length || left === right) return left;
  if (!left.length) return right;
  const added = right.filter(({ thing }) => !left.some((known) => known.thing === thing));
  return added.length ? [...left, ...added].slice(0, MOST_THINGS) : left;
}

export function unionOf<T>(items: Iterable<T>, valueOf: (item: T) => Value): Value {
  let all = NOTHING;
  for (const item of items) all = union(all, valueOf(item));
  return all;
}

/** The value after some further steps. */
export function along(value: Value, hops: readonly Hop[]): Value {
  if (!hops.length || !value.length) return value;
  return value.map(({ thing, route }) => ({ thing, route: [...route, ...hops].slice(0, LONGEST_ROUTE) }));
}

export const hopOf = ({ route }: { route: readonly Hop[] }, kind: Hop['kind']): Hop | undefined =>
  route.find((hop) => hop.kind === kind);

export function newInput(root: Input['root'], isFollowed: boolean): Input {
  return { kind: 'input', root, isFollowed, path: [], parts: new Map(), cells: new Map() };
}

/** The one `Shared` that stands for an object of an origin. */
export function sharedPart(origin: Origin, content: Made, parent?: Shared, key?: string): Shared {
  let part = origin.parts.get(content);
  if (!part) {
    part = { kind: 'shared', origin, parent, path: parent ? [...parent.path, key!] : [], content };
    origin.parts.set(content, part);
  }
  return part;
}

export const wholeOf = (part: Shared): Shared => (part.parent ? wholeOf(part.parent) : part);

/** How an object is made, where that is known. */
export const contentOf = (thing: Thing): Made | undefined =>
  thing.kind === 'shared' ? thing.content : thing.kind === 'made' ? thing : undefined;
