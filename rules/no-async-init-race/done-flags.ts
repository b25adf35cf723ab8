import { type GetOrCreate, usesCached } from '../../src/model/caches/cache.js';
import { does } from '../../src/model/platform/calls.js';
import { isNamedAsQuestion } from '../../src/model/platform/name-hints.js';
import { initialValueOf } from '../../src/model/slots/contents.js';
import { isInFinally } from '../../src/model/syntax/nodes.js';
import type { Event, EventOf, Trace } from '../../src/model/trace/events.js';
import { nameOfSlot } from '../../src/model/trace/place-declarations.js';
import { settled } from '../../src/model/trace/promises.js';
import { type Literal, mayBe, mentions, placeOf, sourceNodeOf, type Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';

function mayDependOn(value: Value, awaited: Value): boolean {
  return mentions(value, (part) => mayBe(settled(awaited), part));
}

/** Whether a store notes a failure: it is given the error, or is a flag that a `finally` sets only at times. */
export function notesFailure({ store: { value, node, guards } }: GetOrCreate): boolean {
  const isError = value.kind === 'computed' && ts.isCatchClause(value.node);
  const isConditional = guards.some((guard) => isInFinally(sourceNodeOf(guard.value) ?? node.getSourceFile()));
  return isError || (value.kind === 'literal' && isInFinally(node) && isConditional);
}

const isInCatch = ({ node }: Event): boolean => !!ts.findAncestor(node, ts.isCatchClause);

const opensSomething = (miss: Trace): boolean => miss.all('call').some((call) => !call.followed && does(call, 'opens'));

/** Whether a flag is always given its opposite value later on, so that it marks work under way. */
function isPutBack(store: EventOf<'write'>, flag: Literal, miss: Trace): boolean {
  return miss.all('write').some((write) => {
    const isOpposite = write.value.kind === 'literal' && !write.value.value !== !flag.value;
    const alwaysFollows = write.order > store.order && write.guards.length <= store.guards.length && !isInCatch(write);
    return write.place.slot === store.place.slot && isOpposite && alwaysFollows;
  });
}

/** Whether the store notes that work is done. A boolean that can come out either way is a memo instead. */
export function isDoneFlag(cache: GetOrCreate): boolean {
  const { store, miss, hit, slot } = cache;
  const { value, how, place } = store;
  const doesWork =
    miss.all('await').some((event) => event.order < store.order && event.value.kind !== 'stored') ||
    (store.pause!.kind === 'then' && store.pause!.value.kind !== 'stored');
  if (isInCatch(store)) return false;
  const isInSet = how === 'add' && place.key === value && value.kind !== 'instance';
  const isOnlyAsked = !place.key && !usesCached(cache) && isNamedAsQuestion(nameOfSlot(place)) && opensSomething(miss);
  if (value.kind !== 'literal') return doesWork && (isInSet || isOnlyAsked);
  const isMemo = hit.returns.some((event) => placeOf(event.value)?.slot === slot);
  const isInitial = (initial: ts.Node | undefined): boolean => initial?.kind === ts.SyntaxKind.TrueKeyword;
  // A switch that is turned off by what the wait gave is a setting, not a note of work done.
  const isAnswer = store.guards.some((guard) => !guard.exit && mayDependOn(guard.value, store.pause!.value));
  return (
    doesWork &&
    !isMemo &&
    !isPutBack(store, value, miss) &&
    (value.value !== false || (isInitial(initialValueOf(place)) && !isAnswer))
  );
}
