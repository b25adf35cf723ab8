import { variableOf } from '../../src/model/classes/routines.js';
import { globalNameOf } from '../../src/model/modules/aliases.js';
import { does } from '../../src/model/platform/calls.js';
import type { Effect } from '../../src/model/platform/effects.js';
import { NameSet } from '../../src/model/platform/name-set.js';
import { lastNameOf, methodCallOn } from '../../src/model/syntax/names.js';
import { type FunctionNode, isArgument, isAsync, isCallee, userOf } from '../../src/model/syntax/nodes.js';
import { referencesTo } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';

/** When a function runs, seen from the place that names it. An `unknown` one is handed to code that may do either. */
export type Timing = 'now' | 'later' | 'unknown';

const runAtOnce: Effect[] = ['iterates', 'callsFirstAtOnce', 'callsSecondAtOnce', 'callsForMatches'];
const runLater: Effect[] = ['continues', 'delays', 'repeats', 'listens'];
const libraryLoops = new NameSet('each+ forEach+ forOwn forIn times');
const schedulers = new NameSet('once nextTick setImmediate queueMicrotask requestAnimationFrame requestIdleCallback');

export const callDoes = ({ expression }: ts.CallExpression | ts.NewExpression, ...effects: Effect[]): boolean =>
  effects.some((effect) => does({ name: lastNameOf(expression), global: globalNameOf(expression) }, effect));

/** The call that a function is handed to: the `on(…)` of `on('x', f)` and of `on('x', f.bind(this))`. */
export function takerOf(mention: ts.Node): ts.CallExpression | ts.NewExpression | undefined {
  const method = methodCallOn(mention);
  const value = method?.name === 'bind' ? method.call : mention;
  return isArgument(value) ? (userOf(value) as ts.CallExpression) : undefined;
}

/** `f()` and `list.forEach(f)` run it now. `setTimeout(f)` and `this.handler = f` keep it for later. */
export function timingOf(mention: ts.Node, fn: FunctionNode): Timing {
  const taker = takerOf(mention);
  const name = taker && lastNameOf(taker.expression);
  const isCalled = isCallee(mention) || ['call', 'apply'].includes(methodCallOn(mention)?.name ?? '');
  if (isCalled || (taker && (callDoes(taker, ...runAtOnce) || libraryLoops.has(name) || name === 'Promise')))
    return isAsync(fn) || fn.asteriskToken ? 'unknown' : 'now';
  return !taker || callDoes(taker, ...runLater, 'appends') || schedulers.has(name) ? 'later' : 'unknown';
}

/** The places that run a function or hand it on: the uses of its variable, or else the function itself. */
export function mentionsOf(fn: FunctionNode): readonly ts.Node[] {
  const variable = variableOf(fn);
  return variable ? referencesTo(variable) : [fn];
}

export const runsAtOnce = (fn: FunctionNode): boolean => mentionsOf(fn).every((each) => timingOf(each, fn) === 'now');
