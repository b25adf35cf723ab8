import type * as ts from '../../project/typescript.js';
import { mayBeCollection, removingMethods } from '../slots.js';
import { entriesOf } from '../tables.js';
import { enter } from './calls.js';
import { branch, isNullishValue, noteTest } from './conditions.js';
import type { WriteKind } from './events.js';
import { cellOf } from './flow.js';
import { asFunction, definitionOfValue, isImported, valueOfDefinition } from './identify.js';
import { hasProperty } from './operators.js';
import { entry, isUntouched, property, read, write } from './places.js';
import type { Run } from './run.js';
import { type Invocation, isCached, literal, placeOf, TRUE, UNDEFINED, unknown, type Value } from './values.js';
import { listOf } from './variables.js';

const reorderingMethods = new Set(['sort', 'reverse', 'fill', 'copyWithin']);
const iteratingMethods = new Set([
  'forEach',
  'map',
  'flatMap',
  'filter',
  'some',
  'every',
  'find',
  'findLast',
  'findIndex',
]);

const dateSetters = /^set(UTC)?(FullYear|Month|Date|Hours|Minutes|Seconds|Milliseconds|Time)$/;

const MOST_ITEMS = 8;

/** Visits an entry of a collection, if it has one, and gives that entry. */
export function searchIn(run: Run, node: ts.Node, collection: Value, visit: (item: Value) => void): Value {
  const items = collection.kind === 'fresh' ? collection.items : undefined;
  if (
    items &&
    isUntouched(run, collection) &&
    items.length <= MOST_ITEMS &&
    items.every(({ kind }) => kind !== 'computed')
  ) {
    for (const item of items) if (run.flow.alive) visit(item);
    return unknown(node, items);
  }
  const item = read(run, entry(run, node, collection, unknown(node), true));
  noteTest(run, node, item);
  if (item.kind === 'literal' && item.isMiss) return item;
  const { matching } = run;
  run.matching = isCached(item);
  branch(run, run.matching ? TRUE : unknown(node, [collection], 'has items'), () => visit(item));
  run.matching = matching;
  return item;
}

/** Whether a literal is among those that a named list is written with. */
function isListed(value: Value, list: Value): boolean {
  if (value.kind !== 'literal' || list.kind !== 'stored' || !list.place.slot || isImported(list)) return false;
  const table = definitionOfValue(list);
  return (
    !!table &&
    !/^new (Weak)?Map/.test(table.getText()) &&
    entriesOf(table).some((entry) => valueOfDefinition(entry)?.id === value.id)
  );
}

/** An entry that is assumed to be there is taken to be the first. */
function indexOfFound(run: Run, node: ts.Node, list: Value, found: Value): Value {
  if (found.kind === 'literal' && found.isMiss) return literal(-1);
  if (!isCached(found)) return unknown(node, [list, found]);
  run.flow.set(cellOf.content(property(run, node, list, '0').id), found);
  return literal(0);
}

/** `map.getOrInsert(key, value)` and `map.getOrInsertComputed(key, make)`. */
function getOrInsert(run: Run, node: ts.Node, map: Value, key: Value, make: () => Value): Value {
  const place = entry(run, node, map, key, true);
  const known = read(run, place);
  noteTest(run, node, known);
  const insert = (): Value => {
    const value = make();
    write(run, place, value, { node, target: map });
    return value;
  };
  return branch(run, isNullishValue(run, node, known), insert, () => known);
}

/** The methods of arrays, maps and sets, and of whatever is used like one. */
export function callCollectionMethod(run: Run, node: ts.Node, { name, receiver, args }: Invocation): Value | undefined {
  if (!receiver || name === undefined) return undefined;
  const { 0: first, 1: second } = args;
  const change = (key: Value, value: Value, how: WriteKind): void =>
    write(run, entry(run, node, receiver, key, true), value, { node, how, target: receiver });
  if (first && !second) {
    if (name === 'get' && receiver.kind === 'stored' && !mayBeCollection(receiver.place, node)) return undefined;
    if (name === 'get' || name === 'at') return read(run, entry(run, node, receiver, first, true));
    if ((name === 'has' || name === 'includes') && isListed(first, receiver)) return TRUE;
    if (name === 'has' || name === 'includes') return hasProperty(run, node, entry(run, node, receiver, first, true));
    if (name === 'hasOwnProperty') return hasProperty(run, node, entry(run, node, receiver, first, false), true);
    if (name === 'add') return (change(first, first, 'add'), receiver);
    if (name === 'delete') return (change(first, UNDEFINED, 'remove'), unknown(node, [receiver]));
  }
  if (name === 'getOrInsert' && second) return getOrInsert(run, node, receiver, first!, () => second);
  if (name === 'getOrInsertComputed' && first && second) {
    const maker = asFunction(second);
    const make = (): Value => (maker && enter(run, maker, undefined, [first], node)) ?? unknown(node, [first]);
    return getOrInsert(run, node, receiver, first, make);
  }
  if (name === 'set' && first && second) return (change(first, second, 'assign'), receiver);
  if ((name === 'push' || name === 'unshift') && first) {
    change(unknown(node), first, 'add');
    return unknown(node, [receiver], 'arithmetic');
  }
  if (removingMethods.has(name) || reorderingMethods.has(name) || dateSetters.test(name)) {
    change(unknown(node), UNDEFINED, removingMethods.has(name) ? 'remove' : 'update');
    return unknown(node, [receiver], name);
  }
  if (name === 'deref' && !first) return receiver;
  if (name === 'values' && !first) return receiver;
  if (!iteratingMethods.has(name) || first?.kind !== 'function') return undefined;
  const results: Value[] = [];
  const found = searchIn(run, node, receiver, (item) => {
    results.push(enter(run, first, second, [item, unknown(node), receiver], node) ?? UNDEFINED);
  });
  if (name === 'some' && (isCached(found) || found.kind === 'literal')) return literal(isCached(found));
  if (name === 'findIndex') return indexOfFound(run, node, receiver, found);
  if (name === 'filter' && placeOf(found)?.slot) return { ...listOf(node, [found]), parts: [found, ...results] };
  return name.startsWith('find') ? found : unknown(node, [receiver, ...results]);
}
