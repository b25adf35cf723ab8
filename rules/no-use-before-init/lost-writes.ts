import * as ts from '../../src/project/typescript.js';
import { isPlainAssignment } from '../../src/model/syntax/nodes.js';
import { mentions, sourcesOf, type Value } from '../../src/model/trace/values.js';
import { isReachable } from './reachability.js';
import { authorOf, depthOf, stageFrameOf, stageOf } from '../../src/model/order/stages.js';
import type { FieldWrite, Timeline } from './timeline.js';

/** Whether a value is the same for every instance: a literal, or a new object that holds nothing of the caller's. */
function isConstant(value: Value): boolean {
  const isNamedConstant = (part: Value): boolean => part.kind === 'stored' && !!part.place.slot;
  const varies = (part: Value): boolean =>
    part.kind === 'instance'
      ? part.role === 'building' && !part.node
      : ['argument', 'computed', 'either', 'promise', 'function'].includes(part.kind) ||
        (part.kind === 'stored' && !isNamedConstant(part));
  return !mentions(value, varies);
}

function isSameValue(one: Value, other: Value): boolean {
  if (one.id === other.id) return true;
  const isFixed = (value: Value): boolean =>
    [...sourcesOf(value)].every(({ kind }) => kind !== 'argument' && kind !== 'computed');
  return 'node' in one && 'node' in other && isFixed(one) && one.node?.getText() === other.node?.getText();
}

/** A field's initialiser, or a default that a constructor always assigns. */
function isDefault(write: FieldWrite): boolean {
  const { node, frame, value, guards } = write;
  if (ts.isPropertyDeclaration(node)) return !!node.initializer;
  const isCertain = guards.slice(frame.exit.guards.length).every(({ exit }) => exit === 'throw');
  return isPlainAssignment(node) && frame === stageFrameOf(write) && isCertain && isConstant(value);
}

/** Whether a write is made by the code of a class above the one whose default replaces it. */
export const isOverruled = (write: FieldWrite, eraser: FieldWrite, { cls }: Timeline): boolean =>
  depthOf(authorOf(write, cls)) < stageOf(eraser);

/** The default of a subclass that wipes out, for good, what an override has written during a base's construction. */
export function eraserOf(write: FieldWrite, timeline: Timeline): FieldWrite | undefined {
  const eraser = timeline.writesTo(write.place.name).at(-1)!;
  if (!isDefault(eraser) || stageOf(eraser) <= stageOf(write)) return undefined;
  const isFilled = timeline.events.some(
    (event) => event.kind === 'write' && event.order < eraser.order && event.place.object?.id === write.value.id,
  );
  const isKept = mentions(eraser.value, ({ id }) => id === write.value.id) || isSameValue(write.value, eraser.value);
  if (isKept && !isFilled) return undefined;
  if (ts.isPropertyDeclaration(eraser.node)) return eraser;
  // A subclass that assigns over what its base's code has written means to.
  if (isOverruled(write, eraser, timeline)) return undefined;
  // An assignment after `super()` may be meant to have the last word, and nobody misses a blank.
  const isBlank = isConstant(write.value) && !isFilled && (write.value.kind !== 'literal' || !write.value.value);
  return !isBlank && write.how !== 'update' && isReachable(write, timeline) ? eraser : undefined;
}
