import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { isTestOf } from '../../src/model/caches/discovery.js';
import { declaredTypeOfPlace, sourceOfStore } from '../../src/model/slots/contents.js';
import { callsGlobalThat, globalNameOf } from '../../src/model/modules/aliases.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { declaredResultOf, type DeclaredType } from '../../src/model/syntax/annotations.js';
import { accessOn, lastNameOf } from '../../src/model/syntax/names.js';
import { isAccess, isAsync, isFunction, unwrap } from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { bindingOf, referencesTo, valuesGivenTo } from '../../src/model/syntax/scope.js';
import type { Value } from '../../src/model/trace/values.js';
import { contentTypeOf, kindOfType, nameOfType, variantsOf } from '../../src/model/types/declared-types.js';
import * as ts from '../../src/project/typescript.js';
import type { Edit, Report } from '../../src/rule-kit/contract.js';
import { copesWithEmpty, undoingOf } from '../../src/rule-kit/emptying.js';
import { codeBehind } from '../../src/rule-kit/reach.js';
import { addBelow, indentationOf, insertAfter, isTypeScript, lineBreakAt } from '../../src/rule-kit/text-edits.js';

/** The expression that gives the new promise: the stored one, the last choice of `slot || …`, or a record's member. */
function promiseIn(source: ts.Expression, promise: Value): ts.Expression | undefined {
  const node = unwrap(source);
  if (ts.isBinaryExpression(node)) return promiseIn(node.right, promise);
  if (!ts.isObjectLiteralExpression(node)) return node;
  const members = node.properties.filter(ts.isPropertyAssignment).map(({ initializer }) => unwrap(initializer));
  return members.find((member) => 'node' in promise && member === promise.node);
}

const DEEPEST_MAKER = 4;

/** Whether code gives a built-in promise with nothing added, as an async function, `fetch()` and `.then()` do. */
function givesBarePromise(expression: ts.Expression, depth = 0): boolean {
  const node = unwrap(expression);
  if (depth > DEEPEST_MAKER) return false;
  if (ts.isNewExpression(node)) return globalNameOf(node.expression) === 'Promise';
  if (ts.isIdentifier(node)) {
    const binding = bindingOf(node);
    const made = valuesGivenTo(binding).filter((value) => !isCacheRead(value));
    return (
      made.length > 0 &&
      made.every((value) => givesBarePromise(value, depth + 1)) &&
      referencesTo(binding).every(usesOnlyPromiseMethods)
    );
  }
  if (!ts.isCallExpression(node)) return false;
  const [fn] = codeBehind(unwrap(node.expression));
  if (fn && isFunction(fn)) {
    const { results } = bodyOf(fn);
    if (isAsync(fn)) return !fn.asteriskToken;
    return (
      isBarePromiseType(declaredResultOf(fn)) ||
      (results.length > 0 && results.every((result) => givesBarePromise(result, depth + 1)))
    );
  }
  const isImport = node.expression.kind === ts.SyntaxKind.ImportKeyword;
  const isBuiltIn = isImport || callsGlobalThat(node, 'givesFalliblePromise') || callsGlobalThat(node, 'joinsPromises');
  return isBuiltIn || nameDoes(lastNameOf(node.expression), 'continues');
}

/** The `cache.get(key)` or `cache[key]` that a local holds before it is given the new promise. */
const isCacheRead = (node: ts.Expression): boolean =>
  isAccess(node) || (ts.isCallExpression(node) && nameDoes(lastNameOf(node.expression), 'looksUp'));

const usesOnlyPromiseMethods = (use: ts.Node): boolean => !accessOn(use) || nameDoes(accessOn(use)!.name, 'continues');

const isBarePromiseType = (type: DeclaredType | undefined): boolean =>
  !!type && variantsOf(type).every((variant) => nameOfType(variant) === 'Promise');

function clearing(store: ts.Node, promise: ts.Expression, undoing: string): Edit | undefined {
  const line = lineBreakAt(store);
  const inner = line + indentationOf(store);
  if (ts.isCallExpression(promise) || (ts.isNewExpression(promise) && promise.arguments)) {
    const error = /\berror\b/.test(undoing) ? 'reason' : 'error';
    const parameter = isTypeScript(store) ? `${error}: unknown` : error;
    return insertAfter(promise, `.catch((${parameter}) => {${inner}${undoing};${inner}throw ${error};${line}})`);
  }
  // The variable's other users, such as this call's own caller, must still hold the promise that is stored.
  const statement = store.parent;
  if (!ts.isIdentifier(promise) || !ts.isExpressionStatement(statement) || !ts.isBlock(statement.parent))
    return undefined;
  return addBelow(statement, `${promise.text}.catch(() => {${inner}${undoing};${line}});`);
}

/** `new Promise(…)` takes its type from the slot only as long as it is stored as it is. */
function typeArgumentFor(promise: ts.Expression, { store }: GetOrCreate): Edit[] {
  if (!isTypeScript(promise) || !ts.isNewExpression(promise) || promise.typeArguments) return [];
  const type = store.value.kind === 'fresh' ? undefined : contentTypeOf(declaredTypeOfPlace(store.place));
  const isWrittenHere = type && type.node.pos >= 0 && type.node.getSourceFile() === promise.getSourceFile();
  return isWrittenHere ? [insertAfter(promise.expression, `<${type.node.getText()}>`)] : [];
}

/**
 * Right where the promise has a `catch` and nothing else of its own, such as an `abort`, which the promise that `catch`
 * gives would lack; and where the cache's other readers cope with finding it empty.
 */
export function clearOnRejection(cache: GetOrCreate, kept: Value): Report['suggestions'] {
  const { store, test, slot } = cache;
  // Where only a deadline is tested, the emptied variable would be handed out.
  const source = isTestOf(test, slot) && copesWithEmpty(cache) ? sourceOfStore(store) : undefined;
  const promise = source && promiseIn(source, kept);
  if (!promise) return undefined;
  const type = declaredTypeOfPlace(store.place);
  const isWhole = store.value.kind !== 'fresh';
  const isBare =
    type && isWhole && kindOfType(type) !== 'unknown' ? isBarePromiseType(type) : givesBarePromise(promise);
  const undoing = isBare && undoingOf(cache);
  const edit = undoing && clearing(store.node, promise, undoing);
  return edit
    ? [{ description: 'Clear the slot when the promise rejects', edits: [...typeArgumentFor(promise, cache), edit] }]
    : undefined;
}
