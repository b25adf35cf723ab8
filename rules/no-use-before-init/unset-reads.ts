import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { fieldOf, prototypeMember } from '../../src/model/classes/lineage.js';
import {
  classRunning,
  isOwnCode,
  isUnderBuiltIn,
  overridesOn,
  stageFrameOf,
  stageOf,
} from '../../src/model/order/stages.js';
import { contains, isNullish } from '../../src/model/syntax/nodes.js';
import { canBothHappen, wayTo } from '../../src/model/trace/events.js';
import { isNothing, mentions, placeOf, type Value } from '../../src/model/trace/values.js';
import { currentSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';
import { type Consequence, consequenceOf, isDereferencedAt, throwOn } from './consequences.js';
import { isHarmful } from './harm.js';
import { isReachable, mayBeReached, shareLoop } from './reachability.js';
import type { FieldRead, FieldWrite, Timeline } from './timeline.js';
import { isAsGoodAsLater, isChangeCheck, isOfOldValue, isSameEitherWay, isTested } from './tolerant-reads.js';
import { mayBeSetUnseen, mayComeFromBase } from './unseen-writes.js';

/** A read that gives `undefined` only because it comes too soon. */
export interface UnsetRead {
  /** The class that sets the field, and where. */
  owner: ClassInfo;
  setAt: ts.Node;
  /** Whether a test of the `undefined` makes the construction throw. */
  throws: boolean;
  /** It happens, but the code shows no harm in it. */
  isHarmless: boolean;
}

type Setting = Pick<UnsetRead, 'owner' | 'setAt'>;

const isBlank = ({ value, place }: FieldRead): boolean => value.kind === 'literal' && value.unsetPlace?.id === place.id;

/** Whether the trace has seen nothing that gives the field a value: no write, and no member of a prototype. */
function isUnset(read: FieldRead, timeline: Timeline): boolean {
  const { value, place, order } = read;
  const isUnknown = value.kind === 'stored' && value.place === place && !timeline.isOfStatics;
  if (!isBlank(read) && !isUnknown) return false;
  const earlier = timeline.writesTo(place.name).filter((write) => write.order < order);
  const isInherited =
    place.name! in Object.prototype || (!timeline.isOfStatics && !!prototypeMember(timeline.cls, place.name!));
  // A declaration that has wiped a base's value out is a fault of its own.
  const declaration = earlier.findLast(({ node }) => ts.isPropertyDeclaration(node));
  const isWiped =
    !!declaration && earlier.some((write) => !isNothing(write.value) && stageOf(write) < stageOf(declaration));
  return !isInherited && !isWiped;
}

/** The writes that give the field a value after the read, in the class's own code, and not from what was read. */
function settingsAfter(read: FieldRead, timeline: Timeline): FieldWrite[] {
  const isFromField = (part: Value): boolean => placeOf(part)?.id === read.place.id && part.id === read.value.id;
  return timeline
    .writesTo(read.place.name)
    .filter((write) => write.order > read.order && !isNothing(write.value) && isOwnCode(write.frame, timeline.cls))
    .filter((write) => !mentions(write.value, isFromField) || ts.isPropertyDeclaration(write.node));
}

/** The subclass's write, where a base's constructor has reached an override that reads the subclass's own field. */
function settingBySubclass(read: FieldRead, timeline: Timeline): FieldWrite | undefined {
  const { cls } = timeline;
  if (!overridesOn(read, cls).length || !isOwnCode(read.frame, cls)) return undefined;
  const stage = stageOf(read);
  const writes = timeline.writesTo(read.place.name).filter(({ value }) => !isNothing(value));
  const early = writes.filter((write) => stageOf(write) <= stage);
  if (early.some((write) => !overridesOn(write, cls).length)) return undefined;
  // An assignment that the override has made already, and makes again, is the field's own upkeep.
  return writes.find((write) => stageOf(write) > stage && !early.some(({ node }) => node === write.node));
}

/** A field with a value of its own that the construction never came to, since it threw. */
function skippedSetting({ place }: FieldRead, { cls, isOfStatics }: Timeline): Setting | undefined {
  const field = isOfStatics ? undefined : fieldOf(cls, place.name!);
  const isGiven = field && (field.value ? !isNullish(field.value) : ts.isParameter(field.node));
  return isGiven ? { owner: field.owner, setAt: field.node } : undefined;
}

const setBy = (write: FieldWrite): Setting => ({ owner: classRunning(write), setAt: write.node });

function throwingRead(read: FieldRead, settings: FieldWrite[], timeline: Timeline): UnsetRead | undefined {
  if (!throwOn(read, timeline) || !isReachable(read, timeline) || mayBeSetUnseen(read, timeline)) return undefined;
  if (mayComeFromBase(read, settings[0], timeline)) return undefined;
  const setting = settings[0] ? setBy(settings[0]) : skippedSetting(read, timeline);
  return setting && { ...setting, throws: true, isHarmless: false };
}

/** `if (!url) return this.log.error('no url'); this.log = …`: the way out comes before the field is set. */
function isSkippedByFailingExit(read: FieldRead, setting: FieldWrite): boolean {
  const rejoining = setting.guards.filter(({ exit }) => !exit);
  return isDereferencedAt(read.node) && canBothHappen(read, { ...setting, guards: rejoining });
}

function isSurelyUnset(read: FieldRead, setting: FieldWrite, timeline: Timeline): boolean {
  if (shareLoop(read, setting) || restsOnAssumption(read, setting) || !isReachable(read, timeline)) return false;
  return !mayBeSetUnseen(read, timeline) && !mayComeFromBase(read, setting, timeline);
}

function makesDifference(read: FieldRead, setting: FieldWrite, consequence: Consequence, timeline: Timeline): boolean {
  if (!isReachable(consequence.event, timeline)) return false;
  // `static NONE = new Link()`, whose constructor links it to `Link.NONE`: no order would do.
  const isSentinel = timeline.isOfStatics && consequence.kind === 'stored' && contains(setting.node, wayTo(read)[0]!);
  return !isSentinel && !isOfOldValue(read, setting, consequence) && !isAsGoodAsLater(consequence, setting);
}

export function unsetReadOf(read: FieldRead, timeline: Timeline): UnsetRead | undefined {
  if (!isUnset(read, timeline)) return undefined;
  const settings = settingsAfter(read, timeline);
  // Where the field is known to be unset, the trace has heeded every test of it on the way here.
  const failsAnyway = isBlank(read) && isDereferencedAt(read.node) && !ts.isOptionalChain(read.node.parent);
  const followsTest = isTested(read, timeline);
  if (followsTest && !failsAnyway) return throwingRead(read, settings, timeline);
  if (isChangeCheck(read)) return undefined;

  const judged = (setting: FieldWrite, consequence: Consequence | undefined): UnsetRead => ({
    ...setBy(setting),
    throws: false,
    isHarmless: !isHarmful(read, setting, consequence, timeline),
  });

  // An override is written for a finished instance, so any read counts.
  const bySubclass = settingBySubclass(read, timeline);
  if (bySubclass && !followsTest && isBlank(read) && !isWrittenBlank(read, timeline)) {
    const matters = !isSameEitherWay(read, bySubclass) && mayBeReached(read, timeline);
    return matters ? judged(bySubclass, consequenceOf(read, bySubclass, timeline)) : undefined;
  }

  const setting = settings.find((write) => canBothHappen(read, write) || isSkippedByFailingExit(read, write));
  if (!setting || !isSurelyUnset(read, setting, timeline)) return undefined;
  const consequence = consequenceOf(read, setting, timeline);
  return consequence && makesDifference(read, setting, consequence, timeline)
    ? judged(setting, consequence)
    : undefined;
}

const isWrittenBlank = ({ place, order }: FieldRead, timeline: Timeline): boolean =>
  timeline.writesTo(place.name).some((write) => write.order < order);

/** Parameter properties come after the fields only under define semantics, and with no tsconfig that is a guess. */
function restsOnAssumption(read: FieldRead, setting: FieldWrite): boolean {
  const isByField = ts.isParameter(setting.node) && stageFrameOf(read) === setting.frame && !isUnderBuiltIn(read);
  return isByField && currentSession().assumesFields(setting.node.getSourceFile());
}
