import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { isTestOf } from '../../src/model/caches/discovery.js';
import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { callsOf, isInternal, type Routine } from '../../src/model/classes/routines.js';
import { classOfValue } from '../../src/model/effects/callees.js';
import { expressionsForContent, type Use, useAt } from '../../src/model/effects/uses.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { sourceOfStore } from '../../src/model/slots/contents.js';
import { changesIn } from '../../src/model/state/changes.js';
import { lastNameOf, nameOf } from '../../src/model/syntax/names.js';
import { contains, enclosingFunction, isFunction, isInLoop } from '../../src/model/syntax/nodes.js';
import { bindingOf, referencesTo } from '../../src/model/syntax/scope.js';
import { mentions, placeOf } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';

/** What is done to a kept value, and so reaches only one of two. */
export interface LostUse {
  kind: 'released' | 'changed';
  node: ts.Node;
}

/** The expressions of the file that give what was stored. */
export function holdersOf({ store, routine, cachedReturns }: GetOrCreate): ts.Node[] {
  const source = sourceOfStore(store);
  const local =
    source && ts.isIdentifier(source) ? referencesTo(bindingOf(source)).filter(({ pos }) => pos >= store.node.end) : [];
  return expressionsForContent(store.place, [...(cachedReturns.length ? callsOf(routine.fn) : []), ...local]);
}

function usesOf(cache: GetOrCreate): Use[] {
  const { store, routine, hit } = cache;
  const onHit = new Set(hit.events.map(({ node }) => node));
  const isHitsOwn = (node: ts.Node): boolean => onHit.has(node) && !cache.refreshes;
  // Each caller sets up its own, and what the routine releases is the one that it replaces.
  const isSetUp = ({ kind, node }: Use): boolean =>
    kind === 'released'
      ? enclosingFunction(node) === routine.fn
      : contains(store.frame.node, node) &&
        (node.end <= store.node.pos ? !isHitsOwn(node) : kind !== 'listenedTo' && !onHit.has(node));
  return holdersOf(cache)
    .flatMap((holder) => useAt(holder) ?? [])
    .filter((use) => !isSetUp(use));
}

/** A write by which the users of an instance change it: in one of the `commands` that they give, if any are seen. */
function harmOfClass(cls: ClassInfo, commands: readonly (string | undefined)[]): LostUse | undefined {
  const isOffered = ({ fn }: Routine): boolean =>
    !isInternal(fn) &&
    !ts.isGetAccessor(fn) &&
    !nameDoes(nameOf(fn), 'onlyReads') &&
    (!commands.length || commands.includes(nameOf(fn)));
  for (const { write, field } of changesIn(cls, isOffered)) {
    const isMemo = write.guards.some(({ value }) => mentions(value, (part) => placeOf(part)?.slot === field.slot));
    if (!isMemo) return { kind: 'changed', node: write.node };
  }
  return undefined;
}

/** After a second test, the loser of the race is dropped before anyone has it. */
const isTestedAgain = ({ miss, store, slot }: GetOrCreate): boolean =>
  miss.events.some((event) => event.pause === store.pause && event.order < store.order && isTestOf(event, slot));

export function harmOfValue(cache: GetOrCreate): LostUse | undefined {
  const { store, cls } = cache;
  const uses = usesOf(cache);
  const release = uses.find(({ kind }) => kind === 'released');
  if (release) return { kind: 'released', node: release.node };
  // One round of a loop that goes over all entries is no accessor that users share.
  if (isInLoop(store.node) || isTestedAgain(cache)) return undefined;
  const change = uses.find(({ kind }) => kind !== 'commanded');
  if (change) return { kind: 'changed', node: change.node };
  const content = store.value.kind === 'promise' ? undefined : (cls ?? classOfValue(store.value));
  const commands = uses.map(({ node }) => lastNameOf((node as ts.CallExpression).expression));
  return content && harmOfClass(content, commands);
}

/** Whether the routine releases what it has made instead of storing it, as it does on finding that another came first. */
export function releasesLoser({ store }: GetOrCreate): boolean {
  const source = sourceOfStore(store);
  const uses = source && ts.isIdentifier(source) ? referencesTo(bindingOf(source)) : [];
  const isInsteadOfStore = (use: ts.Node): boolean =>
    use.end <= store.node.pos &&
    !ts.findAncestor(use, (outer) =>
      outer === store.frame.node ? 'quit' : isFunction(outer) || ts.isCatchClause(outer),
    );
  return uses.some((use) => isInsteadOfStore(use) && useAt(use)?.kind === 'released');
}
