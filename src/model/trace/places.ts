import * as ts from '../../project/typescript.js';
import { fieldOf, lineageOf, type OwnedMember, prototypeMember, staticMember } from '../classes/lineage.js';
import { idOfNode, idOfPair, idOfText, newId } from '../syntax/ids.js';
import { isPrivateKey } from '../syntax/names.js';
import { type Binding, writesTo } from '../syntax/scope.js';
import { enter } from './calls.js';
import type { WriteKind } from './events.js';
import { cellOf, UNSET } from './flow.js';
import { builtInOf, classOfInstance } from './identify.js';
import type { Tracer } from './tracer.js';
import {
  alternatives,
  either,
  functionValue,
  isNothing,
  literal,
  mayBe,
  type Place,
  stored,
  TRUE,
  UNDEFINED,
  unknown,
  type Value,
} from './values.js';

const ASSUMED_SLOT = newId();

/** Whether a value is an instance that the trace is about. */
export function isFollowed(tracer: Tracer, value: Value): boolean {
  if (value.kind !== 'instance' || value.role === 'checked') return false;
  return value.role !== 'made' || tracer.options.madeObjects === true;
}

/** Of the values that an object may be, the one whose properties the trace keeps. */
export function principal(tracer: Tracer, object: Value): Value {
  if (object.kind !== 'either') return object;
  const { options } = object;
  return (
    options.find((option) => option.kind === 'instance' && option.role !== 'made' && option.role !== 'checked') ??
    options.find((option) => option.kind === 'stored' && option.place.slot) ??
    options.find((option) => tracer.homes.has(option.id)) ??
    object
  );
}

export function variablePlace(node: ts.Node, variable: Binding): Place {
  const { id } = variable;
  return { id, slot: `var ${id}`, node, variable };
}

function slotOfObject(object: Value, holder: Place | undefined): string | undefined {
  if (object.kind === 'class') return `static ${lineageOf(object.cls).root.id}`;
  if (object.kind === 'function') return object.closure ? undefined : `static ${idOfNode(object.node)}`;
  if (object.kind === 'instance' && object.role === 'receiver') return 'this';
  return object.kind === 'instance' && (object.role === 'cached' || object.role === 'building')
    ? undefined
    : holder?.slot;
}

function placeIn(
  tracer: Tracer,
  node: ts.Node,
  target: Value,
  name?: string,
  key?: Value,
  inCollection = false,
): Place {
  const object = principal(tracer, target);
  const holder = object.kind === 'stored' ? object.place : tracer.homes.get(object.id);
  const lasts = object.kind === 'argument' && tracer.options.argumentsLast;
  const outer = lasts ? `argument ${object.id}` : slotOfObject(object, holder);
  const slot = outer && outer + (!key ? `.${name}` : key.kind === 'literal' ? `[${String(key.value)}]` : '[]');
  // `this.x` in a static and `C.x` are one place.
  const id = idOfPair(object.kind === 'class' ? lineageOf(object.cls).root.id : object.id, key?.id ?? idOfText(name!));
  const passedInstead = object === target ? undefined : alternatives(target).find(({ kind }) => kind === 'argument');
  return { id, slot, node, object, holder, name, key, inCollection, passedInstead };
}

export function property(tracer: Tracer, node: ts.Node, object: Value, name: string): Place {
  return placeIn(tracer, node, object, name);
}

export function entry(tracer: Tracer, node: ts.Node, object: Value, key: Value, inCollection: boolean): Place {
  if (!inCollection) {
    if (key.kind === 'literal' && !key.unsetPlace) return property(tracer, node, object, String(key.value));
    const symbol = key.kind === 'stored' ? key.place.variable : undefined;
    const isConstant = symbol?.declaration && !symbol.owner && !writesTo(symbol).length;
    if (isConstant) return property(tracer, node, object, `[${symbol.name}]`);
  }
  return placeIn(tracer, node, object, undefined, key, inCollection);
}

function cellAt(tracer: Tracer, place: Place): number {
  const { slot } = place;
  // Two calls of a key function give two unknowns, which must still find one entry.
  return cellOf.content(slot !== undefined && slot === tracer.options.assume?.slot ? ASSUMED_SLOT : place.id);
}

export function expose(tracer: Tracer, object: Value): void {
  tracer.flow.set(cellOf.exposed(principal(tracer, object).id), TRUE);
}

/** Whether an object of the trace's own making is still as it was written. */
export function isUntouched(tracer: Tracer, { id }: Value): boolean {
  return !tracer.homes.has(id) && !tracer.flow.get(cellOf.contents(id)) && !tracer.flow.get(cellOf.exposed(id));
}

const isLocalObject = (value: Value): boolean =>
  value.kind === 'fresh' || value.kind === 'computed' || (value.kind === 'instance' && value.role === 'made');

/** Notes that an object of the trace's own making now holds, or has taken in, some values. */
export function fill(tracer: Tracer, node: ts.Node, object: Value, values: readonly Value[]): void {
  if (!isLocalObject(object)) return;
  const earlier = tracer.flow.get(cellOf.contents(object.id));
  tracer.flow.set(cellOf.contents(object.id), unknown(node, earlier ? [earlier, ...values] : values));
}

/** An object with what it has taken in among its parts, so that a key built step by step shows where it came from. */
export function filled(tracer: Tracer, object: Value): Value {
  const contents = isLocalObject(object) ? tracer.flow.get(cellOf.contents(object.id)) : undefined;
  if (!contents || (object.kind === 'instance' && !builtInOf(object))) return object;
  const parts = [...object.parts, contents];
  return object.kind === 'fresh' ? { ...object, parts, items: undefined } : { ...object, parts };
}

