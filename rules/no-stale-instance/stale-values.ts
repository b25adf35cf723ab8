import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { inherits } from '../../src/model/classes/lineage.js';
import { classAround, isInternal, routineOf, routinesOf } from '../../src/model/classes/routines.js';
import { formalEnds } from '../../src/model/platform/name-hints.js';
import { ambiguousReleases, finalReleases } from '../../src/model/platform/releases.js';
import { nameOf, shown } from '../../src/model/syntax/names.js';
import { contains, enclosingFunction, type FunctionNode, isSmall, thisScopeOf } from '../../src/model/syntax/nodes.js';
import { addTo } from '../../src/model/syntax/outline.js';
import { type EventOf, lastStepIn, type Trace } from '../../src/model/trace/events.js';
import { namedPlaceOf } from '../../src/model/trace/place-declarations.js';
import type { TraceOptions } from '../../src/model/trace/tracer.js';
import { traceRoutine } from '../../src/model/trace/traces.js';
import { alternatives, chainOf, instance, isCached, isNothing, type Value } from '../../src/model/trace/values.js';
import { perSession } from '../../src/project/session.js';
import type * as ts from '../../src/project/typescript.js';
import { type Borrowing, borrowingsIn } from './borrowings.js';
import { classKeptBy, deathBy, lossIn, subjectOf } from './death.js';
import { nextCallAfter } from './last-calls.js';
import {
  checksLife,
  isEmptiedAround,
  isEmptiedIn,
  isEmptiedOnEvent,
  isOpenedAgain,
  setsTestedFlag,
} from './recovery.js';
import { releasableCachesIn } from './releasable-caches.js';
import { mayRelease } from './released-names.js';
import { releasersNaming } from './releasers.js';

/** A release that leaves a dead value in the slot of a get-or-create. */
export interface StaleValue {
  cache: GetOrCreate;
  /** The function that releases it. */
  releaser: FunctionNode;
  /** A write is a method's emptying of a field that its instance needs. */
  release: EventOf<'call' | 'write'>;
  /** The release, or the call that leads to it from this file. */
  site: ts.Node;
  /** Whose code that is: the slot's own, a caller's that was handed the value, or a method of the kept instance. */
  by: 'owner' | 'borrower' | 'itself';
  /** The value is known to be dead, and a further call is to be expected. */
  isHarmful: boolean;
}

type Release = Pick<StaleValue, 'cache' | 'releaser' | 'release' | 'by'> & { trace: Trace; isCertain: boolean };

function traceWithFullSlot(fn: FunctionNode, { slot, routine }: GetOrCreate): Trace {
  const options: TraceOptions = {
    assume: { slot, content: instance('cached', undefined) },
    helpers: (helper, depth) => helper === routine.fn || (depth < 3 && isSmall(helper)),
    imports: fn.getSourceFile() !== routine.fn.getSourceFile(),
    callbacks: true,
    steps: 600,
    toTheEnd: true,
  };
  return traceRoutine(routineOf(fn), options);
}

/** The slot `this.socket` of one class is not that of another. */
function sharesOwner(fn: FunctionNode, { store, routine }: GetOrCreate): boolean {
  if (chainOf(store.place).at(-1)!.object?.kind !== 'instance') return true;
  const [one, other] = [fn, routine.fn].map((each) => classAround(thisScopeOf(each.body)));
  if (one && other) return inherits(one, other) || inherits(other, one);
  return !one && !other && thisScopeOf(fn.body)?.parent === thisScopeOf(routine.fn.body)?.parent;
}

function* releasesBy(releaser: FunctionNode, cache: GetOrCreate): Generator<Release> {
  const trace = traceWithFullSlot(releaser, cache);
  // Where the code changes an entry such as `{ client, since }`, it is no mere wrapper of the kept value.
  const isRecord =
    cache.store.value.kind === 'fresh' &&
    !trace.all('write').some(({ place }) => place.object && isCached(place.object));
  const isKept = (value: Value): boolean =>
    isCached(value) || (isRecord && value.kind === 'stored' && !!value.place.object && isCached(value.place.object));
  for (const release of trace.all('call')) {
    const subject = subjectOf(release);
    const options = subject ? alternatives(subject).filter((option) => !isNothing(option)) : [];
    const death = options.length && options.every(isKept) ? deathBy(release, cache) : undefined;
    if (death) yield { cache, releaser, release, trace, by: 'owner', isCertain: death === 'certain' };
  }
}

