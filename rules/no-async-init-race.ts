import { type GetOrCreate, getOrCreatesIn, isTestOf, siteOfStore } from '../src/model/get-or-create.js';
import { callsOf, isInternal, titleOf } from '../src/model/routines.js';
import type { EventOf } from '../src/model/run/events.js';
import { asFunction } from '../src/model/run/identify.js';
import { settled } from '../src/model/run/promises.js';
import { eventually } from '../src/model/run/traces.js';
import { alternatives, mayBe, type Place, placeOf, type Value } from '../src/model/run/values.js';
import { declaredTypeOfPlace, mentionsOf, nameOfSlot } from '../src/model/slots.js';
import { declaredResultOf } from '../src/model/syntax/annotations.js';
import { accessOn } from '../src/model/syntax/names.js';
import { enclosingFunction, isArgument, isAssignment } from '../src/model/syntax/nodes.js';
import { contentTypeOf, isPrimitive, kindOfType } from '../src/model/types.js';
import ts from '../src/project/typescript.cjs';
import { defineRule } from '../src/rule/contract.js';
import { storeThePromise } from '../src/rule/lazy-set-up.js';

const primitiveCall =
  /^(text|toString|join|trim|to(Lower|Upper)Case|digest|stringify|now|String|Number|Boolean|parse(Int|Float))$/;

/** Whether two callers who each work out the value get two things. */
function isBuilt(value: Value): boolean {
  if (value.kind !== 'computed')
    return (
      value.kind === 'fresh' || value.kind === 'promise' || (value.kind === 'instance' && value.role !== 'receiver')
    );
  if (!value.call) return value.operator === 'fetch' || (value.operator === '?' && value.parts.length === 0);
  const fn = asFunction(value.call.callee);
  const readsText = value.call.args.some((each) => each.kind === 'literal' && /^utf-?8$/i.test(String(each.value)));
  return (
    !readsText &&
    !primitiveCall.test(value.call.name ?? '') &&
    !(fn && isPrimitive(kindOfType(contentTypeOf(declaredResultOf(fn.node)))))
  );
}

function isFlag({ value, how, place }: EventOf<'write'>): boolean {
  return (
    (value.kind === 'literal' && value.value === true) ||
    (how === 'add' && place.key === value && value.kind !== 'instance')
  );
}

function isUsedAsObject(place: Place): boolean {
  const kind = kindOfType(declaredTypeOfPlace(place));
  const hasMember = (mention: ts.Node): boolean => !((accessOn(mention)?.name ?? 'length') in String.prototype);
  return kind !== 'unknown' || (!place.key && mentionsOf(place).some(hasMember));
}

function holdsObject({ store, miss }: GetOrCreate): boolean {
  if (isPrimitive(kindOfType(declaredTypeOfPlace(store.place)))) return false;
  const isDeclaredPrimitive = miss.all('call').some(({ result, callee }) => {
    const fn = result && mayBe(settled(result), store.value) ? asFunction(callee) : undefined;
    return fn && isPrimitive(kindOfType(contentTypeOf(declaredResultOf(fn.node))));
  });
  const options = alternatives(eventually(store.value));
  // An unknown call that is not waited for may as well give a string, unless the file shows otherwise.
  const isAwaited = miss.all('await').some(({ value }) => mayBe(store.value, settled(value)));
  if (options.every(({ kind }) => kind === 'computed') && !isAwaited && !isUsedAsObject(store.place)) return false;
  return (
    !isDeclaredPrimitive &&
    !options.some((option) => option.kind === 'stored' && option.place.slot) &&
    options.some(isBuilt)
  );
}

/** The test on whose word the value is built: the last one before the building starts. */
function decidingTest({ miss, store, slot }: GetOrCreate): EventOf<'test'> | undefined {
  const tests = miss.all('test').filter((event) => event.order < store.order && isTestOf(event, slot));
  const building = miss.events.find(
    (event) =>
      (event.kind === 'new' || event.kind === 'await') &&
      event.order > tests[0]!.order &&
      mayBe(settled(event.value), store.value),
  );
  return tests.findLast(({ order }) => order < (building ?? store).order);
}

/** Whether a second caller is held back by a flag, a stored promise or a lock. */
function isExclusive({ miss, store }: GetOrCreate, test: EventOf<'test'>): boolean {
  const before = miss.events.slice(0, store.order);
  const watched = new Set(
    before.flatMap((event) =>
      event.kind === 'test' || event.kind === 'await'
        ? alternatives(event.value).map((value) => placeOf(value)?.slot)
        : [],
    ),
  );
  const isMarked = miss.all('write').some(({ place, value, pause, order, how }) => {
    if (!place.slot || pause !== test.pause || how === 'remove') return false;
    return value.kind === 'promise' || (order < store.order && watched.has(place.slot));
  });
  const isReleased = miss.events.some(
    (event) =>
      event.kind === 'call' && (event.recovering || (!!test.pause && mayBe(settled(test.pause.value), event.callee))),
  );
  return isMarked || (!!test.pause && isReleased);
}

/** Whether the routine's callers decide when it runs: it is a callback, or each of them keeps its promise. */
function isScheduledElsewhere({ routine: { fn } }: GetOrCreate): boolean {
  const isKept = (call: ts.Node): boolean => {
    const caller = enclosingFunction(call);
    const handedOver = caller && ts.isObjectLiteralExpression(caller.parent) ? caller.parent : caller;
    const user = ts.findAncestor(
      call,
      (outer) => ts.isStatement(outer) || ts.isAwaitExpression(outer) || isAssignment(outer),
    );
    return (
      (!!user && isAssignment(user)) || (!!handedOver && isArgument(handedOver) && !!enclosingFunction(handedOver))
    );
  };
  if (ts.isExpression(fn) && isArgument(fn)) return true;
  const calls = isInternal(fn) ? callsOf(fn) : [];
  return calls.length > 0 && calls.every(isKept);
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
      const { store, routine, hit } = cache;
      const test = store.pause && decidingTest(cache);
      if (!test || test.pause === store.pause || routine.role === 'constructor') continue;
      const isSkippedOnHit = !hit.events.some(({ node }) => node === store.pause!.node);
      if (
        !isSkippedOnHit ||
        (!isFlag(store) && !holdsObject(cache)) ||
        isExclusive(cache, test) ||
        isScheduledElsewhere(cache)
      )
        continue;
      yield {
        at: siteOfStore(cache),
        messageId: isFlag(store) ? 'flag' : 'slot',
        values: { routine: titleOf(routine), slot: nameOfSlot(store.place) },
        related: [{ at: store.pause!.node, label: 'other callers can come in here' }],
      };
    }
  },
});
