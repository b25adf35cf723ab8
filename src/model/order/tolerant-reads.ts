import * as ts from '../../project/typescript.js';
import { userOf } from '../syntax/nodes.js';
import { type EventOf, levelOf, type Trace } from '../trace/events.js';
import { valueOfDefinition } from '../trace/identify.js';
import { alternatives, placeOf } from '../trace/values.js';

// The reads for which it makes no difference that a field is unset.

const operatorOf = (node: ts.BinaryExpression): string => ts.tokenToString(node.operatorToken.kind)!;

/** Whether this read is a test of the field, or comes after one: the code then allows for its being unset. */
export function isTested(read: EventOf<'read'>, trace: Trace): boolean {
  const tests = trace.all('test').filter((test) => levelOf(test) === levelOf(read));
  return tests.some(({ value, order }) =>
    alternatives(value).some((option) => {
      const place = placeOf(option);
      return place === read.place || (place?.id === read.place.id && order < read.order);
    }),
  );
}

/** `other || this.flag`, where the flag starts as `false`, which `undefined` stands in for. */
function isFalsyAnyway({ node }: EventOf<'read'>, { value }: EventOf<'write'>): boolean {
  const user = userOf(node);
  return (
    value.kind === 'literal' &&
    value.value === false &&
    ts.isBinaryExpression(user) &&
    /^(&&|\|\|)$/.test(operatorOf(user))
  );
}

/** `this.kind === 'root'`, where the field is going to hold some other literal. */
function isUnequalAnyway({ node }: EventOf<'read'>, { value }: EventOf<'write'>): boolean {
  const { parent } = node;
  if (value.kind !== 'literal' || !ts.isBinaryExpression(parent) || !/^[=!]==$/.test(operatorOf(parent))) return false;
  const other = valueOfDefinition(parent.left === node ? parent.right : parent.left);
  return other?.kind === 'literal' && other.value !== value.value;
}

/** `value !== this.field`, by which a setter spares itself work. */
export function isChangeCheck({ node }: EventOf<'read'>): boolean {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent) || !/^[=!]==?$/.test(operatorOf(parent))) return false;
  return !ts.isLiteralExpression(parent.left === node ? parent.right : parent.left);
}

/** Whether the code would do the same if the field had its value already. */
export function isSameEitherWay(read: EventOf<'read'>, write: EventOf<'write'>): boolean {
  return isFalsyAnyway(read, write) || isUnequalAnyway(read, write);
}
