import * as ts from '../../project/typescript.js';
import { callsGlobalThat } from '../modules/aliases.js';
import { does } from '../platform/calls.js';
import { assignmentTo } from '../syntax/nodes.js';
import { outlineOf, reflectionCalls } from '../syntax/outline.js';
import type { Event, Trace } from '../trace/events.js';
import type { Value } from '../trace/values.js';

/** Code that gives an object a prototype, other than by `new`. */
export interface PrototypeGrant {
  node: ts.Node;
  prototype: ts.Expression;
  /** Left out where the same code makes the object. */
  object?: ts.Expression;
}

export function* prototypeGrantsIn(file: ts.SourceFile): Generator<PrototypeGrant> {
  for (const node of reflectionCalls(file, 'create', 'setPrototypeOf')) {
    const [first, second] = node.arguments;
    if (first && callsGlobalThat(node, 'createsFromPrototype')) yield { node, prototype: first };
    if (second && callsGlobalThat(node, 'setsPrototype')) yield { node, prototype: second, object: first };
  }
  for (const link of outlineOf(file).protoLinks) {
    if (ts.isPropertyAssignment(link)) yield { node: link.parent, prototype: link.initializer };
    else {
      const node = assignmentTo(link);
      if (node) yield { node, prototype: node.right, object: link.expression };
    }
  }
}

export interface PrototypeChange {
  event: Event;
  object: Value | undefined;
  prototype: Value | undefined;
}

/** Each time that a trace gives another prototype to an object which is there already. */
export function prototypeChangesIn({ events }: Trace): PrototypeChange[] {
  return events.flatMap((event): PrototypeChange[] => {
    if (event.kind === 'write' && event.place.name === '__proto__')
      return [{ event, object: event.target, prototype: event.value }];
    const isChange = event.kind === 'call' && does(event, 'setsPrototype');
    return isChange ? [{ event, object: event.args[0], prototype: event.args[1] }] : [];
  });
}
