import * as ts from '../../project/typescript.js';
import { isModuleScope } from '../lifetime/run-once.js';
import { contains, type FunctionNode, userOf } from '../syntax/nodes.js';
import { bodyOf, outlineOf, perFunction } from '../syntax/outline.js';

const wrapsModule = perFunction((fn) => {
  if (ts.isExpression(fn) && !ts.isVariableDeclaration(userOf(fn))) return isModuleScope(fn);
  if (!bodyOf(fn).functions.length || !isModuleScope(fn)) return false;
  const { classes, prototypes } = outlineOf(bodyOf(fn).file);
  return [...classes, ...prototypes].some((node) => contains(fn, node));
});

/**
 * Whether a function's variables are a module's. A named factory that happens to be called once is still followed as
 * a function, unless it defines classes, as the factory of a UMD module does.
 */
export const isModuleLevel = (owner: FunctionNode | undefined): boolean => !owner || wrapsModule(owner);
