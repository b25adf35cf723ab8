import type { Disk, Observation } from './disk.js';
import { MAX_KEPT_TEXT } from './limits.js';
import { failedFile, parse, type Parsed } from './parse.js';
import { UnreadableError } from './text.js';

/** `text` is the whole file, also where the tree covers only its scripts. */
export type Source = Parsed & { text: string };

interface Kept {
  source: Source;
  /** What shows that the text is the one on disk. Unsaved text has none. */
  observations?: Observation[];
}

/** Reads and parses files, and keeps the most recently used trees. */
export class Sources {
  readonly #disk: Disk;
  /** Least recently used first. */
  readonly #kept = new Map<string, Kept>();
  #keptText = 0;

  constructor(disk: Disk) {
    this.#disk = disk;
  }

  /** The files that need no parsing, those nearest to being dropped first. */
  keptPaths(): Iterable<string> {
    return this.#kept.keys();
  }

  /** Gives nothing, and parses nothing, if the text is longer than `maxLength`. */
  fromDisk(path: string): Source;
  fromDisk(path: string, maxLength: number): Source | undefined;
  fromDisk(path: string, maxLength = Infinity): Source | undefined {
    const kept = this.#kept.get(path);
    if (kept?.observations && this.#disk.confirm(kept.observations)) {
      return kept.source.text.length > maxLength ? undefined : this.fromText(path, kept.source.text);
    }
    try {
      const { value: text, observations } = this.#disk.record(() => this.#disk.readText(path));
      return text.length > maxLength ? undefined : this.fromText(path, text, observations);
    } catch (error) {
      if (error instanceof UnreadableError) return { ...failedFile(error.message), text: '' };
      throw error;
    }
  }

  fromText(path: string, text: string, observations?: Observation[]): Source {
    let kept = this.#drop(path);
    if (kept?.source.text !== text) kept = undefined;
    // Room is made before parsing, so that two huge trees are not alive at once.
    for (const oldest of this.#kept.keys()) {
      if (this.#keptText + text.length <= MAX_KEPT_TEXT) break;
      this.#drop(oldest);
    }
    const source = kept?.source ?? { ...parse(path, text), text };
    this.#kept.set(path, { source, observations: observations ?? kept?.observations });
    this.#keptText += text.length;
    return source;
  }

  #drop(path: string): Kept | undefined {
    const kept = this.#kept.get(path);
    this.#kept.delete(path);
    this.#keptText -= kept?.source.text.length ?? 0;
    return kept;
  }
}
