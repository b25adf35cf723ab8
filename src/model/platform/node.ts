import type { Table } from './effects.js';

/** Node's own globals and modules. */
export const node: Table = {
  globals: {
    'process.emitWarning': ['warns'],
    'setImmediate clearImmediate': ['neverThrows'],
  },
  names: {
    'on addListener prependListener': ['listens', 'givesReceiver'],
    'off removeListener': ['stopsListening', 'givesReceiver'],
    'once setMaxListeners': ['givesReceiver'],
    removeAllListeners: ['stopsListening'],
    digest: ['givesPrimitive'],
    resolve: ['normalises'],
  },
};

/** Whether an argument asks for text in place of a buffer. */
export const isTextEncoding = (argument: unknown): boolean => /^utf-?8$/i.test(String(argument));
