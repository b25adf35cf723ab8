import type { Fact, Facts } from '../../src/rule-kit/facts.js';
import { lazySetUpsIn } from '../../src/model/caches/get-or-create.js';
import { callInWords } from '../../src/model/effects/callees.js';
import { faultsOf } from '../../src/model/effects/faults.js';
import { promiseKeptBy } from './kept-promises.js';

export const facts: Facts = {
  'kept promise': (file) =>
    lazySetUpsIn(file).flatMap((cache): Fact[] => {
      const promise = promiseKeptBy(cache);
      if (!promise) return [];
      const faults = faultsOf(promise, file).map(({ reason, node }) => `${reason} at ${callInWords(node)}`);
      return [[cache.store.node, faults.join(', ') || 'cannot reject']];
    }),
};
