import { asksClock } from '../../src/model/caches/conditions.js';
import { onlyValueOf } from '../../src/model/modules/aliases.js';
import { does, globalDoes, nameDoes } from '../../src/model/platform/calls.js';
import { lastNameOf, nameOf, quote, shown } from '../../src/model/syntax/names.js';
import {
  contains,
  enclosingFunction,
  type FunctionNode,
  isAssignment,
  isDropped,
  isFunction,
  isThis,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { type Binding, referencesTo, writesTo } from '../../src/model/syntax/scope.js';
import { type Event, type EventOf, framesOf, type Trace } from '../../src/model/trace/events.js';
import { builtInOf } from '../../src/model/trace/identify.js';
import { nameOfSlot } from '../../src/model/trace/place-declarations.js';
import { settled } from '../../src/model/trace/promises.js';
import {
  alternatives,
  chainOf,
  isCached,
  isNothing,
  mentions,
  parametersIn,
  type Place,
  placeOf,
  type Value,
} from '../../src/model/trace/values.js';
import { listOf } from '../../src/model/trace/variables.js';
import * as ts from '../../src/project/typescript.js';
import { namesIn } from './conditions.js';
import { initialisers, starters } from './names.js';
import { singleOf } from './singles.js';

/** A step that is right once, and does harm the second time. */
export interface Step {
  /**
   * `write`: a field or variable gets a new value. `callback`: one more listener or hook. `timer`: one more interval or
   * loop of timeouts. `timeout`: one whose handle replaces that of the last. `entry`: one more item in a list, or on a count. `resource`: one more connection or element.
   * `opaque`: a call whose code can't be read, and whose name says that it sets up.
   */
  kind: 'write' | 'callback' | 'timer' | 'timeout' | 'entry' | 'resource' | 'opaque';
  /** The field, or the call, as a message names it. */
  subject: string;
  event: EventOf<'write' | 'call'>;
  /** The object that it changes. */
  target: Value | undefined;
  /** What it stores or registers. */
  values: readonly Value[];
  /** The place that it overwrites. */
  place?: Place;
}

const calleeIn = ({ node }: Event): string =>
  ts.isCallExpression(node) ? `\`${quote(node.expression)}()\`` : `\`${quote(node)}\``;

/** `() => …` or `fn.bind(this)`, which equals no function that was passed before. */
const isNewFunction = (value: Value): boolean =>
  (value.kind === 'function' && !!(value.closure ?? value.boundThis)) ||
  (value.kind === 'computed' && value.operator === 'bind');

const isOwnFunction = (value: Value): boolean =>
  value.kind === 'function' || (value.kind === 'stored' && !parametersIn([value]).size);

/** A function, or a record such as `{ at, run }` that has one. */
const holdsFunction = (value: Value): boolean =>
  value.kind === 'function' || isNewFunction(value) || (value.kind === 'fresh' && value.parts.some(holdsFunction));

/** `{ once: true }` or `{ signal }`. */
const endsByItself = (value: Value): boolean =>
  value.kind === 'fresh' &&
  ts.isObjectLiteralExpression(value.node) &&
  value.node.properties.some(({ name }) => name && /^(once|signal)$/.test(name.getText()));

/** `poll() { setTimeout(() => this.poll(), ms) }` */
function schedulesItself(event: EventOf<'call'>): boolean {
  const [callback] = event.args;
  if (callback?.kind !== 'function') return false;
  const { calleeNames } = bodyOf(callback.node);
  return framesOf(event).some(
    ({ node }) => node === callback.node || (nameOf(node) !== undefined && calleeNames.includes(nameOf(node))),
  );
}

/** A listener or a timer that a call adds, if it adds one more each time. */
export function registrationBy(event: EventOf<'call'>): Step | undefined {
  const { name, global, args, receiver } = event;
  if (event.followed || args.some(endsByItself)) return undefined;
  const step = { subject: calleeIn(event), event, target: receiver, values: args };
  const isKeptTimeout = globalDoes(global, 'delays') && !!event.frame.caller && isAssignment(userOf(event.node));
  if (isKeptTimeout && !schedulesItself(event)) return { ...step, kind: 'timeout', target: undefined };
  if (globalDoes(global, 'repeats') || (globalDoes(global, 'delays') && schedulesItself(event)))
    return args[0]?.kind === 'argument' ? undefined : { ...step, kind: 'timer', target: undefined };
  // The DOM adds one function only once.
  const adds = (value: Value): boolean =>
    isNewFunction(value) || (!nameDoes(name, 'listensOnlyOnce') && isOwnFunction(value));
  const isHook =
    name === 'use' && !!receiver && args.some((value) => value.kind === 'function' || value.kind === 'computed');
  return isHook ||
    (nameDoes(name, 'listens') &&
      (name === 'subscribe' ? args.filter(({ kind }) => kind !== 'stored') : args.slice(1)).some(adds))
    ? { ...step, kind: 'callback' }
    : undefined;
}

const isEmpty = ({ body }: FunctionNode): boolean => ts.isBlock(body) && !body.statements.length;

function stepByCall(event: EventOf<'call'>): Step | undefined {
  const { name, receiver, args, callee, followed } = event;
  const registration = registrationBy(event);
  // In `instance ??= new this(); instance.init()`, an empty `init` is there for subclasses to fill in.
  const made = singleOf(receiver)?.origin;
  const isHook =
    !!made &&
    ts.isNewExpression(made) &&
    isThis(made.expression) &&
    (callee.kind !== 'function' || isEmpty(callee.node));
  if (registration || (!isHook && (followed || callee.kind === 'function')) || !receiver) return registration;
  const step = { subject: calleeIn(event), event, target: receiver, values: args };
  const isElement = (value: Value): boolean => value.kind === 'computed' && value.call?.name === 'createElement';
  if (nameDoes(name, 'registers') && args.some(isElement)) return { ...step, kind: 'resource' };
  const single = singleOf(receiver);
  const setsUp = nameDoes(name, 'setsUp') || nameDoes(name, 'opens') || /^on\w*Init$/.test(name ?? '');
  // A hook that is told nothing and gives nothing can only set the instance up.
  const isOpaque = isHook
    ? setsUp || (!args.length && isDropped(event.node))
    : setsUp && !single?.cls && !single?.literal;
  return single && isOpaque ? { ...step, kind: 'opaque' } : undefined;
}

/** `new WebSocket(url)` or `await createPool()`, whatever the callee's code is. */
function isOpened(value: Value, trace: Trace): boolean {
  const isResult = (call: EventOf<'call'>): boolean => !!call.result && settled(call.result).id === value.id;
  if (trace.all('call').some((call) => does(call, 'opens') && isResult(call))) return true;
  if (value.kind !== 'instance' || !value.node) return false;
  const maker = { global: builtInOf(value), name: lastNameOf(value.node.expression) };
  return does(maker, 'opens') || does(maker, 'mayHoldResources');
}

/** Whether an object is also put on a list outside its owner, which goes on holding it when the owner lets go. */
const isListed = (value: Value, trace: Trace): boolean =>
  (value.kind === 'fresh' || value.kind === 'instance') &&
  trace.all('write').some((write) => write.how === 'add' && write.value.id === value.id && isLasting(write.target));

/** `const log = console.log; console.log = (text) => log(stamp + text)` */
export function wrapsOldValue({ left, right }: ts.BinaryExpression): boolean {
  const wrapper = unwrap(right);
  if (!isFunction(wrapper) || !ts.isPropertyAccessExpression(left)) return false;
  const isOldValue = (variable: Binding): boolean =>
    variable.owner === enclosingFunction(left) &&
    onlyValueOf(variable)
      ?.getText()
      .replace(/\.bind\(.*/, '') === left.getText();
  return namesIn(wrapper).variables.some(isOldValue);
}

function stepByWrite(event: EventOf<'write'>, trace: Trace): Step | undefined {
  const { place, value, how, node } = event;
  const method = ts.isCallExpression(node) ? lastNameOf(node.expression) : undefined;
  const { holder } = place;
  const step = { event, target: place.object, values: [value] };
  if (how === 'add') {
    // A set takes one value only once.
    if (!nameDoes(method, 'appends') && !isNewFunction(value) && value.kind !== 'fresh') return undefined;
    return { ...step, kind: holdsFunction(value) ? 'callback' : 'entry', subject: calleeIn(event) };
  }
  if (how === 'update') return method ? undefined : { ...step, kind: 'entry', subject: calleeIn(event), values: [] };
  if (ts.isBinaryExpression(node) && wrapsOldValue(node))
    return { ...step, kind: 'callback', subject: `\`${quote(node.left)} = …\``, values: [] };
  const isEmptied = nameDoes(method, 'empties') || (place.name === 'length' && value.kind === 'literal');
  if (how === 'remove' && !isEmptied) return undefined;
  const changed = isEmptied ? holder : place;
  if (!changed || (changed.key && how !== 'merge')) return undefined;
  // What looks at the old value first, to stop a timer or to unlink an entry, is keeping books.
  const isRead = trace.all('read').some((read) => read.order < event.order && read.place.id === changed.id);
  const isEarlier = (use: ts.Node): boolean =>
    use.end <= node.pos && contains(event.frame.node, use) && ts.isForOfStatement(userOf(use));
  // `for (const job of jobs) job(); jobs = []` has worked the list off.
  if ((isRead && !isEmptied) || (changed.variable && referencesTo(changed.variable).some(isEarlier))) return undefined;
  const subject = changed.key
    ? 'its fields'
    : `\`${changed.name === undefined ? nameOfSlot(changed) : shown(changed.name)}\``;
  const isInSetUp = (): boolean =>
    callsTo(event, trace).some(({ name }) => initialisers.has(name) || starters.has(name));
  const kind = isOpened(settled(value), trace) || (isListed(value, trace) && isInSetUp()) ? 'resource' : 'write';
  // What is worked out from the object's state brings it up to date, unless it is `{ ...this.defaults }` in an `init()`.
  const isCopy = value.kind === 'fresh' && initialisers.has(nameOf(event.frame.node));
  if (kind === 'write' && !isCopy && mentions(value, isCached)) return undefined;
  return {
    ...step,
    kind,
    subject,
    target: changed.object,
    place: changed,
    values: [isEmptied ? listOf(node, []) : value],
  };
}

/** The calls that lead to an event, from the outermost. */
export function callsTo(event: Event, trace: Trace): EventOf<'call'>[] {
  const calls = trace.all('call');
  return framesOf(event)
    .slice(1)
    .flatMap(({ site }) => calls.findLast(({ node, order }) => node === site && order <= event.order) ?? []);
}

export function stepBy(event: Event, trace: Trace): Step | undefined {
  if (event.pause?.kind === 'callback' || event.recovering) return undefined;
  const step =
    event.kind === 'write' ? stepByWrite(event, trace) : event.kind === 'call' ? stepByCall(event) : undefined;
  if (step?.kind !== 'callback') return step;
  // Where an emitter is the project's own, the step is the call of its `on`, and not the `push` inside that.
  const isHandedOver = ({ name, receiver, args }: EventOf<'call'>): boolean =>
    !!receiver && (nameDoes(name, 'listens') || name === 'use') && args.some(isOwnFunction);
  const call = callsTo(event, trace).find(isHandedOver);
  const isFiltered = call && event.guards.slice(call.guards.length).some(({ exit }) => exit !== 'throw');
  return call && !isFiltered
    ? { ...step, event: call, subject: calleeIn(call), target: call.receiver, values: call.args }
    : step;
}

/** `[]`, `0`, `null` or `new Map()`: the state that an object starts in. A flag or a time is no such thing. */
export function isBlank(value: Value): boolean {
  return alternatives(value).every((option) => {
    if (option.kind === 'literal') return typeof option.value !== 'boolean';
    return option.kind === 'fresh' || (option.kind === 'instance' && option.role === 'made' && !asksClock(option));
  });
}

/** Whether a value is the same object on every call: one that exists once, a global, a constant, or a member of these. */
export function isLasting(value: Value | undefined): boolean {
  if (!value) return false;
  if (singleOf(value) || value.kind === 'class') return true;
  // `$(window)`, or the receiver that `emitter.on(…)` gives back.
  if (value.kind === 'computed' && value.call) {
    const { name, receiver, args } = value.call;
    return nameDoes(name, 'givesReceiver')
      ? isLasting(receiver)
      : /^(\$|jQuery)$/.test(name ?? '') && isLasting(args[0]);
  }
  if (value.kind !== 'stored') return false;
  const { variable, object, key } = value.place;
  if (variable) return !writesTo(variable).length || !!onlyValueOf(variable);
  return (!key || key.kind === 'literal' || !!singleOf(object) || isLasting(object)) && isLasting(object);
}

/** `off('key', fn.bind(this))` removes nothing. */
export const stops = (call: EventOf<'call'>): boolean =>
  (does(call, 'stopsListening') && (call.followed || !call.args.some(isNewFunction))) ||
  does(call, 'releases') ||
  does(call, 'releasesPart') ||
  /^(abort|cancel|unbind|eject|remove|removeChild|replaceChildren|empty)$/.test(call.name ?? '');

/** The write that keeps what a step gives, such as the handle of a timer. */
export function handleOf({ event, kind }: Step, trace: Trace): EventOf<'write'> | undefined {
  if (event.kind === 'write' && kind === 'resource') return event;
  const sites = [
    ...framesOf(event)
      .map(({ site }) => site)
      .slice(1),
    event.node,
  ];
  const keeps = ({ node, how }: EventOf<'write'>): boolean =>
    how === 'assign' && sites.some((site) => userOf(site) === node || userOf(userOf(site)) === node);
  return trace.all('write').findLast(keeps);
}

/** Whether the same run first takes back what the last one did, or does so before it ends. */
export function isUndone(step: Step, trace: Trace): boolean {
  const { event, kind } = step;
  if (kind === 'write') return false;
  const handle = handleOf(step, trace)?.place;
  const isHandle = (value: Value | undefined): boolean => !!handle && !!value && placeOf(value)?.id === handle.id;
  const collection = event.kind === 'write' && event.how === 'add' ? event.place.holder : undefined;
  const undoes = (other: Event): boolean => {
    if (other.kind === 'call') return stops(other) || isHandle(other.callee);
    if (other.kind !== 'write' || other === event) return false;
    if (
      other.place.name === 'innerHTML' ||
      (kind === 'callback' && event.kind === 'write' && other.place.id === event.place.id)
    )
      return true;
    if (other.how === 'remove') return !!collection && other.place.holder?.id === collection.id;
    const isCounted = event.kind === 'write' && event.how === 'update' && other.place.id === event.place.id;
    return (
      isCounted || (other.how === 'assign' && [other.place.id, other.place.holder?.id].includes(collection?.id ?? 0))
    );
  };
  return trace.events.some((other) => other.pause?.kind !== 'callback' && undoes(other));
}

/** Whether the function that takes a step also hands out the way to end it: a handle, or a function that stops it. */
export function comesWithEnd({ event, kind }: Step, trace: Trace): boolean {
  if (kind === 'write') return false;
  const stopsInside = (fn: ts.Node): boolean =>
    isFunction(fn) &&
    bodyOf(fn).functions.some(
      (inner) => bodyOf(inner).calleeNames.some((name) => nameDoes(name, 'stopsListening')) || stopsInside(inner),
    );
  if (kind !== 'resource' && stopsInside(event.frame.node)) return true;
  const result = event.kind === 'call' ? event.result : undefined;
  const isReturned =
    !!result &&
    !isCached(result) &&
    !isNothing(result) &&
    !isDropped(event.node) &&
    mentions(trace.result, ({ id }) => id === result.id);
  return (
    isReturned ||
    (!singleOf(trace.result) && alternatives(settled(trace.result)).some(({ kind: given }) => given === 'function'))
  );
}

/** The object that exists once which a place belongs to, and the outermost such if there are several. */
export const ownerOf = (place: Place): Value | undefined =>
  chainOf(place).find(({ object }) => singleOf(object))?.object;
