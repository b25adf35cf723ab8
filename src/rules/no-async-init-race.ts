import { isRemote, siteOfStore } from '../model/caches/get-or-create.js';
import { titleOf } from '../model/classes/routines.js';
import { holdsObject } from '../model/lazy/built-values.js';
import { isDoneFlag } from '../model/lazy/done-flags.js';
import { lateStoresIn } from '../model/lazy/late-stores.js';
import { holdsOthersBack, runsInTurn } from '../model/lazy/taking-turns.js';
import { nameOfSlot } from '../model/trace/place-declarations.js';
import { defineRule } from './contract.js';
import { storeThePromise } from './shared-help.js';

export default defineRule({
  messages: {
    slot: {
      problem:
        '`{{routine}}` fills `{{slot}}` only after waiting, so callers that overlap all find it empty and each build one',
      label: 'filled too late',
      help: storeThePromise,
    },
    flag: {
      problem: '`{{routine}}` sets `{{slot}}` only after waiting, so callers that overlap each run the set-up',
      label: 'set too late',
      help: storeThePromise,
    },
  },
  *check(file) {
    for (const { cache, test, pause } of lateStoresIn(file)) {
      if (isRemote(cache)) continue;
      const isFlag = isDoneFlag(cache);
      if (!isFlag && !holdsObject(cache)) continue;
      if (holdsOthersBack(cache, test) || runsInTurn(cache)) continue;
      yield {
        at: siteOfStore(cache),
        messageId: isFlag ? 'flag' : 'slot',
        values: { routine: titleOf(cache.routine), slot: nameOfSlot(cache.store.place) },
        related: [{ at: pause.node, label: 'other callers can come in here' }],
      };
    }
  },
});
