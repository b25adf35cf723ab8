import * as ts from '../../project/typescript.js';
import { accessOf, keyOf } from '../syntax/names.js';
import { type Assignment, type FunctionNode, isAssignment, isFunction, isNullish, unwrap } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { bindingOf } from '../syntax/scope.js';
import { assign, keyAt, withFallback } from './assignments.js';
import { getterOf } from './callees.js';
import { evaluateCall, evaluateNew } from './calls.js';
import { assume } from './conditions.js';
import { isLastingName, staticNamed } from './constants.js';
import { newObject, partOf } from './heap.js';
import { isFillingOperator, placeOf } from './places.js';
import { isOnlyRead } from './scan.js';
import type { Run } from './run.js';
import { along, ANY, type Code, contentOf, NOTHING, only, union, unionOf, type Value } from './values.js';
import { isModuleLevel } from './module-level.js';

const Kind = ts.SyntaxKind;

/** A function in a function is run where it is called, or else at the end. One of a module has a summary. */
export function closureOf(run: Run, fn: FunctionNode, self?: Value): Value {
  if (!run.frame.fn || isModuleLevel(run.frame.fn)) {
    if (!ts.isClassLike(run.host)) return only({ kind: 'code', fn });
  }
  const code: Code = { kind: 'code', fn, home: run, self: ts.isArrowFunction(fn) ? run.self : self };
  run.uncalled.set(fn, code);
  return only(code);
}

function evaluateName(run: Run, node: ts.Identifier): Value {
  const binding = bindingOf(node);
  const { declaration, owner } = binding;
  const cell = run.variables.get(binding);
  if (!declaration && node.text === 'arguments') return run.allArguments;
  if (!isModuleLevel(owner)) {
    if (cell || !isFunction(declaration!)) return cell?.value ?? NOTHING;
    return only({ kind: 'code', fn: declaration, home: run });
  }
  if (declaration && isFunction(declaration)) return only({ kind: 'code', fn: declaration });
  if (cell && (run.carries(cell.value) || owner !== run.frame.fn)) return cell.value;
  const constant = isOnlyRead(node) && !run.wantsObjects ? NOTHING : run.constant(node);
  return constant.length || !cell ? constant : cell.value;
}

/** `value.key`, where that may be a getter. */
export function readMember(run: Run, value: Value, key: string, node: ts.Node): Value {
  return unionOf(value, (ref) => {
    const { thing } = ref;
    const isSelf = thing.kind === 'input' && thing.root === 'this' && !thing.parent;
    const getter = getterOf(isSelf ? run.cls : contentOf(thing)?.cls, key);
    if (getter) return run.call({ kind: 'code', fn: getter }, { node, self: [ref], args: [] });
    return unionOf(partOf([ref], key), (part) => {
      const isGetter = part.thing.kind === 'code' && ts.isGetAccessor(part.thing.fn);
      return isGetter ? run.call(part.thing as Code, { node, self: [ref], args: [] }) : [part];
    });
  });
}

function evaluateAccess(run: Run, node: ts.AccessExpression): Value {
  const access = accessOf(node)!;
  const object = run.evaluate(access.object);
  if (ts.isElementAccessExpression(node)) run.evaluate(node.argumentExpression);
  if (object.some(({ thing }) => thing.kind !== 'code') && !(access.name && isStaticOfThis(node))) {
    return readMember(run, object, keyAt(access), node);
  }
  if (!isLastingName(node) || (isOnlyRead(node) && !run.wantsObjects)) return NOTHING;
  const constant = run.constant(node);
  const member = constant.length ? undefined : staticNamed(node);
  if (member?.kind !== 'getter') return constant;
  return run.call({ kind: 'code', fn: member.fn! }, { node, self: NOTHING, args: [] });
}

/** `this.constructor.DEFAULTS`, or `this.DEFAULTS` in a static method. */
const isStaticOfThis = (node: ts.AccessExpression): boolean =>
  isLastingName(node) && ['this', 'this.constructor'].includes(placeOf(node.expression)!);

/** Generated tables have thousands of entries, and the first few stand for the rest. */
const MOST_OBJECTS = 100;

