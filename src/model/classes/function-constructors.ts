import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { callsGlobalThat } from '../modules/aliases.js';
import { definitionOf } from '../modules/definitions.js';
import { isHelper } from '../platform/compiler-helpers.js';
import { isCapitalised } from '../platform/name-hints.js';
import { accessOf, accessOn, calleeNameOf, lastNameOf, nameOf } from '../syntax/names.js';
import {
  assignmentTo,
  contains,
  enclosingFunction,
  type FunctionNode,
  isArgument,
  isAssignment,
  isAsync,
  isRightOfInstanceOf,
  isThis,
  unwrap,
  userOf,
} from '../syntax/nodes.js';
import { bodyOf, outlineOf } from '../syntax/outline.js';
import { perFile } from '../syntax/per-file.js';
import { bindingNamed, bindingOf, referencesTo, valuesGivenTo } from '../syntax/scope.js';
import { callsAbout, prototypeUsesIn } from './members.js';

/** What follows each `new` of a file: a variable's declaration, or else a name. */
const makersIn = perFile((file) => {
  const makerOf = ({ expression }: ts.NewExpression): ts.Node | string | undefined => {
    const maker = unwrap(expression);
    const declaration = ts.isIdentifier(maker) ? bindingOf(maker).declaration : undefined;
    return declaration ?? lastNameOf(maker);
  };
  return new Set(outlineOf(file).creations.map(makerOf));
});

function setsUp(self: ts.Node): boolean {
  const access = accessOn(self);
  if (access) return assignmentTo(access.node) !== undefined;
  const user = userOf(self);
  return isArgument(self) || ts.isVariableDeclaration(user) || (ts.isBinaryExpression(user) && !isFallback(user));
}

/** `target = this`, where the local `target` starts as something else: a helper's default for its argument. */
function isFallback({ left }: ts.BinaryExpression): boolean {
  const variable = ts.isIdentifier(left) ? bindingOf(left) : undefined;
  if (!variable?.declaration || variable.owner !== enclosingFunction(left)) return false;
  return ts.isParameter(variable.declaration) || !isThis(valuesGivenTo(variable)[0] ?? left);
}

/** `Cipher.prototype.next = CipherNext`, after `function CipherNext() {}` */
function isLentAsMethod(fn: FunctionNode): boolean {
  if (!ts.isFunctionDeclaration(fn) || !fn.name) return false;
  return referencesTo(bindingOf(fn.name)).some((use) => {
    const user = userOf(use);
    const target = isAssignment(user) ? accessOf(user.left) : undefined;
    return !!ownerOfPrototype(target?.object) && /^(?!constructor$)[a-z]/.test(target!.name ?? '');
  });
}

/** Whether its file has both `new Enemy()` and, outside the function, `value instanceof Enemy`. */
export function isTestedByInstanceOf(fn: FunctionNode): boolean {
  const uses = isBuiltInFile(fn) ? referencesTo(bindingNamed(nameOf(fn)!, userOf(fn))) : [];
  return uses.some((use) => isRightOfInstanceOf(use) && !contains(fn, use));
}

/**
 * A function that has a prototype of its own making, or that sets up `this` and is used with `new` or, by the
 * convention of the language, capitalised; or whose results are tested by `instanceof`. An event handler also writes
 * to `this`, and is none of these.
 */
