import { type GetOrCreate, getOrCreatesIn, productOf } from '../model/caches/get-or-create.js';
import { classesIn, type ClassInfo, classOf } from '../model/classes/classes.js';
import { inherits, lineageOf } from '../model/classes/lineage.js';
import { routineOf, titleOf } from '../model/classes/routines.js';
import { returningConstructionOf } from '../model/construction/own-instances.js';
import { containerKindOf } from '../model/modules/containers.js';
import { definitionOf } from '../model/modules/definitions.js';
import { isMemberOfPrimitive } from '../model/platform/globals.js';
import { initialValueOf } from '../model/slots/contents.js';
import {
  type Change,
  changesIn,
  describeMutation,
  fieldsOf,
  isFrozenIn,
  isPlainValue,
  type Mutability,
  mutabilityOf,
  mutationsOf,
} from '../model/state/changes.js';
import { isMarkedPrivate } from '../model/syntax/annotations.js';
import { accessOf, lastNameOf, nameOf } from '../model/syntax/names.js';
import { isFunction, unwrap } from '../model/syntax/nodes.js';
import { outlineOf } from '../model/syntax/outline.js';
import { accessesNamed } from '../model/syntax/scope.js';
import { writesOn } from '../model/trace/events.js';
import { classOfInstance } from '../model/trace/identify.js';
import { traceRoutine } from '../model/trace/traces.js';
import {
  alternatives,
  chainOf,
  fieldHolding,
  type Literal,
  mayBe,
  mentions,
  parametersIn,
  type Place,
  sourcesOf,
  type Value,
} from '../model/trace/values.js';
import { isPrimitive } from '../model/types/declared-types.js';
import { kindOfParameter, parametersTaking, usagesOfParameter } from '../model/types/parameters.js';
import * as ts from '../project/typescript.js';
import { defineRule, type Report } from './contract.js';
import { insertBefore, isTypeScript } from './edits/text-edits.js';

type Finding = Report<'interned' | 'argument' | 'constant'>;

/** Whether the key is an object that the instance belongs to, rather than a value that it stands for. */
function isCompanion({ keys, store, product, cls, miss }: GetOrCreate): boolean {
  const isWeaklyKeyed = ({ key, holder }: Place): boolean =>
    !!key &&
    parametersIn([key]).size > 0 &&
    !!holder &&
    !holder.key &&
    containerKindOf(initialValueOf(holder)) === 'WeakMap';
  if (chainOf(store.place).some(isWeaklyKeyed)) return true;
  return keys.flatMap(alternatives).some((key) => {
    const owner = key.kind === 'stored' ? (key.place.passedInstead ?? key.place.object) : key;
    if (owner?.kind !== 'argument') return false;
    const isGiven = product!.parts.map((part) => mayBe(part, owner));
    if (owner !== key) return isGiven.includes(true) && fieldsOf(cls!).some(({ value }) => value.kind === 'argument');
    const kind = kindOfParameter(owner.parameter);
    if (isPrimitive(kind)) return false;
    const usages = parametersTaking(owner.parameter, cls, isGiven).flatMap((parameter) => usagesOfParameter(parameter));
    const isCalledOn = miss
      .all('call')
      .some(
        ({ receiver, name = '' }) => mayBe(receiver, owner) && !isMemberOfPrimitive(name) && !(name in Array.prototype),
      );
    return isCalledOn || kind !== 'unknown' || usages.includes('member') || usages.includes('called');
  });
}

function makeReadonly(cls: ClassInfo, { writable }: Mutability, file: ts.SourceFile): Finding['suggestions'] {
  const isDeclared = ({ node }: { node: ts.Node }): boolean =>
    (ts.isPropertyDeclaration(node) || ts.isParameter(node)) && node.getSourceFile() === file && isTypeScript(node);
  const changed = new Set([...changesIn(cls, () => true)].map(({ field }) => field.name));
  if (!writable.length || !writable.every((field) => isDeclared(field) && !changed.has(field.key))) return undefined;
  const edits = writable.map(({ node }) => insertBefore((node as ts.PropertyDeclaration).name, 'readonly '));
  return [{ description: `Make the fields of \`${cls.name}\` readonly`, edits }];
}

