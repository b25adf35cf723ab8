import * as ts from '../../project/typescript.js';
import { explore } from '../caches/discovery.js';
import { followingFor } from '../caches/following.js';
import { type GetOrCreate, getOrCreatesIn } from '../caches/get-or-create.js';
import { mayFill, slotNamesOf } from '../caches/sieve.js';
import { routineOf } from '../classes/routines.js';
import { definitionOf, importSourceOf, onlyValueOf } from '../modules/definitions.js';
import { accessOf } from '../syntax/names.js';
import { enclosingFunction, type FunctionNode, immediateCallOf, isFunction, unwrap } from '../syntax/nodes.js';
import { bodyOf, functionsIn } from '../syntax/outline.js';
import { bindingOf } from '../syntax/scope.js';
import { sieve } from '../syntax/sieves.js';
import { releaseCallsIn, releasersIn } from './releasers.js';

// The get-or-creates whose values the code of a file may release.

export const mentionsName = (fn: FunctionNode, name: string): boolean =>
  bodyOf(fn).file.text.slice(fn.body.pos, fn.body.end).includes(name);

const mayKeepReleased = sieve((fn: FunctionNode): boolean => {
  const { conditions, file } = bodyOf(fn);
  const names = conditions.length ? slotNamesOf(fn) : 'any';
  return names !== 'any' && [...names].some((name) => releasersIn(file).some((each) => mentionsName(each, name)));
});

function getOrCreatesBy(fn: FunctionNode): GetOrCreate[] {
  return immediateCallOf(fn) ? [] : explore(routineOf(fn), { options: followingFor(slotNamesOf(fn)) });
}

/** Those of the file itself. One that hands nothing out counts too: `connect() { if (this.socket) return; … }`. */
export function keepersIn(file: ts.SourceFile): GetOrCreate[] {
  const known = getOrCreatesIn(file);
  const explored = new Set(known.map(({ routine }) => routine.fn));
  const others = functionsIn(file).filter((fn) => !explored.has(fn) && mayKeepReleased(fn));
  return [...known, ...others.flatMap(getOrCreatesBy)];
}

const DEEPEST_ORIGIN = 4;

/** The call that gave a value: `getPool()`, for `pool` after `const pool = await getPool()`. */
function originOf(expression: ts.Expression, depth = 0): ts.CallExpression | undefined {
  const node = unwrap(expression);
  if (ts.isCallExpression(node)) return node;
  const source = ts.isAwaitExpression(node) ? node.expression : ts.isIdentifier(node) && onlyValueOf(bindingOf(node));
  return source && depth < DEEPEST_ORIGIN ? originOf(source, depth + 1) : undefined;
}

/** The imported get-or-creates whose results the file releases, each with the function that does so. */
export function* importedKeepersIn(file: ts.SourceFile): Generator<{ cache: GetOrCreate; releaser: FunctionNode }> {
  for (const release of releaseCallsIn(file)) {
    const object = accessOf(release.expression)?.object;
    const origin = object && originOf(object);
    const releaser = origin && enclosingFunction(origin);
    if (!releaser || importSourceOf(accessOf(origin.expression)?.object ?? origin.expression) === undefined) continue;
    const accessor = definitionOf(origin.expression);
    if (!accessor || !isFunction(accessor) || accessor.getSourceFile() === file || !mayFill(accessor)) continue;
    for (const cache of getOrCreatesBy(accessor)) if (cache.handouts.length) yield { cache, releaser };
  }
}
