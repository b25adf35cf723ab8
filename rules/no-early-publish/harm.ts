import * as ts from '../../src/project/typescript.js';
import { callsOf, isInternal } from '../../src/model/classes/routines.js';
import { givesNothing, hasOneCaller, isRecursive } from '../../src/model/effects/callers.js';
import { isTestFile } from '../../src/model/effects/environment.js';
import { faultsOf, isChangingState } from '../../src/model/effects/faults.js';
import { clearingsOf } from '../../src/model/slots/clearing.js';
import { type FunctionNode, isAsync, userOf } from '../../src/model/syntax/nodes.js';
import { type Event, type Trace, writesOn } from '../../src/model/trace/events.js';
import { mayBe, mentions, type Place, sourceNodeOf, type Value } from '../../src/model/trace/values.js';
import type { StoredInstance } from './stored-instances.js';
import { awaitedBy, type Failure, readySlotsOf } from './unfinished-set-up.js';
import { reallyWaits } from '../../src/model/lazy/waits.js';

/** Whether a hit throws where a miss would store. */
function refusesSecond(hit: Trace, store: Event): boolean {
  const nodesOf = ({ guards }: Event): string => guards.map(({ value }) => sourceNodeOf(value)?.pos).join();
  return hit.all('throw').some((event) => !event.frame.caller && nodesOf(event) === nodesOf(store));
}

/** `await this.ensureOpen()`, at the head of the methods that go on to use the slot. */
function isEnsuredByOthers(fn: FunctionNode): boolean {
  const calls = callsOf(fn);
  return (
    (calls.length > 1 || (calls.length > 0 && isInternal(fn))) &&
    calls.every((call) => ts.isAwaitExpression(userOf(call)) || !isAsync(fn))
  );
}

/** Whether a second caller can be handed the instance. A recursive walk stores it first on purpose, in order to end. */
function hasOtherCallers({ routine, hit, store }: StoredInstance): boolean {
  const { fn, role } = routine;
  if (role === 'constructor') return !isTestFile(fn.getSourceFile());
  const isTurnedAway = !!hit && ((givesNothing(hit) && !isEnsuredByOthers(fn)) || refusesSecond(hit, store));
  return !hasOneCaller(fn) && !isRecursive(fn) && !isTurnedAway;
}

/** The step that the instance still lacks while it is waited for, if others would use it without. */
export function missingStepOf(stored: StoredInstance, wait: Event): ts.Node | undefined {
  const { miss, product, store } = stored;
  const rest = miss.events.slice(store.order);
  if (!hasOtherCallers(stored) || !reallyWaits(rest)) return undefined;
  const lateWrite = writesOn(miss, product).find(({ order, pause }) => order > store.order && pause !== store.pause);
  const isOnProduct = (event: Event): boolean =>
    event.kind === 'call' && event.order <= wait.order && mayBe(event.receiver, product);
  return (lateWrite ?? rest.findLast(isOnProduct))?.node;
}

/** A passing fault of the awaited set-up, after which later callers get the instance with nothing to warn them. */
export function faultLeavingInstance(stored: StoredInstance, wait: Event): ts.Node | undefined {
  const { miss, routine } = stored;
  const isForgotten = (ready: Place): boolean => clearingsOf(miss, ready).some(({ recovering }) => recovering);
  if (wait.catcher || !hasOtherCallers(stored) || !readySlotsOf(stored).every(isForgotten)) return undefined;
  return faultsOf(awaitedBy(wait)!, routine.fn.getSourceFile()).find(({ reason }) => reason === 'passing')?.node;
}

/** Whether a throw can be met in use: it depends on an argument, a call or changing state, and guards no invariant. */
export function canBeMet(stored: StoredInstance, { step }: Failure): boolean {
  const varies = (part: Value): boolean =>
    part.kind === 'argument' || (part.kind === 'computed' && !!part.call) || isChangingState(part);
  const isOwnSetUp =
    step.kind === 'throw'
      ? !step.frame.caller || !!step.frame.home
      : step.kind === 'call' && mayBe(step.receiver, stored.product);
  const depends =
    step.kind !== 'throw' ||
    step.recovering ||
    step.guards.slice(stored.store.guards.length).some(({ value }) => mentions(value, varies));
  return hasOtherCallers(stored) && isOwnSetUp && depends;
}
