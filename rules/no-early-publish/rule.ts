import { siteOfStore } from '../../src/model/caches/get-or-create.js';
import { titleOf } from '../../src/model/classes/routines.js';
import { callInWords } from '../../src/model/effects/callees.js';
import { canBeMet, faultLeavingInstance, missingStepOf } from './harm.js';
import { type StoredInstance, storedInstancesIn } from './stored-instances.js';
import { runsInTurn } from '../../src/model/lazy/taking-turns.js';
import { failuresAfter, isWithdrawnOnFailure, readySlotsOf, waitAfter, waitsForReady } from './unfinished-set-up.js';
import { type Event, wayTo } from '../../src/model/trace/events.js';
import { nameOfSlot } from '../../src/model/trace/place-declarations.js';
import { causeOfSlot } from '../../src/rule-kit/causes.js';
import { defineRule, type Report } from '../../src/rule-kit/contract.js';
import { moveBelow } from './edits.js';
import { storeThePromise } from '../../src/rule-kit/shared-help.js';

type Fault = Omit<Report<'throws' | 'awaits' | 'rejects'>, 'at'>;

function overlapAt(wait: Event, stored: StoredInstance): Fault {
  const missing = missingStepOf(stored, wait);
  return {
    messageId: 'awaits',
    values: { harm: missing ? ` that still lacks ${callInWords(missing)}` : '' },
    related: [
      { at: wayTo(wait)[0]!, label: 'other callers can come in here' },
      ...(missing ? [{ at: missing, label: 'this has not happened yet' }] : []),
    ],
    onlyPossible: !missing,
  };
}

function rejectionAt(wait: Event, stored: StoredInstance): Fault | undefined {
  const step = faultLeavingInstance(stored, wait);
  const related = step && [{ at: step, label: 'this can fail once and work the next time' }];
  return step && { messageId: 'rejects', values: { step: callInWords(step) }, related };
}

function throwAfter(stored: StoredInstance): Fault | undefined {
  const failures = failuresAfter(stored);
  if (!failures.length) return undefined;
  const met = failures.find((failure) => canBeMet(stored, failure));
  const at = siteOfStore(stored);
  return {
    messageId: 'throws',
    values: {},
    related: [{ at: (met ?? failures[0]!).thrownAt, label: 'this leaves the instance there' }],
    onlyPossible: !met,
    suggestions: at === stored.store.node ? moveBelow(at, failures.at(-1)!.step, stored) : undefined,
  };
}

function faultOf(stored: StoredInstance): Fault | undefined {
  const wait = waitAfter(stored);
  const isReadyAwaited = !!stored.hit && waitsForReady(stored.hit);
  const isReadyKept = readySlotsOf(stored).length > 0;
  if (isReadyKept) return wait && rejectionAt(wait, stored);
  if (isReadyAwaited) return undefined;
  if (!wait) return throwAfter(stored);
  if (runsInTurn(stored)) return throwAfter(stored) ?? rejectionAt(wait, stored);
  return overlapAt(wait, stored);
}

export default defineRule({
  messages: {
    rejects: {
      problem: '`{{routine}}` leaves the instance in `{{slot}}` when {{step}} fails, so later callers get a dead one',
      label: 'still there after a failure',
      help: 'take it out of the slot in a `catch`, and rethrow',
    },
    throws: {
      problem:
        '`{{routine}}` stores the instance in `{{slot}}` and can still throw, so later callers get a half-built one',
      label: 'shared before it is ready',
      help: 'store the instance last, after everything that can throw',
    },
    awaits: {
      problem:
        '`{{routine}}` stores the instance in `{{slot}}` and then awaits its set-up, so other callers get a half-built one{{harm}}',
      label: 'shared before it is ready',
      help: storeThePromise,
    },
  },
  *check(file) {
    for (const stored of storedInstancesIn(file)) {
      const report = faultOf(stored);
      if (!report || isWithdrawnOnFailure(stored)) continue;
      const values = { routine: titleOf(stored.routine), slot: nameOfSlot(stored.store.place) };
      const cause = causeOfSlot(stored.store.place, 'is given an instance before that is ready');
      yield { ...report, at: siteOfStore(stored), values: { ...values, ...report.values }, cause };
    }
  },
});
