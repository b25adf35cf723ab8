import * as ts from '../../src/project/typescript.js';
import { isDropped, isPlainAssignment, userOf } from '../../src/model/syntax/nodes.js';
import type { EventOf } from '../../src/model/trace/events.js';
import { valueOfDefinition } from '../../src/model/trace/identify.js';
import { alternatives, mentions, placeOf, type Value } from '../../src/model/trace/values.js';
import type { Consequence } from './consequences.js';
import { callsTo, stageFrameOf } from '../../src/model/order/stages.js';
import type { FieldRead, FieldWrite, Timeline } from './timeline.js';

// The reads for which it makes no difference that a field is unset.

const operatorOf = (node: ts.BinaryExpression): string => ts.tokenToString(node.operatorToken.kind)!;

/** Whether this read is a test of the field, or comes after one: the code then allows for its being unset. */
export function isTested(read: FieldRead, { events }: Timeline): boolean {
  const testsIt = ({ value, order }: EventOf<'test'>): boolean =>
    alternatives(value).some((option) => {
      const place = placeOf(option);
      return place === read.place || (place?.id === read.place.id && order < read.order);
    });
  return events.some((event) => event.kind === 'test' && testsIt(event) && stageFrameOf(event) === stageFrameOf(read));
}

/** `other || this.flag`, where the flag starts as `false`, which `undefined` stands in for. */
function isFalsyAnyway({ node }: FieldRead, { value }: FieldWrite): boolean {
  const user = userOf(node);
  return (
    value.kind === 'literal' &&
    value.value === false &&
    ts.isBinaryExpression(user) &&
    /^(&&|\|\|)$/.test(operatorOf(user))
  );
}

/** `this.kind === 'root'`, where the field is going to hold some other literal. */
function isUnequalAnyway({ node }: FieldRead, { value }: FieldWrite): boolean {
  const { parent } = node;
  if (value.kind !== 'literal' || !ts.isBinaryExpression(parent) || !/^[=!]==$/.test(operatorOf(parent))) return false;
  const other = valueOfDefinition(parent.left === node ? parent.right : parent.left);
  return other?.kind === 'literal' && other.value !== value.value;
}

/** `value !== this.field`, by which a setter spares itself work. */
export function isChangeCheck({ node }: FieldRead): boolean {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent) || !/^[=!]==?$/.test(operatorOf(parent))) return false;
  return !ts.isLiteralExpression(parent.left === node ? parent.right : parent.left);
}

/** Whether the code would do the same if the field had its value already. */
export function isSameEitherWay(read: FieldRead, write: FieldWrite): boolean {
  return isFalsyAnyway(read, write) || isUnequalAnyway(read, write);
}

/** Whether a method reads the field's old value, to keep, compare or release it, and then sets the new one. */
export function isOfOldValue(read: FieldRead, setting: FieldWrite, consequence: Consequence): boolean {
  const onTheWay = callsTo(setting);
  const method = callsTo(read).findLast((frame) => onTheWay.includes(frame));
  if (!method || consequence.kind === 'dereferenced') return false;
  const isNewValue = ({ id }: Value): boolean => id === setting.value.id;
  const buildsOnIt = consequence.event.kind === 'new' && !mentions(consequence.event.value, isNewValue);
  const isSetter = ts.isSetAccessor(method.node) || (!!method.args?.some(isNewValue) && !buildsOnIt);
  const user = userOf(read.node);
  const isKept = read.frame === method && (ts.isVariableDeclaration(user) || isPlainAssignment(user));
  const isReleased =
    consequence.kind === 'passed' && consequence.event.kind === 'call' && isDropped(consequence.event.node);
  const isLookedUp = setting.guards.some(({ value }) => mentions(value, (part) => placeOf(part) === read.place));
  return isSetter || isKept || isReleased || isLookedUp || consequence.kind === 'chosen';
}

/** Whether `undefined` does as well as the value that the field is going to have. */
export function isAsGoodAsLater({ kind, event }: Consequence, { value }: FieldWrite): boolean {
  if (value.kind !== 'literal' || kind === 'dereferenced') return false;
  return event.kind === 'compare' ? event.to.id !== value.id : value.value === false;
}
