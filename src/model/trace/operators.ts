import * as ts from '../../project/typescript.js';
import { newId } from '../syntax/ids.js';
import { keyOf } from '../syntax/names.js';
import { isAccess, isAssignment, unwrap } from '../syntax/nodes.js';
import { branch, decide, equals, instanceOf, isNullishValue, not, noteTest, typeOf } from './conditions.js';
import type { WriteKind } from './events.js';
import { evaluate, evaluateTest, objectOf, placeAt, readProperty } from './expressions.js';
import { entry, expose, property, write } from './places.js';
import type { Tracer } from './tracer.js';
import {
  alternatives,
  computed,
  either,
  isNothing,
  literal,
  type Place,
  TRUE,
  UNDEFINED,
  unknown,
  type Value,
} from './values.js';
import { readVariable, writeVariable } from './variables.js';

const Kind = ts.SyntaxKind;

/** Something that can be assigned to, with its object and key already worked out. */
interface Target {
  get(): Value;
  set(value: Value, how?: WriteKind): Value;
}

export function targetOf(tracer: Tracer, expression: ts.Expression, node: ts.Node): Target {
  const target = unwrap(expression);
  if (ts.isIdentifier(target)) {
    return {
      get: () => readVariable(tracer, target),
      set: (value, how) => (writeVariable(tracer, target, value, node, how), value),
    };
  }
  if (!isAccess(target)) {
    return { get: () => unknown(target), set: (value) => (assignPattern(tracer, target, value, node), value) };
  }
  const object = objectOf(tracer, target) ?? UNDEFINED;
  const place = placeAt(tracer, target, object);
  return {
    get: () => readProperty(tracer, place),
    set(value, how) {
      if (target.expression.kind === Kind.SuperKeyword) expose(tracer, object);
      else write(tracer, place, value, { node, how, target: object });
      return value;
    },
  };
}

function assignPattern(tracer: Tracer, pattern: ts.Expression, source: Value, node: ts.Node): void {
  const members = ts.isObjectLiteralExpression(pattern) ? pattern.properties : [];
  const targets = ts.isArrayLiteralExpression(pattern)
    ? pattern.elements.map((element) => (ts.isSpreadElement(element) ? element.expression : element))
    : members.flatMap((member) => {
        if (ts.isPropertyAssignment(member)) return [member.initializer];
        return ts.isShorthandPropertyAssignment(member) ? [member.name] : [];
      });
  for (const target of targets)
    targetOf(tracer, isAssignment(target) ? target.left : target, node).set(unknown(target, [source]));
}

type Logic = '&&' | '||' | '??';

const logicOf = new Map<ts.SyntaxKind, Logic>([
  [Kind.AmpersandAmpersandToken, '&&'],
  [Kind.BarBarToken, '||'],
  [Kind.QuestionQuestionToken, '??'],
  [Kind.AmpersandAmpersandEqualsToken, '&&'],
  [Kind.BarBarEqualsToken, '||'],
  [Kind.QuestionQuestionEqualsToken, '??'],
]);

function shortCircuit(tracer: Tracer, node: ts.BinaryExpression, logic: Logic, left: Value, rest: () => Value): Value {
  noteTest(tracer, node.left, left);
  const goesOn = logic === '&&' ? left : logic === '||' ? not(tracer, node, left) : isNullishValue(tracer, node, left);
  const truth = decide(tracer, goesOn);
  if (truth !== undefined) return truth ? rest() : left;
  let right = left;
  branch(tracer, goesOn, () => void (right = rest()));
  // `a && b || c` can't give `a`, and `a ?? b` no `undefined`.
  const isConjunction = logic === '||' && left.kind === 'either' && left.logic === '&&';
  const kept = alternatives(isConjunction ? left.parts[1]! : left).filter(
    (option) => logic === '&&' || !isNothing(option),
  );
  const options = alternatives(either([...kept, right]));
  return { kind: 'either', id: newId(), parts: [left, right], options, logic: logic === '??' ? undefined : logic };
}

