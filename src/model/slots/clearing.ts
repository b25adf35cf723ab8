import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { callsOf, variableOf } from '../classes/routines.js';
import { nameDoes } from '../platform/calls.js';
import { failureEvents } from '../platform/events.js';
import { lastNameOf } from '../syntax/names.js';
import {
  assignmentTo,
  contains,
  enclosingFunction,
  isArgument,
  isCallee,
  isFunction,
  isInFinally,
  isNullish,
  isThis,
  parametersOf,
  unwrap,
  userOf,
} from '../syntax/nodes.js';
import { bindingOf, referencesTo } from '../syntax/scope.js';
import type { EventOf, Trace } from '../trace/events.js';
import { namedPlaceOf } from '../trace/place-declarations.js';
import { isNothing, type Place } from '../trace/values.js';
import { mentionsOf, removesAt } from './mentions.js';

/** The writes that empty a slot, or the collection that it is in. */
export function clearingsOf(trace: Trace, place: Place): EventOf<'write'>[] {
  return trace.all('write').filter(({ place: { slot }, how, value }) => {
    const empties = how === 'remove' || isNothing(value) || (value.kind === 'literal' && value.value === false);
    return slot === place.slot ? empties : !!slot && slot === place.holder?.slot && how === 'assign';
  });
}

function isHandlerOfRejection(handler: ts.Node): boolean {
  if (!isArgument(handler)) return false;
  const call = userOf(handler) as ts.CallExpression;
  const name = lastNameOf(call.expression);
  return name === 'then' ? call.arguments[1] === handler : nameDoes(name, 'continues');
}

/** Whether a function is given to `catch` or the like, where it stands or by its name. */
function handlesRejection(fn: ts.Node): boolean {
  if (!isFunction(fn)) return false;
  const variable = variableOf(fn);
  return (variable ? referencesTo(variable) : ts.isExpression(fn) ? [fn] : []).some(isHandlerOfRejection);
}

/** Whether a node stands beside a call of the `reject` of a promise's executor. */
function isBesideReject(node: ts.Node): boolean {
  const executor = ts.findAncestor(
    node,
    (outer) => isFunction(outer) && ts.isExpression(outer) && ts.isNewExpression(userOf(outer)),
  );
  const reject = executor && isFunction(executor) ? parametersOf(executor)[1]?.name : undefined;
  if (!reject || !ts.isIdentifier(reject)) return false;
  const block = ts.findAncestor(node, ts.isBlock);
  return !!block && referencesTo(bindingOf(reject)).some((use) => isCallee(use) && contains(block, use));
}

function runsOnFailure(node: ts.Node, callers = 2): boolean {
  if (isInFinally(node) || ts.findAncestor(node, (outer) => ts.isCatchClause(outer) || handlesRejection(outer)))
    return true;
  const fn = enclosingFunction(node);
  return (
    !!fn && (isBesideReject(node) || (callers > 0 && callsOf(fn).some((call) => runsOnFailure(call, callers - 1))))
  );
}

const isReplacement = (value: ts.Expression): boolean =>
  isThis(value) || ts.isNewExpression(value) || ts.isAwaitExpression(value) || ts.isCallExpression(value);

const removalsAmong = perSession((mentions: readonly ts.Expression[]) => mentions.filter(removesAt), []);

function mentionsThatEmpty(place: Place): ts.Node[] {
  const named = namedPlaceOf(place);
  const empties = (mention: ts.Node): boolean => {
    const value = named === place ? assignmentTo(mention)?.right : undefined;
    return !(value && isReplacement(unwrap(value)));
  };
  return named ? removalsAmong(mentionsOf(named)).filter(empties) : [];
}

/** Whether any code of the file that runs on a failure empties a place. That `filler` itself is run then does not count. */
export function isClearedOnFailure(place: Place, filler: ts.Node): boolean {
  return mentionsThatEmpty(place).some((mention) =>
    runsOnFailure(mention, enclosingFunction(mention) === filler ? 0 : undefined),
  );
}

/** Whether a method empties a place, so that its owner can be stopped and started again. */
export const isEverEmptied = (place: Place): boolean =>
  mentionsThatEmpty(place).some((mention) => {
    const value = assignmentTo(mention)?.right;
    return !ts.findAncestor(mention, ts.isConstructorDeclaration) && (!value || isNullish(value));
  });

function listensForFailure(fn: ts.Node): boolean {
  const [event] = isFunction(fn) && isArgument(fn) ? (userOf(fn) as ts.CallExpression).arguments : [];
  return !!event && ts.isStringLiteralLike(event) && failureEvents.has(event.text);
}

/** Whether a listener for `error`, `close` or the like empties a place. That event need not come with each failure. */
export function isClearedByFailureEvent(place: Place): boolean {
  const isInListener = (node: ts.Node): boolean => !!ts.findAncestor(node, listensForFailure);
  return mentionsThatEmpty(place).some((mention) => {
    const fn = enclosingFunction(mention);
    return isInListener(mention) || (!!fn && callsOf(fn).some(isInListener));
  });
}

/** Whether any code of the file that runs on a failure assigns to a place. */
export function isWrittenOnFailure(place: Place): boolean {
  return mentionsOf(place).some((mention) => assignmentTo(mention) && runsOnFailure(mention));
}
