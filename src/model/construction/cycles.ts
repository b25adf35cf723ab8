import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { classesIn, type ClassInfo } from '../classes/classes.js';
import { inherits } from '../classes/lineage.js';
import { functionsCalledBy } from '../classes/routines.js';
import { accessOf, lastNameOf, shown } from '../syntax/names.js';
import { descendants, type FunctionNode, isFunction, isSmall, isThis, unwrap } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { type EventOf, framesOf, type Trace } from '../trace/events.js';
import { isImported } from '../trace/identify.js';
import type { TraceOptions } from '../trace/tracer.js';
import { traceConstruction } from '../trace/traces.js';
import { sourcesOf } from '../trace/values.js';

const followingNew: TraceOptions = {
  helpers: isSmall,
  // Another file's class leads back only where a base hands over to its subclass.
  constructs: ({ maker, node }) => !isImported(maker!) || !!ts.findAncestor(node, ts.isReturnStatement),
};

const MOST_CALLS = 200;

type Call = ts.CallExpression | ts.NewExpression;

/** Whether the calls of a construction, matched by name within its file, may lead to a `new` of the same class. */
function mayComeBack(cls: ClassInfo): boolean {
  const callsBy = (fn: FunctionNode): Call[] => [...bodyOf(fn).creations, ...bodyOf(fn).calls];
  const isCall = (node: ts.Node): node is Call => ts.isCallExpression(node) || ts.isNewExpression(node);
  const callsOnBuilding = ({ constructorNode, members }: ClassInfo): Call[] => [
    ...(constructorNode ? callsBy(constructorNode) : []),
    ...members.flatMap(({ kind, value }) =>
      kind === 'field' && value && !isFunction(value) ? [value, ...descendants(value, isFunction)].filter(isCall) : [],
    ),
  ];
  if (cls.constructorNode && bodyOf(cls.constructorNode).results.some((result) => !ts.isIdentifier(result)))
    return true;
  const isOwnClass = (node: ts.Expression): boolean =>
    ts.isMetaProperty(node) || [cls.name, 'constructor'].includes(lastNameOf(node) ?? '');
  const calls = new Set(callsOnBuilding(cls));
  gettersReadBy(cls)
    .flatMap(callsBy)
    .forEach((call) => calls.add(call));
  for (const call of calls) {
    const callee = unwrap(call.expression);
    const maker = ts.isNewExpression(call) ? callee : accessOf(callee)?.object;
    if (maker && (isOwnClass(maker) || (ts.isNewExpression(call) && isThis(maker)))) return true;
    const other = ts.isNewExpression(call) ? classesByName(call.getSourceFile()).get(lastNameOf(callee)) : undefined;
    if (other?.baseExpression && inherits(other, cls)) return true;
    const next = other ? callsOnBuilding(other) : functionsCalledBy(call).flatMap(callsBy);
    for (const each of next) if (calls.size < MOST_CALLS) calls.add(each);
  }
  return false;
}

function gettersReadBy({ members, constructorNode }: ClassInfo): FunctionNode[] {
  const isRead = (key: string): boolean => {
    const reads = (code: ts.Node | undefined): boolean => !!code?.getText().includes(`.${shown(key)}`);
    return reads(constructorNode) || members.some(({ kind, value }) => kind === 'field' && reads(value));
  };
  return members.flatMap(({ kind, key, fn }) =>
    kind === 'getter' && bodyOf(fn!).creations.length && isRead(key) ? [fn!] : [],
  );
}

const classesByName = perSession(
  (file: ts.SourceFile) => new Map<string | undefined, ClassInfo>(classesIn(file).map((cls) => [cls.name, cls])),
  new Map<string | undefined, ClassInfo>(),
);

/** Whether `second` is `first` come round again, with nothing changed that could stop a third. */
function repeats(first: EventOf<'new'>, second: EventOf<'new'>, trace: Trace): boolean {
  if (second.node !== first.node || second.value.maker?.id !== first.value.maker?.id) return false;
  if (!framesOf(second).some(({ site, caller }) => site === first.node && caller === first.frame)) return false;
  if (second.guards.some((guard) => guard.exit !== 'throw' && !first.guards.includes(guard))) return false;
  const isAlike = first.value.parts.every((one, index) => {
    const other = second.value.parts[index];
    return one.id === other?.id || (one.kind === other?.kind && one.kind !== 'literal');
  });
  const watched = new Set(
    first.guards.flatMap(({ value }) =>
      [...sourcesOf(value)].filter(({ kind }) => kind !== 'literal').map(({ id }) => id),
    ),
  );
  const disturbs = trace.events.slice(0, second.order).some((event) => {
    if (event.kind === 'write')
      return !!event.place.key && !!event.place.object && event.how !== 'assign' && watched.has(event.place.object.id);
    const isUnseen = event.kind === 'call' && !event.followed && !event.global && event.order > first.order;
    return (
      isUnseen &&
      [event.receiver, ...event.args].some((value) => value && value.kind !== 'class' && watched.has(value.id))
    );
  });
  return isAlike && !disturbs;
}

export interface Cycle {
  /** The `new` that is reached again and again. */
  creation: EventOf<'new'>;
  /** The slot that is still empty each time round, if it is a get-or-create that is called. */
  throughSlot: boolean;
}

/** The ways in which `new cls(…)` starts itself again without end. */
export const cyclesOf = perSession((cls: ClassInfo): Cycle[] => {
  if (!mayComeBack(cls)) return [];
  const trace = traceConstruction(cls, followingNew);
  const creations = trace
    .all('new')
    .filter(
      ({ pause, catcher, value }) =>
        !pause && !catcher && (value.role === 'building' || value.maker?.kind !== 'computed'),
    );
  const isOutermost = (event: EventOf<'new'>): boolean => !framesOf(event).some(({ site }) => ts.isNewExpression(site));
  return creations.filter(isOutermost).flatMap((first) => {
    const second = creations.find((other) => other.order > first.order && repeats(first, other, trace));
    const isOwnCycle =
      second &&
      framesOf(second)
        .slice(1)
        .some(({ level }) => level === cls);
    const throughSlot = first.guards.some(({ value }) =>
      [...sourcesOf(value)].some((part) => part.kind === 'stored' && !!part.place.slot),
    );
    return isOwnCycle ? [{ creation: first, throughSlot: throughSlot && !first.frame.level }] : [];
  });
}, []);
