import type { Fact, Facts } from '../../src/rule-kit/facts.js';
import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { getOrCreatesIn } from '../../src/model/caches/get-or-create.js';
import { harmOfIgnoring } from './first-caller.js';
import { ignoredInputsOf } from './ignored-inputs.js';
import { fieldsLeftOutOfKey } from './key-fields.js';

function leftOutInWords(cache: GetOrCreate): string | undefined {
  const inputs = ignoredInputsOf(cache);
  if (inputs.length > 0) {
    return `${inputs.map(({ name }) => name).join(', ')}; harm: ${harmOfIgnoring(cache, inputs)?.kind ?? 'none'}`;
  }
  const fields = fieldsLeftOutOfKey(cache);
  return (
    fields &&
    `${fields.leftOut.map(({ spelling }) => spelling).join(', ')}; harm: ${fields.isHarmful ? 'field' : 'none'}`
  );
}

export const facts: Facts = {
  'left out of the key': (file) =>
    getOrCreatesIn(file).flatMap((cache): Fact[] => {
      const words = leftOutInWords(cache);
      return words ? [[cache.store.node, words]] : [];
    }),
};
