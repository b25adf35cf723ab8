import { type ClassInfo } from '../../src/model/classes/class-info.js';
import { classOf } from '../../src/model/classes/classes.js';
import { borrowsPrototype } from '../../src/model/classes/function-constructors.js';
import { baseOf, inheritedList, inherits } from '../../src/model/classes/lineage.js';
import { OwnInstances, returningConstructionOf } from '../../src/model/construction/own-instances.js';
import { prototypeChangesIn } from '../../src/model/construction/prototype-grants.js';
import { errorClasses } from '../../src/model/platform/globals.js';
import { accessOf, lastNameOf } from '../../src/model/syntax/names.js';
import { assignmentTo, isFunction } from '../../src/model/syntax/nodes.js';
import { bodyOf, outlineOf } from '../../src/model/syntax/outline.js';
import { sieve } from '../../src/model/syntax/sieves.js';
import type { Trace } from '../../src/model/trace/events.js';
import { asClass, builtInOf, classOfInstance } from '../../src/model/trace/identify.js';
import { constructionOf } from '../../src/model/trace/traces.js';
import { isDynamicClass, mayBe, placeOf, type Value } from '../../src/model/trace/values.js';
import type * as ts from '../../src/project/typescript.js';
import { type ForeignReturn, foreignReturnsOf, judge } from './returns.js';

/** A base constructor's `return` that gives a subclass's `new` an instance of the base. */
export interface LostSubclass {
  statement: ts.Node;
  /** The class whose constructor it is. */
  by: ClassInfo;
  /** What the result is an instance of. */
  base: ClassInfo;
}

const returningLevelsOf = inheritedList((cls) => {
  return cls.constructorNode && bodyOf(cls.constructorNode).results.length ? [cls] : [];
}, 1);

const mayBeReplaced = sieve((base: ClassInfo) => returningLevelsOf(base).length > 0);

/** `Query.fn.init.prototype = Query.fn`, for `new Query.fn.init()`. */
function lendsPrototypeTo({ expression: maker }: ts.NewExpression, lender: ClassInfo): boolean {
  return outlineOf(maker.getSourceFile()).prototypes.some((use) => {
    const lent = lastNameOf(use.expression) === lastNameOf(maker) ? assignmentTo(use)?.right : undefined;
    const owner = lent && accessOf(lent)?.object;
    return !!owner && classOf(owner) === lender;
  });
}

/** The class whose prototype an object has when the construction is over. */
function finalClassOf(object: Value, by: ClassInfo, trace: Trace): ClassInfo | undefined {
  const change = prototypeChangesIn(trace).findLast((each) => mayBe(each.object, object));
  const prototype = change ? change.prototype : object.kind === 'fresh' && !object.items ? object.parts[0] : undefined;
  if (prototype) {
    const place = placeOf(prototype);
    return place?.name === 'prototype' && place.object ? asClass(place.object) : undefined;
  }
  if (change || object.kind !== 'instance' || !object.node || isDynamicClass(object.maker!)) return undefined;
  const made = classOfInstance(object);
  const isStandIn = (isFunction(by.node) && borrowsPrototype(by.node)) || lendsPrototypeTo(object.node, by);
  return isStandIn && !(made && inherits(made, by)) ? by : made;
}

export function lostSubclassOf(cls: ClassInfo): LostSubclass | undefined {
  const direct = baseOf(cls);
  if (!direct || !mayBeReplaced(direct)) return undefined;
  const trace = constructionOf(cls);
  const { result } = trace;
  // One that is kept is a cached instance, and the matter of the rules about caches.
  const isKept = trace.all('write').some(({ place, value }) => place.slot && mayBe(value, result));
  const event = trace.all('return').find(({ frame, value }) => frame.level && value.id === result.id);
  const by = event?.frame.level;
  if (!by || by === cls || isKept || !trace.isComplete) return undefined;
  const base = finalClassOf(result, by, trace);
  return base && base.node !== cls.node && inherits(cls, base) ? { statement: event.node, by, base } : undefined;
}

/** A base's `return this.init()` that is right for the base, and gives another object once a subclass overrides `init`. */
export function overriddenReturnOf(cls: ClassInfo): ForeignReturn | undefined {
  const direct = baseOf(cls);
  if (!direct || !mayBeReplaced(direct)) return undefined;
  const trace = constructionOf(cls);
  const isFromOverride = (value: Value): boolean =>
    trace.all('return').some(({ frame, value: given }) => frame.home === cls && !frame.level && mayBe(value, given));
  const event = trace
    .all('return')
    .find(({ frame, value }) => frame.level && frame.level !== cls && isFromOverride(value));
  if (!event || foreignReturnsOf(event.frame.level!).some(({ statement }) => statement === event.node))
    return undefined;
  const found = judge(event, cls, trace, new OwnInstances(cls, trace));
  return found?.substitutes.some(({ kind }) => kind !== 'unknown' && kind !== 'primitive') ? found : undefined;
}

/** A `return` of an error that is given `Class.prototype` by name. Error classes are there to be extended. */
export function pinnedReturnOf(cls: ClassInfo): ts.Node | undefined {
  const { trace } = returningConstructionOf(cls) ?? {};
  const [event, ...others] = trace?.returns ?? [];
  if (!trace || !event || others.length || !errorClasses.has(builtInOf(event.value))) return undefined;
  const change = prototypeChangesIn(trace).findLast(({ object }) => mayBe(object, event.value));
  const owner = change?.prototype && placeOf(change.prototype)?.object;
  return owner && !isDynamicClass(owner) && asClass(owner)?.node === cls.node ? event.node : undefined;
}