function finding(
  at: ts.Node,
  messageId: Finding['messageId'],
  cls: ClassInfo,
  mutability: Mutability,
  name: string,
): Finding {
  return {
    at,
    messageId,
    values: { class: cls.name, how: mutability.how, name },
    related: [{ at: mutability.node, label: 'the shared value can change here' }],
    suggestions: makeReadonly(cls, mutability, at.getSourceFile()),
  };
}

/** Whether `new` is given only constants and parts of the key, and nothing is loaded or linked in afterwards. */
function isMadeFromKey({ keys, product, miss }: GetOrCreate): boolean {
  const isPiece = (part: Value): boolean =>
    part.kind === 'argument' || (part.kind === 'stored' && part.place.object?.kind === 'argument');
  const piecesOf = (value: Value): Value[] => [...sourcesOf(value, (part) => !isPiece(part))].filter(isPiece);
  const inKey = keys.flatMap(piecesOf);
  const isLookedUpInOwner = (part: Value): boolean =>
    part.kind === 'stored' &&
    !!part.place.key &&
    miss.self.kind === 'instance' &&
    !!fieldHolding(part.place, miss.self);
  const isInKey = (piece: Value): boolean => inKey.some(({ id }) => id === piece.id || id === piece.parts[0]?.id);
  const setAfterwards = writesOn(miss, product).filter(({ frame }) => frame.level === undefined);
  if (setAfterwards.some(({ value, pause }) => pause || !piecesOf(value).every(isInKey))) return false;
  return product!.parts.every((part) => {
    if (part.kind === 'fresh' && part.parts.some(({ kind }) => kind === 'literal')) return false;
    if (mentions(part, isLookedUpInOwner)) return false;
    return part.kind === 'literal' || (piecesOf(part).length > 0 && piecesOf(part).every(isInKey));
  });
}

/** Whether the instance is given nothing of the arguments, so that it is a named store and stands for no value. */
function isOnlyFiledUnderKey({ product, miss, routine }: GetOrCreate): boolean {
  if (routine.role === 'constructor' || product!.parts.length) return false;
  const written = miss.all('write').filter(({ place }) => fieldHolding(place, product!));
  // A `set` that is given the instance is the cache's own, filing it under the key.
  const calls = miss
    .all('call')
    .filter(({ name, receiver, args }) => name !== 'set' && [receiver, ...args].some((each) => mayBe(each, product!)));
  return !parametersIn([...written.map(({ value }) => value), ...calls.flatMap(({ args }) => args)]).size;
}

function* interned(cache: GetOrCreate): Generator<Finding> {
  const { cls, routine, keys, handouts, product, miss } = cache;
  const inKey = parametersIn(keys);
  if (!cls || !product || !inKey.size || !handouts.length || isCompanion(cache) || isOnlyFiledUnderKey(cache)) return;
  const isOwnFactory = routine.role !== 'method' && !!routine.cls && inherits(cls, routine.cls);
  if (!isOwnFactory && (!isMadeFromKey(cache) || lineageOf(cls).foreign || !isPlainValue(cls))) return;
  const mutability = mutabilityOf(cls, isFrozenIn(miss, product) || isFrozenIn(miss, cache.store.value));
  if (!mutability) return;
  for (const { node } of handouts) yield finding(node, 'interned', cls, mutability, titleOf(routine));
}

function* returnedArguments(cls: ClassInfo): Generator<Finding> {
  const construction = returningConstructionOf(cls);
  if (!construction) return;
  const { trace, own } = construction;
  const isArgument = (value: Value): boolean =>
    value.kind === 'argument' ||
    (value.kind === 'instance' && value.role === 'checked' && alternatives(value.parts[0]!).some(isArgument));
  for (const { node, value } of trace.returns) {
    const isShared = alternatives(value).some((option) => isArgument(option) && own.includes(option));
    const mutability = isShared && mutabilityOf(cls, false);
    if (mutability) yield finding(node, 'argument', cls, mutability, '');
  }
}

