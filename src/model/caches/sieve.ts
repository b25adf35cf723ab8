import * as ts from '../../project/typescript.js';
import { forEachHelperCall, functionsCalledBy } from '../classes/routines.js';
import { namesThat } from '../platform/calls.js';
import { accessOf, collectionNameOf, lastNameOf } from '../syntax/names.js';
import {
  type FunctionNode,
  immediateCallOf,
  isAccess,
  isAssignment,
  isAsync,
  isDropped,
  isNullish,
  isSmall,
  unwrap,
  userOf,
} from '../syntax/nodes.js';
import { bodyOf, perFunction } from '../syntax/outline.js';
import { bindingOf, valuesGivenTo } from '../syntax/scope.js';
import { sieve } from '../syntax/sieves.js';
import { type Filling, fillingsBy, guestsOf, mayBeKept, mayBeMade, mayMatter, promiseNamesIn } from './store-sites.js';

// Following a function is costly and few hold a get-or-create. This sieve picks those that test and fill one name.

type Site = Pick<Filling, 'name' | 'node'>;

const Kind = ts.SyntaxKind;
const askingMethods = namesThat(
  'looksUp',
  'testsEntry',
  'insertsIfMissing',
  'searches',
  'givesContent',
  'testsOwnProperty',
);
const DEEPEST_TEST = 10;
const choosing = new Set([Kind.AmpersandAmpersandToken, Kind.BarBarToken, Kind.QuestionQuestionToken, Kind.CommaToken]);

function isEmptiness(side: ts.Expression): boolean {
  const node = unwrap(side);
  const isBoolean = node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword;
  return isBoolean || isNullish(node) || ts.isStringLiteralLike(node);
}

/** Adds the names of the slots whose emptiness an expression may tell. */
function addTested(expression: ts.Expression, names: Set<string | undefined>, seen: Set<object>, depth: number): void {
  const node = unwrap(expression);
  const add = (inner: ts.Expression, cost = 1): void => addTested(inner, names, seen, depth + cost);
  if (depth > DEEPEST_TEST) return;
  if (ts.isIdentifier(node)) {
    names.add(node.text);
    const binding = bindingOf(node);
    if (!binding.owner || seen.has(binding)) return;
    seen.add(binding);
    const loop = binding.declaration?.parent.parent;
    if (loop && ts.isForOfStatement(loop)) add(loop.expression);
    const { declaration } = binding;
    if (declaration && ts.isBindingElement(declaration)) names.add(declaration.propertyName?.getText());
    for (const value of valuesGivenTo(binding).slice(0, 4)) add(value);
  } else if (isAccess(node)) {
    const name = lastNameOf(node);
    names.add(name === 'length' ? collectionNameOf(node.expression) : (name ?? collectionNameOf(node)));
    if (node.questionDotToken) add(node.expression);
  } else if (ts.isPrefixUnaryExpression(node)) add(node.operand, 0);
  else if (ts.isTypeOfExpression(node) || ts.isAwaitExpression(node)) add(node.expression);
  else if (ts.isConditionalExpression(node))
    [node.condition, node.whenTrue, node.whenFalse].forEach((part) => add(part));
  else if (ts.isBinaryExpression(node)) {
    const { left, right, operatorToken } = node;
    if (operatorToken.kind === Kind.InKeyword) names.add(collectionNameOf(right)).add((left as ts.StringLiteral).text);
    else if (operatorToken.kind === Kind.InstanceOfKeyword || isEmptiness(right)) add(left);
    else if (isEmptiness(left)) add(right);
    else if (isAssignment(node as ts.Node) || choosing.has(operatorToken.kind))
      [left, right].forEach((side) => add(side));
  } else if (ts.isCallExpression(node)) {
    const access = accessOf(node.expression);
    const [first, second] = node.arguments;
    if (access?.name === 'deref' || access?.node.questionDotToken) add(access.object);
    if (first && access && /^(Promise|Object)$/.test(lastNameOf(access.object) ?? '')) add(first);
    if (access && askingMethods.has(access.name)) {
      names.add(collectionNameOf(access.object));
    }
    const name = lastNameOf(node.expression);
    if (first && (name === 'hasOwn' || name === 'hasOwnProperty' || name === 'call' || (name === 'has' && second))) {
      names.add(collectionNameOf(first)).add(((second ?? first) as ts.StringLiteral).text);
    }
    for (const helper of functionsCalledBy(node)) {
      if (seen.has(helper) || !isSmall(helper)) continue;
      seen.add(helper);
      if (first) names.add(lastNameOf(first));
      for (const result of bodyOf(helper).results) add(result, 4);
    }
  }
}

