import { perSession } from '../../project/session.js';
import type { ClassInfo } from '../classes/class-info.js';
import { inheritedList, prototypeMember } from '../classes/lineage.js';
import { type Routine, routinesOf } from '../classes/routines.js';
import { nameOf, shown } from '../syntax/names.js';
import type { FunctionNode } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { sieve } from '../syntax/sieves.js';
import { type EventOf, type Trace, writesOn } from '../trace/events.js';
import { constructionOf, traceRoutine } from '../trace/traces.js';
import { alternatives, fieldHolding, mayBe, type Place, type Value } from '../trace/values.js';
import { writeByMerge } from './merges.js';

/** A method's write to a field of `this`, or to what the field holds. */
export interface Change {
  routine: Routine;
  trace: Trace;
  write: EventOf<'write'>;
  field: Place;
  inPlace: boolean;
}

const methodsOf = inheritedList((cls) => routinesOf(cls).filter(({ role }) => role === 'method'), 400);

const changesBy = perSession((routine: Routine): Change[] => {
  const trace = traceRoutine(routine, { steps: 500, fieldUsers: true });
  const merges = trace.all('call').flatMap((call) => writeByMerge(call) ?? []);
  return [...trace.all('write'), ...merges].flatMap((write) => {
    const field = fieldHolding(write.place, trace.self);
    return field ? [{ routine, trace, write, field, inPlace: field !== write.place }] : [];
  });
}, []);

/** The changes that the methods of a class make, its inherited ones included. */
export function* changesIn(cls: ClassInfo, picks: (routine: Routine) => boolean): Generator<Change> {
  for (const routine of methodsOf(cls)) {
    const nearest = prototypeMember(cls, nameOf(routine.fn) ?? '');
    if ((!nearest || nearest.owner === routine.cls) && picks(routine)) yield* changesBy(routine);
  }
}

/** Whether a function may use a field at all. */
const maySpell = sieve((fn: FunctionNode, key: string) =>
  bodyOf(fn).file.text.slice(fn.pos, fn.end).includes(shown(key)),
);

/** Whether the class fills a field with an object that it builds around the instance: `this.drag = new Drag(this)`. */
export function holdsOwnPart(cls: ClassInfo, key: string): boolean {
  const namesField = ({ fn }: Routine): boolean => maySpell(fn, key);
  const traces = new Set([constructionOf(cls), ...[...changesIn(cls, namesField)].map(({ trace }) => trace)]);
  return [...traces].some((trace) => {
    const givesSelf = (part: Value): boolean =>
      mayBe(part, trace.self) || (part.kind === 'fresh' && part.parts.some(givesSelf));
    const isPart = (value: Value): boolean => value.kind === 'instance' && value.parts.some(givesSelf);
    return writesOn(trace).some(({ place, value }) => place.name === key && alternatives(value).some(isPart));
  });
}
