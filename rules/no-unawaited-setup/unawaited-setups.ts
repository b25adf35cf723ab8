import { type ClassInfo } from '../../src/model/classes/class-info.js';
import { classOf } from '../../src/model/classes/classes.js';
import {
  baseOf,
  fieldOf,
  findMember,
  lineageOf,
  type OwnedMember,
  prototypeMember,
} from '../../src/model/classes/lineage.js';
import { codeOf, type Member } from '../../src/model/classes/members.js';
import { routinesOf } from '../../src/model/classes/routines.js';
import { type Code, contentsOf, mayRunOnBuilding } from '../../src/model/construction/building-code.js';
import { isBuiltInMember } from '../../src/model/platform/built-in-classes.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { lateHooks } from '../../src/model/platform/signals.js';
import { accessOf, lastNameOf, shown } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  contains,
  descendants,
  hasModifier,
  isAccess,
  isAsync,
  isFunction,
  isThis,
  unwrap,
} from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { accessesNamed } from '../../src/model/syntax/scope.js';
import { sieve } from '../../src/model/syntax/sieves.js';
import {
  canBothHappen,
  type Event,
  type EventOf,
  levelOf,
  type Trace,
  wayTo,
  writesOn,
} from '../../src/model/trace/events.js';
import { constructionOf } from '../../src/model/trace/traces.js';
import { alternatives, fieldHolding, isNothing, mayBe } from '../../src/model/trace/values.js';
import { throughAlias } from '../../src/model/types/likely-class.js';
import { perSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';
import { announcesAfter, type BackgroundWork, backgroundWorkIn } from './background-work.js';
import { isPromiseCreation } from './promise-wrappers.js';
import { type EarlyState, instanceCodeOf, isPublic, type UnreadyUse, unreadyUseBy } from './unready-uses.js';

/** Work that a constructor starts and nothing waits for, though a public member needs a field that it sets. */
export interface UnawaitedSetUp {
  work: BackgroundWork;
  /** The late write of the field that the first use needs. */
  write: EventOf<'write'>;
  uses: UnreadyUse[];
}

const waits = (code: Code): boolean =>
  (isFunction(code) && (bodyOf(code).awaits || isAsync(code))) ||
  contentsOf(code).creations.some(isPromiseCreation) ||
  contentsOf(code).calls.some(({ expression }) => nameDoes(lastNameOf(expression), 'continues'));

const mayStartWork = sieve((cls: ClassInfo) => mayRunOnBuilding(cls, waits));

/** Whether something other than the construction's own writes may give a field its first value. */
function isProvided(cls: ClassInfo, key: string): boolean {
  const isDecorated = ({ node }: Member): boolean => hasModifier(node, ts.SyntaxKind.Decorator);
  const { foreign } = lineageOf(cls);
  const isBuiltIn = foreign?.foreign === 'global' && isBuiltInMember(foreign.name, key);
  return isBuiltIn || !!prototypeMember(cls, key) || !!findMember(cls, key, isDecorated);
}

function earlyStateOf(work: BackgroundWork, writes: EventOf<'write'>[], trace: Trace, cls: ClassInfo): EarlyState {
  const early = writesOn(trace).filter((write) => !write.pause && canBothHappen(write, work.late[0]!));
  const isFilled = (key: string): boolean =>
    early.some(({ place, value }) => (place.name ?? key) === key && !alternatives(value).every(isNothing));
  const keys = writes.flatMap(({ place }) => place.name ?? []);
  const literals = early.flatMap(({ place, value }) =>
    value.kind === 'literal' ? [[place.name!, !!value.value] as const] : [],
  );
  const changed = work.late.flatMap((event) => (event.kind === 'write' && fieldHolding(event.place, trace.self)) || []);
  return {
    unset: new Set(keys.filter((key) => !isFilled(key) && !isProvided(cls, key))),
    changing: new Set([...changed.map(({ name }) => name), work.keptIn].filter((key) => key !== undefined)),
    truths: new Map(literals),
  };
}

function keysUsedIn(code: ts.Node, after = 0): (string | undefined)[] {
  const accesses = [...descendants(code)].filter((node) => node.pos >= after && isAccess(node));
  return accesses
    .map((node) => accessOf(node)!)
    .flatMap(({ object, name }) => (isThis(throughAlias(object)) ? [name] : []));
}

const usesKey = (member: OwnedMember, key: string): boolean => keysUsedIn(codeOf(member)!).includes(key);

/** The members that the work itself runs, or sets going, once it has waited. They are there for its use. */
function membersServing({ late }: BackgroundWork, members: OwnedMember[]): Set<OwnedMember> {
  const starts = new Map<ts.Node, number>();
  for (const { frame, node } of late) if (!starts.has(frame.node)) starts.set(frame.node, node.pos);
  const keys = new Set([...starts].flatMap(([code, position]) => keysUsedIn(code, position)));
  const serving = new Set<OwnedMember>();
  for (const key of keys) {
    const member = members.find((each) => each.key === key);
    if (!member) continue;
    serving.add(member);
    for (const inner of keysUsedIn(codeOf(member)!)) keys.add(inner);
  }
  return serving;
}

/**
 * Whether waiting for a promise that is kept in a field is the class's own job. It is its users' job where a member is
 * there just to wait for it, or where the field is public and no member waits.
 */
function isOwnJobToWait(key: string, cls: ClassInfo, members: OwnedMember[], state: EarlyState): boolean {
  const field = fieldOf(cls, key);
  if (!field || (isPublic(field) && !members.some((member) => usesKey(member, key)))) return false;
  const mentions = accessesNamed(field.node.getSourceFile(), shown(key)).filter((use) => !assignmentTo(use));
  return mentions.every((mention) => {
    const user = members.find((member) => contains(codeOf(member)!, mention));
    return !!user && keysUsedIn(codeOf(user)!).some((used) => state.unset.has(used!));
  });
}

/** The members whose callers have no way to know that they must wait. */
function exposedMembers(work: BackgroundWork, cls: ClassInfo, state: EarlyState): OwnedMember[] {
  const members = instanceCodeOf(cls);
  const serving = membersServing(work, members);
  const exposed = members.filter((member) => isPublic(member) && !serving.has(member) && !lateHooks.has(member.key));
  if (work.keptIn === undefined) return exposed;
  // A member that is itself the work waits for an earlier run, and not on behalf of the class's users.
  const others = members.filter((member) => !work.late.some(({ frame }) => frame.node === codeOf(member)));
  const isWaitedFor = others.some((member) => usesKey(member, work.keptIn!));
  if (!isOwnJobToWait(work.keptIn, cls, others, state)) return [];
  // Where the class waits for itself, a member that could not wait is meant to come after one that does.
  return isWaitedFor ? exposed.filter((member) => isAsync(codeOf(member)!)) : exposed;
}

/** Whether an async factory of the class hands out a new instance at once. Who has awaited that expects it to work. */
function isPromisedReady(cls: ClassInfo): boolean {
  const isNewInstance = (result: ts.Expression): boolean => {
    const node = unwrap(result);
    return ts.isNewExpression(node) && (isThis(node.expression) || classOf(node.expression) === cls);
  };
  return routinesOf(cls).some(
    ({ role, fn }) => role === 'static' && isAsync(fn) && bodyOf(fn).results.some(isNewInstance),
  );
}

export const unawaitedSetUpsOf = perSession((cls: ClassInfo): UnawaitedSetUp[] => {
  if (!mayStartWork(cls)) return [];
  const trace = constructionOf(cls);
  const { self } = trace;
  if (!mayBe(trace.result, self)) return [];
  return backgroundWorkIn(trace).flatMap((work) => {
    const sets = (event: Event): event is EventOf<'write'> =>
      event.kind === 'write' && event.place.object?.id === self.id && !isNothing(event.value);
    const writes = work.late.filter(sets).filter((write) => isPromisedReady(cls) || !announcesAfter(write, work, self));
    const state = earlyStateOf(work, writes, trace, cls);
    if (!state.unset.size) return [];
    const uses = exposedMembers(work, cls, state).flatMap((member) => unreadyUseBy(member, cls, state) ?? []);
    const write = writes.find(({ place }) => place.name === uses[0]?.key);
    return uses.length ? [{ work, write: write!, uses }] : [];
  });
}, []);

/** Where a class's own code takes part: it starts the work or, if a base does and is sound by itself, sets or uses the field. */
export function ownPartIn({ work, write, uses }: UnawaitedSetUp, cls: ClassInfo): ts.Node | undefined {
  const isOwn = (node: ts.Node): boolean =>
    routinesOf(cls).some(({ fn }) => contains(fn, node)) || contains(cls.node, node);
  const base = baseOf(cls);
  if (base && unawaitedSetUpsOf(base).some((other) => other.work.start === work.start)) return undefined;
  const steps = wayTo({ ...write, frame: work.frame, node: work.start });
  const start = levelOf({ ...write, frame: work.frame })?.level === cls ? steps.findLast(isOwn) : undefined;
  return start ?? [work.start, write.node, ...uses.map(({ at }) => at)].find(isOwn);
}
