// What the model makes of cache keys and of shared objects.
import { getOrCreatesIn } from '../../dist/src/model/caches/get-or-create.js';
import { harmOfIgnoring } from '../../dist/rules/no-lossy-cache-key/first-caller.js';
import { ignoredInputsOf } from '../../dist/rules/no-lossy-cache-key/ignored-inputs.js';
import { fieldsLeftOutOfKey } from '../../dist/rules/no-lossy-cache-key/key-fields.js';
import { mergesIn } from '../../dist/src/model/state/merges-into-shared.js';
import { isModuleScope } from '../../dist/src/model/lifetime/run-once.js';
import { functionsIn } from '../../dist/src/model/syntax/outline.js';
import { nameOfSlot } from '../../dist/src/model/trace/place-declarations.js';

function leftOutInWords(cache) {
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

export const facts = {
  'left out of the key': (file) =>
    getOrCreatesIn(file)
      .map((cache) => [cache.store.node, leftOutInWords(cache)])
      .filter(([, words]) => words),
  'merge into a shared object': (file) =>
    mergesIn(file).map(({ site, target, makesInstance }) => [
      site,
      `${nameOfSlot(target.place)}, for one ${makesInstance ? 'instance' : 'call'}`,
    ]),
  'module scope': (file) =>
    functionsIn(file)
      .filter((fn) => isModuleScope(fn))
      .map((fn) => [fn, 'runs once']),
};
