import { type GetOrCreate, getOrCreatesIn, isRemote, isTestOf, siteOfStore } from '../model/caches/get-or-create.js';
import { titleOf } from '../model/classes/routines.js';
import { holdsOthersBack, runsInTurn } from '../model/lazy/taking-turns.js';
import { isNamedAsPrimitive } from '../model/platform/name-hints.js';
import { declaredTypeOfPlace, initialValueOf } from '../model/slots/contents.js';
import { mentionsOf } from '../model/slots/mentions.js';
import { declaredResultOf } from '../model/syntax/annotations.js';
import { accessOn, lastNameOf } from '../model/syntax/names.js';
import { isAssignment } from '../model/syntax/nodes.js';
import type { Context, Event, EventOf, Trace } from '../model/trace/events.js';
import { asFunction } from '../model/trace/identify.js';
import { nameOfSlot } from '../model/trace/place-declarations.js';
import { settled } from '../model/trace/promises.js';
import { eventually } from '../model/trace/traces.js';
import { alternatives, type Literal, mayBe, mentions, type Place, placeOf, type Value } from '../model/trace/values.js';
import { contentTypeOf, isPrimitive, kindOfType } from '../model/types/declared-types.js';
import * as ts from '../project/typescript.js';
import { defineRule } from './contract.js';
import { storeThePromise } from './shared-help.js';

const primitiveCall =
  /^(text|toString|join|trim|to(Lower|Upper)Case|digest|stringify|now|String|Number|Boolean|parse(Int|Float))$/;

function givesPrimitive(callee: Value): boolean {
  const fn = asFunction(callee);
  return !!fn && isPrimitive(kindOfType(contentTypeOf(declaredResultOf(fn.node))));
}

/** Whether two callers who each work out the value get two things. */
function isBuilt(value: Value): boolean {
  if (value.kind === 'instance') return value.role !== 'receiver';
  if (value.kind !== 'computed') return value.kind === 'fresh' || value.kind === 'promise';
  if (!value.call) return value.operator === 'fetch' || (value.operator === '?' && value.parts.length === 0);
  const { args, name = '', callee } = value.call;
  const readsText = args.some((each) => each.kind === 'literal' && /^utf-?8$/i.test(String(each.value)));
  return !readsText && !primitiveCall.test(name) && !givesPrimitive(callee);
}

function mayDependOn(value: Value, awaited: Value): boolean {
  return mentions(value, (part) => mayBe(settled(awaited), part));
}

const isInCatch = ({ node }: Event): boolean => !!ts.findAncestor(node, ts.isCatchClause);

/** Whether a flag is always given its opposite value later on, so that it marks work under way. */
function isPutBack(store: EventOf<'write'>, flag: Literal, miss: Trace): boolean {
  return miss.all('write').some((write) => {
    const isOpposite = write.value.kind === 'literal' && !write.value.value !== !flag.value;
    const alwaysFollows = write.order > store.order && write.guards.length <= store.guards.length && !isInCatch(write);
    return write.place.slot === store.place.slot && isOpposite && alwaysFollows;
  });
}

/** Whether the store notes that work is done. A boolean that can come out either way is a memo instead. */
function isDoneFlag({ store, miss, hit, slot }: GetOrCreate): boolean {
  const { value, how, place } = store;
  const doesWork =
    miss.all('await').some((event) => event.order < store.order && event.value.kind !== 'stored') ||
    (store.pause!.kind === 'then' && store.pause!.value.kind !== 'stored');
  if (value.kind !== 'literal') return doesWork && how === 'add' && place.key === value && value.kind !== 'instance';
  const isMemo = hit.returns.some((event) => placeOf(event.value)?.slot === slot);
  const isInitial = (initial: ts.Node | undefined): boolean => initial?.kind === ts.SyntaxKind.TrueKeyword;
  // A switch that is turned off by what the wait gave is a setting, not a note of work done.
  const isAnswer = store.guards.some((guard) => !guard.exit && mayDependOn(guard.value, store.pause!.value));
  return (
    doesWork &&
    !isMemo &&
    !isInCatch(store) &&
    !isPutBack(store, value, miss) &&
    (value.value !== false || (isInitial(initialValueOf(place)) && !isAnswer))
  );
}

function isUsedAsObject(place: Place): boolean {
  const kind = kindOfType(declaredTypeOfPlace(place));
  const hasMember = (mention: ts.Node): boolean => !((accessOn(mention)?.name ?? 'length') in String.prototype);
  return kind !== 'unknown' || (!place.key && mentionsOf(place).some(hasMember));
}

