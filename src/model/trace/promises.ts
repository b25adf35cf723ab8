import * as ts from '../../project/typescript.js';
import { globalDoes, nameDoes } from '../platform/calls.js';
import { isNamedAsHandlerSlot } from '../platform/name-hints.js';
import { failureEvents } from '../platform/events.js';
import { newId } from '../syntax/ids.js';
import { lastNameOf } from '../syntax/names.js';
import { isAssignment, isFunction, parametersOf, userOf } from '../syntax/nodes.js';
import { bindingOf, referencesTo } from '../syntax/scope.js';
import { isWaitedFor, waitingFor } from '../syntax/waiting.js';
import { enter } from './calls.js';
import type { Pause } from './events.js';
import { hazardsOf, hazardsOfBody, hazardsOfExecutor, hazardsOfItems, hazardsOfResult } from './hazards.js';
import { asFunction } from './identify.js';
import type { Tracer } from './tracer.js';
import {
  alternatives,
  either,
  type FunctionValue,
  type Hazard,
  type Invocation,
  type Pending,
  UNDEFINED,
  unknown,
  type Value,
} from './values.js';

export function promise(node: ts.Node, result: Value, hazards: readonly Hazard[] = []): Pending {
  return { kind: 'promise', id: newId(), parts: [result], node, result: settled(result), hazards };
}

/** What awaiting a value gives. */
export function settled(value: Value): Value {
  const options = alternatives(value);
  if (!options.some(({ kind }) => kind === 'promise')) return value;
  return either(options.map((option) => (option.kind === 'promise' ? option.result : option)));
}

export function awaitValue(tracer: Tracer, node: ts.Node, value: Value): Value {
  tracer.emit(node, { kind: 'await', value });
  tracer.flow.pause = { kind: 'await', node, value };
  return settled(value);
}

/** A failure in `await f()` goes to the caller. One in `f().then(…)` goes down the chain. */
function failsIntoCaller(site: ts.Node): boolean {
  return isFunction(site) || (isWaitedFor(site) && waitingFor(site) !== 'chained');
}

/** An async function runs at once up to its first `await`; its caller goes on whatever happens then. */
export function runAsync(tracer: Tracer, site: ts.Node, body: () => Value, waits = failsIntoCaller(site)): Value {
  const { flow, catcher, detached, callerPause } = tracer;
  const start = flow.open();
  const first = tracer.events.length;
  if (!waits) Object.assign(tracer, { catcher: undefined, detached: true, callerPause: flow.pause });
  const result = body();
  const hazards = hazardsOfBody(tracer.events.slice(first), tracer.catcher, result);
  if (!flow.alive) flow.rewind(start);
  flow.pause = start.pause;
  Object.assign(tracer, { catcher, detached, callerPause });
  return promise(site, result, hazards);
}

const unseen = (node: ts.Node): Hazard => ({ kind: 'throw', node });

/** Follows a callback that runs later, and forgets what it did. */
export function defer(tracer: Tracer, pause: Pause, fn: FunctionValue, argument: Value, recovers: boolean): Pending {
  const { flow, catcher, detached, recovering } = tracer;
  if (!flow.alive) return promise(pause.node, UNDEFINED);
  const start = flow.open();
  const first = tracer.events.length;
  flow.pause = pause;
  Object.assign(tracer, { catcher: undefined, detached: true, recovering: recovering || recovers });
  const args = parametersOf(fn.node).map((parameter, index) => (index ? unknown(parameter) : argument));
  const result = enter(tracer, fn, undefined, args, pause.node);
  const hazards = result ? hazardsOfBody(tracer.events.slice(first), undefined, result) : [unseen(fn.node)];
  flow.rewind(start);
  Object.assign(tracer, { catcher, detached, recovering });
  return promise(pause.node, result ?? unknown(pause.node), hazards);
}

