import { newId } from '../syntax/ids.js';
import type { Pause } from './events.js';
import { either, type Value } from './values.js';

export interface Guard {
  value: Value;
  holds: boolean;
  /** Where the other way went, if it did not come back. */
  exit?: Join | 'throw';
}

interface Cell {
  tag: number;
  value: Value | undefined;
  /** The last pass over cells that met it, and its place in that pass. This spares each pass a map. */
  pass: number;
  index: number;
}

interface Arrival {
  /** The cells that were set on the way, and what each holds. */
  changed: readonly Cell[];
  contents: readonly Value[];
  guards: readonly Guard[];
  pause: Pause | undefined;
  value: Value | undefined;
}

/** A point where paths meet again: the end of an `if`, a loop or a function, or a `catch`. */
export interface Join {
  mark: number;
  guards: readonly Guard[];
  pause: Pause | undefined;
  arrivals: Arrival[];
}

/** Stands for a cell that only some paths have set. */
export const UNSET: Value = { kind: 'literal', id: newId(), parts: [], value: undefined };

const TAGS = 8;
const TRUTH = 1;
const SCOPED = 2;

/** Memory holds more than a place's content: each kind of note on an id has a cell of its own. */
export const cellOf = {
  content: (id: number): number => id * TAGS,
  truth: (id: number): number => id * TAGS + TRUTH,
  /** A variable that is gone after the block that declares it. */
  scoped: (id: number): number => id * TAGS + SCOPED,
  checkedClass: (id: number): number => id * TAGS + 3,
  /** Code that the trace can't see may have set the object's properties. */
  exposed: (id: number): number => id * TAGS + 4,
  /** What has been put into an object that the trace made. */
  contents: (id: number): number => id * TAGS + 5,
};

const MOST_GUARDS = 40;
const MOST_ARRIVALS = 24;

/**
 * The state of the path being followed. Branches are followed one after the other and merged where they meet, so the
 * work grows with the code and not with the number of paths.
 */
export class Flow {
  alive = true;
  guards: readonly Guard[] = [];
  pause: Pause | undefined;
  /** Where the path went when it ended. */
  exit: Join | 'throw' | undefined;
  private readonly cells = new Map<number, Cell>();
  private passes = 0;
  /** The cells in the order that they were set, and what each held before. */
  private readonly written: Cell[] = [];
  private readonly replaced: (Value | undefined)[] = [];

  get(key: number): Value | undefined {
    return this.cells.get(key)?.value;
  }

  set(key: number, value: Value): void {
    let cell = this.cells.get(key);
    if (!cell) this.cells.set(key, (cell = { tag: key % TAGS, value: undefined, pass: 0, index: 0 }));
    this.fill(cell, value);
  }

  private fill(cell: Cell, value: Value): void {
    this.written.push(cell);
    this.replaced.push(cell.value);
    cell.value = value;
  }

  addGuard(guard: Guard): void {
    const guards = this.guards.slice(0, MOST_GUARDS);
    guards.push(guard);
    this.guards = guards;
  }

  open(): Join {
    return { mark: this.written.length, guards: this.guards, pause: this.pause, arrivals: [] };
  }

  /** Notes the present state as one way to reach a join. */
  arrive(join: Join, value?: Value): void {
    if (join.arrivals.length === MOST_ARRIVALS) join.arrivals.splice(MOST_ARRIVALS / 2, 1);
    const pass = ++this.passes;
    const changed: Cell[] = [];
    const contents: Value[] = [];
    for (let index = join.mark; index < this.written.length; index++) {
      const cell = this.written[index]!;
      if (cell.pass === pass) continue;
      cell.pass = pass;
      changed.push(cell);
      contents.push(cell.value!);
    }
    join.arrivals.push({ changed, contents, guards: this.guards, pause: this.pause, value });
  }

  /** Ends this path; it goes on at the join. */
  leave(join: Join, value?: Value): void {
    if (!this.alive) return;
    this.arrive(join, value);
    this.alive = false;
    this.exit = join;
  }

  /** Goes back to where the join was opened, to follow another path. */
  rewind(join: Join): void {
    while (this.written.length > join.mark) this.written.pop()!.value = this.replaced.pop();
    this.alive = true;
    this.guards = join.guards;
    this.pause = join.pause;
  }

  /** Merges the paths that reach a join, this one included, and gives the value that they bring. */
  close(join: Join, value?: Value): Value | undefined {
    if (!join.arrivals.length) return value;
    this.leave(join, value);
    this.rewind(join);
    const arrivals = join.arrivals.splice(0);
    const added: Guard[] = [];
    for (const { guards } of arrivals) {
      for (let index = join.guards.length; index < guards.length; index++) {
        if (!added.includes(guards[index]!)) added.push(guards[index]!);
      }
    }
    const causes = added.filter(({ exit }) => exit !== 'throw').map((guard) => guard.value);
    this.merge(arrivals, causes);
    for (const guard of added) if (guard.exit && guard.exit !== join) this.addGuard(guard);
    this.pause = arrivals.findLast(({ pause }) => pause !== join.pause)?.pause ?? join.pause;
    const values = arrivals.filter((arrival) => arrival.value).map((arrival) => arrival.value!);
    return values.length ? either(values, causes) : undefined;
  }

  private merge(arrivals: readonly Arrival[], causes: readonly Value[]): void {
    const pass = ++this.passes;
    const merged: { cell: Cell; values: Value[] }[] = [];
    for (let way = 0; way < arrivals.length; way++) {
      const { changed, contents } = arrivals[way]!;
      for (let index = 0; index < changed.length; index++) {
        const cell = changed[index]!;
        if (cell.pass !== pass) {
          const before = cell.value ?? UNSET;
          const { tag } = cell;
          // What one path has learnt of a condition, or declared for itself, ends with it.
          if (arrivals.length > 1 && (tag === SCOPED || tag === TRUTH) && before === UNSET) continue;
          cell.pass = pass;
          cell.index = merged.push({ cell, values: arrivals.map(() => before) }) - 1;
        }
        merged[cell.index]!.values[way] = contents[index]!;
      }
    }
    for (const { cell, values } of merged) this.fill(cell, either(values, causes));
  }
}
