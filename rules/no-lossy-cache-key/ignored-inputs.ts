import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { globalDoes, nameDoes } from '../../src/model/platform/calls.js';
import { isNamedAsManner, isNamedAsOptions, isNamedAsText } from '../../src/model/platform/name-hints.js';
import type { Event } from '../../src/model/trace/events.js';
import { settled } from '../../src/model/trace/promises.js';
import { alternatives, isCached, mayBe, mentions, sourcesOf, type Value } from '../../src/model/trace/values.js';
import { isPrimitive } from '../../src/model/types/declared-types.js';
import { kindOfParameter, usagesOfParameter } from '../../src/model/types/parameters.js';
import { kindOfInput } from './input-types.js';
import { ingredientsOf, type Input, inputsOf, isRawInput, keyPartsOf, parametersFor } from './inputs.js';
import { fieldsBehind, isFieldRead, originsOf } from './origins.js';
import { isSettledByCallers } from './settled-inputs.js';

/** What the instance is built from, and the key lacks. */
function inputsLeftOutOfKey(cache: GetOrCreate): Input[] {
  const inKey = inputsOf(keyPartsOf(cache));
  const overlap = (one: Input, other: Input): boolean =>
    one.value.id === other.value.id ||
    (one.parameter === other.parameter && [one.value, other.value].some(({ kind }) => kind === 'argument'));
  const used = new Set(
    ingredientsOf(cache).flatMap((value) => sourcesApartFromForcing(value, cache).map(({ id }) => id)),
  );
  return inputsOf(ingredientsOf(cache)).filter(
    (input) => used.has(input.value.id) && !inKey.some((part) => overlap(part, input)),
  );
}

function valuesIn(event: Event): readonly Value[] {
  if (event.kind === 'call') return [...(event.receiver ? [event.receiver] : []), event.callee, ...event.args];
  if (event.kind === 'write') return [event.value, ...(event.place.object ? [event.place.object] : [])];
  return event.kind === 'test' || event.kind === 'return' || event.kind === 'await' ? [event.value] : [];
}

function comparesWithState(event: Event): boolean {
  let tested = event.kind === 'test' ? event.value : undefined;
  while (tested?.kind === 'computed' && tested.operator === '!') tested = tested.parts[0];
  if (tested?.kind !== 'computed' || tested.operator !== '===') return false;
  return mentions(tested, (part) => isCached(part) || (part.kind === 'stored' && !!part.place.slot));
}

/** What a value is made from. The walk stops at the values in `ends`, and at a field such as `options.force`. */
function sourcesApartFromForcing(value: Value, { conditions }: GetOrCreate, ends = new Set<number>()): Value[] {
  const forces = (part: Value): boolean =>
    isFieldRead(part) && isNamedAsManner(part.place.name) && conditions.some((each) => each.value.id === part.id);
  return [...sourcesOf(value, (part) => !forces(part) && !ends.has(part.id))];
}

/** What a hit may store in place of the cached value: as it is, once it is awaited, and inside an entry. */
function refillsOf({ hit, slot }: GetOrCreate): Value[] {
  const stored = hit
    .all('write')
    .filter(({ place }) => place.slot === slot)
    .flatMap(({ value }) => [value, ...alternatives(value)]);
  const inEntry = (value: Value): readonly Value[] => (value.kind === 'fresh' ? value.parts : []);
  return stored.flatMap((value) => [value, settled(value), ...inEntry(value)]).filter((value) => !isRawInput(value));
}

/** Whether a hit compares, applies, rejects or warns of an input, or the input decides whether the slot is used at all. */
export function isHeededOnHit(cache: GetOrCreate, input: Value): boolean {
  const { hit, miss, store, routine, conditions } = cache;
  // What a hit makes when the entry has expired, say, heeds the input only on those calls.
  const ends = new Set(refillsOf(cache).map(({ id }) => id));
  const hasInput = (value: Value): boolean =>
    sourcesApartFromForcing(value, cache, ends).some(({ id }) => id === input.id);
  const onMiss = new Set(miss.events.map(({ node }) => node));
  const heeds = (event: Event): boolean => {
    const values = valuesIn(event);
    if (!values.some(hasInput)) return false;
    if (event.kind === 'write' && routine.role === 'constructor' && mayBe(event.place.object, hit.self)) return false;
    if (event.kind === 'return') return !event.frame.caller;
    return comparesWithState(event) || !onMiss.has(event.node) || values.some((value) => mentions(value, isCached));
  };
  // A test of the result, as in `if (found) store(found)`, is none of the input.
  const results = new Set(alternatives(store.value).map(({ id }) => id));
  const decidesByInput = (value: Value): boolean =>
    [...sourcesOf(value, ({ id }) => id !== store.value.id && !results.has(id))].some(({ id }) => id === input.id);
  const warns = (event: Event): boolean =>
    event.kind === 'call' && globalDoes(event.global, 'warns') && !onMiss.has(event.node);
  return (
    conditions.some(({ value }) => hasInput(value)) ||
    hit.events.some((event) => heeds(event) || warns(event)) ||
    store.guards.some(({ value, exit }) => exit !== 'throw' && decidesByInput(value))
  );
}

