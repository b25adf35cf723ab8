import * as ts from '../../project/typescript.js';
import { callsOf, forEachHelperCall, isInternal, type Routine } from '../classes/routines.js';
import { isCalledOnce } from '../lifetime/run-once.js';
import { callsGlobalThat } from '../modules/aliases.js';
import { nameDoes } from '../platform/calls.js';
import { isCapitalised } from '../platform/name-hints.js';
import { accessOf, lastNameOf, nameOf } from '../syntax/names.js';
import {
  descendants,
  enclosingFunction,
  type FunctionNode,
  isArgument,
  isFunction,
  isThis,
  userOf,
} from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { accessesNamed, bindingOf } from '../syntax/scope.js';
import type { Trace } from '../trace/events.js';
import { isTestFile } from './environment.js';

// Who can call a routine, as far as its own file shows.

const DEEPEST_CALLER = 4;
const MOST_REACHED = 40;

/** Whether a private or protected method is left for its base class to call, at times that the file does not show. */
const isHook = (fn: FunctionNode): boolean =>
  ts.isClassElement(fn) &&
  isInternal(fn) &&
  !ts.isAccessor(fn) &&
  !accessesNamed(fn.getSourceFile(), nameOf(fn) ?? '').length;

/** Whether the file gives no reason to think that two calls of a function meet. */
export function hasOneCaller(fn: FunctionNode, depth = 0): boolean {
  if (isCalledOnce(fn) || isHook(fn) || isTestFile(fn.getSourceFile())) return true;
  const [call, ...others] = isInternal(fn) && depth < DEEPEST_CALLER ? callsOf(fn) : [];
  const caller = call && !others.length ? enclosingFunction(call) : undefined;
  return !!caller && (nameDoes(nameOf(caller), 'startsLife') || (endsCaller(call!) && hasOneCaller(caller, depth + 1)));
}

/** `Promise.all([load(), load()])` or `Promise.all(items.map(() => load()))`, where `load` is `fn` or calls it. */
export function callsTogetherOf(fn: FunctionNode): ts.Node | undefined {
  const direct = callsOf(fn);
  const callers = new Set(direct.flatMap((call) => enclosingFunction(call) ?? []));
  const joins = new Set<ts.Node>();
  for (const call of new Set([...direct, ...[...callers].flatMap(callsOf)])) {
    const join = ts.findAncestor(call, (outer) => callsGlobalThat(outer, 'joinsPromises'));
    if (!join) continue;
    if (joins.has(join) || enclosingFunction(call) !== enclosingFunction(join)) return join;
    joins.add(join);
  }
  return undefined;
}

/** The `Promise.all` round `items.map(fn)`, which starts all the calls of `fn` in one tick. */
export function joinOfEach(fn: FunctionNode): ts.Node | undefined {
  const mapping = ts.isExpression(fn) && isArgument(fn) ? (userOf(fn) as ts.CallExpression) : undefined;
  const join = mapping && nameDoes(lastNameOf(mapping.expression), 'iterates') ? userOf(mapping) : undefined;
  return join && callsGlobalThat(join, 'joinsPromises') ? join : undefined;
}

export const givesNothing = ({ returns, self }: Trace): boolean =>
  returns.every(({ value }) => value.kind === 'literal' || value === self);

/** Whether a public method gives nothing and is not called from here and there: it is a `start()` that its owner calls. */
export function isOwnersCommand({ role, fn }: Routine, hit: Trace): boolean {
  return role === 'method' && givesNothing(hit) && !isInternal(fn) && callsOf(fn).length < 2;
}

const isParameter = (node: ts.Expression): boolean =>
  ts.isIdentifier(node) && bindingOf(node).declaration?.kind === ts.SyntaxKind.Parameter;

/** Whether the calls of a function, matched by name, can lead back to it with other arguments, as in a walk. */
export function isRecursive(fn: FunctionNode): boolean {
  const withSame = new Set([fn]);
  const withOthers = new Set<FunctionNode>();
  for (const reached of [withSame, withOthers]) {
    for (const each of reached) {
      if (reached.size > MOST_REACHED) break;
      for (const inner of bodyOf(each).functions) withOthers.add(inner);
      forEachHelperCall(each, (call, helper) => {
        const object = accessOf(call.expression)?.object;
        const isNamesake = object
          ? !isThis(object) && !isCapitalised(lastNameOf(object))
          : isParameter(call.expression);
        if (isNamesake) return;
        (call.arguments?.every(isParameter) ? reached : withOthers).add(helper);
      });
    }
  }
  return withOthers.has(fn);
}

function catchAround(call: ts.Node): ts.Node | undefined {
  const block = ts.findAncestor(call, (outer) =>
    isFunction(outer) || ts.isSourceFile(outer)
      ? 'quit'
      : ts.isTryStatement(outer.parent) && outer.parent.tryBlock === outer && !!outer.parent.catchClause,
  );
  return block && (block.parent as ts.TryStatement).catchClause;
}

/** Whether a call's failure is waited for by its caller and not caught, so that it ends that caller too. */
const endsCaller = (call: ts.Node): boolean => !catchAround(call) && ts.isAwaitExpression(userOf(call));

/** Whether a function only runs as an awaited step of `owner`, as in `await load(); await load();`, and so never overlaps. */
export function isStepOf(fn: FunctionNode, owner: FunctionNode | undefined, depth = 0): boolean {
  if (fn === owner) return true;
  const calls = owner && depth <= DEEPEST_CALLER && isInternal(fn) ? callsOf(fn) : [];
  const isStep = (call: ts.Node): boolean => {
    const caller = enclosingFunction(call);
    return !!caller && endsCaller(call) && isStepOf(caller, owner, depth + 1);
  };
  return calls.length > 0 && calls.every(isStep);
}

/** Whether each call of an internal function is in a `try` whose `catch` goes on without the result. */
export function isBestEffort(fn: FunctionNode): boolean {
  const isTolerated = (call: ts.Node): boolean => {
    const handler = catchAround(call);
    return !!handler && ![...descendants(handler)].some(({ kind }) => kind === ts.SyntaxKind.ThrowStatement);
  };
  const calls = isInternal(fn) ? callsOf(fn) : [];
  return calls.length > 0 && calls.every(isTolerated);
}
