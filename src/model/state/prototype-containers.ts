import type * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/classes.js';
import { inheritedList } from '../classes/lineage.js';
import { containerKindOf } from '../modules/containers.js';
import { definitionOf } from '../modules/definitions.js';
import { type EventOf, writesOn } from '../trace/events.js';
import { constructionOf } from '../trace/traces.js';
import { callsOwnMethod, changeInPlace } from './changes-in-place.js';

/** The arrays, objects and collections on the prototypes of a class and its bases. */
const prototypeContainersOf = inheritedList((cls) =>
  cls.members.filter(
    ({ kind, isStatic, value }) => kind === 'value' && !isStatic && value && containerKindOf(definitionOf(value)),
  ),
);

/** A container on a prototype that instances change, and that the constructor does not replace. */
export interface ChangedPrototypeContainer {
  key: string;
  node: ts.Node;
  write: EventOf<'write'>;
}

export function* changedPrototypeContainersOf(cls: ClassInfo): Generator<ChangedPrototypeContainer> {
  for (const { key, node, value } of prototypeContainersOf(cls)) {
    const trace = constructionOf(cls);
    if (writesOn(trace).some(({ place }) => place.name === key)) continue;
    const container = definitionOf(value!);
    const changesIt = (write: EventOf<'write'>): boolean => {
      const { holder } = write.place;
      return holder?.name === key && holder.object === trace.self && !callsOwnMethod(write, holder, container);
    };
    const write = changeInPlace(cls, key, container)?.write ?? trace.all('write').find(changesIt);
    if (write) yield { key, node, write };
  }
}
