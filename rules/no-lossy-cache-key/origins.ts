import { writesOn } from '../../src/model/trace/events.js';
import { classOfInstance } from '../../src/model/trace/identify.js';
import { constructionOf, traceInvocation } from '../../src/model/trace/traces.js';
import { alternatives, mayBe, mentions, sourcesOf, type Stored, type Value } from '../../src/model/trace/values.js';
import { constructorParameter } from '../../src/model/types/parameters.js';

// What a value is made from, also behind the calls and the `new` that a trace passed over.

const MOST_CALLS = 12;

/** The sources of some values, and of what the readable calls among them give when they are handed `subject`. */
export function originsOf(values: readonly Value[], subject: Value): Value[] {
  const origins = new Set(values.flatMap((value) => [...sourcesOf(value)]));
  const isHanded = (argument: Value): boolean => mentions(argument, ({ id }) => id === subject.id);
  let calls = 0;
  for (const origin of origins) {
    const call = origin.kind === 'computed' ? origin.call : undefined;
    if (!call || call.global || !call.args.some(isHanded) || calls++ >= MOST_CALLS) continue;
    const result = traceInvocation(call)?.result;
    for (const source of result ? sourcesOf(result) : []) origins.add(source);
  }
  return [...origins];
}

export type FieldRead = Stored & { place: { name: string; object: Value } };

export const isFieldRead = (value: Value): value is FieldRead =>
  value.kind === 'stored' && value.place.name !== undefined && !!value.place.object;

/** `options`, for a field of `options ?? {}` or of `options = {}`. */
export function ownerOf({ place }: FieldRead): Value {
  return place.passedInstead ?? alternatives(place.object).find(({ kind }) => kind === 'argument') ?? place.object;
}

/** The fields of an object that a readable constructor, which is given it whole, builds its instance from. */
function fieldsTakenBy(made: Value, object: Value): FieldRead[] {
  const index = made.kind === 'instance' ? made.parts.findIndex((part) => mayBe(part, object)) : -1;
  const cls = index < 0 ? undefined : classOfInstance(made);
  const parameter = cls && constructorParameter(cls, index);
  if (!parameter) return [];
  const isParameter = (owner: Value): boolean => owner.kind === 'argument' && owner.parameter === parameter;
  const fields = writesOn(constructionOf(cls)).map(({ value }) => value);
  // An object that is kept whole is a parent or an owner, and no list of settings.
  const sources = fields.some(isParameter) ? [] : fields.flatMap((value) => [...sourcesOf(value)]);
  return sources.filter(isFieldRead).filter((read) => isParameter(ownerOf(read)));
}

/** The fields of an object that some values are made from. */
export function fieldsBehind(values: readonly Value[], object: Value): FieldRead[] {
  return originsOf(values, object).flatMap((origin) =>
    isFieldRead(origin) && ownerOf(origin).id === object.id ? [origin] : fieldsTakenBy(origin, object),
  );
}
