import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/classes.js';
import { fieldOf, inheritedList, prototypeMember } from '../classes/lineage.js';
import { type Routine, routinesOf } from '../classes/routines.js';
import { globalNameOf } from '../modules/definitions.js';
import { isMarkedPrivate, isMarkedReadonly } from '../syntax/annotations.js';
import { accessOn, isPrivateKey, lastNameOf, nameOf, shown } from '../syntax/names.js';
import { assignmentTo, isArgument, isDropped, userOf } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { type EventOf, framesOf, type Trace, writesOn } from '../trace/events.js';
import { builtInOf } from '../trace/identify.js';
import { constructionOf, traceRoutine } from '../trace/traces.js';
import {
  alternatives,
  fieldHolding,
  isNothing,
  mayBe,
  mentions,
  parametersIn,
  type Place,
  placeOf,
  type Value,
} from '../trace/values.js';

/** A field as the construction leaves it. */
export interface Field {
  key: string;
  node: ts.Node;
  value: Value;
  fromArguments: boolean;
  isPublic: boolean;
  isReadonly: boolean;
}

function isPublicName(name: string): boolean {
  return !/^[#_[]|_$/.test(name);
}

export const fieldsOf = perSession((cls: ClassInfo): Field[] => {
  const fields = new Map<string, Field>();
  const trace = constructionOf(cls);
  for (const { place, value, node, guards, pause } of trace.all('write')) {
    const key = fieldHolding(place, trace.self)?.name;
    if (key === undefined || pause || value.kind === 'function') continue;
    if (value.kind === 'computed' && value.operator === 'bind') continue;
    const declaration = fieldOf(cls, key)?.node ?? node;
    const causes = guards.filter(({ exit }) => !exit).map((guard) => guard.value);
    const isFixed = value.kind === 'computed' && value.operator === 'described';
    fields.set(key, {
      key,
      node: declaration,
      value,
      fromArguments: !!fields.get(key)?.fromArguments || parametersIn([value, ...causes]).size > 0,
      isPublic: isPublicName(key) && !isMarkedPrivate(declaration) && !isMarkedPrivate(node),
      isReadonly: isFixed || isMarkedReadonly(declaration) || isMarkedReadonly(node),
    });
  }
  return [...fields.values()];
}, []);

/** A method's write to a field of `this`, or to what the field holds. */
export interface Change {
  routine: Routine;
  trace: Trace;
  write: EventOf<'write'>;
  field: Place;
  inPlace: boolean;
}

const methodsOf = inheritedList((cls) => routinesOf(cls).filter(({ role }) => role === 'method'), 400);

const changesBy = perSession((routine: Routine): Change[] => {
  const trace = traceRoutine(routine, { steps: 500, fieldUsers: true });
  return trace.all('write').flatMap((write) => {
    const field = fieldHolding(write.place, trace.self);
    return field ? [{ routine, trace, write, field, inPlace: field !== write.place }] : [];
  });
}, []);

/** The changes that the methods of a class make, its inherited ones included. */
export function* changesIn(cls: ClassInfo, picks: (routine: Routine) => boolean): Generator<Change> {
  for (const routine of methodsOf(cls)) {
    const nearest = prototypeMember(cls, nameOf(routine.fn) ?? '');
    if ((!nearest || nearest.owner === routine.cls) && picks(routine)) yield* changesBy(routine);
  }
}

/** Whether the class fills a field with an object that it builds around the instance: `this.drag = new Drag(this)`. */
export function holdsOwnPart(cls: ClassInfo, key: string): boolean {
  const namesField = ({ fn }: Routine): boolean => fn.getText().includes(key);
  const traces = new Set([constructionOf(cls), ...[...changesIn(cls, namesField)].map(({ trace }) => trace)]);
  return [...traces].some((trace) => {
    const givesSelf = (part: Value): boolean =>
      mayBe(part, trace.self) || (part.kind === 'fresh' && part.parts.some(givesSelf));
    const isPart = (value: Value): boolean => value.kind === 'instance' && value.parts.some(givesSelf);
    return writesOn(trace).some(({ place, value }) => place.name === key && alternatives(value).some(isPart));
  });
}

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

/** A method's change to what a field holds, unless the class first makes sure of a copy of its own. */
export function changeInPlace(cls: ClassInfo, key: string, container: ts.Node | undefined): Change | undefined {
  const mayChange = ({ fn }: Routine): boolean =>
    bodyOf(fn).selves.some((self) => {
      const access = accessOn(self);
      if (access) return access.name === key && !isOnlyRead(access.node);
      return ts.isVariableDeclaration(userOf(self)) && fn.getText().includes(shown(key));
    });
  const changes = [...changesIn(cls, mayChange)].filter(({ field }) => field.name === key);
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

/** `this.label ??= …`, or a getter that replaces itself: a value worked out once from the instance itself. */
function isMemo({ write, field }: Change): boolean {
  if (framesOf(write).some(({ node }) => ts.isGetAccessor(node) && nameOf(node) === field.name)) return true;
  const isField = (value: Value): boolean => placeOf(value)?.slot === field.slot;
  const isTested = write.guards.some(({ value }) => mentions(value, isField));

  return isTested && write.how === 'assign' && !mentions(write.value, isField) && !parametersIn([write.value]).size;
}

export function isFrozenIn(trace: Trace, object: Value): boolean {
  return trace.all('call').some(({ global, args }) => global === 'Object.freeze' && mayBe(args[0], object));
}

/** How a value can be changed. */
export interface Mutability {
  /** Such as "`add()` changes `cents`". */
  how: string;
  node: ts.Node;
  /** The writable fields, where those are all that is wrong. */
  writable: Field[];
}

/** `this.amount.add(x)`, whose result is used, may be the method of an immutable value. */
function mayBePure({ write: { node }, field }: Change, fields: readonly Field[]): boolean {
  if (!ts.isCallExpression(node) || isDropped(node) || globalNameOf(node.expression)) return false;
  const held = fields.find(({ key }) => key === field.name)!.value;
  const isBuiltIn = alternatives(held).some((value) => value.kind === 'fresh' || builtInOf(value));
  return !isBuiltIn && (isArgument(node) || /^(add|set|delete)$/.test(lastNameOf(node.expression) ?? ''));
}

/** The changes that public methods and setters make to what the constructor's arguments set. */
export function mutationsOf(cls: ClassInfo, isFrozen: boolean): Change[] {
  const trace = constructionOf(cls);
  const state = new Set(fieldsOf(cls).flatMap(({ key, fromArguments }) => (fromArguments ? [key] : [])));
  const isGetter = ({ fn, cls: owner }: Routine): boolean =>
    owner!.members.some((member) => member.fn === fn && member.kind === 'getter');
  const isPublic = (routine: Routine): boolean =>
    isPublicName(nameOf(routine.fn) ?? '_') && !isMarkedPrivate(routine.fn) && !isGetter(routine);
  const frozen = isFrozen || isFrozenIn(trace, trace.self);
  return [...(state.size ? changesIn(cls, isPublic) : [])].filter((change) => {
    const key = change.field.name;
    return (
      key !== undefined &&
      state.has(key) &&
      !mayBePure(change, fieldsOf(cls)) &&
      !isMemo(change) &&
      (!frozen || change.inPlace || isPrivateKey(key))
    );
  });
}

export function describeMutation({ routine: { fn }, field, write }: Change): Mutability {
  const member = ts.isSetAccessor(fn) ? `the setter \`${nameOf(fn)}\`` : `\`${nameOf(fn)}()\``;
  return { how: `${member} changes \`${shown(field.name!)}\``, node: write.node, writable: [] };
}

/** The plainest way to change an instance: an arithmetic step, a new value from the caller, a field, any other. */
export function mutabilityOf(cls: ClassInfo, isFrozen: boolean): Mutability | undefined {
  const mutations = mutationsOf(cls, isFrozen);
  const trace = constructionOf(cls);
  // A step that the constructor takes too mostly works the same value out again.
  const ownSteps = new Set(trace.all('write').map(({ node }) => node));
  const plain =
    mutations.find(({ write }) => write.how !== 'assign' && !ownSteps.has(write.node)) ??
    mutations.find(({ write }) => parametersIn([write.value]).size);
  if (plain) return describeMutation(plain);
  const fields = isFrozen || isFrozenIn(trace, trace.self) ? [] : fieldsOf(cls);
  // A field that is only declared may be defined, read-only, by a helper that is given the instance.
  const isHandedOver = trace.all('call').some(({ args }) => args.some((value) => mayBe(value, trace.self)));
  const writable = fields.filter(
    ({ isPublic, isReadonly, value }) => isPublic && !isReadonly && !(isHandedOver && isNothing(value)),
  );
  const field = writable.find(({ fromArguments }) => fromArguments) ?? writable[0];
  if (field) return { how: `its field \`${field.key}\` is writable`, node: field.node, writable };
  return mutations[0] && describeMutation(mutations[0]);
}

/** Whether an instance is nothing but what its arguments made it. A private memo that starts empty does not count. */
export function isPlainValue(cls: ClassInfo): boolean {
  const fields = fieldsOf(cls).filter(
    ({ isPublic, value, fromArguments }) => fromArguments || isPublic || !isNothing(value),
  );
  const isPart = (value: Value): boolean => value.kind === 'instance' && value.role === 'made' && !builtInOf(value);
  return fields.length > 0 && fields.every(({ fromArguments, value }) => fromArguments && !isPart(value));
}
