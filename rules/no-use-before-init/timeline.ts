import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { addTo } from '../../src/model/syntax/outline.js';
import { type Event, type EventOf, framesOf, type Trace } from '../../src/model/trace/events.js';
import type { Tracer } from '../../src/model/trace/tracer.js';
import { traceConstruction } from '../../src/model/trace/traces.js';
import type { Instance, Place, Value } from '../../src/model/trace/values.js';
import { traceDefinition } from './class-definition.js';

export type FieldRead = EventOf<'read'>;
export type FieldWrite = EventOf<'write'>;

/** What happens to the fields of one object, with no wait in between, as it is built or as its class is defined. */
export class Timeline {
  readonly events: readonly Event[];
  readonly self: Value;
  readonly isOfStatics: boolean;
  private readonly writes = new Map<string | undefined, FieldWrite[]>();

  constructor(
    readonly cls: ClassInfo,
    trace: Trace,
  ) {
    this.events = trace.isComplete ? trace.events.filter(({ pause }) => !pause) : [];
    this.self = trace.self;
    this.isOfStatics = trace.self.kind === 'class';
    for (const event of this.events)
      if (event.kind === 'write' && this.isOwn(event.place)) addTo(this.writes, event.place.name, event);
  }

  isOwn({ object, inCollection }: Place): boolean {
    return (
      !inCollection &&
      (object?.id === this.self.id || (object?.kind === 'class' && this.isOfStatics && object.cls === this.cls))
    );
  }

  /** With no key: the writes whose key is not known. */
  writesTo(key: string | undefined): readonly FieldWrite[] {
    return this.writes.get(key) ?? [];
  }

  after({ order }: Event): Event[] {
    return this.events.filter((event) => event.order > order);
  }
}

/** Whether a new object is handed the instance, by itself or among its options. */
function isHandedInstance({ parts }: Instance, tracer: Tracer): boolean {
  const root = framesOf(tracer)[0]!;
  const isSubject = (value: Value): boolean =>
    value.kind === 'instance' && value.role === 'building' && !value.node && value.maker === root.newTarget;
  return parts.some((part) => isSubject(part) || (part.kind === 'fresh' && part.parts.some(isSubject)));
}

export function constructionTimelineOf(cls: ClassInfo): Timeline {
  return new Timeline(cls, traceConstruction(cls, { order: true, constructs: isHandedInstance }));
}

export const definitionTimelineOf = (cls: ClassInfo): Timeline => new Timeline(cls, traceDefinition(cls));
