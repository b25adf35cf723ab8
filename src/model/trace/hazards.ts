import type * as ts from '../../project/typescript.js';
import { does } from '../platform/calls.js';
import { lastNameOf } from '../syntax/names.js';
import type { Event } from './events.js';
import type { Join } from './flow.js';
import { builtInOf } from './identify.js';
import { settled } from './promises.js';
import { alternatives, type Hazard, type Instance, type Invocation, mayBe, UNDEFINED, type Value } from './values.js';

// How the promises of a trace may come to reject.

const MOST_HAZARDS = 40;

/** How awaiting a value can throw. An unknown value may be any promise. */
export function hazardsOf(value: Value): Hazard[] {
  return alternatives(value).flatMap((option): readonly Hazard[] => {
    if (option.kind === 'promise') return option.hazards;
    if (option.kind === 'computed') return option.call ? [{ kind: 'wait', node: option.node, call: option.call }] : [];
    if (option.kind === 'argument') return [{ kind: 'wait', node: option.parameter }];
    return option.kind === 'stored' ? [{ kind: 'wait', node: option.place.node }] : [];
  });
}

/** As `hazardsOf`, for a value that is returned, and so need not be a promise at all. */
export function hazardsOfResult(value: Value): Hazard[] {
  return alternatives(value)
    .filter(({ kind }) => kind === 'promise' || kind === 'computed')
    .flatMap(hazardsOf);
}

export function hazardOfThrow({ node, guards }: Event): Hazard {
  const last = guards.at(-1);
  return { kind: 'throw', node, condition: last?.exit ? undefined : last?.value };
}

/** `Promise.reject(…)` */
const isRejected = (value: Value): boolean =>
  value.kind === 'promise' && value.hazards.some(({ kind, node }) => kind === 'throw' && node === value.node);

/** How the events of an async body can end in a throw that it does not catch. */
export function hazardsOfBody(events: readonly Event[], catcher: Join | undefined, result: Value): Hazard[] {
  const own = events.filter(({ detached, pause }) => detached === events[0]!.detached && pause?.kind !== 'callback');
  const caught = own.flatMap((event) => (event.kind === 'await' && event.catcher !== catcher ? [event.value] : []));
  const hazardsAt = (event: Event): Hazard[] => {
    if (event.kind === 'await') return hazardsOf(event.value);
    // A `catch` that throws passes on whatever led to it.
    const passedOn = event.recovering ? (): Hazard[] => caught.flatMap(hazardsOf) : undefined;
    if (event.kind === 'throw') return [...(passedOn?.() ?? []), hazardOfThrow(event)];
    if (event.kind === 'return') return (isRejected(event.value) && passedOn?.()) || [];
    // Code that catches what it awaits is meant not to fail, so only a `throw` counts against it.
    const mayThrow = event.kind === 'call' && !event.followed && !event.recovering && !caught.length;
    return mayThrow && !does(event, 'neverThrows') ? [{ kind: 'call', node: event.node, call: event }] : [];
  };
  // What is waited for is no part of a result: its hazards are those of the `await`.
  const isAwaited = (value: Value): boolean =>
    own.some((event) => event.kind === 'await' && mayBe(settled(event.value), value));
  const returned = alternatives(result).filter((value) => value.kind === 'promise' || !isAwaited(value));
  const all = [
    ...own.filter((event) => event.catcher === catcher).flatMap(hazardsAt),
    ...returned.flatMap(hazardsOfResult),
  ];
  const waits = all.filter(({ kind }) => kind !== 'call');
  return [...new Set([...waits, ...all])].slice(0, MOST_HAZARDS);
}

/** How an executor that uses its `reject` can come to call it: by the calls that it hands a callback to, or by itself. */
export function hazardsOfExecutor(events: readonly Event[], node: ts.Node, reject: Value): Hazard[] {
  const isCallback = (value: Value): boolean => value.kind === 'function' || value === reject;
  const started = events.flatMap((event): Hazard[] => {
    if (event.kind === 'new') return [{ kind: 'call', node: event.node, call: invocationOf(event.value) }];
    if (event.kind !== 'call' || event.callee === reject) return [];
    if (does(event, 'continues')) return hazardsOf(event.receiver!);
    if (event.followed) return [];
    return [{ kind: event.args.some(isCallback) ? 'wait' : 'call', node: event.node, call: event }];
  });
  return [{ kind: 'throw' as const, node }, ...started].slice(0, MOST_HAZARDS);
}

/** A `new`, as the platform's tables are asked about a call. */
export function invocationOf(made: Instance): Invocation {
  const name = made.node && lastNameOf(made.node.expression);
  return { callee: made.maker ?? UNDEFINED, name, global: builtInOf(made), receiver: undefined, args: made.parts };
}

/** Those of the items of a list, as `Promise.all` takes it. */
export function hazardsOfItems(list: Value, depth = 0): Hazard[] {
  return alternatives(list).flatMap((option) => {
    const isMapped = option.kind === 'computed' && option.operator === 'mapped';
    const isWritten = option.kind === 'fresh' || (option.kind === 'computed' && !option.call);
    if (!isWritten) return hazardsOf(option);
    // A list that is filled out of sight may hold anything.
    if (depth > 6 || (!depth && !option.parts.length)) return [{ kind: 'wait', node: option.node }];
    return option.parts.slice(Number(isMapped)).flatMap((item) => hazardsOfItems(item, depth + 1));
  });
}
