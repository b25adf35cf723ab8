import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { classOf } from '../../src/model/classes/classes.js';
import { borrowsPrototype, isTestedByInstanceOf } from '../../src/model/classes/function-constructors.js';
import { inherits, lineageOf, prototypeMember } from '../../src/model/classes/lineage.js';
import { classAround, isOnlyBorrowed } from '../../src/model/classes/routines.js';
import { type OwnInstances, returningConstructionOf } from '../../src/model/construction/own-instances.js';
import { prototypeChangesIn } from '../../src/model/construction/prototype-grants.js';
import { callsGlobalThat, globalNameOf } from '../../src/model/modules/aliases.js';
import { does } from '../../src/model/platform/calls.js';
import { classesWithoutSlots, errorClasses } from '../../src/model/platform/globals.js';
import { isNamedAsCallback } from '../../src/model/platform/name-hints.js';
import { NameSet } from '../../src/model/platform/name-set.js';
import { valuesStoredIn } from '../../src/model/slots/contents.js';
import { accessOf } from '../../src/model/syntax/names.js';
import { isAsync, isFunction, isStatic, isThis, thisScopeOf, unwrap } from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { bindingOf, valuesGivenTo } from '../../src/model/syntax/scope.js';
import { showsFalsy } from '../../src/model/trace/conditions.js';
import { type EventOf, type Trace, writesOn } from '../../src/model/trace/events.js';
import { asFunction, builtInOf } from '../../src/model/trace/identify.js';
import { namedPlaceOf, startingValueOf } from '../../src/model/trace/place-declarations.js';
import { resolved } from '../../src/model/trace/traces.js';
import { alternatives, chainOf, type Invocation, isNothing, mayBe, type Value } from '../../src/model/trace/values.js';
import { throughAlias } from '../../src/model/types/likely-class.js';
import * as ts from '../../src/project/typescript.js';
import { sourceOf, type Substitute, substituteBy } from './substitutes.js';

export interface ForeignReturn {
  statement: ts.ReturnStatement;
  result: ts.Expression;
  /** One for each thing that the result may be. */
  substitutes: Substitute[];
  /** Nothing shows that `new` gives anything but a whole instance. */
  mayBeHarmless: boolean;
}

/** Whether `new` throws on a primitive, as it does for `class … extends`. */
export const refusesPrimitives = (cls: ClassInfo): boolean => !!cls.baseExpression && !isFunction(cls.node);

const reporters = new NameSet('log warn error info debug fatal reject done next cb');

function isMessage(value: Value): boolean {
  if (value.kind === 'literal') return typeof value.value === 'string' && value.value.includes(' ');
  return value.kind === 'computed'
    ? ts.isTemplateExpression(value.node) && value.node.head.text.includes(' ')
    : errorClasses.has(builtInOf(value));
}

/** `if (!ok) return warn('no tracks')`, `return callback(error)`: a way to say two things in one statement. */
function isEarlyExit(call: Invocation, { guards }: EventOf<'return'>): boolean {
  if (call.global?.startsWith('console.') || does(call, 'endsProcess')) return true;
  const tells =
    reporters.has(call.name) ||
    isNamedAsCallback(call.name ?? '') ||
    (call.args.some(isMessage) && !does(call, 'onlyReads'));
  return guards.length > 0 && tells && !does(call, 'delays');
}

/** `Base.call(this, …)` on a base that can't be read gives the instance or nothing, as most constructors do. */
function runsUnseenBase({ callee, receiver }: Invocation, node: ts.Node, self: Value): boolean {
  const isBorrowed = ts.isCallExpression(node) && ['call', 'apply'].includes(accessOf(node.expression)?.name ?? '');
  const isOwnMethod = callee.kind === 'stored' && chainOf(callee.place).some(({ object }) => mayBe(object, self));
  return isBorrowed && mayBe(receiver, self) && !isOwnMethod && callee.kind !== 'argument';
}

