import * as ts from '../../project/typescript.js';
import { fieldOf, lineageOf, type OwnedMember, prototypeMember, staticMember } from '../classes/lineage.js';
import { isPrivateKey } from '../syntax/names.js';
import { idOfNode, idOfPair, idOfText, newId } from '../ids.js';
import { type Binding, writesTo } from '../syntax/scope.js';
import { enter } from './calls.js';
import type { WriteKind } from './events.js';
import { cellOf, UNSET } from './flow.js';
import { builtInOf, classOfInstance } from './identify.js';
import type { Run } from './run.js';
import {
  alternatives,
  either,
  functionValue,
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

/** Whether a value is an instance that the run is about. */
export function isFollowed(run: Run, value: Value): boolean {
  if (value.kind !== 'instance' || value.role === 'checked') return false;
  return value.role !== 'made' || run.options.madeObjects === true;
}

/** Of the values that an object may be, the one whose properties the run keeps. */
export function principal(run: Run, object: Value): Value {
  if (object.kind !== 'either') return object;
  const { options } = object;
  return (
    options.find((option) => option.kind === 'instance' && option.role !== 'made' && option.role !== 'checked') ??
    options.find((option) => option.kind === 'stored' && option.place.slot) ??
    options.find((option) => run.homes.has(option.id)) ??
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

function placeIn(run: Run, node: ts.Node, target: Value, name?: string, key?: Value, inCollection = false): Place {
  const object = principal(run, target);
  const holder = object.kind === 'stored' ? object.place : run.homes.get(object.id);
  const outer = slotOfObject(object, holder);
  const slot = outer && outer + (!key ? `.${name}` : key.kind === 'literal' ? `[${String(key.value)}]` : '[]');
  // `this.x` in a static and `C.x` are one place.
  const id = idOfPair(object.kind === 'class' ? lineageOf(object.cls).root.id : object.id, key?.id ?? idOfText(name!));
  const passedInstead = object === target ? undefined : alternatives(target).find(({ kind }) => kind === 'argument');
  return { id, slot, node, object, holder, name, key, inCollection, passedInstead };
}

export function property(run: Run, node: ts.Node, object: Value, name: string): Place {
  return placeIn(run, node, object, name);
}

export function entry(run: Run, node: ts.Node, object: Value, key: Value, inCollection: boolean): Place {
  if (!inCollection) {
    if (key.kind === 'literal' && !key.vacancy) return property(run, node, object, String(key.value));
    const symbol = key.kind === 'stored' ? key.place.variable : undefined;
    const isConstant = symbol?.declaration && !symbol.owner && !writesTo(symbol).length;
    if (isConstant) return property(run, node, object, `[${symbol.name}]`);
  }
  return placeIn(run, node, object, undefined, key, inCollection);
}

function cellAt(run: Run, place: Place): number {
  const { slot } = place;
  // Two calls of a key function give two unknowns, which must still find one entry.
  return cellOf.content(slot !== undefined && slot === run.options.assume?.slot ? ASSUMED_SLOT : place.id);
}

export function expose(run: Run, object: Value): void {
  run.flow.set(cellOf.exposed(principal(run, object).id), TRUE);
}

/** Whether an object of the run's own making is still as it was written. */
export function isUntouched(run: Run, { id }: Value): boolean {
  return !run.homes.has(id) && !run.flow.get(cellOf.filling(id)) && !run.flow.get(cellOf.exposed(id));
}

const isLocalObject = (value: Value): boolean =>
  value.kind === 'fresh' || value.kind === 'computed' || (value.kind === 'instance' && value.role === 'made');

/** Notes that an object of the run's own making now holds, or has taken in, some values. */
export function fill(run: Run, node: ts.Node, object: Value, values: readonly Value[]): void {
  if (!isLocalObject(object)) return;
  const earlier = run.flow.get(cellOf.filling(object.id));
  run.flow.set(cellOf.filling(object.id), unknown(node, earlier ? [earlier, ...values] : values));
}

/** An object with what it has taken in among its parts, so that a key built step by step shows where it came from. */
export function filled(run: Run, object: Value): Value {
  const filling = isLocalObject(object) ? run.flow.get(cellOf.filling(object.id)) : undefined;
  if (!filling || (object.kind === 'instance' && !builtInOf(object))) return object;
  const parts = [...object.parts, filling];
  return object.kind === 'fresh' ? { ...object, parts, items: undefined } : { ...object, parts };
}

function memberAt(run: Run, { object, name }: Place, use: 'read' | 'write'): OwnedMember | undefined {
  if (!object || name === undefined) return undefined;
  if (object.kind === 'class') return use === 'read' ? staticMember(object.cls, name) : undefined;
  const cls = isFollowed(run, object) ? classOfInstance(object) : undefined;
  const member = cls && prototypeMember(cls, name, use);
  const isBuilding = object.kind === 'instance' && object.role === 'building';
  return member && isBuilding && isPrivateKey(name) && !run.initialised.has(member.owner) ? undefined : member;
}

function isKnownUnset(run: Run, { object, name }: Place): boolean {
  if (!object || name === undefined || name in Object.prototype) return false;
  if (run.flow.get(cellOf.exposed(object.id)) && !isPrivateKey(name)) return false;
  if (object.kind === 'fresh') return object.closed && !run.homes.has(object.id);
  if (object.kind !== 'instance' || object.role !== 'building') return false;
  const cls = classOfInstance(object);
  const foreign = cls && lineageOf(cls).foreign;
  // A built-in base has members of its own, but not those that the subclass sets up.
  return (
    !!cls && (!foreign || isPrivateKey(name) || !!fieldOf(cls, name)) && !(run.skipped && fieldOf(run.skipped, name))
  );
}

/** The length of a rest parameter, or of `arguments`, where the caller is known. */
function argumentCountOf(run: Run, list: Value): number | undefined {
  if (list.kind !== 'fresh' || !(ts.isParameter(list.node) || ts.isIdentifier(list.node))) return undefined;
  const isSpread = (item: Value): boolean => item.kind === 'computed' && item.operator === '...';
  return isUntouched(run, list) && !list.items?.some(isSpread) ? list.items?.length : undefined;
}

/** What a place holds where the run has not written to it. */
function initialContent(run: Run, place: Place, member: OwnedMember | undefined): Value {
  const { assume } = run.options;
  if (assume && place.slot === assume.slot) {
    const { content } = assume;
    if (!content) return { ...UNDEFINED, vacancy: place, isMiss: true };
    return content.kind === 'literal' ? { ...content, vacancy: place } : { ...content, place };
  }
  if (member?.kind === 'method') return functionValue(member.fn!, undefined, member.owner);
  const { object, name } = place;
  if (name === 'constructor' && object?.kind === 'instance' && object.role !== 'cached' && object.maker)
    return object.maker;
  if (name === 'name' && object?.kind === 'class' && !object.dynamic && !member) return literal(object.cls.name);
  const count = name === 'length' && object ? argumentCountOf(run, object) : undefined;
  if (count !== undefined) return literal(count);
  const item = object?.kind === 'fresh' && !run.flow.get(cellOf.filling(object.id)) && object.items?.[Number(name)];
  if (item) return item;
  return !member && isKnownUnset(run, place) ? { ...UNDEFINED, vacancy: place } : stored(place);
}

export function read(run: Run, place: Place, member = memberAt(run, place, 'read')): Value {
  const { object } = place;
  const written = run.flow.get(cellAt(run, place));
  if (!written && member?.kind === 'getter') {
    return enter(run, functionValue(member.fn!, undefined, member.owner), object!, [], place.node) ?? stored(place);
  }
  let value = written ?? initialContent(run, place, member);
  if (written && mayBe(written, UNSET)) {
    const initial = initialContent(run, place, member);
    const options = alternatives(written).map((option) => (option === UNSET ? initial : option));
    value = either(options, [written]);
  }
  if (object?.kind === 'instance' && object.role !== 'made') run.emit(place.node, { kind: 'read', place, value });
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

export function write(run: Run, place: Place, value: Value, { node, how = 'assign', target, defines }: Write): void {
  const { flow } = run;
  const cell = cellAt(run, place);
  const member = defines || flow.get(cell) ? undefined : memberAt(run, place, 'write');
  if (member?.kind === 'setter') {
    const setter = functionValue(member.fn!, undefined, member.owner);
    if (!enter(run, setter, place.object!, [value], node)) expose(run, place.object!);
    return;
  }
  run.emit(node, { kind: 'write', place, value, how, target: target ?? place.object });
  // What a detached call does after a pause has not happened yet when its caller goes on.
  if (run.detached && flow.pause?.kind === 'await' && flow.pause !== run.callerPause) return;
  flow.set(cell, value);
  if (place.object && !place.slot) fill(run, node, place.object, place.key ? [value, place.key] : [value]);
  if (place.object && place.name === undefined && !place.inCollection) expose(run, place.object);
  if (!place.slot) return;
  for (const option of alternatives(value)) {
    const isNew = option.kind === 'fresh' || (option.kind === 'instance' && option.role === 'made');
    if (isNew && !run.homes.has(option.id)) run.homes.set(option.id, place);
  }
}
