import * as ts from '../../project/typescript.js';
import { baseOf, prototypeMember, staticMember } from '../classes/lineage.js';
import { nameDoes } from '../platform/calls.js';
import { newId } from '../syntax/ids.js';
import { keyOf, lastNameOf } from '../syntax/names.js';
import { descendants, isAccess, isFunction, unwrap } from '../syntax/nodes.js';
import { evaluateCall } from './calls.js';
import { branch, narrowed, noteTest } from './conditions.js';
import { evaluateNew } from './construction.js';
import type { Frame } from './events.js';
import { cellOf } from './flow.js';
import { valueOfDefinition } from './identify.js';
import { evaluateBinary, evaluateUnary } from './operators.js';
import { entry, property, read, write } from './places.js';
import { awaitValue } from './promises.js';
import type { Tracer } from './tracer.js';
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

export function evaluate(tracer: Tracer, expression: ts.Expression): Value {
  const node = unwrap(expression);
  const evaluator = evaluators.get(node.kind);
  if (!evaluator || !tracer.flow.alive || tracer.nesting > DEEPEST_NESTING) return unknown(node);
  tracer.steps++;
  tracer.nesting++;
  const value = evaluator(tracer, node as never);
  tracer.nesting--;
  return value;
}

export function evaluateTest(tracer: Tracer, expression: ts.Expression): Value {
  const value = evaluate(tracer, expression);
  noteTest(tracer, expression, value);
  return value;
}

export function evaluateAll(tracer: Tracer, expressions: readonly ts.Expression[] = []): Value[] {
  const values: Value[] = [];
  for (const expression of expressions) {
    if (ts.isSpreadElement(expression)) values.push(...spreadOf(expression, evaluate(tracer, expression.expression)));
    else values.push(evaluate(tracer, expression));
  }
  return values;
}

export function spreadOf(node: ts.Node, list: Value): readonly Value[] {
  return list.kind === 'fresh' && list.items ? list.items : [computed(node, '...', [list])];
}

export function thisOf(tracer: Tracer, node: ts.Node): Value {
  return tracer.flow.get(tracer.frame.thisCell) ?? unknown(node);
}

export function placeAt(tracer: Tracer, node: ts.AccessExpression, object: Value): Place {
  if (ts.isPropertyAccessExpression(node)) return property(tracer, node, object, keyOf(node.name));
  return entry(tracer, node, object, evaluate(tracer, node.argumentExpression), false);
}

/** The object of an access, or nothing where `?.` cuts the chain short. */
export function objectOf(tracer: Tracer, node: ts.AccessExpression): Value | undefined {
  if (node.expression.kind === Kind.SuperKeyword) return thisOf(tracer, node);
  const object = evaluate(tracer, node.expression);
  if (node.questionDotToken) noteTest(tracer, node, object);
  return ts.isOptionalChain(node) && isNothing(object) ? undefined : object;
}

/** As `read`. The `undefined` of a field that is declared and not yet set can be told from that of another read. */
export function readProperty(tracer: Tracer, place: Place): Value {
  const value = read(tracer, place);
  const isBlank = tracer.options.order && value.kind === 'literal' && value.unsetPlace?.id === place.id;
  return isBlank ? { ...value, unsetPlace: place } : value;
}

export function readAccess(tracer: Tracer, node: ts.AccessExpression, object: Value): Value {
  const place = placeAt(tracer, node, object);
  if (node.expression.kind !== Kind.SuperKeyword) return narrowed(tracer, readProperty(tracer, place));
  const base = tracer.frame.home && baseOf(tracer.frame.home);
  const member = base && place.name && (object.kind === 'class' ? staticMember : prototypeMember)(base, place.name);
  if (!member || !member.fn) return unknown(node, [object]);
  // An own property of the same name does not hide what `super` finds.
  return read(tracer, { ...place, id: newId(), slot: undefined }, member);
}

function evaluateAccess(tracer: Tracer, node: ts.AccessExpression): Value {
  const object = objectOf(tracer, node);
  return object ? readAccess(tracer, node, object) : UNDEFINED;
}

const MOST_PARTS = 64;

function evaluateObject(tracer: Tracer, node: ts.ObjectLiteralExpression): Value {
  const parts: Value[] = [];
  const object: Fresh = { kind: 'fresh', id: newId(), parts, node, closed: node.properties.length <= MOST_PARTS };
  const known = new Map<string, Value>();
  for (const member of node.properties.slice(0, MOST_PARTS)) {
    let value: Value;
    if (ts.isSpreadAssignment(member)) value = evaluate(tracer, member.expression);
    else if (ts.isPropertyAssignment(member)) value = evaluate(tracer, member.initializer);
    else if (ts.isShorthandPropertyAssignment(member)) value = evaluate(tracer, member.name);
    else
      value =
        ts.isMethodDeclaration(member) && isFunction(member) ? functionValue(member, tracer.frame) : unknown(member);
    parts.push(value);
    if (member.name && !ts.isComputedPropertyName(member.name)) known.set(keyOf(member.name), value);
    else {
      object.closed = false;
      known.clear();
    }
  }
  for (const [key, value] of known) tracer.flow.set(cellOf.content(property(tracer, node, object, key).id), value);
  return object;
}

