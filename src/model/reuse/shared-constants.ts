import * as ts from '../../project/typescript.js';
import { productOf } from '../caches/get-or-create.js';
import { type ClassInfo, classOf } from '../classes/classes.js';
import { routineOf } from '../classes/routines.js';
import { definitionOf, globalNameOf } from '../modules/definitions.js';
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
import { classOfInstance, valueOfDefinition } from '../trace/identify.js';
import { traceRoutine } from '../trace/traces.js';

/** A public static that holds an instance of its own class: `static ZERO = new Vec(0, 0)`. */
export interface Constant {
  cls: ClassInfo;
  key: string;
  node: ts.Node;
  made: ts.NewExpression | ts.CallExpression;
}

/** Whether an expression makes an instance of the class from arguments. */
function makesOwn(value: ts.Expression, cls: ClassInfo): value is Constant['made'] {
  if (ts.isNewExpression(value)) return !!value.arguments?.length && classOf(value.expression) === cls;
  const callee = ts.isCallExpression(value) && value.arguments.length ? accessOf(value.expression) : undefined;
  const factory = callee && classOf(callee.object) === cls ? definitionOf(callee.node) : undefined;
  if (!factory || !isFunction(factory)) return false;
  const trace = traceRoutine(routineOf(factory));
  const product = trace.result.kind === 'instance' ? productOf(trace.result) : undefined;
  return !!product && classOfInstance(product) === cls && !isFrozenIn(trace, product);
}

export function* constantsOf(cls: ClassInfo): Generator<Constant> {
  for (const { isStatic, key, value, node } of cls.members) {
    if (!isStatic || !value || isNamedAsHidden(key) || isNamedAsSingleton(key, cls.name)) continue;
    const made = unwrap(value);
    if (makesOwn(made, cls) && !isMarkedPrivate(node)) yield { cls, key, node, made };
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

/** Whether a change can only put the state back to what the constant's arguments made it. */
function leavesAsItIs({ write, inPlace }: Change, { made }: Constant): boolean {
  const { how, place, value } = write;
  const args = [...(made.arguments ?? [])];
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

/** A public method's change that would make the constant another value. */
export function mutationOf(constant: Constant): Change | undefined {
  return mutationsOf(constant.cls, isFrozenLater(constant)).find(
    (change) => !leavesAsItIs(change, constant) && !isOverriddenOn(change, constant),
  );
}
