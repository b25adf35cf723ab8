import type { Table } from './effects.js';
import { NameSet } from './name-set.js';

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
    'requestAdapter requestDevice': ['failsForGood'],
    terminate: ['releases'],
  },
};

/** The names by which a file shows that it runs in a page. */
export const browserNames = new NameSet('document window navigator customElements localStorage location HTML*Element');

/** The handlers that run when a request has got its answer. */
export const successHandlers = new NameSet('onload onsuccess');

/** Whether the method of an HTTP request is one that is not safe to repeat. */
export const isChangingVerb = (method: unknown): boolean => /^(post|patch)$/i.test(String(method));

/** Whether a text names OAuth's grant by a refresh token, which servers may accept only once. */
export const isOneTimeGrant = (text: unknown): boolean => /\brefresh_token\b/.test(String(text));

/** The packages that only code for a page imports. */
export const pageLibraries = new NameSet(
  'react react-dom* preact* vue vue-router svelte* solid-js* lit lit/* @angular/*',
);

export const isComponentFile = (path: string): boolean => /\.(vue|svelte)\b/.test(path);
