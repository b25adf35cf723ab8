import * as ts from '../../src/project/typescript.js';
import { contains, isNullish } from '../../src/model/syntax/nodes.js';
import { writesTo } from '../../src/model/syntax/scope.js';
import { type Event, framesOf, wayTo } from '../../src/model/trace/events.js';
import type { Guard } from '../../src/model/trace/flow.js';
import {
  argumentFor,
  fieldHolding,
  type Fresh,
  mayBe,
  mentions,
  parametersIn,
  sourcesOf,
  type Value,
} from '../../src/model/trace/values.js';
import { conjunctsOf, isLoopGuard, subjectFoundMissing, withoutNegation } from '../../src/model/order/guards.js';
import { isMergedInto, isRuledOut } from './ruled-out.js';
import { callsTo, isOwnCode } from '../../src/model/order/stages.js';
import type { FieldWrite, Timeline } from './timeline.js';

// A trace follows a branch whose condition it can't decide. These questions say when that is no more than a guess.

/** Whether an event happens only for some values of a field that the trace knows nothing of. */
function dependsOnUnknownField({ guards }: Event, { self }: Timeline): boolean {
  const isUnknownField = (part: Value): boolean => part.kind === 'stored' && !!fieldHolding(part.place, self);
  return guards.some(({ value }) => mentions(value, isUnknownField));
}

const isFromCaller = (value: Value): boolean => mentions(value, ({ kind }) => kind === 'argument');

/** Whether nothing on the way to an event speaks against it. */
export function mayBeReached(event: Event, timeline: Timeline): boolean {
  return !dependsOnUnknownField(event, timeline) && !event.guards.some((guard) => isRuledOut(guard, timeline));
}

/** Something that may differ from one run to the next: a global, or a variable that is assigned again. */
function isOutsideState(value: Value): boolean {
  const variable = value.kind === 'stored' ? value.place.variable : undefined;
  return !!variable && (!variable.declaration || writesTo(variable).length > 0);
}

/** Whether a condition asks about an object that the construction has made, such as a map which is still empty. */
function asksAboutOwnObject(guard: Guard, timeline: Timeline): boolean {
  const { value, holds } = withoutNegation(guard);
  const isOwnObject = (part: Value): boolean =>
    part.kind === 'instance' ||
    (part.kind === 'fresh' &&
      !isFromCaller(part) &&
      !isPattern(part) &&
      !part.items?.length &&
      !isMergedInto(part, timeline));
  const mayHoldArguments = (part: Value): boolean => part.kind === 'either' && part.options.some(isFromCaller);
  const findsNothing = !holds && value.kind === 'stored' && !!value.place.inCollection;
  if (findsNothing) return false;
  for (const part of sourcesOf(value, (each) => !mayHoldArguments(each))) if (isOwnObject(part)) return true;
  return false;
}

/** Whether a condition is settled by what the construction has put into its fields, though the trace can't work it out. */
function asksAboutOwnValue(guard: Guard, { order }: Event, timeline: Timeline): boolean {
  const { value, holds } = withoutNegation(guard);
  // `if (width === this.width) return`, on the first call.
  const findsChange =
    !holds && value.kind === 'computed' && value.operator === '===' && value.parts[0]!.kind === 'argument';
  if (findsChange) return false;
  if (mentions(value, (part) => part.kind === 'literal' && !!part.unsetPlace && value.kind !== 'either')) return true;
  if (isFromCaller(value) || (value.kind === 'computed' && value.operator === 'threw')) return false;
  const isOwnWrite = (event: Event): event is FieldWrite =>
    event.kind === 'write' && event.order < order && timeline.isOwn(event.place);
  const held = timeline.events.filter(isOwnWrite).map((write) => write.value.id);
  return (
    mentions(value, ({ id, kind }) => kind !== 'literal' && held.includes(id)) ||
    !(
      isLoopGuard(guard) ||
      mentions(value, (part) => isOutsideState(part) || (part.kind === 'fresh' && isMergedInto(part, timeline)))
    )
  );
}

const isPattern = ({ node }: Fresh): boolean => node.kind === ts.SyntaxKind.RegularExpressionLiteral;

/** Whether a helper on the way calls its callback only under a condition of its own, as a debouncer does. */
function isUpToHelper(event: Event, { cls }: Timeline): boolean {
  return callsTo(event).some(({ closure, caller, exit }) => {
    const isCalledBack = !!caller && !isOwnCode(caller, cls) && closure !== caller;
    const added = isCalledBack ? exit.guards.slice(caller.exit.guards.length) : [];
    return added.some((guard) => guard.exit !== 'throw' && !isLoopGuard(guard));
  });
}

/** Whether the caller of `new` can bring an event about, as far as the conditions on its way show. */
export function isReachable(event: Event, timeline: Timeline): boolean {
  const asksAboutSelf = ({ value }: Guard): boolean =>
    value.kind === 'computed' && mayBe(value.call?.receiver, timeline.self);
  const isGuess = (guard: Guard): boolean =>
    guard.exit !== 'throw' &&
    (conjunctsOf(guard).some(asksAboutSelf) ||
      asksAboutOwnObject(guard, timeline) ||
      asksAboutOwnValue(guard, event, timeline));
  return mayBeReached(event, timeline) && !event.guards.some(isGuess) && !isUpToHelper(event, timeline);
}

/** Whether two events lie in one loop, whose earlier rounds the trace does not show. */
export function shareLoop(one: Event, other: Event): boolean {
  if (one.guards.some((guard) => isLoopGuard(guard) && other.guards.includes(guard))) return true;
  const [frames, steps, otherFrames, otherSteps] = [framesOf(one), wayTo(one), framesOf(other), wayTo(other)];
  return frames.some((frame, index) => {
    const loop =
      frame === otherFrames[index] &&
      ts.findAncestor(steps[index], (node) => (node === frame.node ? 'quit' : ts.isIterationStatement(node, false)));
    return !!loop && contains(loop, otherSteps[index]!);
  });
}

/** `entries?: Entry[]`, `entries = []` */
const mayBeLeftOut = ({ questionToken, initializer }: ts.ParameterDeclaration): boolean =>
  !!questionToken ||
  (!!initializer &&
    (isNullish(initializer) || (ts.isArrayLiteralExpression(initializer) && !initializer.elements.length)));

/** The optional parameter of the constructor that must be given an argument for an event to happen. */
export function argumentNeededFor({ guards }: Event): ts.ParameterDeclaration | undefined {
  const needs = (guard: Guard, parameter: ts.ParameterDeclaration): boolean =>
    isLoopGuard(guard)
      ? guard.holds && mayBeLeftOut(parameter)
      : guard.exit !== 'throw' && mayBe(subjectFoundMissing({ ...guard, holds: !guard.holds }), argumentFor(parameter));
  return guards.flatMap((guard) => [...parametersIn([guard.value])].filter((parameter) => needs(guard, parameter)))[0];
}
