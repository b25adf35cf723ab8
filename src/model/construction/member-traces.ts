import type { ClassInfo } from '../classes/class-info.js';
import type { OwnedMember } from '../classes/lineage.js';
import { codeOf, type Member } from '../classes/members.js';
import { shown } from '../syntax/names.js';
import { parametersOf } from '../syntax/nodes.js';
import type { Trace } from '../trace/events.js';
import type { TraceOptions } from '../trace/tracer.js';
import { traceInvocation } from '../trace/traces.js';
import { argumentFor, classValue, functionValue, instance } from '../trace/values.js';

/** What a member does when it is called on an instance of just this class, with unknown arguments. */
export function traceMember(member: OwnedMember, cls: ClassInfo, options: TraceOptions = {}): Trace | undefined {
  const fn = codeOf(member)!;
  const callee = functionValue(fn, undefined, member.owner);
  const call = { callee, name: member.key, global: undefined, args: parametersOf(fn).map(argumentFor) };
  return traceInvocation({ ...call, receiver: instance('receiver', classValue(cls)) }, options);
}

/** How a message calls a method or accessor. */
export const titleOfMember = ({ kind, key }: Member): string => shown(key) + (kind.endsWith('etter') ? '' : '()');
