import { fieldOf, inherits } from '../../src/model/classes/lineage.js';
import { classAround } from '../../src/model/classes/routines.js';
import { variableGiven } from '../../src/model/construction/uses.js';
import { callsGlobalThat } from '../../src/model/modules/aliases.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { isUsersHook } from '../../src/model/platform/name-hints.js';
import { announcers, schedulers } from '../../src/model/platform/signals.js';
import { accessOf, accessOn, keyOf, lastNameOf } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  isAsync,
  isCallee,
  isDropped,
  isFunction,
  isNullish,
  isPlainAssignment,
  isStatic,
  isThis,
  thisScopeOf,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { referencesTo } from '../../src/model/syntax/scope.js';
import { type Event, type EventOf, type Frame, framesOf, type Trace } from '../../src/model/trace/events.js';
import { asFunction, classOfInstance } from '../../src/model/trace/identify.js';
import { alternatives, mayBe, type Value } from '../../src/model/trace/values.js';
import { throughAlias } from '../../src/model/types/likely-class.js';
import * as ts from '../../src/project/typescript.js';
import { eventsBeforeResolving, isExecutor, promiseSettledBy } from './promise-wrappers.js';

/** Async work that a construction starts and does not wait for. */
export interface BackgroundWork {
  /** The call, or the whole chain of calls, that gives its promise. */
  start: ts.Node;
  /** The frame that the start lies in. */
  frame: Frame;
  /** The field that the promise is put in. Left out where the promise is dropped. */
  keptIn?: string;
  /** All that it does after its first wait. */
  late: Event[];
}

const joinsPromises = (node: ts.Node): boolean =>
  callsGlobalThat(node, 'joinsPromises') || callsGlobalThat(node, 'settlesAll');

/** The last of the `then`, `catch` and `finally` calls that hang on a promise, or on a `Promise.all` of it. */
function endOfChain(promise: ts.Node): ts.Node {
  const list = userOf(promise);
  if (ts.isArrayLiteralExpression(list) && joinsPromises(userOf(list))) return endOfChain(userOf(list));
  const next = accessOn(promise);
  return next && isCallee(next.node) && nameDoes(next.name, 'continues') ? endOfChain(userOf(next.node)) : promise;
}

/** The promise that a chain of those hangs on. */
export function startOfChain(chain: ts.Node): ts.Node {
  const link = ts.isCallExpression(chain) ? accessOf(chain.expression) : undefined;
  return link && nameDoes(link.name, 'continues') ? startOfChain(link.object) : chain;
}

function isResult(node: ts.Node): boolean {
  const user = userOf(node);
  return ts.isReturnStatement(user) || ts.isArrowFunction(user);
}

function isUnused(node: ts.Node): boolean {
  const variable = variableGiven(node);
  return variable ? !!variable.owner && referencesTo(variable).every(assignmentTo) : isDropped(node);
}

function fieldGiven(node: ts.Node): string | undefined {
  const user = userOf(node);
  if (ts.isPropertyDeclaration(user)) return keyOf(user.name);
  const target = isPlainAssignment(user) && isDropped(user) ? accessOf(user.left) : undefined;
  return target && isThis(throughAlias(target.object)) ? target.name : undefined;
}

/** Whether a callback's result goes nowhere, as that of `forEach` does. */
const isResultIgnored = ({ site }: Frame): boolean =>
  ts.isCallExpression(site) && lastNameOf(site.expression) === 'forEach';

function isPutOff(frame: Frame): boolean {
  const { node, site } = frame;
  return (
    isAsync(node) ||
    isExecutor(frame) ||
    (ts.isCallExpression(site) && nameDoes(lastNameOf(site.expression), 'continues'))
  );
}

/** Where the promise for an event that comes after a wait ends up, if nothing can be waiting for it there. */
function originOf(event: Event): Omit<BackgroundWork, 'late'> | undefined {
  const frames = framesOf(event);
  let frame = frames.find(isPutOff);
  while (frame?.caller) {
    const start = endOfChain(frame.site);
    const keptIn = fieldGiven(start);
    if (keptIn !== undefined || isUnused(start) || isResultIgnored(frame))
      return { start, frame: frame.caller, keptIn };
    frame = isResult(start) ? frame.caller : undefined;
  }
  return undefined;
}

