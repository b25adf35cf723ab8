import * as ts from '../../project/typescript.js';
import { functionsCalledBy } from '../classes/routines.js';
import { lifetimeOf } from '../lifetime/lifetimes.js';
import { callsGlobalThat, globalNameOf, importSourceOf, onlyValueOf } from '../modules/aliases.js';
import { entriesOf } from '../modules/containers.js';
import { globalDoes, nameDoes, namesThat, storingMethods } from '../platform/calls.js';
import { containerClasses } from '../platform/globals.js';
import { isNamedAsPromise } from '../platform/name-hints.js';
import { resultMentions } from '../syntax/annotations.js';
import { accessOf, collectionNameOf, lastNameOf } from '../syntax/names.js';
import { type FunctionNode, immediateCallOf, isArgument, isAsync, isNullish, unwrap, userOf } from '../syntax/nodes.js';
import { bodyOf, perFunction } from '../syntax/outline.js';
import { perFile } from '../syntax/per-file.js';
import { bindingOf, valuesGivenTo } from '../syntax/scope.js';

const Kind = ts.SyntaxKind;

/** Something that looks as if it puts a value in a slot. Only a trace can tell whether it does. */
export interface StoreSite {
  /** The last name of the slot or of its collection. */
  name: string;
  node: ts.Node;
  value: ts.Expression;
  fn: FunctionNode;
  /** The collection, for an entry. */
  collection: ts.Expression | undefined;
}

const storingOperators = new Set([Kind.EqualsToken, Kind.BarBarEqualsToken, Kind.QuestionQuestionEqualsToken]);

const givingOperators = new Set([...storingOperators, Kind.BarBarToken, Kind.QuestionQuestionToken]);

const keyedMethods = namesThat('setsEntry', 'insertsIfMissing');

function isContinuation(fn: FunctionNode): boolean {
  return isArgument(fn) && lastNameOf((userOf(fn) as ts.CallExpression).expression) === 'then';
}

/** The `then` callbacks of a function, the functions that it runs on the spot, and so on inwards. */
export function guestsOf(host: FunctionNode): FunctionNode[] {
  const { functions, calleeNames } = bodyOf(host);
  if (!functions.length || !(calleeNames.includes('then') || calleeNames.includes(undefined))) return [];
  const guests = functions.filter((fn) => ts.isExpression(fn) && (isContinuation(fn) || immediateCallOf(fn)));
  return guests.flatMap((guest) => [guest, ...guestsOf(guest)]);
}

export const storeSitesOf = perFunction((fn): StoreSite[] => {
  const { assignments, calls, calleeNames } = bodyOf(fn);
  const storeSites: StoreSite[] = [];
  for (const node of assignments) {
    if (!storingOperators.has(node.operatorToken.kind) || isNullish(node.right)) continue;
    const access = accessOf(node.left);
    const collection = access && access.name === undefined ? access.object : undefined;
    const name = collection ? collectionNameOf(collection) : lastNameOf(node.left);
    if (name) storeSites.push({ name, node, value: node.right, fn, collection });
  }
  for (let index = 0; index < calls.length; index++) {
    const method = calleeNames[index];
    if (!storingMethods.has(method)) continue;
    const node = calls[index]!;
    const { expression: callee, arguments: args } = node;
    if (!ts.isPropertyAccessExpression(callee)) continue;
    const stores = keyedMethods.has(method) ? args.length >= 2 : args.length === 1;
    const name = stores ? collectionNameOf(callee.expression) : undefined;
    const value = args[keyedMethods.has(method) ? 1 : 0]!;
    if (name) storeSites.push({ name, node, value, fn, collection: callee.expression });
  }
  return storeSites;
});

/** Whether a collection is one that each call of `fn` makes anew. */
function isScratch(collection: ts.Expression, fn: FunctionNode): boolean {
  const binding = ts.isIdentifier(collection) ? bindingOf(collection) : undefined;
  const value = binding?.owner === fn ? onlyValueOf(binding) : undefined;
  return (
    !!value && (ts.isNewExpression(value) || ts.isArrayLiteralExpression(value) || ts.isObjectLiteralExpression(value))
  );
}

/** Whether what is filled can be found by a later call. */
export function outlivesCall({ node, fn, collection }: StoreSite): boolean {
  return collection
    ? !isScratch(unwrap(collection), fn)
    : lifetimeOf((node as ts.BinaryExpression).left, fn) !== 'call';
}

