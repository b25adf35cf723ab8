import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { globalNameOf } from '../../src/model/modules/aliases.js';
import { globalDoes } from '../../src/model/platform/calls.js';
import { isNamedAsHidden, isNamedAsSingleton } from '../../src/model/platform/name-hints.js';
import { currentBudget } from '../../src/model/sharing/budget.js';
import { methodOf } from '../../src/model/sharing/callees.js';
import { rootOf } from '../../src/model/sharing/places.js';
import { contentAt } from '../../src/model/sharing/summaries.js';
import { isFlat, isMadeOften } from '../../src/model/sharing/value-classes.js';
import type { Change } from '../../src/model/state/changes.js';
import { declaredTypeOf, isMarkedPrivate } from '../../src/model/syntax/annotations.js';
import { accessOf, lastNameOf, nameOf } from '../../src/model/syntax/names.js';
import { descendants, type FunctionNode, isNullish, isThis, unwrap } from '../../src/model/syntax/nodes.js';
import { bodyOf, outlineOf } from '../../src/model/syntax/outline.js';
import { accessesNamed } from '../../src/model/syntax/scope.js';
import { valueOfDefinition } from '../../src/model/trace/identify.js';
import { mentions, placeOf } from '../../src/model/trace/values.js';
import { classAmong } from '../../src/model/types/likely-class.js';
import * as ts from '../../src/project/typescript.js';
import { mutationsOf } from './mutability.js';

/** A public static that holds a value of its own class: `static ZERO = new Vec(0, 0)`. */
export interface Constant {
  cls: ClassInfo;
  key: string;
  node: ts.Node;
  /** What it is made from, as far as that is written down. */
  args: readonly ts.Expression[];
  /** The methods that are called on it in a chain: `new Matrix().setIdentity()`. */
  chained: FunctionNode[];
}

function makingOf(value: ts.Expression, cls: ClassInfo): Pick<Constant, 'args' | 'chained'> {
  const made = unwrap(value) as ts.CallExpression | ts.NewExpression;
  const callee = ts.isCallExpression(made) ? accessOf(made.expression) : undefined;
  const method = callee?.name !== undefined && 'arguments' in callee.object ? methodOf(cls, callee.name) : undefined;
  if (method) return { args: [], chained: [...makingOf(callee!.object, cls).chained, method] };
  const defaults = ts.isNewExpression(made) ? cls.constructorNode?.parameters : undefined;
  const args = made.arguments?.length ? made.arguments : defaults?.flatMap(({ initializer }) => initializer ?? []);
  return { args: args ?? [], chained: [] };
}

/** Whether an expression gives an instance of the class that is not frozen, and holds only data. */
function makesPlainInstance(value: ts.Expression, cls: ClassInfo): boolean {
  const root = rootOf(value);
  const maker = ts.isNewExpression(root) ? root.expression : root;
  if (!('arguments' in unwrap(value)) || !(isThis(maker) || lastNameOf(maker) === cls.name || ts.isNewExpression(root)))
    return false;
  let isPlain = false;
  currentBudget().within(() => {
    isPlain = contentAt(unwrap(value)).some(
      ({ thing }) => thing.kind === 'made' && thing.cls === cls && !thing.isFrozen && isFlat(thing),
    );
  });
  return isPlain;
}

/** A class that makes just this one instance, and not from numbers, is a singleton, which is there to be changed. */
function isOneOfMany({ cls, args, chained }: Constant): boolean {
  if (isMadeOften(cls)) return true;
  const isNumber = (each: ts.Expression): boolean => ts.isNumericLiteral(each) || ts.isPrefixUnaryExpression(each);
  const isOpen = !cls.constructorNode || !isMarkedPrivate(cls.constructorNode);
  return isOpen && (chained.length > 0 || (args.length > 0 && args.every(isNumber)));
}

export function* constantsOf(cls: ClassInfo): Generator<Constant> {
  for (const { isStatic, key, value, node } of cls.members) {
    if (
      !isStatic ||
      !value ||
      isNamedAsHidden(key) ||
      isNamedAsSingleton(key, cls.name) ||
      !makesPlainInstance(value, cls)
    )
      continue;
    const constant = { cls, key, node, ...makingOf(value, cls) };
    // `static ZERO: ReadonlyVec` offers none of the methods that change it.
    const type = ts.isPropertyDeclaration(node) && node.type ? declaredTypeOf(node) : undefined;
    if (!isMarkedPrivate(node) && isOneOfMany(constant) && (!type || classAmong(type) === cls)) yield constant;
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

/** `NONE = new Row(-1)`, where the only change is `this.offset = -1`. */
function leavesAsItIs({ write: { how, place, value }, inPlace }: Change, { args }: Constant): boolean {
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

/** `[Vec.ZERO, Vec.ONE].forEach(Object.freeze)`: a later statement names both the constant and `Object.freeze`. */
function isFrozenLater({ key, node }: Constant): boolean {
  const freezes = (inner: ts.Node): boolean =>
    ts.isPropertyAccessExpression(inner) && globalDoes(globalNameOf(inner), 'freezes');
  return accessesNamed(node.getSourceFile(), key).some(
    (use) => use.pos >= node.end && [...descendants(statementOf(use))].some(freezes),
  );
}

/** `new Vec().lock()` sets a flag, which the change tests first. */
function isLockedOut({ write }: Change, { chained }: Constant): boolean {
  const isBoolean = ({ kind }: ts.Node): boolean =>
    kind === ts.SyntaxKind.TrueKeyword || kind === ts.SyntaxKind.FalseKeyword;
  const flags = chained.flatMap((fn) =>
    bodyOf(fn)
      .assignments.filter(({ right }) => isBoolean(right))
      .map(({ left }) => accessOf(left)?.name ?? ''),
  );
  return write.guards.some(({ value }) => mentions(value, (part) => flags.includes(placeOf(part)?.name as string)));
}

/** A public method's change that would make the constant another value. */
export function mutationOf(constant: Constant): Change | undefined {
  return mutationsOf(constant.cls, isFrozenLater(constant)).find(
    (change) => !leavesAsItIs(change, constant) && !isOverriddenOn(change, constant) && !isLockedOut(change, constant),
  );
}
