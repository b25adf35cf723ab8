import * as ts from '../../project/typescript.js';
import { globalDoes } from '../platform/calls.js';
import { collectionClasses } from '../platform/globals.js';
import { keyOf } from '../syntax/names.js';
import { unwrap } from '../syntax/nodes.js';
import { callsGlobalThat, globalNameOf } from './aliases.js';
import { definitionOf } from './definitions.js';

/** The values that an object, array, `Map` or `Set` is written with. */
export function entriesOf(table: ts.Node | undefined): ts.Expression[] {
  if (!table) return [];
  if (ts.isArrayLiteralExpression(table)) return [...table.elements];
  if (ts.isObjectLiteralExpression(table)) {
    return table.properties.flatMap((entry) =>
      ts.isPropertyAssignment(entry)
        ? [entry.initializer]
        : ts.isShorthandPropertyAssignment(entry)
          ? [entry.name]
          : [],
    );
  }
  const [source] = ts.isNewExpression(table) || ts.isCallExpression(table) ? (table.arguments ?? []) : [];
  const maker = source && globalNameOf((table as ts.NewExpression).expression);
  const listed =
    source && (maker === 'Map' || maker === 'Set' || globalDoes(maker, 'freezes'))
      ? entriesOf(definitionOf(source))
      : [];
  return maker === 'Map' ? listed.flatMap((pair) => entriesOf(unwrap(pair)).slice(1)) : listed;
}

/** The kind of built-in container that an expression makes. */
export function containerKindOf(node: ts.Node | undefined): string | undefined {
  if (!node) return undefined;
  if (ts.isArrayLiteralExpression(node)) return 'Array';
  if (ts.isObjectLiteralExpression(node)) return 'Object';
  if (ts.isCallExpression(node)) return callsGlobalThat(node, 'createsFromPrototype') ? 'Object' : undefined;
  const name = ts.isNewExpression(node) ? globalNameOf(node.expression) : undefined;
  return collectionClasses.has(name) ? name : undefined;
}

/** The keys that an object literal is written with. */
export function keysWrittenIn(object: ts.Node): string[] {
  return ts.isObjectLiteralExpression(object)
    ? object.properties.flatMap(({ name }) => (name ? [keyOf(name)] : []))
    : [];
}
