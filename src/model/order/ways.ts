import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/classes.js';
import { lineageOf } from '../classes/lineage.js';
import { nameOf } from '../syntax/names.js';
import { framesOf, lastStepIn, levelOf, wayTo } from '../trace/events.js';
import type { EarlyUse } from './early-uses.js';
import { classRunning, isUnderBuiltIn, overridesOn } from './stages.js';

/** How a construction comes to an early use. */
export interface Way {
  /** The class whose constructor sets out. */
  start: string;
  /** Where in that constructor. */
  firstStep: ts.Node;
  /** The methods, accessors and callbacks that it passes through, as a message names them. */
  through: string[];
}

export function wayOf({ access, owner }: EarlyUse): Way {
  const frames = framesOf(access);
  const level = frames.indexOf(levelOf(access)!);
  return {
    start: isUnderBuiltIn(access) ? lineageOf(owner).foreign!.name : classRunning(access).name,
    firstStep: wayTo(access)[level]!,
    through: frames
      .slice(level + 1)
      .map(({ node }) => `${nameOf(node) ?? 'a callback'}${ts.isAccessor(node) ? '' : '()'}`),
  };
}

/** The access in the last override on the way, or else the nearest code of the file that leads to it. */
export function siteOfUse({ access, setAt }: EarlyUse, cls: ClassInfo, file: ts.SourceFile): ts.Node | undefined {
  const isHere = (node: ts.Node | undefined): boolean => node?.getSourceFile() === file;
  const overrides = overridesOn(access);
  const inOverride = wayTo(access)[framesOf(access).indexOf(overrides.at(-1)!)];
  const onTheWay = overrides.some(({ node }) => isHere(node)) ? lastStepIn(file, access) : undefined;
  return [inOverride, onTheWay, cls.application, setAt].find(isHere);
}
