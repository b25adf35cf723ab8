import { getOrCreatesIn, siteOfStore } from '../model/caches/get-or-create.js';
import { titleOf } from '../model/classes/routines.js';
import { isBounded } from '../model/reuse/bounds.js';
import { type Growth, registrationsIn } from '../model/reuse/growth.js';
import { addsEntryEachTime, hasOpenKey } from '../model/reuse/key-range.js';
import { isKeptForEver } from '../model/reuse/lasting-collections.js';
import { nameOfSlot } from '../model/trace/place-declarations.js';
import { defineRule, type Report } from './contract.js';

function report(growth: Growth, messageId: 'argument' | 'instance'): Report<typeof messageId> {
  const values = { routine: titleOf(growth.routine), slot: nameOfSlot(growth.store.place) };
  return { at: siteOfStore(growth), messageId, values };
}

const help = 'remove entries when they are done with, bound the size, or hold the instances in `WeakRef`s';

export default defineRule({
  messages: {
    argument: {
      problem:
        '`{{routine}}` adds an instance to `{{slot}}` for each distinct argument and none is removed, so memory grows',
      label: 'kept until the program ends',
      help,
    },
    instance: {
      problem: '`{{routine}}` adds each instance to `{{slot}}` and none is removed, so memory grows',
      label: 'kept until the program ends',
      help,
    },
  },
  *check(file) {
    const onlyGrows = (growth: Growth): boolean => isKeptForEver(growth.store.place, file) && !isBounded(growth);
    for (const cache of getOrCreatesIn(file)) {
      const growth = { routine: cache.routine, store: cache.store, trace: cache.miss };
      if (cache.kept && onlyGrows(growth) && hasOpenKey(cache)) yield report(growth, 'argument');
    }
    for (const growth of registrationsIn(file)) {
      if (onlyGrows(growth) && addsEntryEachTime(growth)) yield report(growth, 'instance');
    }
  },
});
