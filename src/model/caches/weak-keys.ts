import { containerKindOf } from '../modules/containers.js';
import { weakCollections } from '../platform/globals.js';
import { initialValueOf } from '../slots/contents.js';
import { parametersIn, type Place } from '../trace/values.js';

/** `views.get(owner)`, where `views` is a `WeakMap`: the key is an object that the entry belongs to. */
export function isWeaklyKeyed({ key, holder }: Place): boolean {
  if (!key || !holder || holder.key) return false;
  return parametersIn([key]).size > 0 && weakCollections.has(containerKindOf(initialValueOf(holder)));
}