function* releaseOfBorrowed({ cache, call, releaser }: Borrowing): Generator<Release> {
  const trace = traceWithFullSlot(releaser, cache);
  const release = trace.all('call').find(({ node }) => node === call);
  const death = release && subjectOf(release) && deathBy(release, cache);
  if (death) yield { cache, releaser, release, trace, by: 'borrower', isCertain: death === 'certain' };
}

/** The `close()` of a class whose one instance a variable or static of its file keeps. */
function* ownEndsOf(cache: GetOrCreate): Generator<Release> {
  const cls = cache.cachedReturns.length ? classKeptBy(cache) : undefined;
  const { object, variable } = chainOf(cache.store.place).at(-1)!;
  if (cls?.node.getSourceFile() !== cache.routine.fn.getSourceFile() || object?.kind === 'instance') return;
  if (variable?.owner && !contains(variable.owner, cls.node)) return;
  for (const { role, fn } of routinesOf(cls)) {
    const isEnd = finalReleases.has(nameOf(fn)) || ambiguousReleases.has(nameOf(fn));
    const release = role === 'method' && isEnd && !isInternal(fn) ? lossIn(fn, cls, cache) : undefined;
    if (release)
      yield {
        cache,
        releaser: fn,
        release,
        trace: traceWithFullSlot(fn, cache),
        by: 'itself',
        isCertain: !formalEnds.has(nameOf(fn)),
      };
  }
}

function* releasesIn(file: ts.SourceFile): Generator<Release> {
  for (const cache of releasableCachesIn(file)) {
    const named = namedPlaceOf(cache.store.place);
    if (!named || cache.store.value.kind === 'literal') continue;
    const names = [named.variable?.name ?? shown(named.name!), nameOf(cache.routine.fn) ?? []].flat();
    const releasers = names.some((name) => mayRelease(file, name))
      ? names.flatMap((name) => releasersNaming(file, name))
      : [];
    const users = [...new Set(releasers)].filter((fn) => sharesOwner(fn, cache));
    // A `dispose()` that closes and empties a thousand fields is not traced for each.
    if (!users.every((fn) => isEmptiedAround(fn, cache)))
      for (const releaser of users) yield* releasesBy(releaser, cache);
    yield* ownEndsOf(cache);
  }
  for (const borrowing of borrowingsIn(file)) yield* releaseOfBorrowed(borrowing);
}

/** Whether the kept instance's own method takes it out of the slot. */
function withdrawsItself({ cache, release, by }: Release): boolean {
  const cls = by === 'itself' ? undefined : classKeptBy(cache);
  const method =
    cls &&
    routinesOf(cls).find(({ role, fn }) => role === 'method' && release.kind === 'call' && nameOf(fn) === release.name);
  return !!method && isEmptiedAround(method.fn, cache);
}

const recoversByItself = perSession((cache: GetOrCreate) => checksLife(cache) || isOpenedAgain(cache), false);

function isRepaired(found: Release): boolean {
  const { cache, releaser, release, trace } = found;
  return (
    isEmptiedIn(trace, cache) ||
    setsTestedFlag(trace, cache) ||
    isEmptiedAround(releaser, cache) ||
    withdrawsItself(found) ||
    isEmptiedOnEvent(cache, release) ||
    recoversByItself(cache)
  );
}

export function staleValuesIn(file: ts.SourceFile): StaleValue[] {
  const releases = [...releasesIn(file)];
  const siteOf = ({ release, releaser }: Release): ts.Node => lastStepIn(file, release) ?? releaser;
  // A release is met from each function that leads to it, and for each routine that fills its slot.
  const repaired = new Map<ts.Node, string[]>();
  for (const found of releases.filter(isRepaired)) addTo(repaired, siteOf(found), found.cache.slot);
  const stale = new Map<ts.Node, StaleValue>();
  for (const found of releases) {
    const site = siteOf(found);
    if (stale.has(site) || repaired.get(site)?.includes(found.cache.slot)) continue;
    const inner = enclosingFunction(site)!;
    const releaser = contains(found.releaser, inner) ? inner : found.releaser;
    const next = nextCallAfter(releaser, found.cache, found.release);

    const isHarmful = found.isCertain && next === 'expected';
    if (next !== 'never') stale.set(site, { ...found, releaser, site, isHarmful });
  }
  return [...stale.values()];
}
