import * as ts from '../../project/typescript.js';
import { globalNameOf, importSourceOf } from '../modules/aliases.js';
import { libraryMergeBy } from '../modules/merge-calls.js';
import { globalDoes } from '../platform/calls.js';
import {
  formMadeBy,
  givesView,
  givingEntry,
  givingNewList,
  givingReceiver,
  givingShallowCopy,
  mutatorNamed,
  shallowCloners,
  visitingEntries,
} from '../platform/data-methods.js';
import { type Access, lastNameOf, quote } from '../syntax/names.js';
import { unwrap } from '../syntax/nodes.js';
import { hopInto, shallowCopy } from './assignments.js';
import { newObject, partOf } from './heap.js';
import type { Run } from './run.js';
import { along, ANY, contentOf, NOTHING, only, sharedPart, union, unionOf, type Value } from './values.js';
import { writeByMethod } from './writes.js';

// What the language's own functions, and the merges of well-known libraries, do with objects.

type Use = ts.CallExpression | ts.NewExpression;

export function listOf(run: Run, entries: Value, node: ts.Node): Value {
  const list = only(newObject(node, 'array'));
  run.store(list, ANY, along(entries, [{ kind: 'held', node }]));
  return list;
}

function pairsOf(run: Run, table: Value, node: ts.Node): Value {
  const pair = only(newObject(node, 'array'));
  run.store(pair, '[0]', NOTHING);
  run.store(pair, '[1]', partOf(table, ANY));
  return listOf(run, pair, node);
}

/** What a `for…of` takes from a value. */
export function itemsOf(run: Run, value: Value, node: ts.Node): Value {
  const isMap = value.some(({ thing }) => contentOf(thing)?.form === 'map');
  return partOf(isMap ? pairsOf(run, value, node) : value, ANY);
}

const callBack = (run: Run, callback: Value | undefined, node: ts.Node, ...args: Value[]): Value =>
  callback?.length ? run.dispatch(callback, undefined, { node, self: NOTHING, args }) : NOTHING;

function callForEach(run: Run, callback: Value | undefined, node: ts.Node, ...args: Value[]): Value {
  let result = NOTHING;
  run.perhaps(() => (result = callBack(run, callback, node, ...args)));
  return result;
}

/** `defaultsByKind[kind]`, where the table is filled at run time, so that nothing is known of its entries. */
function entryOfTable(run: Run, target: ts.Expression): Value {
  const tables = ts.isElementAccessExpression(target) ? run.evaluate(target.expression) : NOTHING;
  return tables.flatMap(({ thing, route }) =>
    thing.kind === 'shared' && !thing.parent && thing.content.isEmpty
      ? [{ thing: sharedPart(thing.origin, newObject(target, 'unknown'), thing, ANY), route }]
      : [],
  );
}

function merge(run: Run, node: ts.CallExpression, args: readonly Value[]): Value | undefined {
  const library = libraryMergeBy(node);
  if (!library) return undefined;
  const [target = NOTHING, ...sources] = args.slice(library.target);
  const operands = node.arguments.slice(library.target + 1);
  if (!operands.length) return target;
  const write = { node, how: 'merge' as const, operands };
  run.write(target.length ? target : entryOfTable(run, node.arguments[library.target]!), write);
  // A deep merge copies what it takes, and writes into the objects that the target already holds.
  if (library.isDeep) {
    const literal = operands.length === 1 ? unwrap(operands[0]!) : undefined;
    const isListed =
      literal &&
      ts.isObjectLiteralExpression(literal) &&
      literal.properties.every(({ name }) => name && ts.isIdentifier(name));
    const keys = isListed ? literal.properties.map(({ name }) => name!.getText()) : [ANY];
    run.write(
      unionOf(keys, (key) => partOf(target, key)),
      write,
    );
  } else for (const source of sources) run.copy(target, along(source, [hopInto(run, target, undefined, node)]), node);
  return target;
}

