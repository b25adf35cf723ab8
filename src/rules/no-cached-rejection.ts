import { type GetOrCreate, getOrCreatesIn, siteOfStore } from '../model/caches/get-or-create.js';
import { titleOf } from '../model/classes/routines.js';
import { globalNameOf } from '../model/modules/definitions.js';
import { clearingsOf, isClearedOnFailure } from '../model/slots/clearing.js';
import { declaredTypeOfPlace } from '../model/slots/contents.js';
import { mentionsOf, methodCallOn } from '../model/slots/mentions.js';
import { declaredResultOf } from '../model/syntax/annotations.js';
import { lastNameOf } from '../model/syntax/names.js';
import { isAssignment, unwrap, userOf } from '../model/syntax/nodes.js';
import type { Event } from '../model/trace/events.js';
import { asFunction } from '../model/trace/identify.js';
import { nameOfSlot } from '../model/trace/place-declarations.js';
import { canReject, settled } from '../model/trace/promises.js';
import { resolved } from '../model/trace/traces.js';
import { alternatives, isCached, mayBe, mentions, type Place, type Value } from '../model/trace/values.js';
import { kindOfType } from '../model/types/declared-types.js';
import * as ts from '../project/typescript.js';
import { defineRule, type Report } from './contract.js';
import { insertAfter, isTypeScript, lineBreakAt } from './edits/text-edits.js';
import { storeThePromise } from './shared-help.js';

function isAwaitedElsewhere(place: Place): boolean {
  const waits = (mention: ts.Node): boolean =>
    ts.isAwaitExpression(userOf(mention)) || methodCallOn(mention)?.name === 'then';
  return !place.key && mentionsOf(place).some(waits);
}

/** Whether the code treats what is in the slot as a promise. */
function isUsedAsPromise({ hit, store, routine }: GetOrCreate): boolean {
  const isAwaited = hit.events.some((event) => {
    if (event.kind === 'call') return event.name === 'then' && !!event.receiver && isCached(event.receiver);
    return event.kind === 'await' && alternatives(event.value).some(isCached);
  });
  const isReturnedAsOne = isCached(hit.result) && kindOfType(declaredResultOf(routine.fn)) === 'promise';
  return (
    isAwaited ||
    isReturnedAsOne ||
    kindOfType(declaredTypeOfPlace(store.place)) === 'promise' ||
    isAwaitedElsewhere(store.place)
  );
}

function mayReject(value: Value, cache: GetOrCreate): boolean {
  if (value.kind === 'promise') return value.canReject;
  if (value.kind !== 'computed' || !value.call) return false;
  const fn = asFunction(value.call.callee);
  return (!!fn && kindOfType(declaredResultOf(fn.node)) === 'promise') || isUsedAsPromise(cache);
}

function isServedOnHit({ hit, store }: GetOrCreate): boolean {
  const serves = (event: Event): boolean => {
    if (event.kind === 'call') return !!event.receiver && isCached(event.receiver);
    return (event.kind === 'return' || event.kind === 'await') && mentions(event.value, isCached);
  };
  return hit.events.some(serves) || isAwaitedElsewhere(store.place);
}

/** Whether code that is not seen gets the chance to clear the slot: a handler, or a helper given the collection. */
function isLeftToOthers({ miss, store }: GetOrCreate): boolean {
  return miss.all('call').some(({ name, receiver, args, followed, global, order }) => {
    const isGiven = (value: Value): boolean =>
      value.kind === 'stored' && value.place.slot === store.place.holder?.slot && !!store.place.key;
    if (!followed) return !global && order > store.order && args.some(isGiven);
    const handler = name === 'then' ? args[1] : name === 'catch' || name === 'finally' ? args[0] : undefined;
    const isUnseen =
      handler &&
      !asFunction(handler) &&
      !(handler.kind === 'stored' && globalNameOf(handler.place.node as ts.Expression));
    return isUnseen && !!receiver && mentions(store.value, ({ id }) => id === receiver.id);
  });
}

function isCleared(cache: GetOrCreate): boolean {
  const { miss, store, slot } = cache;
  const replacements = miss.all('write').filter((write) => write !== store && write.place.slot === slot);
  const canFailBefore = ({ order, pause }: Event): boolean =>
    !pause ||
    canReject(pause.value) ||
    miss.all('await').some((event) => event.order < order && canReject(event.value));
  const clears = (write: Event): boolean =>
    write.recovering || write.pause?.kind === 'callback' || !canFailBefore(write);
  return (
    [...clearingsOf(miss, store.place), ...replacements].some(clears) ||
    isLeftToOthers(cache) ||
    isClearedOnFailure(store.place)
  );
}

function clearOnRejection(store: ts.Node): Report['suggestions'] {
  const [key, entry] = ts.isCallExpression(store) && lastNameOf(store.expression) === 'set' ? store.arguments : [];
  const value = isAssignment(store) ? store.right : entry;
  if (!value || !(ts.isCallExpression(value) || ts.isIdentifier(value) || ts.isNewExpression(value))) return undefined;
  const target = isAssignment(store) ? unwrap(store.left) : undefined;
  let clear: string;
  if (!target)
    clear = `${((store as ts.CallExpression).expression as ts.PropertyAccessExpression).expression.getText()}.delete(${key!.getText()})`;
  else clear = ts.isElementAccessExpression(target) ? `delete ${target.getText()}` : `${target.getText()} = undefined`;
  const line = lineBreakAt(store);
  const step = line.endsWith('\t') ? '\t' : '  ';
  const text = `.catch((error${isTypeScript(store) ? ': unknown' : ''}) => {${line}${step}${clear};${line}${step}throw error;${line}})`;
  return ts.isIdentifier(value)
    ? undefined
    : [{ description: 'Clear the slot when the promise rejects', edits: [insertAfter(value, text)] }];
}

export default defineRule({
  messages: {
    kept: {
      problem:
        '`{{routine}}` keeps its promise in `{{slot}}` even if it rejects, so one passing fault fails every later call',
      label: 'never cleared on failure',
      help: storeThePromise,
    },
  },
  *check(file) {
    for (const cache of getOrCreatesIn(file)) {
      const { store, routine, refreshes, product, isAwaited } = cache;
      const isOutcome = isAwaited || (store.pause?.kind === 'then' && mayBe(store.value, settled(store.pause.value)));
      if (product || refreshes || isOutcome || !isServedOnHit(cache)) continue;
      if (!alternatives(resolved(store.value)).some((value) => mayReject(value, cache)) || isCleared(cache)) continue;
      const at = siteOfStore(cache);
      yield {
        at,
        messageId: 'kept',
        values: { routine: titleOf(routine), slot: nameOfSlot(store.place) },
        suggestions: at === store.node ? clearOnRejection(at) : undefined,
      };
    }
  },
});
