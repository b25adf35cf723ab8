import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { lineageOf, privateMemberOf, selfAndBases } from '../classes/lineage.js';
import type { Member } from '../classes/members.js';
import { callsGlobalThat, globalNameOf } from '../modules/aliases.js';
import { definitionOf, memberOf } from '../modules/definitions.js';
import { nameDoes } from '../platform/calls.js';
import { classesWithoutSlots } from '../platform/globals.js';
import { accessOf, accessOn, keyOf, lastNameOf, methodCallOn, shown } from '../syntax/names.js';
import {
  contains,
  descendants,
  type FunctionNode,
  isFunction,
  isThis,
  parametersOf,
  thisScopeOf,
  unwrap,
} from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { bindingOf } from '../syntax/scope.js';
import { throughAlias } from '../types/likely-class.js';

/** What an instance has and a proxy of it lacks: a `#private` member, or the internal state of a built-in base. */
export interface Hidden {
  name: string;
  isBuiltIn: boolean;
}

function trapOf(handler: ts.Expression | undefined, name: string): FunctionNode | undefined {
  const definition = handler && definitionOf(handler);
  const trap = definition && memberOf(definition, name);
  return trap && isFunction(trap) ? trap : undefined;
}

const callsWithin = (trap: FunctionNode): ts.CallExpression[] => [...descendants(trap)].filter(ts.isCallExpression);

function isParameterAt(node: ts.Expression | undefined, trap: FunctionNode, position: number): boolean {
  const name = node && unwrap(node);
  const parameter = parametersOf(trap)[position];
  return !!name && !!parameter && ts.isIdentifier(name) && bindingOf(name).declaration === parameter;
}

const TARGET = 0;
const RECEIVER_OF_GET = 2;
const RECEIVER_OF_SET = 3;

/** Whether a trap lets accessors run with the proxy as their `this`. */
function forwardsReceiver(trap: FunctionNode, position: number): boolean {
  return callsWithin(trap)
    .filter((call) => callsGlobalThat(call, 'forwardsAccess'))
    .some(({ arguments: args }) => args.some(ts.isSpreadElement) || isParameterAt(args[position], trap, position));
}

const choosesThis = ({ expression }: ts.CallExpression): boolean => nameDoes(lastNameOf(expression), 'choosesThis');

function thisChosenBy({ expression, arguments: args }: ts.CallExpression): ts.Expression | undefined {
  const callee = accessOf(expression);
  return callee && globalNameOf(callee.object) === 'Reflect' ? args[1] : args[0];
}

/** Whether a `get` trap runs methods with another `this` than the proxy. */
function bindsTarget(trap: FunctionNode): boolean {
  return callsWithin(trap).some((call) => {
    const callee = accessOf(call.expression);
    if (callee && ts.isElementAccessExpression(callee.node) && isParameterAt(callee.object, trap, TARGET)) return true;
    const self = choosesThis(call) ? thisChosenBy(call) : undefined;
    return !!self && !isParameterAt(self, trap, RECEIVER_OF_GET);
  });
}

function usesHiddenState(fn: FunctionNode): boolean {
  return [...descendants(fn)].some(
    (node) =>
      ts.isPropertyAccessExpression(node) &&
      (ts.isPrivateIdentifier(node.name) || node.expression.kind === ts.SyntaxKind.SuperKeyword),
  );
}

/** Whether the traps run on the target each kind of member that needs it. */
function handsOverTarget(cls: ClassInfo, handler: ts.Expression | undefined, hasSlots: boolean): boolean {
  const [get, set] = [trapOf(handler, 'get'), trapOf(handler, 'set')];
  if (!get) return false;
  const members = [...selfAndBases(cls)].flatMap((level) => level.members);
  const needsTarget = (kind: Member['kind']): boolean =>
    members.some((member) => member.kind === kind && !member.isStatic && usesHiddenState(member.fn!));
  const methodsWork = bindsTarget(get) || (!hasSlots && !needsTarget('method'));
  const gettersWork = !forwardsReceiver(get, RECEIVER_OF_GET) || (!hasSlots && !needsTarget('getter'));
  const settersWork = (!!set && !forwardsReceiver(set, RECEIVER_OF_SET)) || !needsTarget('setter');
  return methodsWork && gettersWork && settersWork;
}

