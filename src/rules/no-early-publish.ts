import { siteOfStore } from '../model/caches/get-or-create.js';
import { titleOf } from '../model/classes/routines.js';
import { callInWords } from '../model/effects/callees.js';
import { canBeMet, faultLeavingInstance, missingStepOf } from '../model/lazy/publication-harm.js';
import { type Publication, publicationsIn } from '../model/lazy/publications.js';
import { runsInTurn } from '../model/lazy/taking-turns.js';
import {
  failuresAfter,
  isWithdrawnOnFailure,
  readySlotsOf,
  waitAfter,
  waitsForReady,
} from '../model/lazy/unfinished-set-up.js';
import { type Event, wayTo } from '../model/trace/events.js';
import { nameOfSlot } from '../model/trace/place-declarations.js';
import { defineRule, type Report } from './contract.js';
import { moveBelow } from './edits/no-early-publish.js';
import { storeThePromise } from './shared-help.js';

type Fault = Omit<Report<'throws' | 'awaits' | 'rejects'>, 'at'>;

function overlapAt(wait: Event, publication: Publication): Fault {
  const missing = missingStepOf(publication, wait);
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

function rejectionAt(wait: Event, publication: Publication): Fault | undefined {
  const step = faultLeavingInstance(publication, wait);
  const related = step && [{ at: step, label: 'this can fail once and work the next time' }];
  return step && { messageId: 'rejects', values: { step: callInWords(step) }, related };
}

function throwAfter(publication: Publication): Fault | undefined {
  const failures = failuresAfter(publication);
  if (!failures.length) return undefined;
  const met = failures.find((failure) => canBeMet(publication, failure));
  const at = siteOfStore(publication);
  return {
    messageId: 'throws',
    values: {},
    related: [{ at: (met ?? failures[0]!).thrownAt, label: 'this leaves the instance there' }],
    onlyPossible: !met,
    suggestions: at === publication.store.node ? moveBelow(at, failures.at(-1)!.step, publication) : undefined,
  };
}

function faultOf(publication: Publication): Fault | undefined {
  const wait = waitAfter(publication);
  const isReadyAwaited = !!publication.hit && waitsForReady(publication.hit);
  const isReadyKept = readySlotsOf(publication).length > 0;
  if (isReadyKept) return wait && rejectionAt(wait, publication);
  if (isReadyAwaited) return undefined;
  if (!wait) return throwAfter(publication);
  if (runsInTurn(publication)) return throwAfter(publication) ?? rejectionAt(wait, publication);
  return overlapAt(wait, publication);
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
    for (const publication of publicationsIn(file)) {
      const report = isWithdrawnOnFailure(publication) ? undefined : faultOf(publication);
      if (!report) continue;
      const values = { routine: titleOf(publication.routine), slot: nameOfSlot(publication.store.place) };
      yield { ...report, at: siteOfStore(publication), values: { ...values, ...report.values } };
    }
  },
});
