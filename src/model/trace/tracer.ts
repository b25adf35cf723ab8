import type * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { newId } from '../syntax/ids.js';
import type { FunctionNode } from '../syntax/nodes.js';
import type { Event, Frame, Happening, Pause } from './events.js';
import { cellOf, Flow, type Join } from './flow.js';
import type { IdleFields } from './idle-fields.js';
import type { Instance, Invocation, Literal, Place, Value } from './values.js';

/** How far a trace looks. Calls on or with the instance that it is about are always followed, into any file. */
export interface TraceOptions {
  /** Takes a slot to hold `content`, or with none to be empty; and a comparison to come out as `verdict` says. */
  assume?: { slot: string; content: Instance | Literal | undefined; verdict?: { node: ts.Node; holds: boolean } };
  /** What a place holds before the trace writes to it, where the caller knows more than the trace does. */
  contentOf?: (place: Place) => Value | undefined;
  /** Take the arguments for objects that outlive the call, so that their properties are slots. */
  argumentsLast?: boolean;
  /** Which other functions to follow. Without `imports`, only those of the calling file are offered. */
  helpers?: (fn: FunctionNode, depth: number) => boolean;
  imports?: boolean;
  /** Follow calls on and with the objects that the trace makes. */
  madeObjects?: boolean;
  /** Follow the short functions of the calling file that are handed what a field of the instance holds. */
  fieldUsers?: boolean;
  /** Whether to follow a `new` into the constructor. */
  constructs?: (made: Instance, tracer: Tracer) => boolean;
  /** Also run the callbacks that are handed to unknown functions. */
  callbacks?: boolean;
  /** Note what the order of initialisation needs: reads of statics, bare fields as unset, and callbacks that a helper runs. */
  order?: boolean;
  /** After this many steps no more calls are followed, and after four times as many the trace is cut short. */
  steps?: number;
  /** Finish the functions that are under way all the same, unless they are very long. */
  toTheEnd?: boolean;
}

const USUAL_STEPS = 10_000;
const DEEPEST_CALL = 32;

/** Follows code without running it, with symbols for the values, and records what would happen. */
export class Tracer {
  readonly flow = new Flow();
  readonly events: Event[] = [];
  frame!: Frame;
  catcher: Join | undefined;
  recovering = false;
  detached = false;
  /** The pause at which the caller of a detached call stands. */
  callerPause: Pause | undefined;
  /** Set while a search of the full slot runs its condition, which then holds. */
  matching = false;
  /** The `break` and `continue` targets around the present statement. */
  jumps: { label: string | undefined; isLoop: boolean; join: Join }[] = [];
  /** Whether any value has been narrowed to a class. Few traces do that, and each read would ask. */
  hasCheckedClasses = false;
  steps = 0;
  nesting = 0;
  /** Where the objects that the trace made have been put. */
  readonly homes = new Map<number, Place>();
  /** The classes whose fields and `#private` members have been put on the instance. */
  readonly initialised = new Set<ClassInfo>();
  /** The nearest of the middle classes that a very deep construction has passed over. */
  skipped: ClassInfo | undefined;

  constructor(
    readonly options: TraceOptions,
    readonly idleFields?: IdleFields,
  ) {}

  get canFollow(): boolean {
    return this.steps < (this.options.steps ?? USUAL_STEPS) && (this.frame?.depth ?? 0) < DEEPEST_CALL;
  }

  get isCutShort(): boolean {
    const { steps = USUAL_STEPS, toTheEnd } = this.options;
    return this.steps > 4 * (toTheEnd ? USUAL_STEPS : steps);
  }

  emit<H extends Happening>(node: ts.Node, happening: H): H {
    if (!this.flow.alive) return happening;
    const event = happening as H & Event;
    event.order = this.events.length;
    event.node = node;
    event.frame = this.frame;
    event.guards = this.flow.guards;
    event.pause = this.flow.pause;
    event.catcher = this.catcher;
    event.recovering = this.recovering;
    event.detached = this.detached;
    this.events.push(event);
    return happening;
  }

  emitCall(node: ts.Node, call: Invocation, followed: boolean, result?: Value): Happening & { kind: 'call' } {
    const { callee, name, global, receiver, args } = call;
    return this.emit(node, { kind: 'call', followed, result, callee, name, global, receiver, args });
  }

  /** Runs `body` in a new frame, and gives what it returns. */
  inFrame(start: FrameStart, body: (frame: Frame) => Value): Value {
    const { frame: caller, jumps, flow } = this;
    const { node, site, closure, home, level, newTarget, args, self } = start;
    const isBaseConstructor = level !== undefined && caller?.level !== undefined && caller.newTarget === newTarget;
    const frame: Frame = {
      node,
      site,
      caller,
      closure,
      home,
      level,
      newTarget,
      args,
      thisCell: self ? cellOf.scoped(newId()) : (closure?.thisCell ?? 0),
      id: newId(),
      exit: flow.open(),
      depth: caller ? caller.depth + (isBaseConstructor ? 0 : 1) : 0,
    };
    if (self) flow.set(frame.thisCell, self);
    this.frame = frame;
    this.jumps = [];
    const last = body(frame);
    const result = flow.close(frame.exit, last) ?? last;
    if (flow.alive) flow.guards = frame.exit.guards;
    this.frame = caller;
    this.jumps = jumps;
    return result;
  }
}

export type FrameStart = Pick<Frame, 'node' | 'site' | 'args'> &
  Partial<Pick<Frame, 'closure' | 'home' | 'level' | 'newTarget'>> & {
    /** Left out for an arrow function, which has the `this` of its closure. */
    self: Value | undefined;
  };
