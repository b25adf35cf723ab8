import type * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { idOfNode, idOfPair, idOfText, newId } from '../syntax/ids.js';
import type { FunctionNode } from '../syntax/nodes.js';
import type { Binding } from '../syntax/scope.js';
import type { Frame } from './events.js';

interface Shared {
  /** Equal for values that are known to be the same. */
  id: number;
  /** The values that this one is made from. */
  parts: readonly Value[];
  /** Held through a `WeakRef`. */
  weak?: true;
}

export interface Literal extends Shared {
  kind: 'literal';
  value: unknown;
  /** The unset field or assumed slot that it was read from. */
  unsetPlace?: Place;
  /** An empty slot may hold `null` or `false` just as well. */
  isMiss?: true;
}

export interface Instance extends Shared {
  kind: 'instance';
  /**
   * `building`: its constructor is being followed. `made`: from a `new` that is not followed. `receiver`: the `this`
   * of a method. `cached`: found in the slot. `checked`: known from `instanceof`.
   */
  role: 'building' | 'made' | 'receiver' | 'cached' | 'checked';
  /** What follows `new`. */
  maker: Value | undefined;
  node?: ts.NewExpression;
  /** Where a cached instance was read. */
  place?: Place;
}

export interface ClassValue extends Shared {
  kind: 'class';
  cls: ClassInfo;
  /** `new.target` or a static's `this`, which may be a subclass. */
  dynamic: boolean;
}

export interface FunctionValue extends Shared {
  kind: 'function';
  node: FunctionNode;
  closure?: Frame;
  /** The class whose `super` it sees. */
  home?: ClassInfo;
  boundThis?: Value;
}

/** An object, array or regular expression literal. */
export interface Fresh extends Shared {
  kind: 'fresh';
  node: ts.Node;
  /** An array's elements, where all are known. */
  items?: readonly Value[];
  /** It has no properties but those that the trace saw it get. */
  closed: boolean;
}

export interface Argument extends Shared {
  kind: 'argument';
  parameter: ts.ParameterDeclaration;
}

/** Whatever a place held before the trace. */
export interface Stored extends Shared {
  kind: 'stored';
  place: Place;
}

export interface Invocation {
  callee: Value;
  /** The callee's last name. */
  name: string | undefined;
  /** Such as `Object.freeze`. */
  global: string | undefined;
  receiver: Value | undefined;
  args: readonly Value[];
}

export interface Computed extends Shared {
  kind: 'computed';
  node: ts.Node;
  operator: string;
  /** The call that was not followed. */
  call?: Invocation;
  /** What that call gave when it was followed later. */
  outcome?: Value;
}

/** A step at which a promise may be rejected. Whether it can, and why, may take other files to tell. */
export interface Hazard {
  /**
   * `wait`: for the result of `call`, or for some other promise. `call`: a call that is not waited for. `event`: a
   * handler such as `onerror` rejects.
   */
  kind: 'throw' | 'wait' | 'call' | 'event';
  node: ts.Node;
  call?: Invocation;
  /** What decides on a `throw`. */
  condition?: Value;
}

export interface Pending extends Shared {
  kind: 'promise';
  node: ts.Node;
  result: Value;
  /** The ways in which it may come to reject. */
  hazards: readonly Hazard[];
}

export interface Either extends Shared {
  kind: 'either';
  options: readonly Value[];
  /** Set where `parts` are the two operands of a logical operator. */
  logic?: '&&' | '||';
}

/** What the model knows of a trace-time value. `computed` and `stored` are its "unknown". */
export type Value =
  Literal | Instance | ClassValue | FunctionValue | Fresh | Argument | Stored | Computed | Pending | Either;

/** A variable outside the trace, a property, or an entry of a collection. */
export interface Place {
  id: number;
  /** The same for all entries of one collection, and in every trace. Only a place that outlives the trace has one. */
  slot: string | undefined;
  node: ts.Node;
  variable?: Binding;
  object?: Value;
  /** Where `object` is kept. */
  holder?: Place;
  name?: string;
  key?: Value;
  /** Reached by `get`, `set` or the like, so that the key is not made a string. */
  inCollection?: boolean;
  /** The argument that `object` is only the default for, as in `(camera ?? this.camera).id`. */
  passedInstead?: Value;
}

const NO_PARTS: readonly Value[] = [];

const constant = (value: unknown): Literal => ({ kind: 'literal', id: newId(), parts: [], value });
export const UNDEFINED = constant(undefined);
export const TRUE = constant(true);
export const FALSE = constant(false);

export function literal(value: unknown): Literal {
  if (value === undefined) return UNDEFINED;
  if (typeof value === 'boolean') return value ? TRUE : FALSE;
  return { kind: 'literal', id: idOfText(typeof value + String(value)), parts: NO_PARTS, value };
}

export function unknown(node: ts.Node, parts = NO_PARTS, operator = '?'): Computed {
  return { kind: 'computed', id: newId(), parts, node, operator };
}

