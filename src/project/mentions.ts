import { DiskMemo } from './disk-memo.js';
import { textIfAny } from './manifests.js';
import type { Project } from './project.js';
import { defineQuestion } from './questions.js';

const isWordCharacter = new Uint8Array(128).map((_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));

function forEachWordHash(text: string, take: (hash: number) => void): void {
  let hash = 0;
  for (let at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : 0;
    if (code < 128 && isWordCharacter[code]) hash = Math.imul(hash ^ code, 0x01000193) || 1;
    else if (hash) {
      take(hash ^ (hash >>> 15));
      hash = 0;
    }
  }
}

/** The words of a text as a Bloom filter, which takes a sixteenth of its room. It may claim a word, but denies none. */
class Words {
  readonly #bits: Uint8Array;

  constructor(text: string) {
    const bits = (this.#bits = new Uint8Array(2 ** Math.ceil(Math.log2(64 + text.length / 16))));
    const mask = bits.length - 1;
    forEachWordHash(text, (hash) => void (bits[(hash >>> 6) & mask]! |= bitsOf(hash)));
  }

  mayHave(hashes: number[]): boolean {
    const mask = this.#bits.length - 1;
    return hashes.every((hash) => (this.#bits[(hash >>> 6) & mask]! & bitsOf(hash)) === bitsOf(hash));
  }
}

const bitsOf = (hash: number): number => (1 << (hash & 7)) | (1 << ((hash >>> 3) & 7));

const wordsByProject = new WeakMap<Project, DiskMemo<Words>>();

/** The code and HTML pages under a root that have a name in their text, other than as a part of a longer word. */
export const filesMentioning = defineQuestion('mentions', (project) => {
  const { disk, files } = project;
  const words = wordsByProject.get(project) ?? new DiskMemo<Words>(disk);
  wordsByProject.set(project, words);
  const textOf = (path: string): string => textIfAny(disk, path) ?? '';
  const indexes = new Map<string, [path: string, words: Words][]>();
  return (root, name): string[] => {
    if (!indexes.has(root)) {
      const { code, pages } = files.under(root);
      indexes.set(
        root,
        [...code, ...pages].map((path) => [path, words.get(path, () => new Words(textOf(path)))]),
      );
    }
    const hashes: number[] = [];
    forEachWordHash(name, (hash) => hashes.push(hash));
    const pattern = new RegExp(`(?<![\\w$])${name.replace(/[^\w]/g, '\\$&')}(?![\\w$])`);
    return indexes.get(root)!.flatMap(([path, has]) => (has.mayHave(hashes) && pattern.test(textOf(path)) ? path : []));
  };
});
