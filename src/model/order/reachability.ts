import * as ts from '../../project/typescript.js';
import { contains, isNullish } from '../syntax/nodes.js';
import { writesTo } from '../syntax/scope.js';
import { isObject } from '../trace/conditions.js';
import { type Event, framesOf, wayTo } from '../trace/events.js';
import type { Guard } from '../trace/flow.js';
import { definitionOfValue } from '../trace/identify.js';
import { resolved } from '../trace/traces.js';
import {
  alternatives,
  argumentFor,
  fieldHolding,
  type Fresh,
  mayBe,
  mentions,
  parametersIn,
  sourcesOf,
  type Value,
} from '../trace/values.js';
import { isLoopGuard, subjectFoundMissing, withoutNegation } from './guards.js';
import { entriesByKey } from './name-lists.js';
import { callsTo, isOwnCode } from './stages.js';
import type { FieldWrite, Timeline } from './timeline.js';

// A trace follows a branch whose condition it can't decide. These questions say when that is no more than a guess.

/** Whether an event happens only for some values of a field that the trace knows nothing of. */
function dependsOnUnknownField({ guards }: Event, { self }: Timeline): boolean {
  const isUnknownField = (part: Value): boolean => part.kind === 'stored' && !!fieldHolding(part.place, self);
  return guards.some(({ value }) => mentions(value, isUnknownField));
}

const isFromCaller = (value: Value): boolean => mentions(value, ({ kind }) => kind === 'argument');

/** `given ?? fallback`, which is there whatever the caller passes. */
const hasDefault = (value: Value): boolean =>
  value.kind === 'either' &&
  value.logic !== '&&' &&
  value.options.some(isObject) &&
  !value.options.some(({ kind }) => kind === 'literal');

/** A property that an object literal is not written with. Only unseen code that was shown the object could have added it. */
function isLeftOut(value: Value): boolean {
  if (value.kind === 'either') return value.logic === '&&' && value.parts.some(isLeftOut);
  const { object, name } = value.kind === 'stored' ? value.place : {};
  const lacksIt = (option: Value): boolean =>
    option.kind === 'fresh' &&
    option.closed &&
    ts.isObjectLiteralExpression(option.node) &&
    !entriesByKey(option.node).has(name!);
  return !!object && name !== undefined && alternatives(resolved(object)).every(lacksIt);
}

/** Whether a condition all but surely goes the other way, though the trace has not decided it. */
function isRuledOut(guard: Guard): boolean {
  const missing = subjectFoundMissing(guard);
  const present = subjectFoundMissing({ ...guard, holds: !guard.holds });
  return (!!missing && hasDefault(missing)) || (!!present && isLeftOut(present)) || tellsNamesakesApart(guard);
}

/** `mode !== Base.SKIP`, where the mode is `Base.SKIP` as another file names it. */
function tellsNamesakesApart(guard: Guard): boolean {
  const { value, holds } = withoutNegation(guard);
  if (holds || value.kind !== 'computed' || value.operator !== '===') return false;
  const [one, other] = value.parts.map((part) => (part.kind === 'stored' ? definitionOfValue(part) : undefined));
  return !!one && one === other;
}

/** Whether nothing on the way to an event speaks against it. */
export function mayBeReached(event: Event, timeline: Timeline): boolean {
  return !dependsOnUnknownField(event, timeline) && !event.guards.some(isRuledOut);
}

/** Something that may differ from one run to the next: a global, or a variable that is assigned again. */
function isOutsideState(value: Value): boolean {
  const variable = value.kind === 'stored' ? value.place.variable : undefined;
  return !!variable && (!variable.declaration || writesTo(variable).length > 0);
}

/** Whether a condition asks about an object that the construction has made, such as a map which is still empty. */
function asksAboutOwnObject(guard: Guard): boolean {
  const { value, holds } = withoutNegation(guard);
  const isOwnObject = (part: Value): boolean =>
    part.kind === 'instance' ||
    (part.kind === 'fresh' && !isFromCaller(part) && !isPattern(part) && !part.items?.length);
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
  if (mentions(value, (part) => part.kind === 'literal' && !!part.vacancy && value.kind !== 'either')) return true;
  if (isFromCaller(value) || (value.kind === 'computed' && value.operator === 'threw')) return false;
  const isOwnWrite = (event: Event): event is FieldWrite =>
    event.kind === 'write' && event.order < order && timeline.isOwn(event.place);
  const held = timeline.events.filter(isOwnWrite).map((write) => write.value.id);
  return (
    mentions(value, ({ id, kind }) => kind !== 'literal' && held.includes(id)) ||
    !(isLoopGuard(guard) || mentions(value, isOutsideState))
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
  const isGuess = (guard: Guard): boolean =>
    guard.exit !== 'throw' && (asksAboutOwnObject(guard) || asksAboutOwnValue(guard, event, timeline));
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
