import * as ts from '../../project/typescript.js';
import { nameDoes, namesThat } from '../platform/calls.js';
import type { Effect } from '../platform/effects.js';
import { isMemberOfArray, isMemberOfString } from '../platform/globals.js';
import { isNamedAsReleaseList } from '../platform/name-hints.js';
import { mentionsOf } from '../slots/mentions.js';
import { accessOf, accessOn, lastNameOf, methodCallOn } from '../syntax/names.js';
import { assignmentTo, isAccess, isArgument, isCallee, isFunction, isThis, userOf } from '../syntax/nodes.js';
import { bindingOf, referencesTo } from '../syntax/scope.js';
import { namedPlaceOf } from '../trace/place-declarations.js';
import type { Place } from '../trace/values.js';
import { isCommand } from './steps.js';

// What the rest of a file does with a kept value.

export interface Use {
  /** `commanded`: a method is called for its effect alone. `saved`: it is written out, so its users change it. */
  kind: 'released' | 'changed' | 'commanded' | 'listenedTo' | 'saved';
  node: ts.Node;
}

const DEEPEST_ALIAS = 4;

/** The expressions that have the same value as one: through `await`, `??`, variables and `then`. */
export function carriersOf(node: ts.Node, depth = 0): ts.Node[] {
  const user = userOf(node);
  const next = (carrier: ts.Node): ts.Node[] => carriersOf(carrier, depth + 1);
  const named = (name: ts.Node | undefined): ts.Node[] =>
    name && ts.isIdentifier(name)
      ? referencesTo(bindingOf(name)).flatMap((use) => (assignmentTo(use) ? [] : next(use)))
      : [];
  if (depth > DEEPEST_ALIAS) return [node];
  if (ts.isAwaitExpression(user)) return carriersOf(user, depth);
  if (ts.isVariableDeclaration(user)) return named(user.name);
  if (ts.isForOfStatement(user) && ts.isVariableDeclarationList(user.initializer)) return [];
  if (ts.isBinaryExpression(user) && isChoice(user)) return next(user);
  const method = methodCallOn(node);
  const handler = method?.name === 'then' ? method.call.arguments[0] : undefined;
  return handler && isFunction(handler) ? named(handler.parameters[0]?.name) : [node];
}

function isChoice({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  const { BarBarToken, QuestionQuestionToken, BarBarEqualsToken, QuestionQuestionEqualsToken } = ts.SyntaxKind;
  return [BarBarToken, QuestionQuestionToken, BarBarEqualsToken, QuestionQuestionEqualsToken].includes(kind);
}

/** The expressions that give an entry, where a mention names its collection. */
function entriesAt(mention: ts.Node): ts.Node[] {
  const method = methodCallOn(mention);
  const user = userOf(method && nameDoes(method.name, 'givesContent') ? method.call : mention);
  const namedBy = (name: ts.Node | undefined): ts.Node[] => {
    const last =
      name && ts.isArrayBindingPattern(name) ? (name.elements.at(-1) as ts.BindingElement | undefined)?.name : name;
    return last && ts.isIdentifier(last) ? referencesTo(bindingOf(last)) : [];
  };
  if (ts.isForOfStatement(user) && ts.isVariableDeclarationList(user.initializer)) {
    return namedBy(user.initializer.declarations[0]?.name);
  }
  if (!method) return accessOn(mention) && accessOn(mention)!.name === undefined ? [accessOn(mention)!.node] : [];
  const [callback] = method.call.arguments;
  const visited =
    callback && isFunction(callback) && nameDoes(method.name, 'iterates') ? namedBy(callback.parameters[0]?.name) : [];
  return nameDoes(method.name, 'looksUp') || method.name === 'find' ? [method.call, ...visited] : visited;
}

/** The expressions of a file that give what a place holds. `givers` are known to, as the calls of its accessor do. */
export function expressionsForContent(place: Place, givers: readonly ts.Node[] = []): ts.Node[] {
  const named = namedPlaceOf(place);
  const mentions = named ? mentionsOf(named) : [];
  const direct = named === place ? mentions : mentions.flatMap(entriesAt);
  return [...new Set([...direct, ...givers].flatMap((node) => carriersOf(node)))];
}

const changingMethods = namesThat('setsEntry', 'addsEntry', 'appends', 'removes');

function isTakenForRelease(use: ts.Node): boolean {
  const call = userOf(use);
  if (!isArgument(use) || !ts.isCallExpression(call)) return false;
  const { object, name = lastNameOf(call.expression) } = accessOf(call.expression) ?? {};
  return nameDoes(name, 'takesForRelease') || (!!object && isNamedAsReleaseList(lastNameOf(object) ?? ''));
}

/** `pool.release(item)` ends its argument, and `const rest = decoder.end()` is asked for a result. */
export function endsItsReceiver(call: ts.CallExpression): boolean {
  const isSetting = (argument: ts.Expression): boolean =>
    !ts.isIdentifier(argument) && !isAccess(argument) && !isThis(argument);
  return call.arguments.every(isSetting) && !ts.isVariableDeclaration(userOf(call));
}

export function useAt(use: ts.Node): Use | undefined {
  if (isCallee(use))
    return isCommand(userOf(use)) && !(userOf(use) as ts.CallExpression).arguments.length
      ? { kind: 'released', node: userOf(use) }
      : undefined;
  if (isTakenForRelease(use)) return { kind: 'released', node: userOf(use) };
  if (isArgument(use) && nameDoes(lastNameOf((userOf(use) as ts.CallExpression).expression), 'saves'))
    return { kind: 'saved', node: userOf(use) };
  let member = accessOn(use);
  while (member && accessOn(member.node)) member = accessOn(member.node);
  if (!member) return undefined;
  const node = userOf(member.node);
  if (assignmentTo(member.node) || ts.isDeleteExpression(node) || node.kind === ts.SyntaxKind.PostfixUnaryExpression)
    return { kind: 'changed', node };
  if (!isCallee(member.node)) return undefined;
  const does = (effect: Effect): boolean => nameDoes(member.name, effect);
  if (
    does('stopsListening') ||
    ((does('releases') || does('releasesPart')) && endsItsReceiver(node as ts.CallExpression))
  )
    return { kind: 'released', node };
  if (does('listens') || does('registers')) return { kind: 'listenedTo', node };
  if (!isCommand(node) || does('onlyReads') || does('isSafeToRepeat') || does('continues')) return undefined;
  return { kind: changingMethods.has(member.name) || does('changesReceiver') ? 'changed' : 'commanded', node };
}

/** Whether a value is called, or has a method called that plain data lacks. */
export function isPutToWork(use: ts.Node): boolean {
  const name = methodCallOn(use)?.name;
  return isCallee(use) || (!!name && !isMemberOfArray(name) && !isMemberOfString(name) && !nameDoes(name, 'onlyReads'));
}
