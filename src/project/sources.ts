import { DiskMemo } from './disk-memo.js';
import type { Basis, Disk } from './disk.js';
import { describeOversize, describeOverweight, MAX_FILE_SIZE, MAX_FILE_WEIGHT, weigh } from './limits.js';
import { failedFile, parse, type Parsed } from './parse.js';
import { UnreadableError } from './text.js';
import { TreeStore } from './tree-store.js';

/** `text` is the whole file, also where the tree covers only its scripts. */
export type Source = Parsed & { text: string; weight: number };

interface Kept {
  source: Source;
  /** What shows that the text is the one on disk. Unsaved text has none. */
  basis?: Basis;
}

/** The files that a run is yet to lint. */
export interface Agenda {
  has(path: string): boolean;
  noteParsed(path: string): void;
}

/** Reads and parses files, and keeps some of the trees. */
export class Sources {
  readonly #disk: Disk;
  readonly #kept = new TreeStore<Kept>();
  readonly #agenda: Agenda | undefined;
  readonly #skimmed = new Map<object, DiskMemo<unknown>>();

  constructor(disk: Disk, agenda?: Agenda) {
    this.#disk = disk;
    this.#agenda = agenda;
  }

  has(path: string): boolean {
    return !!this.#kept.get(path);
  }

  /** A file heavier than `maxWeight` is refused whether or not its tree is at hand, so that runs agree. */
  fromDisk(path: string, maxWeight = MAX_FILE_WEIGHT): Source {
    const kept = this.#kept.get(path);
    if (kept?.basis && this.#disk.confirm(kept.basis)) {
      return this.#load(path, kept.source.text, maxWeight);
    }
    try {
      const { value: text, basis } = this.#disk.record(() => this.#disk.readText(path));
      return this.#load(path, text, maxWeight, basis);
    } catch (error) {
      if (error instanceof UnreadableError) return refusal(error.message);
      throw error;
    }
  }

  fromText(path: string, text: string, offeredTree?: unknown): Source {
    if (text.length > MAX_FILE_SIZE) return refusal(describeOversize(text.length));
    return this.#load(path, text, MAX_FILE_WEIGHT, undefined, offeredTree);
  }

  /** What `skim` finds in a file's text, if it has any. */
  skim<T>(path: string, skim: (text: string) => T): T | undefined {
    const memo = (this.#skimmed.get(skim) ?? new DiskMemo(this.#disk)) as DiskMemo<T | undefined>;
    this.#skimmed.set(skim, memo);
    return memo.get(path, () => {
      try {
        // The copy lets go of the file's text, which a slice of it would hold on to.
        return structuredClone(skim(this.#disk.readText(path)));
      } catch (error) {
        if (error instanceof UnreadableError) return undefined;
        throw error;
      }
    });
  }

  #load(path: string, text: string, maxWeight: number, basis?: Basis, offeredTree?: unknown): Source {
    let kept = this.#kept.get(path);
    if (kept?.source.text !== text) kept = undefined;
    const weight = kept?.source.weight ?? weigh(text);
    if (weight > Math.min(maxWeight, MAX_FILE_WEIGHT)) return refusal(describeOverweight());

    if (!kept) {
      this.#kept.drop(path);
      this.#kept.makeRoom(weight);
      this.#agenda?.noteParsed(path);
    }
    const source = kept?.source ?? Object.assign(parse(path, text, offeredTree), { text, weight });
    this.#kept.keep(path, { source, basis: basis ?? kept?.basis }, weight, this.#agenda?.has(path));
    return source;
  }

  drop(path: string): void {
    this.#kept.drop(path);
  }
}

function refusal(message: string): Source {
  return { ...failedFile(message), text: '', weight: 0 };
}
