import * as ts from '../../project/typescript.js';
import { nameDoes } from '../platform/calls.js';
import { mutatorNamed } from '../platform/data-methods.js';
import { type Access, calleeNameOf } from '../syntax/names.js';
import { type Assignment, isFunction, unwrap } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { bindingOf, valuesGivenTo } from '../syntax/scope.js';
import { entryOf, isFillingOperator, isLogical, isTestedBefore, placeOf, reads } from './places.js';
import type { Write } from './values.js';

// What kind of change an assignment or a call of a built-in method is.

/** `out[0]`, or `out[i]` in a counting loop, which is as fixed as `out.x`. */
function isPosition(key: ts.Expression): boolean {
  const values = ts.isIdentifier(key) ? valuesGivenTo(bindingOf(key)) : [key];
  return values.some(ts.isNumericLiteral);
}

/** `name.trim()` or `names.map((name) => name.trim())`, which gives the same however often it is done. */
function isTidying(value: ts.Node): boolean {
  if (!ts.isCallExpression(value)) return false;
  if (/^replace(All)?$/.test(calleeNameOf(value) ?? '')) return ts.isStringLiteralLike(value.arguments.at(-1) ?? value);
  const [callback] = calleeNameOf(value) === 'map' ? value.arguments : [];
  return callback && isFunction(callback)
    ? bodyOf(callback).results.every(isTidying)
    : nameDoes(calleeNameOf(value), 'normalises');
}

function howItIsSet(place: string | undefined, value: ts.Expression, node: ts.Node): 'fill' | 'add' | undefined {
  if (place === undefined) return undefined;
  const given = unwrap(value);
  // `a.b = a.b || []`
  if (isLogical(given) && placeOf(given.left) === place) return 'fill';
  if (reads(given, place)) return 'add';
  return isTestedBefore(place, node) ? 'fill' : undefined;
}

export function writeByAssignment(node: Assignment, { node: target, name }: Access): Write {
  const key = name === undefined ? (target as ts.ElementAccessExpression).argumentExpression : undefined;
  const write = { node, key: name, operands: key ? [node.right, key] : [node.right] };
  const place = placeOf(target);
  if (place !== undefined && reads(node.right, place)) {
    // `[list[i], list[j]] = [list[j], list[i]]`
    if (ts.isArrayLiteralExpression(node.left)) return { ...write, how: 'reorder' };
    if (isTidying(unwrap(node.right))) return { ...write, how: key ? 'entry' : 'set', isTidying: true };
  }
  const isPlain = node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  const byOperator = isFillingOperator(node.operatorToken) ? 'fill' : 'add';
  const how = isPlain ? howItIsSet(place, node.right, node) : byOperator;
  if (name === 'length' && how !== 'add') return { ...write, how: 'remove' };
  if (!key || isPosition(key)) return { ...write, how: how ?? 'set' };
  return { ...write, how: how === 'fill' ? 'cache' : (how ?? 'entry') };
}

/** `if (!list.includes(item)) list.push(item)` */
function isAddedIfMissing(list: ts.Expression, item: ts.Expression, call: ts.Node): boolean {
  const test = ts.findAncestor(call, (outer) => (isFunction(outer) ? 'quit' : ts.isIfStatement(outer))) as
    ts.IfStatement | undefined;
  return (
    !!test &&
    ['includes', 'indexOf'].some((name) =>
      test.expression.getText().includes(`${list.getText()}.${name}(${item.getText()})`),
    )
  );
}

/** `list.push(x)` or `map.set(key, x)`. */
export function writeByMethod(node: ts.CallExpression, { object, name }: Access): Write | undefined {
  const mutator = name === undefined ? undefined : mutatorNamed(name);
  if (!mutator) return undefined;
  const write = { node, method: name, operands: node.arguments };
  const [key, value] = node.arguments;
  if (name === 'splice' && node.arguments.length < 3) return { ...write, how: 'remove' };
  if (name === 'push' && key && isAddedIfMissing(object, key, node)) return { ...write, how: 'fill' };
  if (name !== 'set' || !key || !value) return { ...write, how: mutator.how };
  const how = howItIsSet(entryOf(object, key), value, node);
  return { ...write, how: how === 'fill' ? 'cache' : (how ?? 'entry') };
}

/** The variable of a `for…in`, or an item of `Object.keys(source)` or `Object.entries(source)`. */
export function isEachKey(key: ts.Expression): boolean {
  let declaration: ts.Node | undefined = ts.isIdentifier(key) ? bindingOf(key).declaration : undefined;
  if (!declaration) return ts.isElementAccessExpression(key) && listsKeys(key.expression);
  if (ts.isBindingElement(declaration)) declaration = declaration.parent.parent;
  if (ts.isParameter(declaration)) {
    const call = declaration.parent.parent;
    return ts.isCallExpression(call) && listsKeys(call.expression);
  }
  const loop = declaration.parent.parent;
  if (loop && ts.isForOfStatement(loop)) return listsKeys(loop.expression);
  const isItem = (value: ts.Expression): boolean => ts.isElementAccessExpression(value) && listsKeys(value.expression);
  return (
    !!ts.findAncestor(key, (outer) => ts.isForInStatement(outer) && (outer === loop || namesIt(outer, key))) ||
    valuesGivenTo(bindingOf(key as ts.Identifier)).some(isItem)
  );
}

const namesIt = ({ initializer }: ts.ForInStatement, key: ts.Expression): boolean =>
  ts.isIdentifier(initializer) && initializer.text === (key as ts.Identifier).text;

function listsKeys(list: ts.Expression): boolean {
  const values = ts.isIdentifier(list) ? valuesGivenTo(bindingOf(list)) : [list];
  return values.some((value) => /^\(?Object\.(keys|entries|getOwnPropertyNames)\(/.test(value.getText()));
}
