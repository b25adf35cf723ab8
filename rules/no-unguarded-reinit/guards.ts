import { asksClock } from '../../src/model/caches/conditions.js';
import { onlyValueOf } from '../../src/model/modules/aliases.js';
import { isMemberOfString } from '../../src/model/platform/globals.js';
import { valuesStoredIn } from '../../src/model/slots/contents.js';
import { shown } from '../../src/model/syntax/names.js';
import { contains } from '../../src/model/syntax/nodes.js';
import { writesTo } from '../../src/model/syntax/scope.js';
import { type Event, framesOf, type Trace } from '../../src/model/trace/events.js';
import type { Guard } from '../../src/model/trace/flow.js';
import { chainOf, isCached, mentions, parametersIn, type Place, type Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import { asksForSetUp, isNamedAsEnded } from './names.js';

// Whether the conditions above a step keep a second call from it.

/** `process.env.DEBUG` or a constant, which nothing in the file changes. */
function isSetting(place: Place): boolean {
  const { variable } = chainOf(place).at(-1)!;
  if (!variable || chainOf(place).some(({ key, name }) => key ?? (name === 'size' || name === 'length'))) return false;
  return place.variable ? !writesTo(variable).length || !!onlyValueOf(variable) : !valuesStoredIn(place).length;
}

/** Whether a value may be another on the second call than on the first: a flag, a field, a look at the page. */
export function readsState(value: Value): boolean {
  return mentions(value, (part) => {
    if (part.kind === 'computed' && part.call) {
      const { global = '', name = '', receiver } = part.call;
      return (
        !/^(Object|Array|Number|String|Date|Math)\b/.test(global) &&
        !(receiver && (isMemberOfString(name) || name === 'test'))
      );
    }
    if (part.kind !== 'stored') return isCached(part);
    return chainOf(part.place).at(-1)!.object?.kind !== 'argument' && !isSetting(part.place);
  });
}

/** A guard without its negations. */
function plain({ value, holds }: Guard): Guard {
  return value.kind === 'computed' && value.operator === '!'
    ? plain({ value: value.parts[0]!, holds: !holds })
    : { value, holds };
}

const sidesOf = (value: Value): readonly Value[] =>
  value.kind === 'computed' && value.operator === '===' ? value.parts : [value];

/**
 * Whether a test of a field lets the next call through as well. So it is with `if (this.state !== 'closed')` where the
 * run leaves `'open'` there, and with `if (this.enabled)` or `if (this.destroyed) return` where it leaves the field alone.
 */
function staysOpen(guard: Guard, event: Event, trace: Trace): boolean {
  const { value, holds } = plain(guard);
  const [subject, other] = sidesOf(value);
  if (subject?.kind !== 'stored' || subject.place.key || (other && other.kind !== 'literal')) return false;
  const { place } = subject;
  const ids = chainOf(place).map(({ id }) => id);
  const writes = trace
    .all('write')
    .filter((write) => ids.includes(write.place.id) || ids.includes(write.place.holder?.id ?? 0));
  const isSetOnTheWay = (stored: (typeof event)['node']): boolean =>
    framesOf(event).some(({ node }) => contains(node, stored)) && !writes.some(({ node }) => contains(node, stored));
  if (valuesStoredIn(place).some(isSetOnTheWay)) return false;
  const last = writes.at(-1);
  if (last) {
    if (last.place.id !== place.id || last.value.kind !== 'literal' || last.guards.length > event.guards.length)
      return false;
    return other ? !holds && last.value.id !== other.id : !holds && !last.value.value;
  }
  if (!place.object || !isCached(place.object)) return false;
  return other
    ? !holds && isNamedAsEnded(String(other.kind === 'literal' && other.value))
    : !holds && isNamedAsEnded(shown(place.name!));
}

/** Whether a guard lets a second call through whenever it let the first. */
function decidesNothing(guard: Guard, event: Event, trace: Trace): boolean {
  const { value } = guard;
  // `for (const route of ROUTES)`
  if (value.kind === 'computed' && value.operator === 'has items')
    return !readsState(value) && !parametersIn([value]).size;
  // `for (let index = 0; index < this.size; index++)`
  if (
    value.kind === 'computed' &&
    value.operator === '<' &&
    ts.isForStatement(value.node.parent) &&
    value.parts[0]!.kind === 'literal'
  )
    return !parametersIn([value]).size;
  // `if (this.options === options) return`, where the caller writes the options out anew.
  if (sidesOf(plain(guard).value).some(({ kind }) => kind === 'fresh')) return true;
  // `if (!listeners.has(this.onTick.bind(this)))`
  const isNewKey = (part: Value): boolean =>
    part.kind === 'stored' &&
    !!part.place.inCollection &&
    (part.place.key?.kind === 'fresh' || (part.place.key?.kind === 'function' && !!part.place.key.boundThis));
  // `if (service.init) service.init()`
  const isCallee = ({ id }: Value): boolean =>
    event.kind === 'call' && event.callee.kind === 'stored' && id === event.callee.id;
  return mentions(value, (part) => isNewKey(part) || isCallee(part)) || staysOpen(guard, event, trace);
}

/** Whether an event comes before every return that hands out the object, whatever state that is in. */
export function isOnEveryHit(event: Event, returns: readonly Event[], trace: Trace): boolean {
  const looksAtObject = (value: Value): boolean =>
    mentions(value, (part) => part.kind !== 'either' && part.parts.some(isCached));
  return event.guards.every((guard) => {
    if (decidesNothing(guard, event, trace)) return true;
    if (guard.exit === 'throw') return !mentions(guard.value, isCached);
    return (
      (asksClock(guard.value) || !looksAtObject(guard.value)) && returns.every((exit) => exit.guards.includes(guard))
    );
  });
}

/** `if (isFirst)`, `if (index === 0)` or `if (type === 'init')` let the caller say when. `if (url.endsWith('.html'))` does not. */
function isCallersChoice(guard: Guard): boolean {
  const { value } = plain(guard);
  const [, other] = sidesOf(value);
  if (other) return other.kind !== 'literal' || typeof other.value !== 'string' || asksForSetUp(other.value);
  if (value.kind === 'argument') return asksForSetUp(value.parameter.name.getText());
  return value.kind !== 'computed' || !value.call;
}

/** The guards that may keep a second call from an event. A wipe under any condition is taken to be asked for. */
export function guardsAgainst(event: Event, isWipe: boolean, trace: Trace): Guard[] {
  return event.guards.filter((guard) => {
    const { value, exit } = guard;
    if (decidesNothing(guard, event, trace)) return false;
    if (readsState(value) || mentions(value, (part) => part.kind === 'computed' && !part.parts.length)) return true;
    // `if (!user) return` only checks an argument.
    return parametersIn([value]).size > 0 && !exit && (isWipe || isCallersChoice(guard));
  });
}

/** `if (this.started) return`, where the function sets that flag: it guards one instance, and not what all of them share. */
export function isOwnFlag(guard: Guard, trace: Trace): boolean {
  const { value } = plain(guard);
  const isSet = trace
    .all('write')
    .some(({ place, value: written }) => place.id === value.id && written.kind === 'literal');
  return value.kind === 'stored' && value.place.object === trace.self && trace.self.kind === 'instance' && isSet;
}
