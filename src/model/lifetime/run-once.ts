import * as ts from '../../project/typescript.js';
import { callsOf, isInternal } from '../classes/routines.js';
import { nameDoes } from '../platform/calls.js';
import { moduleLoaders } from '../platform/library-names.js';
import { lastNameOf, methodCallOn } from '../syntax/names.js';
import {
  contains,
  enclosingFunction,
  type FunctionNode,
  immediateCallOf,
  isArgument,
  isCallee,
  isFunction,
  isInLoop,
  isStatic,
  unwrap,
  userOf,
} from '../syntax/nodes.js';
import { bodyOf, perFunction } from '../syntax/outline.js';
import { bindingOf, isExported, referencesTo, valuesGivenTo } from '../syntax/scope.js';

/** `define(factory)`, or the argument of a wrapper that runs on the spot, as in a UMD module. */
function isHandedToLoader(use: ts.Node): boolean {
  const call = userOf(use);
  if (!isArgument(use) || !ts.isCallExpression(call)) return false;
  const callee = unwrap(call.expression);
  return isFunction(callee) || moduleLoaders.has(lastNameOf(callee));
}

/** `f()`, `f.call(this)` or `f.apply(this, [])`. */
function isCalled(use: ts.Node): boolean {
  const method = methodCallOn(use);
  return isCallee(use) || (!!method && method.name !== 'bind' && nameDoes(method.name, 'choosesThis'));
}

/** Whether a function gives back code of its own, which keeps its variables alive. */
function givesModule(fn: FunctionNode): boolean {
  const isOwnCode = (made: ts.Node | undefined): boolean =>
    !!made && contains(fn, made) && (isFunction(made) || ts.isClassLike(made) || ts.isObjectLiteralExpression(made));
  return bodyOf(fn).results.some((result) => isOwnCode(localValueOf(result)));
}

/** Reads no other file, so that the answer can be kept with this one. */
function localValueOf(expression: ts.Expression): ts.Node | undefined {
  const node = unwrap(expression);
  if (!ts.isIdentifier(node)) return node;
  const [value] = valuesGivenTo(bindingOf(node));
  return value ? unwrap(value) : bindingOf(node).declaration;
}

const DEEPEST_CALLER = 4;

/** The places that run a function, if its file holds them all. */
function runsOf(fn: FunctionNode): ts.Node[] {
  const declaration = ts.isExpression(fn) ? userOf(fn) : fn;
  const isRun = (use: ts.Node): boolean => isCalled(use) || isHandedToLoader(use);
  if (ts.isFunctionDeclaration(declaration) || ts.isVariableDeclaration(declaration)) {
    const { name } = declaration;
    const uses = name && ts.isIdentifier(name) && !isExported(bindingOf(name)) ? referencesTo(bindingOf(name)) : [];
    return uses.every(isRun) ? uses : [];
  }
  if (ts.isExpression(fn) && isRun(fn)) return [fn];
  return isInternal(fn) ? callsOf(fn) : [];
}

/** A UMD wrapper names its factory once in each branch: `amd ? define(factory) : factory()`. */
function areAlternatives(runs: readonly ts.Node[]): boolean {
  const isBranch = (outer: ts.Node): boolean => ts.isIfStatement(outer) || ts.isConditionalExpression(outer);
  return runs.some(isHandedToLoader) && runs.every((run) => !!ts.findAncestor(run, isBranch));
}

/** `start()` at the top of a file runs once for the program; `this.#start()` in a constructor, once for each instance. */
function runsOncePer(fn: FunctionNode, depth = 0): 'program' | 'instance' | undefined {
  const runs = depth > DEEPEST_CALLER && !immediateCallOf(fn) ? [] : runsOf(fn);
  if ((runs.length !== 1 && !areAlternatives(runs)) || runs.some(({ parent }) => isInLoop(parent))) return undefined;
  const caller = enclosingFunction(runs[0]!);
  if (!caller) return 'program';
  const isOwnersConstructor = ts.isConstructorDeclaration(caller) && caller.parent === fn.parent && !isStatic(fn);
  return isOwnersConstructor ? 'instance' : runsOncePer(caller, depth + 1);
}

/** Whether a function is run once for the program or, if it is a method, for its instance. */
export const isCalledOnce = (fn: FunctionNode): boolean => runsOncePer(fn) !== undefined;

/** `(function () { … })()`, or a named function that runs once and gives code that keeps its variables alive. */
const isModuleFactory = perFunction((fn) => {
  const isAnonymous = ts.isExpression(fn) && !ts.isVariableDeclaration(userOf(fn));
  return (isAnonymous || givesModule(fn)) && runsOncePer(fn) === 'program';
});

/** Whether what a function declares is made once for the whole program. No function stands for the top of a file. */
export const isModuleScope = (owner: FunctionNode | undefined): boolean => !owner || isModuleFactory(owner);
