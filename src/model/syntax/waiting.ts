import * as ts from '../../project/typescript.js';
import { nameDoes } from '../platform/calls.js';
import { methodCallOn } from './names.js';
import { userOf } from './nodes.js';

/** How code waits for a call's result: `await f()`, `return f()` or `() => f()`, `f().then(…)`. */
export function waitingFor(call: ts.Node): 'awaited' | 'returned' | 'chained' | undefined {
  const user = userOf(call);
  if (ts.isAwaitExpression(user)) return 'awaited';
  if (ts.isReturnStatement(user) || ts.isArrowFunction(user)) return 'returned';
  return nameDoes(methodCallOn(call)?.name, 'continues') ? 'chained' : undefined;
}

export const isWaitedFor = (call: ts.Node): boolean => waitingFor(call) !== undefined;
