import * as ts from '../../project/typescript.js';
import type { GetOrCreate } from '../caches/get-or-create.js';
import { callsOf, isInternal } from '../classes/routines.js';
import { isStepOf } from '../effects/callers.js';
import { namesThat } from '../platform/calls.js';
import { accessOf, lastNameOf } from '../syntax/names.js';
import {
  enclosingFunction,
  type FunctionNode,
  isArgument,
  isAssignment,
  isInFinally,
  userOf,
} from '../syntax/nodes.js';
import type { Context, Event } from '../trace/events.js';
import { settled } from '../trace/promises.js';
import { chainOf, mayBe, placeOf, sourcesOf } from '../trace/values.js';

/** `server.on('request', …)` or `app.get('/path', …)`: a callback that runs whenever something happens. */
function isHandler(fn: FunctionNode): boolean {
  const call = userOf(fn) as ts.CallExpression;
  // A call that is waited for, such as `tracer.span('name', …)`, runs its callback for this caller alone.
  const isWaitedFor = ts.isAwaitExpression(userOf(call)) || ts.isReturnStatement(userOf(call));
  return !!accessOf(call.expression) && ts.isStringLiteralLike(call.arguments[0]!) && !isWaitedFor;
}

const unscheduling = namesThat('iterates', 'overlapsCalls');

function isScheduled(fn: ts.Node): boolean {
  const handedOver = ts.isObjectLiteralExpression(fn.parent) ? fn.parent : fn;
  if (!ts.isExpression(handedOver) || !isArgument(handedOver)) return false;
  const taker = lastNameOf((userOf(handedOver) as ts.CallExpression).expression);
  return taker !== 'Promise' && !unscheduling.has(taker) && !isHandler(handedOver as FunctionNode);
}

/** Whether others decide when the routine runs: it is given to a lock or queue, or its callers take turns. */
export function runsInTurn({ routine: { fn }, store }: Pick<GetOrCreate, 'routine' | 'store'>): boolean {
  const owner = chainOf(store.place).at(-1)!.variable?.owner;
  const takesTurn = (call: ts.Node): boolean => {
    const caller = enclosingFunction(call);
    const user = ts.findAncestor(
      call,
      (outer) => ts.isStatement(outer) || ts.isAwaitExpression(outer) || isAssignment(outer),
    );
    if (!caller || !user) return false;
    return (
      isAssignment(user) ||
      (ts.isAwaitExpression(userOf(call)) && caller === owner) ||
      (isScheduled(caller) && !!enclosingFunction(caller))
    );
  };
  const calls = isInternal(fn) ? callsOf(fn) : [];
  return isScheduled(fn) || isStepOf(fn, owner) || (calls.length > 0 && calls.every(takesTurn));
}

/** `using held = await lock.acquire()` */
function isDisposedAfterwards(wait: ts.Node): boolean {
  const user = userOf(wait);
  return ts.isVariableDeclaration(user) && !!(user.parent.flags & ts.NodeFlags.Using);
}

/** Whether a caller that comes after `test` is held back by a flag, a stored promise or a lock. */
export function holdsOthersBack({ miss, store, test: firstTest }: GetOrCreate, test: Context): boolean {
  const looksAt = (event: Event): (string | undefined)[] =>
    event.kind === 'test' || event.kind === 'await'
      ? [...sourcesOf(event.value, ({ kind }) => kind !== 'stored')].map((value) => placeOf(value)?.slot)
      : [];
  const watched = new Set(miss.events.slice(0, store.order).flatMap(looksAt));
  const isMarked = miss.all('write').some(({ place, value, pause, order, how }) => {
    if (!place.slot || (pause !== test.pause && pause !== firstTest.pause) || how === 'remove') return false;
    return value.kind === 'promise' || (order < store.order && watched.has(place.slot));
  });
  const lock = test.pause?.value;
  return (
    isMarked ||
    (!!test.pause && isDisposedAfterwards(test.pause.node)) ||
    (!!lock && miss.all('call').some(({ node, callee }) => isInFinally(node) || mayBe(settled(lock), callee)))
  );
}
