import { containerClasses } from '../platform/globals.js';
import { builtInOf } from '../trace/identify.js';
import { eventually, resolved } from '../trace/traces.js';
import { alternatives, type Instance, isNothing, type Value } from '../trace/values.js';

/** The instance of a class that a value is, or will be once it is awaited. */
export function productOf(value: Value): Instance | undefined {
  const options = alternatives(eventually(value)).filter((option) => option.kind !== 'stored' && !isNothing(option));
  const [first] = options;
  const isProduct = (option: Value): boolean =>
    option.kind === 'instance' &&
    ['made', 'building'].includes(option.role) &&
    !containerClasses.has(builtInOf(option));
  return options.every(isProduct) ? (first as Instance | undefined) : undefined;
}

/** The instance that is stored as it is, behind a promise, or in an entry such as `{ instance, since }`. */
export function keptIn(value: Value): Instance | undefined {
  const inEntry =
    value.kind === 'fresh' ? value.parts.filter((part) => part.kind === 'instance' && !builtInOf(part)) : [];
  return productOf(inEntry[0] ?? value);
}

export const isPlainlyPromise = (value: Value): boolean =>
  alternatives(resolved(value)).some(({ kind }) => kind === 'promise');
