import type { Facts } from '../../src/rule-kit/facts.js';
import { mergesIn } from '../../src/model/state/merges-into-shared.js';
import { nameOfSlot } from '../../src/model/trace/place-declarations.js';

export const facts: Facts = {
  'merge into a shared object': (file) =>
    mergesIn(file).map(({ site, target, makesInstance }) => [
      site,
      `${nameOfSlot(target.place)}, for one ${makesInstance ? 'instance' : 'call'}`,
    ]),
};