export function callPromiseMethod(tracer: Tracer, node: ts.Node, call: Invocation): Value | undefined {
  const { name, receiver, args } = call;
  if (!receiver || !nameDoes(name, 'continues')) return undefined;
  if (!args.length) return receiver;
  tracer.emitCall(node, call, true);
  const pause: Pause = { kind: 'then', node, value: receiver };
  const value = settled(receiver);
  const handle = (handler: Value | undefined, argument: Value, recovers: boolean): Pending | undefined => {
    if (!handler || handler.kind === 'literal') return undefined;
    const fn = asFunction(handler);
    // What an unknown handler of a rejection does with it is unknown, so it is not held against the promise.
    return fn
      ? defer(tracer, pause, fn, argument, recovers)
      : promise(node, unknown(node, [argument]), recovers ? [] : [unseen(node)]);
  };
  const onValue = name === 'then' ? handle(args[0], value, false) : undefined;
  const onError = handle(args[name === 'then' ? 1 : 0], unknown(node), true);
  const passesOn = name === 'finally' || !onError || onError.hazards.some(({ kind }) => kind !== 'call');
  return {
    ...promise(node, onValue?.result ?? value, [...(passesOn ? hazardsOf(receiver) : []), ...(onValue?.hazards ?? [])]),
    parts: [receiver, onValue ?? value],
  };
}

/** `script.onerror = …` or `script.addEventListener('error', …)`. */
function setsHandler(node: ts.Node): boolean {
  if (isAssignment(node)) return isNamedAsHandlerSlot(lastNameOf(node.left) ?? '');
  const [event] =
    ts.isCallExpression(node) && nameDoes(lastNameOf(node.expression), 'listensOnlyOnce') ? node.arguments : [];
  return !!event && ts.isStringLiteralLike(event) && failureEvents.has(event.text);
}

/** `new Promise(executor)`. One whose `reject` is unused or kept for others to call is not known to reject. */
export function makePromise(tracer: Tracer, node: ts.Node, executor: Value | undefined): Value {
  if (executor?.kind !== 'function') return promise(node, unknown(node));
  const parameters = parametersOf(executor.node);
  const reject = parameters[1]?.name;
  const uses = reject && ts.isIdentifier(reject) ? referencesTo(bindingOf(reject)) : [];
  const handlerAround = (use: ts.Node): ts.Node | undefined =>
    ts.findAncestor(use, (outer) => (outer === executor.node ? 'quit' : setsHandler(outer)));
  const handlers = uses.flatMap((use) => handlerAround(use) ?? []);
  const settlers = parameters.map((parameter) => unknown(parameter));
  const first = tracer.events.length;
  runAsync(tracer, node, () => enter(tracer, executor, undefined, settlers, node) ?? UNDEFINED, false);
  if (!handlers.length && !uses.some((use) => ts.isCallExpression(userOf(use)))) return promise(node, unknown(node));
  const onEvents = handlers.map((handler): Hazard => ({ kind: 'event', node: handler }));
  return promise(node, unknown(node), [
    ...hazardsOfExecutor(tracer.events.slice(first), node, settlers[1]!),
    ...onEvents,
  ]);
}

/** The globals that give a promise: `fetch`, `import()` and the statics of `Promise`. */
export function callPromiseFunction(tracer: Tracer, node: ts.Node, call: Invocation): Value | undefined {
  const { global, args } = call;
  const first = args[0] ?? UNDEFINED;
  if (globalDoes(global, 'resolves'))
    return first.kind === 'promise' ? first : promise(node, first, hazardsOfResult(first));
  if (globalDoes(global, 'settlesAll')) return promise(node, unknown(node, args));
  const result = unknown(node, args, global);
  if (globalDoes(global, 'joinsPromises')) return promise(node, result, hazardsOfItems(first));
  if (globalDoes(global, 'rejects')) return promise(node, result, [{ kind: 'throw', node }]);
  if (!globalDoes(global, 'givesFalliblePromise')) return undefined;
  tracer.emitCall(node, call, true);
  return promise(node, result, [{ kind: 'wait', node, call }]);
}
