import type { Basis, Disk } from './disk.js';

/** Remembers values that were worked out from the file system, each until something it looked at changes. */
export class DiskMemo<V> {
  readonly #disk: Disk;
  readonly #known = new Map<string, { value: V; basis: Basis }>();

  constructor(disk: Disk) {
    this.#disk = disk;
  }

  get(key: string, compute: () => V): V {
    let known = this.#known.get(key);
    if (!known || !this.#disk.confirm(known.basis)) this.#known.set(key, (known = this.#disk.record(compute)));
    return known.value;
  }
}