function memberAt(tracer: Tracer, { object, name }: Place, use: 'read' | 'write'): OwnedMember | undefined {
  if (!object || name === undefined) return undefined;
  if (object.kind === 'class') return use === 'read' ? staticMember(object.cls, name) : undefined;
  const cls = isFollowed(tracer, object) ? classOfInstance(object) : undefined;
  const member = cls && prototypeMember(cls, name, use);
  const isBuilding = object.kind === 'instance' && object.role === 'building';
  return member && isBuilding && isPrivateKey(name) && !tracer.initialised.has(member.owner) ? undefined : member;
}

function isKnownUnset(tracer: Tracer, { object, name }: Place): boolean {
  if (!object || name === undefined || name in Object.prototype) return false;
  if (tracer.flow.get(cellOf.exposed(object.id)) && !isPrivateKey(name)) return false;
  if (object.kind === 'fresh') return object.closed && !tracer.homes.has(object.id);
  if (object.kind !== 'instance' || object.role !== 'building') return false;
  const cls = classOfInstance(object);
  const foreign = cls && lineageOf(cls).foreign;
  // A built-in base has members of its own, but not those that the subclass sets up.
  return (
    !!cls &&
    (!foreign || isPrivateKey(name) || !!fieldOf(cls, name)) &&
    !(tracer.skipped && fieldOf(tracer.skipped, name))
  );
}

/** The length of a rest parameter, or of `arguments`, where the caller is known. */
function argumentCountOf(tracer: Tracer, list: Value): number | undefined {
  if (list.kind !== 'fresh' || !(ts.isParameter(list.node) || ts.isIdentifier(list.node))) return undefined;
  const isSpread = (item: Value): boolean => item.kind === 'computed' && item.operator === '...';
  return isUntouched(tracer, list) && !list.items?.some(isSpread) ? list.items?.length : undefined;
}

/** What a place holds where the trace has not written to it. */
function initialContent(tracer: Tracer, place: Place, member: OwnedMember | undefined): Value {
  const { assume } = tracer.options;
  if (assume && place.slot === assume.slot) {
    const { content } = assume;
    if (!content) return { ...UNDEFINED, unsetPlace: place, isMiss: true };
    return content.kind === 'literal' ? { ...content, unsetPlace: place } : { ...content, place };
  }
  if (member?.kind === 'method') return functionValue(member.fn!, undefined, member.owner);
  const known = tracer.options.contentOf?.(place);
  if (known) return known;
  const { object, name } = place;
  if (name === 'constructor' && object?.kind === 'instance' && object.role !== 'cached' && object.maker)
    return object.maker;
  if (name === 'name' && object?.kind === 'class' && !object.dynamic && !member) return literal(object.cls.name);
  const count = name === 'length' && object ? argumentCountOf(tracer, object) : undefined;
  if (count !== undefined) return literal(count);
  const item = object?.kind === 'fresh' && !tracer.flow.get(cellOf.contents(object.id)) && object.items?.[Number(name)];
  if (item) return item;
  return !member && isKnownUnset(tracer, place) ? { ...UNDEFINED, unsetPlace: place } : stored(place);
}

export function read(tracer: Tracer, place: Place, member = memberAt(tracer, place, 'read')): Value {
  const { object } = place;
  const written = tracer.flow.get(cellAt(tracer, place));
  if (!written && member?.kind === 'getter') {
    return enter(tracer, functionValue(member.fn!, undefined, member.owner), object!, [], place.node) ?? stored(place);
  }
  let value = written ?? initialContent(tracer, place, member);
  if (written && mayBe(written, UNSET)) {
    const initial = initialContent(tracer, place, member);
    const options = alternatives(written).map((option) => (option === UNSET ? initial : option));
    // An empty slot that may also have been emptied is still that slot.
    const isMiss = initial.kind === 'literal' && initial.isMiss && options.every(isNothing);
    value = isMiss ? initial : either(options, [written]);
  }
  const isNoted =
    object?.kind === 'instance' ? object.role !== 'made' : object?.kind === 'class' && tracer.options.order;
  if (isNoted) tracer.emit(place.node, { kind: 'read', place, value });
  return value;
}

export interface Write {
  /** The assignment, declaration or call. */
  node: ts.Node;
  how?: WriteKind;
  /** The object as the code has it, which may be one of several. */
  target?: Value;
  /** Defining a property passes by any setter. */
  defines?: boolean;
}

export function write(
  tracer: Tracer,
  place: Place,
  value: Value,
  { node, how = 'assign', target, defines }: Write,
): void {
  const { flow } = tracer;
  const cell = cellAt(tracer, place);
  const member = defines || flow.get(cell) ? undefined : memberAt(tracer, place, 'write');
  if (member?.kind === 'setter') {
    const setter = functionValue(member.fn!, undefined, member.owner);
    if (!enter(tracer, setter, place.object!, [value], node)) expose(tracer, place.object!);
    return;
  }
  tracer.emit(node, { kind: 'write', place, value, how, target: target ?? place.object });
  // What a detached call does after a pause has not happened yet when its caller goes on.
  if (tracer.detached && flow.pause?.kind === 'await' && flow.pause !== tracer.callerPause) return;
  flow.set(cell, value);
  if (place.object && !place.slot) fill(tracer, node, place.object, place.key ? [value, place.key] : [value]);
  if (place.object && place.name === undefined && !place.inCollection) expose(tracer, place.object);
  if (!place.slot) return;
  for (const option of alternatives(value)) {
    const isNew = option.kind === 'fresh' || (option.kind === 'instance' && option.role === 'made');
    if (isNew && !tracer.homes.has(option.id)) tracer.homes.set(option.id, place);
  }
}
