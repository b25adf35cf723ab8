import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/classes.js';
import { mayDispatchEarly } from '../classes/dispatch.js';
import { findMember } from '../classes/lineage.js';
import { isPrivateKey } from '../syntax/names.js';
import { type Event, type EventOf, type Trace, writesOn } from '../trace/events.js';
import { constructionOf } from '../trace/traces.js';
import { fieldHolding, isNothing, mentions, sourcesOf, type Value } from '../trace/values.js';
import { classRunning, depthOf, overridesOn, stageOf } from './stages.js';
import { isChangeCheck, isSameEitherWay, isTested } from './tolerant-reads.js';

export type FieldAccess = EventOf<'read' | 'write'>;

interface Fault {
  /** `read`: it gives `undefined`. `private`: it throws. `erased`: an initialiser overwrites what it writes. */
  kind: 'read' | 'private' | 'erased';
  /** The class that sets the field. */
  owner: ClassInfo;
  /** Where it does so. */
  setAt: ts.Node;
}

/** An access to a field that comes before the construction has set the field up. */
export interface EarlyUse extends Fault {
  access: FieldAccess;
  key: string;
}

function faultOfRead(read: EventOf<'read'>, trace: Trace): Fault | undefined {
  if (read.value.kind !== 'literal' || !read.value.vacancy || isTested(read, trace) || isChangeCheck(read))
    return undefined;
  const depth = stageOf(read);
  const writes = writesOn(trace).filter(
    ({ place, pause, value }) => place.id === read.place.id && !pause && !isNothing(value),
  );
  const isBases = (write: Event): boolean => stageOf(write) <= depth;
  // An assignment that the override has made already, and makes again, is the field's own upkeep.
  const write = writes.find(
    (each) => !isBases(each) && !writes.some((other) => other.node === each.node && isBases(other)),
  );
  const isSetByBase = writes.some((each) => isBases(each) && !overridesOn(each).length);
  return write && !isSetByBase && !isSameEitherWay(read, write)
    ? { kind: 'read', owner: classRunning(write), setAt: write.node }
    : undefined;
}

function isSameValue(one: Value, other: Value): boolean {
  if (one.id === other.id) return true;
  const isConstant = (value: Value): boolean =>
    [...sourcesOf(value)].every(({ kind }) => kind !== 'argument' && kind !== 'computed');
  return 'node' in one && 'node' in other && isConstant(one) && one.node?.getText() === other.node?.getText();
}

function faultOfWrite(write: EventOf<'write'>, trace: Trace): Fault | undefined {
  const later = writesOn(trace).filter(
    ({ place, order, pause }) => place.id === write.place.id && order > write.order && !pause,
  );
  const initialiser = later.find(({ node }) => ts.isPropertyDeclaration(node) && node.initializer);
  if (!initialiser || stageOf(initialiser) <= stageOf(write)) return undefined;
  if (later.some(({ order }) => order > initialiser.order)) return undefined;
  const isFilled = trace
    .all('write')
    .some(({ place, order }) => order < initialiser.order && place.object?.id === write.value.id);
  const isKept =
    mentions(initialiser.value, ({ id }) => id === write.value.id) || isSameValue(write.value, initialiser.value);
  return isKept && !isFilled
    ? undefined
    : { kind: 'erased', owner: classRunning(initialiser), setAt: initialiser.node };
}

function faultOf(access: FieldAccess, key: string, cls: ClassInfo, trace: Trace): Fault | undefined {
  const member = isPrivateKey(key) ? findMember(cls, key, ({ isStatic }) => !isStatic) : undefined;
  if (!member) return access.kind === 'read' ? faultOfRead(access, trace) : faultOfWrite(access, trace);
  const isBrandCheck = ts.isBinaryExpression(access.node) && access.kind === 'read';
  const isEarly = depthOf(member.owner) > stageOf(access);
  return isEarly && !isBrandCheck && !access.catcher
    ? { kind: 'private', owner: member.owner, setAt: member.node }
    : undefined;
}

/** Whether an event happens only for some values of a field that the trace knows nothing of. */
function dependsOnUnknownState({ guards }: Event, { self }: Trace): boolean {
  const isUnknownField = (part: Value): boolean => part.kind === 'stored' && !!fieldHolding(part.place, self);
  return guards.some(({ value }) => mentions(value, isUnknownField));
}

/** The early uses that a class has a part in: it has the override, or it sets the field. */
export function* earlyUsesIn(cls: ClassInfo): Generator<EarlyUse> {
  if (!mayDispatchEarly(cls)) return;
  const trace = constructionOf(cls);
  for (const event of trace.isComplete ? trace.events : []) {
    if ((event.kind !== 'read' && event.kind !== 'write') || event.frame.level || event.pause) continue;
    const { object, name: key } = event.place;
    if (object?.id !== trace.self.id || key === undefined) continue;
    const overrides = overridesOn(event);
    const fault = overrides.length ? faultOf(event, key, cls, trace) : undefined;
    const hasPart = fault?.owner === cls || overrides.some(({ home }) => home === cls);
    if (fault && hasPart && !dependsOnUnknownState(event, trace)) yield { ...fault, access: event, key };
  }
}
