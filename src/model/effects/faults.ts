import type * as ts from '../../project/typescript.js';
import { does, globalDoes, nameDoes } from '../platform/calls.js';
import { isNamedAsRemote } from '../platform/name-hints.js';
import { successHandlers } from '../platform/web.js';
import { idOfNode } from '../syntax/ids.js';
import { lastNameOf, shown } from '../syntax/names.js';
import { isAssignment, isFunction } from '../syntax/nodes.js';
import { writesTo } from '../syntax/scope.js';
import type { Trace } from '../trace/events.js';
import { hazardOfThrow, hazardsOf, hazardsOfResult } from '../trace/hazards.js';
import { alternatives, type Hazard, type Invocation, mentions, placeOf, type Value } from '../trace/values.js';
import { callbacksOf, isReadable, traceBehind } from './callees.js';
import { runsInBrowser } from './environment.js';

/** A way in which a promise can reject. */
export interface Fault {
  /** `passing`: a later try may succeed. `lasting`: it would fail again. `unknown`: the call that fails can't be read. */
  reason: 'passing' | 'unknown' | 'lasting';
  node: ts.Node;
}

const MOST_TRACES = 30;
const DEEPEST_WRAPPING = 3;

/** `api.list()`, or `client.send(new Command())`. A plain message may as well go to a worker. */
function isOnRemote(call: Invocation): boolean {
  const place = call.receiver && placeOf(call.receiver);
  const owner = place ? (place.variable?.name ?? shown(place.name ?? '')) : call.receiver ? '' : call.name;
  return isNamedAsRemote(owner ?? '') && (!does(call, 'sendsMessage') || call.args[0]?.kind === 'instance');
}

/** Also one that is wrapped or built on, as in `toPromise(http.get(url))` and `api.list().unwrap()`. */
function isRequest(call: Invocation, depth = 0): boolean {
  const inner = depth < DEEPEST_WRAPPING ? [call.receiver, call.args[0]] : [];
  const wrapsRequest = inner.some(
    (value) => value?.kind === 'computed' && value.call && !isReadable(value.call) && isRequest(value.call, depth + 1),
  );
  return does(call, 'failsInPassing') || isOnRemote(call) || wrapsRequest;
}

/** Whether a value is a variable of a module that other code assigns, such as a note of being offline. */
export function isChangingState(value: Value): boolean {
  const variable = value.kind === 'stored' ? value.place.variable : undefined;
  return !!variable?.declaration && !variable.owner && writesTo(variable).length > 0;
}

/** `script.onload = …`: it rejects what has arrived, which may well arrive the same the next time. */
const isSuccessHandler = (node: ts.Node): boolean => isAssignment(node) && successHandlers.has(lastNameOf(node.left));

function reasonFor({ kind, node, call, condition }: Hazard, home: ts.SourceFile): Fault['reason'] | undefined {
  if (kind === 'event') return isSuccessHandler(node) ? 'unknown' : 'passing';
  if (condition && mentions(condition, isChangingState)) return 'passing';
  if (!call) return 'lasting';
  if (does(call, 'loadsCode'))
    return runsInBrowser(home) || runsInBrowser(node.getSourceFile()) ? 'passing' : 'lasting';
  if (does(call, 'failsForGood')) return 'lasting';
  // A call that is not waited for starts the work at most, and a name is too little to go by.
  if (kind === 'call') return does(call, 'opens') || globalDoes(call.global, 'failsInPassing') ? 'passing' : undefined;
  if (isRequest(call)) return 'passing';
  if (does(call, 'registers') || does(call, 'listens')) return 'lasting';
  return does(call, 'neverRejects') || does(call, 'neverThrows') || does(call, 'givesPrimitive')
    ? undefined
    : 'unknown';
}

/** How a readable call fails: by a throw of its own and, where it is waited for, by the promise that it gives. */
function hazardsBehind({ kind }: Hazard, { events, result }: Trace): Hazard[] {
  if (alternatives(result).some((option) => option.kind === 'promise' && isFunction(option.node))) {
    return kind === 'wait' ? hazardsOf(result) : [];
  }
  const throws = events.filter((event) => event.kind === 'throw' && !event.catcher && !event.detached);
  return [...(kind === 'wait' ? hazardsOf(result) : []), ...throws.map(hazardOfThrow)];
}

/** The ways in which a value, if it is a promise, can reject; nearest first. `home` is the file that keeps it. */
export function faultsOf(value: Value, home: ts.SourceFile): Fault[] {
  const pending = hazardsOf(value);
  const seen = new Set<string>();
  const faults: Fault[] = [];
  let traces = 0;
  for (const hazard of pending) {
    const { kind, node, call } = hazard;
    const key = `${kind} ${idOfNode(node)} ${node.end}`;
    if (seen.has(key)) continue;
    seen.add(key);
    // A call that is not waited for matters only if nothing else is known to fail.
    if (kind === 'call' && faults.length && !(call && does(call, 'failsInPassing'))) continue;
    const trace = call && !call.global && traces++ < MOST_TRACES ? traceBehind(call) : undefined;
    const reason = trace ? undefined : reasonFor(hazard, home);
    if (trace) pending.push(...hazardsBehind(hazard, trace));
    else if (reason) faults.push({ reason, node });
    const runsWork = kind === 'wait' && call && nameDoes(call.name, 'runsWork') && traces++ < MOST_TRACES;
    if (runsWork) pending.push(...callbacksOf(call).flatMap(({ result }) => hazardsOfResult(result)));
  }
  return faults;
}