/** What a proxy of an instance can't reach, unless its traps hand over the target. */
export function hiddenFromProxy(cls: ClassInfo, handler: ts.Expression | undefined): Hidden | undefined {
  const { foreign } = lineageOf(cls);
  const privateMember = privateMemberOf(cls);
  const builtIn = foreign?.foreign === 'global' && !classesWithoutSlots.has(foreign.name) ? foreign.name : undefined;
  if ((!privateMember && !builtIn) || handsOverTarget(cls, handler, !!builtIn)) return undefined;
  return privateMember ? { name: shown(privateMember.key), isBuiltIn: false } : { name: builtIn!, isBuiltIn: true };
}

/** Whether a `get` trap gives back what the target has, and treats functions as it does all else. */
function passesMethodsThrough(trap: FunctionNode): boolean {
  const isTargetsOwn = (result: ts.Expression): boolean => {
    const node = throughAlias(result);
    if (ts.isConditionalExpression(node)) return isTargetsOwn(node.whenTrue) || isTargetsOwn(node.whenFalse);
    if (ts.isBinaryExpression(node)) return isTargetsOwn(node.left);
    if (ts.isElementAccessExpression(node)) return isParameterAt(node.expression, trap, TARGET);
    if (!ts.isCallExpression(node) || !callsGlobalThat(node, 'forwardsAccess')) return false;
    return node.arguments.some(ts.isSpreadElement) || isParameterAt(node.arguments[0], trap, TARGET);
  };
  const isFunctionTest = (node: ts.Node): boolean =>
    (ts.isStringLiteralLike(node) || ts.isIdentifier(node)) && /^(is)?function$/i.test(node.text);
  return bodyOf(trap).results.some(isTargetsOwn) && !bindsTarget(trap) && ![...descendants(trap)].some(isFunctionTest);
}

/** Whether a `get` trap chooses a `this` for methods, and always the proxy: its receiver, or a wrapper's own `this`. */
function bindsProxy(trap: FunctionNode): boolean {
  const selves = callsWithin(trap).flatMap((call) => (choosesThis(call) ? [thisChosenBy(call)] : []));
  const isProxy = (self: ts.Expression | undefined): boolean =>
    isParameterAt(self, trap, RECEIVER_OF_GET) ||
    (!!self && isThis(self) && contains(trap.body, thisScopeOf(self) ?? trap));
  return selves.length > 0 && selves.every(isProxy);
}

/** Whether a handler is seen to let a member run with the proxy as its `this`. */
export function runsOnProxy({ kind, key }: Member, handler: ts.Expression | undefined): boolean {
  const traps = handler && definitionOf(handler);
  if (!traps || !ts.isObjectLiteralExpression(traps) || traps.properties.some(ts.isSpreadAssignment)) return false;
  const name = kind === 'setter' ? 'set' : 'get';
  if (!traps.properties.some((property) => keyOf(property.name!) === name)) return true;
  const trap = trapOf(handler, name);
  const isSingledOut = (node: ts.Node): boolean => ts.isStringLiteralLike(node) && node.text === key;
  if (!trap || [...descendants(trap)].some(isSingledOut)) return false;
  if (kind === 'method') return passesMethodsThrough(trap) || bindsProxy(trap);
  return forwardsReceiver(trap, kind === 'setter' ? RECEIVER_OF_SET : RECEIVER_OF_GET);
}

/** Whether a `get` trap never looks on the instance for the key that it is asked: `(target, key) => target.data[key]`. */
export function hidesMembers(handler: ts.Expression | undefined): boolean {
  const trap = trapOf(handler, 'get');
  const [target, key] = trap ? parametersOf(trap) : [];
  if (!trap || !target || !key || !ts.isIdentifier(target.name) || key.dotDotDotToken) return false;
  const isOnlyForFields = (node: ts.Node): boolean => {
    if (ts.isStringLiteralLike(node) || (ts.isIdentifier(node) && ['arguments', 'prototype'].includes(node.text)))
      return false;
    const isInstance =
      node.kind === ts.SyntaxKind.ThisKeyword ||
      (ts.isIdentifier(node) && (isParameterAt(node, trap, TARGET) || isThis(throughAlias(node))));
    return !isInstance || (accessOn(node)?.name !== undefined && !methodCallOn(node));
  };
  return [...descendants(trap.body)].every(isOnlyForFields);
}
