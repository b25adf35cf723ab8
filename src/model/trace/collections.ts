import type * as ts from '../../project/typescript.js';
import { containerKindOf, entriesOf } from '../modules/containers.js';
import { nameDoes } from '../platform/calls.js';
import { keyedByIdentity } from '../platform/globals.js';
import { isDropped } from '../syntax/nodes.js';
import { enter } from './calls.js';
import { branch, isNullishValue, noteTest } from './conditions.js';
import type { WriteKind } from './events.js';
import { cellOf } from './flow.js';
import { asFunction, definitionOfValue, isImported, valueOfDefinition } from './identify.js';
import { hasProperty } from './operators.js';
import { mayBeCollection } from './place-declarations.js';
import { entry, isUntouched, property, read, write } from './places.js';
import type { Tracer } from './tracer.js';
import { type Invocation, isCached, literal, placeOf, TRUE, UNDEFINED, unknown, type Value } from './values.js';
import { listOf } from './variables.js';

const MOST_ITEMS = 8;

/** Visits an entry of a collection, if it has one, and gives that entry. */
export function searchIn(tracer: Tracer, node: ts.Node, collection: Value, visit: (item: Value) => void): Value {
  const items = collection.kind === 'fresh' ? collection.items : undefined;
  if (
    items &&
    isUntouched(tracer, collection) &&
    items.length <= MOST_ITEMS &&
    items.every(({ kind }) => kind !== 'computed')
  ) {
    for (const item of items) if (tracer.flow.alive) visit(item);
    return unknown(node, items);
  }
  const item = read(tracer, entry(tracer, node, collection, unknown(node), true));
  noteTest(tracer, node, item);
  if (item.kind === 'literal' && item.isMiss) return item;
  const { matching } = tracer;
  tracer.matching = isCached(item);
  branch(tracer, tracer.matching ? TRUE : unknown(node, [collection], 'has items'), () => visit(item));
  tracer.matching = matching;
  return item;
}

/** Whether a literal is among those that a named list is written with. */
function isListed(value: Value, list: Value): boolean {
  if (value.kind !== 'literal' || list.kind !== 'stored' || !list.place.slot || isImported(list)) return false;
  const table = definitionOfValue(list);
  return (
    !!table &&
    !keyedByIdentity.has(containerKindOf(table)) &&
    entriesOf(table).some((entry) => valueOfDefinition(entry)?.id === value.id)
  );
}

/** An entry that is assumed to be there is taken to be the first. */
function indexOfFound(tracer: Tracer, node: ts.Node, list: Value, found: Value): Value {
  if (found.kind === 'literal' && found.isMiss) return literal(-1);
  if (!isCached(found)) return unknown(node, [list, found]);
  tracer.flow.set(cellOf.content(property(tracer, node, list, '0').id), found);
  return literal(0);
}

/** `map.getOrInsert(key, value)` and `map.getOrInsertComputed(key, make)`. */
function getOrInsert(tracer: Tracer, node: ts.Node, map: Value, key: Value, make: () => Value): Value {
  const place = entry(tracer, node, map, key, true);
  const known = read(tracer, place);
  noteTest(tracer, node, known);
  const insert = (): Value => {
    const value = make();
    write(tracer, place, value, { node, target: map });
    return value;
  };
  return branch(tracer, isNullishValue(tracer, node, known), insert, () => known);
}

/** The methods of arrays, maps and sets, and of whatever is used like one. */
export function callCollectionMethod(
  tracer: Tracer,
  node: ts.Node,
  { name, receiver, args }: Invocation,
): Value | undefined {
  if (!receiver || name === undefined) return undefined;
  const { 0: first, 1: second } = args;
  const change = (key: Value, value: Value, how: WriteKind): void =>
    write(tracer, entry(tracer, node, receiver, key, true), value, { node, how, target: receiver });
  if (first && !second) {
    if (name === 'get' && receiver.kind === 'stored' && !mayBeCollection(receiver.place, node)) return undefined;
    if (nameDoes(name, 'looksUp')) return read(tracer, entry(tracer, node, receiver, first, true));
    if (nameDoes(name, 'testsEntry') && isListed(first, receiver)) return TRUE;
    if (nameDoes(name, 'testsEntry')) return hasProperty(tracer, node, entry(tracer, node, receiver, first, true));
    if (nameDoes(name, 'testsOwnProperty'))
      return hasProperty(tracer, node, entry(tracer, node, receiver, first, false), true);
    // A queue's `add` gives the outcome of the job.
    if (nameDoes(name, 'addsEntry') && first.kind === 'function' && !isDropped(node)) return undefined;
    if (nameDoes(name, 'addsEntry')) return (change(first, first, 'add'), receiver);
    if (name === 'delete') return (change(first, UNDEFINED, 'remove'), unknown(node, [receiver]));
  }
  if (name === 'getOrInsert' && second) return getOrInsert(tracer, node, receiver, first!, () => second);
  if (name === 'getOrInsertComputed' && first && second) {
    const maker = asFunction(second);
    const make = (): Value => (maker && enter(tracer, maker, undefined, [first], node)) ?? unknown(node, [first]);
    return getOrInsert(tracer, node, receiver, first, make);
  }
  if (nameDoes(name, 'setsEntry') && first && second) return (change(first, second, 'assign'), receiver);
  if (nameDoes(name, 'appends') && first) {
    change(unknown(node), first, 'add');
    return unknown(node, [receiver], 'arithmetic');
  }
  if (nameDoes(name, 'removes') || nameDoes(name, 'rearranges')) {
    change(unknown(node), UNDEFINED, nameDoes(name, 'removes') ? 'remove' : 'update');
    return unknown(node, [receiver], name);
  }
  if (nameDoes(name, 'givesContent') && !first) return receiver;
  if (!nameDoes(name, 'iterates') || first?.kind !== 'function') return undefined;
  const results: Value[] = [];
  const found = searchIn(tracer, node, receiver, (item) => {
    results.push(enter(tracer, first, second, [item, unknown(node), receiver], node) ?? UNDEFINED);
  });
  if (name === 'some' && (isCached(found) || found.kind === 'literal')) return literal(isCached(found));
  if (name === 'findIndex') return indexOfFound(tracer, node, receiver, found);
  if (name === 'filter' && placeOf(found)?.slot) return { ...listOf(node, [found]), parts: [found, ...results] };
  if (name.startsWith('find')) return found;
  return unknown(node, [receiver, ...results], name === 'map' || name === 'flatMap' ? 'mapped' : undefined);
}
