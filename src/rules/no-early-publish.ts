import { getOrCreatesIn, keepsItself, siteOfStore } from '../model/caches/get-or-create.js';
import { classesIn } from '../model/classes/classes.js';
import { type Routine, titleOf } from '../model/classes/routines.js';
import { runsInTurn } from '../model/lazy/taking-turns.js';
import { clearingsOf, isClearedOnFailure } from '../model/slots/clearing.js';
import { mentionsOf, methodCallOn } from '../model/slots/mentions.js';
import { accessOn } from '../model/syntax/names.js';
import { assignmentTo, contains, userOf } from '../model/syntax/nodes.js';
import { isInPrivateAccess } from '../model/trace/compiler-helpers.js';
import { showsFalsy } from '../model/trace/conditions.js';
import {
  canBothHappen,
  type Event,
  type EventOf,
  framesOf,
  levelOf,
  type Trace,
  wayTo,
} from '../model/trace/events.js';
import { namedPlaceOf, nameOfSlot } from '../model/trace/place-declarations.js';
import { constructionOf, traceInvocation } from '../model/trace/traces.js';
import { alternatives, isCached, mayBe, mentions, placeOf, type Value } from '../model/trace/values.js';
import * as ts from '../project/typescript.js';
import { defineRule, type Report } from './contract.js';
import { moveAfter } from './edits/text-edits.js';
import { storeThePromise } from './shared-help.js';

