import * as ts from '../../project/typescript.js';
import { callsOf, functionsCalledBy } from '../classes/routines.js';
import { isModuleScope, objectsOfModulesIn } from '../lifetime/run-once.js';
import { onlyValueOf } from '../modules/aliases.js';
import { entriesOf } from '../modules/containers.js';
import { definitionOf } from '../modules/definitions.js';
import { usualMergeNames } from '../platform/merge-libraries.js';
import { accessOf, calleeNameOf, lastNameOf } from '../syntax/names.js';
import { enclosingFunction, type FunctionNode, isDropped, isFunction, isThis, unwrap } from '../syntax/nodes.js';
import { bodyOf, callsIn, perFunction } from '../syntax/outline.js';
import { perFile } from '../syntax/per-file.js';
import { bindingOf, valuesGivenTo } from '../syntax/scope.js';
import { sieve } from '../syntax/sieves.js';

// Picks the functions that may merge into a shared object, by the callee's name, by its code or by the target.

const objectNamesIn = perFile(
  (file) => new Set<string | undefined>(objectsOfModulesIn(file).map(({ name }) => name.text)),
);

/** A counter of a loop is no key of another object. */
function isCounter(key: ts.Expression): boolean {
  const values = ts.isIdentifier(key) ? valuesGivenTo(bindingOf(key)) : [key];
  return values.some(ts.isNumericLiteral);
}

/** `target[key] = …`, where a caller may have chosen the target. */
function mayCopyTo(left: ts.Expression): boolean {
  if (!ts.isElementAccessExpression(left) || isCounter(left.argumentExpression)) return false;
  const target = unwrap(left.expression);
  return ts.isIdentifier(target) ? !!bindingOf(target).owner : !ts.isPropertyAccessExpression(target);
}

const setsComputedKey = (fn: FunctionNode): boolean => bodyOf(fn).assignments.some(({ left }) => mayCopyTo(left));

/** Whether it is worth following a long helper for the merges in it. This holds with or without the sieves. */
export const holdsMerge = perFunction((fn) => bodyOf(fn).calls.some(looksLikeMerge));

const mayCopy = perFunction((fn) => setsComputedKey(fn) || bodyOf(fn).functions.some(setsComputedKey));

/** The argument that a merge would write into, if that is a name or an entry. */
function namedTargetOf(call: ts.CallExpression): ts.Expression | undefined {
  const args = call.arguments;
  if (args.length < 2) return undefined;
  const target = args[args[0]!.kind === ts.SyntaxKind.TrueKeyword ? 1 : 0]!;
  const isNamed = (each: ts.Expression): boolean => lastNameOf(each) !== undefined || !!accessOf(each);
  if (!ts.isObjectLiteralExpression(target)) return isNamed(target) ? target : undefined;
  // A deep merge reaches into what a literal holds.
  const isOuter = (each: ts.Expression): boolean => ts.isIdentifier(each) && isModuleScope(bindingOf(each).owner);
  return usualMergeNames.has(calleeNameOf(call)) ? entriesOf(target).find(isOuter) : undefined;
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

const DEEPEST_ALIAS = 6;

/** Whether an expression may give an object of a module or a class, or a part of one. With `isGiven`, a parameter may. */
function mayBeShared(expression: ts.Expression, isGiven: boolean, depth = 0): boolean {
  if (depth > DEEPEST_ALIAS) return false;
  const mayBe = (origin: ts.Expression): boolean => mayBeShared(origin, isGiven, depth + 1);
  let node = unwrap(expression);
  for (let access = accessOf(node); access; access = accessOf(node)) node = access.object;
  if (ts.isConditionalExpression(node)) return mayBe(node.whenTrue) || mayBe(node.whenFalse);
  if (ts.isBinaryExpression(node)) return mayBe(node.left) || mayBe(node.right);
  if (ts.isCallExpression(node)) return functionsCalledBy(node).some((fn) => bodyOf(fn).results.some(mayBe));
  if (!ts.isIdentifier(node)) return isThis(node) || ts.isMetaProperty(node);
  const binding = bindingOf(node);
  if (isModuleScope(binding.owner)) return true;
  let holder: ts.Node = binding.declaration!;
  while (ts.isBindingElement(holder)) holder = holder.parent.parent;
  const { initializer } = holder as ts.VariableDeclaration;
  return (
    (isGiven && ts.isParameter(holder)) || valuesGivenTo(binding).some(mayBe) || (!!initializer && mayBe(initializer))
  );
}

/** The functions that hold what looks like a merge into a shared object, or call one that does or is handed one. */
const mergersIn = perFile((file) => {
  const mergers = new Set<FunctionNode | undefined>();
  for (const call of callsIn(file)) {
    const host = looksLikeMerge(call) && !isDropped(call) ? enclosingFunction(call) : undefined;
    if (!host || !mayBeShared(namedTargetOf(call)!, true)) continue;
    const isOwn = mayBeShared(namedTargetOf(call)!, false);
    if (isOwn) mergers.add(host);
    for (const use of callsOf(host))
      if (isOwn || use.arguments?.some((argument) => mayBeShared(argument, false))) mergers.add(enclosingFunction(use));
  }
  return mergers;
});

export const factoryMayMerge = sieve((fn: FunctionNode, file: ts.SourceFile) => mergersIn(file).has(fn));
