import type { Trace } from '../trace/events.js';
import { fieldHolding, mayBe, mentions, type Value } from '../trace/values.js';

/** Whether a trace lets an object out: into a slot or another object, or to code that is not seen. */
export function letsOut(trace: Trace, object: Value): boolean {
  const holds = (value: Value): boolean =>
    mayBe(value, object) || (value.kind === 'fresh' && mentions(value, ({ id }) => id === object.id));
  return trace.events.some((event) => {
    if (event.kind === 'write') return holds(event.value) && !fieldHolding(event.place, object);
    if (event.kind === 'new') return event.value.parts.some(holds);
    const isUnseen = event.kind === 'call' && !event.followed && event.name !== 'super';
    return isUnseen && event.args.some((value) => holds(value) || value.kind === 'function');
  });
}