/** Whether a first call without the arguments throws: later callers are then meant to leave them out. */
function demandsArgumentsOnce({ hit, miss, store }: GetOrCreate): boolean {
  const onHit = new Set(hit.all('throw').map(({ node }) => node));
  const isAbsence = (value: Value): boolean =>
    [...sourcesOf(value)].every(
      (part) => part.kind !== 'computed' || ['!', 'nullish', '===', 'missing', 'typeof'].includes(part.operator),
    );
  return miss.all('throw').some(({ node, order, guards, frame }) => {
    const guard = guards.at(-1);
    const isBeforeFirstStore = !onHit.has(node) && order < store.order && !frame.caller;
    return isBeforeFirstStore && !!guard && isAbsence(guard.value) && inputsOf([guard.value]).length > 0;
  });
}

/** Whether the instance only calls an input or passes it on, as it would a logger or a parent. */
function isCollaborator(cache: GetOrCreate, input: Input): boolean {
  if (input.value.kind !== 'argument') return false;
  const parameters = parametersFor(cache, input);
  const kinds = parameters.map(kindOfParameter);
  if (kinds.some(isPrimitive)) return false;
  // Where the constructor is not given the object itself, what the routine does with it counts.
  const isOnlyHere = parameters.length === 1 && kinds[0] === 'object';
  const usages = parameters
    .slice(cache.kept?.node && !isOnlyHere ? 1 : 0)
    .flatMap((parameter) => usagesOfParameter(parameter));
  if (usages.includes('value') || (usages.includes('member') && !usages.includes('called'))) return false;
  if (usages.includes('called')) return true;
  const isUnused = !!cache.cls && parameters.length > 1 && !usages.length;
  if (kinds.includes('data')) return false;
  return kinds.includes('object') || kinds.includes('class')
    ? usages.length > 0 || isUnused
    : usages.includes('passed');
}

/** Whether an input is known to be text, a number or plain data. What else a loader is given mostly helps it to load. */
function isData(cache: GetOrCreate, value: Value, name: string): boolean {
  if (isNamedAsManner(name)) return false;
  const kind = kindOfInput(value);
  if (isPrimitive(kind)) return true;
  if (kind !== 'unknown' && kind !== 'data') return false;
  const takesAsText = (origin: Value): boolean =>
    origin.kind === 'computed' &&
    (['template', '+'].includes(origin.operator) ||
      nameDoes(origin.call?.name, 'normalises') ||
      origin.call?.name === 'join') &&
    origin.parts.some((part) => mayBe(part, value));
  if (isNamedAsText(name) || originsOf(ingredientsOf(cache), value).some(takesAsText)) return true;
  const fields = value.kind === 'argument' ? fieldsBehind(ingredientsOf(cache), value) : [];
  if (fields.length) return fields.some((field) => isData(cache, field, field.place.name));
  // Options that go to a loader whole, beside a key, are taken to shape the answer.
  return cache.keys.length > 0 && isNamedAsOptions(name);
}

/** The inputs that shape the cached value, and that a later call passes in vain. */
export function ignoredInputsOf(cache: GetOrCreate): Input[] {
  const shapes = (input: Input): boolean =>
    cache.kept ? !isCollaborator(cache, input) : isData(cache, input.value, input.name);
  const ignored = inputsLeftOutOfKey(cache).filter(
    (input) => !isHeededOnHit(cache, input.value) && shapes(input) && !isSettledByCallers(cache, input),
  );
  return ignored.length && demandsArgumentsOnce(cache) ? [] : ignored;
}
