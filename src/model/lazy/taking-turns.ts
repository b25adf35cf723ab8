import * as ts from '../../project/typescript.js';
import type { GetOrCreate } from '../caches/cache.js';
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
import { type Context, type Frame, framesOf } from '../trace/events.js';
import { settled } from '../trace/promises.js';
import { alternatives, chainOf, mayBe, placeOf, sourcesOf, type Value } from '../trace/values.js';

/** `server.on('request', …)` or `app.get('/path', …)`: a callback that runs whenever something happens. */
function isHandler(fn: FunctionNode): boolean {
  const call = userOf(fn) as ts.CallExpression;
  // A call that is waited for, such as `tracer.span('name', …)`, runs its callback for this caller alone.
  const isWaitedFor = ts.isAwaitExpression(userOf(call)) || ts.isReturnStatement(userOf(call));
  return !!accessOf(call.expression) && ts.isStringLiteralLike(call.arguments[0]!) && !isWaitedFor;
}

const unscheduling = namesThat('iterates', 'overlapsCalls');

/** `lock.run(fn)` or `queue.add({ fn })`: other code decides when it runs. `items.map(fn)` and a handler do not count. */
function isScheduled(fn: ts.Node): boolean {
  const handedOver = ts.isObjectLiteralExpression(fn.parent) ? fn.parent : fn;
  if (!ts.isExpression(handedOver) || !isArgument(handedOver)) return false;
  const taker = lastNameOf((userOf(handedOver) as ts.CallExpression).expression);
  return taker !== 'Promise' && !unscheduling.has(taker) && !isHandler(handedOver as FunctionNode);
}

/** `exclusively(async () => { … })`, where the helper was followed back into the callback. */
function isInScheduledCallback(event: Context): boolean {
  const isChainedOn = ({ site, node }: Frame): boolean => userOf(node) === site;
  return framesOf(event).some((frame) => !!frame.closure && isScheduled(frame.node) && !isChainedOn(frame));
}

/** Whether others decide when the routine runs: it is given to a lock or queue, or its callers take turns. */
export function runsInTurn({
  routine: { fn },
  store,
  test,
}: Pick<GetOrCreate, 'routine' | 'store'> & { test?: Context }): boolean {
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
  return (
    isScheduled(fn) ||
    (!!test && isInScheduledCallback(test)) ||
    isStepOf(fn, owner) ||
    (calls.length > 0 && calls.every(takesTurn))
  );
}

/** `using held = await lock.acquire()` */
function isDisposedAfterwards(wait: ts.Node): boolean {
  const user = userOf(wait);
  return ts.isVariableDeclaration(user) && !!(user.parent.flags & ts.NodeFlags.Using);
}

const slotsIn = (value: Value): (string | undefined)[] =>
  [...sourcesOf(value, ({ kind }) => kind !== 'stored')].map((part) => placeOf(part)?.slot);

/** The `busy` of `if (busy) return` and the `pending` of `await pending`, on the way to the store. */
function slotsThatStop({ miss, store }: GetOrCreate): Set<string | undefined> {
  const stops = miss.events
    .slice(0, store.order + 1)
    .filter(
      (event) =>
        event === store ||
        event.kind === 'await' ||
        event.kind === 'throw' ||
        (event.kind === 'return' && !event.frame.caller),
    );
  const awaited = stops.flatMap((event) => (event.kind === 'await' ? alternatives(event.value) : []));
  const conditions = stops.flatMap(({ guards }) => guards.map(({ value }) => value));
  return new Set([...conditions, ...awaited.filter(({ kind }) => kind !== 'promise')].flatMap(slotsIn));
}

/** Whether a caller that comes after `test` is held back by a flag, a stored promise or a lock. */
export function holdsOthersBack(cache: GetOrCreate, test: Context): boolean {
  const { miss, store, test: firstTest } = cache;
  const watched = slotsThatStop(cache);
  const isMarked = miss.all('write').some(({ place, value, pause, order, how, guards }) => {
    if (!place.slot || (pause !== test.pause && pause !== firstTest.pause) || how === 'remove') return false;
    // A kept promise of one step, with more waiting to follow, leaves the rest to each caller.
    const coversSetUp = order > store.order || mayBe(store.pause!.value, value);
    // A write that the miss can pass by, such as the renewal of a deadline, holds nobody back.
    const isOnTheWay = order < store.order && guards.every((guard) => store.guards.includes(guard));
    const onlyCounts = how === 'update' && !store.guards.some((guard) => slotsIn(guard.value).includes(place.slot));
    return (value.kind === 'promise' && coversSetUp) || (isOnTheWay && !onlyCounts && watched.has(place.slot));
  });
  const lock = test.pause?.value;
  return (
    isMarked ||
    (!!test.pause && isDisposedAfterwards(test.pause.node)) ||
    (!!lock && miss.all('call').some(({ node, callee }) => isInFinally(node) || mayBe(settled(lock), callee)))
  );
}
