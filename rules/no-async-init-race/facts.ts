import type { Facts } from '../../src/rule-kit/facts.js';
import { raceHarmOf } from './harm.js';
import { lateStoresIn } from './late-stores.js';

export const facts: Facts = {
  'a second run': (file) =>
    lateStoresIn(file)
      .flat()
      .map(({ cache }) => [cache.store.node, raceHarmOf(cache)?.kind ?? 'no harm']),
};
