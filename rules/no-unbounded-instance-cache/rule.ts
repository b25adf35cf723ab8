import { getOrCreatesIn, siteOfStore } from '../../src/model/caches/get-or-create.js';
import { titleOf } from '../../src/model/classes/routines.js';
import { nameOfSlot } from '../../src/model/trace/place-declarations.js';
import type * as ts from '../../src/project/typescript.js';
import { causeOfSlot } from '../../src/rule-kit/causes.js';
import { defineRule, type Report } from '../../src/rule-kit/contract.js';
import { isBounded } from './bounds.js';
import { type Growth, registrationsIn } from './growth.js';
import { addsEntryEachTime, hasOpenKey } from './key-range.js';
import { closeAllOf, isNeverEmptied, removalsFromLasting } from './lasting-collections.js';

type Finding = Report<'argument' | 'instance' | 'closed'>;

function report(growth: Growth, messageId: Finding['messageId'], more?: Finding['values']): Finding {
  const values = { routine: titleOf(growth.routine), slot: nameOfSlot(growth.store.place), ...more };
  const cause = causeOfSlot(growth.store.place, 'keeps gaining instances, so memory grows');
  return { at: siteOfStore(growth), messageId, values, cause };
}

function* inCaches(file: ts.SourceFile): Generator<Finding> {
  for (const cache of getOrCreatesIn(file)) {
    const growth = { routine: cache.routine, store: cache.store, trace: cache.miss };
    if (cache.kept && isNeverEmptied(cache, file) && hasOpenKey(cache) && !isBounded(growth))
      yield report(growth, 'argument');
  }
}

function* inRegistries(file: ts.SourceFile): Generator<Finding> {
  for (const growth of registrationsIn(file)) {
    const removals = removalsFromLasting(growth.store.place, file);
    if (!removals || !addsEntryEachTime(growth) || isBounded(growth)) continue;
    if (!removals.length) yield report(growth, 'instance');
    const closeAll = closeAllOf(growth, removals);
    if (!closeAll) continue;
    yield {
      ...report(growth, 'closed', { close: titleOf(closeAll.close), closeAll: titleOf(closeAll.routine) }),
      related: [{ at: closeAll.close.fn, label: 'this leaves the instance in it' }],
    };
  }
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
    closed: {
      problem: '`{{routine}}` adds each instance to `{{slot}}` and `{{close}}` leaves it there, so memory grows',
      label: 'kept until `{{closeAll}}`',
      help: 'remove the instance from `{{slot}}` in `{{close}}`',
    },
  },
  check: (file) => [...inCaches(file), ...inRegistries(file)],
});
