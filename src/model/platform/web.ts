import type { Table } from './effects.js';

/** The APIs of browsers, many of which Node has too. */
export const web: Table = {
  globals: {
    fetch: ['givesFalliblePromise'],
    structuredClone: ['givesPlainData'],
    'performance.now': ['readsClock'],
    'console.*': ['neverThrows'],
    'console.warn console.error': ['warns'],
    setInterval: ['repeats', 'neverThrows'],
    setTimeout: ['delays', 'neverThrows'],
    'clearInterval clearTimeout': ['neverThrows'],
  },
  names: {
    addEventListener: ['listens', 'listensOnlyOnce'],
    'removeEventListener clearInterval clearTimeout': ['stopsListening'],
    text: ['givesPrimitive'],
  },
};
