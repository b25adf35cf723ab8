import type ts from '../../project/typescript.cjs';
import { defineProperty } from './built-ins.js';
import { callBaseConstructor } from './construction.js';
import { spreadOf } from './expressions.js';
import type { Run } from './run.js';
import { type Invocation, isNothing, UNDEFINED, type Value } from './values.js';

/** The helpers that Babel, SWC and esbuild write for class syntax, taken for the syntax that they replace. */
export function callCompilerHelper(run: Run, node: ts.CallExpression, { name, args }: Invocation): Value | undefined {
  const [first, second, third] = args;
  if (!name?.startsWith('_') || !first) return undefined;
  switch (name.replace(/_|\$?\d+$/g, '').toLowerCase()) {
    case 'classcallcheck':
      return UNDEFINED;
    case 'assertthisinitialized':
      return first;
    case 'possibleconstructorreturn':
      return !second || isNothing(second) ? first : second;
    case 'callsuper':
      return callBaseConstructor(run, node, third ? spreadOf(node, third) : []);
    case 'defineproperty':
    case 'publicfield':
      return second && run.frame.level ? defineProperty(run, node, first, second, third ?? UNDEFINED) : undefined;
    default:
      return undefined;
  }
}
