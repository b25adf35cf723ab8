import { perSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';
import { argumentsFor, functionsCalledBy } from '../../src/model/classes/routines.js';

import { timerReleases } from '../../src/model/platform/releases.js';
import { accessOf, lastNameOf } from '../../src/model/syntax/names.js';
import { descendants, enclosingFunction, isArgument, isFunction, userOf } from '../../src/model/syntax/nodes.js';
import { addTo, bodyOf, perFunction } from '../../src/model/syntax/outline.js';
import { type Binding, bindingOf, valuesGivenTo } from '../../src/model/syntax/scope.js';
import { sieve } from '../../src/model/syntax/sieves.js';
import { releaseCallsIn, releasesReceiver, withoutPrefix } from './releasers.js';

// Goes by spelling from what a file releases back to the slots that it may have been read from.

const DEEPEST_ORIGIN = 5;

function originsOfVariable(binding: Binding): (ts.Node | undefined)[] {
  let holder: ts.Node | undefined = binding.declaration;
  while (holder && ts.isBindingElement(holder)) holder = holder.parent.parent;
  const values = valuesGivenTo(binding);
  if (holder && ts.isParameter(holder)) {
    const host = isArgument(holder.parent)
      ? (userOf(holder.parent) as ts.CallExpression | ts.NewExpression)
      : undefined;
    return [...values, ...(host ? [host.expression, ...(host.arguments ?? [])] : argumentsFor(holder))];
  }
  if (!holder || !ts.isVariableDeclaration(holder)) return [];
  const loop = holder.parent.parent;
  return [...values, holder.name, holder.initializer, ts.isForOfStatement(loop) ? loop.expression : undefined];
}

const valuesAssignedIn = perFunction((fn) => {
  const byName = new Map<string | undefined, ts.Node[]>();
  for (const { left, right } of bodyOf(fn).assignments) addTo(byName, lastNameOf(left), right);
  return byName;
});

/** What a part of an expression may have its value from, beside its own parts. */
function originsOf(node: ts.Node): (ts.Node | undefined)[] {
  if (ts.isCallExpression(node)) return functionsCalledBy(node).flatMap((fn) => bodyOf(fn).results);
  const isKey = (node.parent as ts.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(node.parent);
  if (ts.isIdentifier(node)) return isKey ? [] : originsOfVariable(bindingOf(node));
  const fn = ts.isPropertyAccessExpression(node) ? enclosingFunction(node) : undefined;
  return (fn && valuesAssignedIn(fn).get(lastNameOf(node as ts.Expression))) ?? [];
}

function subjectOfCall(call: ts.CallExpression): ts.Node | undefined {
  if (timerReleases.has(lastNameOf(call.expression))) return call.arguments[0];
  return releasesReceiver(call) ? accessOf(call.expression)?.object : undefined;
}

const releasedNamesIn = perSession((file: ts.SourceFile) => {
  const names = new Set<string>();
  const depths = new Map(releaseCallsIn(file).map((call) => [subjectOfCall(call), 0]));
  // A map is iterated as it grows.
  for (const [root, depth] of depths) {
    if (!root || isFunction(root)) continue;
    for (const node of [root, ...descendants(root, isFunction)]) {
      const { text } = node as ts.MemberName | ts.StringLiteral;
      if (text !== undefined) names.add(withoutPrefix(text));
      if (depth < DEEPEST_ORIGIN)
        for (const origin of originsOf(node)) depths.set(origin, depths.get(origin) ?? depth + 1);
    }
  }
  return names;
}, new Set<string>());

/** Whether a file may release what it reads from a slot, or gets from a function, of this name. */
export const mayRelease = sieve((file: ts.SourceFile, name: string) => releasedNamesIn(file).has(withoutPrefix(name)));
