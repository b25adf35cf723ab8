import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { callsGlobalThat, globalNameOf } from '../modules/aliases.js';
import { libraryMergeBy } from '../modules/merge-calls.js';
import { mutatorNamed } from '../platform/data-methods.js';
import { accessOf, accessOn, calleeNameOf, lastNameOf, methodCallOn, nameOf } from '../syntax/names.js';
import {
  type FunctionNode,
  isArgument,
  isPlainAssignment,
  isThis,
  assignmentTo,
  enclosingFunction,
  isAssignment,
  isDropped,
  isNullish,
  unwrap,
  userOf,
  wrapped,
} from '../syntax/nodes.js';
import { accessesNamed, bindingOf, isExported, referencesTo } from '../syntax/scope.js';
import type { ClassInfo } from '../classes/class-info.js';
import { classOf } from '../classes/classes.js';
import { bodyOf } from '../syntax/outline.js';
import { methodOf } from './callees.js';
import { constantNamed, isLastingName } from './constants.js';
import { ANY, type Change, hopOf, wholeOf } from './values.js';
import { isModuleLevel } from './module-level.js';

// What the code does with a constant by its own name, which tells whether it is a template or state.

const Kind = ts.SyntaxKind;

/** The variable, the property or the assignment that gives an object its name. */
export function declarationOf(made: ts.Node): ts.Node {
  if (!ts.isExpression(made)) return made;
  const user = userOf(made);
  return callsGlobalThat(user, 'givesFirstArgument') ? declarationOf(user) : user;
}

const MOST_MENTIONS = 400;

export const mentionsInOwnFile = perSession((made: ts.Node): ts.Expression[] => {
  // A local that is given `require('./template.json')` is an alias, and not the object's own name.
  if (!isModuleLevel(enclosingFunction(made))) return [];
  const holder = declarationOf(made);
  const name = isAssignment(holder) ? unwrap(holder.left) : (holder as ts.NamedDeclaration).name;
  if (name && ts.isIdentifier(name) && !ts.isPropertyAssignment(holder) && !ts.isPropertyDeclaration(holder)) {
    return referencesTo(bindingOf(name))
      .filter((use) => use !== name)
      .slice(0, MOST_MENTIONS);
  }
  const key = isAssignment(holder) ? lastNameOf(holder.left) : nameOf(holder);
  const namesakes = key === undefined ? [] : accessesNamed(made.getSourceFile(), key).slice(0, MOST_MENTIONS);
  return namesakes.filter((use) => use !== name && isLastingName(use) && constantNamed(use) === made);
}, []);

/** The uses of a constant's name in the file that makes it, and in the one that hands it out. */
export function mentionsOf(change: Change): ts.Expression[] {
  const { node } = change.shared.origin;
  const named = hopOf(change, 'named')?.node;
  const isImported = named && ts.isIdentifier(named) && bindingOf(named).declaration !== declarationOf(node);
  return [...mentionsInOwnFile(node), ...(isImported ? referencesTo(bindingOf(named)).slice(0, MOST_MENTIONS) : [])];
}

const equalities = new Set([
  Kind.EqualsEqualsToken,
  Kind.EqualsEqualsEqualsToken,
  Kind.ExclamationEqualsToken,
  Kind.ExclamationEqualsEqualsToken,
]);

/** `this.items === NONE`, as code does that copies before its first write. */
export function isCompared(change: Change): boolean {
  return mentionsOf(change).some((mention) => {
    let part: ts.Node = mention;
    for (let steps = change.shared.path.length; steps >= 0; steps--) {
      const user = userOf(part);
      const isTest = ts.isBinaryExpression(user) && equalities.has(user.operatorToken.kind) && !isNullish(user.right);
      if (isTest && (part === mention || steps === 0)) return true;
      const access = accessOn(part);
      if (!access || access.name !== change.shared.path.at(-steps)) break;
      part = access.node;
    }
    return false;
  });
}

/** `Object.freeze(ZERO)`, after it is made. */
export const isFrozenLater = (change: Change): boolean =>
  !change.shared.parent && mentionsOf(change).some((mention) => callsGlobalThat(userOf(mention), 'freezes'));

/** The `a.b` of `a.b = 1`, `a.b++` or `delete a.b`. */
export function isWriteTarget(node: ts.Node): boolean {
  const user = userOf(node);
  const { operator } = user as ts.PrefixUnaryExpression;
  return (
    !!assignmentTo(node) ||
    ts.isDeleteExpression(user) ||
    operator === Kind.PlusPlusToken ||
    operator === Kind.MinusMinusToken
  );
}