/** The names that a function tests, each with the position of its first test. */
const namesTestedBy = perFunction((fn) => {
  const positions = new Map<string | undefined, number>();
  const names = new Set<string | undefined>();
  const seen = new Set<object>();
  for (const condition of bodyOf(fn).conditions) {
    addTested(condition, names, seen, 0);
    for (const name of names) positions.set(name, Math.min(condition.pos, positions.get(name) ?? Infinity));
    names.clear();
  }
  return positions;
});

function isTestedBefore(fn: FunctionNode, { name, node }: Site): boolean {
  return (namesTestedBy(fn).get(name) ?? Infinity) < node.end;
}

function fillingsIn(fn: FunctionNode): Filling[] {
  const guests = guestsOf(fn);
  return guests.length ? [fn, ...guests].flatMap(fillingsBy) : fillingsBy(fn);
}

export const mayFill = (fn: FunctionNode): boolean => fillingsIn(fn).length > 0;

/** The functions of the same file that `fn` may call. */
export function helpersOf(fn: FunctionNode): FunctionNode[] {
  const helpers: FunctionNode[] = [];
  forEachHelperCall(fn, (_, helper) => helper !== fn && helpers.push(helper));
  return helpers;
}

/** `remember(cache, key, () => new C(key))` */
function isHandedOverAsMaker(maker: FunctionNode): boolean {
  const call = userOf(maker);
  if (!ts.isCallExpression(call) || call.arguments.length < 2 || unwrap(call.arguments.at(-1)!) !== maker) return false;
  if (maker.parameters.length > 1 || isDropped(call)) return false;
  return isAsync(maker) || bodyOf(maker).results.some((result) => mayBeMade(result, false));
}

/** The names that the results of a function are read from: `slot` for `return slot.connect()`. */
const namesReturnedBy = perFunction((fn) => {
  const names = new Set<string | undefined>();
  const seen = new Set<object>();
  for (const result of bodyOf(fn).results) {
    let node: ts.Expression | undefined = unwrap(result);
    for (let depth = 0; node && depth < DEEPEST_TEST; depth++) {
      addTested(node, names, seen, 0);
      if (ts.isBinaryExpression(node)) node = unwrap(node.left);
      else node = accessOf(ts.isCallExpression(node) ? node.expression : node)?.object;
    }
  }
  return names;
});

/** The fillings of a helper that it leaves its callers to test for. */
const untestedFillingsOf = perFunction((helper): Filling[] => {
  const fillings = isSmall(helper) ? fillingsIn(helper) : [];
  return fillings.filter((each) => mayBeKept(each, true) && !namesTestedBy(helper).has(each.name));
});

/** What a function's helpers fill on the strength of its tests. */
function fillingsFor(fn: FunctionNode): Site[] {
  const sites: Site[] = [];
  forEachHelperCall(fn, (call, helper) => {
    for (const filling of untestedFillingsOf(helper)) {
      const passesMade = !!call.arguments?.some((argument) => mayBeMade(argument, false));
      if (!passesMade && !mayMatter(filling, false)) continue;
      const handedOver = passesMade && filling.collection ? lastNameOf(call.arguments![0]!) : undefined;
      sites.push({ name: filling.name, node: call });
      if (handedOver) sites.push({ name: handedOver, node: call });
    }
  });
  return sites;
}

const NONE: ReadonlySet<string> = new Set();

/** The last names of the slots that a function may get or create in. */
export function slotNamesOf(fn: FunctionNode): ReadonlySet<string> | 'any' {
  const { file, functions, conditions, results, calleeNames, awaits } = bodyOf(fn);
  if (results.length && functions.some(isHandedOverAsMaker)) return immediateCallOf(fn) ? NONE : 'any';
  if (!conditions.length || immediateCallOf(fn)) return NONE;
  const waits = awaits || calleeNames.includes('then');
  // One that neither returns a value nor waits can only start a promise for others.
  if (!results.length && !waits) {
    const promises = promiseNamesIn(file);
    const started = promises.size
      ? fillingsBy(fn).filter(({ name, value }) => promises.has(name) && !ts.isIdentifier(value))
      : [];
    return started.length ? new Set(started.filter((site) => isTestedBefore(fn, site)).map(({ name }) => name)) : NONE;
  }
  const filled = fillingsFor(fn);
  for (const each of fillingsIn(fn)) if (mayBeKept(each, false)) filled.push(each);
  const slots = filled.filter((site) => (waits || namesReturnedBy(fn).has(site.name)) && isTestedBefore(fn, site));
  return slots.length ? new Set(slots.map(({ name }) => name)) : NONE;
}

export const mayGetOrCreate = sieve((fn: FunctionNode): boolean => {
  const names = slotNamesOf(fn);
  return names === 'any' || names.size > 0;
});
