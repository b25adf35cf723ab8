import { lazySetUpsIn, siteOfStore } from '../model/caches/get-or-create.js';
import { titleOf } from '../model/classes/routines.js';
import { isEvictedOnFailure } from '../model/lazy/eviction.js';
import { isServedOnHit, keepsFalliblePromise } from '../model/lazy/kept-promises.js';
import { nameOfSlot } from '../model/trace/place-declarations.js';
import { defineRule } from './contract.js';
import { clearOnRejection } from './edits/no-cached-rejection.js';
import { storeThePromise } from './shared-help.js';

export default defineRule({
  messages: {
    kept: {
      problem:
        '`{{routine}}` keeps its promise in `{{slot}}` even if it rejects, so one passing fault fails every later call',
      label: 'never cleared on failure',
      help: storeThePromise,
    },
  },
  *check(file) {
    for (const cache of lazySetUpsIn(file)) {
      const { store, routine, refreshes } = cache;
      if (refreshes || !isServedOnHit(cache) || !keepsFalliblePromise(cache) || isEvictedOnFailure(cache)) continue;
      const at = siteOfStore(cache);
      yield {
        at,
        messageId: 'kept',
        values: { routine: titleOf(routine), slot: nameOfSlot(store.place) },
        suggestions: at === store.node ? clearOnRejection(at) : undefined,
      };
    }
  },
});
