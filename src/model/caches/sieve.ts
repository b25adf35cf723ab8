import * as ts from '../../project/typescript.js';
import { forEachHelperCall } from '../classes/routines.js';
import { onlyValueOf } from '../modules/aliases.js';
import { nameDoes } from '../platform/calls.js';
import { lastNameOf } from '../syntax/names.js';
import { type FunctionNode, isAsync, isDropped, isFunction, isSmall, unwrap, userOf } from '../syntax/nodes.js';
import { bodyOf, perFunction } from '../syntax/outline.js';
import { bindingOf, valuesGivenTo } from '../syntax/scope.js';
import { sieve } from '../syntax/sieves.js';

import { lifetimeOf } from '../lifetime/lifetimes.js';
import {
  fillsArgumentOf,
  guestsOf,
  mayBeKept,
  mayBeMade,
  mayMatter,
  outlivesCall,
  promiseNamesIn,
  type StoreSite,
  storeSitesOf,
} from './store-sites.js';
import { isTestedBefore, namesReturnedBy, namesTestedBy, type Site } from './tested-names.js';

// Following a function is costly and few hold a get-or-create. This sieve picks those that test and fill one name.

function storeSitesIn(fn: FunctionNode): StoreSite[] {
  const guests = guestsOf(fn);
  return guests.length ? [fn, ...guests].flatMap(storeSitesOf) : storeSitesOf(fn);
}

export const mayFill = (fn: FunctionNode): boolean => storeSitesIn(fn).length > 0;

/** The functions of the same file that `fn` may call. */
export function helpersOf(fn: FunctionNode): FunctionNode[] {
  const helpers: FunctionNode[] = [];
  forEachHelperCall(fn, (_, helper) => helper !== fn && helpers.push(helper));
  return helpers;
}

/** `remember(cache, key, () => new C(key))` */
function isHandedOverAsMaker(maker: FunctionNode): boolean {
  const call = userOf(maker);
  if (!ts.isCallExpression(call) || call.arguments.length < 2 || unwrap(call.arguments.at(-1)!) !== maker) return false;
  if (maker.parameters.length > 1 || isDropped(call)) return false;
  return isAsync(maker) || bodyOf(maker).results.some((result) => mayBeMade(result, false));
}

/** The stores of a helper that it leaves its callers to test for. */
const untestedStoresOf = perFunction((helper): StoreSite[] => {
  const storeSites = isSmall(helper) ? storeSitesIn(helper) : [];
  return storeSites.filter((each) => mayBeKept(each, true) && !namesTestedBy(helper).has(each.name));
});

const waits = (fn: FunctionNode): boolean =>
  bodyOf(fn).awaits || bodyOf(fn).calleeNames.some((name) => nameDoes(name, 'continues'));

/** What a helper that has to do with promises puts on its arguments. */
const argumentStoresOf = perFunction((helper): StoreSite[] =>
  waits(helper) && isSmall(helper) ? storeSitesIn(helper).filter((site) => fillsArgumentOf(helper, site)) : [],
);

/** What a function's helpers fill on the strength of its tests. */
function helperStoresFor(fn: FunctionNode): Site[] {
  const sites = bodyOf(fn).calleeNames.includes('then') ? storesOfContinuations(fn) : [];
  forEachHelperCall(fn, (call, helper) => {
    for (const storeSite of untestedStoresOf(helper)) {
      const passesMade = !!call.arguments?.some((argument) => mayBeMade(argument, false));
      if (!passesMade && !mayMatter(storeSite, false)) continue;
      const handedOver = passesMade && storeSite.collection ? lastNameOf(call.arguments![0]!) : undefined;
      sites.push({ name: storeSite.name, node: call });
      if (handedOver) sites.push({ name: handedOver, node: call });
    }
  });
  return sites;
}

/** What the functions fill that are given to `then` by their names. */
function storesOfContinuations(fn: FunctionNode): Site[] {
  const { calls, calleeNames } = bodyOf(fn);
  return calls.flatMap((node, index) => {
    const [handler] = calleeNames[index] === 'then' ? node.arguments : [];
    const named = handler && ts.isIdentifier(handler) ? bindingOf(handler).declaration : undefined;
    const helper = named && (isFunction(named) ? named : onlyValueOf(bindingOf(handler as ts.Identifier)));
    return helper && isFunction(helper) ? untestedStoresOf(helper).map(({ name }) => ({ name, node })) : [];
  });
}

