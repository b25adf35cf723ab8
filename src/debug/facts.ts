// The facts that the model draws from a file, by subject. Each is a node and a few words.
import { lazySetUpsIn } from '../../dist/src/model/caches/get-or-create.js';
import { classesIn } from '../../dist/src/model/classes/classes.js';
import { shown } from '../../dist/src/model/syntax/names.js';
import { writesOn } from '../../dist/src/model/trace/events.js';
import { nameOfSlot } from '../../dist/src/model/trace/place-declarations.js';
import { constructionOf } from '../../dist/src/model/trace/traces.js';
import { valueInWords } from './words.js';

function getOrCreateInWords({ store, keys, conditions }) {
  const words = [
    `${nameOfSlot(store.place)} keeps ${valueInWords(store.value)}`,
    keys.length > 0 && `by ${keys.map((key) => valueInWords(key)).join(' and ')}`,
    store.pause && 'after a wait',
    conditions.length > 0 && `refilled if ${[...new Set(conditions.map(({ kind }) => kind))].join(' or ')}`,
  ];
  return words.filter(Boolean).join('; ');
}

function orderOfFields(cls) {
  const writes = writesOn(constructionOf(cls)).filter(({ pause }) => !pause);
  return writes.map(({ place }) => shown(place.name ?? '?')).join(', ');
}

export const facts = {
  'get-or-create': (file) => lazySetUpsIn(file).map((cache) => [cache.store.node, getOrCreateInWords(cache)]),
  'order of fields': (file) => classesIn(file).map((cls) => [cls.node, orderOfFields(cls)]),
};
