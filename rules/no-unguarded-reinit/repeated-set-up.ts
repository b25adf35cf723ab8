import * as ts from '../../src/project/typescript.js';
import { globalDoes, nameDoes } from '../../src/model/platform/calls.js';
import { lastNameOf, quote, shown } from '../../src/model/syntax/names.js';
import { type Event, type EventOf, framesOf, type Trace } from '../../src/model/trace/events.js';
import type { Guard } from '../../src/model/trace/flow.js';
import { builtInOf } from '../../src/model/trace/identify.js';
import { resolved } from '../../src/model/trace/traces.js';
import {
  alternatives,
  fieldHolding,
  isCached,
  mayBe,
  mentions,
  parametersIn,
  type Value,
} from '../../src/model/trace/values.js';

/** A step that is right once for an instance, and does harm the second time. */
export interface SetUp {
  kind: 'reset' | 'overwrite' | 'listener';
  /** The field, or the call that registers. */
  subject: string;
  event: EventOf<'write' | 'call'>;
}

/** Whether a value depends on state, which a flag or a test of a field does, and an argument does not. */
export function readsState(value: Value): boolean {
  return mentions(
    value,
    (part) => isCached(part) || (part.kind === 'stored' && !!part.place.slot && !isMethodOf(part, value)),
  );
}

function isMethodOf(part: Value, value: Value): boolean {
  return mentions(value, (each) => each.kind === 'computed' && !!each.call?.global && each.parts[0] === part);
}

export const isStateGuard = ({ value }: Guard): boolean => readsState(value);

function isFreshValue(value: Value): boolean {
  return alternatives(resolved(value)).every((option) => {
    if (option.kind === 'literal') return typeof option.value !== 'boolean';
    return (
      option.kind === 'fresh' || (option.kind === 'instance' && option.role === 'made' && builtInOf(option) !== 'Date')
    );
  });
}

function setUpByWrite(event: EventOf<'write'>, trace: Trace, cached: Value, keys: readonly Value[]): SetUp | undefined {
  const { place, value, how, node } = event;
  const field = fieldHolding(place, cached);
  if (!field || mentions(value, isCached)) return undefined;
  const subject = field.name === undefined ? 'its fields' : `\`${shown(field.name)}\``;
  if (field !== place) {
    const isCleared = ts.isCallExpression(node) && nameDoes(lastNameOf(node.expression), 'empties');
    const isCut = place.name === 'length' && value.kind === 'literal';
    return isCleared || isCut ? { kind: 'reset', subject, event } : undefined;
  }
  if (how !== 'assign' && how !== 'field' && how !== 'merge') return undefined;
  // What looks at the old value first, to stop a timer or to unlink an entry, is keeping books.
  const isRead = trace.all('read').some((read) => read.order < event.order && read.place.id === place.id);
  if (isRead) return undefined;
  const inKey = parametersIn(keys);
  const parameters = [...parametersIn([value])];
  if (parameters.some((parameter) => !inKey.has(parameter))) return { kind: 'overwrite', subject, event };
  return how !== 'merge' && isFreshValue(value) ? { kind: 'reset', subject, event } : undefined;
}

export function setUpByCall(event: EventOf<'call'>, trace: Trace): SetUp | undefined {
  const { name = '', global, args, node } = event;
  const isNewFunction = (value: Value): boolean =>
    (value.kind === 'function' && !!(value.closure ?? value.boundThis)) ||
    (value.kind === 'computed' && value.operator === 'bind');
  const isOwnFunction = (value: Value): boolean =>
    value.kind === 'function' || (value.kind === 'stored' && !parametersIn([value]).size);
  // The DOM adds one function only once.
  const isListener =
    nameDoes(name, 'listens') &&
    args.some((value) => isNewFunction(value) || (!nameDoes(name, 'listensOnlyOnce') && isOwnFunction(value)));
  const inMethod = framesOf(event).some(({ home, caller }) => home && caller);
  const isTimer =
    globalDoes(global, 'repeats') ||
    (globalDoes(global, 'delays') && inMethod && isNewFunction(args[0] ?? event.callee));
  if (!isListener && !isTimer) return undefined;
  const isUndone = trace
    .all('call')
    .some((call) => !call.pause && call.order < event.order && nameDoes(call.name, 'stopsListening'));
  const isCallers = args.some((value) => value.kind === 'argument' && !isListener);
  return isUndone || isCallers
    ? undefined
    : { kind: 'listener', subject: `\`${quote((node as ts.CallExpression).expression)}()\``, event };
}

export function setUpIn(event: Event, trace: Trace, cached: Value, keys: readonly Value[]): SetUp | undefined {
  if (event.pause?.kind === 'callback' || event.recovering) return undefined;
  if (event.kind === 'write') return setUpByWrite(event, trace, cached, keys);
  return event.kind === 'call' ? setUpByCall(event, trace) : undefined;
}

export const isWriteOn = (event: Event, object: Value): event is EventOf<'write'> =>
  event.kind === 'write' && mayBe(event.place.object, object);
