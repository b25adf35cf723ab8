import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { codeOf } from '../../src/model/classes/members.js';
import { classAround, routinesOf } from '../../src/model/classes/routines.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { accessOf } from '../../src/model/syntax/names.js';
import { type FunctionNode, isThis } from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { throughAlias } from '../../src/model/types/likely-class.js';
import { perSession } from '../../src/project/session.js';
import type * as ts from '../../src/project/typescript.js';

/** The methods of its own class that a function calls on `this`, or on a name for it. */
function methodsCalledBy(fn: FunctionNode, cls: ClassInfo): FunctionNode[] {
  return bodyOf(fn).calls.flatMap(({ expression }) => {
    const callee = accessOf(expression);
    const { object, name } = (nameDoes(callee?.name, 'choosesThis') ? accessOf(callee!.object) : callee) ?? {};
    const member = name && isThis(throughAlias(object!)) && cls.members.findLast(({ key }) => key === name);
    return (member && !member.isStatic && codeOf(member)) || [];
  });
}

const setUpCodeOf = perSession((cls: ClassInfo): ts.Node[] => {
  const reached = new Set(cls.constructorNode ? [cls.constructorNode] : []);
  for (const fn of reached) for (const method of methodsCalledBy(fn, cls)) reached.add(method);
  const others = new Set(routinesOf(cls).flatMap(({ fn }) => (reached.has(fn) ? [] : [fn])));
  for (const fn of others) for (const method of methodsCalledBy(fn, cls)) others.add(method);
  return [...reached].filter((fn) => !others.has(fn));
}, []);

/** Whether a function is a constructor, or a method that the constructor runs and no other method does. */
export function isSetUpCode(scope: ts.Node): boolean {
  const cls = classAround(scope);
  return !!cls && setUpCodeOf(cls).includes(scope);
}
