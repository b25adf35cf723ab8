import { MAX_FILE_WEIGHT, MAX_KEPT_WEIGHT } from './limits.js';

interface Held<T> {
  item: T;
  weight: number;
  /** How much had been parsed when it was last used. */
  usedAt: number;
}

/** A favourite is let go once this many times its weight, and that of the recent trees, has been parsed without it. */
const FAVOURITE_PATIENCE = 3;

/**
 * Keeps the most recently used trees. One that had to be parsed again and again, such as a dependency's bundle that is
 * larger than all the room, becomes a favourite, and is kept beside them while it is in use. So does one that is
 * yet to be linted, and so will be needed again.
 */
export class TreeStore<T> {
  /** Least recently used first. */
  readonly #recent = new Map<string, Held<T>>();
  readonly #favourites = new Map<string, Held<T>>();
  readonly #timesCrowdedOut = new Map<string, number>();
  #recentWeight = 0;
  #totalWeight = 0;
  #parsedWeight = 0;

  get(path: string): T | undefined {
    return (this.#recent.get(path) ?? this.#favourites.get(path))?.item;
  }

  /** Call it before parsing, so that two huge trees are not alive at once. */
  makeRoom(weight: number): void {
    this.#parsedWeight += weight;
    for (const path of this.#recent.keys()) {
      if (this.#recentWeight + weight <= MAX_KEPT_WEIGHT) break;
      this.#timesCrowdedOut.set(path, (this.#timesCrowdedOut.get(path) ?? 0) + 1);
      this.drop(path);
    }
    for (const [path, held] of this.#favourites) {
      const isIdle = this.#parsedWeight - held.usedAt > FAVOURITE_PATIENCE * (held.weight + MAX_KEPT_WEIGHT);
      if (isIdle || this.#totalWeight + weight > MAX_FILE_WEIGHT / 2) this.drop(path);
    }
  }

  /** Adds a tree, or notes that it was used. */
  keep(path: string, item: T, weight: number, isAwaited = false): void {
    this.drop(path);
    const isFavourite = isAwaited || (this.#timesCrowdedOut.get(path) ?? 0) >= (weight > MAX_KEPT_WEIGHT / 10 ? 1 : 2);
    (isFavourite ? this.#favourites : this.#recent).set(path, { item, weight, usedAt: this.#parsedWeight });
    this.#totalWeight += weight;
    if (!isFavourite) this.#recentWeight += weight;
  }

  drop(path: string): void {
    const recent = this.#recent.get(path);
    this.#totalWeight -= (recent ?? this.#favourites.get(path))?.weight ?? 0;
    this.#recentWeight -= recent?.weight ?? 0;
    (recent ? this.#recent : this.#favourites).delete(path);
  }
}
