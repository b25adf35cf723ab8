import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/classes.js';
import { lineageOf } from '../classes/lineage.js';
import { type Event, type Frame, framesOf, levelOf } from '../trace/events.js';

// A construction has a stage for each class, from the root down.

export const depthOf = (cls: ClassInfo): number => lineageOf(cls).depth;

/** The class whose constructor, or whose field initialiser, leads to an event. */
export const classRunning = (event: Event): ClassInfo => levelOf(event)!.level!;

/** Whether it is a built-in base, such as `Set`, that has made the call which leads to an event. */
export function isUnderBuiltIn(event: Event): boolean {
  const call = framesOf(event).find(({ caller }) => caller === levelOf(event))?.site;
  return !!call && ts.isCallExpression(call) && call.expression.kind === ts.SyntaxKind.SuperKeyword;
}

/** The depth of the class whose constructor is running. */
export const stageOf = (event: Event): number => depthOf(classRunning(event)) - Number(isUnderBuiltIn(event));

/** The frames of subclasses' methods that a base's constructor has reached. */
export function overridesOn(event: Event): Frame[] {
  const frames = framesOf(event);
  const running = levelOf(event)!;
  return frames.slice(frames.indexOf(running) + 1).filter(({ home }) => home && depthOf(home) > stageOf(event));
}
