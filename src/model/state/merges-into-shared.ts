import * as ts from '../../project/typescript.js';
import { classesIn, type ClassInfo } from '../classes/classes.js';
import { callsOf, functionsCalledBy, type Routine, routineOf } from '../classes/routines.js';
import { definitionOf } from '../modules/definitions.js';
import { globalDoes } from '../platform/calls.js';
import { lastNameOf } from '../syntax/names.js';
import { enclosingFunction, type FunctionNode, isDropped, isFunction } from '../syntax/nodes.js';
import { bodyOf, callsNamed } from '../syntax/outline.js';
import { sieve } from '../syntax/sieves.js';
import { type EventOf, lastStepIn, levelOf } from '../trace/events.js';
import { constructionOf, traceInvocation, traceRoutine } from '../trace/traces.js';
import { mentions, type Stored, type Value } from '../trace/values.js';
import { sharedContainerOf } from './shared-containers.js';

/** `Object.assign(SHARED, arguments)`, whose result is used. */
export interface Merge {
  call: ts.CallExpression;
  target: Stored;
  /** The call itself, or the call in the linted file that leads to it. */
  site: ts.Node;
}

function looksLikeMerge(call: ts.CallExpression): boolean {
  const [target] = call.arguments;
  return !!target && lastNameOf(call.expression) === 'assign' && !isDropped(call) && !!lastNameOf(target);
}

function mayLeadToMerge(call: ts.CallExpression, depth = 0): boolean {
  if (looksLikeMerge(call)) return true;
  if (depth > 1 || !call.arguments.length) return false;
  const imported = !isDropped(call) && ts.isIdentifier(call.expression) ? definitionOf(call.expression) : undefined;
  const helpers = imported && isFunction(imported) ? [imported] : functionsCalledBy(call);
  return helpers.some((helper) => bodyOf(helper).calls.some((inner) => mayLeadToMerge(inner, depth + 1)));
}

const isFromCaller = (value: Value): boolean =>
  value.kind === 'argument' || (value.kind === 'computed' && value.operator === 'arguments');

function asMerge({ global, node, args: [target, ...sources] }: EventOf<'call'>, site: ts.Node | undefined): Merge[] {
  const isMerge =
    globalDoes(global, 'merges') && !isDropped(node) && sources.some((source) => mentions(source, isFromCaller));
  if (!isMerge || !site || target?.kind !== 'stored' || !sharedContainerOf(target)) return [];
  return [{ call: node as ts.CallExpression, target, site }];
}

const mayMerge = sieve((fn: FunctionNode) => bodyOf(fn).calls.some((call) => mayLeadToMerge(call)));

function mergesInConstruction(cls: ClassInfo, file: ts.SourceFile): Merge[] {
  if (!cls.constructorNode || !mayMerge(cls.constructorNode)) return [];
  const calls = constructionOf(cls)
    .all('call')
    .filter((call) => levelOf(call)?.level === cls);
  return calls.flatMap((call) => {
    const site = lastStepIn(file, call);
    const passedOver =
      call.result?.kind === 'computed' && !call.followed && !call.global ? call.result.call : undefined;
    const inHelper = (passedOver && !isDropped(call.node) && traceInvocation(passedOver)?.all('call')) || [];
    return [...asMerge(call, site), ...inHelper.flatMap((inner) => asMerge(inner, lastStepIn(file, inner) ?? site))];
  });
}

function isFactory({ role, fn }: Routine): boolean {
  const { creations, results } = bodyOf(fn);
  return (
    role !== 'constructor' && results.length > 0 && (creations.length > 0 || results.some(ts.isObjectLiteralExpression))
  );
}

/** The merges into shared objects that a file's constructors and factories make, or their helpers. */
export function mergesIn(file: ts.SourceFile): Merge[] {
  const hosts = callsNamed(file, 'assign')
    .filter(looksLikeMerge)
    .flatMap((call) => enclosingFunction(call) ?? []);
  const callers = hosts.flatMap(callsOf).flatMap((call) => enclosingFunction(call) ?? []);
  const inFactories = [...new Set([...hosts, ...callers])]
    .map(routineOf)
    .filter(isFactory)
    .flatMap((routine) => traceRoutine(routine, { helpers: (_, depth) => depth < 1 }).all('call'))
    .flatMap((call) => asMerge(call, lastStepIn(file, call)));
  return [...classesIn(file).flatMap((cls) => mergesInConstruction(cls, file)), ...inFactories];
}
