import type * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { inheritedList } from '../classes/lineage.js';
import { containerKindOf } from '../modules/containers.js';
import { definitionOf } from '../modules/definitions.js';
import { type EventOf, writesOn } from '../trace/events.js';
import { constructionOf } from '../trace/traces.js';
import { type Place, placeOf } from '../trace/values.js';
import { alters, changeInPlace } from './changes-in-place.js';
import { writesWithMerges } from './merges.js';

/** The arrays, objects and collections on the prototypes of a class and its bases. */
const prototypeContainersOf = inheritedList((cls) =>
  cls.members.filter(
    ({ kind, isStatic, value }) => kind === 'value' && !isStatic && value && containerKindOf(definitionOf(value)),
  ),
);

/** A container on a prototype that instances change before the constructor, if ever, replaces it. */
export interface ChangedPrototypeContainer {
  key: string;
  node: ts.Node;
  write: EventOf<'write'>;
}

export function* changedPrototypeContainersOf(cls: ClassInfo): Generator<ChangedPrototypeContainer> {
  for (const { key, node, value } of prototypeContainersOf(cls)) {
    const trace = constructionOf(cls);
    const container = definitionOf(value!);
    const isContainer = (place: Place | undefined): place is Place =>
      place?.name === key && place.object === trace.self;
    const changesIt = (write: EventOf<'write'>): boolean =>
      isContainer(write.place.holder) && alters(write, write.place.holder, container);
    const isReplaced = writesOn(trace).some(({ place }) => place.name === key);
    const inMethod = isReplaced ? undefined : changeInPlace(cls, key, container)?.write;
    const write = inMethod ?? writesWithMerges(trace, (target) => isContainer(placeOf(target))).find(changesIt);
    if (write) yield { key, node, write };
  }
}
