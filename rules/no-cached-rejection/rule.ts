import { cachesOnArgumentsIn, instanceCachesIn, siteOfStore } from '../../src/model/caches/get-or-create.js';
import { titleOf } from '../../src/model/classes/routines.js';
import { callInWords } from '../../src/model/effects/callees.js';
import { faultsOf } from '../../src/model/effects/faults.js';
import { clearingOnSuccessOf, expires, isEvictedOnFailure } from './eviction.js';
import { isServedOnHit, promiseKeptBy } from './kept-promises.js';
import { passingFaultOf } from './harm.js';
import { nameOfSlot } from '../../src/model/trace/place-declarations.js';
import { defineRule } from '../../src/rule-kit/contract.js';
import { causeOfSlot } from '../../src/rule-kit/causes.js';
import { clearOnRejection } from './edits.js';
import { storeThePromise } from '../../src/rule-kit/shared-help.js';

export default defineRule({
  messages: {
    kept: {
      problem:
        '`{{routine}}` keeps its promise in `{{slot}}` even if it rejects, so {{fault}} fails every later call{{until}}',
      label: 'never cleared on failure',
      help: storeThePromise,
    },
  },
  *check(file) {
    for (const cache of [...instanceCachesIn(file), ...cachesOnArgumentsIn(file)]) {
      const promise = isServedOnHit(cache) && promiseKeptBy(cache);
      if (!promise || isEvictedOnFailure(cache)) continue;
      const faults = faultsOf(promise, file);
      if (!faults.length) continue;

      const { store, routine } = cache;
      const harm = passingFaultOf(cache, faults);
      const clearing = clearingOnSuccessOf(cache);
      const at = siteOfStore(cache);
      yield {
        at,
        messageId: 'kept',
        values: {
          routine: titleOf(routine),
          slot: nameOfSlot(store.place),
          fault: harm ? `one failure of ${callInWords(harm.node)}` : 'one fault',
          until: expires(cache) ? ' until it expires' : '',
        },
        related: [
          ...(harm ? [{ at: harm.node, label: 'this can fail once and work the next time' }] : []),
          ...(clearing ? [{ at: clearing, label: 'this runs only on success' }] : []),
        ],
        suggestions: at === store.node && !cache.product ? clearOnRejection(cache, promise) : undefined,
        onlyLikely: harm?.reason === 'unknown',
        onlyPossible: !harm,
        cause: causeOfSlot(store.place, 'keeps a promise that has rejected'),
      };
    }
  },
});
