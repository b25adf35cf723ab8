import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { isCapitalised, isNamedAsInternal } from '../platform/name-hints.js';
import { isMarkedPrivate } from '../syntax/annotations.js';
import { accessOf, accessOn, lastNameOf, nameOf } from '../syntax/names.js';
import {
  type FunctionNode,
  isAssignment,
  isCallee,
  isFunction,
  parametersOf,
  unwrap,
  userOf,
} from '../syntax/nodes.js';
import { addTo, bodyOf, callsIn, functionsIn, outlineOf } from '../syntax/outline.js';
import { perFile } from '../syntax/per-file.js';
import { type Binding, bindingOf, isExported, referencesTo } from '../syntax/scope.js';
import { type ClassInfo } from './class-info.js';
import { classAt, classesIn } from './classes.js';
import { codeOf } from './members.js';

/** A function together with the class that it belongs to. */
export type Routine =
  | { role: 'constructor' | 'static' | 'method'; fn: FunctionNode; cls: ClassInfo }
  | { role: 'function'; fn: FunctionNode; cls?: undefined };

/** A class's own constructor, methods, accessors and function-valued fields. */
export const routinesOf = perSession((cls: ClassInfo): Routine[] => {
  const routines: Routine[] = cls.constructorNode ? [{ role: 'constructor', fn: cls.constructorNode, cls }] : [];
  for (const member of cls.members) {
    const fn = codeOf(member);
    if (fn) routines.push({ role: member.isStatic ? 'static' : 'method', fn, cls });
  }
  return routines;
}, []);

const routinesByNode = perSession(
  (file: ts.SourceFile) =>
    new Map(
      classesIn(file)
        .flatMap(routinesOf)
        .map((routine) => [routine.fn, routine]),
    ),
  new Map<FunctionNode, Routine>(),
);

export function routineOf(fn: FunctionNode): Routine {
  return routinesByNode(bodyOf(fn).file).get(fn) ?? { role: 'function', fn };
}

/** How a message calls a routine. */
export function titleOf({ role, fn, cls }: Routine): string {
  if (role === 'constructor') return `new ${cls.name}()`;
  const named = ts.findAncestor(fn, (outer) => isFunction(outer) && nameOf(outer) !== undefined);
  if (!named) return '() => …';
  const name = `${nameOf(named)}${ts.isGetAccessor(fn) ? '' : '()'}`;
  return role === 'static' ? `${cls.name}.${name}` : name;
}

const functionsByName = perFile((file) => {
  const functions = new Map<string | undefined, FunctionNode[]>();
  for (const fn of functionsIn(file)) addTo(functions, nameOf(fn), fn);
  functions.delete(undefined);
  return functions;
});

type Use = ts.CallExpression | ts.NewExpression;

const MOST_NAMESAKES = 4;

const NONE: readonly FunctionNode[] = [];

function functionsNamed(file: ts.SourceFile, name: string | undefined): readonly FunctionNode[] {
  const namesakes = functionsByName(file).get(name);
  return !namesakes || namesakes.length > MOST_NAMESAKES ? NONE : namesakes;
}

/** The functions of its own file that a call may reach, going by names alone. */
export function functionsCalledBy(call: Use): readonly FunctionNode[] {
  const callee = unwrap(call.expression);
  if (isFunction(callee)) return [callee];
  return functionsNamed(call.getSourceFile(), lastNameOf(callee));
}

/** The same for all the calls of a function: `take` gets each call with each function that it may reach. */
export function forEachHelperCall(fn: FunctionNode, take: (call: Use, helper: FunctionNode) => void): void {
  const { file, calls, calleeNames, creations } = bodyOf(fn);
  for (let index = 0; index < calls.length; index++) {
    const name = calleeNames[index];
    const helpers = name === undefined ? functionsCalledBy(calls[index]!) : functionsNamed(file, name);
    for (const helper of helpers) take(calls[index]!, helper);
  }
  for (const creation of creations) for (const helper of functionsCalledBy(creation)) take(creation, helper);
}

const usesByName = perFile((file) => {
  const uses = new Map<string | undefined, Use[]>();
  const { creations } = outlineOf(file);
  for (const use of [...callsIn(file), ...creations]) addTo(uses, lastNameOf(use.expression), use);
  return uses;
});

export function variableOf(fn: FunctionNode): Binding | undefined {
  const declaration = ts.isFunctionDeclaration(fn) ? fn : ts.isExpression(fn) ? userOf(fn) : undefined;
  const isNamed = declaration && (ts.isFunctionDeclaration(declaration) || ts.isVariableDeclaration(declaration));
  return isNamed && declaration.name && ts.isIdentifier(declaration.name) ? bindingOf(declaration.name) : undefined;
}

/** `Api`, for `Api.get = function () {}`. What is put on `exports`, a prototype or `this` is called by other names. */
function namespaceOf(fn: FunctionNode): string | undefined {
  const user = userOf(fn);
  const object = isAssignment(user) ? accessOf(user.left)?.object : undefined;
  return object && ts.isIdentifier(object) && isCapitalised(object.text) ? object.text : undefined;
}

/** The calls of a function in its own file. A method's are found by its name. */
export function callsOf(fn: FunctionNode): Use[] {
  const variable = variableOf(fn);
  if (variable) {
    return referencesTo(variable).flatMap((reference) => {
      const user = userOf(reference);
      const isUse = ts.isCallExpression(user) || ts.isNewExpression(user);
      return isUse && unwrap(user.expression) === reference ? [user] : [];
    });
  }
  const namesakes = usesByName(fn.getSourceFile()).get(nameOf(fn) ?? '') ?? [];
  if (ts.isConstructorDeclaration(fn)) return namesakes.filter(ts.isNewExpression);
  const { role, cls } = routineOf(fn);
  const owner = role === 'static' ? cls.name : role === 'function' ? namespaceOf(fn) : undefined;
  const fits = (object: ts.Expression): boolean =>
    owner === undefined || object.kind === ts.SyntaxKind.ThisKeyword || lastNameOf(object) === owner;
  return namesakes.filter((use) => {
    const access = accessOf(use.expression);
    return access && fits(access.object);
  });
}

/** Whether all the calls of a function are in its own file. */
export function isInternal(fn: FunctionNode): boolean {
  const variable = variableOf(fn);
  if (variable) return !isExported(variable) && referencesTo(variable).every(isCallee);
  const isMember = ts.isClassElement(fn) ? !ts.isConstructorDeclaration(fn) : routineOf(fn).role === 'method';
  return isMember && (isMarkedPrivate(fn) || isNamedAsInternal(nameOf(fn) ?? ''));
}

/** Whether a function is used only through `call` or `apply`, so that no `new` can reach it. */
export function isOnlyBorrowed(fn: FunctionNode): boolean {
  const variable = variableOf(fn);
  const uses = variable && !isExported(variable) ? referencesTo(variable) : [];
  return uses.length > 0 && uses.every((use) => ['call', 'apply'].includes(accessOn(use)?.name ?? ''));
}

/** What the calls in the file pass for a parameter. */
export function argumentsFor(parameter: ts.ParameterDeclaration): (ts.Expression | undefined)[] {
  const fn = parameter.parent;
  if (!isFunction(fn)) return [];
  const index = parametersOf(fn).indexOf(parameter);
  return callsOf(fn).map((call) => call.arguments?.[index]);
}

/** The class whose instance or static member a node lies in. */
export function classAround(scope: ts.Node | undefined): ClassInfo | undefined {
  if (scope && ts.isClassLike(scope.parent)) return classAt(scope.parent);
  return scope && isFunction(scope) ? routineOf(scope).cls : undefined;
}