function evaluateArray(tracer: Tracer, node: ts.ArrayLiteralExpression): Value {
  if (node.elements.length <= MOST_PARTS) return listOf(node, evaluateAll(tracer, node.elements));
  return { kind: 'fresh', id: newId(), parts: [], node, closed: false };
}

function evaluateTemplate(tracer: Tracer, node: ts.TemplateExpression): Value {
  const spans = node.templateSpans.flatMap((span) => [evaluate(tracer, span.expression), literal(span.literal.text)]);
  return computed(node, 'template', [literal(node.head.text), ...spans]);
}

/** Only the order of initialisation asks what goes into JSX. */
function evaluateMarkup(tracer: Tracer, node: ts.Node): Value {
  if (!tracer.options.order) return unknown(node);
  const isHole = ({ kind }: ts.Node): boolean => kind === Kind.JsxExpression;
  const holes = [...descendants(node, isHole)].filter(isHole) as { expression?: ts.Expression }[];
  return unknown(
    node,
    evaluateAll(
      tracer,
      holes.flatMap(({ expression }) => expression ?? []),
    ),
    'markup',
  );
}

function evaluateDelete(tracer: Tracer, node: ts.DeleteExpression): Value {
  const target = unwrap(node.expression);
  if (isAccess(target)) {
    const object = evaluate(tracer, target.expression);
    write(tracer, placeAt(tracer, target, object), UNDEFINED, { node, how: 'remove', target: object, defines: true });
  }
  return unknown(node);
}

function evaluateConditional(tracer: Tracer, node: ts.ConditionalExpression): Value {
  return branch(
    tracer,
    evaluateTest(tracer, node.condition),
    () => evaluate(tracer, node.whenTrue),
    () => evaluate(tracer, node.whenFalse),
  );
}

/** A function constructor that is run by `call` or `apply` sees no `new.target`. */
function isBorrowed({ level, site }: Frame): boolean {
  if (!level || ts.isClassLike(level.node) || !ts.isCallExpression(site)) return false;
  return nameDoes(lastNameOf(site.expression), 'choosesThis');
}

function newTargetOf(tracer: Tracer, node: ts.MetaProperty): Value {
  let { frame } = tracer;
  while (ts.isArrowFunction(frame.node) && frame.closure) frame = frame.closure;
  if (isBorrowed(frame)) return UNDEFINED;
  return (node.keywordToken === Kind.NewKeyword && frame.newTarget) || unknown(node);
}

function evaluateFunction(tracer: Tracer, node: ts.FunctionExpression | ts.ArrowFunction): Value {
  return functionValue(node, tracer.frame, tracer.frame.home);
}

const written = (_: Tracer, node: ts.Node): Value => valueOfDefinition(node)!;

const evaluators = new Map<ts.SyntaxKind, (tracer: Tracer, node: never) => Value>([
  [Kind.Identifier, (tracer, node) => readVariable(tracer, node)],
  [Kind.ThisKeyword, thisOf],
  [Kind.MetaProperty, newTargetOf],
  [Kind.PropertyAccessExpression, evaluateAccess],
  [Kind.ElementAccessExpression, evaluateAccess],
  [Kind.CallExpression, (tracer, node) => evaluateCall(tracer, node)],
  [Kind.NewExpression, (tracer, node) => evaluateNew(tracer, node)],
  [Kind.BinaryExpression, (tracer, node) => evaluateBinary(tracer, node)],
  [Kind.PrefixUnaryExpression, (tracer, node) => evaluateUnary(tracer, node)],
  [Kind.PostfixUnaryExpression, (tracer, node) => evaluateUnary(tracer, node)],
  [Kind.TypeOfExpression, (tracer, node) => evaluateUnary(tracer, node)],
  [Kind.VoidExpression, (tracer, node) => evaluateUnary(tracer, node)],
  [Kind.ConditionalExpression, evaluateConditional],
  [Kind.DeleteExpression, evaluateDelete],
  [
    Kind.AwaitExpression,
    (tracer, node: ts.AwaitExpression) => awaitValue(tracer, node, evaluate(tracer, node.expression)),
  ],
  [Kind.ObjectLiteralExpression, evaluateObject],
  [Kind.ArrayLiteralExpression, evaluateArray],
  [Kind.RegularExpressionLiteral, (_, node) => ({ kind: 'fresh', id: newId(), parts: [], node, closed: false })],
  [Kind.TemplateExpression, evaluateTemplate],
  [
    Kind.TaggedTemplateExpression,
    (tracer, node: ts.TaggedTemplateExpression) => unknown(node, [evaluate(tracer, node.template)], 'markup'),
  ],
  [Kind.JsxElement, evaluateMarkup],
  [Kind.JsxSelfClosingElement, evaluateMarkup],
  [Kind.JsxFragment, evaluateMarkup],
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
