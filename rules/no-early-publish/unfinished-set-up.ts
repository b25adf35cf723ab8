import * as ts from '../../src/project/typescript.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { clearingsOf, isClearedOnFailure } from '../../src/model/slots/clearing.js';
import { isInPrivateAccess } from '../../src/model/trace/compiler-helpers.js';
import { showsFalsy } from '../../src/model/trace/conditions.js';
import { canBothHappen, type Event, type EventOf, framesOf, type Trace } from '../../src/model/trace/events.js';
import { traceInvocation } from '../../src/model/trace/traces.js';
import {
  alternatives,
  isCached,
  mayBe,
  mentions,
  type Place,
  placeOf,
  type Value,
} from '../../src/model/trace/values.js';
import type { StoredInstance } from './stored-instances.js';

// What can still happen to an instance after it is stored.

/** The events after the store that only a miss has. */
function restOfSetUp({ store, miss, hit }: StoredInstance): Event[] {
  const refills = hit?.all('write').filter(({ node }) => node === store.node) ?? [];
  // A hit that finds the value expired goes the way of a miss.
  const isPartOfRefill = (event: Event): boolean =>
    refills.some(({ guards }) => guards.length > 0 && guards.every((guard) => event.guards.includes(guard)));
  const onHit = new Set(hit?.events.filter((event) => !isPartOfRefill(event)).map(({ node }) => node));
  const storedNothing = ({ guards }: Event): boolean => guards.some((guard) => showsFalsy(guard, store.value));
  const rest = miss.events
    .slice(store.order + 1)
    .filter(
      (event) => !onHit.has(event.node) && !event.detached && canBothHappen(store, event) && !storedNothing(event),
    );
  const canReachCatch = rest.some(({ kind, catcher }) => kind === 'throw' && catcher);
  return rest.filter(({ kind, recovering }) => !recovering || (kind === 'throw' && canReachCatch));
}

function worksOnProduct(event: Event, { product, miss, hit, routine }: StoredInstance): boolean {
  if (routine.role === 'constructor' || event.frame.level) return true;
  const sites = new Set(framesOf(event).map(({ site }) => site));
  // A method that hits call too is a use of the instance, or a set-up that every caller goes through.
  const onHit = new Set(
    hit?.all('call').flatMap(({ receiver, name }) => (receiver && isCached(receiver) ? [name] : [])),
  );
  const isGivenProduct = ({ receiver, args, name }: EventOf<'call'>): boolean =>
    (mayBe(receiver, product) && !onHit.has(name)) || args.some((value) => mayBe(value, product));
  const isAwaited = (call: EventOf<'call'>): boolean =>
    'value' in event && !!call.result && mentions(event.value, (part) => part === call.result);
  return miss.events.some((other) => {
    if (other.kind === 'write') return other.order > event.order && mayBe(other.place.object, product);
    return (
      other.kind === 'call' && isGivenProduct(other) && (other === event || sites.has(other.node) || isAwaited(other))
    );
  });
}

const DEEPEST_THROW = 2;

/** The `throw` that an event is, or that the call which it is can reach. */
function throwAt(event: Event, stored: StoredInstance): ts.Node | undefined {
  if (event.catcher || event.frame.depth > DEEPEST_THROW || isInPrivateAccess(event.node)) return undefined;
  if (event.kind === 'throw') return !event.frame.caller || worksOnProduct(event, stored) ? event.node : undefined;
  const call =
    event.kind === 'call' && event.result?.kind === 'computed' && !event.followed ? event.result.call : undefined;
  const trace = call && !call.global && worksOnProduct(event, stored) ? traceInvocation(call) : undefined;
  const isSync = trace?.result.kind !== 'promise';
  // The call was followed without knowing that the slot is full by now.
  const needsEmptySlot = ({ guards }: Event): boolean =>
    guards.some(({ value }) => mentions(value, (part) => placeOf(part)?.slot === stored.store.place.slot));
  const escapes = (each: Event): boolean =>
    !each.catcher && !each.detached && !needsEmptySlot(each) && !isInPrivateAccess(each.node);
  return isSync ? trace?.all('throw').find(escapes)?.node : undefined;
}

/** What an event waits for: by `await`, or by a chain that it returns. */
export function awaitedBy(event: Event): Value | undefined {
  if (event.kind === 'await') return event.value;
  const isChain = event.kind === 'call' && nameDoes(event.name, 'continues');
  return isChain && ts.findAncestor(event.node, ts.isReturnStatement) ? event.receiver : undefined;
}

function waitsForSetUp(event: Event, stored: StoredInstance): boolean {
  const value = awaitedBy(event);
  return !!value && worksOnProduct(event.kind === 'await' ? event : { ...event, kind: 'await', value }, stored);
}

/** The slots in which the set-up keeps a promise that hits are given, or wait for. */
export function readySlotsOf({ miss, hit, store }: StoredInstance): Place[] {
  const served =
    hit?.events.flatMap((event) => (event.kind === 'return' ? event.value : (awaitedBy(event) ?? []))) ?? [];
  const slots = new Set(served.flatMap(alternatives).map((value) => placeOf(value)?.slot));
  const keepsPromise = ({ value, place }: EventOf<'write'>): boolean =>
    value.kind === 'promise' && !!place.slot && place.slot !== store.place.slot && slots.has(place.slot);
  return miss.all('write').flatMap((write) => (keepsPromise(write) ? write.place : []));
}

/** Whether hits wait for a stored "ready" promise. */
export function waitsForReady(hit: Trace): boolean {
  const isReady = (value: Value): boolean => alternatives(value).some((option) => option.kind === 'stored');
  return hit.events.some((event) => {
    if (event.kind === 'call') return event.name === 'then' && !!event.receiver && isReady(event.receiver);
    return event.kind === 'await' && isReady(event.value);
  });
}

function clearingsAfter({ miss, store }: StoredInstance): Event[] {
  return clearingsOf(miss, store.place).filter(({ order, pause }) => order > store.order && pause?.kind !== 'callback');
}

export function isWithdrawnOnFailure(stored: StoredInstance): boolean {
  return (
    clearingsAfter(stored).some(({ recovering }) => recovering) ||
    isClearedOnFailure(stored.store.place, stored.routine.fn)
  );
}

/** The first wait for the set-up of an instance that is stored already. */
export function waitAfter(stored: StoredInstance): Event | undefined {
  if (stored.routine.role === 'constructor') return undefined;
  return restOfSetUp(stored).find((event) => waitsForSetUp(event, stored));
}

/** A step of the set-up that can throw and leave the instance in its slot. */
export interface Failure {
  step: Event;
  thrownAt: ts.Node;
}

export function failuresAfter(stored: StoredInstance): Failure[] {
  const clearings = clearingsAfter(stored);
  const isUndone = (step: Event): boolean =>
    clearings.some((clearing) => clearing.order < step.order && canBothHappen(clearing, step));
  return restOfSetUp(stored).flatMap((step) => {
    const thrownAt = isUndone(step) ? undefined : throwAt(step, stored);
    return thrownAt ? [{ step, thrownAt }] : [];
  });
}
