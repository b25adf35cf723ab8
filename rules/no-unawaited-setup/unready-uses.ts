import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { fieldOf, type OwnedMember, prototypeMember, selfAndBases } from '../../src/model/classes/lineage.js';
import { codeOf, type Member } from '../../src/model/classes/members.js';
import { traceMember } from '../../src/model/construction/member-traces.js';
import { isDereferenced, variableGiven } from '../../src/model/construction/uses.js';
import { globalNameOf } from '../../src/model/modules/aliases.js';
import { keyListers } from '../../src/model/platform/globals.js';
import { isNamedAsCheck, isNamedAsInternal } from '../../src/model/platform/name-hints.js';
import { isMarkedPrivate } from '../../src/model/syntax/annotations.js';
import { contains, enclosingFunction, isArgument, userOf } from '../../src/model/syntax/nodes.js';
import { bindingOf, referencesTo, writesTo } from '../../src/model/syntax/scope.js';
import { showsFalsy } from '../../src/model/trace/conditions.js';
import { type Event, type Frame, wayTo } from '../../src/model/trace/events.js';
import type { Guard } from '../../src/model/trace/flow.js';
import { mayBe, sourcesOf, type Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';

/** Where a member that anybody may call needs a field which is only set later. */
export interface UnreadyUse {
  member: OwnedMember;
  key: string;
  at: ts.Node;
}

export function isPublic({ key, node }: Member): boolean {
  return !isNamedAsInternal(key) && !isMarkedPrivate(node);
}

/** The methods and accessors of an instance, and its fields that hold a function. */
export function instanceCodeOf(cls: ClassInfo): OwnedMember[] {
  const keys = new Set([...selfAndBases(cls)].flatMap(({ members }) => members.map(({ key }) => key)));
  return [...keys].flatMap((key) => {
    const member = prototypeMember(cls, key) ?? fieldOf(cls, key);
    return member && codeOf(member) ? [member] : [];
  });
}

/** The place where a value that is read here first throws if it is missing: here, or by way of a name or a `return`. */
function dereferenceOf(node: ts.Node, frame: Frame): ts.Node | undefined {
  if (isDereferenced(node)) return node;
  if (isArgument(node))
    return keyListers.has(globalNameOf((userOf(node) as ts.CallExpression).expression)) ? node : undefined;
  if (ts.isReturnStatement(userOf(node))) return frame.caller && dereferenceOf(frame.site, frame.caller);
  const picked =
    ts.isBindingElement(node) && !node.initializer && ts.isIdentifier(node.name) ? bindingOf(node.name) : undefined;
  const variable = picked ?? variableGiven(node);
  const [first] = variable?.owner && !writesTo(variable).length ? referencesTo(variable) : [];
  return first && enclosingFunction(first) === variable!.owner ? dereferenceOf(first, frame) : undefined;
}

/** What the construction leaves on an instance, and what its background work is still to change. */
export interface EarlyState {
  /** The fields that hold nothing yet. */
  unset: Set<string>;
  /** All the fields that the work changes, by which a method can tell how far it is. */
  changing: Set<string | undefined>;
  /** The fields that start with a value which is truthy, or is not. */
  truths: Map<string, boolean>;
}

/** `if (!this.isReady) return`: a test that keeps an early call away from the field. */
function rulesOutEarlyCall(guard: Guard, self: Value, { changing, truths }: EarlyState): boolean {
  const fieldOfSelf = (value: Value): string | undefined =>
    value.kind === 'stored' && value.place.object?.id === self.id ? value.place.name : undefined;
  const fields = [...sourcesOf(guard.value)].filter((part) => fieldOfSelf(part) !== undefined);
  if (fields.some((field) => changing.has(fieldOfSelf(field)))) return true;
  // An early return on some other state, as on a hit in a cache, leaves the rest open to a first call.
  if (guard.exit && guard.exit !== 'throw' && !fields.some((field) => showsFalsy(negated(guard), field))) return false;
  return fields.some((field) => !showsFalsy(guard, field) || truths.get(fieldOfSelf(field)!) === true);
}

const negated = (guard: Guard): Guard => ({ ...guard, holds: !guard.holds });

/** Whether a `catch` takes the failure as a matter of course. One that looks at the error, to log it, does not. */
function isFailureExpected(event: Event): boolean {
  const catchesAt = (step: ts.Node): ts.TryStatement | undefined =>
    ts.findAncestor(step, (outer): outer is ts.TryStatement => {
      return ts.isTryStatement(outer) && !!outer.catchClause && contains(outer.tryBlock, step);
    });
  const statement = event.catcher && wayTo(event).map(catchesAt).findLast(Boolean);
  const error = statement?.catchClause!.variableDeclaration?.name;
  return !!statement && !(error && ts.isIdentifier(error) && referencesTo(bindingOf(error)).length);
}

/** The first thing that a member does about the work's fields, if that is to dereference one which is not set. */
export function unreadyUseBy(member: OwnedMember, cls: ClassInfo, state: EarlyState): UnreadyUse | undefined {
  const trace = traceMember(member, cls);
  for (const event of trace?.events ?? []) {
    const { self } = trace!;
    // What is waited for, or asked of a base that can't be read, may be the readiness itself.
    if (event.kind === 'await' && !event.detached) return undefined;
    if (event.kind === 'call' && !event.followed && mayBe(event.receiver, self) && isNamedAsCheck(event.name))
      return undefined;
    if ((event.kind !== 'read' && event.kind !== 'write') || event.pause) continue;
    const key = event.place.name;
    if (event.place.object?.id !== self.id || !state.changing.has(key)) continue;
    if (event.kind === 'write') {
      if (state.unset.has(key!)) return undefined;
      continue;
    }
    const at = dereferenceOf(event.node, event.frame);
    if (!at) return undefined;
    if (!state.unset.has(key!)) continue;
    const isProtected = isFailureExpected(event) || event.guards.some((guard) => rulesOutEarlyCall(guard, self, state));
    return isProtected ? undefined : { member, key: key!, at };
  }
  return undefined;
}
