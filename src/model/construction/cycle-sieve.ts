import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { type ClassInfo } from '../classes/class-info.js';
import { classesIn } from '../classes/classes.js';
import { inherits } from '../classes/lineage.js';
import { functionsCalledBy } from '../classes/routines.js';
import { accessOf, lastNameOf, shown } from '../syntax/names.js';
import { contains, descendants, type FunctionNode, isFunction, isThis, unwrap } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { accessesNamed } from '../syntax/scope.js';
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
  const isRead = (key: string): boolean => {
    const code = [cls.constructorNode ?? [], initialisersOf(cls)].flat();
    return accessesNamed(cls.node.getSourceFile(), shown(key)).some((use) => code.some((part) => contains(part, use)));
  };
  return cls.members.flatMap(({ kind, key, fn }) =>
    kind === 'getter' && bodyOf(fn!).creations.length && isRead(key) ? [fn!] : [],
  );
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
