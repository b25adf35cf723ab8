import * as ts from '../../project/typescript.js';
import { baseOf, prototypeMember, staticMember } from '../classes/lineage.js';
import { newId } from '../ids.js';
import { keyOf } from '../syntax/names.js';
import { isAccess, isFunction, unwrap } from '../syntax/nodes.js';
import { evaluateCall } from './calls.js';
import { branch, narrowed, noteTest } from './conditions.js';
import { evaluateNew } from './construction.js';
import { valueOfDefinition } from './identify.js';
import { evaluateBinary, evaluateUnary } from './operators.js';
import { entry, property, read, write } from './places.js';
import { awaitValue } from './promises.js';
import { cellOf } from './flow.js';
import type { Run } from './run.js';
import {
  computed,
  type Fresh,
  functionValue,
  isNothing,
  literal,
  type Place,
  UNDEFINED,
  unknown,
  type Value,
} from './values.js';
import { listOf, readVariable } from './variables.js';

const Kind = ts.SyntaxKind;

/** Deeper code is unknown: the walk is recursive, and generated code nests without bound. */
export const DEEPEST_NESTING = 400;

export function evaluate(run: Run, expression: ts.Expression): Value {
  const node = unwrap(expression);
  const evaluator = evaluators.get(node.kind);
  if (!evaluator || !run.flow.alive || run.nesting > DEEPEST_NESTING) return unknown(node);
  run.steps++;
  run.nesting++;
  const value = evaluator(run, node as never);
  run.nesting--;
  return value;
}

export function evaluateTest(run: Run, expression: ts.Expression): Value {
  const value = evaluate(run, expression);
  noteTest(run, expression, value);
  return value;
}

export function evaluateAll(run: Run, expressions: readonly ts.Expression[] = []): Value[] {
  const values: Value[] = [];
  for (const expression of expressions) {
    if (ts.isSpreadElement(expression)) values.push(...spreadOf(expression, evaluate(run, expression.expression)));
    else values.push(evaluate(run, expression));
  }
  return values;
}

export function spreadOf(node: ts.Node, list: Value): readonly Value[] {
  return list.kind === 'fresh' && list.items ? list.items : [computed(node, '...', [list])];
}

export function thisOf(run: Run, node: ts.Node): Value {
  return run.flow.get(run.frame.thisCell) ?? unknown(node);
}

export function placeAt(run: Run, node: ts.AccessExpression, object: Value): Place {
  if (ts.isPropertyAccessExpression(node)) return property(run, node, object, keyOf(node.name));
  return entry(run, node, object, evaluate(run, node.argumentExpression), false);
}

/** The object of an access, or nothing where `?.` cuts the chain short. */
export function objectOf(run: Run, node: ts.AccessExpression): Value | undefined {
  if (node.expression.kind === Kind.SuperKeyword) return thisOf(run, node);
  const object = evaluate(run, node.expression);
  if (node.questionDotToken) noteTest(run, node, object);
  return ts.isOptionalChain(node) && isNothing(object) ? undefined : object;
}

export function readAccess(run: Run, node: ts.AccessExpression, object: Value): Value {
  const place = placeAt(run, node, object);
  if (node.expression.kind !== Kind.SuperKeyword) return narrowed(run, read(run, place));
  const base = run.frame.home && baseOf(run.frame.home);
  const member = base && place.name && (object.kind === 'class' ? staticMember : prototypeMember)(base, place.name);
  if (!member || !member.fn) return unknown(node, [object]);
  // An own property of the same name does not hide what `super` finds.
  return read(run, { ...place, id: newId(), slot: undefined }, member);
}

function evaluateAccess(run: Run, node: ts.AccessExpression): Value {
  const object = objectOf(run, node);
  return object ? readAccess(run, node, object) : UNDEFINED;
}

const MOST_PARTS = 64;

function evaluateObject(run: Run, node: ts.ObjectLiteralExpression): Value {
  const parts: Value[] = [];
  const object: Fresh = { kind: 'fresh', id: newId(), parts, node, closed: node.properties.length <= MOST_PARTS };
  const known = new Map<string, Value>();
  for (const member of node.properties.slice(0, MOST_PARTS)) {
    let value: Value;
    if (ts.isSpreadAssignment(member)) value = evaluate(run, member.expression);
    else if (ts.isPropertyAssignment(member)) value = evaluate(run, member.initializer);
    else if (ts.isShorthandPropertyAssignment(member)) value = evaluate(run, member.name);
    else
      value = ts.isMethodDeclaration(member) && isFunction(member) ? functionValue(member, run.frame) : unknown(member);
    parts.push(value);
    if (member.name && !ts.isComputedPropertyName(member.name)) known.set(keyOf(member.name), value);
    else {
      object.closed = false;
      known.clear();
    }
  }
  for (const [key, value] of known) run.flow.set(cellOf.content(property(run, node, object, key).id), value);
  return object;
}

