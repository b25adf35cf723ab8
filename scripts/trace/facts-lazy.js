// What the model makes of set-up that waits: whether a second run matters, and how a kept promise can fail.
import { lazySetUpsIn } from '../../dist/src/model/caches/get-or-create.js';
import { callInWords } from '../../dist/src/model/effects/callees.js';
import { faultsOf } from '../../dist/src/model/effects/faults.js';
import { promiseKeptBy } from '../../dist/rules/no-cached-rejection/kept-promises.js';
import { lateStoresIn } from '../../dist/rules/no-async-init-race/late-stores.js';
import { raceHarmOf } from '../../dist/rules/no-async-init-race/harm.js';

function faultsInWords(promise, file) {
  const words = faultsOf(promise, file).map(({ reason, node }) => `${reason} at ${callInWords(node)}`);
  return words.join(', ') || 'cannot reject';
}

export const facts = {
  'a second run': (file) =>
    lateStoresIn(file)
      .flat()
      .map(({ cache }) => [cache.store.node, raceHarmOf(cache)?.kind ?? 'no harm']),
  'kept promise': (file) =>
    lazySetUpsIn(file).flatMap((cache) => {
      const promise = promiseKeptBy(cache);
      return promise ? [[cache.store.node, faultsInWords(promise, file)]] : [];
    }),
};
