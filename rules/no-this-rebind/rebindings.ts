import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { functionsCalledBy } from '../../src/model/classes/routines.js';
import { callsGlobalThat } from '../../src/model/modules/aliases.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { accessOn } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  contains,
  enclosingFunction,
  isArgument,
  isAssignment,
  isDropped,
  isFunction,
  isThis,
  parametersOf,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bodyOf, outlineOf } from '../../src/model/syntax/outline.js';
import { bindingOf, referencesTo, writesTo } from '../../src/model/syntax/scope.js';
import { sieve } from '../../src/model/syntax/sieves.js';
import { type EventOf, levelOf, type Trace, writesOn } from '../../src/model/trace/events.js';
import { resolved, traceConstruction } from '../../src/model/trace/traces.js';
import { alternatives, mayBe, mentions, type Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';

/** An assignment that points a name for `this` at another object, which nobody gets. */
export interface LostRebinding {
  event: EventOf<'rebind'>;
  /** The first write that was meant for the instance, and lands on the other object. */
  strayWrite: ts.Node | undefined;
}

/** Each `this = …`. */
export const assignmentsToThisIn = (file: ts.SourceFile): ts.Node[] => outlineOf(file).writesToThis;

/** Each `this` of a class's constructor that is used as a whole. */
function wholeSelvesOf({ constructorNode }: ClassInfo): ts.Node[] {
  return constructorNode ? bodyOf(constructorNode).selves.filter((self) => !accessOn(self)) : [];
}

function repeatsWithinOwner({ node, pause, binding }: EventOf<'rebind'>): boolean {
  const repeats = (outer: ts.Node): boolean =>
    ts.isIterationStatement(outer, false) || (isFunction(outer) && !pause && isArgument(outer));
  return !!ts.findAncestor(node, (outer) => (outer === binding.owner ? 'quit' : repeats(outer)));
}

/** Whether the new value is surely not the instance, nor a step of a walk that starts from it. */
function givesAnotherObject(event: EventOf<'rebind'>, self: Value): boolean {
  const inLoop = repeatsWithinOwner(event);
  return alternatives(resolved(event.value)).some((option) => {
    if (option.kind === 'literal' || option.id === self.id) return false;
    const isNew = option.kind === 'fresh' || option.kind === 'instance';
    if (isNew) return !inLoop || option.parts.some((part) => mayBe(part, self));
    return !inLoop && !mentions(option, ({ id }) => id === self.id);
  });
}

function fieldWrittenAt(use: ts.Node): ts.Node | undefined {
  const access = accessOn(use);
  const write = access && assignmentTo(access.node);
  if (write) return write.operatorToken.kind === ts.SyntaxKind.EqualsToken && !isThis(write.right) ? write : undefined;
  const call = userOf(use);
  const isMerge = ts.isCallExpression(call) && callsGlobalThat(call, 'merges');
  return isMerge && unwrap(call.arguments[0]!) === use && isDropped(call) ? call : undefined;
}

/** The uses of a variable that see the value which an assignment gives it. */
function usesAfter({ binding, frame, node, pause }: EventOf<'rebind'>): ts.Node[] {
  const isLostResult = (use: ts.Node): boolean =>
    !frame.level && ts.isReturnStatement(userOf(use)) && isDropped(frame.site);
  const runsLater = (use: ts.Node): boolean =>
    pause
      ? use.pos >= node.end && enclosingFunction(use) !== binding.owner
      : use.pos >= node.end || enclosingFunction(use) !== enclosingFunction(node);
  return referencesTo(binding).filter(
    (use) => runsLater(use) && !contains(node, use) && !assignmentTo(use) && !isLostResult(use),
  );
}

/** Whether the instance itself is always given each field that these uses write. */
function isSetUpToo(uses: ts.Node[], trace: Trace): boolean {
  const keys = uses.map((use) => fieldWrittenAt(use) && accessOn(use)?.name).filter(Boolean);
  const direct = writesOn(trace).filter(({ target, how }) => target === trace.self && how === 'assign');
  const isAlwaysSet = (key: string | undefined): boolean =>
    direct.some(({ place, guards }) => place.name === key && !guards.length);
  return keys.length > 0 && keys.every(isAlwaysSet);
}

function lossBy(event: EventOf<'rebind'>, trace: Trace): LostRebinding | undefined {
  const uses = usesAfter(event);
  const [strayWrite] = uses.flatMap((use) => fieldWrittenAt(use) ?? []);
  const isKept = uses.some((use) => !accessOn(use) && !fieldWrittenAt(use));
  const isOnlyRead = uses.length > 0 && !strayWrite;
  return isKept || isOnlyRead || isSetUpToo(uses, trace) ? undefined : { event, strayWrite };
}

const LONGEST_HAND_OVER = 4;

/** Whether a value goes into a variable or parameter that is assigned to. */
function mayBeRepointed(value: ts.Node, depth: number): boolean {
  const user = userOf(value);
  if (depth > LONGEST_HAND_OVER) return false;
  const passesOn = ts.isConditionalExpression(user) || (ts.isBinaryExpression(user) && !isAssignment(user));
  if (passesOn) return mayBeRepointed(user, depth + 1);
  const isRepointed = (name: ts.Node | undefined): boolean => {
    if (!name || !ts.isIdentifier(name)) return false;
    const binding = bindingOf(name);
    if (writesTo(binding).some((target) => assignmentTo(target) !== user)) return true;
    return referencesTo(binding).some((use) => !assignmentTo(use) && mayBeRepointed(use, depth + 1));
  };
  if (isAssignment(user)) return isRepointed(user.left);
  if (ts.isVariableDeclaration(user) || ts.isParameter(user)) return isRepointed(user.name);
  if (!ts.isCallExpression(user)) return false;
  const index = user.arguments.findIndex((argument) => unwrap(argument) === value);
  const defined = index < 0 ? undefined : definitionOf(user.expression);
  const helpers = defined && isFunction(defined) ? [defined] : functionsCalledBy(user);
  return helpers.some((helper) => isRepointed(parametersOf(helper)[index]?.name));
}

const mayRebind = sieve((cls: ClassInfo) => wholeSelvesOf(cls).some((self) => mayBeRepointed(self, 0)));

export function lostRebindingsOf(cls: ClassInfo): LostRebinding[] {
  const { constructorNode } = cls;
  if (!constructorNode || !mayRebind(cls)) return [];
  const trace = traceConstruction(cls, { callbacks: true });
  return trace.all('rebind').flatMap((event) => {
    if (levelOf(event)?.level !== cls || !mayBe(event.previous, trace.self)) return [];
    // Outside the constructor's own code, only a parameter is a name that the constructor gave to `this`.
    const declaration = event.binding.declaration!;
    const isNameForThis = contains(constructorNode, declaration) || ts.isParameter(declaration);
    return (isNameForThis && givesAnotherObject(event, trace.self) && lossBy(event, trace)) || [];
  });
}
