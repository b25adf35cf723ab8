import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import type { Routine } from '../classes/routines.js';
import { globalNameOf } from '../modules/aliases.js';
import { alsoOnImmutables } from '../platform/library-names.js';
import { isNamedAsHidden } from '../platform/name-hints.js';
import { isMarkedPrivate } from '../syntax/annotations.js';
import { isPrivateKey, lastNameOf, nameOf, shown } from '../syntax/names.js';
import { isArgument, isDropped } from '../syntax/nodes.js';
import { framesOf } from '../trace/events.js';
import { builtInOf } from '../trace/identify.js';
import { constructionOf } from '../trace/traces.js';
import { alternatives, isNothing, mayBe, mentions, parametersIn, placeOf, type Value } from '../trace/values.js';
import { type Change, changesIn } from './changes.js';
import { type Field, fieldsOf, isFrozenIn } from './fields.js';

/** How a value can be changed. */
export interface Mutability {
  /** Such as "`add()` changes `cents`". */
  how: string;
  node: ts.Node;
  /** The writable fields, where those are all that is wrong. */
  writable: Field[];
}

/** `this.label ??= …`, or a getter that replaces itself: a value worked out once from the instance itself. */
function isMemo({ write, field }: Change): boolean {
  if (framesOf(write).some(({ node }) => ts.isGetAccessor(node) && nameOf(node) === field.name)) return true;
  const isField = (value: Value): boolean => placeOf(value)?.slot === field.slot;
  const isTested = write.guards.some(({ value }) => mentions(value, isField));

  return isTested && write.how === 'assign' && !mentions(write.value, isField) && !parametersIn([write.value]).size;
}

/** `this.amount.add(x)`, whose result is used, may be the method of an immutable value. */
function mayBePure({ write: { node }, field }: Change, fields: readonly Field[]): boolean {
  if (!ts.isCallExpression(node) || isDropped(node) || globalNameOf(node.expression)) return false;
  const held = fields.find(({ key }) => key === field.name)!.value;
  const isBuiltIn = alternatives(held).some((value) => value.kind === 'fresh' || builtInOf(value));
  return !isBuiltIn && (isArgument(node) || alsoOnImmutables.has(lastNameOf(node.expression)));
}

/** The changes that public methods and setters make to what the constructor's arguments set. */
export function mutationsOf(cls: ClassInfo, isFrozen: boolean): Change[] {
  const trace = constructionOf(cls);
  const state = new Set(fieldsOf(cls).flatMap(({ key, fromArguments }) => (fromArguments ? [key] : [])));
  const isGetter = ({ fn, cls: owner }: Routine): boolean =>
    owner!.members.some((member) => member.fn === fn && member.kind === 'getter');
  const isPublic = (routine: Routine): boolean =>
    !isNamedAsHidden(nameOf(routine.fn) ?? '_') && !isMarkedPrivate(routine.fn) && !isGetter(routine);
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
  if (field)
    return {
      how: `its field \`${field.key}\` is writable`,
      node: field.node,
      writable: mutations.length ? [] : writable,
    };
  return mutations[0] && describeMutation(mutations[0]);
}