function evaluateArray(run: Run, node: ts.ArrayLiteralExpression): Value {
  if (node.elements.length <= MOST_PARTS) return listOf(node, evaluateAll(run, node.elements));
  return { kind: 'fresh', id: newId(), parts: [], node, closed: false };
}

function evaluateTemplate(run: Run, node: ts.TemplateExpression): Value {
  const spans = node.templateSpans.flatMap((span) => [evaluate(run, span.expression), literal(span.literal.text)]);
  return computed(node, 'template', [literal(node.head.text), ...spans]);
}

function evaluateDelete(run: Run, node: ts.DeleteExpression): Value {
  const target = unwrap(node.expression);
  if (isAccess(target)) {
    const object = evaluate(run, target.expression);
    write(run, placeAt(run, target, object), UNDEFINED, { node, how: 'remove', target: object, defines: true });
  }
  return unknown(node);
}

function evaluateConditional(run: Run, node: ts.ConditionalExpression): Value {
  return branch(
    run,
    evaluateTest(run, node.condition),
    () => evaluate(run, node.whenTrue),
    () => evaluate(run, node.whenFalse),
  );
}

function newTargetOf(run: Run, node: ts.MetaProperty): Value {
  let { frame } = run;
  while (ts.isArrowFunction(frame.node) && frame.closure) frame = frame.closure;
  return (node.keywordToken === Kind.NewKeyword && frame.newTarget) || unknown(node);
}

function evaluateFunction(run: Run, node: ts.FunctionExpression | ts.ArrowFunction): Value {
  return functionValue(node, run.frame, run.frame.home);
}

const written = (_: Run, node: ts.Node): Value => valueOfDefinition(node)!;

const evaluators = new Map<ts.SyntaxKind, (run: Run, node: never) => Value>([
  [Kind.Identifier, (run, node) => readVariable(run, node)],
  [Kind.ThisKeyword, thisOf],
  [Kind.MetaProperty, newTargetOf],
  [Kind.PropertyAccessExpression, evaluateAccess],
  [Kind.ElementAccessExpression, evaluateAccess],
  [Kind.CallExpression, (run, node) => evaluateCall(run, node)],
  [Kind.NewExpression, (run, node) => evaluateNew(run, node)],
  [Kind.BinaryExpression, (run, node) => evaluateBinary(run, node)],
  [Kind.PrefixUnaryExpression, (run, node) => evaluateUnary(run, node)],
  [Kind.PostfixUnaryExpression, (run, node) => evaluateUnary(run, node)],
  [Kind.TypeOfExpression, (run, node) => evaluateUnary(run, node)],
  [Kind.VoidExpression, (run, node) => evaluateUnary(run, node)],
  [Kind.ConditionalExpression, evaluateConditional],
  [Kind.DeleteExpression, evaluateDelete],
  [Kind.AwaitExpression, (run, node: ts.AwaitExpression) => awaitValue(run, node, evaluate(run, node.expression))],
  [Kind.ObjectLiteralExpression, evaluateObject],
  [Kind.ArrayLiteralExpression, evaluateArray],
  [Kind.RegularExpressionLiteral, (_, node) => ({ kind: 'fresh', id: newId(), parts: [], node, closed: false })],
  [Kind.TemplateExpression, evaluateTemplate],
  [
    Kind.TaggedTemplateExpression,
    (run, node: ts.TaggedTemplateExpression) => unknown(node, [evaluate(run, node.template)]),
  ],
  [Kind.ArrowFunction, evaluateFunction],
  [Kind.FunctionExpression, evaluateFunction],
  [Kind.ClassExpression, written],
  [Kind.StringLiteral, written],
  [Kind.NoSubstitutionTemplateLiteral, written],
  [Kind.NumericLiteral, written],
  [Kind.TrueKeyword, written],
  [Kind.FalseKeyword, written],
  [Kind.BigIntLiteral, (_, node: ts.BigIntLiteral) => literal(BigInt(node.text.slice(0, -1)))],
  [Kind.NullKeyword, () => literal(null)],
]);