/** `key in object`, `has` and `hasOwn`: the model takes a place that is there to be full. */
export function hasProperty(tracer: Tracer, node: ts.Node, place: Place, own = false): Value {
  const value = readProperty(tracer, place);
  noteTest(tracer, node, value, own);
  return value.kind === 'literal' && !isNothing(value) ? TRUE : not(tracer, node, not(tracer, node, value));
}

const comparisons = new Map<ts.SyntaxKind, (left: number, right: number) => boolean>([
  [Kind.LessThanToken, (left, right) => left < right],
  [Kind.LessThanEqualsToken, (left, right) => left <= right],
  [Kind.GreaterThanToken, (left, right) => left > right],
  [Kind.GreaterThanEqualsToken, (left, right) => left >= right],
]);

function evaluateAssignment(tracer: Tracer, node: ts.BinaryExpression, logic: Logic | undefined): Value {
  const target = targetOf(tracer, node.left, node);
  const assign = (): Value => target.set(evaluate(tracer, node.right));
  if (logic) return shortCircuit(tracer, node, logic, target.get(), assign);
  if (node.operatorToken.kind === Kind.EqualsToken) return assign();
  const operator = ts.tokenToString(node.operatorToken.kind)!.slice(0, -1);
  return target.set(unknown(node, [target.get(), evaluate(tracer, node.right)], operator), 'update');
}

export function evaluateBinary(tracer: Tracer, node: ts.BinaryExpression): Value {
  const operator = node.operatorToken.kind;
  const logic = logicOf.get(operator);
  if (isAssignment(node as ts.Node)) return evaluateAssignment(tracer, node, logic);
  if (ts.isPrivateIdentifier(node.left)) {
    const place = property(tracer, node, evaluate(tracer, node.right), keyOf(node.left));
    return hasProperty(tracer, node, place, true);
  }
  const left = evaluate(tracer, node.left);
  if (logic) return shortCircuit(tracer, node, logic, left, () => evaluate(tracer, node.right));
  const right = evaluate(tracer, node.right);
  switch (operator) {
    case Kind.CommaToken:
      return right;
    case Kind.EqualsEqualsEqualsToken:
    case Kind.EqualsEqualsToken:
      return equals(tracer, node, left, right, operator === Kind.EqualsEqualsToken);
    case Kind.ExclamationEqualsEqualsToken:
    case Kind.ExclamationEqualsToken:
      return not(tracer, node, equals(tracer, node, left, right, operator === Kind.ExclamationEqualsToken));
    case Kind.InstanceOfKeyword:
      return instanceOf(tracer, node, left, right);
    case Kind.InKeyword:
      return hasProperty(tracer, node, entry(tracer, node, right, left, false));
  }
  const compare = comparisons.get(operator);
  if (compare && left.kind === 'literal' && right.kind === 'literal') {
    return literal(compare(left.value as number, right.value as number));
  }
  return computed(node, ts.tokenToString(operator)!, [left, right]);
}

type Unary = ts.PrefixUnaryExpression | ts.PostfixUnaryExpression | ts.TypeOfExpression | ts.VoidExpression;

export function evaluateUnary(tracer: Tracer, node: Unary): Value {
  if (ts.isTypeOfExpression(node)) return typeOf(node, evaluateTest(tracer, node.expression));
  if (ts.isVoidExpression(node)) return (evaluate(tracer, node.expression), UNDEFINED);
  if (node.operator === Kind.ExclamationToken) return not(tracer, node, evaluateTest(tracer, node.operand));
  if (node.operator === Kind.PlusPlusToken || node.operator === Kind.MinusMinusToken) {
    const target = targetOf(tracer, node.operand, node);
    return target.set(unknown(node, [target.get()], 'arithmetic'), 'update');
  }
  const operand = evaluate(tracer, node.operand);
  const isNegative =
    node.operator === Kind.MinusToken && operand.kind === 'literal' && typeof operand.value === 'number';
  return isNegative ? literal(-(operand.value as number)) : computed(node, `unary ${node.operator}`, [operand]);
}
