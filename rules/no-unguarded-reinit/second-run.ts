import { instanceCachesIn, wrappersIn } from '../../src/model/caches/get-or-create.js';
import { isPool } from '../../src/model/caches/pools.js';
import { routineOf } from '../../src/model/classes/routines.js';
import { nameOf } from '../../src/model/syntax/names.js';
import { type FunctionNode, isFunction, parametersOf } from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { type Event, type EventOf, framesOf, type Trace } from '../../src/model/trace/events.js';
import { settled } from '../../src/model/trace/promises.js';
import { traceInvocation, traceRoutine } from '../../src/model/trace/traces.js';
import {
  alternatives,
  argumentFor,
  functionValue,
  chainOf,
  isCached,
  parametersIn,
  type Place,
  placeOf,
  type Value,
} from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import { setsItselfUp } from './candidates.js';
import { Dependence } from './dependence.js';
import { newSingle, onceMade, passedEverywhere, selfAt, type Single, singleOf, traceAlone } from './singles.js';

/** Where an object is found, and what is found there. */
type LookUp = Pick<EventOf<'test'>, 'value' | 'node' | 'order'>;

/** A function, a field's declaration, or a statement at the top of a module. */
export type Code = FunctionNode | ts.PropertyDeclaration | ts.Statement;

/** Some code, followed with every object that exists once already made. */
export class SecondRun {
  readonly trace: Trace;
  /** The parameters that pick an object: the `id` of `rooms.get(id)`. */
  readonly keys: Set<ts.Node>;
  /** The objects that it makes if they are not there, by itself or through a helper. */
  readonly found = new Map<Single, LookUp>();
  /** The one of those that it is the accessor of, and its returns that give it. */
  readonly handedOut: { single: Single; returns: EventOf<'return'>[] } | undefined;
  readonly fn: FunctionNode | undefined;

  constructor(readonly code: Code) {
    const fn = (this.fn = isFunction(code) ? code : undefined);
    const trace = (this.trace = fn
      ? traceFunction(fn)
      : traceAlone(ts.isPropertyDeclaration(code) ? code.initializer! : (code as ts.Statement)));
    const entered = new Set(trace.events.map(({ frame }) => frame.node));
    const lookUps: LookUp[] = [];
    // A registry that others fill may hand an entry out untested.
    const untested = trace.returns.map(({ value, node }) => ({ value, node, order: -1 }));
    for (const event of [...trace.all('test'), ...untested]) {
      const single = singleOf(event.value);
      if (!single || ![...single.fillers].some((filler) => entered.has(filler))) continue;
      if (!this.found.has(single)) this.found.set(single, event);
      lookUps.push(event);
    }
    this.keys = keysIn(trace, lookUps);
    const returns = trace.returns.filter(({ value }) => this.found.has(singleOf(settled(value))!));
    const single = returns[0] && singleOf(settled(returns[0].value))!;
    const isAccessor =
      fn && single && (single.fillers.has(fn) || wrappersIn(bodyOf(fn).file).some(({ routine }) => routine.fn === fn));
    this.handedOut = isAccessor ? { single, returns } : undefined;
  }

  dependenceOf(values: readonly (Value | undefined)[]): Dependence {
    return new Dependence(this.trace, this.keys, values);
  }

  /** Whether an object is taken out of its collection, so that the next call finds another. */
  takesOut(single: Single): boolean {
    const place = this.found.has(single) ? placeOf(this.found.get(single)!.value) : undefined;
    const last = place?.key && this.trace.all('write').findLast((write) => write.place.id === place.id);
    return !!last && last.how === 'remove';
  }

  /** The names of the functions on the way to an event, from the outermost. */
  namesOnWayTo(event: Event): (string | undefined)[] {
    return framesOf(event).map(({ node }) => (isFunction(node) ? nameOf(node) : undefined));
  }
}

/** The parameters that pick the objects which these tests find. */
export function keysIn(trace: Trace, lookUps: readonly LookUp[]): Set<ts.Node> {
  const places = lookUps.flatMap(({ value }) =>
    alternatives(value)
      .filter(isCached)
      .flatMap((each) => placeOf(each) ?? []),
  );
  const pickers = places
    .flatMap(chainOf)
    .flatMap(({ key, object }) => [key ?? [], object?.kind === 'argument' ? object : []].flat());
  return parametersIn([...pickers, ...trace.all('match').map(({ value }) => value)]);
}

/** The search for get-or-creates sees some that the places alone do not show, such as `remember(cache, key, make)`. */
function traceFunction(fn: FunctionNode): Trace {
  const routine = routineOf(fn);
  const caches = instanceCachesIn(bodyOf(fn).file)
    .filter((cache) => cache.routine.fn === fn)
    .filter((cache) => cache.product && !isPool(cache));
  const standIns = new Map<string, Value>();
  const contentOf = (place: Place): Value | undefined => {
    const content = onceMade.contentOf!(place);
    const cache = caches.find(({ slot }) => slot === place.slot);
    if (!cache) return content;
    if (!content && !standIns.has(cache.slot)) standIns.set(cache.slot, newSingle(cache.store.node, cache.cls));
    const value = content ?? { ...standIns.get(cache.slot)!, place };
    singleOf(value)?.fillers.add(fn);
    return value;
  };
  const options = { ...onceMade, contentOf };
  const passed = routine.role === 'constructor' ? [] : parametersOf(fn).map((each) => passedEverywhere(each, true));
  const literal = routine.cls ? undefined : ts.findAncestor(fn, ts.isObjectLiteralExpression);
  const self = setsItselfUp(fn) ? newSingle(fn, routine.cls, literal) : undefined;
  if (!self && !passed.some(Boolean)) return traceRoutine(routine, options);
  const args = parametersOf(fn).map((parameter, index) => passed[index] ?? argumentFor(parameter));
  const call = {
    callee: functionValue(fn, undefined, routine.cls),
    name: undefined,
    global: undefined,
    receiver: self ?? selfAt(fn.body),
    args,
  };
  return traceInvocation(call, options) ?? traceRoutine(routine, options);
}
