import type { GetOrCreate } from '../model/caches/cache.js';
import { callsOf } from '../model/classes/routines.js';
import { isDereferenced, isTested } from '../model/construction/uses.js';
import { timerReleases } from '../model/platform/releases.js';
import { declaredTypeOfPlace } from '../model/slots/contents.js';
import { mentionsOf } from '../model/slots/mentions.js';
import { accessOf, lastNameOf } from '../model/syntax/names.js';
import {
  assignmentTo,
  descendants,
  enclosingFunction,
  isArgument,
  isAssignment,
  isNullish,
  unwrap,
  userOf,
} from '../model/syntax/nodes.js';
import { addTo } from '../model/syntax/outline.js';
import { bindingOf, isExported, writesTo } from '../model/syntax/scope.js';
import { declarationOf } from '../model/trace/place-declarations.js';
import type { Place } from '../model/trace/values.js';
import { declarationOfType } from '../model/types/declared-types.js';
import { perSession } from '../project/session.js';
import * as ts from '../project/typescript.js';
import { isTypeScript } from './text-edits.js';

// Code that empties a cache again, in a way that the file's own tests notice and its type allows.

const Kind = ts.SyntaxKind;

const isEmptyValue = (node: ts.Expression): boolean => isNullish(node) || unwrap(node).kind === Kind.FalseKeyword;
const wordFor = (empty: ts.Expression): string =>
  ts.isVoidExpression(unwrap(empty)) ? 'undefined' : unwrap(empty).getText();

/** The empty value that a mention is strictly compared with. */
function comparedWith(mention: ts.Node): string | undefined {
  const user = userOf(mention);
  if (ts.isTypeOfExpression(user)) return 'undefined';
  if (!ts.isBinaryExpression(user)) return undefined;
  const { kind } = user.operatorToken;
  const isStrict = kind === Kind.EqualsEqualsEqualsToken || kind === Kind.ExclamationEqualsEqualsToken;
  const empty = isStrict ? [user.left, user.right].find(isEmptyValue) : undefined;
  return empty && wordFor(empty);
}

function emptyValuesOf(node: ts.TypeNode, at: ts.Node, depth = 0): string[] {
  if (ts.isUnionTypeNode(node)) return node.types.flatMap((each) => emptyValuesOf(each, at, depth));
  if (ts.isParenthesizedTypeNode(node)) return emptyValuesOf(node.type, at, depth);
  if (ts.isLiteralTypeNode(node)) return isEmptyValue(node.literal) ? [wordFor(node.literal)] : [];
  if ([Kind.UndefinedKeyword, Kind.AnyKeyword, Kind.UnknownKeyword].includes(node.kind)) return ['undefined'];
  const alias = depth < 3 ? declarationOfType({ node, at }) : undefined;
  return alias && ts.isTypeAliasDeclaration(alias) ? emptyValuesOf(alias.type, alias, depth + 1) : [];
}

/** What a variable or property holds when it is empty. */
export function emptyValueOf(place: Place): string {
  const mentions = mentionsOf(place);
  const declaration = declarationOf(place) as ts.PropertyDeclaration | undefined;
  const given = [declaration?.initializer, ...mentions.map((mention) => assignmentTo(mention)?.right)];
  const written = given.flatMap((value) => (value && isEmptyValue(value) ? [wordFor(value)] : []));
  const type = declaredTypeOfPlace(place);
  const allowed = [
    ...written,
    ...(type ? emptyValuesOf(type.node, type.at) : []),
    ...(declaration?.questionToken ? ['undefined'] : []),
  ];
  const word = mentions.map(comparedWith).find(Boolean) ?? allowed[0] ?? 'undefined';
  // A type that leaves the empty state out is the author's choice; widening it would break the slot's other users.
  return type && isTypeScript(place.node) && !allowed.includes(word) ? `${word}!` : word;
}

/** The collection and the key, for `map.set(key, …)` and `table[key] = …`. */
export function entryOf(store: ts.Node): { collection: ts.Expression; key: ts.Expression; isMap: boolean } | undefined {
  if (ts.isCallExpression(store)) {
    const collection = lastNameOf(store.expression) === 'set' ? accessOf(store.expression)?.object : undefined;
    return collection && { collection, key: store.arguments[0]!, isMap: true };
  }
  const target = isAssignment(store) ? unwrap(store.left) : undefined;
  if (!target || !ts.isElementAccessExpression(target)) return undefined;
  return { collection: target.expression, key: target.argumentExpression, isMap: false };
}

/** Whether code gives the same later on: it calls nothing, and no variable in it is assigned below it or in a loop's head. */
export function staysTheSame(code: ts.Node): boolean {
  const changes = (node: ts.Node): boolean => {
    if (!ts.isIdentifier(node))
      return ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isPostfixUnaryExpression(node);
    if (ts.isPropertyAccessExpression(node.parent) && node.parent.name === node) return false;
    const binding = bindingOf(node);
    const isLoopVariable = binding.isHoisted && !ts.isVariableStatement(binding.declaration!.parent.parent);
    return (
      isLoopVariable ||
      writesTo(binding).some((write) => write.pos > node.pos || enclosingFunction(write) !== binding.owner)
    );
  };
  return ![code, ...descendants(code)].some(changes);
}

/** `worker.stop()`, `await ready` or `stop(worker)`. `clearTimeout(timer)` does nothing without one. */
function needsValue(mention: ts.Node): boolean {
  const user = userOf(mention);
  if (isArgument(mention)) return !timerReleases.has(lastNameOf((user as ts.CallExpression).expression));
  return isDereferenced(mention) || ts.isAwaitExpression(user);
}

/**
 * Whether all the code that reads a cached variable or property copes with finding it empty again: it tests it, as in
 * `worker?.stop()`, or has just tested or filled it. `worker.stop()` by itself would throw.
 */
export const copesWithEmpty = perSession(({ store: { place }, routine }: GetOrCreate): boolean => {
  if (place.key) return true;
  if (place.variable?.declaration && isExported(place.variable)) return false;
  const mentions = mentionsOf(place);
  const checks = new Map<ts.Node | undefined, ts.Node[]>();
  for (const check of [...mentions.filter((each) => isTested(each) || assignmentTo(each)), ...callsOf(routine.fn)])
    addTo(checks, enclosingFunction(check), check);
  return mentions.filter(needsValue).every((mention) => {
    const fn = enclosingFunction(mention);
    return !fn || fn === routine.fn || !!checks.get(fn)?.some(({ pos }) => pos <= mention.pos);
  });
}, false);

/** The expression that undoes a store, to run later where the store's own names are in scope. */
export function undoingOf({ store: { node: store, place }, test }: GetOrCreate): string | undefined {
  const entry = entryOf(store);
  if (entry && !staysTheSame(entry.key)) return undefined;
  if (entry?.isMap) return `${entry.collection.getText()}.delete(${entry.key.getText()})`;
  if (!isAssignment(store)) return undefined;
  const target = store.left.getText();
  const isTestedByKey = !!place.object && asksForKey(test.node);
  return place.key || isTestedByKey ? `delete ${target}` : `${target} = ${emptyValueOf(place)}`;
}

/** `'key' in object` or `Object.hasOwn(object, 'key')`, to which a property that is `undefined` is still there. */
function asksForKey(test: ts.Node): boolean {
  return ts.isBinaryExpression(test)
    ? test.operatorToken.kind === Kind.InKeyword
    : ts.isCallExpression(test) && /\bhas/.test(test.expression.getText());
}
