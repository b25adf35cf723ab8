import * as ts from '../../project/typescript.js';
import { onlyValueOf } from '../modules/aliases.js';
import { memberOf } from '../modules/definitions.js';
import { accessOf } from '../syntax/names.js';
import {
  enclosingFunction,
  type FunctionNode,
  isStatic,
  isThis,
  thisScopeOf,
  unwrap,
  userOf,
} from '../syntax/nodes.js';
import { bindingOf } from '../syntax/scope.js';
import type { Place } from '../trace/values.js';
import { chainOf } from '../trace/values.js';
import { isModuleScope } from './run-once.js';

/** The object literal that `this` stands for at a node, if that is made once and has a variable of its own. */
export function moduleObjectAt(node: ts.Node): ts.ObjectLiteralExpression | undefined {
  const method = thisScopeOf(node);
  const member = method && ts.isExpression(method) ? userOf(method) : method;
  const literal = member?.parent;
  if (!literal || !ts.isObjectLiteralExpression(literal) || !isModuleScope(enclosingFunction(literal)))
    return undefined;
  const user = userOf(literal);
  return ts.isVariableDeclaration(user) || ts.isExportAssignment(user) ? literal : undefined;
}

/** What such an object is written with, for a place that one of its methods reaches through `this`. */
export function memberOfModuleObject({ node, name }: Place): ts.Node | undefined {
  const literal = ts.isPropertyAccessExpression(node) && isThis(node.expression) ? moduleObjectAt(node) : undefined;
  return literal && memberOf(literal, name!);
}

/** Whether a place is a variable, a static or an object's member that is made once for the whole program. */
export function isModuleWide(place: Place): boolean {
  const root = chainOf(place).at(-1)!;
  const { variable, object } = root;
  const cls = object?.kind === 'class' ? object.cls : undefined;
  if (!variable && !cls) return !!memberOfModuleObject(root);
  return isModuleScope(variable ? variable.owner : enclosingFunction(cls!.node));
}

/** How long a value can be found again. A `closure` is a call of a function round the one that asks. */
export type Lifetime = 'call' | 'closure' | 'instance' | 'program' | 'unknown';

const LONGEST_ALIAS = 3;

/** How long the `a` of `a.b.c` lives, as seen from `fn`. It reads syntax alone; `isModuleWide` asks it of a trace. */
export function lifetimeOf(expression: ts.Expression, fn: FunctionNode, aliases = LONGEST_ALIAS): Lifetime {
  const node = unwrap(expression);
  const access = accessOf(node);
  if (access) return access.name === 'constructor' ? 'program' : lifetimeOf(access.object, fn, aliases);
  if (isThis(node)) return isStatic(thisScopeOf(node) ?? node) || moduleObjectAt(node) ? 'program' : 'instance';
  if (ts.isMetaProperty(node)) return 'program';
  if (!ts.isIdentifier(node)) return 'unknown';
  const binding = bindingOf(node);
  if (binding.owner !== fn) return isModuleScope(binding.owner) ? 'program' : 'closure';
  const value = aliases > 0 ? onlyValueOf(binding) : undefined;
  return value && !ts.isCallExpression(unwrap(value)) ? lifetimeOf(value, fn, aliases - 1) : 'call';
}
