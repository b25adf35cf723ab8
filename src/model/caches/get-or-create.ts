import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/classes.js';
import { inheritedList } from '../classes/lineage.js';
import { functionsCalledBy, isInternal, type Routine, routineOf, routinesOf } from '../classes/routines.js';
import { containerKindOf } from '../modules/containers.js';
import { onlyValueOf } from '../modules/definitions.js';
import { containerClasses } from '../platform/globals.js';
import { initialValueOf } from '../slots/contents.js';
import { accessOn, shown } from '../syntax/names.js';
import { contains, type FunctionNode, isSmall, isThis, unwrap, userOf } from '../syntax/nodes.js';
import { bodyOf, functionsIn } from '../syntax/outline.js';
import { bindingOf, referencesTo } from '../syntax/scope.js';
import { type Context, type Event, type EventOf, framesOf, lastStepIn, type Trace, wayTo } from '../trace/events.js';
import { asClass, builtInOf, classOfInstance, isImported } from '../trace/identify.js';
import { namedPlaceOf } from '../trace/place-declarations.js';
import { settled } from '../trace/promises.js';
import type { TraceOptions } from '../trace/tracer.js';
import { eventually, resolved, traceConstruction, traceRoutine } from '../trace/traces.js';
import {
  alternatives,
  chainOf,
  classValue,
  instance,
  type Instance,
  isCached,
  isNothing,
  mayBe,
  mentions,
  parametersIn,
  type Place,
  placeOf,
  TRUE,
  type Value,
} from '../trace/values.js';
import { helpersOf, mayFill, mayGetOrCreate, slotNamesOf } from './sieve.js';
import { type Filling, fillingsBy } from './store-sites.js';

/**
 * A routine that fills a slot when it is empty and uses what is there when it is not. It is found by following the
 * routine under each of the two assumptions, so how it is spelled does not matter.
 */
export interface GetOrCreate {
  routine: Routine;
  slot: string;
  /** What happens when the slot is empty. */
  miss: Trace;
  /** What happens when it holds `cached`. */
  hit: Trace;
  cached: Instance;
  /** The write of `miss` that fills the slot. */
  store: EventOf<'write'>;
  /** What is stored is the result of an `await`. */
  isAwaited: boolean;
  /** The instance that the slot keeps, be it behind a promise or in an entry, and its class if that can be read. */
  kept: Instance | undefined;
  cls: ClassInfo | undefined;
  /** That instance, where it is stored as it is. */
  product: Instance | undefined;
  /** What picks the entry. */
  keys: Value[];
  /** The returns of `hit` that give the cached value. */
  handouts: EventOf<'return'>[];
  /** A hit may still replace the value: it has expired, say. */
  refreshes: boolean;
  /** The function that does all of it, where the routine only calls that. */
  delegate: ts.Node | undefined;
}