/** The `a.b.c` round `a`. */
export function longestAccessOn(node: ts.Node): ts.Node {
  for (let access = accessOn(node); access; access = accessOn(node)) node = access.node;
  return node;
}

/** `copy(other) { this.x = other.x; }`, which leaves nothing of the old value, where `add` builds on it. */
function overwrites(method: FunctionNode | undefined): boolean {
  const own = method ? bodyOf(method).assignments.filter(({ left }) => isThis(accessOf(left)?.object ?? left)) : [];
  return own.length > 0 && own.every((each) => isPlainAssignment(each) && !each.right.getText().includes('this.'));
}

function writesThrough(mention: ts.Expression, cls: ClassInfo | undefined): boolean {
  const whole = longestAccessOn(mention);
  if (whole !== mention && isWriteTarget(whole)) return true;
  let call = userOf(whole);
  if (!ts.isCallExpression(call)) return false;
  if (call.expression !== wrapped(whole)) {
    return isDropped(call) && call.arguments[libraryMergeBy(call)?.target ?? -1] === wrapped(whole);
  }
  const how = mutatorNamed(lastNameOf(call.expression) ?? '')?.how;
  if (how && how !== 'reorder') return whole !== mention;
  if (cls && overwrites(methodOf(cls, methodCallOn(mention)?.name ?? ''))) return true;
  // A chain such as `scratch.copy(a).add(b);` is there for what it changes.
  for (let next = methodCallOn(call); next; next = methodCallOn(call)) call = next.call;
  return !!cls && isDropped(call);
}

/** Whether a function changes, by the constant's own name, the part that a change reaches: `stock[item] = …`. */
export function isChangedOpenly(change: Change): boolean {
  const { path } = change.shared;
  return mentionsOf(change).some((mention) => {
    const access = accessOn(mention);
    const step = access?.name === undefined || methodCallOn(mention) ? ANY : access.name;
    const isRelated = step === ANY || !path.length || path[0] === ANY || path[0] === step;
    const { cls } = wholeOf(change.shared).content;
    // The statements that follow a literal finish making it. An instance is made by its constructor.
    return isRelated && (!!cls || !isModuleLevel(enclosingFunction(mention))) && writesThrough(mention, cls);
  });
}

/** Whether a function other than the change's own reads the constant by name, and so sees what is written to it. */
export function isReadElsewhere(change: Change, key?: string): boolean {
  return mentionsOf(change).some((mention) => {
    const fn = enclosingFunction(mention);
    const access = accessOn(mention);
    return (
      !!access &&
      (key === undefined || access.name === key) &&
      !isModuleLevel(fn) &&
      fn !== change.host &&
      mention !== hopOf(change, 'named')?.node
    );
  });
}

/** Whether another function takes the constant in any way but to merge into it, as the users of a setting do. */
export function isUsedElsewhere(change: Change): boolean {
  return mentionsOf(change).some((mention) => {
    const [fn, user] = [enclosingFunction(mention), userOf(mention)];
    const isTarget =
      ts.isCallExpression(user) && user.arguments[libraryMergeBy(user)?.target ?? -1] === wrapped(mention);
    return !isTarget && !isModuleLevel(fn) && fn !== change.host;
  });
}

/** `const corner = new Vector()`, which only ever goes to functions as the place for their result. */
function isOnlyLentBlank(made: ts.Node): boolean {
  const { name } = declarationOf(made) as ts.NamedDeclaration;
  const isBlank = ts.isNewExpression(made) && !made.arguments?.length && globalNameOf(made.expression) === undefined;
  if (
    !isBlank ||
    !ts.isVariableDeclaration(declarationOf(made)) ||
    !ts.isIdentifier(name!) ||
    isExported(bindingOf(name))
  )
    return false;
  const isLent = (mention: ts.Node): boolean => {
    const call = userOf(mention);
    return isArgument(mention) && ts.isCallExpression(call) && !calleeNameOf(call)?.startsWith('reduce');
  };
  return (
    mentionsInOwnFile(made).some(isLent) && mentionsInOwnFile(made).every((each) => isLent(each) || accessOn(each))
  );
}

/** A scratch vector, a cache or a registry: functions change it as a whole, by its name. It is no use following it. */
export const isWorkingState = perSession(
  (made: ts.Node): boolean =>
    isOnlyLentBlank(made) ||
    mentionsInOwnFile(made).some((mention) => {
      const isWhole = !!methodCallOn(mention) || accessOn(mention)?.name === undefined;
      const cls = ts.isNewExpression(made) && methodCallOn(mention) ? classOf(made.expression) : undefined;
      return (
        isWhole && !!accessOn(mention) && !isModuleLevel(enclosingFunction(mention)) && writesThrough(mention, cls)
      );
    }),
  false,
);
