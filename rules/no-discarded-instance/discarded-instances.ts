import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { inherits, lineageOf } from '../../src/model/classes/lineage.js';
import { cyclesOf } from '../../src/model/construction/cycles.js';
import { globalNameOf } from '../../src/model/modules/aliases.js';
import { errorClasses } from '../../src/model/platform/globals.js';
import { isCapitalised } from '../../src/model/platform/name-hints.js';
import { accessOf, accessOn, lastNameOf } from '../../src/model/syntax/names.js';
import {
  contains,
  descendants,
  enclosingFunction,
  type FunctionNode,
  isDropped,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { bindingOf, referencesTo } from '../../src/model/syntax/scope.js';
import { sieve } from '../../src/model/syntax/sieves.js';
import { isObject } from '../../src/model/trace/conditions.js';
import { type EventOf, framesOf, type Trace, writesOn } from '../../src/model/trace/events.js';
import { asClass, classOfInstance, isImported } from '../../src/model/trace/identify.js';
import { constructionOf, traceInvocation } from '../../src/model/trace/traces.js';
import { alternatives, mayBe, type Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import { letsOut } from '../../src/model/construction/escapes.js';

/** A `new` or a call in a constructor that makes an object which nothing keeps. */
export interface Discard {
  node: ts.Node;
  /** The class's own or a base. Left out where a function that is run on `this` makes an object of its own. */
  made?: ClassInfo;
}

type Making = EventOf<'new' | 'call'>;

function isUnused(node: ts.Node): boolean {
  if (isDropped(node)) return true;
  const user = userOf(node);
  return ts.isVariableDeclaration(user) && ts.isIdentifier(user.name) && !referencesTo(bindingOf(user.name)).length;
}

/** `fn.call(…)` or `fn.apply(…)`. */
const isBorrowing = ({ expression }: ts.CallExpression): boolean =>
  ['call', 'apply'].includes(accessOf(expression)?.name ?? '');

function mayBuild(call: ts.CallExpression): boolean {
  const object = accessOf(call.expression)?.object;
  if (!object) return false;
  if (isBorrowing(call) || ts.isMetaProperty(object)) return true;
  const name = lastNameOf(object);
  return (name === 'constructor' || isCapitalised(name)) && !globalNameOf(object);
}

const mayDropInstance = sieve((constructor: FunctionNode) => {
  const { creations, calls } = bodyOf(constructor);
  return creations.some(isUnused) || calls.filter(mayBuild).some(isUnused);
});

function showsThis(argument: ts.Node): boolean {
  const isInCallback = (self: ts.Node): boolean => contains(argument, enclosingFunction(self) ?? self.getSourceFile());
  return [...descendants(argument)].some(
    (node) => node.kind === ts.SyntaxKind.ThisKeyword && (!accessOn(node) || isInCallback(node)),
  );
}

function isGivenThis(event: Making, self: Value): boolean {
  const holdsSelf = (value: Value): boolean =>
    mayBe(value, self) || (value.kind === 'fresh' && value.parts.some(holdsSelf));
  const values = event.kind === 'new' ? event.value.parts : event.args;
  return values.some(holdsSelf) || !!(event.node as ts.NewExpression).arguments?.some(showsThis);
}

const isOwnOrBase = (other: ClassInfo | undefined, cls: ClassInfo): other is ClassInfo =>
  !!other && inherits(cls, other);

/** What a `new`, or a static factory of the class or a base, makes and does not keep. */
function unkeptBy(event: Making, cls: ClassInfo, self: Value): readonly Value[] {
  const isWorthAFile = (value: Value): boolean => !isImported(value) || !!cls.baseExpression;
  if (event.kind === 'new') return isWorthAFile(event.value) ? [event.value] : [];
  const { receiver, result } = event;
  if (!receiver || receiver === self || !isWorthAFile(receiver) || !isOwnOrBase(asClass(receiver), cls)) return [];
  const factory = result?.kind === 'computed' && result.call ? traceInvocation(result.call) : undefined;
  const made = factory ? alternatives(factory.result) : [];
  return made.some((value) => letsOut(factory!, value)) ? [] : made;
}

function registersItself(cls: ClassInfo): boolean {
  return lineageOf(cls).foreign?.foreign === 'unknown' || letsOut(constructionOf(cls), constructionOf(cls).self);
}

/** The class of which a dropped `new` or factory call makes an instance that nothing keeps. */
function discardedBy(event: Making, cls: ClassInfo, self: Value): ClassInfo | undefined {
  const classes = unkeptBy(event, cls, self).map((value) =>
    value.kind === 'instance' ? classOfInstance(value) : undefined,
  );
  if (!classes.length || !classes.every((each) => isOwnOrBase(each, cls))) return undefined;
  return isGivenThis(event, self) || classes.some(registersItself) ? undefined : classes[0];
}

/** Whether the message of `Error.call(this, message)` reaches the instance in no other way. */
function losesMessage({ args: [message] }: EventOf<'call'>, trace: Trace): boolean {
  const isSet = writesOn(trace).some(({ place }) => (place.name ?? 'message') === 'message');
  return !!message && !isSet && !letsOut(trace, message);
}

/** Whether `Base.call(this)` leaves `this` as it was, and gives another object. */
function setsUpAnother(call: EventOf<'call'>, trace: Trace): boolean {
  const runsOnThis = isBorrowing(call.node as ts.CallExpression) && mayBe(call.receiver, trace.self);
  if (!runsOnThis || call.name === 'super') return false;
  if (errorClasses.has(call.global) && !call.global!.includes('.')) return losesMessage(call, trace);
  const results = call.followed && call.result ? alternatives(call.result) : [];
  const isTouched = writesOn(trace).some((write) => framesOf(write).some(({ site }) => site === call.node));
  return results.length > 0 && !isTouched && results.every((value) => isObject(value) && value.id !== trace.self.id);
}

export function discardsOf(cls: ClassInfo): Discard[] {
  if (!cls.constructorNode || !mayDropInstance(cls.constructorNode)) return [];
  const trace = constructionOf(cls);
  return trace.events.flatMap((event): Discard[] => {
    const { node } = event;
    if ((event.kind !== 'new' && event.kind !== 'call') || event.frame.caller || !isUnused(node)) return [];
    const made = discardedBy(event, cls, trace.self);
    // A `new` that never ends makes nothing to drop.
    if (made && !cyclesOf(cls).some(({ creation }) => creation.node === node)) return [{ node, made }];
    return event.kind === 'call' && setsUpAnother(event, trace) ? [{ node }] : [];
  });
}
