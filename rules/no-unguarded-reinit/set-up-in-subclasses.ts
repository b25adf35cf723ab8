import { asksClock } from '../../src/model/caches/conditions.js';
import { getOrCreatesOf, inheritedGetOrCreates } from '../../src/model/caches/get-or-create.js';
import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { baseOf, fieldOf, inheritedList, inherits } from '../../src/model/classes/lineage.js';
import type { Member } from '../../src/model/classes/members.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { isCode } from '../../src/model/state/fields.js';
import { isMarkedReadonly } from '../../src/model/syntax/annotations.js';
import { isPrivateKey, shown } from '../../src/model/syntax/names.js';
import { isFunction, isThis, unwrap } from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { type Event, type EventOf, lastStepIn, levelOf, type Trace, wayTo } from '../../src/model/trace/events.js';
import { resolved, traceConstruction } from '../../src/model/trace/traces.js';
import {
  isCached,
  mayBe,
  mentions,
  parametersIn,
  type Place,
  placeOf,
  type Value,
} from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import { isFromPackage } from './imports.js';
import { readsState } from './guards.js';
import { keysIn } from './second-run.js';
import { newSingle, onceMade, singleOf } from './singles.js';
import { isBlank, isUndone, stepBy } from './steps.js';

/** A step of a subclass's construction that runs again on the instance which its base's constructor gave back. */
export interface RepeatedStep {
  /** `private`: a `#private` member is added a second time, which throws. */
  kind: 'reset' | 'listener' | 'private';
  subject: string;
  site: ts.Node;
  event?: Event;
  /** The base that gives back the instance, and where it does. */
  base: ClassInfo;
  exit: ts.Node;
}

/** A `new` that finds its instance: how it goes, and what `this` is in the subclass. */
interface Hit extends Pick<RepeatedStep, 'base' | 'exit'> {
  trace: Trace;
  cached: Value;
}

/** Whether writing a value again changes nothing. */
function isHarmless({ value, node }: EventOf<'write'>, keys: ReadonlySet<ts.Node>): boolean {
  if (isCode(value)) return true;
  if (value.kind === 'literal') return isMarkedReadonly(node);
  return mentions(value, isCached) || (value.kind === 'argument' && keys.has(value.parameter));
}

function resetsField(write: EventOf<'write'>, cls: ClassInfo, keys: ReadonlySet<ts.Node>): boolean {
  const { node, place, how, value } = write;
  // A declaration that erases the base's own field does so on the first `new` too, and is another rule's.
  const isClobber = ts.isPropertyDeclaration(node) && !node.initializer && !!fieldOf(baseOf(cls)!, place.name!);
  const notesTimeOfUse = how === 'assign' && value.kind !== 'fresh' && asksClock(value);
  return !isClobber && !notesTimeOfUse && !isHarmless(write, keys);
}

function stepIn(
  event: Event,
  cls: ClassInfo,
  { trace, cached }: Hit,
  keys: ReadonlySet<ts.Node>,
): Pick<RepeatedStep, 'kind' | 'subject'> | undefined {
  const write = event.kind === 'write' && mayBe(event.place.object, cached) ? event : undefined;
  const name = write?.place.name;
  const subject = `\`${shown(name ?? '')}\``;
  if (name && write.how === 'field' && isPrivateKey(name)) return { kind: 'private', subject };
  if (event.guards.some(({ value }) => readsState(value))) return undefined;
  if (name && event.frame.level === cls && (write.how === 'field' || write.how === 'assign'))
    return resetsField(write, cls, keys) ? { kind: 'reset', subject } : undefined;
  const step = stepBy(event, trace);
  if (!step || isUndone(step, trace)) return undefined;
  if (step.kind === 'callback' || step.kind === 'timer' || step.kind === 'timeout')
    return { kind: 'listener', subject: step.subject };
  if (!step.place || !mayBe(step.place.object, cached)) return undefined;
  const isLost = (value: Value): boolean =>
    isBlank(resolved(value)) || [...parametersIn([value])].some((each) => !keys.has(each));
  return step.kind === 'resource' || step.values.some(isLost) ? { kind: 'reset', subject: step.subject } : undefined;
}

