import { perSession } from '../project/session.js';
import ts from '../project/typescript.cjs';
import { onlyValueOf } from './definitions.js';
import { functionsByName } from './routines.js';
import { accessOf, lastNameOf } from './syntax/names.js';
import {
  enclosingFunction,
  type FunctionNode,
  immediateCallOf,
  isArgument,
  isAsync,
  isDropped,
  isFunction,
  isSmall,
  isThis,
  unwrap,
  userOf,
} from './syntax/nodes.js';
import { addTo, bodyOf, functionsIn } from './syntax/outline.js';
import { bindingOf } from './syntax/scope.js';

// Following a function is costly and few hold a get-or-create. This sieve lets too many through, never too few.

const Kind = ts.SyntaxKind;

/** Something that may fill a slot, with the last name of the slot or its collection. */
interface Filling {
  name: string;
  node: ts.Node;
  testsFirst: boolean;
}

const madeKinds = new Set([
  Kind.NewExpression,
  Kind.CallExpression,
  Kind.AwaitExpression,
  Kind.ThisKeyword,
  Kind.Identifier,
  Kind.ConditionalExpression,
]);
const storingOperators = new Set([Kind.EqualsToken, Kind.BarBarEqualsToken, Kind.QuestionQuestionEqualsToken]);
const choosingOperators = new Set([Kind.EqualsToken, Kind.BarBarToken, Kind.QuestionQuestionToken]);

function mayBeMade(expression: ts.Expression, isLate: boolean): boolean {
  const value = unwrap(expression);
  if (ts.isBinaryExpression(value)) return choosingOperators.has(value.operatorToken.kind);
  if (ts.isIdentifier(value)) return value.text !== 'undefined';
  return madeKinds.has(value.kind) || (isLate && value.kind !== Kind.NullKeyword && value.kind !== Kind.FalseKeyword);
}

/** Whether a property of this object can outlive a call of `fn` and be found by the next one. */
function isLasting(object: ts.Expression, fn: FunctionNode, aliases = 3): boolean {
  const access = accessOf(object);
  if (access) return isLasting(access.object, fn, aliases);
  if (!ts.isIdentifier(object)) return true;
  const binding = bindingOf(object);
  if (binding.owner !== fn) return true;
  const value = aliases > 0 ? onlyValueOf(binding) : undefined;
  return !!value && !ts.isCallExpression(unwrap(value)) && isLasting(unwrap(value), fn, aliases - 1);
}

function collectionName(collection: ts.Expression): string | undefined {
  let node = unwrap(collection);
  while (ts.isElementAccessExpression(node) || ts.isCallExpression(node) || ts.isBinaryExpression(node)) {
    if (ts.isBinaryExpression(node)) node = unwrap(node.left);
    else node = (ts.isCallExpression(node) && accessOf(node.expression)?.object) || unwrap(node.expression);
  }
  return isThis(node) ? 'this' : lastNameOf(node);
}

function isContinuation(fn: FunctionNode): boolean {
  return isArgument(fn) && lastNameOf((userOf(fn) as ts.CallExpression).expression) === 'then';
}

function ownFillings(fn: FunctionNode): Filling[] {
  const { assignments, calls, awaits } = bodyOf(fn);
  const isLate = awaits || isContinuation(fn);
  const fillings: Filling[] = [];
  for (const node of assignments) {
    if (!storingOperators.has(node.operatorToken.kind) || !mayBeMade(node.right, isLate)) continue;
    const target = unwrap(node.left);
    const access = accessOf(target);
    if (access ? access.name !== undefined && !isLasting(access.object, fn) : !ts.isIdentifier(target)) continue;
    if (ts.isIdentifier(target) && bindingOf(target).owner === fn) continue;
    const name = lastNameOf(target) ?? collectionName(target);
    if (name) fillings.push({ name, node, testsFirst: node.operatorToken.kind !== Kind.EqualsToken });
  }
  for (const node of calls) {
    const { expression: callee, arguments: args } = node;
    if (!ts.isPropertyAccessExpression(callee)) continue;
    const method = callee.name.text;
    const stores = method === 'set' ? args.length >= 2 : args.length === 1 && /^(push|unshift|add)$/.test(method);
    const name = stores && mayBeMade(args.at(-1)!, isLate) ? collectionName(callee.expression) : undefined;
    if (name) fillings.push({ name, node, testsFirst: false });
  }
  return fillings;
}

