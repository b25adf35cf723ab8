import { perSession } from '../../project/session.js';
import type { ClassInfo } from '../classes/classes.js';
import { type FunctionNode, isSmall } from '../syntax/nodes.js';
import { enter } from './calls.js';
import { runConstructor } from './construction.js';
import { Trace } from './events.js';
import { asFunction } from './identify.js';
import { settled } from './promises.js';
import { Run, type RunOptions } from './run.js';
import {
  alternatives,
  classValue,
  either,
  type FunctionValue,
  functionValue,
  instance,
  type Invocation,
  UNDEFINED,
  unknown,
  type Value,
} from './values.js';

/** A function together with the class that it belongs to. */
export type Routine =
  | { role: 'constructor' | 'static' | 'method'; fn: FunctionNode; cls: ClassInfo }
  | { role: 'function'; fn: FunctionNode; cls?: undefined };

/** What `new cls(…)` does, with unknown arguments. With `dynamic`, `new.target` may be a subclass. */
export function traceConstruction(cls: ClassInfo, options: RunOptions = {}, dynamic = false): Trace {
  const run = new Run(options);
  const newTarget = classValue(cls, dynamic);
  const self = instance('building', newTarget);
  const result = runConstructor(run, cls, { self, args: undefined, newTarget, site: cls.node });
  return new Trace(run.events, self, result, !run.isCutShort);
}

export const constructionOf = perSession((cls: ClassInfo) => traceConstruction(cls), undefined as never);

function traceCall(fn: FunctionValue, self: Value, args: readonly Value[] | undefined, options: RunOptions): Trace {
  const run = new Run(options);
  const result = enter(run, fn, self, args, fn.node);
  return new Trace(run.events, self, result && !run.isCutShort ? result : unknown(fn.node), !run.isCutShort);
}

/** What a routine does, with unknown arguments, for any subclass. */
export function traceRoutine({ role, fn, cls }: Routine, options: RunOptions = {}): Trace {
  if (role === 'constructor') return traceConstruction(cls, options, true);
  const type = cls && classValue(cls, true);
  const self = role === 'static' ? type! : instance('receiver', type);
  return traceCall(functionValue(fn, undefined, cls), self, undefined, options);
}

const closeHelpers: RunOptions = { helpers: (fn, depth) => depth < 2 && isSmall(fn), steps: 300 };

/** What a static method of `owner` does when it is called on `receiver`. */
export function traceStaticCall(fn: FunctionNode, owner: ClassInfo, receiver: ClassInfo): Trace {
  return traceCall(functionValue(fn, undefined, owner), classValue(receiver), undefined, closeHelpers);
}

/** Follows, after the fact, a call that a run passed over. */
export function traceInvocation({ callee, receiver, args }: Invocation, options = closeHelpers): Trace | undefined {
  const fn = asFunction(callee);
  if (!fn || fn.node.asteriskToken) return undefined;
  return traceCall({ ...fn, closure: undefined }, receiver ?? UNDEFINED, args, options);
}

const MOST_CALLS_RESOLVED = 5;

/** A value with the calls that gave it followed, as far as they can be. */
export function resolved(value: Value, budget = { calls: MOST_CALLS_RESOLVED }): Value {
  const options = alternatives(value);
  if (!options.some((option) => option.kind === 'computed' && option.call)) return value;
  const follow = (option: Value): Value => {
    if (option.kind !== 'computed' || !option.call || budget.calls-- <= 0) return option;
    option.outcome ??= traceInvocation(option.call, { steps: 150 })?.result ?? option;
    return option.outcome === option ? option : resolved(option.outcome, budget);
  };
  return either(options.map(follow));
}

/** As `resolved`, and awaited. */
export function eventually(value: Value): Value {
  const outcome = resolved(value);
  const awaited = settled(outcome);
  return awaited === outcome ? outcome : settled(resolved(awaited));
}
