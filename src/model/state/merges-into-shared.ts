import * as ts from '../../project/typescript.js';
import { type ClassInfo } from '../classes/class-info.js';
import { classesIn } from '../classes/classes.js';
import { type Routine, routineOf } from '../classes/routines.js';
import { isModuleScope } from '../lifetime/run-once.js';
import { definitionOf } from '../modules/definitions.js';
import { jQueryNames } from '../platform/merge-libraries.js';
import { isNamedAsConfigurer, isNamedAsDefaults } from '../platform/name-hints.js';
import { accessOf, lastNameOf, nameOf } from '../syntax/names.js';
import {
  contains,
  type FunctionNode,
  isAssignment,
  isDropped,
  isFunction,
  isSmall,
  isThis,
  unwrap,
  userOf,
} from '../syntax/nodes.js';
import { bodyOf, functionsIn } from '../syntax/outline.js';
import { type EventOf, lastStepIn, levelOf, type Trace, wayTo, writesOn } from '../trace/events.js';
import { nameOfSlot } from '../trace/place-declarations.js';
import { constructionOf, traceInvocation, traceRoutine } from '../trace/traces.js';
import { mentions, type Stored, type Value } from '../trace/values.js';
import { constructorMayMerge, factoryMayMerge, holdsMerge } from './merge-sieve.js';
import { deepMergeInto, type Merge, mergeInto } from './merges.js';
import { sharedContainerOf } from './shared-containers.js';

/** A merge of a caller's values into an object of a module or class, which an instance is then made from. */
export interface SharedMerge extends Merge {
  target: Stored;
  /** The call itself, or the call in the linted file that leads to it. */
  site: ts.Node;
  /** False where the result only serves one call of a function that is no factory. */
  makesInstance: boolean;
}

const isFromCaller = (value: Value): boolean =>
  value.kind === 'argument' || (value.kind === 'computed' && value.operator === 'arguments');

/** Where its result is dropped, a merge may be there to change the defaults, unless the instance then takes them. */
function isForOneInstance({ node, order }: EventOf<'call'>, target: Value, trace: Trace): boolean {
  const takesTarget = (write: EventOf<'write'>): boolean =>
    write.order > order && mentions(write.value, ({ id }) => id === target.id);
  const isBuilding = trace.self.kind === 'instance' && trace.self.role === 'building';
  return !isDropped(node) || (isBuilding && writesOn(trace).some(takesTarget));
}

/** `defaultsByName[name]`. An entry of any other table may be a record that the merge is there to update. */
function isEntryOfDefaults(target: Value): boolean {
  const { key, object } = target.kind === 'stored' ? target.place : { key: undefined, object: undefined };
  return !!key && !!sharedContainerOf(object!) && isNamedAsDefaults(nameOfSlot((object as Stored).place));
}

/** `defaults = Object.assign(defaults, changes)` says that they are to change. */
function isStoredBack({ event, target }: SharedMerge, trace: Trace): boolean {
  return trace.all('write').some(({ place, node }) => place.id === target.id && contains(node, event.node));
}

function sharedMergeBy(call: EventOf<'call'>, trace: Trace, site: ts.Node | undefined): SharedMerge[] {
  const passesCallersValues = call.args.slice(1).some((source) => mentions(source, isFromCaller));
  if (!site || !passesCallersValues) return [];
  const isShared = (target: Value): boolean => !!sharedContainerOf(target) || isEntryOfDefaults(target);
  const fits = (target: Value): boolean => isForOneInstance(call, target, trace) && isShared(target);
  const merge = mergeInto(call, fits) ?? deepMergeInto(call, fits);
  return merge ? [{ ...merge, target: merge.target as Stored, site, makesInstance: true }] : [];
}

/** The merge that a call is or, failing that, those in a helper that the trace passed over. */
function mergesThrough(call: EventOf<'call'>, trace: Trace, file: ts.SourceFile): SharedMerge[] {
  const site = lastStepIn(file, call);
  const direct = sharedMergeBy(call, trace, site);
  if (direct.length || call.followed || call.global || isDropped(call.node)) return direct;
  const inHelper = traceInvocation(call);
  return (
    inHelper?.all('call').flatMap((inner) => sharedMergeBy(inner, inHelper, lastStepIn(file, inner) ?? site)) ?? []
  );
}

