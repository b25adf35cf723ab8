import { isBuiltin } from 'node:module';
import * as ts from '../../project/typescript.js';
import { type ClassInfo } from '../classes/class-info.js';
import { prototypeMember } from '../classes/lineage.js';
import { classAround } from '../classes/routines.js';
import { importSourceOf } from '../modules/aliases.js';
import { declaredTypeOfPlace, initialValueOf } from '../slots/contents.js';
import { declaredResultOf, type DeclaredType, declaredTypeOf } from '../syntax/annotations.js';
import { lastNameOf, quote } from '../syntax/names.js';
import { isAssignment, thisScopeOf } from '../syntax/nodes.js';
import type { Trace } from '../trace/events.js';
import { asFunction, classOfInstance } from '../trace/identify.js';
import type { TraceOptions } from '../trace/tracer.js';
import { traceInvocation } from '../trace/traces.js';
import {
  classValue,
  functionValue,
  type FunctionValue,
  instance,
  type Invocation,
  placeOf,
  unknown,
  type Value,
} from '../trace/values.js';
import { contentTypeOf, kindOfType, variantsOf } from '../types/declared-types.js';
import { classAmong, likelyClassOf } from '../types/likely-class.js';

// Follows calls after the fact, also where only a declared type says whose method is called.

/** The `Client` of `Client | undefined` or `Promise<Client>`. */
function classOfDeclared(type: DeclaredType | undefined): ClassInfo | undefined {
  const promised = type && variantsOf(type).find((variant) => kindOfType(variant) === 'promise');
  return classAmong(promised ? contentTypeOf(promised) : type);
}

/** `likelyClassOf` for a value of a trace, which is asked of the code or the type that the value comes from. */
export function classOfValue(value: Value): ClassInfo | undefined {
  const known = classOfInstance(value);
  if (known) return known;
  if (value.kind === 'argument') return classOfDeclared(declaredTypeOf(value.parameter));
  if (value.kind === 'stored') {
    const initial = value.place.slot && !value.place.key ? initialValueOf(value.place) : undefined;
    const made = initial && ts.isExpression(initial) ? likelyClassOf(initial) : undefined;
    return made ?? classOfDeclared(declaredTypeOfPlace(value.place));
  }
  const fn = value.kind === 'computed' && value.call ? readable(value.call)?.fn : undefined;
  return fn && classOfDeclared(declaredResultOf(fn.node));
}

function readable({ callee, receiver, name }: Invocation): { fn: FunctionValue; receiver?: Value } | undefined {
  const fn = asFunction(callee);
  if (fn) return { fn, receiver };
  const cls = receiver && name !== undefined ? classOfValue(receiver) : undefined;
  const method = cls && prototypeMember(cls, name!);
  if (method?.kind !== 'method') return undefined;
  return { fn: functionValue(method.fn!, undefined, method.owner), receiver: instance('receiver', classValue(cls!)) };
}

export const isReadable = (call: Invocation): boolean => !!readable(call);

const intoOwnCode: TraceOptions = { steps: 800, callbacks: true, madeObjects: true, toTheEnd: true };

/** What a call does, if its code can be read. */
export function traceBehind(call: Invocation): Trace | undefined {
  const target = readable(call);
  return target && traceInvocation({ ...call, callee: target.fn, receiver: target.receiver }, intoOwnCode);
}

/** A few words for a call or a `new`, such as "`fetch()`". */
export function callInWords(node: ts.Node): string {
  const callee = ts.isCallExpression(node) || ts.isNewExpression(node) ? node.expression : undefined;
  if (!callee) return `\`${quote(isAssignment(node) ? node.left : node)}\``;
  return `\`${ts.isNewExpression(node) ? 'new ' : ''}${lastNameOf(callee) ?? quote(callee)}()\``;
}

/** What the callbacks do that a call is handed. */
export function callbacksOf({ args }: Invocation): Trace[] {
  return args.flatMap((callee) => {
    if (callee.kind !== 'function') return [];
    const self = classAround(thisScopeOf(callee.node));
    const receiver = self && instance('receiver', classValue(self));
    const unknowns = callee.node.parameters.map((parameter) => unknown(parameter));
    return traceInvocation({ callee, receiver, args: unknowns, name: undefined, global: undefined }, intoOwnCode) ?? [];
  });
}

/** Whether a callee is a parameter, of the traced function or of one around it. */
export function isGivenFunction(callee: Value): boolean {
  return callee.kind === 'argument' || placeOf(callee)?.variable?.declaration?.kind === ts.SyntaxKind.Parameter;
}

/** Whether a call or a `new` is of something that a package exports. */
export function isFromPackage(node: ts.Node): boolean {
  const source = ts.isCallExpression(node) || ts.isNewExpression(node) ? importSourceOf(node.expression) : undefined;
  return source !== undefined && !source.startsWith('.') && !isBuiltin(source);
}
