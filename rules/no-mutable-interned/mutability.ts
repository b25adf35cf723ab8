import * as ts from '../../src/project/typescript.js';
import type { ClassInfo } from '../../src/model/classes/class-info.js';
import type { Routine } from '../../src/model/classes/routines.js';
import { globalNameOf } from '../../src/model/modules/aliases.js';
import { alsoOnImmutables } from '../../src/model/platform/library-names.js';
import { isNamedAsHidden } from '../../src/model/platform/name-hints.js';
import { isMarkedPrivate } from '../../src/model/syntax/annotations.js';
import { isPrivateKey, lastNameOf, nameOf, shown } from '../../src/model/syntax/names.js';
import { isArgument, isDropped } from '../../src/model/syntax/nodes.js';
import { framesOf } from '../../src/model/trace/events.js';
import { builtInOf } from '../../src/model/trace/identify.js';
import { constructionOf } from '../../src/model/trace/traces.js';
import {
  alternatives,
  isNothing,
  mayBe,
  mentions,
  parametersIn,
  placeOf,
  type Value,
} from '../../src/model/trace/values.js';
import { type Change, changesIn } from '../../src/model/state/changes.js';
import { type Field, fieldsOf, isFrozenIn } from '../../src/model/state/fields.js';

/** How a value can be changed. */
export interface Mutability {
  /** Such as "`add()` changes `cents`". */
  how: string;
  node: ts.Node;
  /** The writable fields, where those are all that is wrong. */
  writable: Field[];
  /** It is other state that changes, so the key only names the object, as it does a logger or a room. */
  isRegistry?: boolean;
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

function isPublic({ fn, cls }: Routine): boolean {
  const isGetter = cls!.members.some((member) => member.fn === fn && member.kind === 'getter');
  return !isNamedAsHidden(nameOf(fn) ?? '_') && !isMarkedPrivate(fn) && !isGetter;
}

/** The changes that public methods and setters make to some fields: unless told, those that the arguments set. */
export function mutationsOf(
  cls: ClassInfo,
  isFrozen: boolean,
  fields = fieldsOf(cls).filter(({ fromArguments }) => fromArguments),
): Change[] {
  const trace = constructionOf(cls);
  const state = new Set(fields.map(({ key }) => key));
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

/**
 * The plainest way to change an instance: an arithmetic step, a new value from the caller, a field, any other.
 * `given` are the arguments that it is made with. A field that gets a literal from them is not set by the key.
 */
export function mutabilityOf(
  cls: ClassInfo,
  isFrozenByMaker: boolean,
  given: readonly Value[] = [],
): Mutability | undefined {
  const trace = constructionOf(cls);
  const isFrozen = isFrozenByMaker || isFrozenIn(trace, trace.self);
  const isFixed = ({ value }: Field): boolean =>
    value.kind === 'argument' &&
    given[cls.constructorNode?.parameters.indexOf(value.parameter) ?? -1]?.kind === 'literal';
  // To freeze an instance is to call all of it a value.
  const isOfKey = (field: Field): boolean => (field.fromArguments && !isFixed(field)) || (isFrozen && field.isPublic);
  const mutations = mutationsOf(cls, isFrozen, fieldsOf(cls).filter(isOfKey));
  // A step that the constructor takes too mostly works the same value out again.
  const ownSteps = new Set(trace.all('write').map(({ node }) => node));
  const plain =
    mutations.find(({ write }) => write.how !== 'assign' && !ownSteps.has(write.node)) ??
    mutations.find(({ write }) => parametersIn([write.value]).size);
  if (plain) return describeMutation(plain);
  // A field that is only declared may be defined, read-only, by a helper that is given the instance.
  const isHandedOver = trace.all('call').some(({ args }) => args.some((value) => mayBe(value, trace.self)));
  const writable = (isFrozen ? [] : fieldsOf(cls)).filter(
    ({ isPublic, isReadonly, value }) => isPublic && !isReadonly && !(isHandedOver && isNothing(value)),
  );
  const others = fieldsOf(cls).filter((field) => !isOfKey(field));
  const isLaterField = (change: Change): boolean =>
    !fieldsOf(cls).some(({ key }) => key === change.field.name) && !isMemo(change);
  const otherChange = mutationsOf(cls, isFrozen, others)[0] ?? [...changesIn(cls, isPublic)].find(isLaterField);
  const field = writable.find(isOfKey) ?? writable[0];
  const isRegistry =
    !!otherChange ||
    others.some(({ isPublic, value }) => isPublic && value.kind !== 'literal' && !isNothing(value)) ||
    (!!field && !isOfKey(field));
  if (!field) return mutations[0] && { ...describeMutation(mutations[0]), isRegistry };
  const how = `its field \`${field.key}\` is writable`;
  return { how, node: field.node, writable: mutations.length || otherChange ? [] : writable, isRegistry };
}