/** Whether an expression makes an instance of the class from arguments. */
function makesOwn(value: ts.Expression, cls: ClassInfo): boolean {
  if (ts.isNewExpression(value)) return !!value.arguments?.length && classOf(value.expression) === cls;
  const callee = ts.isCallExpression(value) && value.arguments.length ? accessOf(value.expression) : undefined;
  const factory = callee && classOf(callee.object) === cls ? definitionOf(callee.node) : undefined;
  if (!factory || !isFunction(factory)) return false;
  const trace = traceRoutine(routineOf(factory));
  const product = trace.result.kind === 'instance' ? productOf(trace.result) : undefined;
  return !!product && classOfInstance(product) === cls && !isFrozenIn(trace, product);
}

/** Whether a change can only put the state back to what the constant's arguments made it. */
function leavesAsItIs({ write, inPlace }: Change, args: readonly ts.Expression[]): boolean {
  const isEmptied = inPlace && (write.how === 'remove' || write.place.name === 'length');
  if (isEmptied) return args.every((argument) => ts.isArrayLiteralExpression(argument) && !argument.elements.length);
  return (
    write.value.kind === 'literal' &&
    args.every((argument) => argument.getText() === String((write.value as Literal).value))
  );
}

const statementOf = (node: ts.Node): ts.Node =>
  ts.findAncestor(
    node,
    (outer) =>
      ts.isSourceFile(outer.parent) ||
      (ts.isBlock(outer.parent) && !ts.isIterationStatement(outer.parent.parent, false)),
  )!;

/** `zero.negate = function () { return this; }` */
function isOverriddenOn(constant: string, { routine }: Change, file: ts.SourceFile): boolean {
  const writes = outlineOf(file).memberWrites.get(constant) ?? [];
  return writes.some(({ left }) => lastNameOf(left) === nameOf(routine.fn));
}

/** `Registry.instance` or `Registry.registry`, which is there to be changed. */
function namesSingleton(key: string, cls: ClassInfo): boolean {
  return /^(\w*instance|singleton|shared|global|current)$/i.test(key) || key.toLowerCase() === cls.name.toLowerCase();
}

function* constants(cls: ClassInfo): Generator<Finding> {
  for (const { isStatic, key, value, node } of cls.members) {
    const made = isStatic && value && !/^[#_]|_$/.test(key) ? unwrap(value) : undefined;
    if (!made || namesSingleton(key, cls) || !makesOwn(made, cls) || isMarkedPrivate(node)) continue;
    const name = `${cls.name}.${key}`;
    const isFrozen = accessesNamed(node.getSourceFile(), key).some(
      (use) => use.pos > made.pos && /\bObject\.freeze\b/.test(statementOf(use).getText()),
    );
    const mutation = mutationsOf(cls, isFrozen).find(
      (change) =>
        !leavesAsItIs(change, (made as ts.NewExpression).arguments!) &&
        !isOverriddenOn(key, change, node.getSourceFile()),
    );
    if (mutation) yield finding(node, 'constant', cls, describeMutation(mutation), name);
  }
}

export default defineRule({
  messages: {
    interned: {
      problem:
        '`{{name}}` gives one `{{class}}` to all who pass equal arguments, and {{how}}: a change reaches them all',
      label: 'shared with earlier callers',
      help: 'make `{{class}}` immutable (`readonly` or `Object.freeze`, with methods that return a new value), or do not cache it',
    },
    argument: {
      problem: '`new {{class}}(x)` gives `x` itself, not a copy, and {{how}}: changing the result changes `x`',
      label: "the caller's own object",
      help: 'copy the fields into `this`, or make `{{class}}` immutable',
    },
    constant: {
      problem: '`{{name}}` is one object for all its users, and {{how}} in place: the constant does not stay constant',
      label: 'shared by all users',
      help: 'make it a static getter that builds a new `{{class}}` each time',
    },
  },
  *check(file) {
    for (const cache of getOrCreatesIn(file)) yield* interned(cache);
    for (const cls of classesIn(file)) {
      yield* returnedArguments(cls);
      yield* constants(cls);
    }
  },
});
