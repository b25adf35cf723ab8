import * as ts from '../../src/project/typescript.js';
import { contains, descendants, isAssignment } from '../../src/model/syntax/nodes.js';
import { type Event, wayTo } from '../../src/model/trace/events.js';
import { alternatives, mentions, type Value } from '../../src/model/trace/values.js';
import type { Consequence } from './consequences.js';
import { withoutNegation } from '../../src/model/order/guards.js';
import { entriesByKey } from '../../src/model/order/name-lists.js';
import { parametersOfNew, passedOption } from '../../src/model/order/option-keys.js';
import { isReachable } from './reachability.js';
import { callsTo, stageFrameOf } from '../../src/model/order/stages.js';
import type { FieldRead, FieldWrite, Timeline } from './timeline.js';

// An early read is true as soon as it can happen. These questions say whether anybody would notice.

/** Whether an object has a key only if the caller gives it one. Defaults that are spread or merged in may switch it on. */
function leavesToCaller(options: Value, key: string): boolean {
  return alternatives(options).every((option) => {
    if (option.kind !== 'fresh') return option.kind === 'argument';
    const isWrittenOut =
      ts.isObjectLiteralExpression(option.node) && option.parts.length <= option.node.properties.length;
    return isWrittenOut && !entriesByKey(option.node).has(key);
  });
}

/** Whether a base goes to an event only if an option switches that on, as `autoRender` does, and nothing in sight passes it. */
export function needsSpareSwitch(event: Event, { cls }: Timeline): boolean {
  const stage = stageFrameOf(event);
  const [call] = callsTo(event);
  if (!call || stage.home === cls) return false;
  return call.exit.guards.slice(stage.exit.guards.length).some((guard) => {
    const { value, holds } = withoutNegation(guard);
    const { object, name: key } = holds && value.kind === 'stored' ? value.place : {};
    if (!object || key === undefined || !leavesToCaller(object, key)) return false;
    if (call.args?.some((argument) => mentions(argument, ({ id }) => id === value.id))) return false;
    return !parametersOfNew(cls).some((_, index) => passedOption(cls, index, key));
  });
}

/** `this.size = given ?? this.fallback`, where the getter falls back on the size: no order would do. */
function feedsOwnSetting(read: FieldRead, timeline: Timeline): boolean {
  const setting = timeline.writesTo(read.place.name).find(({ order }) => order > read.order);
  if (!setting || timeline.isOfStatics || !callsTo(read).length) return false;
  const [steps, towardsRead] = [wayTo(setting), wayTo(read)];
  const parting = steps.findIndex((step, index) => step !== towardsRead[index]);
  const step = towardsRead[parting];
  return !!step && isAssignment(steps[parting]!) && contains(steps[parting]!, step);
}

/** Whether the branches of a comparison give or assign a value, which the wrong one then leaves behind. */
function picksValue({ node }: Event): boolean {
  const statement = ts.findAncestor(node, (outer) => ts.isStatement(outer) || ts.isClassElement(outer));
  if (!statement || (!ts.isIfStatement(statement) && statement.kind !== ts.SyntaxKind.SwitchStatement)) return true;
  return [...descendants(statement)].some((part) =>
    ts.isReturnStatement(part) ? !!part.expression : isAssignment(part),
  );
}

const methodRunning = (event: Event): ts.Node | undefined =>
  callsTo(event).findLast(({ node }) => !ts.isAccessor(node))?.node;

/** Whether the construction runs the method again once the field is set, and no field keeps its first outcome. */
function isRedone(
  read: FieldRead,
  setting: FieldWrite,
  consequence: Consequence | undefined,
  timeline: Timeline,
): boolean {
  const method = methodRunning(read);
  if (!method || (consequence?.event.kind === 'write' && timeline.isOwn(consequence.event.place))) return false;
  return timeline.after(setting).some((later) => later.node === read.node && methodRunning(later) === method);
}

/** Whether the construction fails, or leaves something wrong behind. A value that the trace loses sight of does. */
export function isHarmful(
  read: FieldRead,
  setting: FieldWrite,
  consequence: Consequence | undefined,
  timeline: Timeline,
): boolean {
  if (!isReachable(read, timeline)) return false;
  if (consequence?.event !== read && feedsOwnSetting(read, timeline)) return false;
  if (consequence?.kind === 'dereferenced' || consequence?.kind === 'thrown') return true;
  if (isRedone(read, setting, consequence, timeline)) return false;
  return consequence?.kind !== 'chosen' || picksValue(consequence.event);
}
