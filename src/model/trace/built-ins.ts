import * as ts from '../../project/typescript.js';
import { globalDoes } from '../platform/calls.js';
import type { Effect } from '../platform/effects.js';
import { newId } from '../syntax/ids.js';
import { keyOf } from '../syntax/names.js';
import { not, noteTest } from './conditions.js';
import { cellOf } from './flow.js';
import { hasProperty } from './operators.js';
import { entry, property, read, write } from './places.js';
import { callPromiseFunction } from './promises.js';
import type { Tracer } from './tracer.js';
import { computed, FALSE, type Invocation, literal, TRUE, UNDEFINED, unknown, type Value } from './values.js';

/** The keys of an object literal that is known to have no others. */
function listedKeysOf(tracer: Tracer, object: Value | undefined): string[] {
  const isListed = object?.kind === 'fresh' && object.closed && !tracer.flow.get(cellOf.exposed(object.id));
  return isListed && ts.isObjectLiteralExpression(object.node)
    ? object.node.properties.map(({ name }) => keyOf(name!))
    : [];
}

function merge(tracer: Tracer, node: ts.Node, target: Value, source: Value): void {
  if (source.kind === 'literal') return;
  const keys = listedKeysOf(tracer, source);
  if (!keys.length) {
    return write(tracer, entry(tracer, node, target, unknown(node), false), source, { node, how: 'merge', target });
  }
  for (const key of keys) {
    write(tracer, property(tracer, node, target, key), read(tracer, property(tracer, node, source, key)), {
      node,
      target,
    });
  }
}

export function defineProperty(tracer: Tracer, node: ts.Node, target: Value, key: Value, value: Value): Value {
  write(tracer, entry(tracer, node, target, key, false), value, { node, how: 'field', target, defines: true });
  return target;
}

function defineProperties(tracer: Tracer, node: ts.Node, target: Value, descriptors: Value): Value {
  const keys = listedKeysOf(tracer, descriptors);
  if (!keys.length)
    return defineProperty(tracer, node, target, unknown(node), unknown(node, [target, descriptors], 'described'));
  for (const key of keys) {
    const descriptor = read(tracer, property(tracer, node, descriptors, key));
    defineProperty(tracer, node, target, literal(key), unknown(node, [descriptor], 'described'));
  }
  return target;
}

/** What a call with an effect does to a trace, and what it gives. `first` is its first argument. */
type Model = (tracer: Tracer, node: ts.CallExpression, call: Invocation, first: Value) => Value | undefined;

/** The first effect that a call has is the one that is followed. */
const models = Object.entries({
  merges(tracer, node, call, first) {
    const sources = call.args.slice(1);
    tracer.emitCall(node, call, true);
    for (const source of sources) merge(tracer, node, first, source);
    return first.kind === 'fresh' ? { ...first, parts: [...first.parts, ...sources] } : first;
  },
  givesFirstArgument(tracer, node, call, first) {
    tracer.emitCall(node, call, true);
    return first;
  },
  definesProperty(tracer, node, call, first) {
    const [, key, descriptor] = call.args;
    if (!key || !descriptor) return undefined;
    tracer.emitCall(node, call, true);
    return defineProperty(tracer, node, first, key, unknown(node, [descriptor], 'described'));
  },
  definesProperties: (tracer, node, { args }, first) => args[1] && defineProperties(tracer, node, first, args[1]),
  setsProperty(tracer, node, { args: [, key, value] }, first) {
    if (key && value) write(tracer, entry(tracer, node, first, key, false), value, { node, target: first });
    return TRUE;
  },
  deletesProperty(tracer, node, { args: [, key] }, first) {
    if (key) write(tracer, entry(tracer, node, first, key, false), UNDEFINED, { node, how: 'remove', defines: true });
    return TRUE;
  },
  capturesStack(tracer, node, _, first) {
    write(tracer, property(tracer, node, first, 'stack'), unknown(node), { node, defines: true });
    return UNDEFINED;
  },
  createsFromPrototype: (_, node, { args }) => ({ kind: 'fresh', id: newId(), parts: args, node, closed: false }),
  testsProperty(tracer, node, { global, args: [, key] }, first) {
    const isOwn = globalDoes(global, 'testsOwnProperty');
    return key && hasProperty(tracer, node, entry(tracer, node, first, key, false), isOwn);
  },
  testsTruth(tracer, node, _, first) {
    noteTest(tracer, node, first);
    return not(tracer, node, not(tracer, node, first));
  },
  testsArray(tracer, node, { global }, first) {
    noteTest(tracer, node, first);
    return first.kind === 'literal' ? FALSE : computed(node, global!, [first]);
  },
} satisfies Partial<Record<Effect, Model>>) as [Effect, Model][];

/** Follows a global function by what the platform's tables say of it. */
export function callBuiltIn(tracer: Tracer, node: ts.CallExpression, call: Invocation): Value | undefined {
  const { global, args } = call;
  if (global === undefined) return undefined;
  const model = args[0] && models.find(([effect]) => globalDoes(global, effect))?.[1];
  return model ? model(tracer, node, call, args[0]!) : callPromiseFunction(tracer, node, call);
}
