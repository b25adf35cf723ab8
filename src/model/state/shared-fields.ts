import type * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { userOf } from '../syntax/nodes.js';
import { type EventOf, levelOf, writesOn } from '../trace/events.js';
import { constructionOf } from '../trace/traces.js';
import { alternatives, chainOf, type Place, type Stored } from '../trace/values.js';
import { alters, changeInPlace } from './changes-in-place.js';
import { writesWithMerges } from './merges.js';
import { sharedContainerOf } from './shared-containers.js';
import { mayShareFields } from './shared-field-sieve.js';

/** A field that a construction leaves holding a container of a module or class. */
export interface SharedField {
  key: string;
  store: EventOf<'write'>;
  shared: Stored;
  container: ts.Node;
}

function sharedFieldsOf(cls: ClassInfo): SharedField[] {
  const writes = mayShareFields(cls) ? writesOn(constructionOf(cls)) : [];
  return [...new Map(writes.map((write) => [write.place.name, write]))].flatMap(([key, store]) => {
    const options = alternatives(store.value);
    const shared = options.find((value): value is Stored => !!sharedContainerOf(value));
    // `wanted ? [] : NONE` shares the empty one only among instances that will not write to it.
    if (key === undefined || !shared || options.some(({ kind, parts }) => kind === 'fresh' && !parts.length)) return [];
    return [{ key, store, shared, container: sharedContainerOf(shared)! }];
  });
}

export interface ChangedSharedField extends SharedField {
  /** The change in place, by a method or by the rest of the construction. */
  write: EventOf<'write'>;
  /** Where the container is written down. */
  origin: ts.Node;
}

function changeInConstruction(cls: ClassInfo, { store, shared, container }: SharedField): EventOf<'write'> | undefined {
  const isInside = ({ holder }: Place): boolean => !!holder && chainOf(holder).some(({ id }) => id === shared.id);
  return writesWithMerges(constructionOf(cls), ({ id }) => id === shared.id).find(
    (each) => each.order > store.order && isInside(each.place) && alters(each, shared.place, container),
  );
}

/** The shared fields that are changed in place, where this class, and not only a base, shares or changes them. */
export function* changedSharedFieldsOf(cls: ClassInfo): Generator<ChangedSharedField> {
  for (const field of sharedFieldsOf(cls)) {
    const change = changeInPlace(cls, field.key, field.container);
    const write = change?.write ?? changeInConstruction(cls, field);
    const isThisClass = levelOf(field.store)?.level === cls || change?.routine.cls === cls;
    if (write && isThisClass) yield { ...field, write, origin: userOf(field.container) };
  }
}
