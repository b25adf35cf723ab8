import { findMember } from '../../src/model/classes/lineage.js';
import { isTested } from '../../src/model/construction/uses.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { accessOf, accessOn, lastNameOf, nameOf } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  contains,
  descendants,
  enclosingFunction,
  type FunctionNode,
  isFunction,
  isNullish,
  isThis,
  thisScopeOf,
} from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { isExported, referencesTo, writesTo } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import type { Alias } from './aliases.js';
import { callDoes, runsAtOnce, takerOf, timingOf } from './callbacks.js';
import { type Host, hostOf } from './hosts.js';
import { isSetUpCode } from './set-up.js';
import { setsField } from './uses.js';

/** A variable that all instances share, and that each points at itself and then takes for its own `this`. */
export interface SharedAlias {
  alias: Alias;
  host: Host;
  /** Where an instance's code uses it in place of `this`. */
  use: ts.Node;
}

/** The functions that a setter hands out by name: the `tick` of `setInterval(this.tick)` or `setInterval(tick)`. */
function handedOutBy(setter: FunctionNode, { methods }: Host): FunctionNode[] {
  return [...descendants(setter)].flatMap((node) => {
    const access = accessOf(node);
    if (!(access || ts.isIdentifier(node)) || !takerOf(node)) return [];
    const fn =
      (access && methods.find((method) => nameOf(method) === access.name)) ?? definitionOf(node as ts.Expression);
    return fn && isFunction(fn) && timingOf(node, fn) !== 'now' ? [fn] : [];
  });
}

/** Whether another instance can run the setter between the assignment and a use that belongs to the same call. */
function isPutOff(use: ts.Node, { node: write }: Alias, setter: FunctionNode, host: Host): boolean {
  if (ts.findAncestor(use, (outer) => (outer === setter ? 'quit' : isFunction(outer) && !runsAtOnce(outer))))
    return true;
  const runsSetterAgain = (node: ts.Node): boolean =>
    (ts.isCallExpression(node) || ts.isNewExpression(node)) &&
    lastNameOf(node.expression) === (ts.isNewExpression(node) && isSetUpCode(setter) ? host.name : nameOf(setter)) &&
    accessOf(node.expression)?.object.kind !== ts.SyntaxKind.SuperKeyword;
  return [...descendants(setter)].some((node) => {
    const isBetween = node.pos >= write.end && node.end <= use.pos;
    return isBetween && ((ts.isAwaitExpression(node) && enclosingFunction(node) === setter) || runsSetterAgain(node));
  });
}

function useAsThis(alias: Alias, host: Host, setter: FunctionNode): ts.Node | undefined {
  const { variable } = alias;
  const isInInstanceCode = (node: ts.Node): boolean => host.methods.some((method) => contains(method, node));
  const uses = referencesTo(variable).filter((use) => accessOn(use)?.name !== undefined);
  const isSetUp = isSetUpCode(setter) || nameDoes(nameOf(setter), 'startsLife') || host.initialiser === setter;
  const values = writesTo(variable).flatMap((target) =>
    isInInstanceCode(target) ? (assignmentTo(target)?.right ?? []) : [],
  );
  // `clearTimeout(timer); timer = setTimeout(…)` leaves only the latest call waiting.
  const cancelsEarlier = !isSetUp && bodyOf(setter).calls.some((call) => callDoes(call, 'stopsListening'));
  const handedOut = handedOutBy(setter, host);
  const waiting = uses.find((use) =>
    contains(setter, use) ? isPutOff(use, alias, setter, host) : handedOut.some((fn) => contains(fn, use)),
  );
  if (waiting && !cancelsEarlier) return waiting;
  // Where other methods choose what it names, it is the "current" instance.
  const isChosen = values.some(
    (value) =>
      !contains(setter, value) && (isNullish(value) ? !isSetUp : isThis(value) && !isSetUpCode(thisScopeOf(value)!)),
  );
  const servesOnlyInstances =
    !!variable.declaration && !isExported(variable) && referencesTo(variable).every(isInInstanceCode);
  const ownUses = [...bodyOf(setter).selves, ...uses.filter((use) => contains(setter, use))];
  const isOwnMember = (use: ts.Node): boolean => {
    const { name, node } = accessOn(use)!;
    const isSetBySetter = ownUses.some((own) => accessOn(own)?.name === name && (isSetUp || setsField(own)));
    if (!isSetUp) return isSetBySetter && (servesOnlyInstances || !variable.declaration);
    const isDeclared = host.cls
      ? !!findMember(host.cls, name!, ({ isStatic }) => !isStatic)
      : host.methods.some((method) => nameOf(method) === name);
    return isSetBySetter || isDeclared || servesOnlyInstances || (!!assignmentTo(node) && !isExported(variable));
  };
  const isInOtherMethod = (use: ts.Node): boolean =>
    isInInstanceCode(use) && !contains(setter, use) && enclosingFunction(use) !== host.cls?.constructorNode;
  return isChosen ? undefined : uses.find((use) => isInOtherMethod(use) && isOwnMember(use));
}

/** `aliases` are all the places that give one outer variable `this`. */
export function sharedAliasesAmong(aliases: readonly Alias[]): SharedAlias[] {
  const { variable } = aliases[0]!;
  // `if (instance)` and `active === this` show a variable that is known to hold some other instance, or none.
  if (referencesTo(variable).some(isTested)) return [];
  const hosts = aliases.map(({ self }) => hostOf(thisScopeOf(self)!, variable));
  const hasSeveralHosts = new Set(hosts.flatMap((host) => host?.node ?? [])).size > 1;
  return aliases.flatMap((alias, index) => {
    const host = hosts[index];
    const setter = ts.findAncestor(alias.self, (outer) => isFunction(outer) && !!host?.methods.includes(outer)) as
      FunctionNode | undefined;
    const isShared = host && (!host.isSingle || hasSeveralHosts);
    const use = isShared && setter && useAsThis(alias, host, setter);
    return use ? [{ alias, host, use }] : [];
  });
}