/** The names that a file awaits, or declares on a line with a `Promise` type. */
export const promiseNamesIn = perFile(({ text }) => {
  const names = new Set<string>();
  for (const [, name] of text.includes('await ') ? text.matchAll(/await \(?(?:[\w$#]+\.){0,4}([\w$#]+)/g) : [])
    names.add(name!);
  for (let at = text.indexOf('Promise<'); at >= 0; at = text.indexOf('Promise<', at + 1)) {
    const line = text
      .slice(Math.max(0, at - 120), at)
      .split('\n')
      .pop()!;
    for (const [name] of line.matchAll(/[\w$#]+/g)) names.add(name);
  }
  return names;
});

function mayHoldPromise(name: string, value: ts.Expression, fn: FunctionNode): boolean {
  const source = unwrap(value);
  const sourceName = lastNameOf(ts.isCallExpression(source) ? source.expression : source);
  return (
    promiseNamesIn(bodyOf(fn).file).has(name) ||
    isNamedAsPromise(name) ||
    isNamedAsPromise(sourceName) ||
    resultMentions(fn, 'Promise')
  );
}

const DEEPEST_ORIGIN = 5;

function callMayMake(call: ts.CallExpression, takesParameters: boolean, depth: number): boolean {
  const callee = unwrap(call.expression);
  const name = lastNameOf(callee) ?? '';
  const mayBe = (value: ts.Expression): boolean => mayBeMade(value, takesParameters, depth + 1);
  if (callee.kind === Kind.ImportKeyword || nameDoes(name, 'continues') || globalDoes(name, 'givesFalliblePromise'))
    return true;
  const owner = accessOf(callee)?.object;
  const ownerName = owner && lastNameOf(owner);
  if (ownerName === 'Promise') return true;
  if (ownerName === 'Object')
    return callsGlobalThat(call, 'givesFirstArgument') && call.arguments.slice(0, 1).some(mayBe);
  const isPlainName = !owner || ts.isIdentifier(owner);
  if (isPlainName && importSourceOf(callee) !== undefined) return true;
  const targets = functionsCalledBy(call);
  if (!targets.length && ts.isIdentifier(callee)) return takesParameters && !!bindingOf(callee).declaration;
  // A method that the file does not have may be an inherited one.
  if (!targets.length && owner) return owner.kind === Kind.ThisKeyword || (ts.isNewExpression(owner) && mayBe(owner));
  return targets.some((fn) => isAsync(fn) || bodyOf(fn).results.some((result) => mayBeMade(result, true, depth + 1)));
}

/** Whether an expression may give a new instance or a promise. */
export function mayBeMade(expression: ts.Expression, takesParameters: boolean, depth = 0): boolean {
  const node = unwrap(expression);
  if (depth > DEEPEST_ORIGIN) return false;
  const mayBe = (value: ts.Expression): boolean => mayBeMade(value, takesParameters, depth + 1);
  if (ts.isNewExpression(node)) return !containerClasses.has(lastNameOf(node.expression));
  if (ts.isObjectLiteralExpression(node))
    return (
      depth < 2 &&
      entriesOf(node).some((entry) => (ts.isNewExpression(entry) ? !globalNameOf(entry.expression) : mayBe(entry)))
    );
  if (ts.isCallExpression(node)) return callMayMake(node, takesParameters, depth);
  if (ts.isConditionalExpression(node)) return mayBe(node.whenTrue) || mayBe(node.whenFalse);
  if (ts.isBinaryExpression(node)) {
    return givingOperators.has(node.operatorToken.kind) && mayBe(node.right);
  }
  if (!ts.isIdentifier(node)) return ts.isAwaitExpression(node) || (node.kind === Kind.ThisKeyword && depth < 3);
  const binding = bindingOf(node);
  if (binding.declaration && ts.isParameter(binding.declaration) && takesParameters && !depth) return true;
  return !!binding.owner && valuesGivenTo(binding).slice(0, 6).some(mayBe);
}

/** Whether what is stored may be something that a rule asks about. */
export function mayMatter({ value, fn, name, node }: StoreSite, takesParameters: boolean): boolean {
  const method = ts.isCallExpression(node) ? lastNameOf(node.expression) : undefined;
  if (bodyOf(fn).awaits || (ts.isExpression(fn) && isContinuation(fn))) return true;
  if (mayBeMade(value, takesParameters || (isAsync(fn) && ts.isCallExpression(unwrap(value))))) return true;
  return !nameDoes(method, 'appends') && mayHoldPromise(name, value, fn);
}

/** Whether a site may store something of interest where a later call can find it. */
export function mayBeKept(storeSite: StoreSite, takesParameters: boolean): boolean {
  // Where the value leads on to other code, it is cheaper to look at the target first.
  const value = unwrap(storeSite.value);
  if (ts.isCallExpression(value) || ts.isIdentifier(value))
    return outlivesCall(storeSite) && mayMatter(storeSite, takesParameters);
  return mayMatter(storeSite, takesParameters) && outlivesCall(storeSite);
}

/** Whether what is filled is, or hangs on, a parameter of `fn`. */
export function fillsArgumentOf(fn: FunctionNode, { node, collection }: StoreSite): boolean {
  let root = unwrap(collection ?? (node as ts.BinaryExpression).left);
  if (!collection && ts.isIdentifier(root)) return false;
  for (let access = accessOf(root); access; access = accessOf(root)) root = access.object;
  const declaration = ts.isIdentifier(root) ? bindingOf(root).declaration : undefined;
  return ts.findAncestor(declaration, ts.isParameter)?.parent === fn;
}