export function isFunctionConstructor(fn: FunctionNode): boolean {
  if (!ts.isFunctionDeclaration(fn) && !ts.isFunctionExpression(fn)) return false;
  if (fn.asteriskToken || isAsync(fn)) return false;
  const file = fn.getSourceFile();
  const isBuilt = (use: ts.Expression): boolean => !!assignmentTo(accessOn(use)?.node ?? use) || isArgument(use);
  const uses = prototypeUsesIn(file).get(fn) ?? [];
  if (uses.some((use) => isBuilt(use) || ts.isVariableDeclaration(userOf(use)))) return true;
  if (!bodyOf(fn).selves.some(setsUp)) return isTestedByInstanceOf(fn);
  const name = nameOf(fn);
  if (name === undefined) return false;
  const user = userOf(fn);
  const target = ts.isBinaryExpression(user) ? accessOf(user.left) : undefined;
  const isMethod = ts.isPropertyAssignment(user) || (target && lastNameOf(target.object) === 'prototype');
  // Others know a method by its key, not by the name that it has for itself.
  const key = isMethod ? (target?.name ?? nameOf(user)) : undefined;
  const knownAs = key === undefined || key === 'constructor' ? name : key;
  if (!isMethod && isCapitalised(name) && !isLentAsMethod(fn)) return true;
  return makersIn(file).has(knownAs) || (!isMethod && makersIn(file).has(bindingNamed(name, user).declaration ?? fn));
}

/** Whether a `new` in a function's own file builds it. */
export function isBuiltInFile(fn: FunctionNode): boolean {
  const name = nameOf(fn);
  const makers = makersIn(fn.getSourceFile());
  return name !== undefined && (makers.has(name) || makers.has(bindingNamed(name, userOf(fn)).declaration ?? fn));
}

/** `Base`, for `Base.prototype`. */
export function ownerOfPrototype(expression: ts.Expression | undefined): ts.Expression | undefined {
  const access = expression && accessOf(expression);
  return access?.name === 'prototype' ? access.object : undefined;
}

/** `make.prototype = Made.prototype` lets `instanceof` work for a factory's results. */
export function borrowsPrototype(fn: FunctionNode): boolean {
  return (prototypeUsesIn(fn.getSourceFile()).get(fn) ?? []).some((use) => {
    const write = assignmentTo(use);
    const outer = write && userOf(write);
    return !!write && (!!ownerOfPrototype(write.right) || (isAssignment(outer!) && !!ownerOfPrototype(outer.left)));
  });
}

function baseThrough(prototype: ts.Expression): ts.Expression | undefined {
  const member = accessOn(prototype);
  if (member) return member.name === '__proto__' ? ownerOfPrototype(assignmentTo(member.node)?.right) : undefined;
  const user = userOf(prototype);
  if (ts.isCallExpression(user) && callsGlobalThat(user, 'setsPrototype')) {
    return unwrap(user.arguments[0]!) === prototype ? ownerOfPrototype(user.arguments[1]) : undefined;
  }
  const write = assignmentTo(prototype);
  let value = write && unwrap(write.right);
  if (value && ts.isNewExpression(value)) return value.expression;
  if (value && ts.isCallExpression(value) && callsGlobalThat(value, 'merges')) {
    value = value.arguments[0];
  }
  return value && ts.isCallExpression(value) ? ownerOfPrototype(value.arguments[0]) : undefined;
}

/** The functions that `fn` runs on its own `this` with `call` or `apply`. */
function borrowedConstructors(fn: FunctionNode): ts.Expression[] {
  return bodyOf(fn).calls.flatMap(({ expression, arguments: [receiver] }) => {
    const callee = accessOf(expression);
    return receiver && isThis(receiver) && ['call', 'apply'].includes(callee?.name ?? '') ? [callee!.object] : [];
  });
}

export const baseExpressionOf = perSession((fn: FunctionNode): ts.Expression | undefined => {
  const linked = (prototypeUsesIn(fn.getSourceFile()).get(fn) ?? []).map(baseThrough).find(Boolean);
  if (linked) return linked;
  const isBorrowed = (base: ts.Expression): boolean =>
    borrowedConstructors(fn).some((callee) => definitionOf(callee) && definitionOf(callee) === definitionOf(base));
  const helper = callsAbout(fn).find(
    (call) =>
      call.arguments.length === 2 && (isHelper(calleeNameOf(call), 'linksToBase') || isBorrowed(call.arguments[1]!)),
  );
  return helper?.arguments[1];
}, undefined);
