import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { lineageOf, selfAndBases } from '../../src/model/classes/lineage.js';
import type { OwnInstances } from '../../src/model/construction/own-instances.js';
import { type Hidden, hiddenFromProxy, hidesMembers } from '../../src/model/construction/proxies.js';
import { does, globalDoes } from '../../src/model/platform/calls.js';
import { errorClasses, sizeProperties } from '../../src/model/platform/globals.js';
import { builtInOf, classOfInstance, isPromise } from '../../src/model/trace/identify.js';
import { alternatives, type Instance, type Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';

/** What a constructor returns that is not known to be a working instance of its class. */
export type Substitute = { source?: ts.Node } & (
  | { kind: 'promise' | 'function' | 'array' | 'object' | 'unknown' | 'primitive' | 'opaqueProxy' }
  | { kind: 'instance'; maker: ts.Node; isError?: boolean }
  | { kind: 'proxyOfOther'; target: ts.Node }
  | { kind: 'proxyOfOwn'; hidden: Hidden }
);

export const hasMethods = (cls: ClassInfo): boolean =>
  [...selfAndBases(cls)].some(({ members }) => members.some(({ fn, isStatic }) => fn && !isStatic));

export function isErrorClass(cls: ClassInfo): boolean {
  const { foreign } = lineageOf(cls);
  return foreign?.foreign === 'global' && errorClasses.has(foreign.name);
}

function proxySubstitute(proxy: Instance, cls: ClassInfo, own: OwnInstances): Substitute | undefined {
  const [target] = proxy.parts;
  const [targetNode, handler] = proxy.node!.arguments ?? [];
  const wrapsOwn = !!target && alternatives(target).every((option) => own.includes(option));
  if (!wrapsOwn) return { kind: 'proxyOfOther', target: targetNode ?? proxy.node! };
  const hidden = hiddenFromProxy(cls, handler);
  if (hidden) return { kind: 'proxyOfOwn', hidden };
  return hasMethods(cls) && hidesMembers(handler) ? { kind: 'opaqueProxy' } : undefined;
}

/** `null`, `a + b`, `list.push(item)`, `list.length`, `String(id)`. */
function isPrimitive(value: Value): boolean {
  if (value.kind === 'stored') return sizeProperties.has(value.place.name);
  if (value.kind !== 'computed') return value.kind === 'literal';
  const { node, call, operator } = value;
  if (call) return does(call, 'givesPrimitive');
  const isOperation =
    ts.isBinaryExpression(node) || ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
  return operator === 'arithmetic' || isOperation || ts.isTemplateExpression(node);
}

/** What a value is, where the code shows that whatever the class: `{ … }`, `[…]`, `JSON.parse(…)`, a function, a promise. */
export function shapeOf(value: Value): Substitute | undefined {
  if (isPromise(value)) return { kind: 'promise' };
  if (value.kind === 'function' || value.kind === 'class') return { kind: 'function' };
  if (value.kind === 'fresh') return { kind: ts.isArrayLiteralExpression(value.node) ? 'array' : 'object' };
  if (value.kind !== 'computed') return undefined;
  if (value.operator === 'bind') return { kind: 'function' };
  return globalDoes(value.call?.global, 'givesPlainData') ? { kind: 'object' } : undefined;
}

export function substituteBy(value: Value, cls: ClassInfo, own: OwnInstances): Substitute | undefined {
  if (value.kind === 'literal' && value.value === undefined) return undefined;
  if (value.kind !== 'literal' && own.includes(value)) return undefined;
  if (isPrimitive(value)) return { kind: 'primitive' };
  const shape = shapeOf(value);
  if (shape || value.kind !== 'instance' || !value.node) return shape ?? { kind: 'unknown' };
  const [builtIn, made] = [builtInOf(value), classOfInstance(value)];
  if (builtIn === 'Proxy') return proxySubstitute(value, cls, own);
  const isError = made ? isErrorClass(made) : errorClasses.has(builtIn);
  return (builtIn ?? made) ? { kind: 'instance', maker: value.node.expression, isError } : { kind: 'unknown' };
}

/** The literal, `new` or call that gives a value. */
export const sourceOf = (value: Value): ts.Node | undefined =>
  value.kind === 'fresh' || value.kind === 'instance' || value.kind === 'computed' ? value.node : undefined;
