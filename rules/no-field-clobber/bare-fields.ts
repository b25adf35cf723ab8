import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { baseOf, lineageOf, prototypeMember } from '../../src/model/classes/lineage.js';
import type { Member } from '../../src/model/classes/members.js';
import {
  errorCause,
  errorOptionsIndexOf,
  isBuiltInMember,
  isSetOnErrors,
} from '../../src/model/platform/built-in-classes.js';
import { errorClasses } from '../../src/model/platform/globals.js';
import { isNamedAsHidden } from '../../src/model/platform/name-hints.js';
import { holdsOwnPart } from '../../src/model/state/changes.js';
import { isMarkedPrivate } from '../../src/model/syntax/annotations.js';
import { type EventOf, levelOf, type Trace, writesOn } from '../../src/model/trace/events.js';
import { constructionOf } from '../../src/model/trace/traces.js';
import { alternatives } from '../../src/model/trace/values.js';
import { copyOf } from './copies.js';
import type { Loss } from './loss.js';
import { runTimeAccessorFor } from './run-time-accessors.js';

// What is lost when a field with no initialiser is set to `undefined`.

function isAssignedBeforeUse(declaration: EventOf<'write'>, trace: Trace): boolean {
  const next = trace.events
    .slice(declaration.order + 1)
    .find(
      (event) =>
        (event.kind === 'read' || event.kind === 'write') &&
        !event.pause &&
        (event.place.id === declaration.place.id ||
          (event.kind === 'write' && event.place.object === declaration.place.object && !!event.place.key)),
    );
  return next?.kind === 'write';
}

function erasedBy(declaration: EventOf<'write'>, trace: Trace, cls: ClassInfo): Loss | undefined {
  const byBases = writesOn(trace).filter(
    (write) => write.order < declaration.order && !write.pause && levelOf(write)!.level !== cls,
  );
  const loss = (kind: Loss['kind'], write: EventOf<'write'>): Loss => ({
    kind,
    base: levelOf(write)!.level!.name,
    at: write.node,
  });
  const named = byBases.findLast(({ place }) => place.id === declaration.place.id);
  if (named && alternatives(named.value).some((value) => value.kind !== 'literal' || value.value !== undefined))
    return loss('erases', named);
  const key = declaration.place.name!;
  const copy = copyOf(key, byBases, trace);
  // A part that needs the instance can't be among the instance's arguments.
  return copy && !isMarkedPrivate(declaration.node) && !isNamedAsHidden(key) && !holdsOwnPart(cls, key)
    ? loss('mayErase', copy)
    : undefined;
}

function hiddenBy(key: string, cls: ClassInfo): Loss | undefined {
  const base = baseOf(cls);
  const member = base && prototypeMember(base, key);
  if (member) return member.kind === 'value' ? undefined : { kind: 'hides', base: member.owner.name, at: member.node };
  const entry = runTimeAccessorFor(key, cls);
  return entry && { kind: 'hides', base: base?.name ?? lineageOf(cls).foreign!.name, at: entry };
}

/** Whether the `super(…)` of an error class may be given the options that hold a `cause`. */
function mayBeGivenCause(base: string, trace: Trace, cls: ClassInfo): boolean {
  const call = trace.all('call').find(({ name }) => name === 'super');
  const options = call?.args[errorOptionsIndexOf(base)];
  if (options) return options.kind !== 'literal';
  const passesAllOn = !call?.frame.args || call.args.some(({ kind }) => kind === 'computed');
  return passesAllOn && !cls.constructorNode;
}

function takenFromBuiltIn(key: string, trace: Trace, cls: ClassInfo): Loss | undefined {
  const { foreign } = lineageOf(cls);
  if (foreign?.foreign !== 'global') return undefined;
  const base = foreign.name;
  if (!errorClasses.has(base)) return isBuiltInMember(base, key) ? { kind: 'hides', base } : undefined;
  const isSet = key === errorCause ? mayBeGivenCause(base, trace, cls) : isSetOnErrors(base, key);
  return isSet ? { kind: 'erases', base } : undefined;
}

export function lossToBareField({ key, node }: Member, cls: ClassInfo): Loss | undefined {
  const trace = constructionOf(cls);
  const declaration = trace.isComplete ? writesOn(trace).find((write) => write.node === node) : undefined;
  if (!declaration || isAssignedBeforeUse(declaration, trace)) return undefined;
  return hiddenBy(key, cls) ?? erasedBy(declaration, trace, cls) ?? takenFromBuiltIn(key, trace, cls);
}
