import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/classes.js';
import { findMember, lineageOf } from '../classes/lineage.js';
import { isDecorated, type Member } from '../classes/members.js';
import { mayHaveMember } from '../platform/built-in-classes.js';
import { isPrivateKey } from '../syntax/names.js';
import { hasModifier } from '../syntax/nodes.js';
import type { EventOf } from '../trace/events.js';
import { isNothing, mayBe, type Value } from '../trace/values.js';
import type { FieldRead, Timeline } from './timeline.js';

/** Whether a call that can't be followed may well set fields. One that is merely shown the object is taken not to. */
function maySetFields(call: EventOf<'call'>, { self, cls }: Timeline): boolean {
  if (call.followed || call.name === 'super') return false;
  // The method of a base that can't be read has no more say in a field than its constructor.
  const isInherited = !!lineageOf(cls).foreign && isMethodOf(call.callee, self);
  if (mayBe(call.receiver, self)) return !isInherited && !isNothing(call.callee);
  return call.args.length > 1 && mayBe(call.args[0], self) && !call.global;
}

const isMethodOf = (callee: Value, self: Value): boolean =>
  callee.kind === 'stored' && mayBe(callee.place.object, self);

/** Whether something that the trace does not show may have given a field a value by the time of a read. */
export function mayBeSetUnseen({ place, order }: FieldRead, timeline: Timeline): boolean {
  const { cls, isOfStatics, events } = timeline;
  const key = place.name!;
  const declares = ({ node, isStatic }: Member): boolean => isStatic === isOfStatics && !ts.isParameter(node);
  if (findMember(cls, key, (member) => declares(member) && isDecorated(member.node))) return true;
  if (isPrivateKey(key)) return false;
  if (timeline.writesTo(undefined).some((write) => write.order < order)) return true;
  // TypeScript lets no base have a member by the name of a private one.
  const isReserved = !!findMember(cls, key, ({ node }) => hasModifier(node, ts.SyntaxKind.PrivateKeyword));
  if (isProvidedByForeignBase(key, cls) && !isReserved) return true;
  return events.some((event) => event.order < order && event.kind === 'call' && maySetFields(event, timeline));
}

function isProvidedByForeignBase(key: string, cls: ClassInfo): boolean {
  const { foreign } = lineageOf(cls);
  return !!foreign && mayHaveMember(foreign.foreign === 'unknown' ? undefined : foreign.name, key);
}
