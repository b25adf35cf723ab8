import { currentSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { type ClassInfo } from '../classes/class-info.js';
import { classOf } from '../classes/classes.js';
import { isFunctionConstructor } from '../classes/function-constructors.js';
import { LEVELS_NEAR_ROOT, lineageOf, prototypeMember } from '../classes/lineage.js';
import { fieldsOf, isTypeOnly, type Member } from '../classes/members.js';
import { globalNameOf } from '../modules/aliases.js';
import { entriesOf } from '../modules/containers.js';
import { keyedByIdentity, mapsAndSets } from '../platform/globals.js';
import { isPrivateKey } from '../syntax/names.js';
import { isFunction, parametersOf } from '../syntax/nodes.js';
import { enter, timesEntered } from './calls.js';
import { searchIn } from './collections.js';
import type { Frame } from './events.js';
import { evaluate, evaluateAll, thisOf } from './expressions.js';
import { asClass, asFunction, classOfInstance, definitionOfValue } from './identify.js';
import { expose, principal, property, write } from './places.js';
import { makePromise } from './promises.js';
import { execute } from './statements.js';
import type { Tracer } from './tracer.js';
import {
  alternatives,
  classValue,
  either,
  functionValue,
  instance,
  type Instance,
  type Invocation,
  placeOf,
  UNDEFINED,
  unknown,
  type Value,
} from './values.js';
import { bindParameters } from './variables.js';

/** A deeper construction passes over its middle classes, which keeps a long hierarchy linear. */
const LEVELS_NEAR_SUBJECT = 24;

/** Whether a member's declaration leaves code that runs. */
export function isEmitted(member: Member): boolean {
  if (isTypeOnly(member)) return false;
  const { value, fn, node, key } = member;
  return !!(value ?? fn) || !ts.isPropertyDeclaration(node) || isPrivateKey(key) || currentSession().createsField(node);
}

function initialiseFields(tracer: Tracer, cls: ClassInfo): void {
  tracer.initialised.add(cls);
  const isBase = !!tracer.frame.caller;
  const fields = ((isBase && tracer.idleFields?.toSetFor(cls.node)) || fieldsOf(cls.node)).filter(isEmitted);
  if (!fields.length) return;
  const defines = currentSession().definesFields(cls.node.getSourceFile());
  const [parameters, declared] = [true, false].map((wanted) =>
    fields.filter(({ node }) => ts.isParameter(node) === wanted),
  );
  for (const { node, key, value } of defines ? [...declared!, ...parameters!] : [...parameters!, ...declared!]) {
    const source = ts.isParameter(node) && ts.isIdentifier(node.name) ? node.name : value;
    const content = source && evaluate(tracer, source);
    const target = thisOf(tracer, node);
    const place = property(tracer, node, target, key);
    const blank = tracer.options.order ? { ...UNDEFINED, unsetPlace: place } : UNDEFINED;
    write(tracer, place, content ?? blank, { node, how: 'field', target, defines });
  }
}

interface Construction {
  self: Value;
  args: readonly Value[] | undefined;
  newTarget: Value | undefined;
  site: ts.Node;
}

/** Runs one class's constructor, and gives what `new` would: an object that it returns, or else its `this`. */
export function runConstructor(tracer: Tracer, cls: ClassInfo, construction: Construction): Value {
  const { constructorNode, baseExpression } = cls;
  let self = construction.self;
  const start = { ...construction, node: constructorNode ?? cls.node, home: cls, level: cls };
  const returned = tracer.inFrame(start, ({ thisCell, node }) => {
    if (constructorNode) bindParameters(tracer, parametersOf(constructorNode), construction.args);
    if (!baseExpression) initialiseFields(tracer, cls);
    if (constructorNode) execute(tracer, constructorNode.body as ts.Block);
    else if (baseExpression) callBaseConstructor(tracer, baseExpression, construction.args);
    self = tracer.flow.get(thisCell) ?? thisOf(tracer, node);
    return self;
  });
  return either(alternatives(returned).map((option) => (option.kind === 'literal' ? self : option)));
}

function baseToRun(tracer: Tracer, frame: Frame, level: ClassInfo): ClassInfo | undefined {
  const { base, depth, nearRoot } = lineageOf(level);
  let levels = 0;
  for (let each: Frame | undefined = frame; each?.level; each = each.caller) levels++;
  if (levels < LEVELS_NEAR_SUBJECT || depth <= LEVELS_NEAR_ROOT + 1) return base;
  tracer.skipped = base;
  return nearRoot;
}

/** `new Set(items)` and `new Map(entries)` put each one in through the instance's own `add` or `set`. */
function addEntries(tracer: Tracer, site: ts.Node, base: string, self: Value, source: Value): void {
  const cls = mapsAndSets.has(base) && source.kind !== 'literal' ? classOfInstance(self) : undefined;
  const adder = cls && prototypeMember(cls, keyedByIdentity.has(base) ? 'set' : 'add');
  if (adder?.kind !== 'method') return;
  searchIn(
    tracer,
    site,
    source,
    (item) =>
      void enter(
        tracer,
        functionValue(adder.fn!, undefined, adder.owner),
        self,
        [unknown(site, [item]), unknown(site, [item])],
        site,
      ),
  );
}

/** `super(…)`, or what stands for it in a function constructor. */
export function callBaseConstructor(tracer: Tracer, site: ts.Node, args: readonly Value[] | undefined): Value {
  let frame: Frame | undefined = tracer.frame;
  while (frame && !frame.level) frame = frame.closure;
  let self = thisOf(tracer, site);
  const level = frame?.level;
  if (!frame || !level) return self;
  const base = baseToRun(tracer, frame, level);
  const { base: direct, foreign } = lineageOf(level);
  if (base) {
    const passed = base === direct ? args : undefined;
    self = runConstructor(tracer, base, { self, args: passed, newTarget: frame.newTarget, site });
  } else {
    const global = foreign?.foreign === 'global' ? foreign.name : undefined;
    const call = { callee: UNDEFINED, name: 'super', global, receiver: self, args: args ?? [] };
    tracer.emitCall(site, call, false);
    if (!foreign || foreign.foreign === 'unknown') expose(tracer, self);
    if (global && args?.[0]) addEntries(tracer, site, global, self, args[0]);
  }
  if (isFunction(level.node)) return self;
  tracer.flow.set(frame.thisCell, self);
  initialiseFields(tracer, level);
  return self;
}

/** `Base.call(this, …)` in a function constructor. */
export function callBorrowedConstructor(tracer: Tracer, node: ts.CallExpression, call: Invocation): Value | undefined {
  const { level, newTarget } = tracer.frame;
  const self = principal(tracer, call.receiver!);
  if (!level || self.kind !== 'instance' || self.role !== 'building') return undefined;
  const { callee, args } = call;
  const { base } = lineageOf(level);
  // `Base.prototype.constructor` is `Base`.
  const { name, holder } = placeOf(callee) ?? {};
  const cls = asClass(name === 'constructor' && holder?.name === 'prototype' && holder.object ? holder.object : callee);
  const isOwnMethod =
    callee.kind === 'argument' || (callee.kind === 'stored' && callee.place.holder?.name === 'prototype');
  const isUnseenBase = !cls && !isOwnMethod && !asFunction(callee) && !!level.baseExpression && isFunction(level.node);
  const isBase = (!!cls && cls === base && isFunction(level.node)) || isUnseenBase;
  const isOther = cls && isFunction(cls.node) && isFunctionConstructor(cls.node) && !timesEntered(tracer, cls.node);
  if (!isBase && !isOther) return undefined;
  const event = tracer.emitCall(node, call, true, self);
  return (event.result = isBase
    ? callBaseConstructor(tracer, node, args)
    : runConstructor(tracer, cls!, { self, args, newTarget, site: node }));
}

/** One of the classes that `new kinds[kind]()` may build. */
function firstInTable(maker: Value): ClassInfo | undefined {
  const table = maker.kind === 'stored' && maker.place.key && maker.place.object;
  const [entry] = table ? entriesOf(definitionOfValue(table)) : [];
  return entry && classOf(entry);
}

export function evaluateNew(tracer: Tracer, node: ts.NewExpression): Value {
  const maker = evaluate(tracer, node.expression);
  const args = evaluateAll(tracer, node.arguments);
  const global = maker.kind === 'stored' ? globalNameOf(node.expression) : undefined;
  if (global === 'WeakRef' && args[0]) return { ...args[0], weak: true };
  if (global === 'Promise') return makePromise(tracer, node, args[0]);
  const made: Instance = { ...instance('made', maker, args), node };
  tracer.emit(node, { kind: 'new', value: made });
  const cls =
    !global && tracer.canFollow && tracer.options.constructs?.(made, tracer)
      ? (asClass(maker) ?? firstInTable(maker))
      : undefined;
  if (!cls || timesEntered(tracer, cls.constructorNode ?? cls.node) > 2) return made;
  made.role = 'building';
  return runConstructor(tracer, cls, {
    self: made,
    args,
    newTarget: maker.kind === 'class' ? maker : classValue(cls),
    site: node,
  });
}
