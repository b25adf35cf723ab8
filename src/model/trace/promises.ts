import * as ts from '../../project/typescript.js';
import { does, globalDoes, nameDoes } from '../platform/calls.js';
import { isNamedAsHandlerSlot } from '../platform/name-hints.js';
import { newId } from '../syntax/ids.js';
import { lastNameOf } from '../syntax/names.js';
import { isFunction, parametersOf, userOf } from '../syntax/nodes.js';
import { bindingOf, referencesTo } from '../syntax/scope.js';
import { enter } from './calls.js';
import type { Event, Pause } from './events.js';
import type { Join } from './flow.js';
import { asFunction } from './identify.js';
import type { Tracer } from './tracer.js';
import {
  alternatives,
  either,
  type FunctionValue,
  type Invocation,
  type Pending,
  UNDEFINED,
  unknown,
  type Value,
} from './values.js';

export function promise(node: ts.Node, result: Value, canReject: boolean): Pending {
  return { kind: 'promise', id: newId(), parts: [result], node, result: settled(result), canReject };
}

/** What awaiting a value gives. */
export function settled(value: Value): Value {
  const options = alternatives(value);
  if (!options.some(({ kind }) => kind === 'promise')) return value;
  return either(options.map((option) => (option.kind === 'promise' ? option.result : option)));
}

/** Whether awaiting a value can throw. An unknown value may be any promise. */
export function canReject(value: Value): boolean {
  return alternatives(value).some((option) => {
    if (option.kind === 'promise') return option.canReject;
    return option.kind === 'computed' ? !!option.call : option.kind === 'argument';
  });
}

export function awaitValue(tracer: Tracer, node: ts.Node, value: Value): Value {
  tracer.emit(node, { kind: 'await', value });
  tracer.flow.pause = { kind: 'await', node, value };
  return settled(value);
}

/** Whether the events of an async body can end in a throw that it does not catch. */
function canFail(events: readonly Event[], catcher: Join | undefined, result: Value): boolean {
  // Code that catches what it awaits is meant not to fail, so only a `throw` counts against it.
  const recovers = events.some((event) => event.kind === 'await' && event.catcher !== catcher);
  const fails = (event: Event): boolean => {
    if (event.catcher !== catcher || event.pause?.kind === 'callback') return false;
    if (event.kind === 'await') return canReject(event.value) || event.value.kind === 'stored';
    if (event.kind === 'call') return !recovers && !event.followed && !event.recovering && !does(event, 'neverThrows');
    return event.kind === 'throw';
  };
  const own = events.filter((event) => event.detached === events[0]!.detached);
  return own.some(fails) || alternatives(result).some((option) => option.kind === 'promise' && option.canReject);
}

function isWaitedFor(site: ts.Node): boolean {
  if (isFunction(site)) return true;
  const user = userOf(site);
  return ts.isAwaitExpression(user) || ts.isReturnStatement(user) || ts.isArrowFunction(user);
}

/** An async function runs at once up to its first `await`; its caller goes on whatever happens then. */
export function runAsync(tracer: Tracer, site: ts.Node, body: () => Value, waits = isWaitedFor(site)): Value {
  const { flow, catcher, detached, callerPause } = tracer;
  const start = flow.open();
  const first = tracer.events.length;
  if (!waits) Object.assign(tracer, { catcher: undefined, detached: true, callerPause: flow.pause });
  const result = body();
  const fails = canFail(tracer.events.slice(first), tracer.catcher, result);
  if (!flow.alive) flow.rewind(start);
  flow.pause = start.pause;
  Object.assign(tracer, { catcher, detached, callerPause });
  return promise(site, result, fails);
}

/** Follows a callback that runs later, and forgets what it did. */
export function defer(tracer: Tracer, pause: Pause, fn: FunctionValue, argument: Value, recovers: boolean): Pending {
  const { flow, catcher, detached, recovering } = tracer;
  if (!flow.alive) return promise(pause.node, UNDEFINED, false);
  const start = flow.open();
  const first = tracer.events.length;
  flow.pause = pause;
  Object.assign(tracer, { catcher: undefined, detached: true, recovering: recovering || recovers });
  const args = parametersOf(fn.node).map((parameter, index) => (index ? unknown(parameter) : argument));
  const result = enter(tracer, fn, undefined, args, pause.node);
  const fails = !result || canFail(tracer.events.slice(first), undefined, result);
  flow.rewind(start);
  Object.assign(tracer, { catcher, detached, recovering });
  return promise(pause.node, result ?? unknown(pause.node), fails);
}

export function callPromiseMethod(tracer: Tracer, node: ts.Node, call: Invocation): Value | undefined {
  const { name, receiver, args } = call;
  if (!receiver || !args.length || !nameDoes(name, 'continues')) return undefined;
  tracer.emitCall(node, call, true);
  const pause: Pause = { kind: 'then', node, value: receiver };
  const value = settled(receiver);
  const handle = (handler: Value | undefined, argument: Value, recovers: boolean): Pending | undefined => {
    if (!handler || handler.kind === 'literal') return undefined;
    const fn = asFunction(handler);
    // What an unknown handler of a rejection does with it is unknown, so it is not held against the promise.
    return fn ? defer(tracer, pause, fn, argument, recovers) : promise(node, unknown(node, [argument]), !recovers);
  };
  const onValue = name === 'then' ? handle(args[0], value, false) : undefined;
  const onError = handle(args[name === 'then' ? 1 : 0], unknown(node), true);
  const passesOn =
    (canReject(receiver) || receiver.kind === 'stored') && (name === 'finally' || (onError?.canReject ?? true));
  return {
    ...promise(node, onValue?.result ?? value, passesOn || !!onValue?.canReject),
    parts: [receiver, onValue ?? value],
  };
}

/** `new Promise(executor)`. One whose `reject` is unused or kept for others to call is not known to reject. */
export function makePromise(tracer: Tracer, node: ts.Node, executor: Value | undefined): Value {
  if (executor?.kind !== 'function') return promise(node, unknown(node), false);
  const parameters = parametersOf(executor.node);
  const reject = parameters[1]?.name;
  const isUsedHere = (use: ts.Node): boolean =>
    ts.isCallExpression(userOf(use)) ||
    isNamedAsHandlerSlot(lastNameOf((userOf(use) as ts.BinaryExpression).left ?? use) ?? '');
  const rejects = !!reject && ts.isIdentifier(reject) && referencesTo(bindingOf(reject)).some(isUsedHere);
  const settlers = parameters.map((parameter) => unknown(parameter));
  const runExecutor = (): Value => enter(tracer, executor, undefined, settlers, node) ?? UNDEFINED;
  runAsync(tracer, node, runExecutor, false);
  return promise(node, unknown(node), rejects);
}

/** The globals that give a promise: `fetch`, `import()` and the statics of `Promise`. */
export function callPromiseFunction(tracer: Tracer, node: ts.Node, call: Invocation): Value | undefined {
  const { global, args } = call;
  const first = args[0] ?? UNDEFINED;
  if (globalDoes(global, 'resolves')) {
    return first.kind === 'promise' ? first : promise(node, first, first.kind === 'computed' && !!first.call);
  }
  if (globalDoes(global, 'settlesAll')) return promise(node, unknown(node, args), false);
  if (!globalDoes(global, 'givesFalliblePromise')) return undefined;
  tracer.emitCall(node, call, true);
  return promise(node, unknown(node, args, global), true);
}
