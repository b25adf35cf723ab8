import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { prototypeMember } from '../../src/model/classes/lineage.js';
import type { Member } from '../../src/model/classes/members.js';
import { type Code, contentsOf, mayRunOnBuilding } from '../../src/model/construction/building-code.js';
import { isTestedForNothing } from '../../src/model/construction/uses.js';
import {
  attributeViews,
  changeByMethod,
  changeByProperty,
  changeByViewMethod,
  changeByViewProperty,
  type ElementChange,
  emptyOnNewElement,
  falsyOnNewElement,
  isNullWhenUnset,
  placesOutside,
  shadowMaker,
} from '../../src/model/platform/elements.js';
import { isFunction } from '../../src/model/syntax/nodes.js';
import { sieve } from '../../src/model/syntax/sieves.js';
import { isObject } from '../../src/model/trace/conditions.js';
import { runConstructor } from '../../src/model/trace/construction.js';
import { type Event, type EventOf, framesOf, Trace, wayTo } from '../../src/model/trace/events.js';
import { Tracer } from '../../src/model/trace/tracer.js';
import { classValue, instance, mayBe, mentions, type Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import { elementLineageOf, needsArguments, redefines } from './custom-elements.js';
import { descriptorUnder, traceSetter } from './installed-setters.js';

/** A step by which a custom element's construction gives it an attribute or a child. */
export interface EarlyChange {
  event: Event;
  adds: ElementChange['adds'];
  /** Where it is added, if the event only runs a setter that the construction has defined. */
  bySetter?: ts.Node;
}

/** What `document.createElement` does: it passes no arguments. */
function traceCreation(cls: ClassInfo): Trace {
  const tracer = new Tracer({});
  const newTarget = classValue(cls);
  const self = instance('building', newTarget);
  const result = runConstructor(tracer, cls, { self, args: [], newTarget, site: cls.node });
  return new Trace(tracer.events, self, result, !tracer.isCutShort);
}

/** The member of `owner` that a value was read from, or is the result of. */
function memberGiving(value: Value | undefined, owner: Value): string | undefined {
  if (value?.kind === 'stored') return mayBe(value.place.object, owner) ? value.place.name : undefined;
  return value?.kind === 'computed' && mayBe(value.call?.receiver, owner) ? value.call!.name : undefined;
}

const dependsOn = (value: Value, self: Value): boolean => mentions(value, ({ id }) => id === self.id);

/** Whether a value is truthy while the element is new and empty, if that is known. */
function truthOf(value: Value, self: Value): boolean | undefined {
  if (value.kind === 'literal') return !!value.value;
  if (isObject(value)) return true;
  if (falsyOnNewElement.has(memberGiving(value, self))) return false;
  const [first, second] = value.parts;
  if (value.kind === 'either') {
    const truths = (value.logic ? value.parts : value.options).map((part) => truthOf(part, self));
    if (value.logic && truths.includes(value.logic === '||')) return value.logic === '||';
    return truths.every((truth) => truth === truths[0]) ? truths[0] : undefined;
  }
  const operator = value.kind === 'computed' ? value.operator : undefined;
  const asksIfMissing =
    operator === '!' || operator === 'nullish' || (operator === '===' && second!.kind === 'literal' && !second!.value);
  if (asksIfMissing) {
    const truth = truthOf(first!, self);
    return truth === undefined ? undefined : !truth;
  }
  if (operator === 'template') return value.parts.some((part) => truthOf(part, self)) || undefined;
  return first && emptyOnNewElement.has(memberGiving(first, self)) ? false : undefined;
}

/** Whether a value may be as wanted. Where it hangs on the element in a way that is not known, it is not taken to be. */
function mayHaveTruth(value: Value, wanted: boolean, self: Value): boolean {
  const truth = truthOf(value, self);
  return truth === undefined ? !dependsOn(value, self) : truth === wanted;
}

function takesEffect({ adds, needs, orNone }: ElementChange, args: readonly Value[], self: Value): boolean {
  if (needs === undefined) return true;
  const needed = args[needs];
  if (!needed) return !!orNone;
  const [position] = args;
  if (needs > 0 && position?.kind === 'literal' && placesOutside.has(String(position.value))) return false;
  return adds === 'child' ? truthOf(needed, self) !== false : mayHaveTruth(needed, true, self);
}

/** What the DOM makes of an event, with the arguments that decide whether anything is added. */
function changeBy(
  event: Event,
  cls: ClassInfo,
  self: Value,
): [ElementChange | undefined, readonly Value[]] | undefined {
  const viewOf = (object: Value | undefined): string | undefined => {
    const view = object?.kind === 'stored' ? memberGiving(object, self) : undefined;
    return attributeViews.has(view) ? view : undefined;
  };
  if (event.kind === 'call' && !event.followed) {
    if (mayBe(event.receiver, self)) return [changeByMethod(event.name), event.args];
    return viewOf(event.receiver) ? [changeByViewMethod(event.name), event.args] : undefined;
  }
  if (event.kind !== 'write' || event.how === 'remove') return undefined;
  const { object, name } = event.place;
  const view = viewOf(object);
  if (view) return [changeByViewProperty(view), [event.value]];
  const isDefinition = event.how === 'field' && ts.isCallExpression(event.node);
  const change = mayBe(object, self) && !isDefinition ? changeByProperty(name) : undefined;
  return change && !redefines(cls, name!) ? [change, [event.value]] : undefined;
}

/** Whether the construction runs any code of the class's own file. Most subclasses of a library's element run none. */
const mayRunOwnCode = sieve((cls: ClassInfo) => {
  const file = (cls.application ?? cls.node).getSourceFile();
  const mayChange = (code: Code): boolean =>
    code.getSourceFile() === file && (isFunction(code) || contentsOf(code).selves.length > 0);
  const setsProperty = ({ kind, key }: Member): boolean =>
    kind === 'field' && (!!changeByProperty(key) || !!prototypeMember(cls, key));
  return cls.members.some(setsProperty) || mayRunOnBuilding(cls, mayChange);
});

/** `this.tabIndex ??= 0`, which does nothing, as the DOM gives the property a default. */
function fillsWhatIsNeverMissing(event: Event, trace: Trace): boolean {
  const key = event.kind === 'write' && event.place.object === trace.self ? event.place.name : undefined;
  if (key === undefined || isNullWhenUnset(key)) return false;
  const isTest = ({ order, place, node }: EventOf<'read'>): boolean =>
    order < event.order && place.object === trace.self && place.name === key && isTestedForNothing(node);
  return trace.all('read').some(isTest);
}

/** Whether a change goes to a choice such as `this.shadowRoot ?? this`, once there is a shadow root. */
function mayGoToShadowRoot(event: Event, trace: Trace): boolean {
  const object = event.kind === 'call' ? event.receiver : event.kind === 'write' ? event.target : undefined;
  const isMade = ({ name, order }: EventOf<'call'>): boolean => name === shadowMaker && order < event.order;
  return object?.kind === 'either' && trace.all('call').some(isMade);
}

function additionsIn(trace: Trace, cls: ClassInfo): EarlyChange[] {
  const { events, self } = trace;
  return events.flatMap((event): EarlyChange[] => {
    if (event.pause || (event.kind !== 'call' && event.kind !== 'write')) return [];
    const isReached = (): boolean => event.guards.every(({ value, holds }) => mayHaveTruth(value, holds, self));
    const descriptor = event.kind === 'write' && event.how === 'assign' && descriptorUnder(event, trace);
    if (descriptor) {
      const setting = isReached() && traceSetter(descriptor, event, self);
      const [inner] = setting ? additionsIn(setting, cls) : [];
      return inner ? [{ event, adds: inner.adds, bySetter: inner.event.node }] : [];
    }
    const [change, args] = changeBy(event, cls, self) ?? [];
    if (!change || !takesEffect(change, args!, self)) return [];
    if (fillsWhatIsNeverMissing(event, trace) || mayGoToShadowRoot(event, trace)) return [];
    return isReached() ? [{ event, adds: change.adds }] : [];
  });
}

export function earlyChangesOf(cls: ClassInfo): EarlyChange[] {
  const mayChange = elementLineageOf(cls) && !needsArguments(cls) && mayRunOwnCode(cls);
  return mayChange ? additionsIn(traceCreation(cls), cls) : [];
}

/** The last step towards a change that lies in a file, unless the change is all a base's doing, and reported there. */
export function ownStepOf({ event }: EarlyChange, file: ts.SourceFile): ts.Node | undefined {
  const [frames, way] = [framesOf(event), wayTo(event)];
  const index = way.findLastIndex((step) => step.getSourceFile() === file);
  const base = frames[index + 1]?.level;
  return base && !needsArguments(base) ? undefined : way[index];
}
