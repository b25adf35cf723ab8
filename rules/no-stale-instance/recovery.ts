import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { callsOf, forEachHelperCall, variableOf } from '../../src/model/classes/routines.js';
import { expressionsForContent } from '../../src/model/effects/uses.js';
import { callsGlobalThat } from '../../src/model/modules/aliases.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { isNamedAsHandlerSlot } from '../../src/model/platform/name-hints.js';
import { errorEvents, removals, revivals, timerReleases } from '../../src/model/platform/releases.js';
import { mentionsOf, removesAt } from '../../src/model/slots/mentions.js';
import { lastNameOf, methodCallOn, nameOf } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  contains,
  enclosingFunction,
  type FunctionNode,
  isArgument,
  isCallee,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { accessesNamed, referencesTo } from '../../src/model/syntax/scope.js';
import type { Event, Trace } from '../../src/model/trace/events.js';
import { namedPlaceOf } from '../../src/model/trace/place-declarations.js';
import { chainOf, isCached, mentions, placeOf, sourcesOf, type Value } from '../../src/model/trace/values.js';
import { perSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';
import { withHosts } from './releasers.js';

// The ways in which the next caller still gets a value that works.

/** The places where a function is handed on as a value. */
export function handOversOf(fn: FunctionNode): ts.Node[] {
  const variable = variableOf(fn);
  if (variable) return referencesTo(variable).filter((use) => !isCallee(use));
  const isMember = ts.isClassElement(fn) || ts.isPropertyDeclaration(fn.parent);
  if (isMember) return accessesNamed(fn.getSourceFile(), nameOf(fn) ?? '').filter((use) => !isCallee(use));
  return ts.isExpression(fn) ? [fn] : [];
}

/** Whether a use of a function leaves it to be called when something happens, which a release may cause. */
export function isAsListener(use: ts.Node): boolean {
  const user = userOf(methodCallOn(use)?.name === 'bind' ? methodCallOn(use)!.call : use);
  if (ts.isCallExpression(user) || ts.isNewExpression(user)) {
    const name = lastNameOf(user.expression);
    const isTimer = callsGlobalThat(user, 'delays') || callsGlobalThat(user, 'repeats');
    const [event] = user.arguments ?? [];
    if (event && ts.isStringLiteralLike(event) && errorEvents.has(event.text)) return false;
    return !isTimer && !nameDoes(name, 'continues') && !nameDoes(name, 'iterates') && name !== 'Promise';
  }
  if (ts.isPropertyAssignment(user)) return isArgument(user.parent);
  const handler = ts.isBinaryExpression(user) ? (lastNameOf(user.left) ?? '') : '';
  return isNamedAsHandlerSlot(handler.toLowerCase()) && !errorEvents.has(handler);
}

function runsOnEvent(node: ts.Node, callers = 2): boolean {
  const fn = enclosingFunction(node);
  if (!fn) return false;
  const isHandlerMethod = ts.isObjectLiteralExpression(fn.parent) && isArgument(fn.parent);
  if (isHandlerMethod || handOversOf(fn).some(isAsListener)) return true;
  return callers > 0 && callsOf(fn).some((call) => runsOnEvent(call, callers - 1));
}

/** Where the slot's own file empties or replaces it, or something that holds it. */
const emptyingsOf = perSession(({ store }: GetOrCreate): ts.Node[] => {
  const named = namedPlaceOf(store.place);
  const empties = (use: ts.Node): boolean =>
    removesAt(use) || (named !== store.place && removals.has(methodCallOn(use)?.name));
  return (named ? chainOf(named) : [])
    .filter((place) => place.variable?.declaration ?? place.name !== undefined)
    .flatMap((place) => mentionsOf(place).filter((use) => (place === named ? empties(use) : assignmentTo(use))))
    .filter(
      (mention) => !contains(store.node, mention) || enclosingFunction(mention) !== enclosingFunction(store.node),
    );
}, []);

const functionsThatEmpty = perSession((cache: GetOrCreate): Set<FunctionNode> => {
  const found = new Set<FunctionNode>();
  for (const node of emptyingsOf(cache))
    for (let fn = enclosingFunction(node); fn; fn = enclosingFunction(fn)) found.add(fn);
  return found;
}, new Set());

const hasEmptyingListener = perSession(
  (cache: GetOrCreate) => emptyingsOf(cache).some((node) => runsOnEvent(node)),
  false,
);

/** Whether a listener empties the slot, as one for the value's `close` event would. */
export function isEmptiedOnEvent(cache: GetOrCreate, release: Event): boolean {
  // A timer that is cleared tells nobody.
  const isTimer = release.kind === 'call' && timerReleases.has(release.name);
  return !isTimer && hasEmptyingListener(cache);
}

/** A function with its callers, and the helpers that those call. */
const neighboursOf = perSession((fn: FunctionNode) => {
  const hosts = withHosts(fn);
  const near = new Set([...hosts, ...hosts.flatMap(callsOf).flatMap((call) => withHosts(enclosingFunction(call)))]);
  const helpers = new Set<FunctionNode>();
  for (const each of near) forEachHelperCall(each, (_, helper) => helpers.add(helper));
  return { near, helpers };
}, undefined as never);

/** Whether the function around a release, one of its callers, or a helper of theirs empties the slot. */
export function isEmptiedAround(releaser: FunctionNode, cache: GetOrCreate): boolean {
  const { near, helpers } = neighboursOf(releaser);
  const emptiers = functionsThatEmpty(cache);
  const isNear = (fn: FunctionNode): boolean => near.has(fn) || (helpers.has(fn) && fn !== cache.routine.fn);
  const candidates = emptiers.size < near.size + helpers.size ? [...emptiers] : [...near, ...helpers];
  return candidates.some((fn) => emptiers.has(fn) && isNear(fn));
}

export function isEmptiedIn(trace: Trace, { store }: GetOrCreate): boolean {
  const slots = new Set(chainOf(store.place).map(({ slot }) => slot));
  return trace.all('write').some(({ place }) => !!place.slot && slots.has(place.slot));
}

const testsIn = ({ events }: Trace): Value[] =>
  events.flatMap((event) => (event.kind === 'test' || event.kind === 'compare' ? [event.value] : []));

/** Whether a hit looks at the state of the value before it is used. */
export function checksLife({ hit, conditions }: GetOrCreate): boolean {
  const isStateOfCached = (part: Value): boolean =>
    (part.kind === 'stored' || (part.kind === 'computed' && !!part.call)) && part.parts.some(isCached);
  const isOwn = ({ frame }: Event): boolean => !frame.caller;
  const guards = hit.events.filter(isOwn).flatMap((event) => event.guards.map(({ value }) => value));
  return conditions.some(({ kind }) => kind === 'checked') || guards.some((value) => mentions(value, isStateOfCached));
}

/** Whether the releasing code sets something that the get-or-create tests, such as a `closed` flag. */
export function setsTestedFlag(release: Trace, { hit, slot }: GetOrCreate): boolean {
  const tested = new Set(testsIn(hit).flatMap((value) => [...sourcesOf(value)].map((part) => placeOf(part)?.slot)));
  return release.all('write').some(({ place }) => !!place.slot && place.slot !== slot && tested.has(place.slot));
}

/** Whether any code but the miss opens the kept value, which is then one that can be opened again. */
export function isOpenedAgain({ store, miss, hit, routine }: GetOrCreate): boolean {
  const callsIn = (trace: Trace): Set<ts.Node> => new Set(trace.all('call').map(({ node }) => node));
  const [onMiss, onHit] = [callsIn(miss), callsIn(hit)];
  return expressionsForContent(store.place, callsOf(routine.fn)).some((use) => {
    const method = methodCallOn(use);
    return !!method && revivals.has(method.name) && (onHit.has(method.call) || !onMiss.has(method.call));
  });
}
