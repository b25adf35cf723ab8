import { globalNameOf } from '../../src/model/modules/aliases.js';
import {
  enclosingFunction,
  type FunctionNode,
  isCallee,
  isFunction,
  parametersOf,
  thisScopeOf,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bindingOf, referencesTo } from '../../src/model/syntax/scope.js';
import type { Event, Frame } from '../../src/model/trace/events.js';
import { traceInvocation } from '../../src/model/trace/traces.js';
import { argumentFor, functionValue, type Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';

// `new Promise((resolve) => { request.onsuccess = () => { …; resolve(); }; })`, which makes a promise of a callback.

export const isPromiseCreation = (node: ts.Node): boolean =>
  ts.isNewExpression(node) && globalNameOf(node.expression) === 'Promise';

export const isExecutor = ({ node, site }: Frame): boolean => isFunction(node) && isPromiseCreation(site);

/** The `new Promise` that a call settles. */
export function promiseSettledBy(call: ts.Node): ts.Node | undefined {
  const callee = ts.isCallExpression(call) ? unwrap(call.expression) : undefined;
  const declaration = callee && ts.isIdentifier(callee) ? bindingOf(callee).declaration : undefined;
  const creation = declaration && ts.isParameter(declaration) ? userOf(declaration.parent) : undefined;
  return creation && isPromiseCreation(creation) ? creation : undefined;
}

/** The arrow functions in an executor that resolve its promise. */
function resolversIn(executor: FunctionNode): Set<FunctionNode> {
  const name = parametersOf(executor)[0]?.name;
  const calls = name && ts.isIdentifier(name) ? referencesTo(bindingOf(name)).filter(isCallee) : [];
  const callbacks = calls.map((call) => enclosingFunction(call)!);
  return new Set(
    callbacks.filter((fn) => fn !== executor && ts.isArrowFunction(fn) && thisScopeOf(fn) === thisScopeOf(executor)),
  );
}

/** What the callbacks that resolve an executor's promise do, but for those that the trace has `entered` already. */
export function eventsBeforeResolving(executor: Frame, self: Value, entered: ReadonlySet<ts.Node>): Event[] {
  return [...resolversIn(executor.node as FunctionNode)].flatMap((fn) => {
    const call = { callee: functionValue(fn), name: undefined, global: undefined, receiver: self };
    const args = parametersOf(fn).map(argumentFor);
    return (!entered.has(fn) && traceInvocation({ ...call, args }, {})?.events) || [];
  });
}
