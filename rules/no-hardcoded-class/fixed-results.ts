import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { prototypeChangesIn } from '../../src/model/construction/prototype-grants.js';
import type { Trace } from '../../src/model/trace/events.js';
import { classOfInstance } from '../../src/model/trace/identify.js';
import { settled } from '../../src/model/trace/promises.js';
import { alternatives, type Instance, isDynamicClass, isNothing, mayBe } from '../../src/model/trace/values.js';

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
