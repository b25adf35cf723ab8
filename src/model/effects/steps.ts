import * as ts from '../../project/typescript.js';
import { accessOf } from '../syntax/names.js';
import { isDropped, isThis, userOf } from '../syntax/nodes.js';
import { isWaitedFor } from '../syntax/waiting.js';
import type { Event, Trace } from '../trace/events.js';
import type { Guard } from '../trace/flow.js';
import { invocationOf } from '../trace/hazards.js';
import { asClass } from '../trace/identify.js';
import { constructionOf } from '../trace/traces.js';
import { chainOf, type Invocation, mentions, type Place, placeOf } from '../trace/values.js';
import { isReadable, traceBehind } from './callees.js';

/** A call or `new` that some work comes to, however deep, and whose own code can't be read. */
export interface Step {
  node: ts.Node;
  call: Invocation;
  /** How many calls lie between the work's own code and this one. */
  depth: number;
  /** Nothing takes its result, but to wait for it. */
  isCommand: boolean;
  /** Its result is awaited, chained on or returned. */
  isAwaited: boolean;
  /** No call on the way here is one whose result is dropped, on another object, as logging is. */
  isOnMainLine: boolean;
}

const MOST_TRACES = 24;
const DEEPEST_STEP = 3;

export const isCommand = (call: ts.Node): boolean =>
  isDropped(ts.isAwaitExpression(userOf(call)) ? userOf(call) : call);

/** A call on another object whose result is dropped, as that of a logger is. */
function isAside(call: ts.Node): boolean {
  return (
    isDropped(call) && !isThis(accessOf((call as ts.CallExpression).expression)?.object ?? (call as ts.Expression))
  );
}

/** Leaves out each lazy set-up among the events, such as `log ??= openLog()`, which a second run would skip. */
export function withoutLazySetUps(
  events: readonly Event[],
  isOfSetUp: (guard: Guard, place: Place) => boolean,
): readonly Event[] {
  const filled = events.flatMap((event) =>
    event.kind === 'write' && event.how === 'assign' && event.place.slot ? event.place : [],
  );
  const testsFilled = (guard: Guard): boolean =>
    guard.exit !== 'throw' &&
    filled.some(
      (place) => isOfSetUp(guard, place) && mentions(guard.value, (part) => placeOf(part)?.slot === place.slot),
    );
  const guards = new Set(filled.length ? events.flatMap((event) => event.guards) : []);
  const skipping = new Set([...guards].filter(testsFilled));
  return events.filter((event) => !event.guards.some((guard) => skipping.has(guard)));
}

/** An object that each caller makes for itself has slots of its own, so its set-up does run each time. */
function onEachCall({ events, self }: Trace, { receiver }: Invocation): readonly Event[] {
  return withoutLazySetUps(events, (_, place) => receiver?.kind === 'stored' || chainOf(place).at(-1)!.object !== self);
}

/** The outside calls that events come to, nearest first. */
export function* stepsOf(events: readonly Event[], deepest = DEEPEST_STEP): Generator<Step> {
  const pending = [{ events, depth: 0, isOnMainLine: true }];
  const seen = new Set<ts.Node>();
  for (const { events, depth, isOnMainLine } of pending) {
    for (const event of events) {
      const { node, pause, recovering } = event;
      const call = event.kind === 'new' ? invocationOf(event.value) : event.kind === 'call' ? event : undefined;
      const isEntered = event.kind === 'call' && event.followed && !event.global;
      if (!call || isEntered || recovering || pause?.kind === 'callback' || seen.has(node)) continue;
      seen.add(node);
      const cls = event.kind === 'new' && !call.global ? asClass(call.callee) : undefined;
      if (!cls && (call.global || !isReadable(call)))
        yield {
          node,
          call,
          depth: depth + Number(event.frame.depth > 2),
          isCommand: isCommand(node),
          isAwaited: isWaitedFor(node),
          isOnMainLine,
        };
      else if (depth < deepest && pending.length < MOST_TRACES) {
        const trace = cls ? constructionOf(cls) : traceBehind(call);
        const staysOnMainLine = isOnMainLine && !isAside(node);
        if (trace) pending.push({ events: onEachCall(trace, call), depth: depth + 1, isOnMainLine: staysOnMainLine });
      }
    }
  }
}