const returningBases = inheritedList((cls) =>
  cls.constructorNode && bodyOf(cls.constructorNode).results.length ? [cls] : [],
);

function hitThroughConstructor(cls: ClassInfo, base: ClassInfo): Hit | undefined {
  if (!returningBases(base).length) return undefined;
  const cache = inheritedGetOrCreates(base).find(({ routine }) => routine.role === 'constructor');
  const cached = newSingle(cls.node, cls);
  const contentOf = (place: Place): Value | undefined => {
    const content = onceMade.contentOf!(place);
    const single = singleOf(content);
    return single?.cls && isThis(single.origin as ts.Expression) && inherits(cls, single.cls)
      ? { ...cached, place }
      : content;
  };
  const assume = cache && { slot: cache.slot, content: cached };
  const trace = traceConstruction(cls, { ...onceMade, steps: undefined, contentOf, assume });
  const exit = trace
    .all('return')
    .find(
      ({ value, frame }) =>
        frame.level && frame.caller && frame.depth === 0 && mentions(value, ({ id }) => id === cached.id),
    );
  return exit && { trace, cached, base: exit.frame.level!, exit: exit.node };
}

/** `@Singleton class Base {}`, where the decorator gives a subclass whose constructor returns its first instance. */
const decoratedBases = inheritedList((base): Pick<Hit, 'base' | 'exit'>[] => {
  const decorators = ts.isClassLike(base.node) ? [...(base.node.modifiers ?? [])].filter(ts.isDecorator) : [];
  return decorators.flatMap(({ expression }) => {
    const decorator =
      ts.isCallExpression(expression) || isFromPackage(expression) ? undefined : definitionOf(expression);
    const [standIn] =
      decorator && isFunction(decorator) ? bodyOf(decorator).results.map((result) => definitionOf(unwrap(result))) : [];
    const constructor =
      standIn && ts.isClassLike(standIn) ? standIn.members.find(ts.isConstructorDeclaration) : undefined;
    const exit = constructor && isFunction(constructor) ? getOrCreatesOf(constructor)[0]?.cachedReturns[0] : undefined;
    return exit ? [{ base, exit: exit.node }] : [];
  });
});

function hitThroughDecorator(cls: ClassInfo, base: ClassInfo): Hit | undefined {
  const [decorated] = decoratedBases(base);
  if (!decorated) return undefined;
  // The trace builds a new instance, so it can't tell what a test of that instance's state would find.
  const trace = traceConstruction(cls);
  const testsItself = trace.all('test').some(({ value }) => placeOf(value)?.object === trace.self);
  return testsItself ? undefined : { ...decorated, trace, cached: trace.self };
}

/** A `#private` method throws as a field does, and is named only where no field is. */
function privateMethodOf({ members }: ClassInfo): Member | undefined {
  const hidden = members.filter(({ key }) => isPrivateKey(key));
  return hidden.some(({ kind }) => kind === 'field') ? undefined : hidden.find(({ isStatic }) => !isStatic);
}

/** What `new cls()` does again when a base's constructor gives back the instance that is there. */
export function* repeatedStepsOf(cls: ClassInfo, file: ts.SourceFile): Generator<RepeatedStep> {
  const direct = baseOf(cls);
  const hit = direct && (hitThroughConstructor(cls, direct) ?? hitThroughDecorator(cls, direct));
  if (!hit) return;
  const { trace, base, exit } = hit;
  const keys = keysIn(trace, trace.all('test'));
  for (const event of trace.events) {
    const level = levelOf(event);
    const step = level?.level === cls && !event.pause && stepIn(event, cls, hit, keys);
    if (!step) continue;
    const at = (event.frame === level ? lastStepIn(file, event) : wayTo(event)[0]) ?? cls.node;
    yield { ...step, base, exit, event, site: at.getSourceFile() === file ? at : cls.application! };
  }
  const method = privateMethodOf(cls);
  if (method?.node.getSourceFile() === file)
    yield { kind: 'private', subject: `\`${shown(method.key)}\``, site: method.node, base, exit };
}
