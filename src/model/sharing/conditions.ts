import * as ts from '../../project/typescript.js';
import { classOf } from '../classes/classes.js';
import { inherits } from '../classes/lineage.js';
import { globalNameOf } from '../modules/aliases.js';
import { definitionOf } from '../modules/definitions.js';
import { formMadeBy, objectTests } from '../platform/data-methods.js';
import { sizeProperties } from '../platform/globals.js';
import { accessOf, calleeNameOf } from '../syntax/names.js';
import { descendants, isFunction, isNullish, isSmall, unwrap } from '../syntax/nodes.js';
import { bindingOf } from '../syntax/scope.js';
import { isLogical, placeOf } from './places.js';
import type { Run } from './run.js';
import { contentOf, type Made } from './values.js';

// What a test rules out. A hand-written deep copy passes on only what `typeof` has shown to be no object.

const Kind = ts.SyntaxKind;

/** Keeps, of what an expression may be, only the objects that are known to fit. */
function restrict(run: Run, expression: ts.Expression, fits: (content: Made) => boolean = () => false): void {
  const node = unwrap(expression);
  const cell = ts.isIdentifier(node) ? run.variables.get(bindingOf(node)) : undefined;
  const place = cell ? undefined : placeOf(node);
  if (place !== undefined) run.known = [...run.known.slice(-8), { place, is: 'primitive' }];
  if (!cell?.value.length) return;
  const kept = cell.value.filter(({ thing }) => thing.kind === 'code' || (contentOf(thing) && fits(contentOf(thing)!)));
  run.heap.set(cell, kept);
}

/** `true` for `===`, `false` for `!==`. */
function equalityOf({ operatorToken: { kind } }: ts.BinaryExpression): boolean | undefined {
  if (kind === Kind.EqualsEqualsEqualsToken || kind === Kind.EqualsEqualsToken) return true;
  return kind === Kind.ExclamationEqualsEqualsToken || kind === Kind.ExclamationEqualsToken ? false : undefined;
}

/** The `x` of `typeof x === 'object'`, and whether it is objects that pass. */
function typeTestIn(node: ts.Node): { subject: ts.Expression; type: string; passesObjects: boolean } | undefined {
  const isEqual = ts.isBinaryExpression(node) ? equalityOf(node) : undefined;
  if (isEqual === undefined) return undefined;
  const sides = [(node as ts.BinaryExpression).left, (node as ts.BinaryExpression).right];
  const [test, type] = [sides.find(ts.isTypeOfExpression), sides.find(ts.isStringLiteralLike)];
  return (
    test && type && { subject: test.expression, type: type.text, passesObjects: (type.text === 'object') === isEqual }
  );
}

/** Whether `isThing(x)` passes objects or primitives, if it is such a test. */
function passesObjects(call: ts.CallExpression): boolean | undefined {
  if (objectTests.has(calleeNameOf(call))) return true;
  const fn = ts.isIdentifier(call.expression) ? definitionOf(call.expression) : undefined;
  if (!fn || !isFunction(fn) || !isSmall(fn)) return undefined;
  for (const node of descendants(fn)) {
    if (ts.isStringLiteral(node) && node.text === '[object Object]') return true;
    const test = typeTestIn(node);
    // `if (typeof x !== 'object') return false;`
    if (test)
      return (
        !!ts.findAncestor(node, (outer) => (outer === fn ? 'quit' : ts.isIfStatement(outer))) || test.passesObjects
      );
  }
  return undefined;
}

/** `list.length`, `list.length > 0` or `list.size === 0`, which tell an empty default from a list with entries. */
function sizeTestIn(node: ts.Expression): { list: ts.Expression; passesFull: boolean } | undefined {
  const isCompared = ts.isBinaryExpression(node) && ts.isNumericLiteral(node.right) && node.right.text === '0';
  const size = accessOf(isCompared ? node.left : node);
  if (!size || !sizeProperties.has(size.name)) return undefined;
  return { list: size.object, passesFull: !isCompared || !equalityOf(node) };
}

/** Takes a condition to hold, or to fail, on the present branch. */
export function assume(run: Run, condition: ts.Expression, holds: boolean, isCertain = true, depth = 0): void {
  const node = unwrap(condition);
  if (depth > 8) return;
  const sized = sizeTestIn(node);
  if (sized) {
    const place = isCertain && holds === sized.passesFull ? placeOf(sized.list) : undefined;
    if (place !== undefined) run.known = [...run.known.slice(-8), { place, is: 'full' }];
  } else if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken) {
    assume(run, node.operand, !holds, isCertain, depth + 1);
  } else if (isLogical(node)) {
    // Where it is open which side failed, a test of a type is still taken to have: unknown means silent.
    const isEach = isCertain && holds === (node.operatorToken.kind === Kind.AmpersandAmpersandToken);
    for (const side of [node.left, node.right]) assume(run, side, holds, isEach, depth + 1);
  } else if (ts.isIdentifier(node)) {
    if (isCertain && !holds && run.variables.has(bindingOf(node))) restrict(run, node);
  } else if (ts.isBinaryExpression(node)) {
    assumeComparison(run, node, holds, isCertain);
  } else if (ts.isCallExpression(node) && node.arguments.length === 1 && placeOf(node.arguments[0]!) !== undefined) {
    const subject = node.arguments[0]!;
    if (calleeNameOf(node) === 'isArray') {
      if (!holds) restrict(run, subject, ({ form }) => form !== 'array');
    } else if (run.carries(run.evaluate(subject)) && passesObjects(node) === !holds) restrict(run, subject);
  }
}

function assumeComparison(run: Run, node: ts.BinaryExpression, holds: boolean, isCertain: boolean): void {
  const { left, right, operatorToken } = node;
  const test = typeTestIn(node);
  if (test) {
    if (test.passesObjects !== holds) restrict(run, test.subject);
    // `typeof value.clone === 'function'` picks out what is no plain data.
    const owner = test.type === 'function' && equalityOf(node) === holds ? accessOf(test.subject)?.object : undefined;
    if (owner && ts.isIdentifier(owner) && isCertain)
      restrict(run, owner, ({ cls, cells }) => !!cls || cells.has(accessOf(test.subject)!.name ?? ''));
  } else if (operatorToken.kind === Kind.InstanceOfKeyword) {
    const wanted = run.carries(run.evaluate(left)) ? classOf(right) : undefined;
    if (wanted) restrict(run, left, ({ cls }) => (!!cls && inherits(cls, wanted)) === holds);
    else if (['Object', 'Array'].includes(placeOf(right)!)) {
      if (!holds) restrict(run, left);
    } else if (holds) restrict(run, left, ({ form }) => form !== 'object' && form === formMadeBy(globalNameOf(right)));
  } else if (isCertain && isNullish(right) && equalityOf(node) === holds && ts.isIdentifier(left)) {
    restrict(run, left);
  }
}