/** `made.init()` on another instance, where `init` gives `this` or nothing. */
function isChained({ receiver, name }: Invocation, cls: ClassInfo, own: OwnInstances): boolean {
  if (!receiver || !name || !own.includes(receiver)) return false;
  const method = prototypeMember(cls, name)?.fn;
  return !!method && !isAsync(method) && bodyOf(method).results.every((result) => isThis(throughAlias(result)));
}

const unreadCallOf = (value: Value): Invocation | undefined =>
  value.kind === 'computed' && value.call && !asFunction(value.call.callee) ? value.call : undefined;

/** Where a library is handed the instance. It often gives that back: `observable(this)`, `collect(items, this)`. */
function positionOfThisIn(value: Value, self: Value): number {
  const call = unreadCallOf(value);
  const isOuterName = call?.callee.kind === 'stored' && !!chainOf(call.callee.place).at(-1)!.variable;
  return isOuterName ? call.args.findIndex((argument) => mayBe(argument, self)) : -1;
}

/** `Error.call(this, message)` and `Array.apply(this, items)` leave `this` alone, and make a plain error or array. */
function builtInMadeBy(expression: ts.Expression, cls: ClassInfo, depth = 0): ts.Expression | undefined {
  const node = unwrap(expression);
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind === ts.SyntaxKind.BarBarToken ? builtInMadeBy(node.left, cls, depth) : undefined;
  if (ts.isIdentifier(node) && !depth)
    return valuesGivenTo(bindingOf(node))
      .map((value) => builtInMadeBy(value, cls, 1))
      .find(Boolean);
  const callee =
    ts.isCallExpression(node) && node.arguments[0] && isThis(node.arguments[0]) ? accessOf(node.expression) : undefined;
  if (!callee || !['call', 'apply'].includes(callee.name ?? '')) return undefined;
  const { foreign, base } = lineageOf(cls);
  const isBase = !base && foreign?.foreign === 'global' && callee.object.getText() === cls.baseExpression?.getText();
  const name = isBase ? foreign.name : globalNameOf(callee.object);
  return classesWithoutSlots.has(name) && !name!.includes('.') ? callee.object : undefined;
}

/** What the file also puts in a slot that holds instances: `cache.set(id, JSON.parse(text))`, or another class's `this`. */
function intruderIn(value: Value, cls: ClassInfo): Substitute | undefined {
  if (value.kind !== 'stored') return undefined;
  const { place } = value;
  const named = namedPlaceOf(place);
  // Keys such as `user:${id}` may keep the kinds apart.
  const isPlainSlot = named === place || (named === place.holder && place.key?.kind !== 'computed');
  const strangerBy = (stored: ts.Expression): Substitute | undefined => {
    const node = throughAlias(stored);
    if (
      callsGlobalThat(node, 'givesPlainData') &&
      !globalNameOf((node as ts.CallExpression).expression)!.startsWith('Object.')
    )
      return { kind: 'object', source: stored };
    if (ts.isObjectLiteralExpression(node))
      return node.properties.length ? { kind: 'object', source: stored } : undefined;
    const scope = isThis(node) ? thisScopeOf(node) : undefined;
    const other = ts.isNewExpression(node)
      ? classOf(node.expression)
      : scope && !isStatic(scope)
        ? classAround(scope)
        : undefined;
    const isUnrelated =
      other && !inherits(other, cls) && !inherits(cls, other) && lineageOf(other).foreign?.foreign !== 'unknown';
    return isUnrelated && other.node.name ? { kind: 'instance', maker: other.node.name, source: stored } : undefined;
  };
  const isFoundByName = !!named && !named.variable && named.object?.kind !== 'class';
  const values = isPlainSlot && !isFoundByName ? valuesStoredIn(place) : [];
  // `Other.instance = this` is another slot of the same name.
  const isSameSlot = (stored: ts.Expression): boolean =>
    !!named!.variable || stored.parent.getText().startsWith(named!.node.getText());
  return values.filter(isSameSlot).map(strangerBy).find(Boolean);
}

