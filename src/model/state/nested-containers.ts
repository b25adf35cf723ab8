import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { membersOfObject } from '../classes/members.js';
import type { Routine } from '../classes/routines.js';
import { containerKindOf } from '../modules/containers.js';
import { definitionOf } from '../modules/definitions.js';
import { nameOf } from '../syntax/names.js';
import { type EventOf, levelOf, writesOn } from '../trace/events.js';
import { constructionOf } from '../trace/traces.js';
import { alternatives, chainOf, type Fresh, type Place, type Stored } from '../trace/values.js';
import { alters } from './changes-in-place.js';
import { changesIn, maySpell } from './changes.js';
import { writesWithMerges } from './merges.js';
import { isSharedOnPurpose, sharedContainerOf } from './shared-containers.js';
import { mayShareFields } from './shared-field-sieve.js';

/** A shared container one level down in an object of the instance's own: `this.config = { ...DEFAULTS }`. */
export interface NestedContainer {
  inner: string;
  /** What the instance's object names: the container itself, or the defaults that hold it. */
  shared: Stored;
  isCopied: boolean;
  container: ts.Node;
}

export function containersIn(object: Fresh): NestedContainer[] {
  const written = ts.isObjectLiteralExpression(object.node) ? object.node.properties : [];
  // A merge's sources follow the parts of the literal that it writes into.
  const nameAt = (index: number): string | undefined => written[index]?.name && nameOf(written[index]);
  const found = new Map<string, NestedContainer>();
  object.parts.forEach((part, index) => {
    const inner = nameAt(index);
    const shared = alternatives(part).find((option): option is Stored => !!sharedContainerOf(option));
    const container = shared && sharedContainerOf(shared);
    if (inner !== undefined) {
      found.delete(inner);
      if (container) found.set(inner, { inner, shared, isCopied: false, container });
    } else if (part.kind === 'fresh' && ts.isObjectLiteralExpression(part.node)) {
      for (const member of part.node.properties) found.delete(nameOf(member) ?? '');
    } else if (container && ts.isObjectLiteralExpression(container)) {
      for (const { key: inner, value } of membersOfObject(container)) {
        const held = value && definitionOf(value);
        found.delete(inner);
        if (held && containerKindOf(held)) found.set(inner, { inner, shared, isCopied: true, container: held });
      }
    }
  });
  return [...found.values()];
}

function changeOf(
  cls: ClassInfo,
  object: Fresh,
  key: string,
  { inner, shared, isCopied, container }: NestedContainer,
): EventOf<'write'> | undefined {
  const isInner = (place: Place): boolean =>
    (!isCopied && place.id === shared.id) ||
    (place.name === inner && (place.object?.id === object.id || place.holder?.name === key));
  const namesBoth = ({ fn }: Routine): boolean => maySpell(fn, key) && maySpell(fn, inner);
  const inMethods = [...changesIn(cls, namesBoth)].filter(({ field }) => field.name === key);
  const writes = [
    ...writesWithMerges(constructionOf(cls), (target) => target.kind === 'stored' && isInner(target.place)),
    ...inMethods.map(({ write }) => write),
  ];
  const mayReplace = ({ place, how, value }: EventOf<'write'>): boolean =>
    isInner(place) ||
    (place.object?.id === object.id && place.name === undefined && how !== 'merge' && value.kind !== 'literal');
  if (writes.some(mayReplace) || inMethods.some(({ inPlace }) => !inPlace)) return undefined;
  return writes.find((write) => {
    const holder = chainOf(write.place).slice(1).find(isInner);
    return holder && alters(write, holder, container);
  });
}

/** The nested containers that a class's own constructor shares, with a change in place of each. */
export function* changedNestedContainersOf(
  cls: ClassInfo,
): Generator<NestedContainer & { key: string; write: EventOf<'write'> }> {
  const writes = mayShareFields(cls) ? writesOn(constructionOf(cls)) : [];
  for (const [key, store] of new Map(writes.map((write) => [write.place.name, write]))) {
    const object = alternatives(store.value).find(({ kind }) => kind === 'fresh');
    if (key === undefined || object?.kind !== 'fresh' || levelOf(store)?.level !== cls) continue;
    if (!ts.isObjectLiteralExpression(object.node)) continue;
    for (const nested of containersIn(object)) {
      const write = changeOf(cls, object, key, nested);
      if (write && (nested.isCopied || !isSharedOnPurpose(nested.shared))) yield { ...nested, key, write };
    }
  }
}
