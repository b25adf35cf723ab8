import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { mayFill } from '../../src/model/caches/sieve.js';
import { fieldOf } from '../../src/model/classes/lineage.js';
import { classAround } from '../../src/model/classes/routines.js';
import { onlyValueOf } from '../../src/model/modules/aliases.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { accessOf } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  enclosingFunction,
  type FunctionNode,
  isFunction,
  isNullish,
  isThis,
  thisScopeOf,
  unwrap,
} from '../../src/model/syntax/nodes.js';
import { accessesNamed, bindingOf } from '../../src/model/syntax/scope.js';
import { chainOf } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import { getOrCreatesBy } from './releasable-caches.js';
import { releaseCallsIn } from './releasers.js';

/** A release of what a get-or-create has handed to one of its many callers. */
export interface Borrowing {
  cache: GetOrCreate;
  call: ts.CallExpression;
  releaser: FunctionNode;
}

/** The one value, but for `null` and `undefined`, that the class around `this.name` gives that field. */
function onlyValueOfField(access: ts.PropertyAccessExpression): ts.Expression | undefined {
  const cls = isThis(access.expression) ? classAround(thisScopeOf(access)) : undefined;
  if (!cls) return undefined;
  const uses = accessesNamed(access.getSourceFile(), access.name.text).filter(
    (use) => classAround(thisScopeOf(use)) === cls,
  );
  const given = [fieldOf(cls, accessOf(access)!.name!)?.value, ...uses.map((use) => assignmentTo(use)?.right)];
  const values = [...new Set(given)].filter((value) => value && !isNullish(value));
  return values.length === 1 ? values[0] : undefined;
}

const DEEPEST_ORIGIN = 4;

/** The call that gave a value: `getPool()`, for `this.pool` after `this.pool = await getPool()`. */
function originOf(expression: ts.Expression | undefined, depth = 0): ts.CallExpression | undefined {
  const node = expression && depth <= DEEPEST_ORIGIN ? unwrap(expression) : undefined;
  if (!node || ts.isCallExpression(node)) return node;
  if (ts.isAwaitExpression(node)) return originOf(node.expression, depth + 1);
  if (ts.isPropertyAccessExpression(node)) return originOf(onlyValueOfField(node), depth + 1);
  return ts.isIdentifier(node) ? originOf(onlyValueOf(bindingOf(node)), depth + 1) : undefined;
}

/** Whether each call gives the kept value, from a slot that all callers share. */
function alwaysShares({ store, hit, cachedReturns }: GetOrCreate): boolean {
  return (
    chainOf(store.place).at(-1)!.object?.kind !== 'instance' &&
    cachedReturns.length > 0 &&
    cachedReturns.length === hit.returns.length
  );
}

/** Those that a trace of the releasing function does not show: the accessor is imported, or was called earlier. */
export function* borrowingsIn(file: ts.SourceFile): Generator<Borrowing> {
  for (const call of releaseCallsIn(file)) {
    const releaser = enclosingFunction(call);
    const origin = releaser && originOf(accessOf(call.expression)?.object);
    const accessor = origin && definitionOf(origin.expression);
    if (!accessor || !isFunction(accessor) || !mayFill(accessor)) continue;
    if (accessor.getSourceFile() === file && enclosingFunction(origin) === releaser) continue;
    for (const cache of getOrCreatesBy(accessor).filter(alwaysShares)) yield { cache, call, releaser };
  }
}
