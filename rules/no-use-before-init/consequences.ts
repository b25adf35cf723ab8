import * as ts from '../../src/project/typescript.js';
import { cancellers } from '../../src/model/platform/built-in-classes.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { accessOn } from '../../src/model/syntax/names.js';
import { contains, countingLoopOf, userOf, wrapped } from '../../src/model/syntax/nodes.js';
import { showsFalsy } from '../../src/model/trace/conditions.js';
import { canBothHappen, type Event, type EventOf } from '../../src/model/trace/events.js';
import { alternatives, mentions, placeOf, type Value } from '../../src/model/trace/values.js';
import type { FieldRead, FieldWrite, Timeline } from './timeline.js';

/** What becomes of the `undefined` that a read gives. */
export interface Consequence {
  /** `thrown`: a test of it leads to a `throw`. `chosen`: a comparison with it picks a branch. */
  kind: 'dereferenced' | 'thrown' | 'computed' | 'chosen' | 'stored' | 'passed';
  event: Event;
}

const gives = (read: FieldRead, value: Value | undefined): boolean =>
  !!value && alternatives(value).some((option) => placeOf(option) === read.place);

export function isDereferencedAt(node: ts.Node): boolean {
  const user = userOf(node);
  const isTakenApart = ts.isVariableDeclaration(user) && !ts.isIdentifier(user.name);
  const isIterated = ts.isSpreadElement(user) || (ts.isForOfStatement(user) && user.expression === wrapped(node));
  const isRun = (ts.isCallExpression(user) || ts.isNewExpression(user)) && user.expression === wrapped(node);
  return (
    ts.isExpression(node) &&
    (isTakenApart || isIterated || isRun || !!accessOn(node)) &&
    !(user as ts.CallExpression).questionDotToken
  );
}

/** The values that an event takes. */
function operandsOf(event: Event): readonly Value[] {
  if (event.kind === 'call') return [event.callee, ...event.args];
  if (event.kind === 'new') return event.value.parts;
  if (event.kind === 'write' && event.place.key) return [event.value, event.place.key];
  return 'value' in event && event.kind !== 'read' ? [event.value] : [];
}

function dereferences(event: Event, read: FieldRead): boolean {
  if (event.kind === 'write' && gives(read, event.place.object)) return true;
  if (event.kind === 'call' && gives(read, event.callee)) return true;
  const isTakenFromIt = (part: Value): boolean => part.kind === 'stored' && gives(read, part.place.object);
  return operandsOf(event).some((operand) => mentions(operand, isTakenFromIt));
}

const ARITHMETIC = /^([-+*/%<>&]|<<|>>>?|\*\*|[<>]=|template|arithmetic|unary \d+)$/;

const isMarkup = (value: Value): boolean => value.kind === 'computed' && value.operator === 'markup';

/** How a value depends on the read, if it is, holds or is worked out from what the read gives. */
function roleIn(value: Value, read: FieldRead): 'held' | 'computed' | undefined {
  const isArithmetic = (part: Value): boolean => part.kind === 'computed' && ARITHMETIC.test(part.operator);
  const seen = new Set<Value>();
  const visit = (part: Value): 'held' | 'computed' | undefined => {
    if (placeOf(part) === read.place) return 'held';
    if (seen.has(part)) return undefined;
    seen.add(part);
    const inner =
      part.kind === 'either'
        ? part.options
        : part.kind === 'fresh' || isArithmetic(part) || isMarkup(part)
          ? part.parts
          : [];
    const role = inner.map(visit).find(Boolean);
    return role && isArithmetic(part) ? 'computed' : role;
  };
  return visit(value);
}

/** `i < this.count`. The trace works such a comparison out, and so keeps no sign of it. */
function isBoundOfLoop(node: ts.Node): boolean {
  const loop = ts.findAncestor(node, ts.isStatement);
  const limit = loop && ts.isForStatement(loop) ? countingLoopOf(loop)?.limit : undefined;
  return limit === node;
}

/** Whether the construction does the same again once the field is set, or replaces what the event has stored. */
function isMadeGood(event: Event, setting: FieldWrite, timeline: Timeline): boolean {
  return timeline.after(event).some((later) => {
    if (event.kind === 'write' && later.kind === 'write' && later.place.id === event.place.id)
      return later.how !== 'update';
    return later.node === event.node && later.order > setting.order;
  });
}

/** Whether a call only lets go of something, if it is there, or is a test, as `isEmpty(this.items)` is. */
function takesUndefined(call: EventOf<'call'>, timeline: Timeline): boolean {
  if (nameDoes(call.name, 'stopsListening') || cancellers.has(call.name)) return true;
  const testsResult = (test: Event): boolean =>
    test.kind === 'test' && test.value === call.result && contains(test.node, call.node);
  return timeline.after(call).some(testsResult);
}

function useBy(event: Event, read: FieldRead, timeline: Timeline): Consequence['kind'] | undefined {
  if (event.kind === 'compare') return gives(read, event.value) ? 'chosen' : undefined;
  const isPassed =
    event.kind === 'new'
      ? event.value.role === 'made'
      : event.kind === 'call' && !event.followed && !takesUndefined(event, timeline);
  if (!isPassed && event.kind !== 'write' && event.kind !== 'test') return undefined;
  const role = operandsOf(event)
    .map((operand) => roleIn(operand, read))
    .find(Boolean);
  if (role === 'computed') return 'computed';
  return !role || event.kind === 'test' ? undefined : isPassed ? 'passed' : 'stored';
}

/** The `throw` that follows at once on a test of the read, with no other condition. */
export function throwOn(read: FieldRead, timeline: Timeline): Consequence | undefined {
  const later = timeline.after(read);
  const test = later.find((event) => event.kind === 'test' && gives(read, event.value));
  const branching = test && ts.findAncestor(test.node, ts.isStatement);
  if (!branching || !ts.isIfStatement(branching) || read.catcher) return undefined;
  const event = later.find(
    ({ kind, node, frame }) => kind === 'throw' && frame === test.frame && contains(branching, node),
  );
  const isCertain = event?.guards.slice(test.guards.length).every((guard) => showsFalsy(guard, read.value));
  return event && isCertain ? { kind: 'thrown', event } : undefined;
}

/** The worst that comes of a read of a field that `setting` sets only afterwards. */
export function consequenceOf(
  read: FieldRead,
  setting: FieldWrite | undefined,
  timeline: Timeline,
): Consequence | undefined {
  const later = timeline.after(read).filter((event) => canBothHappen(read, event));
  const failure = isDereferencedAt(read.node) ? read : later.find((event) => dereferences(event, read));
  if (failure) return { kind: 'dereferenced', event: failure };
  const isRunAgain = (): boolean => !!setting && isMadeGood(read, setting, timeline);
  if (isBoundOfLoop(read.node) && !isRunAgain()) return { kind: 'computed', event: read };
  for (const event of later) {
    const kind = useBy(event, read, timeline);
    if (kind && !(setting && isMadeGood(event, setting, timeline))) return { kind, event };
  }
  return undefined;
}
