import * as ts from '../../src/project/typescript.js';
import { usualMergeNames } from '../../src/model/platform/merge-libraries.js';
import { isObject } from '../../src/model/trace/conditions.js';
import type { Guard } from '../../src/model/trace/flow.js';
import { definitionOfValue } from '../../src/model/trace/identify.js';
import { resolved } from '../../src/model/trace/traces.js';
import { alternatives, mayBe, type Value } from '../../src/model/trace/values.js';
import { subjectFoundMissing, withoutNegation } from '../../src/model/order/guards.js';
import { entriesByKey } from '../../src/model/order/name-lists.js';
import type { Timeline } from './timeline.js';

// The conditions that a trace leaves open, though the code shows which way they go.

/** `given ?? fallback`, which is there whatever the caller passes. */
const hasDefault = (value: Value): boolean =>
  value.kind === 'either' &&
  value.logic !== '&&' &&
  value.options.some(isObject) &&
  !value.options.some(({ kind }) => kind === 'literal');

/** Whether keys that the trace can't tell are put into an object, as by `extend(object, given)`. */
export function isMergedInto(object: Value, { events }: Timeline): boolean {
  return events.some((event) =>
    event.kind === 'write'
      ? !!event.place.key && !event.place.inCollection && mayBe(event.place.object, object)
      : event.kind === 'call' && !event.followed && usualMergeNames.has(event.name) && mayBe(event.args[0], object),
  );
}

/** A property that an object literal is not written with, and that nothing is seen to add. */
function isLeftOut(value: Value, timeline: Timeline): boolean {
  if (value.kind === 'either') return value.logic === '&&' && value.parts.some((part) => isLeftOut(part, timeline));
  const { object, name } = value.kind === 'stored' ? value.place : {};
  if (!object || name === undefined) return false;
  const lacksIt = (option: Value): boolean => {
    const literal =
      option.kind === 'fresh' && option.closed && ts.isObjectLiteralExpression(option.node) && option.node;
    if (!literal || !literal.properties.length || option.parts.length > literal.properties.length) return false;
    return !entriesByKey(literal).has(name) && !isMergedInto(option, timeline);
  };
  return alternatives(resolved(object)).every(lacksIt);
}

/** Whether a condition all but surely goes the other way, though the trace has not decided it. */
export function isRuledOut(guard: Guard, timeline: Timeline): boolean {
  const missing = subjectFoundMissing(guard);
  const present = subjectFoundMissing({ ...guard, holds: !guard.holds });
  return (
    (!!missing && hasDefault(missing)) || (!!present && isLeftOut(present, timeline)) || tellsNamesakesApart(guard)
  );
}

/** `mode !== Base.SKIP`, where the mode is `Base.SKIP` as another file names it. */
function tellsNamesakesApart(guard: Guard): boolean {
  const { value, holds } = withoutNegation(guard);
  if (holds || value.kind !== 'computed' || value.operator !== '===') return false;
  const [one, other] = value.parts.map((part) => (part.kind === 'stored' ? definitionOfValue(part) : undefined));
  return !!one && one === other;
}
