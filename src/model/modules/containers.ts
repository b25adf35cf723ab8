import * as ts from '../../project/typescript.js';
import { unwrap } from '../syntax/nodes.js';
import { definitionOf, globalNameOf } from './definitions.js';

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
  const listed = maker && ['Map', 'Set', 'Object.freeze'].includes(maker) ? entriesOf(definitionOf(source)) : [];
  return maker === 'Map' ? listed.flatMap((pair) => entriesOf(unwrap(pair)).slice(1)) : listed;
}

/** The kind of built-in container that an expression makes. */
export function containerKindOf(node: ts.Node | undefined): string | undefined {
  if (!node) return undefined;
  if (ts.isArrayLiteralExpression(node)) return 'Array';
  if (ts.isObjectLiteralExpression(node)) return 'Object';
  if (ts.isCallExpression(node)) return globalNameOf(node.expression) === 'Object.create' ? 'Object' : undefined;
  const name = ts.isNewExpression(node) ? globalNameOf(node.expression) : undefined;
  return name && /^((Weak)?(Map|Set)|Array|Object)$/.test(name) ? name : undefined;
}
