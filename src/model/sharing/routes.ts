import * as ts from '../../project/typescript.js';
import { isCalledOnce } from '../lifetime/run-once.js';
import { calleeNameOf } from '../syntax/names.js';
import { contains, isFunction } from '../syntax/nodes.js';
import { isModuleLevel } from './module-level.js';
import { type Change, type Hop, type Shared } from './values.js';

// What the route of a change says of how the object was handed out.

export type Level = 'sure' | 'likely' | 'possible';

export function partsDownTo(shared: Shared): Shared[] {
  return shared.parent ? [...partsDownTo(shared.parent), shared] : [shared];
}

export function comesBefore({ route }: Change, earlier: Hop['kind'], later: Hop['kind']): boolean {
  const first = route.findIndex(({ kind }) => kind === earlier);
  return first >= 0 && first < route.findLastIndex(({ kind }) => kind === later);
}

/** The field of `part` that a change lies in. */
export const keyBelow = (part: Shared, { shared, write }: Change): string | undefined =>
  shared.path[part.path.length] ?? write.key;

/** `DEFAULTS.reverse()` or `addToken(DEFAULTS)`: the host names the object where it changes it, and holds no alias. */
export const goesByName = ({ route, host }: Change): boolean =>
  route.every(
    ({ kind, node }) => kind === 'named' || kind === 'passed' || (kind === 'variable' && !contains(host, node)),
  );

/** A copy that is made to have one's own. `filter` only picks entries. */
export const copyIn = ({ route }: Change): Hop | undefined =>
  route.find(({ kind, node }) => kind === 'copy' && !(ts.isCallExpression(node) && calleeNameOf(node) === 'filter'));

/** A fallback for a look-up that fails, `carts.get(id) ?? EMPTY`, and not for a service that may be passed in. */
export const standsInForEntry = ({ route }: Change): boolean =>
  route.some(
    ({ kind, node, unless }) =>
      kind === 'fallback' && !unless && !ts.isParameter(node) && !ts.isIdentifier(node) && ts.isBinaryExpression(node),
  );

/** Code that runs once while the program loads. */
export const runsOnLoad = ({ host }: Change): boolean =>
  ts.isSourceFile(host) ||
  (isFunction(host) && (isModuleLevel(host) || (!host.parameters.length && isCalledOnce(host))));
