import * as ts from '../../project/typescript.js';
import { nameDoes } from '../platform/calls.js';
import { moduleLoaders } from '../platform/library-names.js';
import { methodCallOn } from '../slots/mentions.js';
import { lastNameOf } from '../syntax/names.js';
import {
  type FunctionNode,
  immediateCallOf,
  isArgument,
  isCallee,
  isFunction,
  unwrap,
  userOf,
} from '../syntax/nodes.js';
import { bodyOf, perFunction } from '../syntax/outline.js';
import { bindingOf, isExported, referencesTo } from '../syntax/scope.js';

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

const DEEPEST_WRAPPER = 4;

function runsOnceAt(use: ts.Node, depth: number): boolean {
  if (!isCalled(use) && !isHandedToLoader(use)) return false;
  const outer = ts.findAncestor(use.parent, (node) => isFunction(node) || ts.isIterationStatement(node, false));
  return !outer || (isFunction(outer) && runsOnce(outer, depth + 1));
}

function runsOnce(fn: FunctionNode, depth: number): boolean {
  if (immediateCallOf(fn)) return true;
  if (depth > DEEPEST_WRAPPER) return false;
  const declaration = ts.isExpression(fn) ? userOf(fn) : fn;
  if (!ts.isFunctionDeclaration(declaration) && !ts.isVariableDeclaration(declaration))
    return ts.isExpression(fn) && runsOnceAt(fn, depth);
  const { name } = declaration;
  if (!name || !ts.isIdentifier(name) || !bodyOf(fn).results.length || isExported(bindingOf(name))) return false;
  const uses = referencesTo(bindingOf(name));
  return uses.length > 0 && uses.every((use) => runsOnceAt(use, depth));
}

const isModuleFactory = perFunction((fn) => runsOnce(fn, 0));

/** Whether what a function declares is made once for the whole program. No function stands for the top of a file. */
export const isModuleScope = (owner: FunctionNode | undefined): boolean => !owner || isModuleFactory(owner);
