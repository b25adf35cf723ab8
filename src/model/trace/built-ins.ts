import * as ts from '../../project/typescript.js';
import { newId } from '../syntax/ids.js';
import { keyOf } from '../syntax/names.js';
import { not, noteTest } from './conditions.js';
import { cellOf } from './flow.js';
import { hasProperty } from './operators.js';
import { entry, property, read, write } from './places.js';
import { promise } from './promises.js';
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

/** The global functions whose effect the model knows. */
export function callBuiltIn(tracer: Tracer, node: ts.CallExpression, call: Invocation): Value | undefined {
  const { global, args } = call;
  if (global === undefined) return undefined;
  const [first, second, third] = args;
  if (!first) return global === 'Promise.resolve' ? promise(node, UNDEFINED, false) : undefined;
  switch (global) {
    case 'Object.assign':
      tracer.emitCall(node, call, true);
      for (const source of args.slice(1)) merge(tracer, node, first, source);
      return first.kind === 'fresh' ? { ...first, parts: [...first.parts, ...args.slice(1)] } : first;
    case 'Object.freeze':
    case 'Object.seal':
    case 'Object.preventExtensions':
    case 'Object.setPrototypeOf':
      tracer.emitCall(node, call, true);
      return first;
    case 'Object.defineProperty':
    case 'Reflect.defineProperty':
      if (!second || !third) return undefined;
      tracer.emitCall(node, call, true);
      return defineProperty(tracer, node, first, second, unknown(node, [third], 'described'));
    case 'Object.defineProperties':
      return second && defineProperties(tracer, node, first, second);
    case 'Reflect.set':
      if (second && third) write(tracer, entry(tracer, node, first, second, false), third, { node, target: first });
      return TRUE;
    case 'Reflect.deleteProperty':
      if (second)
        write(tracer, entry(tracer, node, first, second, false), UNDEFINED, { node, how: 'remove', defines: true });
      return TRUE;
    case 'Error.captureStackTrace':
      write(tracer, property(tracer, node, first, 'stack'), unknown(node), { node, defines: true });
      return UNDEFINED;
    case 'Object.create':
      return { kind: 'fresh', id: newId(), parts: args, node, closed: false };
    case 'Object.hasOwn':
    case 'Reflect.has':
      return second && hasProperty(tracer, node, entry(tracer, node, first, second, false), global === 'Object.hasOwn');
    case 'Array.isArray':
    case 'Boolean':
      noteTest(tracer, node, first);
      if (global === 'Boolean') return not(tracer, node, not(tracer, node, first));
      return first.kind === 'literal' ? FALSE : computed(node, global, [first]);
    case 'Promise.resolve':
      return first.kind === 'promise' ? first : promise(node, first, first.kind === 'computed' && !!first.call);
    case 'Promise.allSettled':
      return promise(node, unknown(node, args), false);
    case 'Promise.all':
    case 'Promise.race':
    case 'Promise.any':
    case 'Promise.reject':
    case 'fetch':
    case 'import':
      return promise(node, unknown(node, args, global), true);
    default:
      return undefined;
  }
}
