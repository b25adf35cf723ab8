import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { classesIn } from '../classes/classes.js';
import { enclosingFunction, type FunctionNode, thisScopeOf } from '../syntax/nodes.js';
import { functionsIn } from '../syntax/outline.js';
import { sieve } from '../syntax/sieves.js';
import { currentBudget } from './budget.js';
import { looseClassesIn } from './class-literals.js';
import { mayChangeOwnShared, mayChangeShared, mayConfigureShared } from './sieve.js';
import { changesFoundIn, summaryOf, summaryOfTopLevel, tryClass } from './summaries.js';
import type { Change } from './values.js';
import { isModuleLevel } from './module-level.js';

export interface ChangesInFile {
  changes: Change[];
  /** The functions and classes that were given up, since the budget ran out. */
  unfinished: ts.Node[];
}

/** A function that is no callback or helper of another, which would run it as part of its own summary. */
function standsAlone(fn: FunctionNode): boolean {
  const outer = enclosingFunction(fn);
  const member = ts.isClassElement(fn) ? fn : thisScopeOf(fn);
  const isMember =
    member === fn || (!!member && ts.isPropertyDeclaration(member) && (!outer || outer.pos < member.pos));
  return isMember || isModuleLevel(outer);
}

const isWorthRunning = sieve((code: FunctionNode | ts.SourceFile) => mayChangeShared(code));
const isWorthMaking = sieve((cls: ClassInfo) => mayChangeOwnShared(cls));

/** The writes that reach a shared object from the functions, the classes and the top level of a file. */
export const changesIn = perSession(
  (file: ts.SourceFile): ChangesInFile => {
    const found: ChangesInFile = { changes: [], unfinished: [] };
    const budget = currentBudget();
    budget.file = file;
    budget.allowFor(file.text);
    const take = (changes: Change[]): void => changes.forEach((change) => found.changes.push(change));
    const follow = (start: ts.Node, work: () => void): void => {
      if (!budget.within(work)) found.unfinished.push(start);
    };
    const classes = [...classesIn(file), ...looseClassesIn(file)];
    for (const cls of classes) if (isWorthMaking(cls)) follow(cls.node, () => tryClass(cls, take));
    const constructors = new Set(classes.map(({ constructorNode }) => constructorNode));
    for (const fn of functionsIn(file)) {
      if (!standsAlone(fn) && !constructors.has(fn)) continue;
      if (isWorthRunning(fn) || (constructors.has(fn) && mayConfigureShared(fn))) follow(fn, () => summaryOf(fn, []));
    }
    if (isWorthRunning(file)) follow(file, () => take(summaryOfTopLevel(file).changes));
    return { ...found, changes: [...changesFoundIn(file), ...found.changes] };
  },
  { changes: [], unfinished: [] },
);
