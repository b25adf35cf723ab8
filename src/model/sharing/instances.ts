import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { classOf } from '../classes/classes.js';
import { baseOf, inheritedList, lineageOf } from '../classes/lineage.js';
import { codeOf } from '../classes/members.js';
import { callsGlobalThat } from '../modules/aliases.js';
import { startUpHooks } from '../platform/data-methods.js';
import { isNamedAsInternal } from '../platform/name-hints.js';
import { isMarkedPrivate } from '../syntax/annotations.js';
import { methodCallOn, nameOf, shown } from '../syntax/names.js';
import { type FunctionNode, isFunction, isThis, unwrap } from '../syntax/nodes.js';
import { addTo, bodyOf } from '../syntax/outline.js';
import { methodOf } from './callees.js';
import { prototypeDataOf, prototypeInstancesOf } from './constants.js';
import { holds, newObject } from './heap.js';
import type { Call, Run } from './run.js';
import { mayPutShared, mayStoreShared } from './sieve.js';
import { along, COPIED, type Made, only, type Ref, type Value } from './values.js';

// Making an instance, and trying each of its methods on it.

const DEEPEST_BASE = 12;

/** Sets the fields that a class declares with a value. */
export function setFields(run: Run, cls: ClassInfo, self: Value): void {
  const outer = run.self;
  run.self = self;
  for (const { kind, key, value, node } of cls.members) {
    if (kind !== 'field' || !value || isFunction(unwrap(value))) continue;
    run.store(self, key, along(run.evaluate(value), [{ kind: 'field', node, key, cls }]));
  }
  run.self = outer;
}

/** Runs the constructor of a class, or what stands for one, on `call.self`. */
export function initialise(run: Run, cls: ClassInfo, call: Call): void {
  if (cls.constructorNode) return void run.call({ kind: 'code', fn: cls.constructorNode }, call);
  const base = lineageOf(cls).depth <= DEEPEST_BASE ? baseOf(cls) : undefined;
  if (base) initialise(run, base, call);
  setFields(run, cls, call.self);
}

function inherit(run: Run, cls: ClassInfo, self: Value): void {
  for (const { key, node, definition } of prototypeDataOf(cls)) {
    run.store(self, key, along(run.constant(definition), [{ kind: 'prototype', node, key, cls }]));
  }
  for (const made of prototypeInstancesOf(cls)) {
    if (classOf(made.expression))
      run.store(self, COPIED, along(run.constant(made), [{ kind: 'prototype', node: made.parent, cls }]));
  }
}

const freezesItself = ({ constructorNode }: ClassInfo): boolean =>
  !!constructorNode &&
  bodyOf(constructorNode).calls.some(
    (call) => !!call.arguments[0] && isThis(call.arguments[0]) && callsGlobalThat(call, 'freezes'),
  );

export function construct(run: Run, cls: ClassInfo, { node, args }: Call): Value {
  const made = newObject(node, 'instance', { cls, isFrozen: freezesItself(cls) });
  const self = only(made);
  // `new Helper(this)` is followed only where the instance is seen to hold a shared object, and not on the chance.
  const isOwner = (value: Value): boolean => value.some(({ thing }) => thing.kind === 'input' && !!thing.followedKeys);
  const isGivenShared = args.some((each) =>
    isOwner(each) ? holds(each, ({ kind }) => kind === 'shared') : run.carries(each),
  );
  if (!isGivenShared && !run.wantsObjects && !mayStoreShared(cls) && run.host !== cls.node) return self;
  inherit(run, cls, self);
  initialise(run, cls, { node, self, args });
  if (isGivenShared) run.noteInstances(self);
  return self;
}

const MOST_METHODS = 300;

const methodsOf = inheritedList(
  (cls) =>
    cls.members.flatMap((member) => (!member.isStatic && codeOf(member) ? [{ ...member, fn: codeOf(member)! }] : [])),
  MOST_METHODS,
);

/** The methods that others may call. One that is private, or only serves the set-up, is met through its callers. */
function entryPointsOf(cls: ClassInfo): FunctionNode[] {
  const methods = methodsOf(cls).filter(
    ({ key, kind, fn }) => fn !== cls.constructorNode && (kind.endsWith('etter') || methodOf(cls, key) === fn),
  );
  const callers = new Map<string, FunctionNode[]>();
  for (const fn of [...methods.map((method) => method.fn), ...(cls.constructorNode ? [cls.constructorNode] : [])]) {
    for (const self of bodyOf(fn).selves) addTo(callers, methodCallOn(self)?.name ?? '', fn);
  }
  const isMetThroughCallers = ({ key, fn }: (typeof methods)[number]): boolean => {
    const others = (callers.get(key) ?? []).filter((caller) => caller !== fn);
    return others.length > 0 && (isNamedAsInternal(key) || isMarkedPrivate(fn) || others.every(isStartUpHook));
  };
  return methods.filter((method) => !isMetThroughCallers(method)).map(({ fn }) => fn);
}

export const isStartUpHook = (fn: ts.Node): boolean => startUpHooks.has(nameOf(fn));

/** Calls each method on the instance as it may be after any of those that put a shared object in it. */
export function tryMethods(run: Run, instance: Ref<Made>): void {
  const cls = instance.thing.cls!;
  const methods = entryPointsOf(cls);
  const self = [instance];
  const callOf = (fn: FunctionNode) => (): void => {
    const start = run.summary.changes.length;
    run.call({ kind: 'code', fn }, { node: fn, self, args: [] });
    if (isStartUpHook(fn)) for (const change of run.summary.changes.slice(start)) change.isInSetUp = true;
  };
  for (const hook of methods.filter(isStartUpHook)) callOf(hook)();
  const isNear = (fn: FunctionNode): boolean => bodyOf(fn).file === cls.node.getSourceFile();
  const others = methods.filter((fn) => !isStartUpHook(fn));
  run.heap.join([
    new Map(),
    ...others.filter((fn) => isNear(fn) && mayPutShared(fn)).map((fn) => run.heap.attempt(callOf(fn))),
  ]);
  if (!run.carries(self)) return;
  const keys = [...instance.thing.cells].flatMap(([key, { value }]) => (run.carries(value) ? [shown(key)] : []));
  const names = (fn: FunctionNode): boolean => keys.some((key) => fn.getText().includes(key));
  // Those that name a field with a shared object come first, in case the budget runs out.
  for (const fn of [...others.filter(names), ...others.filter((each) => isNear(each) && !names(each))])
    run.heap.attempt(callOf(fn));
}

/** `constructor(private items = NONE) {}` */
export function setParameterProperties(run: Run, fn: FunctionNode): void {
  for (const parameter of fn.parameters) {
    if (!ts.isParameterPropertyDeclaration(parameter, fn)) continue;
    const hop = { kind: 'field' as const, node: parameter, key: parameter.name.text, cls: run.cls };
    run.store(run.self, hop.key, along(run.evaluate(parameter.name), [hop]));
  }
}
