import type * as ts from '../../project/typescript.js';
import type { Routine } from '../classes/routines.js';
import { containerClasses } from '../platform/globals.js';
import { clearingsOf } from '../slots/clearing.js';
import { contains } from '../syntax/nodes.js';
import { addTo } from '../syntax/outline.js';
import { type Context, type Event, type EventOf, framesOf, type Trace, writesOn } from '../trace/events.js';
import { builtInOf, classOfInstance } from '../trace/identify.js';
import { settled } from '../trace/promises.js';
import type { TraceOptions } from '../trace/tracer.js';
import { resolved, traceRoutine } from '../trace/traces.js';
import {
  alternatives,
  chainOf,
  instance,
  isCached,
  isNothing,
  mayBe,
  mentions,
  parametersIn,
  placeOf,
  sourceNodeOf,
  TRUE,
  type Value,
} from '../trace/values.js';
import { type GetOrCreate, usesCached } from './cache.js';
import { asksClock, type Condition, conditionsOf, isAsFreeAs, standInTestOf } from './conditions.js';
import { isPlainlyPromise, keptIn } from './products.js';

/** Whether an event looks at what a slot holds. */
export function isTestOf(event: Event, slot: string): event is EventOf<'test' | 'compare'> {
  const looks = event.kind === 'test' || event.kind === 'compare';
  return looks && alternatives(event.value).some((value) => placeOf(value)?.slot === slot);
}

/** A literal fills a slot only as a "done" flag, which is set after a pause. */
function fillsSlot({ place, how, value, pause }: EventOf<'write'>): boolean {
  if (!place.slot || (how !== 'assign' && how !== 'add') || pause?.kind === 'callback') return false;
  return value.kind === 'literal' ? !!pause && !isNothing(value) : value.kind !== 'function' && !isCached(value);
}

export function storesInto(trace: Trace, slot: string): EventOf<'write'>[] {
  return trace.all('write').filter((event) => event.place.slot === slot && fillsSlot(event));
}

/** Whether a stored value is of a kind that some rule asks about. */
function isOfInterest({ value, pause, frame }: EventOf<'write'>): boolean {
  const fits = (option: Value): boolean => {
    if (option.kind === 'instance') return option.role !== 'receiver' && !containerClasses.has(builtInOf(option));
    return option.kind === 'promise' || (option.kind === 'computed' && !!option.call);
  };
  // Plain data that a helper works out from the arguments is an answer, which a key can fail to stand for.
  const isLoaded = (option: Value): boolean =>
    (option.kind === 'computed' ? !!option.call : option.kind === 'fresh' && !contains(frame.node, option.node)) &&
    parametersIn([option]).size > 0;
  if (alternatives(value).some(isLoaded)) return true;
  return (
    !!pause ||
    (value.kind === 'fresh'
      ? !!keptIn(value) || value.parts.some(isPlainlyPromise)
      : alternatives(resolved(value)).some(fits))
  );
}

/** A record that is stored first, and given its contents after a wait. */
const isFilledLater = ({ value, order }: EventOf<'write'>, trace: Trace): boolean =>
  value.kind === 'fresh' &&
  value.parts.length > 0 &&
  writesOn(trace, value).some((late) => late.pause && late.order > order);

function delegateOf(routine: Routine, test: Context, store: EventOf<'write'>): ts.Node | undefined {
  const testers = framesOf(test);
  const helper = framesOf(store).findLast((frame, index) => index && frame === testers[index] && !frame.closure);
  if (!helper) return undefined;
  const isMadeHere = alternatives(settled(store.value)).some((value) => {
    if (value.kind === 'instance' && value.role === 'building')
      return routine.role === 'constructor' && !value.node && !helper.level;
    return 'node' in value && !!value.node && contains(routine.fn, value.node);
  });
  const isMadeByCallback = helper.args?.some((value) => value.kind === 'function' && value.closure);
  return isMadeHere || isMadeByCallback ? undefined : helper.node;
}

function keysOf(store: EventOf<'write'>, test: Test, miss: Trace, hit: Trace): Value[] {
  const entries = chainOf(store.place).flatMap(({ key }, index) =>
    key && (index || store.how !== 'add') ? [key] : [],
  );
  // A list's entry may be found by an index that is itself looked up.
  const tested = store.how === 'add' ? alternatives(test.value).flatMap((value) => placeOf(value)?.key ?? []) : [];
  // A scratch array that is filled for the look-up holds the key's parts.
  const contents = miss
    .all('write')
    .filter(({ place, order }) => order < test.order && entries.some(({ id }) => id === place.object?.id));
  // `secure ? one : other` picks the collection itself.
  const { target } = store;
  const choice = target?.kind === 'either' && target.options.every(({ kind }) => kind === 'stored') ? [target] : [];
  return [
    ...entries,
    ...tested.filter((key) => parametersIn([key]).size),
    ...choice,
    ...[...contents, ...hit.all('match')].map(({ value }) => value),
  ];
}

