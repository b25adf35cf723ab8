import { FACTORY_STEPS } from '../../src/model/caches/following.js';
import { inheritedList } from '../../src/model/classes/lineage.js';
import { type Routine, routinesOf } from '../../src/model/classes/routines.js';
import { onlyValueOf } from '../../src/model/modules/aliases.js';
import { accessOf, isPrivateKey, nameOf } from '../../src/model/syntax/names.js';
import { type Assignment, isSmall, isThis, unwrap } from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { bindingOf } from '../../src/model/syntax/scope.js';
import { sieve } from '../../src/model/syntax/sieves.js';
import type { Event, EventOf, Trace } from '../../src/model/trace/events.js';
import type { TraceOptions } from '../../src/model/trace/tracer.js';
import { traceRoutine } from '../../src/model/trace/traces.js';
import {
  alternatives,
  instance,
  isDynamicClass,
  type Place,
  placeOf,
  sourcesOf,
  type Value,
} from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';

/** A routine that sets a class up unless a static, which it reads through `this`, says that this was done. */
export interface RunOnce {
  routine: Routine;
  /** The write that sets the flag. */
  done: EventOf<'write'>;
  flag: string;
  /** The statics that it calls or reads only while the flag is unset. */
  steps: ReadonlySet<string>;
}

/** `this` in a static, `this.constructor`, `new.target`, or a variable that may be one of them. */
function mayBeOwnClass(object: ts.Expression, routine: Routine, aliases = 1): boolean {
  if (isThis(object)) return routine.role === 'static';
  const value = aliases && ts.isIdentifier(object) ? onlyValueOf(bindingOf(object)) : undefined;
  if (value) return mayBeOwnClass(unwrap(value), routine, aliases - 1);
  return ts.isMetaProperty(object) || accessOf(object)?.name === 'constructor';
}

const mayRunOnce = sieve((routine: Routine) => {
  const { conditions, assignments, calls, selves } = bodyOf(routine.fn);
  if (!conditions.length) return false;
  const setsStatic = ({ left }: Assignment): boolean => mayBeOwnClass(accessOf(left)?.object ?? left, routine);
  return assignments.some(setsStatic) || (routine.role === 'static' && selves.length > 1 && calls.length > 0);
});

const following: TraceOptions = {
  steps: FACTORY_STEPS,
  helpers: (fn, depth) => depth < 2 && isSmall(fn),
  callbacks: true,
};

const staticNameOf = (place: Place | undefined): string | undefined =>
  place?.object && isDynamicClass(place.object) ? place.name : undefined;

/** The statics that a trace calls or reads through the class that it runs for. */
function staticsUsedIn({ events }: Trace): Set<string> {
  const namesIn = (value: Value): string[] =>
    [...sourcesOf(value)].flatMap((part) => staticNameOf(placeOf(part)) ?? []);
  const usedBy = (event: Event): string[] => {
    if (event.kind === 'write') return namesIn(event.value);
    if (event.kind !== 'call') return [];
    const isOnClass = event.receiver && isDynamicClass(event.receiver) && event.name !== undefined;
    return [...(isOnClass ? [event.name!] : []), ...[event.callee, ...event.args].flatMap(namesIn)];
  };
  const getters = events.flatMap(({ frame }) =>
    frame.caller && ts.isGetAccessor(frame.node) ? (nameOf(frame.node) ?? []) : [],
  );
  return new Set([...events.flatMap(usedBy), ...getters]);
}

const isSet = (value: Value): boolean => value.kind !== 'literal' || !!value.value;

function runOnceBy(routine: Routine, slot: string, flag: string): RunOnce | undefined {
  const first = traceRoutine(routine, { ...following, assume: { slot, content: undefined } });
  const done = first
    .all('write')
    .findLast(({ place, recovering, pause }) => place.slot === slot && !(recovering && pause));
  if (!done || !isSet(done.value) || isDynamicClass(done.value)) return undefined;
  const content = done.value.kind === 'literal' ? done.value : instance('cached', undefined);
  const later = traceRoutine(routine, { ...following, assume: { slot, content } });
  const testsOwn = later.all('test').some(({ own }) => own);
  if (testsOwn || !first.isComplete || !later.isComplete) return undefined;
  const again = staticsUsedIn(later);
  return {
    routine,
    done,
    flag,
    steps: new Set([...staticsUsedIn(first)].filter((name) => name !== flag && !again.has(name))),
  };
}

function runOncesBy(routine: Routine): RunOnce[] {
  const trace = traceRoutine(routine, following);
  const tested = trace.all('test').flatMap(({ value }) => alternatives(value).map(placeOf));
  const flags = new Map(
    tested.flatMap((place) => (staticNameOf(place) === undefined ? [] : [[place!.slot!, place!.name!]])),
  );
  return [...flags].flatMap(([slot, flag]) => (isPrivateKey(flag) ? [] : (runOnceBy(routine, slot, flag) ?? [])));
}

/** The run-once routines of a class and its bases, nearest first. */
export const runOncesOf = inheritedList((cls) =>
  routinesOf(cls)
    .filter((routine) => mayRunOnce(routine))
    .flatMap(runOncesBy),
);
