import type { Trace } from '../trace/events.js';
import { settled } from '../trace/promises.js';
import { alternatives, type Instance, isDynamicClass, mayBe } from '../trace/values.js';
import { prototypeChangesIn } from './prototype-grants.js';

/** The instances that a routine returns from a `new` that names their class. */
export function fixedResultsOf(trace: Trace): Instance[] {
  const isRetyped = (made: Instance): boolean => prototypeChangesIn(trace).some(({ object }) => mayBe(object, made));
  return alternatives(settled(trace.result)).filter(
    (value): value is Instance =>
      value.kind === 'instance' && !!value.node && !isDynamicClass(value.maker!) && !isRetyped(value),
  );
}
