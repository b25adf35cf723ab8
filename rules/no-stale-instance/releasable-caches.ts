import { type GetOrCreate } from '../../src/model/caches/cache.js';
import { explore } from '../../src/model/caches/discovery.js';
import { followingFor } from '../../src/model/caches/following.js';
import { getOrCreatesIn } from '../../src/model/caches/get-or-create.js';
import { slotNamesOf } from '../../src/model/caches/sieve.js';
import { routineOf } from '../../src/model/classes/routines.js';
import { nameOf } from '../../src/model/syntax/names.js';
import { type FunctionNode, immediateCallOf } from '../../src/model/syntax/nodes.js';
import { addTo, bodyOf, functionsIn } from '../../src/model/syntax/outline.js';
import { sieve } from '../../src/model/syntax/sieves.js';
import { alternatives } from '../../src/model/trace/values.js';
import type * as ts from '../../src/project/typescript.js';
import { mayRelease } from './released-names.js';
import { releasersIn, releasersNaming } from './releasers.js';

// The get-or-creates whose values the code of a file may release.

const mayKeepReleased = sieve((fn: FunctionNode): boolean => {
  const { conditions, file } = bodyOf(fn);
  const names = conditions.length ? slotNamesOf(fn) : 'any';
  if (names === 'any') return false;
  const isReleased = (name: string): boolean => mayRelease(file, name) && releasersNaming(file, name).length > 0;
  // What is released may be read from the slot, or come from a call of the accessor.
  return names.size > 0 && [...names, nameOf(fn) ?? []].flat().some(isReleased);
});

export function getOrCreatesBy(fn: FunctionNode): GetOrCreate[] {
  return immediateCallOf(fn) ? [] : explore(routineOf(fn), { options: followingFor(slotNamesOf(fn)) });
}

/** `client ||= given` only takes a default, and other code is free to replace it. */
const makesItsValue = ({ store }: GetOrCreate): boolean =>
  !alternatives(store.value).some(({ kind }) => kind === 'argument');

/** Of one slot. Each is traced with each function that releases it. */
const MOST_CACHES_PER_SLOT = 6;

/** Those of the file itself. One that hands nothing out counts too: `connect() { if (this.socket) return; … }`. */
export function releasableCachesIn(file: ts.SourceFile): GetOrCreate[] {
  const known = getOrCreatesIn(file);
  const explored = new Set(known.map(({ routine }) => routine.fn));
  const candidates = releasersIn(file).length ? functionsIn(file) : [];
  const others = candidates.filter((fn) => !explored.has(fn) && mayKeepReleased(fn));
  const bySlot = new Map<string, GetOrCreate[]>();
  for (const cache of [...known, ...others.flatMap(getOrCreatesBy)].filter(makesItsValue))
    addTo(bySlot, cache.slot, cache);
  return [...bySlot.values()].flatMap((caches) => caches.slice(0, MOST_CACHES_PER_SLOT));
}
