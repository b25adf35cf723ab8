import type { GetOrCreate } from '../caches/get-or-create.js';
import { globalDoes } from '../platform/calls.js';
import type { Event } from '../trace/events.js';
import { isCached, mayBe, mentions, sourcesOf, type Value } from '../trace/values.js';
import { isPrimitive } from '../types/declared-types.js';
import { kindOfParameter, usagesOfParameter } from '../types/parameters.js';
import { hasInput, ingredientsOf, type Input, inputsOf, parametersFor } from './inputs.js';

/** What the instance is built from, and the key lacks. */
export function inputsLeftOutOfKey(cache: GetOrCreate): Input[] {
  const inKey = inputsOf(cache.keys);
  const overlap = (one: Input, other: Input): boolean =>
    one.value.id === other.value.id ||
    (one.parameter === other.parameter && [one.value, other.value].some(({ kind }) => kind === 'argument'));
  return inputsOf(ingredientsOf(cache)).filter((input) => !inKey.some((part) => overlap(part, input)));
}

function valuesIn(event: Event): readonly Value[] {
  if (event.kind === 'call') return [...(event.receiver ? [event.receiver] : []), event.callee, ...event.args];
  if (event.kind === 'write') return [event.value, ...(event.place.object ? [event.place.object] : [])];
  return event.kind === 'test' || event.kind === 'return' || event.kind === 'await' ? [event.value] : [];
}

function comparesWithState(event: Event): boolean {
  if (event.kind !== 'test' || event.value.kind !== 'computed' || event.value.operator !== '===') return false;
  return mentions(event.value, (part) => isCached(part) || (part.kind === 'stored' && !!part.place.slot));
}

/** Whether a hit compares, applies, rejects or warns of an input, or the input decides whether the slot is used at all. */
export function isHeededOnHit({ hit, miss, store, routine }: GetOrCreate, input: Input): boolean {
  const onMiss = new Set(miss.events.map(({ node }) => node));
  const heeds = (event: Event): boolean => {
    const values = valuesIn(event);
    if (!values.some((value) => hasInput(value, input))) return false;
    if (event.kind === 'write' && routine.role === 'constructor' && mayBe(event.place.object, hit.self)) return false;
    if (event.kind === 'return') return !event.frame.caller;
    return comparesWithState(event) || !onMiss.has(event.node) || values.some((value) => mentions(value, isCached));
  };
  const warns = (event: Event): boolean =>
    event.kind === 'call' && globalDoes(event.global, 'warns') && !onMiss.has(event.node);
  return (
    hit.events.some((event) => heeds(event) || warns(event)) ||
    store.guards.some(({ value, exit }) => exit !== 'throw' && hasInput(value, input))
  );
}

/** Whether a first call without the arguments throws: later callers are then meant to leave them out. */
export function demandsArgumentsOnce({ hit, miss, store }: GetOrCreate): boolean {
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
export function isCollaborator(cache: GetOrCreate, input: Input): boolean {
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
