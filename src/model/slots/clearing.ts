import * as ts from '../../project/typescript.js';
import { callsOf } from '../classes/routines.js';
import { lastNameOf } from '../syntax/names.js';
import { enclosingFunction, isArgument, isFunction, isInFinally, parametersOf, userOf } from '../syntax/nodes.js';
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

function handlesRejection(fn: ts.Node): boolean {
  if (!isFunction(fn) || !ts.isExpression(fn) || !isArgument(fn)) return false;
  const call = userOf(fn) as ts.CallExpression;
  const name = lastNameOf(call.expression);
  return name === 'catch' || name === 'finally' || (name === 'then' && call.arguments[1] === fn);
}

/** Whether a node stands beside a call of the `reject` of a promise's executor. */
function isBesideReject(node: ts.Node): boolean {
  const executor = ts.findAncestor(
    node,
    (outer) => isFunction(outer) && ts.isExpression(outer) && ts.isNewExpression(userOf(outer)),
  );
  const reject = executor && isFunction(executor) ? parametersOf(executor)[1]?.name.getText() : undefined;
  return reject !== undefined && ts.findAncestor(node, ts.isBlock)!.getText().includes(`${reject}(`);
}

function runsOnFailure(node: ts.Node, callers = 2): boolean {
  if (isInFinally(node) || ts.findAncestor(node, (outer) => ts.isCatchClause(outer) || handlesRejection(outer)))
    return true;
  const fn = enclosingFunction(node);
  return (
    !!fn && (isBesideReject(node) || (callers > 0 && callsOf(fn).some((call) => runsOnFailure(call, callers - 1))))
  );
}

/** Whether any code of the file that runs on a failure empties a place. */
export function isClearedOnFailure(place: Place): boolean {
  const named = namedPlaceOf(place);
  const empties = (mention: ts.Node): boolean => {
    const { right } = userOf(mention) as ts.BinaryExpression;
    return removesAt(mention) && !(right && named === place && /^(this|new |await )|\)$/.test(right.getText()));
  };
  return !!named && mentionsOf(named).some((mention) => empties(mention) && runsOnFailure(mention));
}
