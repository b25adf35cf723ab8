import { globalNameOf } from '../../src/model/modules/aliases.js';
import { importedNameOf } from '../../src/model/modules/imported-names.js';
import { lastNameOf } from '../../src/model/syntax/names.js';
import type * as ts from '../../src/project/typescript.js';
import { andMore, call, callUnknown } from './calls.js';
import { ITERATING } from './load-time.js';
import { copyMembers, lookUp } from './members.js';
import type { Run } from './run.js';
import { nothing, primitive, thingIn, unknown, type Value } from './values.js';

const MOST_ITEMS = 30;

/** For the functions of Node and of the language that throw on `undefined`: which argument. */
const NEEDED_ARGUMENT = new Map([
  ...['create', 'keys', 'values', 'entries', 'assign', 'defineProperty', 'getPrototypeOf', 'getOwnPropertyNames'].map(
    (name) => [`Object.${name}`, 0] as const,
  ),
  ['Object.setPrototypeOf', 1],
  ['Array.from', 0],
  ['customElements.define', 1],
  ['util.inherits', 1],
]);

function nameOfBuiltIn(callee: ts.Expression): string | undefined {
  const isInherits =
    lastNameOf(callee) === 'inherits' && /^(?:(?:node:)?util|inherits)$/.test(importedNameOf(callee)?.source ?? '');
  return isInherits ? 'util.inherits' : globalNameOf(callee);
}

/** A call whose callee is not the project's own code. `self` is the object that it is a method of. */
export function callBuiltIn(run: Run, node: ts.CallExpression, self: Value, args: Value[]): Value {
  const [first = unknown, second = unknown] = args;
  const name = nameOfBuiltIn(node.expression);
  const needed = NEEDED_ARGUMENT.get(name!);
  if (needed !== undefined && node.arguments[needed]) run.need(args[needed] ?? unknown, node.arguments[needed]);
  const target = thingIn(first);
  if (name === 'Object.freeze' || name === 'Object.seal') return first;
  if (name === 'Object.create')
    return run.thing({ prototype: first.kind === 'primitive' ? undefined : first, isOpen: args.length > 1 });
  if (name === 'Object.assign' && target) {
    for (const source of args.slice(1)) copyMembers(run, target, source, node);
    return first;
  }
  if (name === 'Object.values' || name === 'Object.entries')
    copyMembers(run, run.thing(), first, node.arguments[0] ?? node);
  if (name === 'Object.defineProperty' && target && second.kind === 'primitive') {
    target.members.set(String(second.value), thingIn(args[2])?.members.get('value') ?? unknown);
    return first;
  }
  if (name === 'util.inherits') {
    if (second.kind === 'unfinished' && !second.exports.code) run.crash('undefined', second.early, node.arguments[1]);
    const [own, base] = [target, thingIn(second)].map((cls) => cls && lookUp(cls, 'prototype'));
    if (own?.kind === 'thing') own.prototype = base ?? unknown;
    return nothing;
  }
  return callMethod(run, lastNameOf(node.expression), self, args, node.expression);
}

function callMethod(run: Run, method: string | undefined, self: Value, args: Value[], at: ts.Node): Value {
  const [first = unknown, second] = args;
  if (method === 'call') return call(run, self, first, args.slice(1), at);
  if (method === 'apply') return call(run, self, first, second ? (thingIn(second)?.items ?? [andMore]) : [], at);
  if (!ITERATING.has(method!) || !thingIn(first)?.code) return callUnknown(self, args);
  const items = method === 'reduce' ? undefined : thingIn(self)?.items;
  const visitsAll = items && /^(?:forEach|map|flatMap|filter)$/.test(method!) && items.length <= MOST_ITEMS;
  if (visitsAll) [...items].forEach((item, index) => call(run, first, unknown, [item, primitive(index), self], at));
  else {
    if (items?.[0]) call(run, first, unknown, [items[0], andMore], at);
    run.aside(() => call(run, first, unknown, [andMore], at));
  }
  return unknown;
}