export function contentOf(
  { value, order }: EventOf<'write'>,
  miss: Trace,
): Pick<GetOrCreate, 'isAwaited' | 'kept' | 'product' | 'cls'> {
  const isAwaited = miss.all('await').some((wait) => wait.order < order && mayBe(value, settled(wait.value)));
  const kept = keptIn(value);
  const product = !kept || value.kind === 'fresh' || (!isAwaited && isPlainlyPromise(value)) ? undefined : kept;
  return { isAwaited, kept, product, cls: kept && classOfInstance(kept) };
}

type Test = EventOf<'test' | 'compare'>;

/** A write that may be the store of a get-or-create, and what stands for the test of its slot if there is none. */
interface Candidate {
  write: EventOf<'write'>;
  standIn?: { node: ts.Node; holds: boolean };
}

/** Follows a routine with the slot of `write` empty, and then full, to see whether it fills it only once. */
function confirm(routine: Routine, { write, standIn }: Candidate, options: TraceOptions): GetOrCreate | undefined {
  const slot = write.place.slot!;
  const flag = write.value.kind === 'literal' ? write.value : undefined;
  const following = { ...options, callbacks: true };
  const onMiss = { slot, content: flag?.value === false ? TRUE : undefined, verdict: standIn };
  const miss = traceRoutine(routine, { ...following, madeObjects: true, assume: onMiss });
  const store = storesInto(miss, slot).find(({ value }) => (flag ? value.id === flag.id : value.kind !== 'literal'));
  const isStandIn = (part: Value): boolean => sourceNodeOf(part) === standIn?.node;
  const test = miss.events.find((event): event is Test =>
    standIn ? event.kind === 'test' && mentions(event.value, isStandIn) : isTestOf(event, slot),
  );
  if (!store || !test || test.order > store.order || !miss.isComplete) return undefined;

  const content = contentOf(store, miss);
  const cached = instance('cached', content.product?.maker);
  const onHit = { slot, content: flag ?? cached, verdict: standIn && { ...standIn, holds: !standIn.holds } };
  const hit = traceRoutine(routine, { ...following, assume: onHit });
  const refills = storesInto(hit, slot).filter(({ value }) => !flag || value.id === flag.id);
  // `slot = slot || make()` always stores, but on a hit only what was there.
  const clearingsBefore = ({ order }: Context): Context[] =>
    clearingsOf(hit, store.place).filter((each) => each.order < order);
  const savesNothing = (refill: EventOf<'write'>): boolean => isAsFreeAs(refill, store) && !mayBe(refill.value, cached);
  if (!hit.isComplete || refills.some(savesNothing)) return undefined;

  const expiry: Condition[] = standIn && asksClock(test.value) ? [{ kind: 'expired', value: test.value }] : [];
  return {
    routine,
    slot,
    miss,
    hit,
    cached,
    test,
    store,
    ...content,
    keys: keysOf(store, test, miss, hit),
    cachedReturns: hit.returns.filter(({ value }) => mayBe(settled(value), cached)),
    refreshes: refills.length + expiry.length > 0,
    conditions: [
      ...expiry,
      ...conditionsOf(refills.length ? [...refills, ...clearingsBefore(refills[0]!)] : [], store),
    ],
    delegate: delegateOf(routine, test, store),
  };
}

/** The slot may be filled when the stand-in holds, or when it fails. */
function confirmByStandIn(routine: Routine, write: EventOf<'write'>, options: TraceOptions): GetOrCreate | undefined {
  const node = standInTestOf(write);
  for (const holds of node ? [true, false] : []) {
    const cache = confirm(routine, { write, standIn: { node: node!, holds } }, options);
    if (cache && usesCached(cache)) return cache;
  }
  return undefined;
}

const MOST_SLOTS = 6;

export interface Search {
  options: TraceOptions;
  /** Also give those that a helper does all of. */
  withDelegated?: boolean;
}

/** The get-or-creates of one routine. */
export function explore(routine: Routine, { options, withDelegated }: Search): GetOrCreate[] {
  const tests = new Map<string | undefined, Test[]>();
  const candidates = new Map<string | undefined, { write: EventOf<'write'>; isTested: boolean }>();
  const trace = traceRoutine(routine, options);
  for (const event of trace.events) {
    if (event.kind === 'test' || event.kind === 'compare') {
      for (const value of alternatives(event.value)) addTo(tests, placeOf(value)?.slot, event);
    }
    if (event.kind !== 'write' || candidates.has(event.place.slot) || !fillsSlot(event)) continue;
    // The last test is the nearest: a helper that tests for itself is the get-or-create, whatever its caller asks.
    const test = tests.get(event.place.slot)?.at(-1);
    if (!test && ((event.frame.caller && !event.frame.closure) || !standInTestOf(event))) continue;
    if (test && !withDelegated && delegateOf(routine, test, event)) continue;
    if (isOfInterest(event) || isFilledLater(event, trace))
      candidates.set(event.place.slot, { write: event, isTested: !!test });
  }
  return [...candidates.values()].slice(0, MOST_SLOTS).flatMap(({ write, isTested }) => {
    const cache = isTested ? confirm(routine, { write }, options) : confirmByStandIn(routine, write, options);
    return cache && (withDelegated || !cache.delegate) ? [cache] : [];
  });
}
