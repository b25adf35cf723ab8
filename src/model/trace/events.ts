import type * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import type { Guard, Join } from './flow.js';
import type { Instance, Invocation, Place, Value } from './values.js';

/** One call of a function, or one class's part in a construction. */
export interface Frame {
  /** The function, or a class that has no constructor. */
  node: ts.Node;
  caller: Frame | undefined;
  /** The call, access or `new` in the caller. */
  site: ts.Node;
  closure: Frame | undefined;
  /** The class whose `super` it sees. */
  home: ClassInfo | undefined;
  /** Set where the frame is that class's constructor. */
  level: ClassInfo | undefined;
  newTarget: Value | undefined;
  args: readonly Value[] | undefined;
  id: number;
  /** The memory cell of `this`. */
  thisCell: number;
  exit: Join;
  /** Calls between the trace's start and here, not counting constructors of bases. */
  depth: number;
}

/** A point where the rest is put off, and other callers can come in. */
export interface Pause {
  kind: 'await' | 'then' | 'callback';
  node: ts.Node;
  /** What is waited for. */
  value: Value;
}

export interface Context {
  /** Its index in the trace. */
  order: number;
  node: ts.Node;
  frame: Frame;
  /** The undecided conditions under which it happens. */
  guards: readonly Guard[];
  /** The last pause on the way here. */
  pause: Pause | undefined;
  /** The `try` whose `catch` would take a throw. */
  catcher: Join | undefined;
  /** In a `catch`, a `finally` or a handler of a rejection. */
  recovering: boolean;
  /** In a callback or async call that the trace's own caller does not wait for. */
  detached: boolean;
}

export type WriteKind =
  | 'assign'
  /** A field declaration or a parameter property. */
  | 'field'
  /** `+=`, `++`, `sort` and the like. */
  | 'update'
  /** `push`, `add`. */
  | 'add'
  | 'remove'
  /** `Object.assign` of unknown properties. */
  | 'merge';

export type Happening =
  | { kind: 'read'; place: Place; value: Value }
  | { kind: 'write'; place: Place; value: Value; how: WriteKind; target: Value | undefined }
  /** `own`: by `Object.hasOwn`. */
  | { kind: 'test'; value: Value; own: boolean }
  /** With a string or a number. */
  | { kind: 'compare'; value: Value; to: Value }
  /** `find`, or a loop, picks an entry of the slot by this condition. */
  | { kind: 'match'; value: Value }
  | ({ kind: 'call'; followed: boolean; result?: Value } & Invocation)
  | { kind: 'new'; value: Instance }
  | { kind: 'await'; value: Value }
  | { kind: 'throw' }
  | { kind: 'return'; value: Value };

export type Event = Happening & Context;
export type EventOf<K extends Event['kind']> = Extract<Event, { kind: K }>;

/** What happens, in order, when a function or a construction runs. */
export class Trace {
  constructor(
    readonly events: readonly Event[],
    /** The `this` that it started with. */
    readonly self: Value,
    readonly result: Value,
    /** False where the code was too long to follow to its end. */
    readonly isComplete: boolean,
  ) {}

  all<K extends Event['kind']>(kind: K): EventOf<K>[] {
    return this.events.filter((event): event is EventOf<K> => event.kind === kind);
  }

  /** The returns of the function itself. */
  get returns(): EventOf<'return'>[] {
    return this.all('return').filter(({ frame }) => !frame.caller);
  }
}

/** The frames that led to an event, from the trace's start. */
export function framesOf({ frame }: Pick<Context, 'frame'>): Frame[] {
  const frames: Frame[] = [];
  for (let each: Frame | undefined = frame; each; each = each.caller) frames.push(each);
  return frames.reverse();
}

/** Where each of those frames stood: the calls, then the event's own node. */
export function wayTo(event: Context): ts.Node[] {
  const calls = framesOf(event).map(({ site }) => site);
  return [...calls.slice(1), event.node];
}

/** The nearest constructor that an event happened in or under. */
export function levelOf(event: Context): Frame | undefined {
  return framesOf(event).findLast(({ level }) => level);
}

/** The last step of the way to an event that lies in a file. */
export function lastStepIn(file: ts.SourceFile, event: Context): ts.Node | undefined {
  return wayTo(event).findLast((step) => step.getSourceFile() === file);
}

/** Whether one pass through the code can meet both events. */
export function canBothHappen(a: Context, b: Context): boolean {
  return !a.guards.some((one) =>
    b.guards.some((other) => one.value.id === other.value.id && one.holds !== other.holds),
  );
}

/** The writes of a trace to the properties of an object itself. */
export function writesOn(trace: Trace, object: Value = trace.self): EventOf<'write'>[] {
  return trace.all('write').filter(({ place }) => place.object?.id === object.id);
}
