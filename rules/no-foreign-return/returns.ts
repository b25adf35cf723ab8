import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { borrowsPrototype } from '../../src/model/classes/function-constructors.js';
import { isOnlyBorrowed } from '../../src/model/classes/routines.js';
import { type OwnInstances, returningConstructionOf } from '../../src/model/construction/own-instances.js';
import { type Hidden, hiddenFromProxy } from '../../src/model/construction/proxies.js';
import { isFunction } from '../../src/model/syntax/nodes.js';
import { showsFalsy } from '../../src/model/trace/conditions.js';
import { type EventOf, type Trace, writesOn } from '../../src/model/trace/events.js';
import { builtInOf, classOfInstance, isPromise } from '../../src/model/trace/identify.js';
import { resolved } from '../../src/model/trace/traces.js';
import { alternatives, type Instance, isNothing, type Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';

/** What a constructor returns that is not known to be a working instance of its class. */
export type Substitute =
  | { kind: 'promise' | 'function' | 'array' | 'object' | 'unknown' }
  /** `throws`: `new` refuses it, as the class is derived. */
  | { kind: 'primitive'; throws: boolean }
  | { kind: 'instance'; maker: ts.Node }
  | { kind: 'proxyOfOther'; target: ts.Node }
  | { kind: 'proxyOfOwn'; hidden: Hidden };

export interface ForeignReturn {
  statement: ts.Node;
  result: ts.Expression;
  /** One for each thing that the result may be. */
  substitutes: Substitute[];
}

function proxySubstitute(proxy: Instance, cls: ClassInfo, own: OwnInstances): Substitute | undefined {
  const [target] = proxy.parts;
  const [targetNode, handler] = proxy.node!.arguments ?? [];
  const wrapsOwn = !!target && alternatives(target).every((option) => own.includes(option));
  if (!wrapsOwn) return { kind: 'proxyOfOther', target: targetNode ?? proxy.node! };
  const hidden = hiddenFromProxy(cls, handler);
  return hidden && { kind: 'proxyOfOwn', hidden };
}

const isCallable = (value: Value): boolean =>
  value.kind === 'function' || value.kind === 'class' || (value.kind === 'computed' && value.operator === 'bind');

function substituteBy(value: Value, cls: ClassInfo, own: OwnInstances): Substitute | undefined {
  if (value.kind === 'literal') {
    const throws = !!cls.baseExpression && !isFunction(cls.node);
    return value.value === undefined ? undefined : { kind: 'primitive', throws };
  }
  if (own.includes(value)) return undefined;
  const isShown = value.kind === 'instance' || value.kind === 'fresh';
  if (!isShown && own.isDeclaredResult(value)) return undefined;
  if (isPromise(value)) return { kind: 'promise' };
  if (isCallable(value)) return { kind: 'function' };
  if (value.kind === 'fresh') return { kind: ts.isArrayLiteralExpression(value.node) ? 'array' : 'object' };
  if (value.kind !== 'instance' || !value.node) return { kind: 'unknown' };
  if (builtInOf(value) === 'Proxy') return proxySubstitute(value, cls, own);
  const isOfKnownClass = builtInOf(value) ?? classOfInstance(value);
  return isOfKnownClass ? { kind: 'instance', maker: value.node.expression } : { kind: 'unknown' };
}

/** The values that a `return` may give, but for those that are plainly the class's own. */
function doubtfulValuesOf({ value, guards }: EventOf<'return'>, own: OwnInstances): Value[] {
  const isTruthy = guards.some((guard) => showsFalsy({ ...guard, holds: !guard.holds }, value));
  return alternatives(value)
    .filter((option) => option.kind !== 'computed' || !own.isDeclaredResult(option))
    .flatMap((option) => (own.includes(option) ? [] : alternatives(resolved(option))))
    .filter((option) => !(isTruthy && isNothing(option)));
}

function actsAsConstructor(cls: ClassInfo, trace: Trace): boolean {
  if (!isFunction(cls.node)) return true;
  if (cls.members.some(({ isStatic }) => !isStatic) && !borrowsPrototype(cls.node)) return true;
  return writesOn(trace).length > 0 && !isOnlyBorrowed(cls.node);
}

export function foreignReturnsOf(cls: ClassInfo): ForeignReturn[] {
  const construction = returningConstructionOf(cls);
  if (!construction || !actsAsConstructor(cls, construction.trace)) return [];
  const { trace, own } = construction;
  return trace.returns.flatMap((event) => {
    const result = (event.node as ts.ReturnStatement).expression;
    if (!result || own.isDeclaredVariable(result)) return [];
    const substitutes = doubtfulValuesOf(event, own).flatMap((value) => substituteBy(value, cls, own) ?? []);
    return substitutes.length ? [{ statement: event.node, result, substitutes }] : [];
  });
}