function isKnownPrimitive({ store, miss }: GetOrCreate): boolean {
  const initial = store.place.key ? undefined : initialValueOf(store.place);
  if (isPrimitive(kindOfType(declaredTypeOfPlace(store.place))) || (initial && ts.isLiteralExpression(initial)))
    return true;
  return miss
    .all('call')
    .some(({ result, callee }) => !!result && mayBe(settled(result), store.value) && givesPrimitive(callee));
}

/** What the code calls a stored value: its slot, the variable that it is stored from, and the call that gave it. */
function namesOfContent({ place, node, value }: EventOf<'write'>): string[] {
  const source = isAssignment(node) ? node.right : ts.isCallExpression(node) ? node.arguments[1] : undefined;
  const calls = alternatives(value).map((option) => (option.kind === 'computed' ? option.call?.name : undefined));
  return [nameOfSlot(place), source && lastNameOf(source), ...calls].map((name) => name ?? '');
}

function holdsObject(cache: GetOrCreate): boolean {
  const { store, miss, isAwaited } = cache;
  const options = alternatives(eventually(store.value));
  if (isKnownPrimitive(cache) || options.some((option) => option.kind === 'stored' && option.place.slot)) return false;
  const isUnknown = options.every(({ kind }) => kind !== 'instance' && kind !== 'fresh' && kind !== 'promise');
  if (isUnknown && namesOfContent(store).some(isNamedAsPrimitive) && !isUsedAsObject(store.place)) return false;
  // An unknown call that is not waited for may as well give a string, unless it is a part of something that was built.
  const isPart = (option: Value): boolean =>
    option.kind === 'computed' &&
    miss.all('await').some(({ value }) => mayBe(option.call?.receiver, settled(value)) && isBuilt(settled(value)));
  const isDoubtful = options.every((option) => option.kind === 'computed' && !isPart(option));
  return (!isDoubtful || isAwaited || isUsedAsObject(store.place)) && options.some(isBuilt);
}

/** Whether a hit goes without the wait, unless something more holds: the value is stale, say. */
function isSkippedOnHit({ hit, miss, store }: GetOrCreate): boolean {
  const isWait = ({ node }: Event): boolean => node === store.pause!.node;
  const conditionsOf = (event: Event | undefined): number =>
    event?.guards.filter(({ exit }) => exit !== 'throw').length ?? 0;
  const onMiss = conditionsOf(miss.events.find(isWait));
  return hit.events.filter(isWait).every((event) => conditionsOf(event) > onMiss);
}

/** The test on whose word the value is built: the last one before the building starts. */
function decidingTest({ miss, store, slot }: GetOrCreate): Context | undefined {
  const tests = miss.events.filter((event) => event.order < store.order && isTestOf(event, slot));
  const builds = (event: Event): boolean =>
    (event.kind === 'new' || event.kind === 'await') && mayBe(settled(event.value), store.value);
  const building = miss.events.slice(tests[0]!.order).find(builds);
  return tests.findLast(({ order }) => order < (building ?? store).order);
}

export default defineRule({
  messages: {
    slot: {
      problem:
        '`{{routine}}` fills `{{slot}}` only after waiting, so callers that overlap all find it empty and each build one',
      label: 'filled too late',
      help: storeThePromise,
    },
    flag: {
      problem: '`{{routine}}` sets `{{slot}}` only after waiting, so callers that overlap each run the set-up',
      label: 'set too late',
      help: storeThePromise,
    },
  },
  *check(file) {
    for (const cache of getOrCreatesIn(file)) {
      const { store, routine } = cache;
      const test = store.pause && decidingTest(cache);
      if (!test || test.pause === store.pause || routine.role === 'constructor' || isRemote(cache)) continue;

      const isFlag = isDoneFlag(cache);
      if (
        !isSkippedOnHit(cache) ||
        (!isFlag && !holdsObject(cache)) ||
        holdsOthersBack(cache, test) ||
        runsInTurn(cache)
      )
        continue;
      yield {
        at: siteOfStore(cache),
        messageId: isFlag ? 'flag' : 'slot',
        values: { routine: titleOf(routine), slot: nameOfSlot(store.place) },
        related: [{ at: store.pause!.node, label: 'other callers can come in here' }],
      };
    }
  },
});
