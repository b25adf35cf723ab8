import type { Pause } from './events.js';
import { either, newId, type Value } from './values.js';

export interface Guard {
  value: Value;
  holds: boolean;
  /** Where the other way went, if it did not come back. */
  exit?: Join | 'throw';
}

interface Arrival {
  changes: Map<number, Value>;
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

const TRUTH = 1;

/** Memory holds more than a place's content: each kind of note on an id has a cell of its own. */
export const cellOf = {
  content: (id: number): number => id * 4,
  truth: (id: number): number => id * 4 + TRUTH,
  checkedClass: (id: number): number => id * 4 + 2,
  /** Code that the run can't see may have set the object's properties. */
  exposed: (id: number): number => id * 4 + 3,
};

const MOST_GUARDS = 40;
const MOST_ARRIVALS = 64;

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
  private readonly cells = new Map<number, Value>();
  private readonly trail: [cell: number, previous: Value | undefined][] = [];

  get(cell: number): Value | undefined {
    return this.cells.get(cell);
  }

  set(cell: number, value: Value): void {
    this.trail.push([cell, this.cells.get(cell)]);
    this.cells.set(cell, value);
  }

  addGuard(guard: Guard): void {
    this.guards = [...this.guards.slice(0, MOST_GUARDS), guard];
  }

  open(): Join {
    return { mark: this.trail.length, guards: this.guards, pause: this.pause, arrivals: [] };
  }

  /** Notes the present state as one way to reach a join. */
  arrive(join: Join, value?: Value): void {
    const changes = new Map<number, Value>();
    for (let index = join.mark; index < this.trail.length && join.arrivals.length < MOST_ARRIVALS; index++) {
      const [cell] = this.trail[index]!;
      changes.set(cell, this.cells.get(cell)!);
    }
    join.arrivals.push({ changes, guards: this.guards, pause: this.pause, value });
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
    while (this.trail.length > join.mark) {
      const [cell, previous] = this.trail.pop()!;
      if (previous) this.cells.set(cell, previous);
      else this.cells.delete(cell);
    }
    this.alive = true;
    this.guards = join.guards;
    this.pause = join.pause;
  }

  /** Merges the paths that reach a join, this one included, and gives the value that they bring. */
  close(join: Join, value?: Value): Value | undefined {
    if (!join.arrivals.length) return value;
    this.leave(join, value);
    this.rewind(join);
    const { arrivals } = join;
    const added = [...new Set(arrivals.flatMap(({ guards }) => guards.slice(join.guards.length)))];
    const causes = added.filter(({ exit }) => exit !== 'throw').map((guard) => guard.value);
    const merged = arrivals.slice(0, MOST_ARRIVALS).map(({ changes }) => changes);
    const cells = merged.length === 1 ? merged[0]!.keys() : new Set(merged.flatMap((changes) => [...changes.keys()]));
    for (const cell of cells) {
      const before = this.cells.get(cell) ?? UNSET;
      const values = merged.map((changes) => changes.get(cell) ?? before);
      // What holds on one path alone is simply forgotten.
      if (cell % 4 === TRUTH) this.set(cell, values.every((each) => each === values[0]) ? values[0]! : UNSET);
      else this.set(cell, either(values, causes));
    }
    for (const guard of added) if (guard.exit && guard.exit !== join) this.addGuard(guard);
    this.pause = arrivals.findLast(({ pause }) => pause !== join.pause)?.pause ?? join.pause;
    const values = arrivals.slice(0, MOST_ARRIVALS).flatMap((arrival) => arrival.value ?? []);
    return values.length ? either(values, causes) : undefined;
  }
}