/** The result of a pure operation: the same operands give the same value. */
export function computed(node: ts.Node, operator: string, parts: readonly Value[]): Computed {
  return {
    kind: 'computed',
    id: parts.reduce((id, part) => idOfPair(id, part.id), idOfText(operator)),
    parts,
    node,
    operator,
  };
}

export function stored(place: Place): Stored {
  const { id, object, key, passedInstead } = place;
  const parts = !object ? NO_PARTS : key ? [object, key] : [object];
  return { kind: 'stored', id, parts: passedInstead ? [...parts, passedInstead] : parts, place };
}

export function classValue(cls: ClassInfo, dynamic = false): ClassValue {
  return { kind: 'class', id: idOfPair(cls.id, Number(dynamic)), parts: [], cls, dynamic };
}

export function functionValue(node: FunctionNode, closure?: Frame, home?: ClassInfo): FunctionValue {
  return { kind: 'function', id: closure ? newId() : idOfNode(node), parts: [], node, closure, home };
}

export function argumentFor(parameter: ts.ParameterDeclaration): Argument {
  return { kind: 'argument', id: idOfNode(parameter), parts: [], parameter };
}

export function instance(role: Instance['role'], maker: Value | undefined, parts: readonly Value[] = []): Instance {
  return { kind: 'instance', id: newId(), parts, role, maker };
}

export function alternatives(value: Value): readonly Value[] {
  return value.kind === 'either' ? value.options : [value];
}

const MOST_OPTIONS = 12;

function hasId(values: readonly Value[], id: number): boolean {
  for (let index = 0; index < values.length; index++) if (values[index]!.id === id) return true;
  return false;
}

function addOption(options: Value[], option: Value): void {
  if (!hasId(options, option.id)) options.push(option);
}

/** One of several values; `causes` are the conditions that choose. */
export function either(values: readonly Value[], causes: readonly Value[] = []): Value {
  const first = values[0] ?? UNDEFINED;
  let alike = 1;
  while (alike < values.length && values[alike]!.id === first.id) alike++;
  if (alike >= values.length) return first;
  const options: Value[] = [];
  for (const value of values) {
    if (value.kind !== 'either') addOption(options, value);
    else for (const option of value.options) addOption(options, option);
  }
  if (options.length > MOST_OPTIONS) options.splice(MOST_OPTIONS / 2, options.length - MOST_OPTIONS, MANY);
  return { kind: 'either', id: newId(), parts: values.concat(causes), options };
}

/** Stands for the options that a long list has dropped. */
const MANY: Value = { kind: 'either', id: newId(), parts: [], options: [] };

/** The value and everything that it is made from. */
export function* sourcesOf(value: Value, enters: (part: Value) => boolean = () => true): Generator<Value> {
  const seen = new Set([value]);
  for (const each of seen) {
    yield each;
    if (enters(each)) for (const part of each.parts) seen.add(part);
  }
}

export function mentions(value: Value, fits: (part: Value) => boolean): boolean {
  if (value.parts.length === 0) return fits(value);
  // As `sourcesOf`, whose generator would cost more than the search.
  const seen = new Set<Value>().add(value);
  for (const each of seen) {
    if (fits(each)) return true;
    for (const part of each.parts) seen.add(part);
  }
  return false;
}

export function mayBe(value: Value | undefined, wanted: Value): boolean {
  return !!value && (value.id === wanted.id || (value.kind === 'either' && hasId(value.options, wanted.id)));
}

export function parametersIn(values: readonly Value[]): Set<ts.ParameterDeclaration> {
  const sources = values.flatMap((value) => [...sourcesOf(value)]);
  return new Set(sources.flatMap((part) => (part.kind === 'argument' ? [part.parameter] : [])));
}

export const isCached = (value: Value): boolean => value.kind === 'instance' && value.role === 'cached';
export const isNothing = (value: Value): boolean => value.kind === 'literal' && value.value == null;
export const isDynamicClass = (value: Value): boolean => value.kind === 'class' && value.dynamic;

/** The place that a value was read from. */
export function placeOf(value: Value): Place | undefined {
  if (value.kind === 'literal') return value.unsetPlace;
  return value.kind === 'stored' || value.kind === 'instance' ? value.place : undefined;
}

/** A place, the place that holds its object, and so on outwards. */
export function chainOf(place: Place): Place[] {
  const chain = [place];
  for (let outer = place.holder; outer; outer = outer.holder) chain.push(outer);
  return chain;
}

/** The property of `owner` that is, or leads to, a place. */
export function fieldHolding(place: Place, owner: Value): Place | undefined {
  return chainOf(place).find(({ object }) => object?.id === owner.id);
}

export const isOnArgument = (place: Place): boolean => chainOf(place).at(-1)!.object?.kind === 'argument';

/** Where an operation or a read is written. */
export function sourceNodeOf(value: Value): ts.Node | undefined {
  return value.kind === 'computed' ? value.node : value.kind === 'stored' ? value.place.node : undefined;
}
