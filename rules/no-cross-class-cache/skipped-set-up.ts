import { type ClassInfo } from '../../src/model/classes/class-info.js';
import { classOf } from '../../src/model/classes/classes.js';
import { prototypeMember, selfAndBases, staticMember } from '../../src/model/classes/lineage.js';
import { codeOf, type Member } from '../../src/model/classes/members.js';
import { type Routine, routineOf } from '../../src/model/classes/routines.js';
import { containerKindOf, entriesOf } from '../../src/model/modules/containers.js';
import { nameOf } from '../../src/model/syntax/names.js';
import { assignmentTo, type FunctionNode, isNullish, isThis, unwrap } from '../../src/model/syntax/nodes.js';
import { outlineOf } from '../../src/model/syntax/outline.js';
import { accessesNamed } from '../../src/model/syntax/scope.js';
import { isEmitted } from '../../src/model/trace/construction.js';
import * as ts from '../../src/project/typescript.js';
import { type RunOnce, runOncesOf } from './done-flags.js';
import { hasOwnStatic, inheritsStatics, isAbstract } from './inherited-caches.js';

/** A static of a subclass that never runs, or is never read, once an ancestor has been set up. */
export interface SkippedSetUp extends RunOnce {
  own: Member;
  /** The ancestor whose flag the subclass finds. */
  ancestor: ClassInfo;
}

/** An empty or throwing method is there to be overridden. */
function isStub({ body }: FunctionNode): boolean {
  if (!ts.isBlock(body)) return false;
  const doesNothing = (statement: ts.Statement): boolean => {
    if (!ts.isReturnStatement(statement)) return statement.kind === ts.SyntaxKind.ThrowStatement;
    const result = statement.expression && unwrap(statement.expression);
    return !result || isNullish(result) || (!!containerKindOf(result) && !entriesOf(result).length);
  };
  return body.statements.every(doesNothing);
}

/** Whether a file runs a routine on a class, by that class's name. */
function isRunOn(cls: ClassInfo, { role, fn }: Routine, file: ts.SourceFile): boolean {
  if (role !== 'static') return outlineOf(file).creations.some(({ expression }) => classOf(expression) === cls);
  return accessesNamed(file, nameOf(fn) ?? '').some(
    ({ expression }) => !isThis(expression) && classOf(expression) === cls,
  );
}

/** Whether an ancestor is set up for its own sake, and is not only there to be extended. */
function isSetUpItself(ancestor: ClassInfo, key: string, { routine }: RunOnce, file: ts.SourceFile): boolean {
  if (isRunOn(ancestor, routine, file)) return true;
  const version = staticMember(ancestor, key);
  if (!version || isAbstract(ancestor)) return false;
  // Data in the class that has the routine is taken for a default.
  return version.kind === 'method' ? !isStub(version.fn!) : version.owner !== routine.cls;
}

/** Whether the class is given a flag of its own, in its body or by an assignment anywhere in its file. */
function hasOwnFlag(cls: ClassInfo, flag: string): boolean {
  const isOwn = (use: ts.PropertyAccessExpression): boolean => {
    const block = ts.findAncestor(use, ts.isClassStaticBlockDeclaration);
    return isThis(use.expression) ? block?.parent === cls.node : classOf(use.expression) === cls;
  };
  const writes = accessesNamed(cls.node.getSourceFile(), flag).filter(assignmentTo);
  return hasOwnStatic(cls, flag) || writes.some(isOwn);
}

/** Whether the subclass runs the routine: it inherits it, or its own version runs once by the same flag. */
function isRunBy(cls: ClassInfo, { routine, flag }: RunOnce): boolean {
  if (routine.role === 'constructor') return true;
  const name = nameOf(routine.fn) ?? '';
  const nearest = routine.role === 'static' ? staticMember(cls, name) : prototypeMember(cls, name);
  const code = nearest && codeOf(nearest);
  return code === routine.fn || runOncesOf(cls).some((each) => each.routine.fn === code && each.flag === flag);
}

export function skippedSetUpOf(cls: ClassInfo, base: ClassInfo, file: ts.SourceFile): SkippedSetUp | undefined {
  const statics = cls.members.filter((member) => member.isStatic && isEmitted(member));
  if (!statics.length || !inheritsStatics(cls)) return undefined;
  for (const runOnce of runOncesOf(base)) {
    const { routine, steps, flag } = runOnce;
    const isSkipped = (member: Member): boolean => {
      const fn = codeOf(member);
      if (fn && isRunOn(cls, routineOf(fn), file) && member.key !== nameOf(routine.fn) && member.kind === 'method')
        return false;
      return steps.has(member.key) || (routine.role === 'static' && member.key === nameOf(routine.fn));
    };
    const own = statics.find(isSkipped);
    if (!own || hasOwnFlag(cls, flag) || !isRunBy(cls, runOnce)) continue;
    for (const ancestor of selfAndBases(base)) {
      if (isSetUpItself(ancestor, own.key, runOnce, file)) return { ...runOnce, own, ancestor };
      if (ancestor === routine.cls || hasOwnFlag(ancestor, flag)) break;
    }
  }
  return undefined;
}