function evaluateObject(run: Run, node: ts.ObjectLiteralExpression): Value {
  const made = newObject(node, 'object', { isEmpty: !node.properties.length });
  const object = only(made);
  // A literal with methods that a function makes is an instance in all but name.
  const kind =
    run.frame.fn &&
    !isModuleLevel(run.frame.fn) &&
    node.properties.some((part) => isFunction(part) && bodyOf(part).selves.length)
      ? 'field'
      : 'held';
  let [hasSpread, count] = [false, 0];
  for (const part of node.properties) {
    if (count > MOST_OBJECTS) break;
    if (ts.isSpreadAssignment(part)) {
      run.copy(object, run.evaluate(part.expression), part);
      hasSpread = true;
      continue;
    }
    if (ts.isSetAccessor(part)) continue;
    const source = ts.isPropertyAssignment(part)
      ? unwrap(part.initializer)
      : ts.isShorthandPropertyAssignment(part)
        ? part.name
        : part;
    const value = isFunction(source) ? closureOf(run, source, object) : run.evaluate(source as ts.Expression);
    const key = keyOf(part.name);
    if (value.length) count++;
    if (value.length || hasSpread || count + made.cells.size < MOST_OBJECTS)
      run.store(object, key, along(value, [{ kind, node: part, key }]));
  }
  return object;
}

function evaluateArray(run: Run, node: ts.ArrayLiteralExpression): Value {
  const list = only(newObject(node, 'array', { isEmpty: !node.elements.length }));
  const isTuple = node.elements.length <= 4 && !node.elements.some(ts.isSpreadElement);
  node.elements.slice(0, MOST_OBJECTS).forEach((element, index) => {
    if (ts.isSpreadElement(element)) return run.copy(list, run.evaluate(element.expression), element);
    const value = along(run.evaluate(element), [{ kind: 'held', node: element }]);
    if (value.length || isTuple) run.store(list, isTuple ? `[${index}]` : ANY, value);
  });
  return list;
}

function evaluateAssignment(run: Run, node: Assignment): Value {
  if (isFillingOperator(node.operatorToken)) {
    const value = withFallback(run.evaluate(node.left), run.evaluate(node.right), node);
    assign(run, node.left, value, node);
    return value;
  }
  const value = run.evaluate(node.right);
  const isPlain = node.operatorToken.kind === Kind.EqualsToken;
  const result = isPlain ? value : NOTHING;
  if (isPlain || accessOf(node.left)) assign(run, node.left, result, node);
  return result;
}

function evaluateBinary(run: Run, node: ts.BinaryExpression): Value {
  if (isAssignment(node)) return evaluateAssignment(run, node);
  const {
    left,
    right,
    operatorToken: { kind },
  } = node;
  const first = run.evaluate(left);
  const isAnd = kind === Kind.AmpersandAmpersandToken;
  if (!isAnd && kind !== Kind.BarBarToken && kind !== Kind.QuestionQuestionToken) {
    const second = run.evaluate(right);
    return kind === Kind.CommaToken ? second : NOTHING;
  }
  let second = NOTHING;
  run.branch(
    () => {
      assume(run, left, isAnd);
      second = run.evaluate(right);
    },
    () => {},
  );
  if (isAnd) return second;
  // `TABLE[kind] ?? TABLE.plain` picks among the parts of one constant, and none of them stands in for an own one.
  const isPick = first.some(
    ({ thing }) =>
      thing.kind === 'shared' &&
      second.some((other) => other.thing.kind === 'shared' && other.thing.origin === thing.origin),
  );
  return isPick ? union(first, second) : withFallback(first, second, node);
}