/** An instance goes into a slot. A constructor that only registers it has no `hit`. */
interface Publication {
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

function* publicationsIn(file: ts.SourceFile): Generator<Publication> {
  const stores = new Set<ts.Node>();
  for (const cache of getOrCreatesIn(file)) {
    const { routine, store, product, miss, hit, refreshes, isAwaited } = cache;
    // A constructor that refuses a second instance may still register the first for others to find.
    if (routine.role === 'constructor' && !cache.handouts.length) continue;
    stores.add(store.node);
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
    if ((product || isUnknown) && !refreshes && !checksState) yield { routine, store, product: store.value, miss, hit };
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

function isHandedOut({ place }: EventOf<'write'>): boolean {
  const named = namedPlaceOf(place);
  return (named ? mentionsOf(named) : []).some((mention) => {
    const method = methodCallOn(mention);
    let read = named === place ? mention : method?.name === 'get' ? method.call : !method && accessOn(mention)?.node;
    while (read && ts.isBinaryExpression(userOf(read)) && !assignmentTo(read)) read = userOf(read) as ts.Expression;
    return !!read && (ts.isReturnStatement(userOf(read)) || ts.isArrowFunction(userOf(read)));
  });
}

/** The events after the store that only a miss has. */
function restOfSetUp({ store, miss, hit }: Publication): Event[] {
  const onHit = new Set(hit?.events.map(({ node }) => node));
  const storedNothing = ({ guards }: Event): boolean => guards.some((guard) => showsFalsy(guard, store.value));
  const rest = miss.events
    .slice(store.order + 1)
    .filter(
      (event) => !onHit.has(event.node) && !event.detached && canBothHappen(store, event) && !storedNothing(event),
    );
  const canReachCatch = rest.some(({ kind, catcher }) => kind === 'throw' && catcher);
  return rest.filter(({ kind, recovering }) => !recovering || (kind === 'throw' && canReachCatch));
}

function worksOnProduct(event: Event, { product, miss, hit, routine }: Publication): boolean {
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
function throwAt(event: Event, publication: Publication): ts.Node | undefined {
  if (event.catcher || event.frame.depth > DEEPEST_THROW || isInPrivateAccess(event.node)) return undefined;
  if (event.kind === 'throw') return !event.frame.caller || worksOnProduct(event, publication) ? event.node : undefined;
  const call =
    event.kind === 'call' && event.result?.kind === 'computed' && !event.followed ? event.result.call : undefined;
  const trace = call && !call.global && worksOnProduct(event, publication) ? traceInvocation(call) : undefined;
  const isSync = trace?.result.kind !== 'promise';
  // The call was followed without knowing that the slot is full by now.
  const needsEmptySlot = ({ guards }: Event): boolean =>
    guards.some(({ value }) => mentions(value, (part) => placeOf(part)?.slot === publication.store.place.slot));
  const escapes = (each: Event): boolean =>
    !each.catcher && !each.detached && !needsEmptySlot(each) && !isInPrivateAccess(each.node);
  return isSync ? trace?.all('throw').find(escapes)?.node : undefined;
}

/** An `await` of the instance's set-up, or a returned `then` on it. */
function waitsForSetUp(event: Event, publication: Publication): boolean {
  if (event.kind === 'await') return worksOnProduct(event, publication);
  const isReturnedThen =
    event.kind === 'call' && event.name === 'then' && ts.findAncestor(event.node, ts.isReturnStatement);
  return !!isReturnedThen && worksOnProduct({ ...event, kind: 'await', value: event.receiver! }, publication);
}

function waitsForReady(hit: Trace): boolean {
  const isReady = (value: Value): boolean => alternatives(value).some((option) => option.kind === 'stored');
  return hit.events.some((event) => {
    if (event.kind === 'call') return event.name === 'then' && !!event.receiver && isReady(event.receiver);
    return event.kind === 'await' && isReady(event.value);
  });
}

function moveBelow(store: ts.Node, last: Event, { store: { place } }: Publication): Report['suggestions'] {
  const statement = store.parent;
  const block = statement.parent;
  if (!ts.isExpressionStatement(statement) || !ts.isBlock(block)) return undefined;
  const check = block.statements.find((each) => wayTo(last).some((step) => contains(each, step)));
  const named = namedPlaceOf(place);
  if (!check || !named || ts.isReturnStatement(check)) return undefined;
  const isUsedBetween = mentionsOf(named).some(({ pos }) => pos >= statement.end && pos < check.end);
  const edits = moveAfter(statement, check);
  return isUsedBetween ? undefined : [{ description: 'Store the instance after the checks', edits }];
}

export default defineRule({
  messages: {
    throws: {
      problem:
        '`{{routine}}` stores the instance in `{{slot}}` and can still throw, so later callers get a half-built one',
      label: 'shared before it is ready',
      help: 'store the instance last, after everything that can throw',
    },
    awaits: {
      problem:
        '`{{routine}}` stores the instance in `{{slot}}` and then awaits its set-up, so other callers get a half-built one',
      label: 'shared before it is ready',
      help: storeThePromise,
    },
  },
  *check(file) {
    for (const publication of publicationsIn(file)) {
      const { routine, store, miss, hit } = publication;
      const clearings = clearingsOf(miss, store.place).filter(
        ({ order, pause }) => order > store.order && pause?.kind !== 'callback',
      );
      if (
        clearings.some(({ recovering }) => recovering) ||
        isClearedOnFailure(store.place) ||
        (hit && waitsForReady(hit))
      )
        continue;
      const rest = restOfSetUp(publication);
      const at = siteOfStore(publication);
      const values = { routine: titleOf(routine), slot: nameOfSlot(store.place) };
      const wait = routine.role === 'constructor' ? undefined : rest.find((event) => waitsForSetUp(event, publication));
      if (wait && !runsInTurn(publication)) {
        yield {
          at,
          messageId: 'awaits',
          values,
          related: [{ at: wayTo(wait)[0]!, label: 'other callers can come in here' }],
        };
        continue;
      }
      const isUndone = (event: Event): boolean =>
        clearings.some((clearing) => clearing.order < event.order && canBothHappen(clearing, event));
      const throwing = rest.filter((event) => !isUndone(event) && throwAt(event, publication));
      if (!throwing.length) continue;
      yield {
        at,
        messageId: 'throws',
        values,
        related: [{ at: throwAt(throwing[0]!, publication)!, label: 'this leaves the instance there' }],
        suggestions: at === store.node ? moveBelow(at, throwing.at(-1)!, publication) : undefined,
      };
    }
  },
});
