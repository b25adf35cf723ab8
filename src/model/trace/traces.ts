import { spend } from '../../project/budget.js';
import { perSession } from '../../project/session.js';
import type { ClassInfo } from '../classes/class-info.js';
import type { Routine } from '../classes/routines.js';
import { type FunctionNode, isSmall } from '../syntax/nodes.js';
import { enter } from './calls.js';
import { runConstructor } from './construction.js';
import { Trace } from './events.js';
import { asFunction } from './identify.js';
import { IdleFields } from './idle-fields.js';
import { settled } from './promises.js';
import { type TraceOptions, Tracer } from './tracer.js';
import {
  alternatives,
  classValue,
  either,
  functionValue,
  type FunctionValue,
  instance,
  type Invocation,
  UNDEFINED,
  unknown,
  type Value,
} from './values.js';

/** What `new cls(…)` does, with unknown arguments. With `dynamic`, `new.target` may be a subclass. */
export function traceConstruction(cls: ClassInfo, options: TraceOptions = {}, dynamic = false): Trace {
  const idleFields = new IdleFields();
  const newTarget = classValue(cls, dynamic);
  for (;;) {
    const tracer = new Tracer(options, idleFields);
    const self = instance('building', newTarget);
    const result = runConstructor(tracer, cls, { self, args: undefined, newTarget, site: cls.node });
    spend(tracer.steps);
    if (!idleFields.learnFrom(tracer.events)) return new Trace(tracer.events, self, result, !tracer.isCutShort);
  }
}

export const constructionOf = perSession((cls: ClassInfo) => traceConstruction(cls), undefined as never);

function traceCall(fn: FunctionValue, self: Value, args: readonly Value[] | undefined, options: TraceOptions): Trace {
  const tracer = new Tracer(options);
  const result = enter(tracer, fn, self, args, fn.node);
  spend(tracer.steps);
  return new Trace(tracer.events, self, result && !tracer.isCutShort ? result : unknown(fn.node), !tracer.isCutShort);
}

/** What a routine does, with unknown arguments, for any subclass. */
export function traceRoutine({ role, fn, cls }: Routine, options: TraceOptions = {}): Trace {
  if (role === 'constructor') return traceConstruction(cls, options, true);
  const type = cls && classValue(cls, true);
  const self = role === 'static' ? type! : instance('receiver', type);
  return traceCall(functionValue(fn, undefined, cls), self, undefined, options);
}

const closeHelpers: TraceOptions = { helpers: (fn, depth) => depth < 2 && isSmall(fn), steps: 300 };

/** What a static method of `owner` does when it is called on `receiver`. */
export function traceStaticCall(fn: FunctionNode, owner: ClassInfo, receiver: ClassInfo): Trace {
  return traceCall(functionValue(fn, undefined, owner), classValue(receiver), undefined, closeHelpers);
}

/** Follows, after the fact, a call that a trace passed over. */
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