function evaluateChoice(run: Run, node: ts.ConditionalExpression): Value {
  const { condition, whenTrue, whenFalse } = node;
  run.evaluate(condition);
  const values: Value[] = [];
  const ways = [whenTrue, whenFalse].map((way) => () => {
    assume(run, condition, way === whenTrue);
    values.push(run.evaluate(way));
  });
  run.branch(...ways);
  // `list.length ? list : []` and `isWanted ? [] : NONE` keep an empty default from those that will write.
  if (placeOf(whenTrue) !== undefined && condition.getText().startsWith(`${placeOf(whenTrue)}.length`))
    return values[1]!;
  const isShared = (value: Value): boolean => value.length > 0 && value.every(({ thing }) => thing.kind === 'shared');
  const all = union(values[0]!, values[1]!);
  if (all.length === 2 && all.every(({ thing }) => contentOf(thing)?.isEmpty) && !isShared(all)) {
    return all.filter(({ thing }) => thing.kind === 'made');
  }
  const isPick = values.every(isShared) || isNullish(whenTrue) || isNullish(whenFalse);
  if (isPick) return all;
  return isShared(values[0]!) ? withFallback(values[1]!, values[0]!, node) : withFallback(values[0]!, values[1]!, node);
}

/** `a.b++` or `delete a.b`. */
function changeInPlace(run: Run, node: ts.Node, operand: ts.Expression, how: 'add' | 'remove'): Value {
  const access = accessOf(operand);
  const holder = access ? run.evaluate(access.object) : NOTHING;
  const key = access && ts.isElementAccessExpression(access.node) ? [access.node.argumentExpression] : [];
  run.write(holder, { node, how, key: access?.name, operands: key });
  if (how === 'remove' && access?.name) run.store(holder, access.name, NOTHING);
  return NOTHING;
}

export function evaluate(run: Run, expression: ts.Expression): Value {
  const node = unwrap(expression);
  const place = run.known.length ? placeOf(node) : undefined;
  const fact = place === undefined ? undefined : run.known.find((each) => each.place === place)?.is;
  if (fact === 'primitive') return NOTHING;
  const value = evaluateByKind(run, node);
  // Past `if (!list.length) return`, a list is not the empty default.
  return fact ? along(value, [{ kind: 'hasEntries', node }]) : value;
}

function evaluateByKind(run: Run, node: ts.Expression): Value {
  switch (node.kind) {
    case Kind.Identifier:
      return evaluateName(run, node as ts.Identifier);
    case Kind.ThisKeyword:
      return run.self;
    case Kind.PropertyAccessExpression:
    case Kind.ElementAccessExpression:
      return evaluateAccess(run, node as ts.AccessExpression);
    case Kind.CallExpression:
      return evaluateCall(run, node as ts.CallExpression);
    case Kind.NewExpression:
      return evaluateNew(run, node as ts.NewExpression);
    case Kind.ObjectLiteralExpression:
      return evaluateObject(run, node as ts.ObjectLiteralExpression);
    case Kind.ArrayLiteralExpression:
      return evaluateArray(run, node as ts.ArrayLiteralExpression);
    case Kind.BinaryExpression:
      return evaluateBinary(run, node as ts.BinaryExpression);
    case Kind.ConditionalExpression:
      return evaluateChoice(run, node as ts.ConditionalExpression);
    case Kind.ArrowFunction:
    case Kind.FunctionExpression:
      return closureOf(run, node as FunctionNode);
    case Kind.AwaitExpression:
      return run.evaluate((node as ts.AwaitExpression).expression);
    case Kind.DeleteExpression:
      return changeInPlace(run, node, (node as ts.DeleteExpression).expression, 'remove');
    case Kind.PrefixUnaryExpression:
    case Kind.PostfixUnaryExpression: {
      const { operator, operand } = node as ts.PrefixUnaryExpression;
      if (operator === Kind.PlusPlusToken || operator === Kind.MinusMinusToken)
        return changeInPlace(run, node, operand, 'add');
      break;
    }
    case Kind.ClassExpression:
      return NOTHING;
  }
  if (node.kind > Kind.LastToken) evaluateParts(run, node);
  return NOTHING;
}

/** Templates, JSX and the like matter only for the calls and the callbacks in them. */
function evaluateParts(run: Run, node: ts.Node): void {
  ts.forEachChild(node, (part) => {
    if (part.kind <= Kind.LastToken || ts.isTypeNode(part)) return;
    if (ts.isExpression(part)) run.evaluate(part);
    else evaluateParts(run, part);
  });
}
