import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { type ClassInfo } from '../classes/class-info.js';
import { classesIn } from '../classes/classes.js';
import { inherits } from '../classes/lineage.js';
import { functionsCalledBy } from '../classes/routines.js';
import { importSourceOf } from '../modules/aliases.js';
import { accessOf, lastNameOf, nameOf, shown } from '../syntax/names.js';
import {
  descendants,
  type FunctionNode,
  isAssignment,
  isFunction,
  isStatic,
  isThis,
  thisScopeOf,
  unwrap,
  userOf,
} from '../syntax/nodes.js';
import { bodyOf, outlineOf } from '../syntax/outline.js';
import { perFile } from '../syntax/per-file.js';
import { sieve } from '../syntax/sieves.js';

const MOST_CALLS = 200;

type Call = ts.CallExpression | ts.NewExpression;

const classesByName = perSession(
  (file: ts.SourceFile) => new Map<string | undefined, ClassInfo>(classesIn(file).map((cls) => [cls.name, cls])),
  new Map<string | undefined, ClassInfo>(),
);

const isCall = (node: ts.Node): node is Call => ts.isCallExpression(node) || ts.isNewExpression(node);
const callsBy = (fn: FunctionNode): Call[] => [...bodyOf(fn).creations, ...bodyOf(fn).calls];

function initialisersOf({ members }: ClassInfo): ts.Expression[] {
  return members.flatMap(({ kind, value }) => (kind === 'field' && value && !isFunction(value) ? [value] : []));
}

function callsOnBuilding(cls: ClassInfo): Call[] {
  const inFields = initialisersOf(cls).flatMap((value) => [value, ...descendants(value, isFunction)].filter(isCall));
  return [...(cls.constructorNode ? callsBy(cls.constructorNode) : []), ...inFields];
}

function gettersReadBy(cls: ClassInfo): FunctionNode[] {
  const getters = cls.members.filter(({ kind, fn }) => kind === 'getter' && bodyOf(fn!).creations.length);
  const code = getters.length ? [cls.constructorNode ?? [], initialisersOf(cls)].flat() : [];
  const read = new Set(
    code.flatMap((part) =>
      [part, ...descendants(part)].filter(ts.isPropertyAccessExpression).map(({ name }) => name.text),
    ),
  );
  return getters.flatMap(({ key, fn }) => (read.has(shown(key)) ? [fn!] : []));
}

function namesOwnClass(call: Call, cls: ClassInfo): boolean {
  const callee = unwrap(call.expression);
  if (ts.isNewExpression(call) && isThis(callee)) return true;
  const maker = ts.isNewExpression(call) ? callee : accessOf(callee)?.object;
  return !!maker && (ts.isMetaProperty(maker) || [cls.name, 'constructor'].includes(lastNameOf(maker) ?? ''));
}

/** Whether the calls of a construction, matched by name within its file, may lead to a `new` of the same class. */
export const mayComeBack = sieve((cls: ClassInfo) => {
  const results = cls.constructorNode ? bodyOf(cls.constructorNode).results : [];
  if (results.some((result) => !ts.isIdentifier(result))) return true;
  const calls = new Set([...callsOnBuilding(cls), ...gettersReadBy(cls).flatMap(callsBy)]);
  for (const call of calls) {
    if (namesOwnClass(call, cls)) return true;
    const other = ts.isNewExpression(call)
      ? classesByName(call.getSourceFile()).get(lastNameOf(call.expression))
      : undefined;
    if (other?.baseExpression && inherits(other, cls)) return true;
    const next = other ? callsOnBuilding(other) : functionsCalledBy(call).flatMap(callsBy);
    for (const each of next) if (calls.size < MOST_CALLS) calls.add(each);
  }
  return false;
});

/** Whether a class that builds its own single instance calls into another file of the project while it is built. */
export function asksOtherFile(cls: ClassInfo): boolean {
  const isOwnImport = ({ expression, arguments: args }: Call): boolean =>
    !args?.length && /^([.#~]|@\/)/.test(importSourceOf(expression) ?? '');
  return keptMakersIn(cls.node.getSourceFile()).has(cls.name) && callsOnBuilding(cls).some(isOwnImport);
}

/** The classes whose `new` a function of the file assigns to a variable or a static: `instance = new Auth()`. */
const keptMakersIn = perFile((file) => {
  const isKept = (creation: ts.Node): boolean => {
    const user = userOf(creation);
    const owner = isAssignment(user) ? accessOf(user.left)?.object : undefined;
    return isAssignment(user) && (!owner || !isThis(owner) || isStatic(thisScopeOf(owner) ?? owner));
  };
  const nameOfMaker = ({ expression }: ts.NewExpression): string | undefined =>
    isThis(expression) ? nameOf(thisScopeOf(expression)?.parent ?? expression) : lastNameOf(expression);
  return new Set(outlineOf(file).creations.filter(isKept).map(nameOfMaker));
});
