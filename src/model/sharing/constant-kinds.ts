import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { classOf } from '../classes/classes.js';
import { selfAndBases } from '../classes/lineage.js';
import { callsGlobalThat, globalNameOf } from '../modules/aliases.js';
import { isFunction, unwrap } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';

// What the text of a constant shows, before it is followed.

const Kind = ts.SyntaxKind;

function isPrimitive(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isBinaryExpression(node)) return isPrimitive(node.left) && isPrimitive(node.right);
  return (
    ts.isLiteralExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    ts.isTemplateExpression(node) ||
    isFunction(node) ||
    (node.kind >= Kind.FirstKeyword && node.kind <= Kind.LastKeyword)
  );
}

/** `{ Call: 1, New: 2 }` or `['a', 'b']`, frozen or not. */
export const holdsOnlyPrimitives = perSession((made: ts.Node): boolean => {
  const table = callsGlobalThat(made, 'freezes') ? unwrap((made as ts.CallExpression).arguments[0]!) : made;
  if (ts.isArrayLiteralExpression(table)) return table.elements.length > 0 && table.elements.every(isPrimitive);
  const properties = ts.isObjectLiteralExpression(table) ? table.properties : [];
  return (
    properties.length > 0 && properties.every((part) => ts.isPropertyAssignment(part) && isPrimitive(part.initializer))
  );
}, false);

/** No value has as many parts as this. */
const MOST_FIELDS = 12;

/** An instance of a class that has a great many fields, or that builds instances of others into itself. */
export const isService = perSession((made: ts.Node): boolean => {
  const isInherited = ts.isBinaryExpression(made.parent) && made.parent.left.getText().endsWith('.prototype');
  const cls = ts.isNewExpression(made) && !isInherited ? classOf(made.expression) : undefined;
  const classes = cls ? [...selfAndBases(cls)] : [];
  const setUps = classes.flatMap(({ constructorNode }) => (constructorNode ? [bodyOf(constructorNode)] : []));
  const fields = classes.flatMap(({ members }) =>
    members.filter(({ kind, isStatic }) => kind === 'field' && !isStatic),
  );
  const isPart = ({ expression }: ts.NewExpression): boolean => globalNameOf(expression) === undefined;
  return (
    fields.length > MOST_FIELDS ||
    setUps.some(({ assignments }) => assignments.length > MOST_FIELDS) ||
    setUps.some(({ assignments }) => assignments.some(({ right }) => ts.isNewExpression(right) && isPart(right)))
  );
}, false);
