import type { ClassInfo } from '../classes/classes.js';
import type { Trace } from '../trace/events.js';
import { classOfInstance } from '../trace/identify.js';
import { settled } from '../trace/promises.js';
import { alternatives, type Instance, isDynamicClass, isNothing, mayBe } from '../trace/values.js';
import { prototypeChangesIn } from './prototype-grants.js';

/** The instances that a routine returns from a `new` that names their class. */
export function fixedResultsOf(trace: Trace): Instance[] {
  const isRetyped = (made: Instance): boolean => prototypeChangesIn(trace).some(({ object }) => mayBe(object, made));
  return alternatives(settled(trace.result)).filter(
    (value): value is Instance =>
      value.kind === 'instance' && !!value.node && !isDynamicClass(value.maker!) && !isRetyped(value),
  );
}

/** The instances that a trace returns, if they are all of one class that it names. */
export function onlyInstancesOf(cls: ClassInfo, trace: Trace): Instance[] {
  const made = fixedResultsOf(trace);
  const results = alternatives(settled(trace.result)).filter((value) => !isNothing(value) && value.kind !== 'stored');
  return made.length >= results.length && made.every((each) => classOfInstance(each) === cls) ? made : [];
}