/** What each function may fill, itself or in its `then` callbacks and the functions that it runs on the spot. */
const fillingsIn = perSession((file: ts.SourceFile) => {
  const fillings = new Map<FunctionNode, Filling[]>();
  for (const fn of functionsIn(file)) {
    const own = ownFillings(fn);
    for (let host: FunctionNode | undefined = fn; host && own.length;) {
      for (const filling of own) addTo(fillings, host, filling);
      host = isContinuation(host) || immediateCallOf(host) ? enclosingFunction(host) : undefined;
    }
  }
  return fillings;
}, new Map<FunctionNode, Filling[]>());

export const mayFill = (fn: FunctionNode): boolean => fillingsIn(fn.getSourceFile()).has(fn);

const MOST_NAMESAKES = 4;
const FURTHEST_TEST = 6000;

/** The functions of the same file that `fn` may call, each with the call. */
export function helpersOf(fn: FunctionNode): [helper: FunctionNode, call: ts.Node][] {
  const named = functionsByName(fn.getSourceFile());
  const { calls, creations } = bodyOf(fn);
  return [...calls, ...creations].flatMap((call) => {
    const namesakes = named.get(lastNameOf(call.expression)) ?? [];
    if (namesakes.length > MOST_NAMESAKES) return [];
    return namesakes.filter((helper) => helper !== fn).map((helper): [FunctionNode, ts.Node] => [helper, call]);
  });
}

/** `remember(cache, key, () => new C(key))` */
function handsOverMaker(call: ts.CallExpression): boolean {
  const maker = call.arguments.length > 1 ? unwrap(call.arguments.at(-1)!) : undefined;
  if (!maker || !isFunction(maker) || maker.parameters.length > 1 || isDropped(call)) return false;
  const [result, ...others] = bodyOf(maker).results.map(unwrap);
  return !!result && !others.length && (ts.isNewExpression(result) || ts.isCallExpression(result) || isAsync(maker));
}

export function mayGetOrCreate(fn: FunctionNode): boolean {
  const file = fn.getSourceFile();
  const { branches, results, calls } = bodyOf(fn);
  if (immediateCallOf(fn)) return false;
  const fillings = fillingsIn(file);
  const names = (name: string, start: number, end: number): boolean =>
    file.text.slice(Math.max(start, end - FURTHEST_TEST), end).includes(name);
  const namesAround = ({ name, node }: Filling): boolean =>
    names(name, fn.body.pos, node.pos) || (ts.isBinaryExpression(node) && names(name, node.right.pos, node.end));
  const own = fillings.get(fn) ?? [];
  if (own.some((filling) => filling.testsFirst || (branches && namesAround(filling)))) return true;
  if (results.length && calls.some(handsOverMaker)) return true;
  if (!branches || !fillings.size) return false;
  const helpers = helpersOf(fn).filter(([helper]) => isSmall(helper));
  const isLookedUp = (name: string, at: ts.Node): boolean =>
    helpers.some(([{ body }, call]) => call.end <= at.pos && !isDropped(call) && names(name, body.pos, body.end));
  const isPartly = ([helper, call]: [FunctionNode, ts.Node]): boolean =>
    (fillings.get(helper) ?? []).some(({ name }) => names(name, fn.body.pos, call.pos) || isLookedUp(name, call));
  return own.some(({ name, node }) => isLookedUp(name, node)) || helpers.some(isPartly);
}
