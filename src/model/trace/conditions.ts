import * as ts from '../../project/typescript.js';
import { inherits, lineageOf } from '../classes/lineage.js';
import { isCapitalised } from '../platform/name-hints.js';
import { cellOf, type Guard, type Join } from './flow.js';
import { asClass, classOfInstance, definitionOfValue, isImported, valueOfDefinition } from './identify.js';
import type { Tracer } from './tracer.js';
import {
  alternatives,
  computed,
  FALSE,
  instance,
  isCached,
  isDynamicClass,
  isNothing,
  literal,
  mentions,
  sourceNodeOf,
  TRUE,
  UNDEFINED,
  type Value,
} from './values.js';

export const isObject = ({ kind }: Value): boolean =>
  kind === 'instance' || kind === 'class' || kind === 'function' || kind === 'fresh' || kind === 'promise';

/** Whether a value is truthy on this path, if that is known. */
export function decide(tracer: Tracer, value: Value, depth = 0): boolean | undefined {
  if (value.kind === 'literal') return !!value.value;
  if (isObject(value)) return true;
  const assumed = tracer.flow.get(cellOf.truth(value.id));
  if (assumed === TRUE || assumed === FALSE) return assumed === TRUE;
  if (depth > 8) return undefined;
  const verdict = tracer.options.assume?.verdict;
  if (verdict && sourceNodeOf(value) === verdict.node) return verdict.holds;
  if (value.kind === 'computed' && value.operator === '!') return negate(decide(tracer, value.parts[0]!, depth + 1));
  if (value.kind === 'computed' && value.operator === 'nullish') {
    return decide(tracer, value.parts[0]!, depth + 1) ? false : undefined;
  }
  if (value.kind !== 'either') return undefined;
  if (value.logic) {
    const left = decide(tracer, value.parts[0]!, depth + 1);
    const right = decide(tracer, value.parts[1]!, depth + 1);
    const settles = value.logic === '||';
    return left === settles || right === settles ? settles : left === right ? left : undefined;
  }
  const first = value.options[0] && decide(tracer, value.options[0], depth + 1);
  if (first === undefined) return undefined;
  return value.options.every((option, index) => !index || decide(tracer, option, depth + 1) === first)
    ? first
    : undefined;
}

const negate = (truth: boolean | undefined): boolean | undefined => (truth === undefined ? undefined : !truth);

function assume(tracer: Tracer, value: Value, holds: boolean, depth = 0): void {
  tracer.flow.set(cellOf.truth(value.id), literal(holds));
  if (depth > 8) return;
  if (value.kind === 'either' && value.logic === (holds ? '&&' : '||')) {
    for (const part of value.parts) assume(tracer, part, holds, depth + 1);
  }
  if (value.kind !== 'computed') return;
  const { 0: left, 1: right } = value.parts;
  if (value.operator === '!') assume(tracer, left!, !holds, depth + 1);
  if (value.operator === 'nullish' && holds) assume(tracer, left!, false, depth + 1);
  if (value.operator === 'instanceof' && holds) noteClass(tracer, left!, right!);
  const checked = value.operator === '===' && left?.kind === 'stored' && left.place.name === 'constructor';
  if (checked && holds) noteClass(tracer, left.place.object!, right!);
}

function noteClass(tracer: Tracer, value: Value, type: Value): void {
  tracer.hasCheckedClasses = true;
  tracer.flow.set(cellOf.checkedClass(value.id), type);
}

/** Whether a path that has passed `guard` can only have found `subject` falsy. */
export function showsFalsy({ value, holds }: Guard, subject: Value): boolean {
  if (value.id === subject.id) return !holds;
  if (value.kind === 'computed' && value.operator === '!')
    return showsFalsy({ value: value.parts[0]!, holds: !holds }, subject);
  return value.kind === 'computed' && value.operator === 'nullish' && holds && value.parts[0]!.id === subject.id;
}

/** The value, as an instance if `instanceof` has shown it to be one on this path. */
export function narrowed(tracer: Tracer, value: Value): Value {
  const checked =
    !tracer.hasCheckedClasses || isObject(value) ? undefined : tracer.flow.get(cellOf.checkedClass(value.id));
  return checked && checked.kind !== 'either' ? { ...instance('checked', checked, [value]), id: value.id } : value;
}

export function noteTest(tracer: Tracer, node: ts.Node, value: Value, own = false): void {
  tracer.emit(node, { kind: 'test', value, own });
}

type Way = () => Value | void;

/** Gives where the way went, if it does not come to the join. */
function followWay(tracer: Tracer, join: Join, guard: Guard, way: Way | undefined): Guard['exit'] {
  const { flow } = tracer;
  flow.rewind(join);
  flow.addGuard(guard);
  assume(tracer, guard.value, guard.holds);
  const value = way?.() ?? undefined;
  if (!flow.alive) return flow.exit;
  flow.leave(join, value);
  return undefined;
}

