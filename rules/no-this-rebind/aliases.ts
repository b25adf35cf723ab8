import { functionsCalledBy } from '../../src/model/classes/routines.js';
import { variableGiven } from '../../src/model/construction/uses.js';
import { importSourceOf, onlyValueOf } from '../../src/model/modules/aliases.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { accessOn } from '../../src/model/syntax/names.js';
import {
  contains,
  descendants,
  type FunctionNode,
  isArgument,
  isDropped,
  isFunction,
  parametersOf,
  thisScopeOf,
  userOf,
  wrapped,
} from '../../src/model/syntax/nodes.js';
import { bodyOf, functionsIn } from '../../src/model/syntax/outline.js';
import { type Binding, bindingOf, referencesTo, writesTo } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';

/** A variable that is given `this`. */
export interface Alias {
  variable: Binding;
  /** The `this`. */
  self: ts.Node;
  /** The declaration or assignment that gives it. */
  node: ts.Node;
  /** For a helper's parameter, the call in the linted file that passes `this`. */
  call?: ts.CallExpression;
}

/** Each `this` that is used as a whole. */
function wholeSelvesIn(file: ts.SourceFile): ts.Node[] {
  const selvesOf = (fn: FunctionNode): ts.Node[] => {
    if (!ts.isPropertyDeclaration(fn.parent) || !ts.isArrowFunction(fn)) return bodyOf(fn).selves;
    // The outline has no list for an arrow function in a field.
    const hasOwnThis = (node: ts.Node): boolean => isFunction(node) && !ts.isArrowFunction(node);
    const mayHaveOne = /\bthis\b(?!\.)/.test(file.text.slice(fn.pos, fn.end));
    return mayHaveOne ? [...descendants(fn, hasOwnThis)].filter(({ kind }) => kind === ts.SyntaxKind.ThisKeyword) : [];
  };
  return functionsIn(file).flatMap((fn) => selvesOf(fn).filter((self) => !accessOn(self)));
}

export const isResultDropped = (call: ts.Node): boolean =>
  isDropped(ts.isAwaitExpression(userOf(call)) ? userOf(call) : call);

/** Another file is read only for a call that is made for its effect: `fill(this, row);`. */
function helpersOf(call: ts.CallExpression): readonly FunctionNode[] {
  const isImported = importSourceOf(call.expression) !== undefined;
  const defined = !isImported || isResultDropped(call) ? definitionOf(call.expression) : undefined;
  if (defined && isFunction(defined)) return [defined];
  const namesakes = isImported ? [] : functionsCalledBy(call);
  return namesakes.length === 1 ? namesakes : [];
}

const LONGEST_HAND_OVER = 3;

function aliasesFrom(value: ts.Node, self: ts.Node, call: ts.CallExpression | undefined, depth: number): Alias[] {
  const user = userOf(value);
  const handOver = (variable: Binding, node: ts.Node, by: ts.CallExpression | undefined): Alias[] => {
    const isKept = ts.isParameter(node) ? !writesTo(variable).length : !!variable.owner && !!onlyValueOf(variable);
    const uses = isKept && depth < LONGEST_HAND_OVER && (!by || !call) ? referencesTo(variable) : [];
    return [
      { variable, self, node, call: by },
      ...uses.flatMap((use) => (accessOn(use) ? [] : aliasesFrom(use, self, by, depth + 1))),
    ];
  };
  const variable = variableGiven(value);
  if (variable) return call || (depth > 0 && !variable.owner) ? [] : handOver(variable, user, call);
  if (!isArgument(value) || !ts.isCallExpression(user)) return [];
  const index = user.arguments.indexOf(wrapped(value) as ts.Expression);
  return helpersOf(user).flatMap((helper) => {
    const parameter = parametersOf(helper)[index];
    const isPlain = parameter && !parameter.dotDotDotToken && ts.isIdentifier(parameter.name);
    return isPlain ? handOver(bindingOf(parameter.name), parameter, call ?? user) : [];
  });
}

export const aliasesIn = (file: ts.SourceFile): Alias[] =>
  wholeSelvesIn(file).flatMap((self) => aliasesFrom(self, self, undefined, 0));

/** Whether all calls of the function that sets the variable share it: `let self; function Menu() { self = this; }` */
export function isOuter({ variable: { declaration }, self, call }: Alias): boolean {
  return !call && !(declaration && contains(thisScopeOf(self)!, declaration));
}