/** A call of a global or of a library's function, if the tables know it. */
export function callGlobal(run: Run, node: Use, args: readonly Value[]): Value | undefined {
  const merged = ts.isCallExpression(node) ? merge(run, node, args) : undefined;
  if (merged) return merged;
  const global = globalNameOf(node.expression);
  const [first = NOTHING, second] = args;
  if (global === 'Object.fromEntries') {
    const table = only(newObject(node, 'object'));
    run.store(table, ANY, along(partOf(itemsOf(run, first, node), '[1]'), [{ kind: 'fallback', node }]));
    return table;
  }
  const form = formMadeBy(global);
  if (form && (global !== 'Date' || ts.isNewExpression(node))) {
    const made = only(newObject(node, form, { isEmpty: !args.length && form !== 'date' }));
    if (form === 'map') run.store(made, ANY, along(partOf(itemsOf(run, first, node), '[1]'), [{ kind: 'copy', node }]));
    if (global === 'URL') run.store(made, 'searchParams', only(newObject(node, 'query')));
    return made;
  }
  if (globalDoes(global, 'freezes')) for (const { thing } of first) if (thing.kind === 'made') thing.isFrozen = true;
  if (globalDoes(global, 'givesFirstArgument') || globalDoes(global, 'resolves')) return first;
  if (globalDoes(global, 'setsProperty') || globalDoes(global, 'deletesProperty')) {
    run.write(first, { node, how: 'entry', operands: node.arguments!.slice(1) });
  }
  if (globalDoes(global, 'createsFromPrototype')) return shallowCopy(run, first, node, 'object');
  if (global === 'Object.values') return listOf(run, partOf(first, ANY), node);
  if (global === 'Object.entries') return pairsOf(run, first, node);
  if (global === 'Array.from') {
    return second
      ? listOf(run, callForEach(run, second, node, partOf(first, ANY)), node)
      : shallowCopy(run, first, node, 'array');
  }
  const isCloner =
    shallowCloners.has(lastNameOf(node.expression)) &&
    /^(lodash|underscore)/.test(importSourceOf(node.expression) ?? '');
  return isCloner ? shallowCopy(run, first, node, 'object') : undefined;
}

/** `rows.fill(cell)` makes one object of all the entries. */
function sharedByFill(value: Value, node: ts.CallExpression): Value {
  return value.map(({ thing, route }) => {
    if (thing.kind !== 'made') return { thing, route };
    const origin = { kind: 'fill' as const, node, name: quote(node.arguments[0]!), parts: new Map() };
    return { thing: sharedPart(origin, thing), route: [{ kind: 'named', node }] };
  });
}

/** A method of arrays, maps, sets, dates, buffers or promises, on the things that may be one. */
export function callBuiltInMethod(
  run: Run,
  node: ts.CallExpression,
  callee: Access,
  receiver: Value,
  args: readonly Value[],
): Value {
  const name = callee.name ?? '';
  const [first = NOTHING, second = NOTHING] = args;
  const write = receiver.length ? writeByMethod(node, callee) : undefined;
  if (write) run.write(receiver, write);
  const entries = (): Value => partOf(receiver, ANY);
  if (
    write &&
    write.how !== 'remove' &&
    write.how !== 'reorder' &&
    mutatorNamed(name)!.forms.some((form) => form === 'array' || form === 'map' || form === 'set')
  ) {
    const added = name === 'fill' ? sharedByFill(first, node) : name === 'set' ? second : unionOf(args, (each) => each);
    if (write.how === 'cache') run.noteFill(added, write);
    if (added.length) run.store(receiver, ANY, along(added, [{ kind: 'held', node }]));
  }
  if (name === 'then') return callBack(run, first, node, receiver);
  if (name === 'reduce' || name === 'reduceRight') {
    const start = along(second, [{ kind: 'fallback', node }]);
    return union(
      callForEach(run, first, node, start, entries()),
      start.filter(({ thing }) => thing.kind === 'made'),
    );
  }
  const results = visitingEntries.has(name) ? callForEach(run, first, node, entries()) : NOTHING;
  if (name === 'map') return listOf(run, results, node);
  if (givingEntry.has(name)) return entries();
  if (name === 'entries') return pairsOf(run, receiver, node);
  if (name === 'values') return listOf(run, entries(), node);
  const views = receiver.filter(({ thing }) => givesView(contentOf(thing)?.form ?? '', name));
  if (views.length) return along(views, [{ kind: 'copy', node }]);
  if (givingShallowCopy.has(name)) {
    const copy = shallowCopy(run, receiver, node, 'array');
    if (name === 'concat') for (const more of args) run.copy(copy, more, node);
    return copy;
  }
  if (givingReceiver.has(name)) return receiver;
  return givingNewList.has(name) ? listOf(run, NOTHING, node) : NOTHING;
}
