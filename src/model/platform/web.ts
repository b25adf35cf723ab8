import type { Table } from './effects.js';

/** The APIs of browsers, many of which Node has too. */
export const web: Table = {
  globals: {
    fetch: ['givesFalliblePromise', 'failsInPassing'],
    'XMLHttpRequest WebAssembly.*Streaming navigator.*': ['failsInPassing'],
    'WebSocket EventSource Worker SharedWorker RTCPeerConnection': ['opens', 'failsInPassing'],
    'BroadcastChannel AudioContext': ['opens'],
    'indexedDB.open': ['opens'],
    'URL crypto.subtle.* createImageBitmap atob': ['failsForGood'],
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
    'json text blob arrayBuffer formData importKey deriveKey deriveBits': ['failsForGood', 'onlyReads'],
    'getUserMedia getDisplayMedia': ['opens', 'failsInPassing'],
    'observe append appendChild prepend insertBefore insertAdjacent* attachShadow define': ['registers'],
    'randomUUID getRandomValues generateKey': ['drawsRandom'],
    terminate: ['releases'],
  },
};