export function keepsItself(cls: ClassInfo | undefined): boolean {
  const fn = cls?.constructorNode;
  if (!fn) return false;
  const isSelf = ({ value }: Filling): boolean =>
    /^(Object\.freeze\(|new WeakRef\()?this\)?$/.test(unwrap(value).getText());
  const passesSelf = (call: ts.CallExpression): boolean =>
    call.arguments.some(isThis) && functionsCalledBy(call).some(mayFill);
  const { selves, calls } = bodyOf(fn);
  const isAliased = (self: ts.Node): boolean => {
    const alias = userOf(self);
    if (!ts.isVariableDeclaration(alias) || !ts.isIdentifier(alias.name) || !mayFill(fn)) return false;
    return referencesTo(bindingOf(alias.name)).some((use) => !accessOn(use));
  };
  return (
    selves.some((self) => !accessOn(self)) &&
    (fillingsBy(fn).some(isSelf) || calls.some(passesSelf) || selves.some(isAliased))
  );
}

type SlotNames = ReadonlySet<string> | 'any';

/** How far a get-or-create or a factory is followed. */
export const FACTORY_STEPS = 600;
const TINY_HELPER = 300;

/** Follows the helpers that name the slot, and those that are too short to be worth a look first. */
function optionsFor(names: SlotNames): TraceOptions {
  const namesSlot = (fn: FunctionNode, depth: number): boolean => {
    const { body } = fn;
    const text = bodyOf(fn).file.text.slice(body.pos, body.end);
    return (
      names === 'any' ||
      (text.length < TINY_HELPER && (depth === 0 || fn.parameters.length > 1)) ||
      [...names].some((name) => text.includes(name))
    );
  };
  return {
    steps: FACTORY_STEPS,
    helpers: (fn, depth) => depth < 3 && (isSmall(fn) || (depth === 0 && mayFill(fn))) && namesSlot(fn, depth),
    constructs: ({ maker }, tracer) => !tracer.frame.caller && !isImported(maker!) && keepsItself(asClass(maker!)),
  };
}

/** Whether an event looks at what a slot holds. */
export function isTestOf(event: Event, slot: string): event is EventOf<'test' | 'compare'> {
  const looks = event.kind === 'test' || event.kind === 'compare';
  return looks && alternatives(event.value).some((value) => placeOf(value)?.slot === slot);
}

/** A literal fills a slot only as a "done" flag, which is set after a pause. */
function isFilling({ place, how, value, pause }: EventOf<'write'>): boolean {
  if (!place.slot || (how !== 'assign' && how !== 'add') || pause?.kind === 'callback') return false;
  return value.kind === 'literal' ? !!pause && !isNothing(value) : value.kind !== 'function' && !isCached(value);
}

function fillingsOf(trace: Trace, slot: string): EventOf<'write'>[] {
  return trace.all('write').filter((event) => event.place.slot === slot && isFilling(event));
}

/** The instance of a class that a value is, or will be once it is awaited. */
export function productOf(value: Value): Instance | undefined {
  const options = alternatives(eventually(value)).filter((option) => option.kind !== 'stored' && !isNothing(option));
  const [first] = options;
  const isProduct = (option: Value): boolean =>
    option.kind === 'instance' &&
    ['made', 'building'].includes(option.role) &&
    !containerClasses.has(builtInOf(option));
  return options.every(isProduct) ? (first as Instance | undefined) : undefined;
}

/** Whether a stored value is of a kind that some rule asks about. */
function isOfInterest({ value, pause }: EventOf<'write'>): boolean {
  const fits = (option: Value): boolean => {
    if (option.kind === 'instance') return option.role !== 'receiver' && !containerClasses.has(builtInOf(option));
    return option.kind === 'promise' || (option.kind === 'computed' && !!option.call);
  };
  return !!pause || (value.kind === 'fresh' ? !!keptIn(value) : alternatives(resolved(value)).some(fits));
}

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

/** The instance that is stored as it is, behind a promise, or in an entry such as `{ instance, since }`. */
function keptIn(value: Value): Instance | undefined {
  const inEntry =
    value.kind === 'fresh' ? value.parts.filter((part) => part.kind === 'instance' && !builtInOf(part)) : [];
  return productOf(inEntry[0] ?? value);
}

function keysOf(store: EventOf<'write'>, test: EventOf<'test' | 'compare'>, miss: Trace, hit: Trace): Value[] {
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

/** Follows a routine with the slot of `filling` empty, and then full, to see whether it fills it only once. */
function confirm(routine: Routine, filling: EventOf<'write'>, options: TraceOptions): GetOrCreate | undefined {
  const slot = filling.place.slot!;
  const flag = filling.value.kind === 'literal' ? filling.value : undefined;
  const following = { ...options, callbacks: true };
  const empty = flag?.value === false ? TRUE : undefined;
  const miss = traceRoutine(routine, { ...following, madeObjects: true, assume: { slot, content: empty } });
  const store = fillingsOf(miss, slot).find(({ value }) => (flag ? value.id === flag.id : value.kind !== 'literal'));
  const test = miss.events.find((event) => isTestOf(event, slot));
  if (!store || !test || test.order > store.order) return undefined;
  const isAwaited = miss
    .all('await')
    .some(({ value, order }) => order < store.order && mayBe(store.value, settled(value)));
  const outcomes = alternatives(resolved(store.value));
  const kept = keptIn(store.value);
  const isWrapped = store.value.kind === 'fresh' || (!isAwaited && outcomes.some(({ kind }) => kind === 'promise'));
  const product = isWrapped ? undefined : kept;
  const cached = instance('cached', product?.maker);
  const hit = traceRoutine(routine, { ...following, assume: { slot, content: flag ?? cached } });
  if (!hit.isComplete || !miss.isComplete) return undefined;
  const handouts = hit.returns.filter(({ value }) => mayBe(settled(value), cached));
  const refills = fillingsOf(hit, slot).filter(({ value }) => !flag || value.id === flag.id);
  const isAlways = ({ guards, recovering }: Context): boolean =>
    !recovering && (guards.length <= store.guards.length || !handouts.length);
  if (refills.some(isAlways)) return undefined;
  return {
    routine,
    slot,
    miss,
    hit,
    cached,
    store,
    isAwaited,
    kept,
    product,
    cls: kept && classOfInstance(kept),
    keys: keysOf(store, test, miss, hit),
    handouts,
    refreshes: refills.length > 0,
    delegate: delegateOf(routine, test, store),
  };
}

const MOST_SLOTS = 6;

function explore(routine: Routine, names: SlotNames): GetOrCreate[] {
  const options = optionsFor(names);
  const tested = new Set<string | undefined>();
  const fillings = new Map<string | undefined, EventOf<'write'>>();
  // A collection may go by a local name, so what a function fills itself is always looked at.
  const isNamed = ({ place, frame }: EventOf<'write'>): boolean =>
    names === 'any' ||
    !frame.caller ||
    frame.closure !== undefined ||
    names.has(shown(namedPlaceOf(place)?.variable?.name ?? namedPlaceOf(place)?.name ?? ''));
  for (const event of traceRoutine(routine, options).events) {
    if (event.kind === 'test' || event.kind === 'compare')
      for (const value of alternatives(event.value)) tested.add(placeOf(value)?.slot);
    if (event.kind !== 'write' || !tested.has(event.place.slot) || fillings.has(event.place.slot)) continue;
    if (isFilling(event) && isNamed(event) && isOfInterest(event)) fillings.set(event.place.slot, event);
  }
  return [...fillings.values()].slice(0, MOST_SLOTS).flatMap((filling) => confirm(routine, filling, options) ?? []);
}

function getOrCreatesBy(routine: Routine): GetOrCreate[] {
  const returnsValue = routine.role === 'constructor' && bodyOf(routine.fn).results.length > 0;
  if (returnsValue) return explore(routine, 'any');
  return mayGetOrCreate(routine.fn) ? explore(routine, slotNamesOf(routine.fn)) : [];
}

export const getOrCreatesIn = perSession((file: ts.SourceFile) => {
  const found: GetOrCreate[] = [];
  for (const fn of functionsIn(file)) {
    for (const cache of getOrCreatesBy(routineOf(fn))) if (!cache.delegate) found.push(cache);
  }
  return found;
}, []);

/** The routines that hand out what an internal get-or-create of the same file gives them. */
export const wrappersIn = perSession((file: ts.SourceFile): GetOrCreate[] => {
  const internal = new Set<ts.Node>(
    getOrCreatesIn(file)
      .filter(({ product, handouts }) => product && handouts.length)
      .map(({ routine }) => routine.fn)
      .filter(isInternal),
  );
  const wraps = (fn: FunctionNode): boolean =>
    bodyOf(fn).results.some((result) => {
      const value = ts.isIdentifier(result) ? onlyValueOf(bindingOf(result)) : undefined;
      const call = value && unwrap(value);
      return call && ts.isCallExpression(call) && functionsCalledBy(call).some((helper) => internal.has(helper));
    });
  const wrappers = internal.size
    ? functionsIn(file)
        .filter(wraps)
        .map(routineOf)
        .flatMap((routine) => explore(routine, 'any'))
    : [];
  return wrappers.filter(({ delegate, handouts }) => delegate && internal.has(delegate) && handouts.length);
}, []);

/** The get-or-creates in the constructors and statics of a class and its bases. */
export const inheritedGetOrCreates = inheritedList((cls) => {
  const routines = routinesOf(cls).filter(({ role, fn }) => role !== 'method' && bodyOf(fn).results.length);
  const own = routines.flatMap(getOrCreatesBy);
  const helpers = new Set<ts.Node>(own.map(({ routine }) => routine.fn));
  const isWrapper = ({ fn }: Routine): boolean => !helpers.has(fn) && passesClass(fn);
  return [...own, ...routines.filter(isWrapper).flatMap((routine) => explore(routine, 'any'))].filter(
    ({ handouts }) => handouts.length,
  );
});

/** `return instanceFor(this)` */
function passesClass(fn: FunctionNode): boolean {
  return (
    isSmall(fn) && bodyOf(fn).selves.some((self) => !accessOn(self)) && helpersOf(fn).some((helper) => mayFill(helper))
  );
}

/** Where to report a store: in the routine's own file, and not inside a helper that serves any collection. */
export function siteOfStore({ routine, store }: Pick<GetOrCreate, 'routine' | 'store'>): ts.Node {
  const named = namedPlaceOf(store.place)?.node;
  const isHandedOver = named && !contains(store.frame.node, named) && contains(routine.fn, named);
  return (isHandedOver ? wayTo(store)[0] : lastStepIn(routine.fn.getSourceFile(), store)) ?? routine.fn;
}

/** `await redis.get(key)`: a store outside the process is no slot, and can't hold a promise. */
export function isRemote({ store: { place }, hit }: GetOrCreate): boolean {
  const isLookUpAwaited = hit.all('await').some(({ value }) => isCached(value));
  const collection = place.inCollection && isLookUpAwaited ? namedPlaceOf(place) : undefined;
  return !!collection && !containerKindOf(initialValueOf(collection));
}

/** Whether a hit returns the cached value, or something from it. */
export function usesCached({ hit }: GetOrCreate): boolean {
  return hit.events.some((event) => event.kind === 'return' && !event.frame.caller && mentions(event.value, isCached));
}

/** What `new cls(…)` does when the get-or-create in a base's constructor finds an instance. */
export function constructionOnHit(cls: ClassInfo, { slot, cached }: GetOrCreate): Trace {
  const content = { ...cached, maker: classValue(cls) };
  return traceConstruction(cls, { helpers: optionsFor('any').helpers, assume: { slot, content } });
}

/** The places that a trace looks up in a get-or-create's slot. */
export function lookUpsOn(trace: Trace, { slot }: GetOrCreate): Place[] {
  const places = trace.all('test').flatMap(({ value }) => alternatives(value).map(placeOf));
  return places.filter((place): place is Place => place?.slot === slot);
}

/** The keys by which a trace looks in a get-or-create's slot. */
export function keysOn(trace: Trace, cache: GetOrCreate): Value[] {
  const [place] = lookUpsOn(trace, cache);
  const matches = trace.all('match').map(({ value }) => value);
  return [...(place ? chainOf(place) : []).flatMap(({ key }) => key ?? []), ...matches];
}
