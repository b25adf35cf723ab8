import { perSession, recall } from '../../project/session.js';
import type * as ts from '../../project/typescript.js';
import { accessOn, isPrivateKey } from '../syntax/names.js';
import { assignmentTo } from '../syntax/nodes.js';
import { addTo, bodyOf } from '../syntax/outline.js';
import { perNode } from '../syntax/per-file.js';
import { type ClassInfo, type ForeignBase, isReadableClass } from './class-info.js';
import { classBodyOf, type ClassNode, type Member } from './members.js';

export interface OwnedMember extends Member {
  owner: ClassInfo;
}

/** The members of a run of classes that extend one another. Sharing it keeps a deep hierarchy linear. */
interface Table {
  members: Pick<Map<string, OwnedMember[]>, 'get'>;
  classes: Set<ClassInfo>;
  /** The class whose subclass may add to the table, and the members for it to add to. */
  open: { last: ClassInfo; members: Map<string, OwnedMember[]> } | undefined;
  above: View | undefined;
}

/** The part of a table that one class sees. */
interface View {
  table: Table;
  depth: number;
  privateMember: OwnedMember | undefined;
}

export interface Lineage {
  base: ClassInfo | undefined;
  root: ClassInfo;
  /** What the root extends. */
  foreign: ForeignBase | undefined;
  depth: number;
  /** The ancestor at depth `LEVELS_NEAR_ROOT`, or the class itself if it is not so deep. */
  nearRoot: ClassInfo;
  /** Made when a member is first looked up, which for most classes is never. */
  view: View | undefined;
}

export const LEVELS_NEAR_ROOT = 8;
const MOST_FILES = 100;

const lineagesOfSession = perSession(() => new Map<ClassInfo, Lineage>(), undefined as never);

/** The fields that a constructor makes by assignment. */
function assignedFields({ constructorNode }: ClassInfo): Member[] {
  return (constructorNode ? bodyOf(constructorNode).selves : []).flatMap((self): Member[] => {
    const access = accessOn(self);
    const write = access && assignmentTo(access.node);
    return write && access.name
      ? [{ kind: 'field', key: access.name, isStatic: false, node: write, value: write.right }]
      : [];
  });
}

function extend(cls: ClassInfo, base: ClassInfo | undefined, foreign: ForeignBase | undefined): Lineage {
  const above = base && lineageOf(base);

  const depth = above ? above.depth + 1 : 0;
  return {
    base,
    root: above?.root ?? cls,
    foreign: above ? above.foreign : foreign,
    depth,
    nearRoot: above && depth > LEVELS_NEAR_ROOT ? above.nearRoot : cls,
    view: undefined,
  };
}

export function lineageOf(cls: ClassInfo): Lineage {
  const lineages = lineagesOfSession(null);
  const known = lineages.get(cls);
  if (known) return known;
  const pending = new Set<ClassInfo>();
  const files = new Set<ts.SourceFile>();
  let next: ClassInfo | ForeignBase | undefined = cls;
  while (isReadableClass(next) && !lineages.has(next)) {
    const isEndless: boolean = pending.has(next) || files.add(next.node.getSourceFile()).size > MOST_FILES;
    if (!isEndless) pending.add(next);
    next = isEndless ? { foreign: 'unknown', name: next.name } : next.resolveBase();
  }
  for (const each of [...pending].reverse()) {
    lineages.set(each, isReadableClass(next) ? extend(each, next, undefined) : extend(each, undefined, next));
    next = each;
  }
  return lineages.get(cls)!;
}

export const baseOf = (cls: ClassInfo): ClassInfo | undefined => lineageOf(cls).base;

const LARGE_CLASS = 64;

const isPrivateMember = ({ isStatic, key }: Member): boolean => !isStatic && isPrivateKey(key);

function ownedBy(owner: ClassInfo, { kind, key, isStatic, node, fn, value }: Member): OwnedMember {
  return { kind, key, isStatic, node, fn, value, owner };
}

const indexOf = perNode((node: ClassNode) => {
  const byKey = new Map<string, Member[]>();
  for (const member of classBodyOf(node).members) addTo(byKey, member.key, member);
  return { byKey, privateMember: classBodyOf(node).members.findLast(isPrivateMember) };
});

/** A large class has a table of its own, which fills as it is asked: each file with a subclass would copy it whole. */
function largeView(cls: ClassInfo, depth: number, above: View | undefined): View {
  const { byKey, privateMember } = indexOf(cls.node);
  const before = assignedFields(cls).reverse();
  const after = cls.members.slice(classBodyOf(cls.node).members.length);
  const [assigned, attached] = [before, after].map((members) => {
    const groups = new Map<string, Member[]>();
    for (const member of members) addTo(groups, member.key, member);
    return groups;
  });
  const memo = new Map<string, OwnedMember[]>();
  const owned = (key: string): OwnedMember[] =>
    [assigned!, byKey, attached!].flatMap((groups) => groups.get(key) ?? []).map((member) => ownedBy(cls, member));
  const members = { get: (key: string) => recall(memo, key, owned, []) };
  const table = { members, classes: new Set([cls]), open: undefined, above };
  return { table, depth, privateMember: privateMember ? ownedBy(cls, privateMember) : above?.privateMember };
}