/** `static instance = {}` passes the test `if (C.instance)` before any instance is there. */
function placeholderIn(value: Value): Substitute | undefined {
  const start = value.kind === 'stored' && !value.place.key ? startingValueOf(value.place) : undefined;
  const source = start && unwrap(start as ts.Expression);
  if (source && ts.isArrayLiteralExpression(source)) return { kind: 'array', source };
  return source && ts.isObjectLiteralExpression(source) ? { kind: 'object', source } : undefined;
}

export function judge(
  event: EventOf<'return'>,
  cls: ClassInfo,
  trace: Trace,
  own: OwnInstances,
): ForeignReturn | undefined {
  const statement = event.node as ts.ReturnStatement;
  const result = statement.expression;
  if (!result) return undefined;
  const maker = isFunction(cls.node) && !prototypeChangesIn(trace).length && builtInMadeBy(result, cls);
  if (maker) return { statement, result, substitutes: [{ kind: 'instance', maker }], mayBeHarmless: false };
  const isTruthy = event.guards.some((guard) => showsFalsy({ ...guard, holds: !guard.holds }, event.value));
  const isLast = !event.guards.length && !refusesPrimitives(cls);
  const found = alternatives(event.value).flatMap((given) => {
    // A declared type vouches only for what can't be seen.
    const isDeclared = own.isDeclaredVariable(result) || own.isDeclaredResult(given);
    const values = own.includes(given)
      ? [given]
      : alternatives(resolved(given)).filter((value) => !(isTruthy && isNothing(value)));
    return values.flatMap((value): { substitute: Substitute; mayBeHarmless: boolean }[] => {
      const call = unreadCallOf(value);
      const substitute =
        (isTruthy ? placeholderIn(value) : undefined) ?? intruderIn(value, cls) ?? substituteBy(value, cls, own);
      if (substitute?.kind === 'primitive') {
        if (isDeclared) return [];
        return [{ substitute, mayBeHarmless: isLast || (value.kind !== 'literal' && !refusesPrimitives(cls)) }];
      }
      if (substitute?.kind !== 'unknown')
        return substitute ? [{ substitute: { source: sourceOf(value), ...substitute }, mayBeHarmless: false }] : [];
      if (
        isDeclared ||
        (call &&
          (isEarlyExit(call, event) || runsUnseenBase(call, sourceOf(value)!, trace.self) || isChained(call, cls, own)))
      )
        return [];
      // The first argument may also be wrapped or copied. A later one is there to be filled.
      const position = positionOfThisIn(value, trace.self);
      return position > 0 ? [] : [{ substitute, mayBeHarmless: position === 0 }];
    });
  });
  const harmful = found.filter(({ mayBeHarmless }) => !mayBeHarmless);
  const substitutes = (harmful.length ? harmful : found).map(({ substitute }) => substitute);
  return substitutes.length ? { statement, result, substitutes, mayBeHarmless: !harmful.length } : undefined;
}

function actsAsConstructor(cls: ClassInfo, trace: Trace): boolean {
  if (!isFunction(cls.node)) return true;
  const hasPrototype =
    !!cls.baseExpression || cls.members.some(({ isStatic }) => !isStatic) || isTestedByInstanceOf(cls.node);
  return (hasPrototype && !borrowsPrototype(cls.node)) || (writesOn(trace).length > 0 && !isOnlyBorrowed(cls.node));
}

export function foreignReturnsOf(cls: ClassInfo): ForeignReturn[] {
  const construction = returningConstructionOf(cls);
  if (!construction || !actsAsConstructor(cls, construction.trace)) return [];
  const { trace, own } = construction;
  return trace.returns.flatMap((event) => judge(event, cls, trace, own) ?? []);
}
