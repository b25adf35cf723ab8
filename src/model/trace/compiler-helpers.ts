import * as ts from '../../project/typescript.js';
import { onlyValueOf } from '../modules/aliases.js';
import { isHelper } from '../platform/compiler-helpers.js';
import { helperRoleOf, nameOf } from '../syntax/names.js';
import { isFunction, unwrap } from '../syntax/nodes.js';
import { defineProperty } from './built-ins.js';
import { callBaseConstructor } from './construction.js';
import { spreadOf } from './expressions.js';
import type { Tracer } from './tracer.js';
import { type Invocation, isNothing, UNDEFINED, type Value } from './values.js';

/** Whether a node lies in a helper that stands for `this.#x`, whose checks no working code fails. */
export function isInPrivateAccess(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (outer) => isFunction(outer) && isHelper(nameOf(outer), 'accessesPrivate'));
}

/** `var _super = _createSuper(Derived)`, which runs the base's constructor on the `this` that it is called with. */
export function standsForSuper(value: Value): boolean {
  const variable = value.kind === 'stored' ? value.place.variable : undefined;
  const initial = variable && onlyValueOf(variable);
  const call = initial && unwrap(initial);
  return !!call && ts.isCallExpression(call) && helperRoleOf(call) === 'createsSuper';
}

/** The helpers that Babel, SWC and esbuild write for class syntax, taken for the syntax that they replace. */
export function callCompilerHelper(tracer: Tracer, node: ts.CallExpression, { args }: Invocation): Value | undefined {
  const [first, second, third] = args;
  if (!first) return undefined;
  switch (helperRoleOf(node)) {
    case 'checksNew':
      return UNDEFINED;
    case 'givesThis':
      return first;
    case 'picksConstructorResult':
      return !second || isNothing(second) ? first : second;
    case 'callsSuper':
      return callBaseConstructor(tracer, node, third ? spreadOf(node, third) : []);
    case 'definesField':
      return second && tracer.frame.level ? defineProperty(tracer, node, first, second, third ?? UNDEFINED) : undefined;
    default:
      return undefined;
  }
}
