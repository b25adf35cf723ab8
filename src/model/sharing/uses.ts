import * as ts from '../../project/typescript.js';
import { callsOf } from '../classes/routines.js';
import { accessOf, accessOn, methodCallOn } from '../syntax/names.js';
import {
  contains,
  descendants,
  type FunctionNode,
  isAssignment,
  isCallee,
  isDropped,
  isFunction,
  userOf,
} from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { bindingOf, referencesTo, valuesGivenTo } from '../syntax/scope.js';
import { mutatorNamed } from '../platform/data-methods.js';
import { isWriteTarget, longestAccessOn } from './mentions.js';
import { rootOf } from './places.js';
import type { Change } from './values.js';

// What the function that makes a change writes, and what it does with the object afterwards.

/** The write itself, or the call in the host that leads to it. */
export const siteOf = ({ via, write }: Change): ts.Node =>
  via.find((node) => !isFunction(node) && !ts.isClassLike(node)) ?? write.node;

export const isUnused = (node: ts.Node): boolean => isDropped(ts.isAwaitExpression(userOf(node)) ? userOf(node) : node);

/** Whether the value of the call at the site goes anywhere: `const options = Object.assign(DEFAULTS, given)`. */
export function isResultUsed(change: Change): boolean {
  const site = siteOf(change);
  return ts.isCallExpression(site) && !isUnused(site);
}

/** `return Object.assign(settings, given)`, and no more. Then it is the callers that use the result or not. */
export function isOnlyReturned(change: Change): change is Change & { host: FunctionNode } {
  const { host } = change;
  return isFunction(host) && bodyOf(host).results.includes(siteOf(change) as ts.Expression);
}

export function isDroppedByAllCallers(fn: FunctionNode): boolean {
  const calls = callsOf(fn);
  return calls.length > 0 && calls.every(isUnused);
}

/** The reads, after the site, of the host's variables that hold the object. */
export function laterReadsOf(change: Change): ts.Node[] {
  const site = siteOf(change);
  const variables = change.route.flatMap(({ kind, node }) =>
    (kind === 'variable' || kind === 'fallback') && ts.isIdentifier(node) && contains(change.host, node)
      ? [bindingOf(node)]
      : [],
  );
  const isRead = (use: ts.Node): boolean => {
    const whole = longestAccessOn(use);
    const method = isCallee(whole) ? accessOf(whole)?.name : undefined;
    return !isWriteTarget(whole) && !(method !== undefined && mutatorNamed(method) && isDropped(userOf(whole)));
  };
  return variables.flatMap((binding) => referencesTo(binding).filter((use) => use.pos >= site.end && isRead(use)));
}

/** `function send(headers) { headers.token = token; post({ headers }); }` does not change it for its caller's sake. */
function isPassedOnByWriter({ write: { node }, via }: Change): boolean {
  const root = via.length ? rootOf(isAssignment(node) ? node.left : (node as ts.Expression)) : undefined;
  const binding = root && ts.isIdentifier(root) ? bindingOf(root) : undefined;
  const isHeld = (use: ts.Node): boolean =>
    ts.isShorthandPropertyAssignment(use.parent) || ts.isPropertyAssignment(use.parent);
  return !!binding?.owner && referencesTo(binding).some((use) => use.pos >= node.end && isHeld(use));
}

/** Whether the host goes on with the object as a value of its own, where a command would only change it. */
export function isUsedAfterwards(change: Change): boolean {
  const { write, via, isKept } = change;
  // What a callee works out from data that it has changed is as wrong as the data. A table's entry may be a cache's.
  const isWorkedFrom = write.how !== 'entry' && !change.shared.content.cls;
  const givesContent = via.length
    ? !!change.isGivenBack || isWorkedFrom
    : write.how === 'remove' || write.how === 'reorder' || write.how === 'merge';
  return (
    !!isKept || (givesContent && isResultUsed(change)) || laterReadsOf(change).length > 0 || isPassedOnByWriter(change)
  );
}

const LONGEST_OPERAND = 2000;

/** `caller`: an expression is worked out from a parameter. `instance`: from `this` or a field. */
type Source = 'caller' | 'instance' | undefined;

function sourceOf(expression: ts.Node, ignored: string | undefined, depth = 0): Source {
  if (expression.end - expression.pos > LONGEST_OPERAND) return 'caller';
  let source: Source;
  for (const node of [expression, ...descendants(expression)]) {
    if (node.kind === ts.SyntaxKind.ThisKeyword) {
      // `this.calendar.years()` asks a service, which tells each instance the same.
      if (!methodCallOn(accessOn(node)?.node ?? node)) source = 'instance';
    }
    if (
      !ts.isIdentifier(node) ||
      node.text === ignored ||
      ((node.parent as ts.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(node.parent))
    )
      continue;
    if (node.text === 'arguments') return 'caller';
    const binding = bindingOf(node);
    const holder =
      binding.owner &&
      ts.findAncestor(binding.declaration, (outer) => ts.isParameter(outer) || ts.isVariableDeclaration(outer));
    if (!holder || contains(expression, holder)) continue;
    if (ts.isParameter(holder) && !ts.isCallExpression(holder.parent.parent)) return 'caller';
    const loop = holder.parent.parent as ts.Node & { expression?: ts.Expression };
    const values = [...valuesGivenTo(binding), (holder as ts.VariableDeclaration).initializer ?? loop.expression];
    for (const value of depth < 2 ? values.slice(0, 3) : [])
      source = (value && sourceOf(value, ignored, depth + 1)) ?? source;
    if (source === 'caller') return source;
  }
  return source;
}

function sourceAmong(expressions: readonly ts.Node[], ignored?: string): Source {
  const sources = expressions.map((each) => sourceOf(each, ignored));
  return sources.includes('caller') ? 'caller' : sources.find(Boolean);
}

/** Where the written value comes from, if it is not the same each time or taken from the object itself. */
export function sourceOfWritten({ write, via }: Change): Source {
  const target = isAssignment(write.node) ? rootOf(write.node.left) : undefined;
  let source = sourceAmong(write.operands, target && ts.isIdentifier(target) ? target.text : undefined);
  for (const call of via.toReversed()) {
    if (source === 'caller' && (ts.isCallExpression(call) || ts.isNewExpression(call)))
      source = sourceAmong(call.arguments ?? []);
  }
  return source;
}