function extendView(cls: ClassInfo, { base, depth }: Lineage): View {
  const above = base && lineageOf(base).view;
  if (classBodyOf(cls.node).members.length > LARGE_CLASS) return largeView(cls, depth, above);
  const continued = base && above?.table.open?.last === base ? above.table : undefined;
  const members = continued?.open?.members ?? new Map<string, OwnedMember[]>();
  const table: Table = continued ?? { members, classes: new Set<ClassInfo>(), open: undefined, above };
  table.open = { last: cls, members };
  table.classes.add(cls);
  let privateMember = above?.privateMember;
  for (const each of [...assignedFields(cls).reverse(), ...cls.members]) {
    const member = ownedBy(cls, each);
    addTo(members, member.key, member);
    if (isPrivateMember(member)) privateMember = member;
  }
  return { table, depth, privateMember };
}

function viewOf(cls: ClassInfo): View {
  const lineage = lineageOf(cls);
  if (lineage.view) return lineage.view;
  const pending: ClassInfo[] = [];
  for (let level: ClassInfo | undefined = cls; level && !lineageOf(level).view; level = baseOf(level))
    pending.push(level);
  for (const level of pending.reverse()) lineageOf(level).view = extendView(level, lineageOf(level));
  return lineage.view!;
}

/** A `#private` instance member of the class or a base. */
export const privateMemberOf = (cls: ClassInfo): OwnedMember | undefined => viewOf(cls).privateMember;

/** The nearest member with a key, in a class or its bases, that `fits`. */
export function findMember(
  cls: ClassInfo,
  key: string,
  fits: (member: OwnedMember) => boolean,
): OwnedMember | undefined {
  for (let view: View | undefined = viewOf(cls); view; view = view.table.above) {
    const members = view.table.members.get(key) ?? [];
    for (let index = countWithin(members, view.depth) - 1; index >= 0; index--) {
      if (fits(members[index]!)) return members[index];
    }
  }
  return undefined;
}

/** How many of a table's members, which are in order of depth, belong to classes no deeper than `depth`. */
function countWithin(members: OwnedMember[], depth: number): number {
  let [low, high] = [0, members.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lineageOf(members[middle]!.owner).depth <= depth) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function prototypeMember(cls: ClassInfo, key: string, use: 'read' | 'write' = 'read'): OwnedMember | undefined {
  const onPrototype = ({ kind, isStatic }: Member): boolean => !isStatic && kind !== 'field';
  const nearest = findMember(cls, key, onPrototype);
  const wanted = use === 'read' ? 'getter' : 'setter';
  if (!nearest || nearest.kind === wanted || !nearest.kind.endsWith('etter')) return nearest;
  const twin = findMember(cls, key, (member) => !member.isStatic && member.kind === wanted);
  return twin?.owner === nearest.owner ? twin : nearest;
}

export function staticMember(cls: ClassInfo, key: string): OwnedMember | undefined {
  return findMember(cls, key, ({ isStatic, kind }) => isStatic && kind !== 'setter');
}

/** A field's declaration or, where it has none, its first assignment in a constructor. */
export function fieldOf(cls: ClassInfo, key: string): OwnedMember | undefined {
  return findMember(cls, key, ({ kind }) => kind === 'field');
}

/** Whether `cls` is `ancestor` or extends it. */
export function inherits(cls: ClassInfo, ancestor: ClassInfo): boolean {
  const { depth } = lineageOf(ancestor);
  for (let view: View | undefined = viewOf(cls); view; view = view.table.above) {
    if (view.table.classes.has(ancestor)) return depth <= view.depth;
  }
  return false;
}

export function* selfAndBases(cls: ClassInfo): Generator<ClassInfo> {
  for (let level: ClassInfo | undefined = cls; level; level = baseOf(level)) yield level;
}

/** Memoises what a class and its bases hold between them, nearest first, at a constant cost a class. */
export function inheritedList<T>(own: (cls: ClassInfo) => T[], most = 32): (cls: ClassInfo) => T[] {
  const listsOfSession = perSession(() => new Map<ClassInfo, T[]>(), undefined as never);
  return (cls) => {
    const lists = listsOfSession(null);
    const pending: ClassInfo[] = [];
    let list: T[] = [];
    for (const level of selfAndBases(cls)) {
      if (lists.has(level)) {
        list = lists.get(level)!;
        break;
      }
      pending.push(level);
    }
    for (const level of pending.reverse()) lists.set(level, (list = [...own(level), ...list.slice(0, most)]));
    return list;
  };
}
