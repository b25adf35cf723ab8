import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/classes.js';
import type { Routine } from '../classes/routines.js';
import { accessOn } from '../syntax/names.js';
import { assignmentTo, userOf } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { sieve } from '../syntax/sieves.js';
import type { EventOf } from '../trace/events.js';
import { type Place, placeOf } from '../trace/values.js';
import { type Change, changesIn, maySpell } from './changes.js';

function isOnlyRead(field: ts.Node): boolean {
  const use = accessOn(field)?.node ?? field;
  const user = userOf(use);
  return !assignmentTo(use) && (ts.isBinaryExpression(user) || ts.isReturnStatement(user) || ts.isIfStatement(user));
}

/** `this.table.fill()` is no array's `fill` where the field holds an object literal. */
export function callsOwnMethod({ place }: EventOf<'write'>, field: Place, container: ts.Node | undefined): boolean {
  return (
    !!place.inCollection && place.holder?.id === field.id && !!container && ts.isObjectLiteralExpression(container)
  );
}

/** `this.items[i].seen = true` changes an entry, and a container that is written empty has none. */
function needsEntry({ place }: EventOf<'write'>, field: Place, container: ts.Node | undefined): boolean {
  return (
    !!container && ts.isArrayLiteralExpression(container) && !container.elements.length && place.holder?.id !== field.id
  );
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
  return replacements.some(testsOwnership)
    ? undefined
    : changes.find(
        ({ inPlace, write, field }) =>
          inPlace &&
          !shielded.has(write.node) &&
          !isHelpersChoice(write) &&
          !callsOwnMethod(write, field, container) &&
          !needsEntry(write, field, container),
      );
}