function mergesInConstruction(cls: ClassInfo, file: ts.SourceFile): SharedMerge[] {
  if (!cls.constructorNode || !constructorMayMerge(cls.constructorNode)) return [];
  const trace = constructionOf(cls);
  const calls = trace.all('call').filter((call) => levelOf(call)?.level === cls);
  return calls.flatMap((call) => mergesThrough(call, trace, file));
}

/** `return this.each(…)`, with which a plugin's method ends, wherever it is kept. */
function isEachOnThis(result: ts.Expression): boolean {
  const callee = ts.isCallExpression(result) ? accessOf(result.expression) : undefined;
  return callee?.name === 'each' && isThis(callee.object);
}

/** `$.fn.slider = function (options) {…}`, which sets up one widget for each call. */
function isJQueryPlugin(fn: FunctionNode): boolean {
  if (bodyOf(fn).results.some(isEachOnThis)) return true;
  const store = ts.isExpression(fn) ? userOf(fn) : undefined;
  const plugins = store && isAssignment(store) ? accessOf(accessOf(store.left)?.object ?? store.left) : undefined;
  return plugins?.name === 'fn' && jQueryNames.has(lastNameOf(plugins.object));
}

/** Whether a function gives back an object or a function of its own making. */
function isFactory({ role, fn }: Routine): boolean {
  const { creations, results } = bodyOf(fn);
  const isMadeHere = (result: ts.Expression): boolean => {
    const made = ts.isIdentifier(unwrap(result)) ? definitionOf(result) : unwrap(result);
    return (
      !!made && contains(fn, made) && (ts.isObjectLiteralExpression(made) || isFunction(made) || ts.isClassLike(made))
    );
  };
  if (role === 'constructor') return false;
  return (results.length > 0 && creations.length > 0) || results.some(isMadeHere) || isJQueryPlugin(fn);
}

function mergesInFunction(routine: Routine, file: ts.SourceFile): SharedMerge[] {
  const trace = traceRoutine(routine, { helpers: (fn, depth) => depth < 1 && (isSmall(fn) || holdsMerge(fn)) });
  const merges = trace.all('call').flatMap((call) => sharedMergeBy(call, trace, lastStepIn(file, call)));
  if (isFactory(routine)) return merges.filter((merge) => !isStoredBack(merge, trace));
  const isForOneCall = (merge: SharedMerge): boolean =>
    !merge.event.frame.caller && isNamedAsDefaults(nameOfSlot(merge.target.place)) && !isStoredBack(merge, trace);
  return merges.filter(isForOneCall).map((merge) => ({ ...merge, makesInstance: false }));
}

/** A function that may run more than once, and whose name does not promise to change the defaults. */
export const servesCalls = ({ role, fn }: Routine): boolean =>
  role !== 'constructor' && !isModuleScope(fn) && !ts.isSetAccessor(fn) && !isNamedAsConfigurer(nameOf(fn) ?? '');

/** The merges into shared objects that a file's constructors and functions make, or their helpers. */
export function mergesIn(file: ts.SourceFile): SharedMerge[] {
  const functions = functionsIn(file)
    .filter((fn) => factoryMayMerge(fn, file))
    .map(routineOf)
    .filter((routine) => isFactory(routine) || (servesCalls(routine) && holdsMerge(routine.fn)));
  const merges = [
    ...classesIn(file).flatMap((cls) => mergesInConstruction(cls, file)),
    ...functions.flatMap((routine) => mergesInFunction(routine, file)),
  ];
  // A helper that was itself taken for the merge has the steps of that merge in it.
  const isInside = (inner: Merge): boolean =>
    merges.some(({ event }) => event !== inner.event && wayTo(inner.event).slice(0, -1).includes(event.node));
  return merges.filter((merge) => !isInside(merge));
}
