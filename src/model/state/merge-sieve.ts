import * as ts from '../../project/typescript.js';
import { callsOf, functionsCalledBy } from '../classes/routines.js';
import { definitionOf, onlyValueOf } from '../modules/definitions.js';
import { usualMergeNames } from '../platform/merge-libraries.js';
import { accessOf, calleeNameOf, lastNameOf } from '../syntax/names.js';
import { enclosingFunction, type FunctionNode, isDropped, isFunction, unwrap } from '../syntax/nodes.js';
import { bodyOf, callsIn, perFunction } from '../syntax/outline.js';
import { perFile } from '../syntax/per-file.js';
import { bindingOf } from '../syntax/scope.js';
import { sieve } from '../syntax/sieves.js';
import { isModuleScope, objectsOfModulesIn } from './run-once.js';

// Picks the functions that may merge into a shared object, by the callee's name, by its code or by the target.

const objectNamesIn = perFile(
  (file) => new Set<string | undefined>(objectsOfModulesIn(file).map(({ name }) => name.text)),
);

const setsComputedKey = (fn: FunctionNode): boolean =>
  bodyOf(fn).assignments.some(({ left }) => ts.isElementAccessExpression(left));

const mayCopy = perFunction((fn) => setsComputedKey(fn) || bodyOf(fn).functions.some(setsComputedKey));

/** The argument that a merge would write into, if that is a name or an entry. */
function namedTargetOf({ arguments: args }: ts.CallExpression): ts.Expression | undefined {
  if (args.length < 2) return undefined;
  const target = args[args[0]!.kind === ts.SyntaxKind.TrueKeyword ? 1 : 0]!;
  return lastNameOf(target) === undefined && !accessOf(target) ? undefined : target;
}

function mayBeOuter(target: ts.Expression): boolean {
  const name = unwrap(target);
  return !ts.isIdentifier(name) || isModuleScope(bindingOf(name).owner) || !!onlyValueOf(bindingOf(name));
}

function looksLikeMerge(call: ts.CallExpression): boolean {
  const target = namedTargetOf(call);
  if (!target) return false;
  if (usualMergeNames.has(calleeNameOf(call))) return true;
  if (isDropped(call)) return false;
  const isPlainCall = !accessOf(call.expression) || ts.isIdentifier(accessOf(call.expression)!.object);
  if (isPlainCall && objectNamesIn(call.getSourceFile()).has(lastNameOf(target))) return true;
  return functionsCalledBy(call).some(mayCopy) && mayBeOuter(target);
}

function mayLeadToMerge(call: ts.CallExpression, depth = 0): boolean {
  if (looksLikeMerge(call)) return true;
  if (depth > 1 || !call.arguments.length) return false;
  const imported = !isDropped(call) && ts.isIdentifier(call.expression) ? definitionOf(call.expression) : undefined;
  const helpers = imported && isFunction(imported) ? [imported] : functionsCalledBy(call);
  const mayMergeIn = (helper: FunctionNode): boolean =>
    (!!namedTargetOf(call) && mayCopy(helper)) ||
    bodyOf(helper).calls.some((inner) => mayLeadToMerge(inner, depth + 1));
  return helpers.some(mayMergeIn);
}

export const constructorMayMerge = sieve((fn: FunctionNode) => bodyOf(fn).calls.some((call) => mayLeadToMerge(call)));

/** The functions that hold what looks like a merge, and their callers. */
const mergersIn = perFile((file) => {
  const merges = callsIn(file).filter((call) => looksLikeMerge(call) && !isDropped(call));
  const hosts = [...new Set(merges.flatMap((call) => enclosingFunction(call) ?? []))];
  return new Set([...hosts, ...hosts.flatMap(callsOf).flatMap((call) => enclosingFunction(call) ?? [])]);
});

export const factoryMayMerge = sieve((fn: FunctionNode, file: ts.SourceFile) => mergersIn(file).has(fn));
