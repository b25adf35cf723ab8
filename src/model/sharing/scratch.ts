import * as ts from '../../project/typescript.js';
import { contains, isArgument } from '../syntax/nodes.js';
import { bindingOf, writesTo } from '../syntax/scope.js';
import { type Change, COPIED, wholeOf } from './values.js';

// Constants that are there to be written to.

/** Whether the host sets every property anew each time, as it does with a scratch object. */
export function isOverwrittenWhole(change: Change, siblings: readonly Change[]): boolean {
  const { form, cells } = change.shared.content;
  const own = siblings.filter(({ shared, host }) => shared === change.shared && host === change.host);
  if (form === 'array' || form === 'bytes')
    return own.every(
      ({ write, via, isKept }) =>
        write.how === 'set' || write.method === 'set' || (write.how === 'entry' && via.length > 0 && !isKept),
    );
  const set = new Set(own.filter(({ write, isSure }) => write.how === 'set' && isSure).map(({ write }) => write.key));
  const data = [...cells].filter(([key, { value }]) => key !== COPIED && value[0]?.thing.kind !== 'code');
  return data.length > 0 && data.every(([key]) => set.has(key));
}

/** `new Matrix()` or `new Float64Array(64)` starts with nothing to keep, and a function that takes it writes before it reads. */
export function isWorkspace({ shared, isKept, route }: Change, siblings: readonly Change[]): boolean {
  const { form, node } = wholeOf(shared).content;
  const args = ts.isNewExpression(node) ? (node.arguments ?? []) : undefined;
  if (form === 'bytes')
    return (
      !isKept &&
      !route.some(({ kind }) => kind === 'fallback' || kind === 'returned') &&
      !args?.some(ts.isArrayLiteralExpression)
    );
  const setByCalls = siblings.filter(({ write, via }) => write.how === 'set' && via.length > 0);
  const setsSeveral = (one: Change): boolean =>
    setByCalls.some((other) => other.via[0] === one.via[0] && other.write.key !== one.write.key);
  return form === 'instance' && args?.length === 0 && setByCalls.some(setsSeveral);
}

/** `let current = root`, in a module whose function both writes through the variable and moves it on. */
export function isCursor({ route, host }: Change): boolean {
  const start = route.find(({ kind, node }) => kind === 'fallback' && ts.isVariableDeclaration(node))?.node;
  const { name } = (start ?? {}) as Partial<ts.VariableDeclaration>;
  return !!name && ts.isIdentifier(name) && writesTo(bindingOf(name)).some((use) => contains(host, use));
}

/** `produce((draft = INITIAL) => …)`: what a wrapper passes to its callback is not known. */
export const isWrappedReducer = ({ route }: Change): boolean =>
  route.some(({ kind, node }) => kind === 'fallback' && ts.isParameter(node) && isArgument(node.parent));

/** `if (!table[key]) table[key] = value`. The cells of a board are there from the start, and so are no cache. */
export const fillsCache = ({ write, shared: { content, parent } }: Change): boolean =>
  write.how === 'cache' && !(parent && content.form === 'array' && !content.isEmpty);
