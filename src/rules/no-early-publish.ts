import { siteOfStore } from '../model/caches/get-or-create.js';
import { titleOf } from '../model/classes/routines.js';
import { callInWords } from '../model/effects/callees.js';
import { canBeMet, missingStepOf } from '../model/lazy/publication-harm.js';
import { publicationsIn } from '../model/lazy/publications.js';
import { runsInTurn } from '../model/lazy/taking-turns.js';
import { failuresAfter, isWithdrawnOnFailure, waitAfter, waitsForReady } from '../model/lazy/unfinished-set-up.js';
import { wayTo } from '../model/trace/events.js';
import { nameOfSlot } from '../model/trace/place-declarations.js';
import { defineRule } from './contract.js';
import { moveBelow } from './edits/no-early-publish.js';
import { storeThePromise } from './shared-help.js';

export default defineRule({
  messages: {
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
      const { routine, store, hit } = publication;
      if (isWithdrawnOnFailure(publication) || (hit && waitsForReady(hit))) continue;
      const at = siteOfStore(publication);
      const values = { routine: titleOf(routine), slot: nameOfSlot(store.place) };
      const wait = waitAfter(publication);
      if (wait && !runsInTurn(publication)) {
        const opening = wayTo(wait)[0]!;
        const missing = missingStepOf(publication, wait);
        const evidence = missing ? [{ at: missing, label: 'this has not happened yet' }] : [];
        yield {
          at,
          messageId: 'awaits',
          values: { ...values, harm: missing ? ` that still lacks ${callInWords(missing)}` : '' },
          related: [{ at: opening, label: 'other callers can come in here' }, ...evidence],
          onlyPossible: !missing,
        };
        continue;
      }
      const failures = failuresAfter(publication);
      if (!failures.length) continue;
      const met = failures.find((failure) => canBeMet(publication, failure));
      yield {
        at,
        messageId: 'throws',
        values,
        related: [{ at: (met ?? failures[0]!).thrownAt, label: 'this leaves the instance there' }],
        onlyPossible: !met,
        suggestions: at === store.node ? moveBelow(at, failures.at(-1)!.step, publication) : undefined,
      };
    }
  },
});