/** Whether the `this` of a frame is the instance that is being built. */
function isOnInstance({ node }: Frame, { self }: Trace): boolean {
  const [owner, cls] = [classAround(thisScopeOf(node)), classOfInstance(self)];
  return !!owner && !!cls && !isStatic(thisScopeOf(node)!) && inherits(cls, owner);
}

export function backgroundWorkIn(trace: Trace): BackgroundWork[] {
  const works = new Map<ts.Node, BackgroundWork>();
  const add = (event: Event, late: Event[]): void => {
    const origin = late.length ? originOf(event) : undefined;
    if (!origin) return;
    if (!works.has(origin.start)) works.set(origin.start, { ...origin, late: [] });
    works.get(origin.start)!.late.push(...late);
  };
  const entered = new Set(trace.events.map(({ frame }) => frame.node));
  const executors = new Set<Frame>();
  for (const event of trace.events) {
    if (event.pause) add(event, [event]);
    const { frame } = event;
    if (executors.has(frame) || !isExecutor(frame) || !isOnInstance(frame, trace)) continue;
    executors.add(frame);
    add(event, eventsBeforeResolving(frame, trace.self, entered));
  }
  return [...works.values()];
}

function isValueUsed(node: ts.Node): boolean {
  const user = userOf(node);
  return ts.isAwaitExpression(user) ? isValueUsed(user) : !isDropped(node) && !isResult(node);
}

/** Whether a call may tell the object's users that something has happened. */
function isAnnouncement(call: EventOf<'call'>, self: Value): boolean {
  const { callee, name, receiver, global } = call;
  // `path.resolve(…)` and `iterator.next()` are called for their results.
  if (announcers.has(name) && !(global && receiver && name === 'resolve') && !isValueUsed(call.node)) return true;
  if (schedulers.has(name)) return !!call.args[0] && !asFunction(call.args[0]) && !isBoundFunction(call.args[0]);
  if (call.followed || global) return false;
  const isHandedIn = alternatives(callee).some(({ kind }) => kind === 'argument' || (kind === 'computed' && !receiver));
  const isKeptCallback = mayBe(receiver, self) && (callee.kind === 'literal' || isOwnField(self, name));
  return (
    isHandedIn ||
    isKeptCallback ||
    isUsersHook(name) ||
    (!receiver && callee.kind === 'stored' && !!callee.place.object)
  );
}

const isBoundFunction = (value: Value): boolean => value.kind === 'computed' && value.operator === 'bind';

function isOwnField(self: Value, key: string | undefined): boolean {
  const cls = classOfInstance(self);
  return !!cls && key !== undefined && !!fieldOf(cls, key);
}

/** `this.load().then(onReady)` */
function endsInUnseenHandler(chain: ts.Node): boolean {
  const link = ts.isCallExpression(chain) ? accessOf(chain.expression) : undefined;
  if (!link || !nameDoes(link.name, 'continues')) return false;
  const [handler] = (chain as ts.CallExpression).arguments;
  const isUnseen = !!handler && link.name !== 'catch' && !ts.isCallExpression(handler) && !isNullish(handler);
  return (isUnseen && !isFunction(definitionOf(handler) ?? handler)) || endsInUnseenHandler(link.object);
}

/** Whether a call only settles a promise that is a part of the work, and that no user has been given apart. */
function settlesOwnPromise({ node }: Event, start: ts.Node): boolean {
  const promise = promiseSettledBy(node);
  const chain = promise && endOfChain(promise);
  return !!chain && (chain === start || !isValueUsed(chain) || ts.isAwaitExpression(userOf(chain)));
}

/** Whether the work goes on, after an event, to tell the object's users that it is ready. */
export function announcesAfter(write: Event, { start, late }: BackgroundWork, self: Value): boolean {
  const tells = (event: Event): boolean =>
    event.kind === 'call' &&
    (write.recovering || !event.recovering) &&
    !settlesOwnPromise(event, start) &&
    isAnnouncement(event, self);
  return endsInUnseenHandler(start) || late.slice(late.indexOf(write) + 1).some(tells);
}
