import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { borrowsPrototype, ownerOfPrototype } from '../../src/model/classes/function-constructors.js';
import { inherits, lineageOf, type OwnedMember, selfAndBases } from '../../src/model/classes/lineage.js';
import { type Code, contentsOf, mayRunOnBuilding } from '../../src/model/construction/building-code.js';
import { prototypeChangesIn } from '../../src/model/construction/prototype-grants.js';
import { globalNameOf } from '../../src/model/modules/aliases.js';
import { does, nameDoes } from '../../src/model/platform/calls.js';
import { calleeNameOf, isPrivateKey, lastNameOf, quote } from '../../src/model/syntax/names.js';
import { hasModifier, isFunction } from '../../src/model/syntax/nodes.js';
import { sieve } from '../../src/model/syntax/sieves.js';
import { type Event, framesOf, levelOf, type Trace, wayTo } from '../../src/model/trace/events.js';
import type { Guard } from '../../src/model/trace/flow.js';
import { asClass } from '../../src/model/trace/identify.js';
import { constructionOf } from '../../src/model/trace/traces.js';
import { mayBe, type Place, placeOf, sourcesOf, type Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';

/** A construction that ends with the prototype of another class on its instance. */
export interface Pin {
  /** The change of prototype that stands. */
  event: Event;
  /** The class whose constructor makes it. */
  by: ClassInfo;
  /** That constructor's own step towards it. */
  step: ts.Node;
  /** The class that the instance is left as. */
  leftAs: string;
  /** Where the prototype is named. */
  named: ts.Node;
  /** A method or accessor that the instance lacks for it. */
  lost: OwnedMember | undefined;
}

const changesPrototype = (call: ts.CallExpression): boolean => nameDoes(calleeNameOf(call), 'setsPrototype');

function mayPinIn(code: Code): boolean {
  const { calls, assignments } = contentsOf(code);
  const isAliased = (call: ts.CallExpression): boolean => call.arguments.some((each) => !!ownerOfPrototype(each));
  return (
    calls.some((call) => changesPrototype(call) || isAliased(call)) ||
    assignments.some(({ left }) => lastNameOf(left) === '__proto__')
  );
}

const mayPin = sieve((cls: ClassInfo) => mayRunOnBuilding(cls, mayPinIn));

/** Whether a guard only asks what the engine can do, or refuses bad arguments. */
function holdsForAll({ value, exit }: Guard): boolean {
  const isGlobal = (part: Value): boolean => {
    if (part.kind === 'stored') return !part.place.variable?.declaration;
    return part.kind === 'literal' || part.kind === 'either' || (part.kind === 'computed' && part.operator !== '?');
  };
  return exit === 'throw' || [...sourcesOf(value)].every(isGlobal);
}

/** The place `X.prototype` that a value was read from, also by way of a constant. */
function prototypePlaceOf(value: Value | undefined): Place | undefined {
  const place = value && placeOf(value);
  return place?.name === 'prototype' ? place : undefined;
}

/** Whether code that can't be read is given the instance and a class after an event, and so may mend its prototype. */
function mayBeMendedAfter({ order }: Event, trace: Trace): boolean {
  const namesClass = (value: Value): boolean => value.kind === 'class' || !!prototypePlaceOf(value);
  return trace.all('call').some((call) => {
    const isUnseen = call.order > order && !call.followed && !call.global && !does(call, 'setsPrototype');
    return isUnseen && call.args.some((value) => mayBe(value, trace.self)) && call.args.some(namesClass);
  });
}

/** The nearest method or accessor of a class that the prototype of `other` does not give. */
function memberLost(cls: ClassInfo, other: ClassInfo | undefined): OwnedMember | undefined {
  for (const level of selfAndBases(cls)) {
    if (other && inherits(other, level)) break;
    const member = level.members.find(({ fn, isStatic, key }) => fn && !isStatic && !isPrivateKey(key));
    if (member) return { ...member, owner: level };
  }
  return undefined;
}

/** Whether a constructor means its instances to be of another class: it picks a subclass, or is a mere stand-in. */
function isMeant(by: ClassInfo, other: ClassInfo | undefined): boolean {
  if (other?.node === by.node) return false;
  if (other && inherits(other, by)) return true;
  if (isFunction(by.node) && borrowsPrototype(by.node)) return true;
  return !by.baseExpression && !memberLost(by, other);
}

/** The name in `Base.prototype`, where that is the base which a class's lineage ends in, and can't be read. */
function foreignBaseNamedAt(prototype: ts.Expression, cls: ClassInfo): string | undefined {
  const { foreign, root } = lineageOf(cls);
  const owner = ownerOfPrototype(prototype);
  if (!owner || !foreign) return undefined;
  if (foreign.foreign === 'global') return globalNameOf(owner) === foreign.name ? foreign.name : undefined;
  const isNamesake = owner.getSourceFile() === root.node.getSourceFile() && quote(owner) === foreign.name;
  return isNamesake ? foreign.name : undefined;
}

export function pinOf(cls: ClassInfo): Pin | undefined {
  if (!mayPin(cls)) return undefined;
  const trace = constructionOf(cls);
  const change = prototypeChangesIn(trace).findLast(({ object, event }) => mayBe(object, trace.self) && !event.pause);
  const place = prototypePlaceOf(change?.prototype);
  if (!change || !place?.object || !trace.isComplete) return undefined;
  const { event } = change;
  if (!event.guards.every(holdsForAll) || mayBeMendedAfter(event, trace)) return undefined;
  const other = asClass(place.object);
  const leftAs = other?.name ?? foreignBaseNamedAt(place.node as ts.Expression, cls);
  const frame = levelOf(event)!;
  if (leftAs === undefined || other?.node === cls.node || isMeant(frame.level!, other)) return undefined;
  const step = wayTo(event)[framesOf(event).indexOf(frame)]!;
  return { event, by: frame.level!, step, leftAs, named: place.node, lost: memberLost(cls, other) };
}

/** Whether `new` may give instances of the class as it is written: it is not abstract, and no decorator wraps it. */
export function isBuiltAsWritten({ node }: ClassInfo): boolean {
  return !hasModifier(node, ts.SyntaxKind.AbstractKeyword) && !hasModifier(node, ts.SyntaxKind.Decorator);
}
