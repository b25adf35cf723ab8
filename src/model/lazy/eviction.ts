import type * as ts from '../../project/typescript.js';
import type { GetOrCreate } from '../caches/get-or-create.js';
import { globalNameOf } from '../modules/definitions.js';
import { clearingsOf, isClearedOnFailure } from '../slots/clearing.js';
import type { Event } from '../trace/events.js';
import { asFunction } from '../trace/identify.js';
import { canReject } from '../trace/promises.js';
import { mentions, type Value } from '../trace/values.js';

/** Whether code that is not seen gets the chance to clear the slot: a handler, or a helper given the collection. */
function isLeftToOthers({ miss, store }: GetOrCreate): boolean {
  return miss.all('call').some(({ name, receiver, args, followed, global, order }) => {
    const isGiven = (value: Value): boolean =>
      value.kind === 'stored' && value.place.slot === store.place.holder?.slot && !!store.place.key;
    if (!followed) return !global && order > store.order && args.some(isGiven);
    const handler = name === 'then' ? args[1] : name === 'catch' || name === 'finally' ? args[0] : undefined;
    const isUnseen =
      handler &&
      !asFunction(handler) &&
      !(handler.kind === 'stored' && globalNameOf(handler.place.node as ts.Expression));
    return isUnseen && !!receiver && mentions(store.value, ({ id }) => id === receiver.id);
  });
}

/** Whether a promise that rejects is taken out of its slot. */
export function isEvictedOnFailure(cache: GetOrCreate): boolean {
  const { miss, store, slot } = cache;
  const replacements = miss.all('write').filter((write) => write !== store && write.place.slot === slot);
  const canFailBefore = ({ order, pause }: Event): boolean =>
    !pause ||
    canReject(pause.value) ||
    miss.all('await').some((event) => event.order < order && canReject(event.value));
  const clears = (write: Event): boolean =>
    write.recovering || write.pause?.kind === 'callback' || !canFailBefore(write);
  return (
    [...clearingsOf(miss, store.place), ...replacements].some(clears) ||
    isLeftToOthers(cache) ||
    isClearedOnFailure(store.place)
  );
}
