import type * as ts from '../../project/typescript.js';
import { perFile } from './per-file.js';

// Equal things get equal ids by hashing. A table of ids would cost more than all the rest of a run, and with 48 bits
// two things of one run collide too seldom to matter.

const HALF = 2 ** 24;
let lastId = 0;

/** An id that nothing else has. */
export const newId = (): number => ++lastId;

function scramble(seed: number, one: number, other: number): number {
  let hash = Math.imul(seed ^ one, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15) ^ ((one / 2 ** 32) | 0), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13) ^ other, 0xc2b2ae35);
  hash = Math.imul(hash ^ (hash >>> 16) ^ ((other / 2 ** 32) | 0), 0x27d4eb2f);
  return (hash ^ (hash >>> 15)) >>> 8;
}

export function idOfPair(one: number, other: number): number {
  return scramble(0x1b873593, one, other) * HALF + scramble(0x5bd1e995, other, one);
}

export function idOfText(text: string): number {
  let high = 0x811c9dc5 | 0;
  let low = text.length;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    high = Math.imul(high ^ code, 0x01000193);
    low = Math.imul(low ^ (low >>> 13) ^ code, 0x5bd1e995);
  }
  return idOfPair(high >>> 0, low >>> 0);
}

const idOfFile = perFile(newId);

export function idOfNode(node: ts.Node): number {
  return idOfPair(idOfFile(node.getSourceFile()), node.pos * 512 + node.kind);
}