function argumentStoresFor(fn: FunctionNode): Site[] {
  const sites: Site[] = [];
  forEachHelperCall(fn, (node, helper) => sites.push(...argumentStoresOf(helper).map(({ name }) => ({ name, node }))));
  return sites;
}

const handsOverMaker = (fn: FunctionNode): boolean =>
  bodyOf(fn).results.length > 0 && bodyOf(fn).functions.some(isHandedOverAsMaker);

/** The names that a function tests and then fills, by itself or through a helper. */
export function slotNamesOf(fn: FunctionNode): SlotNames {
  if (handsOverMaker(fn)) return 'any';
  const sites = [...helperStoresFor(fn), ...argumentStoresFor(fn), ...storeSitesIn(fn)].filter((site) =>
    isTestedBefore(fn, site),
  );
  return new Set(sites.map(({ name }) => name));
}

function isComputedByCall(expression: ts.Expression, depth = 0): boolean {
  const node = unwrap(expression);
  if (ts.isCallExpression(node)) return true;
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].some((side) => isComputedByCall(side, depth));
  if (ts.isBinaryExpression(node))
    return depth < 3 && [node.left, node.right].some((side) => isComputedByCall(side, depth + 1));
  const binding = depth < 2 && ts.isIdentifier(node) ? bindingOf(node) : undefined;
  return !!binding?.owner && valuesGivenTo(binding).some((value) => isComputedByCall(value, depth + 1));
}

/** Whether a value that is worked out from the arguments, or from one of many instances, may serve later calls. */
function mayBeLoaded(site: StoreSite): boolean {
  const { fn, value } = site;
  const { results, selves } = bodyOf(fn);
  const isOwnResult = results.length > 0 && fn.parameters.length > 0;
  const isOfInstance = lifetimeOf(site.collection ?? (site.node as ts.BinaryExpression).left, site.fn) === 'instance';
  if (!isOwnResult && (isOfInstance || fn.parameters.length + selves.length === 0)) return false;
  return outlivesCall(site) && (isComputedByCall(value) || mayBeMade(value, false));
}

/** Whether others may get what is stored: it is returned, or is a promise, or comes after a wait. */
function mayBeServed(fn: FunctionNode, { name }: Site): boolean {
  return waits(fn) || promiseNamesIn(bodyOf(fn).file).has(name) || namesReturnedBy(fn).has(name);
}

/** Whether a function may hand out, or wait for, an instance or a promise that it keeps. */
export const mayServeKept = sieve((fn: FunctionNode): boolean => {
  if (handsOverMaker(fn)) return true;
  const { conditions, results } = bodyOf(fn);
  if (!conditions.length) return false;
  const isServed = (site: Site): boolean => mayBeServed(fn, site) && isTestedBefore(fn, site);
  if (storeSitesIn(fn).some((site) => mayBeKept(site, false) && isServed(site))) return true;
  return (results.length > 0 || waits(fn)) && helperStoresFor(fn).some(isServed);
});

/** The same, or any other value that it has worked out. */
export const mayGetOrCreate = sieve(
  (fn: FunctionNode): boolean =>
    mayServeKept(fn) ||
    (bodyOf(fn).conditions.length > 0 &&
      storeSitesIn(fn).some((site) => mayBeLoaded(site) && isTestedBefore(fn, site))),
);

export const mayGetOrCreateOnArgument = sieve((fn: FunctionNode): boolean => {
  const { conditions, results, file } = bodyOf(fn);
  if (!conditions.length || !results.length || !fn.parameters.length) return false;
  const isLazy = waits(fn) || isAsync(fn);
  const mayBePromise = (site: StoreSite): boolean =>
    isLazy || promiseNamesIn(file).has(site.name) || mayBeMade(site.value, false);
  const fillsOwn = (site: StoreSite): boolean =>
    fillsArgumentOf(fn, site) && isTestedBefore(fn, site) && mayBePromise(site);
  return storeSitesIn(fn).some(fillsOwn) || argumentStoresFor(fn).some((site) => isTestedBefore(fn, site));
});

/** The last names of the slots that a routine may get or create in. */
export type SlotNames = ReadonlySet<string> | 'any';
