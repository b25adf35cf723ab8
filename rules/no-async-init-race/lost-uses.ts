import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { isTestOf } from '../../src/model/caches/discovery.js';
import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { callsOf, isInternal, type Routine } from '../../src/model/classes/routines.js';
import { classOfValue } from '../../src/model/effects/callees.js';
import { carriersOf, expressionsForContent, isPutToWork, type Use, useAt } from '../../src/model/effects/uses.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { sourceOfStore } from '../../src/model/slots/contents.js';
import { changesIn } from '../../src/model/state/changes.js';
import { lastNameOf, nameOf } from '../../src/model/syntax/names.js';
import { contains, enclosingFunction, isFunction, isInLoop } from '../../src/model/syntax/nodes.js';
import { bindingOf, referencesTo } from '../../src/model/syntax/scope.js';
import { mentions, placeOf } from '../../src/model/trace/values.js';
import { perSession, recall } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';

/** What is done to a kept value, and so reaches only one of two. */
export interface LostUse {
  kind: 'released' | 'changed';
  node: ts.Node;
}

/** The expressions that give what was stored, other than through the slot: calls of the routine, and its own local. */
function handedOutBy({ store, routine, cachedReturns }: GetOrCreate): ts.Node[] {
  const source = sourceOfStore(store);
  const local =
    source && ts.isIdentifier(source) ? referencesTo(bindingOf(source)).filter(({ pos }) => pos >= store.node.end) : [];
  return [...(cachedReturns.length ? callsOf(routine.fn) : []), ...local].flatMap((node) => carriersOf(node));
}

const usesAt = (holders: readonly ts.Node[]): Use[] => holders.flatMap((holder) => useAt(holder) ?? []);

/** What the file does with a slot's content, for all the routines that fill it. */
interface Content {
  uses: Use[];
  isPutToWork: boolean;
}

const contentsIn = perSession<ts.SourceFile, Map<string, Content>>(
  (): Map<string, Content> => new Map(),
  undefined as never,
);

function contentOf({ store: { place }, slot }: GetOrCreate): Content {
  const workOut = (): Content => {
    const holders = expressionsForContent(place);
    return { uses: usesAt(holders), isPutToWork: holders.some(isPutToWork) };
  };
  return recall(contentsIn(place.node.getSourceFile()), slot, workOut, undefined as never);
}

/** Whether the file calls the kept value's methods to get work done, as in `engine.render(page)`. */
export const isWorkedWith = (cache: GetOrCreate): boolean =>
  contentOf(cache).isPutToWork || handedOutBy(cache).some(isPutToWork);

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
  return [...contentOf(cache).uses, ...usesAt(handedOutBy(cache))].filter((use) => !isSetUp(use));
}

/** A write in a public method, such as `add(item) { this.items.push(item); }`. If the file calls any, only those count. */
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
