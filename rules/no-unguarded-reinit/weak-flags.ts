import { lifetimeOf } from '../../src/model/lifetime/lifetimes.js';
import { globalDoes } from '../../src/model/platform/calls.js';
import { accessOf, lastNameOf, nameOf } from '../../src/model/syntax/names.js';
import { type FunctionNode, isDropped, isFunction, unwrap } from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import * as ts from '../../src/project/typescript.js';
import { isInBranch } from './conditions.js';
import { flagOf } from './dead-flags.js';
import { initialisers, isNamedAsDone } from './names.js';
import { contentAt, singleOf } from './singles.js';

/** A flag that notes a set-up as done, and lets a second call through all the same. */
export interface WeakFlag {
  /** `untestedFlag`: the function that sets it does not look at it. `lateFlag`: only a timer sets it. */
  kind: 'untestedFlag' | 'lateFlag';
  /** The step that can run again, or the guard. */
  at: ts.Node;
  write: ts.BinaryExpression;
}

const flagsSetBy = (fn: FunctionNode): ts.BinaryExpression[] =>
  bodyOf(fn).assignments.filter(
    ({ left, right }) => right.kind === ts.SyntaxKind.TrueKeyword && isNamedAsDone(lastNameOf(left) ?? ''),
  );

/** `function init() { Client.instance.useStore(…); Client.initialized = true; return Client.instance; }` */
function untestedFlagIn(fn: FunctionNode): WeakFlag | undefined {
  const { results, conditions, calls } = bodyOf(fn);
  const write = results.length ? flagsSetBy(fn).find(({ left }) => lifetimeOf(left, fn) === 'program') : undefined;
  if (!write || !initialisers.has(nameOf(fn))) return undefined;
  if (conditions.some((condition) => condition.getText().includes(lastNameOf(write.left)!))) return undefined;
  const single = singleOf(contentAt(results.at(-1)!));
  const givesItParts = (call: ts.CallExpression): boolean => {
    const object = accessOf(call.expression)?.object;
    return (
      !!object &&
      call.arguments.length > 0 &&
      isDropped(call) &&
      !isInBranch(call) &&
      singleOf(contentAt(object)) === single
    );
  };
  const at = single && calls.find(givesItParts);
  return at && { kind: 'untestedFlag', at, write };
}

/** `if (!ready) setTimeout(() => { ready = true; … })`: each call until then starts another timer. */
function lateFlagIn(fn: FunctionNode): WeakFlag | undefined {
  const { calls, calleeNames, conditions } = bodyOf(fn);
  for (const call of conditions.length ? calls.filter((_, index) => globalDoes(calleeNames[index], 'delays')) : []) {
    const callback = call.arguments[0] && unwrap(call.arguments[0]);
    const [write] =
      callback && isFunction(callback) && isDropped(call) && bodyOf(callback).calls.length ? flagsSetBy(callback) : [];
    const guards =
      write && !flagsSetBy(fn).length ? conditions.map(({ parent }) => parent).filter(ts.isIfStatement) : [];
    const guard = guards.find(
      (each) => flagOf(each)?.flag.getText() === write!.left.getText() && flagOf(each)!.covers(call),
    );
    if (guard) return { kind: 'lateFlag', at: guard.expression, write: write! };
  }
  return undefined;
}

export const weakFlagIn = (fn: FunctionNode): WeakFlag | undefined => untestedFlagIn(fn) ?? lateFlagIn(fn);