/** Follows the way or ways that a condition allows, and gives their value. */
export function branch(tracer: Tracer, condition: Value, whenTrue: Way, whenFalse?: Way): Value {
  const { flow } = tracer;
  if (!flow.alive) return UNDEFINED;
  const truth = decide(tracer, condition);
  if (truth !== undefined) return (truth ? whenTrue() : whenFalse?.()) ?? UNDEFINED;
  const join = flow.open();
  const held: Guard = { value: condition, holds: true, exit: undefined };
  const failed: Guard = { value: condition, holds: false, exit: undefined };
  failed.exit = followWay(tracer, join, held, whenTrue);
  held.exit = followWay(tracer, join, failed, whenFalse);
  return flow.close(join) ?? UNDEFINED;
}

export function not(tracer: Tracer, node: ts.Node, value: Value): Value {
  const truth = decide(tracer, value);
  return truth === undefined ? computed(node, '!', [value]) : literal(!truth);
}

export function isNullishValue(tracer: Tracer, node: ts.Node, value: Value): Value {
  const options = alternatives(value);
  if (options.length && options.every(isNothing)) return TRUE;
  const isSet = options.length > 0 && options.every((option) => option.kind === 'literal' && !isNothing(option));
  return isSet || decide(tracer, value) ? FALSE : computed(node, 'nullish', [value]);
}

export function typeOf(node: ts.Node, value: Value): Value {
  if (value.kind === 'literal') return literal(typeof value.value);
  if (!isObject(value)) return computed(node, 'typeof', [value]);
  return literal(value.kind === 'class' || value.kind === 'function' ? 'function' : 'object');
}

/** A named constant's literal, or a stand-in that equals only the same enum member or class. */
function asConstant(value: Value): { is: unknown } | undefined {
  if (value.kind === 'literal') return { is: value.value };
  if (value.kind === 'class') return value.dynamic ? undefined : { is: value.cls.node };
  const definition = definitionOfValue(value);
  if (definition && ts.isEnumMember(definition)) return { is: definition };
  // A static or a property may be assigned anywhere, so only its name in capitals promises a constant.
  const name = value.kind === 'stored' ? value.place.name : undefined;
  const known = name === undefined || isCapitalised(name) ? valueOfDefinition(definition) : undefined;
  return known && known.kind !== 'function' ? asConstant(known) : undefined;
}

const mayBeConstant = (value: Value): boolean =>
  value.kind === 'literal' ||
  value.kind === 'class' ||
  (value.kind === 'stored' && /^(var|static)/.test(value.place.slot ?? ''));

function sameValue(left: Value, right: Value, loosely: boolean): boolean | undefined {
  if (left.kind === 'literal' && right.kind === 'literal') {
    if (left.isMiss || right.isMiss) return !left.value && !right.value;
    return loosely ? left.value == right.value : left.value === right.value;
  }
  if (left.id === right.id) return true;
  const [object, other] = isObject(left) ? [left, right] : [right, left];
  if (isCached(object) && other === TRUE) return true;
  if (isObject(object) && other.kind === 'literal') return isCached(object) && other.value ? undefined : false;
  if (isNothing(left) || isNothing(right) || !mayBeConstant(left) || !mayBeConstant(right)) return undefined;
  // The side that needs no other file comes first: if it is no constant, the other need not be read.
  const [near, far] = isImported(left) ? [right, left] : [left, right];
  const one = asConstant(near);
  const two = one && asConstant(far);
  const isMember = (constant: { is: unknown }): boolean => typeof constant.is === 'object';
  return one && two && isMember(one) === isMember(two) ? one.is === two.is : undefined;
}

export function equals(tracer: Tracer, node: ts.Node, left: Value, right: Value, loosely = false): Value {
  if (tracer.matching && [left, right].some((side) => mentions(side, isCached))) {
    tracer.emit(node, { kind: 'match', value: computed(node, '===', [left, right]) });
    return TRUE;
  }
  const [subject, other] = left.kind === 'literal' && !left.unsetPlace ? [right, left] : [left, right];
  // `case true:` picks among values, and does not allow for there being none.
  const isTest = isNothing(other) || ((other === TRUE || other === FALSE) && !ts.isCaseClause(node));
  if (isTest) noteTest(tracer, node, subject);
  else if (other.kind === 'literal') tracer.emit(node, { kind: 'compare', value: subject, to: other });
  const verdicts = alternatives(subject).map((option) => sameValue(option, other, loosely));
  if (verdicts[0] !== undefined && verdicts.every((same) => same === verdicts[0])) return literal(verdicts[0]);
  if (isNothing(other) && (loosely || decide(tracer, subject))) return isNullishValue(tracer, node, subject);
  return computed(node, '===', [subject, other]);
}

export function instanceOf(tracer: Tracer, node: ts.Node, value: Value, type: Value): Value {
  noteTest(tracer, node, value);
  if (value.kind === 'literal') return FALSE;
  if (value.kind === 'instance' && value.role === 'building' && value.maker?.id === type.id) return TRUE;
  if (value.kind === 'instance' && !isDynamicClass(type)) {
    const [own, wanted] = [classOfInstance(value), asClass(type)];
    if (isCached(value) || (own && wanted && inherits(own, wanted))) return TRUE;
    const isExact = value.role !== 'receiver' && value.role !== 'checked' && !isDynamicClass(value.maker ?? UNDEFINED);
    if (own && wanted && isExact && lineageOf(own).foreign?.foreign !== 'unknown') return FALSE;
  }
  return computed(node, 'instanceof', [value, type]);
}
