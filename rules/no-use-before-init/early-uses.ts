import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { isBuiltInFile } from '../../src/model/classes/function-constructors.js';
import { findMember } from '../../src/model/classes/lineage.js';
import { classRunning, depthOf, overridesOn, stageOf } from '../../src/model/order/stages.js';
import { isPrivateKey, nameOf } from '../../src/model/syntax/names.js';
import { isFunction } from '../../src/model/syntax/nodes.js';
import type { Frame } from '../../src/model/trace/events.js';
import * as ts from '../../src/project/typescript.js';
import { needsSpareSwitch } from './harm.js';
import { eraserOf, isOverruled } from './lost-writes.js';
import { isReachable, mayBeReached } from './reachability.js';
import { mayUseFieldEarly, mayUseStaticEarly } from './sieves.js';
import {
  constructionTimelineOf,
  definitionTimelineOf,
  type FieldRead,
  type FieldWrite,
  type Timeline,
} from './timeline.js';
import { unsetReadOf } from './unset-reads.js';

/** An access to a field that comes before the field is set up. */
export interface EarlyUse {
  /** `read`: it gives `undefined`. `private`: the member is not there, which throws. `erased`: a default overwrites it. */
  kind: 'read' | 'private' | 'erased';
  access: FieldRead | FieldWrite;
  key: string;
  /** The class that is built or, for a static, defined. */
  cls: ClassInfo;
  isStatic: boolean;
  /** The class that sets the field, and where. */
  owner: ClassInfo;
  setAt: ts.Node;
  /** Whether a test of the `undefined` makes the construction throw. */
  throws?: boolean;
  /** It happens, but the code shows no harm in it, or none beyond that of an earlier use. */
  isHarmless?: boolean;
}

type Fault = Pick<EarlyUse, 'kind' | 'owner' | 'setAt' | 'throws' | 'isHarmless'>;

/** A `#private` method is there once its class's stage begins, and a field once its declaration has run. */
function missingPrivate(access: FieldRead | FieldWrite, timeline: Timeline): Fault | undefined {
  const key = access.place.name!;
  const member = isPrivateKey(key)
    ? findMember(timeline.cls, key, ({ isStatic }) => isStatic === timeline.isOfStatics)
    : undefined;
  const isBrandCheck = ts.isBinaryExpression(access.node) && access.kind === 'read';
  if (!member || isBrandCheck || access.catcher || member.node === access.node) return undefined;
  const fault: Fault = { kind: 'private', owner: member.owner, setAt: member.node };
  if (depthOf(member.owner) > stageOf(access)) return mayBeReached(access, timeline) ? fault : undefined;
  const isDeclaredLater = timeline
    .writesTo(key)
    .some(({ node, order }) => node === member.node && order > access.order);
  return isDeclaredLater && isReachable(access, timeline) ? fault : undefined;
}

function faultOf(access: FieldRead | FieldWrite, timeline: Timeline): Fault | undefined {
  const missing = missingPrivate(access, timeline);
  if (missing) return missing;
  if (access.kind === 'read') {
    const unset = unsetReadOf(access, timeline);
    return unset && { kind: 'read', ...unset };
  }
  const eraser = overridesOn(access, timeline.cls).length ? eraserOf(access, timeline) : undefined;
  if (!eraser || !mayBeReached(access, timeline)) return undefined;
  const isHarmless = isOverruled(access, eraser, timeline);
  return { kind: 'erased', owner: classRunning(eraser), setAt: eraser.node, isHarmless };
}

/** Whether a class has a part in a fault. Any other is a base's own, and is found there. */
function hasPartIn({ access, owner, cls }: EarlyUse): boolean {
  return owner === cls || classRunning(access) === cls || overridesOn(access, cls).some(({ home }) => home === cls);
}

/** Whether that part is no more than an override which passes the call on, so that the base is the one to repair. */
function onlyPassesOn({ access, owner, cls }: EarlyUse): boolean {
  const overrides = overridesOn(access, cls);
  const callsBase = (frame: Frame): boolean =>
    overrides.some(({ caller, node }) => caller === frame && nameOf(node) === nameOf(frame.node));
  return owner !== cls && classRunning(access) !== cls && overrides.filter(({ home }) => home === cls).every(callsBase);
}

/** Whether a read only repeats one that the same call has made, and that the same repair puts right. */
const repeats = (use: EarlyUse, earlier: EarlyUse): boolean =>
  use.kind === 'read' &&
  !earlier.isHarmless &&
  earlier.kind === 'read' &&
  earlier.key === use.key &&
  earlier.access.frame === use.access.frame;

function usesOn(timeline: Timeline): EarlyUse[] {
  const { cls, isOfStatics: isStatic } = timeline;
  const uses: EarlyUse[] = [];
  for (const access of timeline.events) {
    if ((access.kind !== 'read' && access.kind !== 'write') || !timeline.isOwn(access.place)) continue;
    const key = access.place.name;
    const fault = key === undefined ? undefined : faultOf(access, timeline);
    const use = fault && { ...fault, access, key: key!, cls, isStatic };
    if (!use || !hasPartIn(use)) continue;
    use.isHarmless ||=
      onlyPassesOn(use) || needsSpareSwitch(access, timeline) || uses.some((earlier) => repeats(use, earlier));
    uses.push(use);
  }
  return uses;
}

/** A function that is merely capitalised may be a mixin or a minified method, whose `this` has its fields already. */
function isSurelyClass({ node, members, baseExpression }: ClassInfo): boolean {
  return !isFunction(node) || members.length > 0 || !!baseExpression || isBuiltInFile(node);
}

/** The fields that are used too early as a class is built, and the statics as it is defined. */
export function* earlyUsesIn(cls: ClassInfo): Generator<EarlyUse> {
  if (mayUseFieldEarly(cls) && isSurelyClass(cls)) yield* usesOn(constructionTimelineOf(cls));
  if (!cls.application && mayUseStaticEarly(cls)) yield* usesOn(definitionTimelineOf(cls));
}
