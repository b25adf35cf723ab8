import * as ts from '../../project/typescript.js';
import { classOf } from '../classes/classes.js';
import { isService } from './constant-kinds.js';
import { isBlank, isPartlyBlank } from './blank-data.js';
import { fieldOf } from '../classes/lineage.js';
import { classAround } from '../classes/routines.js';
import { throughAlias } from '../types/likely-class.js';
import { methodOf } from './callees.js';
import { lifetimeOf } from '../lifetime/lifetimes.js';
import { importedNameOf } from '../modules/imported-names.js';
import { definitionOf } from '../modules/definitions.js';
import { memoisers } from '../platform/data-methods.js';
import { accessOf } from '../syntax/names.js';
import { type FunctionNode, isAssignment, isFunction, isNullish, isStatic, isThis, unwrap } from '../syntax/nodes.js';
import { bodyOf, perFunction } from '../syntax/outline.js';
import { bindingOf, valuesGivenTo } from '../syntax/scope.js';
import { entryOf, isFillingOperator, isLogical, isTestedBefore, placeOf, reads, rootOf } from './places.js';

/** A function that keeps what it works out, and gives that same object to later callers. */
export interface Memo {
  /** `cache.set(key, value)`, `cache[key] = value` or `cached = value`. */
  store: ts.Node;
  value: ts.Expression;
  /** The returned expressions that give the kept object, and no copy of it. */
  results: ts.Expression[];
}

interface Store extends Omit<Memo, 'results'> {
  holder: ts.Expression;
  place: string | undefined;
}

function storesIn(fn: FunctionNode): Store[] {
  const { assignments, calls, calleeNames } = bodyOf(fn);
  const stores: Store[] = assignments.map((store) => {
    return { store, holder: store.left, value: store.right, place: placeOf(store.left) };
  });
  calls.forEach((store, index) => {
    const [key, value] = calleeNames[index] === 'set' ? store.arguments : [];
    const holder = value && accessOf(store.expression)?.object;
    if (holder) stores.push({ store, holder, value, place: entryOf(holder, key!) });
  });
  return stores;
}

function givesKept(expression: ts.Expression, kept: Store, depth = 0): boolean {
  const node = unwrap(expression);
  const gives = (inner: ts.Expression): boolean => depth < 4 && givesKept(inner, kept, depth + 1);
  if (node === kept.store || placeOf(node) === kept.place) return true;
  if (ts.isAwaitExpression(node)) return gives(node.expression);
  if (ts.isConditionalExpression(node)) return gives(node.whenTrue) || gives(node.whenFalse);
  if (isLogical(node) || isAssignment(node)) return gives(node.left) || gives(node.right);
  if (!ts.isIdentifier(node)) return false;
  return node.text === placeOf(kept.value) || valuesGivenTo(bindingOf(node)).slice(0, 3).some(gives);
}

/** `this.items ??= []`, `{ hits: 0 }` or `this.view ??= new View()`: state that is made when it is first needed, and no result. */
function isLazyState({ holder, value, store }: Store, fn: FunctionNode): boolean {
  const given = unwrap(value);
  const made = unwrap((ts.isIdentifier(given) && valuesGivenTo(bindingOf(given)).at(-1)) || given);
  if (!ts.isNewExpression(made)) return isBlank(made) || isPartlyBlank(made);
  const isKeyed = ts.isCallExpression(store) || ts.isElementAccessExpression(holder);
  const isOfInstance = !isStatic(fn) && lifetimeOf(rootOf(holder), fn) === 'instance';
  if (!classOf(made.expression)) return !made.arguments?.length;
  return isService(made) || (isKeyed ? !made.arguments?.length : isOfInstance);
}

/** `this.makeEntry(key)`, for a function that the instance was given: a container of anything, such as a default map. */
function isMadeByOwnersFactory({ value }: Store, fn: FunctionNode): boolean {
  const source = throughAlias(value);
  const callee = ts.isCallExpression(source) ? accessOf(source.expression) : undefined;
  const cls = callee?.name !== undefined && isThis(callee.object) ? classAround(fn) : undefined;
  return !!cls && !!fieldOf(cls, callee!.name!) && !methodOf(cls, callee!.name!);
}

/** The `value` of `cache.set(key, { value, expires })`, where a hit returns `entry.value`. */
function partKept(
  kept: Store,
  results: ts.Expression[],
): { value: ts.Expression; isGivenBy(result: ts.Expression): boolean } | undefined {
  const entry = unwrap(kept.value);
  const keyIn = (result: ts.Expression): string | undefined => {
    const access = accessOf(result);
    return access && givesKept(access.object, kept) ? access.name : undefined;
  };
  const key = ts.isObjectLiteralExpression(entry) ? results.map(keyIn).find(Boolean) : undefined;
  const part = key && (entry as ts.ObjectLiteralExpression).properties.find(({ name }) => name?.getText() === key);
  if (!part) return undefined;
  const value = ts.isPropertyAssignment(part) ? unwrap(part.initializer) : (part.name as ts.Identifier);
  return {
    value,
    isGivenBy: (result) => keyIn(result) === key || (ts.isIdentifier(result) && result.text === placeOf(value)),
  };
}

/** Whether a result is read from a place, as on a hit. A function that only files what it makes keeps no memo. */
function comesFrom(result: ts.Expression, place: string): boolean {
  const root = rootOf(ts.isAwaitExpression(result) ? result.expression : result);
  const sources = [
    result,
    ...(ts.isIdentifier(root) && bindingOf(root).owner ? valuesGivenTo(bindingOf(root)).slice(0, 3) : []),
  ];
  return sources.some((each) => reads(each, place));
}

const MOST_STORES = 16;

const memosIn = perFunction((fn): Memo[] => {
  const { results, conditions } = bodyOf(fn);
  const stores = results.length && conditions.length ? storesIn(fn) : [];
  for (const kept of stores.length > MOST_STORES ? [] : stores) {
    const { store, holder, value, place } = kept;
    const root = rootOf(holder);
    if (place === undefined || isNullish(value) || (ts.isIdentifier(holder) && bindingOf(holder).owner === fn))
      continue;
    if (isLazyState(kept, fn) || isMadeByOwnersFactory(kept, fn)) continue;
    const part = partKept(kept, results);
    const given = results.filter((result) => (part ? part.isGivenBy(unwrap(result)) : givesKept(result, kept)));
    if (!given.length || ['call', 'unknown'].includes(lifetimeOf(root, fn))) continue;
    const isFill = isAssignment(store) && isFillingOperator(store.operatorToken);
    if (isFill || (isTestedBefore(place, store) && results.some((result) => comesFrom(result, place))))
      return [{ store, value: part?.value ?? value, results: given }];
  }
  return [];
});

export const memoIn = (fn: FunctionNode): Memo | undefined => memosIn(fn)[0];

/** The `parse` of `memoize(parse)`, be `memoize` a library's or a function that can be read. */
export function memoisedBy(definition: ts.Node): FunctionNode | undefined {
  if (!ts.isCallExpression(definition) || !definition.arguments[0]) return undefined;
  const wrapped = definitionOf(definition.arguments[0]);
  // `once(() => require('./heavy'))` only puts off an import.
  if (!wrapped || !isFunction(wrapped) || bodyOf(wrapped).calleeNames.includes('require')) return undefined;
  if (memoisers.has(importedNameOf(definition.expression)?.name)) return wrapped;
  const wrapper = definitionOf(definition.expression);
  return wrapper && isFunction(wrapper) && bodyOf(wrapper).functions.some(memoIn) ? wrapped : undefined;
}
