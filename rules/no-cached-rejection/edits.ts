import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { isTestOf } from '../../src/model/caches/discovery.js';
import { declaredTypeOfPlace, sourceOfStore } from '../../src/model/slots/contents.js';
import { unwrap } from '../../src/model/syntax/nodes.js';
import type { Value } from '../../src/model/trace/values.js';
import { contentTypeOf, nameOfType, variantsOf } from '../../src/model/types/declared-types.js';
import * as ts from '../../src/project/typescript.js';
import type { Edit, Report } from '../../src/rule-kit/contract.js';
import { undoingOf } from '../../src/rule-kit/emptying.js';
import { addBelow, indentationOf, insertAfter, isTypeScript, lineBreakAt } from '../../src/rule-kit/text-edits.js';

/** The expression that gives the new promise: the stored one, the last choice of `slot || …`, or a record's member. */
function promiseIn(source: ts.Expression, promise: Value): ts.Expression | undefined {
  const node = unwrap(source);
  if (ts.isBinaryExpression(node)) return promiseIn(node.right, promise);
  if (!ts.isObjectLiteralExpression(node)) return node;
  const members = node.properties.filter(ts.isPropertyAssignment).map(({ initializer }) => unwrap(initializer));
  return members.find((member) => 'node' in promise && member === promise.node);
}

/** A `PromiseLike` has no `catch`. */
function isOnlyThenable({ store }: GetOrCreate): boolean {
  const type = declaredTypeOfPlace(store.place);
  return !!type && variantsOf(type).some((variant) => /PromiseLike|Thenable/.test(nameOfType(variant) ?? ''));
}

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

export function clearOnRejection(cache: GetOrCreate, kept: Value): Report['suggestions'] {
  const { store, test, slot } = cache;
  // Where a deadline is tested in place of the slot, an empty slot would be handed out.
  const source = isTestOf(test, slot) && !isOnlyThenable(cache) ? sourceOfStore(store) : undefined;
  const promise = source && promiseIn(source, kept);
  const undoing = promise && undoingOf(cache);
  const edit = undoing && clearing(store.node, promise, undoing);
  return edit
    ? [{ description: 'Clear the slot when the promise rejects', edits: [...typeArgumentFor(promise, cache), edit] }]
    : undefined;
}
