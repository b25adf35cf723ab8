import { clearingsOf, type GetOrCreate, getOrCreatesIn, siteOfStore } from '../src/model/get-or-create.js';
import { titleOf } from '../src/model/routines.js';
import { asFunction } from '../src/model/run/identify.js';
import { canReject, settled } from '../src/model/run/promises.js';
import { resolved } from '../src/model/run/traces.js';
import { alternatives, isCached, mayBe, mentions, type Value } from '../src/model/run/values.js';
import {
  declaredTypeOfPlace,
  mentionsOf,
  methodCallOn,
  namedPlaceOf,
  nameOfSlot,
  removesAt,
} from '../src/model/slots.js';
import { declaredResultOf } from '../src/model/syntax/annotations.js';
import { lastNameOf } from '../src/model/syntax/names.js';
import { isArgument, isAssignment, isFunction, unwrap, userOf } from '../src/model/syntax/nodes.js';
import { kindOfType } from '../src/model/types.js';
import ts from '../src/project/typescript.cjs';
import { defineRule, type Report } from '../src/rule/contract.js';
import { insertAfter, isTypeScript, lineBreakAt } from '../src/rule/edits.js';
import { storeThePromise } from '../src/rule/lazy-set-up.js';

/** Whether the code treats what is in the slot as a promise. */
function isUsedAsPromise({ hit, store, routine }: GetOrCreate): boolean {
  const isAwaited = hit.events.some((event) => {
    if (event.kind === 'call') return event.name === 'then' && !!event.receiver && isCached(event.receiver);
    return event.kind === 'await' && alternatives(event.value).some(isCached);
  });
  const named = namedPlaceOf(store.place);
  const isAwaitedElsewhere = (mention: ts.Node): boolean =>
    ts.isAwaitExpression(userOf(mention)) || methodCallOn(mention)?.name === 'then';
  const isReturnedAsOne =
    hit.result.kind !== 'promise' && kindOfType(declaredResultOf(routine.fn)) === 'promise' && isCached(hit.result);
  return (
    isAwaited ||
    isReturnedAsOne ||
    kindOfType(declaredTypeOfPlace(store.place)) === 'promise' ||
    (named === store.place && mentionsOf(named).some(isAwaitedElsewhere))
  );
}

function mayReject(value: Value, cache: GetOrCreate): boolean {
  if (value.kind === 'promise') return value.canReject;
  if (value.kind !== 'computed' || !value.call) return false;
  const fn = asFunction(value.call.callee);
  return (!!fn && kindOfType(declaredResultOf(fn.node)) === 'promise') || isUsedAsPromise(cache);
}

function isServedOnHit({ hit }: GetOrCreate): boolean {
  return hit.events.some((event) => {
    if (event.kind === 'call') return !!event.receiver && isCached(event.receiver);
    return (event.kind === 'return' || event.kind === 'await') && mentions(event.value, isCached);
  });
}

/** `slot = await load()` keeps the result, not the promise. */
function isAwaitedFirst({ miss, store }: GetOrCreate): boolean {
  return miss.all('await').some(({ order, value }) => order < store.order && mayBe(store.value, settled(value)));
}

function runsOnFailure(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (outer) => {
    if (
      ts.isCatchClause(outer) ||
      (outer.parent && ts.isTryStatement(outer.parent) && outer.parent.finallyBlock === outer)
    )
      return true;
    if (!isFunction(outer) || !ts.isExpression(outer) || !isArgument(outer)) return false;
    const call = userOf(outer) as ts.CallExpression;
    const name = lastNameOf(call.expression);
    return name === 'catch' || name === 'finally' || (name === 'then' && call.arguments[1] === outer);
  });
}

function isCleared({ miss, store, slot }: GetOrCreate): boolean {
  const replacements = miss.all('write').filter((write) => write !== store && write.place.slot === slot);
  const clears = [...clearingsOf(miss, store.place), ...replacements].some(
    ({ recovering, pause }) =>
      recovering || pause?.kind === 'callback' || (pause?.kind === 'then' && !canReject(pause.value)),
  );
  // A handler that can't be read may be the one that clears it.
  const hasUnseenHandler = miss.all('call').some(({ name, receiver, args }) => {
    const handler = name === 'then' ? args[1] : name === 'catch' || name === 'finally' ? args[0] : undefined;
    return (
      handler &&
      !asFunction(handler) &&
      !!receiver &&
      (mayBe(receiver, store.value) || mentions(store.value, (part) => part === receiver))
    );
  });
  const named = namedPlaceOf(store.place);
  return (
    clears ||
    hasUnseenHandler ||
    (!!named && mentionsOf(named).some((mention) => removesAt(mention) && runsOnFailure(mention)))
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
      const { store, routine, refreshes, product } = cache;
      if (product || refreshes || !isServedOnHit(cache) || isAwaitedFirst(cache)) continue;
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
