import { createHash } from 'node:crypto';

/** Orders by a hash of each item's name, so that a new package or spelling leaves most other picks as they were. */
export function shuffled(items, seed, nameOf) {
  const rankOf = (item) =>
    createHash('sha1')
      .update(`${seed} ${nameOf(item)}`)
      .digest()
      .readUIntBE(0, 6);
  return items
    .map((item) => ({ item, rank: rankOf(item) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}
