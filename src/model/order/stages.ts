import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { inherits, lineageOf } from '../classes/lineage.js';
import { type Context, type Frame, framesOf } from '../trace/events.js';

// A construction has a stage for each class, from the root down. The definition of a class has only one.

export const depthOf = (cls: ClassInfo): number => lineageOf(cls).depth;

/** The last constructor on the way to an event that builds the traced instance, and not some other object. */
export function stageFrameOf(event: Context): Frame {
  const frames = framesOf(event);
  const other = frames.findIndex(({ level, site }) => level && ts.isNewExpression(site));
  return frames.slice(0, other < 0 ? undefined : other).findLast(({ level }) => level) ?? frames[0]!;
}

/** The class whose constructor, or whose field initialiser, leads to an event. */
export const classRunning = (event: Context): ClassInfo => stageFrameOf(event).home!;

/** The frames between that constructor and the event. */
export function callsTo(event: Context): Frame[] {
  const frames = framesOf(event);
  return frames.slice(frames.indexOf(stageFrameOf(event)) + 1);
}

/** Whether it is a built-in base, such as `Set`, that has made the call which leads to an event. */
export function isUnderBuiltIn(event: Context): boolean {
  const site = callsTo(event)[0]?.site;
  if (site && site === classRunning(event).baseExpression) return true;
  return !!site && ts.isCallExpression(site) && site.expression.kind === ts.SyntaxKind.SuperKeyword;
}

/** The depth of the class whose constructor is running. */
export const stageOf = (event: Context): number => depthOf(classRunning(event)) - Number(isUnderBuiltIn(event));

/** Whether a frame runs code of the traced class or of its bases. */
export function isOwnCode({ home }: Frame, cls: ClassInfo): boolean {
  return !!home && inherits(cls, home);
}

/** The frames of subclasses' methods that a base's constructor has reached. */
export function overridesOn(event: Context, cls: ClassInfo): Frame[] {
  const stage = stageOf(event);
  return callsTo(event).filter((frame) => isOwnCode(frame, cls) && depthOf(frame.home!) > stage);
}

/** The class whose own code an event lies in, or has handed the instance to a helper. */
export const authorOf = (event: Context, cls: ClassInfo): ClassInfo =>
  framesOf(event).findLast((frame) => isOwnCode(frame, cls))!.home!;
