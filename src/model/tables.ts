import * as ts from '../project/typescript.js';
import { definitionOf, globalNameOf } from './definitions.js';
import { unwrap } from './syntax/nodes.js';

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
