/** Groups files that import each other, however indirectly. It visits only what a file leads to, and each file once. */
export class Cycles {
  readonly #importsOf: (path: string) => string[];
  readonly #groups = new Map<string, ReadonlySet<string>>();

  constructor(importsOf: (path: string) => string[]) {
    this.#importsOf = importsOf;
  }

  /** The same set for all in it. A file in no cycle is alone in its own. */
  of(path: string): ReadonlySet<string> {
    if (!this.#groups.has(path)) this.#search(path);
    return this.#groups.get(path)!;
  }

  /** Tarjan's algorithm, with a stack of its own, as a chain of imports can be longer than the call stack is deep. */
  #search(start: string): void {
    const open: string[] = [];
    const indexes = new Map<string, number>();
    const visit = (path: string): { index: number; lowest: number; rest: Iterator<string, undefined> } => {
      const index = open.push(path) - 1;
      indexes.set(path, index);
      return { index, lowest: index, rest: this.#importsOf(path).values() };
    };
    const stack = [visit(start)];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.rest.next().value;
      if (next === undefined) {
        stack.pop();
        if (top.lowest < top.index) stack.at(-1)!.lowest = Math.min(stack.at(-1)!.lowest, top.lowest);
        else {
          const group = new Set(open.splice(top.index).sort());
          for (const path of group) this.#groups.set(path, group);
        }
      } else if (this.#groups.has(next)) continue;
      else if (indexes.has(next)) top.lowest = Math.min(top.lowest, indexes.get(next)!);
      else stack.push(visit(next));
    }
  }
}

/** The starts, and all that they lead to. */
export function closureOf(starts: Iterable<string>, next: (path: string) => Iterable<string>): Set<string> {
  // A set is iterated as it grows.
  const reached = new Set(starts);
  for (const path of reached) for (const each of next(path)) reached.add(each);
  return reached;
}
