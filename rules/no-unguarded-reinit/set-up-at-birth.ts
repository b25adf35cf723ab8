import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { classOf } from '../../src/model/classes/classes.js';
import { baseOf, prototypeMember, selfAndBases } from '../../src/model/classes/lineage.js';
import { routineOf } from '../../src/model/classes/routines.js';
import { isTestFile } from '../../src/model/effects/environment.js';
import { onlyValueOf } from '../../src/model/modules/aliases.js';
import { accessOf } from '../../src/model/syntax/names.js';
import { enclosingFunction, isThis, unwrap } from '../../src/model/syntax/nodes.js';
import { bodyOf, outlineOf } from '../../src/model/syntax/outline.js';
import { bindingOf, referencesTo } from '../../src/model/syntax/scope.js';
import { traceRoutine } from '../../src/model/trace/traces.js';
import * as ts from '../../src/project/typescript.js';
import { isGuarded } from './conditions.js';
import { isFromPackage } from './imports.js';
import { initialisers, openers } from './names.js';
import { onceMade } from './singles.js';
import { isUndone, type Step, stepBy } from './steps.js';

/** `const menu = new Menu(); menu.init()`, or `super(); this.init()`, where the constructor has called `init` already. */
export interface SecondCall {
  call: ts.CallExpression;
  first: ts.CallExpression;
  step: Step;
}

/** The class of an object that has just been built, and the class whose constructor has run for it. */
function justBuilt(object: ts.Expression): [ClassInfo | undefined, ClassInfo | undefined] {
  const fn = enclosingFunction(object);
  if (isThis(object)) {
    const { role, cls } = fn ? routineOf(fn) : { role: undefined, cls: undefined };
    return role === 'constructor' ? [cls, cls && baseOf(cls)] : [undefined, undefined];
  }
  const local = ts.isIdentifier(object) && bindingOf(object).owner === fn ? bindingOf(object) : undefined;
  const value = local && fn && referencesTo(local)[0] === object ? onlyValueOf(local) : object;
  const made = value && unwrap(value);
  const cls =
    made && ts.isNewExpression(made) && !isFromPackage(made.expression) ? classOf(made.expression) : undefined;
  return [cls, cls];
}

function secondCallAt(call: ts.CallExpression, name: string): SecondCall | undefined {
  const object = accessOf(call.expression)?.object;
  const [cls, built] = object && !call.arguments.length ? justBuilt(object) : [];
  const method = cls && built && prototypeMember(cls, name)?.fn;
  if (!method || isGuarded(call)) return undefined;
  const isFirst = (other: ts.CallExpression): boolean => {
    const access = accessOf(other.expression);
    return access?.name === name && isThis(access.object) && !other.arguments.length && !isGuarded(other);
  };
  const constructors = [...selfAndBases(built)].flatMap(({ constructorNode }) => constructorNode ?? []);
  const first = constructors.flatMap((each) => bodyOf(each).calls).find(isFirst);
  const trace = first && traceRoutine(routineOf(method), onceMade);
  const isPiled = (step: Step | undefined): boolean =>
    !!step &&
    (step.kind === 'timer' ||
      (step.kind === 'callback' &&
        step.target?.kind !== 'computed' &&
        (step.target?.kind !== 'instance' || step.target.role !== 'made'))) &&
    !step.event.guards.length &&
    !isUndone(step, trace!);
  const step = trace?.events.map((event) => stepBy(event, trace)).find(isPiled);
  return step && { call, first: first!, step };
}

export function secondCallsIn(file: ts.SourceFile): SecondCall[] {
  const { calls, calleeNames } = outlineOf(file);
  const found = calleeNames.flatMap((name, index) =>
    openers.has(name) || initialisers.has(name) ? (secondCallAt(calls[index]!, name!) ?? []) : [],
  );
  return found.length && isTestFile(file) ? [] : found;
}
