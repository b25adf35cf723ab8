import * as ts from '../../project/typescript.js';
import { productOf } from '../caches/products.js';
import { type ClassInfo } from '../classes/class-info.js';
import { classOf } from '../classes/classes.js';
import { prototypeMember } from '../classes/lineage.js';
import { routineOf } from '../classes/routines.js';
import { globalNameOf } from '../modules/aliases.js';
import { definitionOf } from '../modules/definitions.js';
import { globalDoes } from '../platform/calls.js';
import { isNamedAsHidden, isNamedAsSingleton } from '../platform/name-hints.js';
import type { Change } from '../state/changes.js';
import { isFrozenIn } from '../state/fields.js';
import { mutationsOf } from '../state/mutability.js';
import { isMarkedPrivate } from '../syntax/annotations.js';
import { accessOf, lastNameOf, nameOf } from '../syntax/names.js';
import { descendants, isFunction, isNullish, unwrap } from '../syntax/nodes.js';
import { outlineOf } from '../syntax/outline.js';
import { accessesNamed } from '../syntax/scope.js';
import { type Trace, writesOn } from '../trace/events.js';
import { classOfInstance, valueOfDefinition } from '../trace/identify.js';
import { traceRoutine } from '../trace/traces.js';
import { FALSE, mayBe, mentions, placeOf, TRUE, type Value } from '../trace/values.js';

/** A public static that holds an instance of its own class: `static ZERO = new Vec(0, 0)`. */
export interface Constant {
  cls: ClassInfo;
  key: string;
  node: ts.Node;
  /** The `new`, or the call of a factory. */
  made: ts.NewExpression | ts.CallExpression;
  /** What the methods do that are called on it in a chain: `new Matrix().setIdentity()`. */
  chained: Trace[];
}

type Making = Pick<Constant, 'made' | 'chained'>;

function givesOwnInstance(trace: Trace, cls: ClassInfo): boolean {
  const product = trace.result.kind === 'instance' ? productOf(trace.result) : undefined;
  return !!product && classOfInstance(product) === cls && !isFrozenIn(trace, product);
}

/** How an expression makes an instance of the class that is not frozen, if it does. */
function makingOf(expression: ts.Expression, cls: ClassInfo): Making | undefined {
  const made = unwrap(expression);
  if (ts.isNewExpression(made)) return classOf(made.expression) === cls ? { made, chained: [] } : undefined;
  const callee = ts.isCallExpression(made) ? accessOf(made.expression) : undefined;
  if (!ts.isCallExpression(made) || callee?.name === undefined) return undefined;
  const start = makingOf(callee.object, cls);
  if (!start) {
    const factory = classOf(callee.object) === cls ? definitionOf(callee.node) : undefined;
    const isFactory = factory && isFunction(factory) && givesOwnInstance(traceRoutine(routineOf(factory)), cls);
    return isFactory ? { made, chained: [] } : undefined;
  }
  const method = prototypeMember(cls, callee.name);
  const trace = method?.kind === 'method' ? traceRoutine(routineOf(method.fn!)) : undefined;
  if (!trace || isFrozenIn(trace, trace.self)) return undefined;
  const goesOn = mayBe(trace.result, trace.self) || givesOwnInstance(trace, cls);
  return goesOn ? { made: start.made, chained: [...start.chained, trace] } : undefined;
}

/** An instance that is given nothing, and has a name such as `default`, is the one to use and to configure. */
function isDefaultInstance(key: string, { made, chained }: Making): boolean {
  return !made.arguments?.length && !chained.length && /^default/i.test(key);
}

export function* constantsOf(cls: ClassInfo): Generator<Constant> {
  for (const { isStatic, key, value, node } of cls.members) {
    if (!isStatic || !value || isNamedAsHidden(key) || isNamedAsSingleton(key, cls.name)) continue;
    const making = makingOf(value, cls);
    if (making && !isDefaultInstance(key, making) && !isMarkedPrivate(node)) yield { cls, key, node, ...making };
  }
}

function isLiteralOf(argument: ts.Expression, value: unknown): boolean {
  if (argument.kind === ts.SyntaxKind.NullKeyword) return value === null;
  if (isNullish(argument)) return value === undefined;
  const isNegative = ts.isPrefixUnaryExpression(argument) && argument.operator === ts.SyntaxKind.MinusToken;
  if (isNegative) return typeof value === 'number' && isLiteralOf(argument.operand, -value);
  const given = valueOfDefinition(argument);
  return given?.kind === 'literal' && given.value === value;
}

/** What a constant is made from, as far as that is written down. */
function argumentsOf({ cls, made, chained }: Constant): readonly ts.Expression[] {
  if (chained.length) return [];
  if (made.arguments?.length || !ts.isNewExpression(made)) return made.arguments ?? [];
  return cls.constructorNode?.parameters.flatMap(({ initializer }) => initializer ?? []) ?? [];
}

/** Whether a change can only put the state back to what the constant's arguments made it. */
function leavesAsItIs({ write, inPlace }: Change, constant: Constant): boolean {
  const { how, place, value } = write;
  const args = argumentsOf(constant);
  if (!args.length) return false;
  const isEmptied = inPlace && (how === 'remove' || place.name === 'length');
  if (isEmptied) return args.every((argument) => ts.isArrayLiteralExpression(argument) && !argument.elements.length);
  return value.kind === 'literal' && args.every((argument) => isLiteralOf(argument, value.value));
}

/** `zero.negate = function () { return this; }` */
function isOverriddenOn({ routine }: Change, { key, node }: Constant): boolean {
  const writes = outlineOf(node.getSourceFile()).memberWrites.get(key) ?? [];
  return writes.some(({ left }) => lastNameOf(left) === nameOf(routine.fn));
}

const statementOf = (node: ts.Node): ts.Node =>
  ts.findAncestor(
    node,
    (outer) =>
      ts.isSourceFile(outer.parent) ||
      (ts.isBlock(outer.parent) && !ts.isIterationStatement(outer.parent.parent, false)),
  )!;

/** Whether a later statement names both the constant and `Object.freeze`, which may be a loop's callback. */
function isFrozenLater({ key, node, made }: Constant): boolean {
  const freezes = (inner: ts.Node): boolean =>
    ts.isPropertyAccessExpression(inner) && globalDoes(globalNameOf(inner), 'freezes');
  return accessesNamed(node.getSourceFile(), key).some(
    (use) => use.pos > made.pos && [...descendants(statementOf(use))].some(freezes),
  );
}

/** `new Vec().lock()` sets a flag, which the change tests first. */
function isLockedOut({ write }: Change, { chained }: Constant): boolean {
  const flags = chained.flatMap((trace) => writesOn(trace).filter(({ value }) => value === TRUE || value === FALSE));
  const isFlag = (part: Value): boolean => flags.some(({ place }) => place.slot === placeOf(part)?.slot);
  return write.guards.some(({ value }) => mentions(value, isFlag));
}

/** A public method's change that would make the constant another value. */
export function mutationOf(constant: Constant): Change | undefined {
  return mutationsOf(constant.cls, isFrozenLater(constant)).find(
    (change) => !leavesAsItIs(change, constant) && !isOverriddenOn(change, constant) && !isLockedOut(change, constant),
  );
}
