import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Observation } from '../project/disk.js';
import { replaceFile } from '../system/replace-file.js';
import type { Analysis } from './analysis.js';

export interface CacheEntry {
  /** The rules and options that it was made with. */
  selection: string;
  observations: Observation[];
  analysis: Analysis;
}

export interface CacheContent {
  entries: Map<string, CacheEntry>;
  /** What the project's answers were worked out from, by the name of their question. */
  grounds: Map<string, Observation[]>;
}

/** Entries share most of what they observed, so they refer to it by index. */
interface Body {
  observations: Observation[];
  selections: string[];
  entries: [filePath: string, selection: number, observations: number[], analysis: Analysis][];
  grounds: [topic: string, observations: number[]][];
}

/** A file that is missing, damaged or another version's has no entries. */
export function readCacheFile(path: string, fingerprint: string): CacheContent {
  const empty: CacheContent = { entries: new Map(), grounds: new Map() };
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch {
    return empty;
  }
  const bodyStart = bytes.indexOf('\n') + 1;
  const body = bytes.subarray(bodyStart);
  if (bytes.toString('utf8', 0, bodyStart) !== header(body, fingerprint)) return empty;
  const { observations, selections, entries, grounds } = JSON.parse(body.toString()) as Body;
  const observed = (indexes: number[]): Observation[] => indexes.map((index) => observations[index]!);
  return {
    entries: new Map(
      entries.map(([filePath, selection, indexes, analysis]) => [
        filePath,
        { selection: selections[selection]!, observations: observed(indexes), analysis },
      ]),
    ),
    grounds: new Map(grounds.map(([topic, indexes]) => [topic, observed(indexes)])),
  };
}

/** Replaces the file in one step, so that a reader sees one run's cache whole, however runs overlap or end. */
export function writeCacheFile(path: string, fingerprint: string, { entries, grounds }: CacheContent): void {
  const observations = new Table<Observation>(
    ({ question, path, answer, topic, detail }) => `${question}\0${path}\0${answer}\0${topic}\0${detail}`,
  );
  const selections = new Table<string>((selection) => selection);
  const body = JSON.stringify({
    entries: Array.from(entries, ([filePath, entry]) => [
      filePath,
      selections.indexOf(entry.selection),
      entry.observations.map((observation) => observations.indexOf(observation)),
      entry.analysis,
    ]),
    grounds: Array.from(grounds, ([topic, all]) => [
      topic,
      [...new Set(all.map((each) => observations.indexOf(each)))],
    ]),
    observations: observations.items,
    selections: selections.items,
  } satisfies Body);

  replaceFile(path, () => header(body, fingerprint) + body);
}

/** The checksum catches damage that would still parse. */
function header(body: Buffer | string, fingerprint: string): string {
  return `ctor-lint cache ${createHash('sha1').update(fingerprint).update(body).digest('hex')}\n`;
}

/** Numbers distinct items in the order that they are first asked for. */
class Table<T> {
  readonly items: T[] = [];
  readonly #keyOf: (item: T) => string;
  readonly #byKey = new Map<string, number>();
  /** Most items come many times as the same object, which saves making their key. */
  readonly #byIdentity = new Map<T, number>();

  constructor(keyOf: (item: T) => string) {
    this.#keyOf = keyOf;
  }

  indexOf(item: T): number {
    let index = this.#byIdentity.get(item);
    if (index === undefined) {
      const key = this.#keyOf(item);
      index = this.#byKey.get(key) ?? this.items.push(item) - 1;
      this.#byKey.set(key, index);
      this.#byIdentity.set(item, index);
    }
    return index;
  }
}
