import type { Table } from './effects.js';

/** The names that libraries agree on. */
export const conventions: Table = {
  names: {
    subscribe: ['listens'],
    'unsubscribe removeListeners removeAllListener removeEventListeners': ['stopsListening'],
  },
};
