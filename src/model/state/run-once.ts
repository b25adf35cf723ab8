import * as ts from '../../project/typescript.js';
import { nameDoes } from '../platform/calls.js';
import { moduleLoaders } from '../platform/library-names.js';
import { methodCallOn } from '../slots/mentions.js';
import { lastNameOf } from '../syntax/names.js';
import {
  contains,
  type FunctionNode,
  immediateCallOf,
  isArgument,
  isCallee,
  isFunction,
  unwrap,
  userOf,
} from '../syntax/nodes.js';
import { bodyOf, perFunction } from '../syntax/outline.js';
import { perFile } from '../syntax/per-file.js';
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
  if (!name || !ts.isIdentifier(name) || !givesModule(fn) || isExported(bindingOf(name))) return false;
  const uses = referencesTo(bindingOf(name));
  // A module's wrapper names its factory once in each branch.
  const isInBranch = (use: ts.Node): boolean =>
    !!ts.findAncestor(use, (outer) => ts.isIfStatement(outer) || ts.isConditionalExpression(outer));
  return (
    (uses.length === 1 || (uses.length > 1 && uses.every(isInBranch))) && uses.every((use) => runsOnceAt(use, depth))
  );
}

const isModuleFactory = perFunction((fn) => runsOnce(fn, 0));

/** Whether what a function declares is made once for the whole program. No function stands for the top of a file. */
export const isModuleScope = (owner: FunctionNode | undefined): boolean => !owner || isModuleFactory(owner);

type NamedVariable = ts.VariableDeclaration & { name: ts.Identifier };

/** The variables of a file's module scopes that start as an object literal. */
export const objectsOfModulesIn = perFile((file) => {
  const isObject = (each: ts.VariableDeclaration): each is NamedVariable =>
    ts.isIdentifier(each.name) && !!each.initializer && ts.isObjectLiteralExpression(unwrap(each.initializer));
  const declaredIn = (scope: ts.SourceFile | FunctionNode, statements: readonly ts.Statement[]): NamedVariable[] => [
    ...statements
      .filter(ts.isVariableStatement)
      .flatMap(({ declarationList }) => declarationList.declarations.filter(isObject)),
    ...bodyOf(scope).functions.flatMap((fn) => {
      const isWrapper = ts.isExpression(fn) && !ts.isVariableDeclaration(fn.parent) && isModuleScope(fn);
      return isWrapper && ts.isBlock(fn.body) ? declaredIn(fn, fn.body.statements) : [];
    }),
  ];
  return declaredIn(file, file.statements);
});
