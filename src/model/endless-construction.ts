import { perSession } from '../project/session.js';
import ts from '../project/typescript.cjs';
import type { ClassInfo } from './classes/classes.js';

import { type EventOf, framesOf, type Trace } from './run/events.js';
import { isImported } from './run/identify.js';
import type { RunOptions } from './run/run.js';
import { traceConstruction } from './run/traces.js';
import { sourcesOf } from './run/values.js';
import { accessOf, lastNameOf } from './syntax/names.js';
import { isSmall } from './syntax/nodes.js';
import { bodyOf, outlineOf } from './syntax/outline.js';

const followingNew: RunOptions = {
  helpers: isSmall,
  steps: 2000,
  // Another file's class leads back only where a base hands over to its subclass.
  constructs: ({ maker, node }) => !isImported(maker!) || !!ts.findAncestor(node, ts.isReturnStatement),
};

/** The last names of what a file gives to `new` inside a class or function, with `this` for the receiver's class. */
const namesMadeIn = perSession((file: ts.SourceFile) => {
  const { creations } = outlineOf(file);
  const inside = creations.filter((node) =>
    ts.findAncestor(node, (outer) => ts.isFunctionLike(outer) || ts.isClassLike(outer)),
  );
  return new Set(
    inside.map(({ expression }) =>
      /^(this|new\.target)\b/.test(expression.getText()) ? 'this' : lastNameOf(expression),
    ),
  );
}, new Set<string | undefined>());

function mayComeBack(cls: ClassInfo): boolean {
  const made = namesMadeIn(cls.node.getSourceFile());
  const body = cls.constructorNode && bodyOf(cls.constructorNode);
  const callsOwnStatic = body?.calls.some(({ expression }) => {
    const owner = accessOf(expression)?.object;
    return owner && [cls.name, 'constructor'].includes(lastNameOf(owner) ?? '');
  });
  const makesAny =
    !!body?.creations.length ||
    cls.members.some(({ kind, value }) => kind === 'field' && value && ts.isNewExpression(value));
  return (
    made.has(cls.name) ||
    made.has('this') ||
    !!body?.results.length ||
    !!callsOwnStatic ||
    (makesAny && made.size > 0 && hasSubclassHere(cls))
  );
}

const namesExtendedIn = perSession(
  (file: ts.SourceFile) =>
    new Set(
      outlineOf(file).classes.flatMap(
        ({ heritageClauses }) => heritageClauses?.[0]?.types.map(({ expression }) => lastNameOf(expression)) ?? [],
      ),
    ),
  new Set<string | undefined>(),
);

const hasSubclassHere = (cls: ClassInfo): boolean => namesExtendedIn(cls.node.getSourceFile()).has(cls.name);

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
