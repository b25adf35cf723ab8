import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import type { Routine } from '../classes/routines.js';
import { nameDoes } from '../platform/calls.js';
import { keyListers } from '../platform/globals.js';
import { accessOn } from '../syntax/names.js';
import { assignmentTo, userOf } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { sieve } from '../syntax/sieves.js';
import type { EventOf } from '../trace/events.js';
import { UNSET } from '../trace/flow.js';
import { type Invocation, type Place, placeOf, sourcesOf, type Value } from '../trace/values.js';
import { type Change, changesIn, maySpell } from './changes.js';
import { needsEntries } from './guards.js';

function isOnlyRead(field: ts.Node): boolean {
  const use = accessOn(field)?.node ?? field;
  const user = userOf(use);
  return !assignmentTo(use) && (ts.isBinaryExpression(user) || ts.isReturnStatement(user) || ts.isIfStatement(user));
}

/** `this.table.fill()` is no array's `fill` where the field holds an object literal. */
function callsOwnMethod({ place }: EventOf<'write'>, field: Place, container: ts.Node | undefined): boolean {
  return (
    !!place.inCollection && place.holder?.id === field.id && !!container && ts.isObjectLiteralExpression(container)
  );
}

function isWrittenEmpty(container: ts.Node | undefined): boolean {
  if (!container) return false;
  if (ts.isNewExpression(container)) return !container.arguments?.length;
  return ts.isArrayLiteralExpression(container) && !container.elements.length;
}

/** `this.items[i].seen = true` changes an entry, and so does nothing to an empty list. Nor does a write behind a test of its size. */
function needsEntry({ place, guards }: EventOf<'write'>, field: Place, container: ts.Node | undefined): boolean {
  if (!isWrittenEmpty(container)) return false;
  const changesEntry = ts.isArrayLiteralExpression(container!) && place.holder?.id !== field.id;
  return changesEntry || guards.some((guard) => needsEntries(guard, field));
}

/** `shared.text = shared.text.trim()` leaves the same for every instance, however often it runs. */
function isTidying({ place, value }: EventOf<'write'>): boolean {
  const isOld = (part: Value): boolean => placeOf(part)?.id === place.id;
  const calleeIn = (part: Value): Invocation | undefined => (part.kind === 'computed' ? part.call : undefined);
  const normalises = (part: Value): boolean => nameDoes(calleeIn(part)?.name, 'normalises');
  const isGlobal = (part: Value): boolean => !!placeOf(part)?.variable && !placeOf(part)!.variable!.declaration;
  const sources = [...sourcesOf(value, (part) => !isOld(part))].filter((part) => !isGlobal(part) && part !== UNSET);
  // Entries of the old value, and the copies that are made of them, bring in nothing new.
  const addsNothing = (part: Value): boolean => {
    if (part.kind !== 'computed') return isOld(part) || ['fresh', 'either'].includes(part.kind) || !!placeOf(part)?.key;
    const call = calleeIn(part);
    if (!call) return ['?', 'has items', 'mapped'].includes(part.operator);
    return normalises(part) ? call.args.length <= 1 : keyListers.has(call.global);
  };
  return sources.some(isOld) && sources.some(normalises) && sources.every(addsNothing);
}

/** Whether a write into what a field holds makes a difference to the container, as that is written down. */
export function alters(write: EventOf<'write'>, field: Place, container: ts.Node | undefined): boolean {
  return !callsOwnMethod(write, field, container) && !needsEntry(write, field, container) && !isTidying(write);
}

/** A helper that changes either the list which it is given or a new one is taken to choose well. */
const isHelpersChoice = ({ frame, target }: EventOf<'write'>): boolean =>
  !!frame.caller && !frame.home && target?.kind === 'either';

const mayChangeField = sieve(({ fn }: Routine, key: string) =>
  bodyOf(fn).selves.some((self) => {
    const access = accessOn(self);
    if (access) return access.name === key && !isOnlyRead(access.node);
    return ts.isVariableDeclaration(userOf(self)) && maySpell(fn, key);
  }),
);

/** A method's change to what a field holds, unless the class first makes sure of a copy of its own. */
export function changeInPlace(cls: ClassInfo, key: string, container: ts.Node | undefined): Change | undefined {
  const changes = [...changesIn(cls, (routine) => mayChangeField(routine, key))].filter(
    ({ field }) => field.name === key,
  );
  const replacements = changes.filter(({ inPlace }) => !inPlace);
  const testsOwnership = ({ trace }: Change): boolean =>
    trace.all('test').some(({ own, value }) => own && placeOf(value)?.name === key);
  const comesAfterCopy = ({ routine, write }: Change): boolean =>
    replacements.some((copy) => copy.routine === routine && copy.write.order < write.order);
  const shielded = new Set(changes.filter(comesAfterCopy).map(({ write }) => write.node));
  if (replacements.some(testsOwnership)) return undefined;
  return changes.find(
    ({ inPlace, write, field }) =>
      inPlace && !shielded.has(write.node) && !isHelpersChoice(write) && alters(write, field, container),
  );
}
