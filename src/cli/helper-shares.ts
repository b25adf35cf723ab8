/** Opening a file and starting the rules on it costs about as much as this many bytes of it. */
const COST_OF_A_FILE = 1000;

export interface Sized {
  size: number;
}

export function costOf(items: Iterable<Sized>): number {
  let cost = 0;
  for (const { size } of items) cost += size + COST_OF_A_FILE;
  return cost;
}

/** Cuts a list into `count` stretches of about equal cost, none of them empty. Neighbours share most of their imports. */
export function shares<T extends Sized>(items: T[], count: number): T[][] {
  const stretches: T[][] = [];
  let costLeft = costOf(items);
  let end = 0;
  for (let left = Math.min(count, items.length); left > 0; left--) {
    const start = end;
    const due = costLeft / left;
    let cost = 0;
    do cost += costOf([items[end++]!]);
    while (end <= items.length - left && cost + costOf([items[end]!]) / 2 <= due);
    costLeft -= cost;
    stretches.push(items.slice(start, end));
  }
  return stretches;
}
