import { memberOf } from '../../src/model/modules/definitions.js';
import { isFunction } from '../../src/model/syntax/nodes.js';
import { type EventOf, type Trace, writesOn } from '../../src/model/trace/events.js';
import { traceInvocation } from '../../src/model/trace/traces.js';
import { functionValue, type Value } from '../../src/model/trace/values.js';

// The properties that a construction gives its instance by `Object.defineProperty`.

/** The descriptor that an earlier step has defined a written property by. */
export function descriptorUnder({ order, place }: EventOf<'write'>, trace: Trace): Value | undefined {
  const definition = writesOn(trace).findLast((earlier) => {
    const isDescribed = earlier.value.kind === 'computed' && earlier.value.operator === 'described';
    return isDescribed && earlier.order < order && place.name !== undefined && earlier.place.id === place.id;
  });
  return definition?.value.parts[0];
}

/** What a descriptor's setter does with the value of a write. */
export function traceSetter(descriptor: Value, { value }: EventOf<'write'>, self: Value): Trace | undefined {
  const setter = descriptor.kind === 'fresh' ? memberOf(descriptor.node, 'set') : undefined;
  if (!setter || !isFunction(setter)) return undefined;
  const call = { callee: functionValue(setter), name: undefined, global: undefined, receiver: self, args: [value] };
  return traceInvocation(call, {});
}
