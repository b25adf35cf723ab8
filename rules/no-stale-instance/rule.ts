import { titleOf } from '../../src/model/classes/routines.js';
import { callInWords } from '../../src/model/effects/callees.js';
import { nameOfSlot } from '../../src/model/trace/place-declarations.js';
import { causeOfSlot } from '../../src/rule-kit/causes.js';
import { defineRule } from '../../src/rule-kit/contract.js';
import { emptyAfterRelease } from './edits.js';
import { staleValuesIn } from './stale-values.js';

export default defineRule({
  messages: {
    keeper: {
      problem: '{{release}} ends what `{{slot}}` holds and leaves it there, so `{{routine}}` {{harm}}',
      label: 'ended, and still kept',
      help: 'empty `{{slot}}` along with the release, so that the next call makes a new one',
    },
    borrower: {
      problem:
        '{{release}} ends the one value that `{{routine}}` keeps for all its callers, so each later one gets it dead',
      label: 'shared, and ended here',
      help: 'leave it open, or release it through a function that also empties `{{slot}}`',
    },
    itself: {
      problem: '{{release}} ends a part of the instance while `{{slot}}` still holds it, so `{{routine}}` {{harm}}',
      label: 'the instance is of no use after this',
      help: 'take the instance out of `{{slot}}` here, so that the next call makes a new one',
    },
  },
  *check(file) {
    for (const stale of staleValuesIn(file)) {
      const { cache, release, site, by, isHarmful } = stale;
      yield {
        at: site,
        messageId: by === 'owner' ? 'keeper' : by,
        values: {
          release: (release.kind === 'write' ? 'emptying ' : '') + callInWords(release.node),
          slot: nameOfSlot(cache.store.place),
          routine: titleOf(cache.routine),
          harm: cache.cachedReturns.length ? 'hands out the dead one from then on' : 'never makes another',
        },
        related: [{ at: cache.store.node, label: 'made only while the slot is empty' }],
        suggestions: by === 'borrower' ? undefined : emptyAfterRelease(stale),
        onlyPossible: !isHarmful,
        cause: causeOfSlot(cache.store.place, 'keeps its value after that has been ended'),
      };
    }
  },
});
