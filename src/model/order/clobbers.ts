import { currentSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/classes.js';
import { baseOf, lineageOf, prototypeMember } from '../classes/lineage.js';
import { isTypeOnly, type Member } from '../classes/members.js';
import { errorCause, errorOptionsIndexOf, isBuiltInMember, isSetOnErrors } from '../platform/built-in-classes.js';
import { errorClasses } from '../platform/globals.js';
import { holdsOwnPart } from '../state/changes.js';
import { isMarkedPrivate } from '../syntax/annotations.js';
import { isPrivateKey } from '../syntax/names.js';
import { hasModifier } from '../syntax/nodes.js';
import { type EventOf, levelOf, type Trace, writesOn } from '../trace/events.js';
import type { Guard } from '../trace/flow.js';
import { constructionOf } from '../trace/traces.js';
import { alternatives, mentions, parametersIn } from '../trace/values.js';
import { runTimeAccessorFor } from './run-time-accessors.js';

/** What a base has set up, and a field declaration takes away. */
interface Loss {
  /** `erases`: a value. `mayErase`: a value, if the caller passes one. `hides`: a method or an accessor. */
  kind: 'erases' | 'mayErase' | 'hides';
  base: string;
  /** The base's write or member, where it can be read. */
  at?: ts.Node;
}

export interface Clobber extends Loss {
  key: string;
  field: ts.PropertyDeclaration;
}

function isBare(field: Member): boolean {
  const { node, kind, key, value } = field;
  const isDeclared =
    kind === 'field' && ts.isPropertyDeclaration(node) && !hasModifier(node, ts.SyntaxKind.AccessorKeyword);
  return isDeclared && !value && !isTypeOnly(field) && !isPrivateKey(key);
}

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
  // A copy that asks the instance or its class about each key is not known to take this one.
  const dependsOnInstance = ({ value }: Guard): boolean =>
    mentions(value, ({ id, kind }) => id === trace.self.id || kind === 'class');
  const copy = byBases.find(
    ({ place, value, how, guards }) =>
      !guards.some(dependsOnInstance) &&
      place.key &&
      !place.inCollection &&
      parametersIn([how === 'merge' ? value : place.key]).size,
  );
  const key = declaration.place.name!;
  // A part that needs the instance can't be among the instance's arguments.
  return copy && !isMarkedPrivate(declaration.node) && !/^[_[]/.test(key) && !holdsOwnPart(cls, key)
    ? loss('mayErase', copy)
    : undefined;
}

function hiddenBy(key: string, cls: ClassInfo): Loss | undefined {
  const base = baseOf(cls);
  const member = base && prototypeMember(base, key);
  if (member) return member.kind === 'value' ? undefined : { kind: 'hides', base: member.owner.name, at: member.node };
  const entry = runTimeAccessorFor(key, cls);
  return entry && { kind: 'hides', base: base!.name, at: entry };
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

/** The fields of a class whose creation undoes what a base has done. */
export function* clobbersIn(cls: ClassInfo): Generator<Clobber> {
  const fields = cls.members.filter(isBare);
  if (!fields.length || !currentSession().definesFields(cls.node.getSourceFile())) return;
  const trace = constructionOf(cls);
  for (const { key, node } of trace.isComplete ? fields : []) {
    const declaration = writesOn(trace).find((write) => write.node === node);
    if (!declaration || isAssignedBeforeUse(declaration, trace)) continue;
    const loss = hiddenBy(key, cls) ?? erasedBy(declaration, trace, cls) ?? takenFromBuiltIn(key, trace, cls);
    if (loss) yield { ...loss, key, field: node as ts.PropertyDeclaration };
  }
}
