import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { classOf } from '../../src/model/classes/classes.js';
import { inheritedList, inherits, prototypeMember, staticMember } from '../../src/model/classes/lineage.js';
import { codeOf } from '../../src/model/classes/members.js';
import { type Routine, routinesOf } from '../../src/model/classes/routines.js';
import { variableGiven } from '../../src/model/construction/uses.js';
import { accessOf, accessOn, isPrivateKey, lastNameOf, nameOf } from '../../src/model/syntax/names.js';
import { type Assignment, contains, isArgument, isNullish, userOf } from '../../src/model/syntax/nodes.js';
import { bodyOf, outlineOf } from '../../src/model/syntax/outline.js';
import { accessesNamed, referencesTo } from '../../src/model/syntax/scope.js';
import { throughAlias } from '../../src/model/types/likely-class.js';
import * as ts from '../../src/project/typescript.js';
import { hasOwnStatic, inheritsStatics } from './inherited-caches.js';

/** A method that keeps what it has worked out in a static: `if (!this.found) this.found = …; return this.found`. */
export interface Memo {
  routine: Routine & { cls: ClassInfo };
  key: string;
  store: Assignment;
  /** The slot is named as `Base.found`, so a static of the subclass does not hide it. */
  isOnOwner: boolean;
}

/** Each place where a method names the class that it is called for: `this` in a static, else `this.constructor`. */
function classUsesIn({ role, fn }: Routine): ts.Node[] {
  const { selves } = bodyOf(fn);
  const uses =
    role === 'static'
      ? selves
      : selves.flatMap((self) => (accessOn(self)?.name === 'constructor' ? [accessOn(self)!.node] : []));
  return uses.flatMap((use) => {
    const alias = variableGiven(use);
    return alias ? referencesTo(alias) : [use];
  });
}

function memosBy(routine: Routine & { cls: ClassInfo }): Memo[] {
  const { assignments, conditions, results } = bodyOf(routine.fn);
  const uses = results.length && assignments.length && conditions.length ? classUsesIn(routine) : [];
  // `Object.hasOwn(this, 'found')`, `this.owner === this`: it may well know one class from another.
  const tellsApart = (use: ts.Node): boolean =>
    accessOn(use)?.name === 'hasOwnProperty' ||
    (!accessOn(use) && conditions.some((test) => contains(test, use)) && !isLoopedOver(use));
  if (!uses.length || uses.some(tellsApart)) return [];
  return assignments.flatMap((store) => {
    const { object, name: key, node } = accessOf(store.left) ?? {};
    const isOnOwner = !!object && ts.isIdentifier(object) && object.text === routine.cls.name;
    if (!key || (isPrivateKey(key) && !isOnOwner) || isNullish(store.right) || !(isOnOwner || uses.includes(object!)))
      return [];
    const isSlot = (each: ts.Expression): boolean => throughAlias(each).getText() === node!.getText();
    const findsEmpty = (test: ts.Expression): boolean =>
      isSlot(test) ||
      (ts.isPrefixUnaryExpression(test) && isSlot(test.operand)) ||
      (ts.isBinaryExpression(test) && isSlot(test.left) && isNullish(test.right));
    const isReturned = results.some((result) => isSlot(result) || contains(result, store));
    return conditions.some(findsEmpty) && isReturned ? [{ routine, key, store, isOnOwner }] : [];
  });
}

/** `for (const name in this)`, `for (const name of Object.keys(this))` */
function isLoopedOver(use: ts.Node): boolean {
  const statement = ts.findAncestor(use, ts.isStatement)!;
  return ts.isForOfStatement(statement) || ts.isForInStatement(statement);
}

const inheritedMemos = inheritedList((cls) =>
  routinesOf(cls).flatMap((routine) => (routine.cls && routine.role !== 'constructor' ? memosBy(routine) : [])),
);

/**
 * Whether what a method works out would differ for a subclass: it reads a static that the subclass has its own of, or
 * the class's name, or goes through the members of a class that adds some.
 */
function differsFor(cls: ClassInfo, { routine, key: slot }: Memo): boolean {
  const routines = new Map<ts.Node, Routine>([[routine.fn, routine]]);
  for (const each of routines.values()) {
    for (const use of classUsesIn(each)) {
      const access = accessOn(use);
      const key = access?.name;
      // The message of an error is no part of the result.
      if (key === slot || ts.findAncestor(use, ts.isThrowStatement)) continue;
      if (key === 'name' || (key && hasOwnStatic(cls, key))) return true;
      const isSearched =
        key === 'prototype' || (access ? key === undefined : isArgument(use) || ts.isForInStatement(userOf(use)));
      if (
        isSearched &&
        cls.members.some(({ isStatic, kind }) => (key === 'prototype' ? !isStatic && kind !== 'field' : isStatic))
      )
        return true;
      const helper = key && staticMember(routine.cls, key);
      const fn = helper && codeOf(helper);
      if (fn && !routines.has(fn)) routines.set(fn, { role: 'static', fn, cls: routine.cls });
    }
  }
  return false;
}

/** A base's memo that a subclass runs as it is, and that would come out otherwise for the subclass. */
export function sharedMemoOf(cls: ClassInfo, base: ClassInfo): Memo | undefined {
  return inheritedMemos(base).find((memo) => {
    const { role, fn } = memo.routine;
    const isInherited = (role === 'static' ? staticMember : prototypeMember)(cls, nameOf(fn) ?? '')?.fn === fn;
    const findsSlot = memo.isOnOwner || (inheritsStatics(cls) && !hasOwnStatic(cls, memo.key));
    return isInherited && findsSlot && differsFor(cls, memo);
  });
}

/** Whether the subclass's file, or a base's own, runs a memo for a base: `Form.inputs()`, or `new Form()` for a method. */
export function isAskedFor(base: ClassInfo, { role, fn }: Routine, file: ts.SourceFile): boolean {
  const isBase = (name: ts.Expression): boolean => {
    const named = classOf(name);
    return !!named && inherits(base, named);
  };
  return [...new Set([file, base.node.getSourceFile()])].some((each) => {
    if (role === 'static')
      return accessesNamed(each, nameOf(fn)!).some(
        ({ expression }) => ts.isIdentifier(expression) && isBase(expression),
      );
    return outlineOf(each).creations.some(
      ({ expression }) => lastNameOf(expression) === base.name && isBase(expression),
    );
  });
}
