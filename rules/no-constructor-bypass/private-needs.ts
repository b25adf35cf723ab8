import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { fieldOf, type OwnedMember, prototypeMember, selfAndBases } from '../../src/model/classes/lineage.js';
import { isDecorated } from '../../src/model/classes/members.js';
import type { MemberUse } from '../../src/model/construction/appearances.js';
import { traceMember } from '../../src/model/construction/member-traces.js';
import { isPrivateKey, keyOf } from '../../src/model/syntax/names.js';
import { isCallee } from '../../src/model/syntax/nodes.js';
import { type Event, framesOf } from '../../src/model/trace/events.js';
import type { Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';

/** A method or accessor that throws when its `this` lacks a `#private` member. */
export interface PrivateNeed {
  member: OwnedMember;
  key: string;
  /** Where the `#private` member is used. */
  at: ts.Node;
  /** No branch or `catch` keeps a call from throwing. */
  isSure: boolean;
}

/** The member of `self` that an event touches. An accessor shows only as the frame that it runs in. */
function ownUseBy(event: Event, self: Value): Pick<PrivateNeed, 'key' | 'at'> | undefined {
  const { node, site } = event.frame;
  if (ts.isAccessor(node) && ts.isPrivateIdentifier(node.name)) return { key: keyOf(node.name), at: site };
  const place = event.kind === 'read' || event.kind === 'write' ? event.place : undefined;
  return place?.name && place.object?.id === self.id ? { key: place.name, at: event.node } : undefined;
}

/** What a member needs of its `this`, short of the members that have been `replaced` on the object. */
function needOf(member: OwnedMember, cls: ClassInfo, replaced: ReadonlySet<string>): PrivateNeed | undefined {
  // A field or a decorator may put a bound function in the member's place.
  const isRunAsWritten = member.fn && !fieldOf(cls, member.key) && !isDecorated(member.node);
  const trace = isRunAsWritten && !replaced.has(member.key) ? traceMember(member, cls) : undefined;
  const unused = new Set([...replaced].map((key) => prototypeMember(cls, key)?.fn as ts.Node | undefined));
  const needs = (trace?.events ?? []).flatMap((event): PrivateNeed[] => {
    const use = ownUseBy(event, trace!.self);
    if (!use || !isPrivateKey(use.key) || framesOf(event).some(({ node }) => unused.has(node))) return [];
    const isSure = !event.catcher && event.guards.every(({ exit }) => exit === 'throw');
    return [{ member, ...use, isSure }];
  });
  return needs.find(({ isSure }) => isSure) ?? needs[0];
}

const NONE: ReadonlySet<string> = new Set();

/** What the method or accessor that a use runs needs of the object. */
export function needBy({ node, key, how }: MemberUse, cls: ClassInfo, replaced = NONE): PrivateNeed | undefined {
  const member = isPrivateKey(key) ? undefined : prototypeMember(cls, key, how);
  const isRun = member?.kind === 'method' ? isCallee(node) : member?.kind === (how === 'read' ? 'getter' : 'setter');
  return isRun ? needOf(member!, cls, replaced) : undefined;
}

/** The needs of the methods and accessors that a class's users can reach, nearest first. */
export function* publicNeedsOf(cls: ClassInfo): Generator<PrivateNeed> {
  for (const level of selfAndBases(cls)) {
    for (const { key, kind, fn, isStatic } of level.members) {
      if (!fn || isStatic || isPrivateKey(key)) continue;
      const member = prototypeMember(cls, key, kind === 'setter' ? 'write' : 'read');
      const need = member?.fn === fn ? needOf(member, cls, NONE) : undefined;
      if (need) yield need;
    }
  }
}
