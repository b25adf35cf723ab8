import { type GetOrCreate, usesCached } from '../../src/model/caches/cache.js';
import { asksClock } from '../../src/model/caches/conditions.js';
import { keepsItself } from '../../src/model/caches/following.js';
import { lazySetUpsIn } from '../../src/model/caches/get-or-create.js';
import { classesIn } from '../../src/model/classes/classes.js';
import type { Routine } from '../../src/model/classes/routines.js';
import { mentionsOf } from '../../src/model/slots/mentions.js';
import { accessOn, methodCallOn } from '../../src/model/syntax/names.js';
import { assignmentTo, userOf } from '../../src/model/syntax/nodes.js';
import { type Event, type EventOf, levelOf, type Trace, writesOn } from '../../src/model/trace/events.js';
import { namedPlaceOf } from '../../src/model/trace/place-declarations.js';
import { constructionOf } from '../../src/model/trace/traces.js';
import { isCached, mayBe, mentions, placeOf, type Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';

/** An instance goes into a slot. A constructor that only registers it has no `hit`. */
export interface StoredInstance {
  routine: Routine;
  store: EventOf<'write'>;
  product: Value;
  miss: Trace;
  hit?: Trace;
}

function usesMemberOf(event: Event, object: Value): boolean {
  if (event.kind === 'call') return mayBe(event.receiver, object);
  return (event.kind === 'read' || event.kind === 'write') && mayBe(event.place.object, object);
}

function isHandedOut({ place }: EventOf<'write'>): boolean {
  const named = namedPlaceOf(place);
  return (named ? mentionsOf(named) : []).some((mention) => {
    const method = methodCallOn(mention);
    let read = named === place ? mention : method?.name === 'get' ? method.call : !method && accessOn(mention)?.node;
    while (read && ts.isBinaryExpression(userOf(read)) && !assignmentTo(read)) read = userOf(read) as ts.Expression;
    return !!read && (ts.isReturnStatement(userOf(read)) || ts.isArrowFunction(userOf(read)));
  });
}

/** An object literal is half-built if it is written with some members and given others after a wait. */
function isFilledAfterWait({ store, miss, cachedReturns }: GetOrCreate): boolean {
  const isLate = ({ order, pause, how, detached }: EventOf<'write'>): boolean =>
    order > store.order && pause !== store.pause && !detached && how !== 'add';
  return cachedReturns.length > 0 && store.value.parts.length > 0 && writesOn(miss, store.value).some(isLate);
}

/** Whether a hit also asks for a flag that the set-up sets later on. */
function isTestedForReadiness({ conditions, miss, store }: GetOrCreate): boolean {
  const later = new Set(
    miss
      .all('write')
      .flatMap(({ order, place, value }) => (order > store.order && !asksClock(value) ? (place.slot ?? []) : [])),
  );
  return conditions.some(
    ({ kind, value }) => kind === 'checked' || mentions(value, (part) => later.has(placeOf(part)?.slot ?? '')),
  );
}

/** Whether callers get the value or wait for it. `start() { this.timer ??= new Timer(); }` keeps it to itself. */
const isServed = (cache: GetOrCreate): boolean =>
  usesCached(cache) || cache.miss.events.some(({ kind, pause }) => kind === 'await' || pause?.kind === 'then');

export function* storedInstancesIn(file: ts.SourceFile): Generator<StoredInstance> {
  const stores = new Set<ts.Node>();
  for (const cache of lazySetUpsIn(file)) {
    const { routine, store, product, miss, hit, isAwaited } = cache;
    // A constructor that refuses a second instance may still register the first for others to find.
    if (routine.role === 'constructor' && !cache.cachedReturns.length) continue;
    stores.add(store.node);
    if (!isServed(cache)) continue;
    const checksState = hit.events.some(
      (event) =>
        event.kind === 'test' &&
        !event.frame.caller &&
        mentions(event.value, (part) => part.kind === 'stored' && isCached(part.parts[0] ?? part)),
    );
    // What an unknown factory gives is taken for an instance if the routine goes on to use its members.
    const isUnknown =
      store.value.kind === 'computed' &&
      miss.events.some((event) => usesMemberOf(event, store.value)) &&
      (isAwaited || !miss.all('await').some(({ value }) => value === store.value));
    const isRecord = store.value.kind === 'fresh' && isFilledAfterWait(cache);
    if ((product || isUnknown || isRecord) && !checksState && !isTestedForReadiness(cache))
      yield { routine, store, product: store.value, miss, hit };
  }
  for (const cls of classesIn(file).filter(keepsItself)) {
    const miss = constructionOf(cls);
    for (const store of miss.all('write')) {
      const isOwn =
        levelOf(store)?.level === cls &&
        store.how === 'assign' &&
        !stores.has(store.node) &&
        store.node.getSourceFile() === file;
      if (!isOwn || !store.place.slot || !mayBe(store.value, miss.self) || !isHandedOut(store)) continue;
      yield { routine: { role: 'constructor', fn: cls.constructorNode!, cls }, store, product: miss.self, miss };
    }
  }
}
