import { findMember, lineageOf } from '../../src/model/classes/lineage.js';
import { isDecorated, type Member } from '../../src/model/classes/members.js';
import { importSourceOf } from '../../src/model/modules/aliases.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { listGiving } from '../../src/model/order/name-lists.js';
import { isBuiltInMember, mayHaveMember } from '../../src/model/platform/built-in-classes.js';
import { errorClasses } from '../../src/model/platform/globals.js';
import { libraryBaseMayHave } from '../../src/model/platform/library-bases.js';
import { accessOn, isPrivateKey, lastNameOf } from '../../src/model/syntax/names.js';
import { descendants, hasModifier, isFunction, parametersOf, userOf } from '../../src/model/syntax/nodes.js';
import { bindingOf } from '../../src/model/syntax/scope.js';
import type { EventOf } from '../../src/model/trace/events.js';
import { mayBe, parametersIn, type Value } from '../../src/model/trace/values.js';
import { throughAlias } from '../../src/model/types/likely-class.js';
import * as ts from '../../src/project/typescript.js';
import type { FieldRead, FieldWrite, Timeline } from './timeline.js';

/** Whether a call that can't be followed may well set fields. One that is merely shown the object is taken not to. */
function maySetFields(call: EventOf<'call'>, { self, cls }: Timeline): boolean {
  if (call.followed || call.name === 'super') return false;
  // The method of a base that can't be read has no more say in a field than its constructor.
  const isInherited = !!lineageOf(cls).foreign && isMethodOf(call.callee, self);
  if (mayBe(call.receiver, self)) return !isInherited;
  return call.args.length > 1 && mayBe(call.args[0], self) && !call.global;
}

const isMethodOf = (callee: Value, self: Value): boolean =>
  callee.kind === 'stored' && mayBe(callee.place.object, self);

/** `if (extras) Object.assign(this, extras)`: a read that goes on without them has no value from them. */
function isOptionalMerge({ how, guards, value }: FieldWrite, read: FieldRead): boolean {
  return (
    how === 'merge' &&
    guards.some((guard) => guard.holds && guard.value.id === value.id && !read.guards.includes(guard))
  );
}

/** The list of `pick(options, ['id', 'tag'])`, for a function that looks up each name of its list and no other. */
function pickedNamesOf(source: ts.Expression): ts.Expression | undefined {
  const call = throughAlias(source);
  if (!ts.isCallExpression(call)) return undefined;
  const fn = definitionOf(call.expression);
  if (!fn || !isFunction(fn) || lastNameOf(call.expression) === 'pick')
    return lastNameOf(call.expression) === 'pick' && call.arguments.length === 2 ? call.arguments[1] : undefined;
  const lists = [...descendants(fn)]
    .filter(ts.isElementAccessExpression)
    .map(({ argumentExpression }) => listGiving(argumentExpression));
  const index = parametersOf(fn).findIndex((parameter) => {
    return (
      lists.length > 0 &&
      lists.every((list) => list && ts.isIdentifier(list) && bindingOf(list).declaration === parameter)
    );
  });
  const copiesRest = [...descendants(fn)].some((node) => ts.isSpreadAssignment(node) || ts.isDeleteExpression(node));
  return copiesRest ? undefined : call.arguments[index];
}

/** Whether a write with unknown keys may set this one. `extend(this, pick(options, names))` sets only those names. */
function mayCopy(merge: ts.Node, key: string): boolean {
  const sources = ts.isCallExpression(merge) ? merge.arguments.slice(1) : [];
  const leavesOut = (source: ts.Expression): boolean => {
    const list = pickedNamesOf(source);
    const names = list && definitionOf(list);
    return (
      !!names &&
      ts.isArrayLiteralExpression(names) &&
      names.elements.every((name) => ts.isStringLiteralLike(name) && name.text !== key)
    );
  };
  return !sources.length || !sources.every(leavesOut);
}

/** Whether something that the trace does not show may have given a field a value by the time of a read. */
export function mayBeSetUnseen(read: FieldRead, timeline: Timeline): boolean {
  const { place, order } = read;
  const { cls, isOfStatics, events } = timeline;
  const key = place.name!;
  const declares = ({ node, isStatic }: Member): boolean => isStatic === isOfStatics && !ts.isParameter(node);
  if (findMember(cls, key, (member) => declares(member) && isDecorated(member.node))) return true;
  if (isPrivateKey(key)) return false;
  if (
    timeline
      .writesTo(undefined)
      .some((write) => write.order < order && !isOptionalMerge(write, read) && mayCopy(write.node, key))
  )
    return true;
  return events.some(
    (event) =>
      event.order < order && event.kind === 'call' && maySetFields(event, timeline) && mayCopy(event.node, key),
  );
}

/** Whether a write keeps an argument that the constructor has not handed to its base, so that the base can't have kept it. */
function keepsOwnArgument({ value }: FieldWrite, { events }: Timeline): boolean {
  const call = events.find((event): event is EventOf<'call'> => event.kind === 'call' && event.name === 'super');
  const handedOn = parametersIn(call?.args ?? []);
  const kept = [...parametersIn([value])];
  return kept.length > 0 && kept.every((parameter) => !handedOn.has(parameter));
}

/** Whether a base that can't be read may have the field. It has not, where the class shows the field to be its own. */
export function mayComeFromBase(read: FieldRead, setting: FieldWrite | undefined, timeline: Timeline): boolean {
  const { cls } = timeline;
  const key = read.place.name!;
  const { foreign, root } = lineageOf(cls);
  if (!foreign || isPrivateKey(key)) return false;
  const written = root.baseExpression;
  if (written && !libraryBaseMayHave(importSourceOf(written), lastNameOf(written), key)) return false;
  const name = foreign.foreign === 'unknown' ? undefined : foreign.name;
  if (!mayHaveMember(name, key)) return false;
  if (name !== undefined && (isBuiltInMember(name, key) || errorClasses.has(name))) return true;
  // TypeScript lets no base have a member by the name of a private one.
  if (findMember(cls, key, ({ node }) => hasModifier(node, ts.SyntaxKind.PrivateKeyword))) return false;
  if (!setting || hasModifier(setting.node, ts.SyntaxKind.OverrideKeyword)) return true;
  // `inherited = this.render; render = () => …` keeps the base's member.
  const user = userOf(read.node);
  const isKept =
    ts.isPropertyDeclaration(user) || lastNameOf(accessOn(read.node)?.node ?? (read.node as ts.Expression)) === 'bind';
  return ts.isPropertyDeclaration(setting.node) ? isKept : !keepsOwnArgument(setting, timeline);
}
