import { prototypeMember } from '../../src/model/classes/lineage.js';
import { classAround } from '../../src/model/classes/routines.js';
import { isDereferenced } from '../../src/model/construction/uses.js';
import { accessOf, accessOn, methodCallOn } from '../../src/model/syntax/names.js';
import {
  contains,
  descendants,
  enclosingFunction,
  type FunctionNode,
  isAssignment,
  isFunction,
  isThis,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { throughAlias } from '../../src/model/types/likely-class.js';
import * as ts from '../../src/project/typescript.js';
import { callDoes, takerOf, timingOf } from './callbacks.js';
import { originOf } from './origins.js';
import { isSetUpCode } from './set-up.js';
import { changesObject, onlyChangesThis, rootOf, setsField } from './uses.js';

import type { Rebinding } from './rebindings.js';

/** How the code goes on as if the variable and the instance were still one. */
export type Harm =
  /** The new value never takes the instance's place. */
  | { kind: 'dropped'; use?: undefined }
  /** `use` was meant for the instance, and gets the other object. */
  | { kind: 'misdirected' | 'captured'; use: ts.Node };

const DROPPED: Harm = { kind: 'dropped' };

/** A use in a callback that was handed out while the variable held `this`, and that can run after the assignment. */
function capturedUseOf(rebinding: Rebinding): ts.Node | undefined {
  const { write, loop, flow } = rebinding;
  return [...flow.reads.values()].find(({ node, callback, sees }) => {
    if (
      !callback ||
      callback === write.callback ||
      !accessOn(node) ||
      !rebinding.starts.some((start) => sees.has(start))
    )
      return false;
    if (write.callback) return !contains(write.callback.fn, node) && !contains(callback.fn, write.node);
    const taker = takerOf(callback.mention);
    const isAwaited = !!taker && ts.isAwaitExpression(userOf(taker)) && !callDoes(taker, 'listens');
    const mayBeOver = timingOf(callback.mention, callback.fn) === 'unknown' && !!loop && contains(loop, node);
    const movesItToo = flow.writes.some((other) => other.callback === callback);
    return write.follows.has(callback) && !isAwaited && !mayBeOver && !movesItToo;
  })?.node;
}

/** `const close = () => { self.done = true; }; self = next(); close();`: the helper was written for the instance. */
function useInEarlierHelperOf(rebinding: Rebinding): ts.Node | undefined {
  const { write, origin, loop } = rebinding;
  if (loop || write.callback || origin === 'linked' || !rebinding.isUnconditional) return undefined;
  const isInEarlierHelper = (use: ts.Node): boolean =>
    use.end <= write.node.pos && enclosingFunction(use) !== enclosingFunction(write.node);
  return rebinding.after.find(({ node, callback }) => !callback && isInEarlierHelper(node) && changesObject(node))
    ?.node;
}

/** `const outer = self; self = inner; …; self = outer;` */
function isUndone(rebinding: Rebinding): boolean {
  return rebinding.flow.writes.some((later) => {
    const value =
      later.node.pos > rebinding.write.node.pos &&
      later.follows.has(rebinding.write) &&
      later.value &&
      unwrap(later.value);
    return (
      !!value &&
      (isThis(value) || ts.isIdentifier(value)) &&
      originOf(later, rebinding.alias.variable, rebinding.alias.self) === 'same'
    );
  });
}

/** `const before = list.length; list = list.filter(…); return before - list.length;` tells of a change that was not made. */
function isOnlyMeasured(rebinding: Rebinding): boolean {
  if (rebinding.origin !== 'made' || rebinding.ends.some(({ isWhole }) => isWhole)) return false;
  return rebinding.after.some(({ node }) => {
    const measure = methodCallOn(node)?.call ?? accessOn(node)?.node;
    const difference = measure && userOf(measure);
    if (!difference || !ts.isBinaryExpression(difference) || isAssignment(difference)) return false;
    const isOldMeasure = (side: ts.Expression): boolean => {
      const kept = throughAlias(side);
      return kept.end <= rebinding.write.node.pos && kept.getText() === measure.getText();
    };
    return isOldMeasure(difference.left) || isOldMeasure(difference.right);
  });
}

function misdirected(rebinding: Rebinding, fits: (use: ts.Node) => boolean): Harm | undefined {
  const use = rebinding.after.find(({ node }) => fits(node))?.node;
  return use && { kind: 'misdirected', use };
}

/** `node = node.addChild(name)` does its work whether or not the result is used. */
function isCalledForEffect(rebinding: Rebinding): boolean {
  const value = unwrap(rebinding.write.value!);
  if (rebinding.loop) return rebinding.origin !== 'made' && rebinding.origin !== 'loaded';
  return (
    rebinding.origin === 'linked' &&
    (isAssignment(value) || (ts.isCallExpression(value) && !callDoes(value, 'looksUp', 'searches')))
  );
}

/** Whether the instance itself is given each field that is set through the variable. */
function isSetUpToo(rebinding: Rebinding): boolean {
  const keyOf = (use: ts.Node): string | undefined => (setsField(use) ? accessOn(use)?.name : undefined);
  const own = isFunction(rebinding.method) ? bodyOf(rebinding.method).selves.map(keyOf).filter(Boolean) : [];
  return rebinding.after.every(({ node }) => !setsField(node) || own.includes(keyOf(node)));
}

/** Helpers often reuse a parameter, so only a value that does nobody any good counts. */
function harmInHelper(rebinding: Rebinding): Harm | undefined {
  const testsParameter = (test: ts.Node): boolean =>
    [...rebinding.flow.reads.keys()].some((use) => contains(test, use) && !accessOn(use));
  if (
    rebinding.ends.length ||
    rebinding.write.callback ||
    rebinding.conditionsWithin(rebinding.scope).some(testsParameter)
  )
    return undefined;
  if (!rebinding.after.length) return isCalledForEffect(rebinding) ? undefined : DROPPED;
  const isNew = rebinding.origin === 'made' || rebinding.origin === 'loaded';
  return isNew || (rebinding.origin === 'existing' && !rebinding.loop && isSetUpCode(rebinding.method))
    ? misdirected(rebinding, setsField)
    : undefined;
}

function harmAfter(rebinding: Rebinding, loop: ts.Node): Harm | undefined {
  const isOutside = (use: ts.Node): boolean => !contains(loop, use);
  const walks = [...rebinding.flow.reads.values()].some(({ node, sees }) => {
    return contains(loop, node) && sees.has(rebinding.write) && rebinding.starts.some((start) => sees.has(start));
  });
  // `for (self of members) …; self.sent++` borrows the variable. `if (each.size > best.size) best = each` picks.
  const takesLast = rebinding.origin === 'linked' && rebinding.after.every(({ node }) => isOutside(node));
  const isPick = takesLast || rebinding.conditionsWithin(loop).length > 0;
  if (!walks) return isPick && !rebinding.hasServed ? undefined : misdirected(rebinding, isOutside);
  if (rebinding.origin === 'made' && !rebinding.ends.length && rebinding.after.every(({ node }) => isOutside(node)))
    return misdirected(rebinding, setsField);
  const test =
    (loop as ts.ForStatement).condition ??
    (ts.isWhileStatement(loop) || ts.isDoStatement(loop) ? loop.expression : undefined);
  if (!test || !rebinding.flow.reads.has(rootOf(test)) || [...descendants(loop)].some(ts.isBreakStatement))
    return undefined;
  // The walk goes to the end of the chain. After `while (self)` nothing is left; after `while (self.parent)`, the root.
  if (rebinding.flow.reads.has(unwrap(test)))
    return misdirected(rebinding, (use) => isOutside(use) && isDereferenced(use));
  const tellsThemApart =
    isFunction(rebinding.method) && bodyOf(rebinding.method).selves.some((self) => self.pos > loop.pos);
  if (tellsThemApart) return undefined;
  if (rebinding.hasServed) return misdirected(rebinding, (use) => isOutside(use) && changesObject(use));
  // `self.next = item; self.size++`: an end that has just been passed is no place to keep count.
  const link = accessOf(rebinding.write.value!)?.name;
  const isExtended = rebinding.after.some(
    ({ node }) => isOutside(node) && setsField(node) && accessOn(node)?.name === link,
  );
  return isExtended
    ? misdirected(
        rebinding,
        (use) => isOutside(use) && changesObject(use) && !setsField(use) && accessOn(use)?.name !== link,
      )
    : undefined;
}

/** `new` gives `this` whatever the variable holds. But `let bus = this; if (shared) bus = shared` only picks one to use. */
function harmInSetUp(rebinding: Rebinding): Harm | undefined {
  const stray = misdirected(rebinding, setsField);
  if (rebinding.origin === 'existing' && !rebinding.isFromOwnSlot && !rebinding.isUnconditional)
    return isSetUpToo(rebinding) ? undefined : stray;
  return stray ?? DROPPED;
}

function harmInMethod(rebinding: Rebinding): Harm | undefined {
  const { origin, write, hasServed, isUnconditional } = rebinding;
  const cls = classAround(rebinding.method);
  const methodAt = (use: ts.Node): FunctionNode | undefined => {
    const name = methodCallOn(use)?.name;
    return cls && name ? prototypeMember(cls, name)?.fn : undefined;
  };
  const isChanged = (use: ts.Node): boolean =>
    changesObject(use) || (!!methodAt(use) && onlyChangesThis(methodAt(use)!));
  const stray = misdirected(rebinding, isChanged);
  const reported = stray ?? DROPPED;
  const usesOldValue = (node: ts.Node): boolean => [...rebinding.flow.reads.keys()].some((use) => contains(node, use));
  // `let self = this; self = saved;` has no other reason to start at `this`.
  const isOnlyReplaced = isUnconditional && !rebinding.before.length;
  if (origin === 'existing') {
    if (isOnlyReplaced) return reported;
    if (hasServed || rebinding.isFromOwnSlot) return misdirected(rebinding, changesObject);
    // `if (target) actor = target` picks an object to act on. With no choice, the class's own methods mean the instance.
    return isUnconditional && !rebinding.reaches('returned')
      ? misdirected(rebinding, (use) => !!methodAt(use))
      : undefined;
  }
  if (rebinding.reaches('stored', true) && !hasServed) return undefined;
  if (isOnlyReplaced || (hasServed && (stray || !rebinding.reaches('stored', true)))) return reported;
  // `if (self.isStale) self = await load()` means to mend the instance. `if (fresh) user = await load()` does not.
  const mendsInstance = isUnconditional || rebinding.conditionsWithin(rebinding.scope).some(usesOldValue);
  if (origin === 'loaded') {
    const isPicked = !!write.callback && rebinding.after.some(({ callback }) => !callback);
    return !isPicked && (stray || write.callback || (mendsInstance && !rebinding.reaches('passed', true)))
      ? reported
      : undefined;
  }
  // What is left is a working copy, which is fine if something comes of it.
  if (rebinding.reaches('returned')) return undefined;
  const value = unwrap(write.value!);
  const isDerived = ts.isCallExpression(value) && rebinding.flow.reads.has(rootOf(value));
  const isPutToWork =
    rebinding.ends.length > 0 || rebinding.after.some(({ node }) => methodCallOn(node) && !isChanged(node));
  return isPutToWork && (isDerived || !mendsInstance) ? undefined : reported;
}

export function harmOf(rebinding: Rebinding): Harm | undefined {
  const { write, origin, loop } = rebinding;
  if (rebinding.alias.call) return harmInHelper(rebinding);
  const isHandedOut = rebinding.reaches('returned', true);
  if (isHandedOut && rebinding.isInConstructor && !write.callback) return undefined;
  const use = capturedUseOf(rebinding) ?? useInEarlierHelperOf(rebinding);
  // `let current = this; this.next = () => (current = current.next)` is a variable of its own, that starts at `this`.
  const mayBeState = !!write.callback && (origin === 'linked' || origin === 'existing') && !rebinding.hasServed;
  if (use && (!mayBeState || (origin === 'existing' && !methodCallOn(use)))) return { kind: 'captured', use };
  if (write.callback && rebinding.hasServed && !rebinding.reaches('instance'))
    return misdirected(rebinding, changesObject) ?? DROPPED;
  if (isHandedOut || rebinding.reaches('instance')) return undefined;
  const isReadLater =
    !!write.callback && rebinding.before.some(({ callback }) => callback && callback !== write.callback);
  if (mayBeState && isReadLater) return undefined;
  if (!rebinding.after.length && !rebinding.ends.length) return isCalledForEffect(rebinding) ? undefined : DROPPED;
  if (isUndone(rebinding)) return undefined;
  if (isOnlyMeasured(rebinding)) return DROPPED;
  if (loop) return harmAfter(rebinding, loop);
  if (origin === 'linked') return undefined;
  return isSetUpCode(rebinding.method) && !write.callback ? harmInSetUp(rebinding) : harmInMethod(rebinding);
}
