import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { does, globalDoes, nameDoes } from '../../src/model/platform/calls.js';
import { jQueryNames } from '../../src/model/platform/merge-libraries.js';
import { lastNameOf } from '../../src/model/syntax/names.js';
import { canBothHappen, type Event, type EventOf, type Trace } from '../../src/model/trace/events.js';
import { asFunction, builtInOf, classOfInstance } from '../../src/model/trace/identify.js';
import { constructionOf, traceInvocation } from '../../src/model/trace/traces.js';
import { isCached, mentions, placeOf, type Value } from '../../src/model/trace/values.js';
import { registrationBy } from './steps.js';

/** Something that a constructor starts before it gives back its cached instance, and that nobody can then stop. */
export interface LeftRunning {
  what: 'interval' | 'listener' | 'resource';
  /** The step of the construction that leads to it. */
  event: Event;
  /** The call or `new` that starts it, which may lie in a helper or in another constructor. */
  start: Event;
}

type Start = Omit<LeftRunning, 'event'>;

/** Whether an object was there before the construction, so that it outlives the `this` which is thrown away. */
function isOutside(value: Value | undefined, takesArguments: boolean): boolean {
  if (!value) return true;
  if (value.kind === 'either') return value.options.some((option) => isOutside(option, takesArguments));
  if (value.kind === 'argument') return takesArguments;
  if (value.kind === 'stored') return !!value.place.variable || isOutside(value.place.object, takesArguments);
  const call = value.kind === 'computed' ? value.call : undefined;
  if (!call) return value.kind === 'class';
  if (jQueryNames.has(call.name)) return !!call.args[0] && isOutside(call.args[0], takesArguments);
  const isLookUp = does(call, 'onlyReads') || does(call, 'givesReceiver');
  return isLookUp && !!call.receiver && isOutside(call.receiver, takesArguments);
}

/** A test of a flag or slot that the code itself sets may let the step run only once. */
function mayRunOnlyOnce({ guards }: Event, writes: readonly EventOf<'write'>[]): boolean {
  const isSetHere = (part: Value): boolean => {
    const slot = placeOf(part)?.slot;
    return isCached(part) || (!!slot && writes.some(({ place }) => place.slot === slot));
  };
  return guards.some(({ value }) => mentions(value, isSetHere));
}

const stops = (call: EventOf<'call'>): boolean => does(call, 'releases') || does(call, 'stopsListening');

const DEEPEST_PART = 2;

function startByCall(call: EventOf<'call'>, depth: number): Start | undefined {
  if (call.followed) return undefined;
  if (globalDoes(call.global, 'repeats')) return { what: 'interval', start: call };
  if (nameDoes(call.name, 'listens')) {
    const addsOneMore = !!registrationBy(call) && isOutside(call.receiver, depth === 0);
    return addsOneMore ? { what: 'listener', start: call } : undefined;
  }
  if (!asFunction(call.callee)) return does(call, 'opens') ? { what: 'resource', start: call } : undefined;
  const inner = depth < DEEPEST_PART ? traceInvocation(call) : undefined;
  return inner && certainStartIn(inner, depth + 1);
}

function startBy(event: Event, depth: number): Start | undefined {
  if (event.pause?.kind === 'callback' || event.recovering) return undefined;
  if (event.kind === 'call') return startByCall(event, depth);
  if (event.kind !== 'new' || event.value.role !== 'made') return undefined;
  const cls = classOfInstance(event.value);
  if (cls) return depth < DEEPEST_PART ? certainStartIn(constructionOf(cls), depth + 1) : undefined;
  const maker = { global: builtInOf(event.value), name: lastNameOf(event.value.node!.expression) };
  return does(maker, 'opens') ? { what: 'resource', start: event } : undefined;
}

function startsIn(trace: Trace, events: readonly Event[], depth: number): LeftRunning[] {
  if (trace.all('call').some((call) => stops(call) && !call.pause)) return [];
  return events.flatMap((event) => {
    const start = startBy(event, depth);
    return start ? [{ ...start, event }] : [];
  });
}

/** What a helper or a part's constructor starts on every run. */
function certainStartIn(trace: Trace, depth: number): Start | undefined {
  const certain = trace.events.filter(({ guards }) => guards.every(({ exit }) => exit === 'throw'));
  return startsIn(trace, certain, depth)[0];
}

/** What a constructor starts, on a hit, for the `this` that it then throws away. */
export function leftRunningBy({ routine, hit, miss, cachedReturns }: GetOrCreate): LeftRunning[] {
  if (routine.role !== 'constructor') return [];
  const writes = miss.all('write');
  const isBeforeReturn = (event: Event): boolean =>
    cachedReturns.some((exit) => event.order < exit.order && canBothHappen(event, exit));
  const isOnCached = (event: Event): boolean =>
    event.kind === 'call' && !!event.receiver && mentions(event.receiver, isCached);
  const events = hit.events.filter(
    (event) => isBeforeReturn(event) && !isOnCached(event) && !mayRunOnlyOnce(event, writes),
  );
  return startsIn(hit, events, 0);
}
