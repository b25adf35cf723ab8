import type { Routine } from '../../src/model/classes/routines.js';
import { thisScopeOf } from '../../src/model/syntax/nodes.js';
import type * as ts from '../../src/project/typescript.js';
import type { Suggestion } from '../../src/rule-kit/contract.js';
import { isTypeScript, replace } from '../../src/rule-kit/text-edits.js';

/** Turns a routine's `new Base()` into `new this()` or `new this.constructor()`. */
export function buildReceiver(
  creation: ts.NewExpression,
  { role, fn }: Routine,
  file: ts.SourceFile,
): Suggestion[] | undefined {
  if (creation.getSourceFile() !== file || thisScopeOf(creation) !== fn) return undefined;
  const named = creation.expression;
  const own = isTypeScript(fn) ? `(this.constructor as typeof ${named.getText()})` : 'this.constructor';
  return [{ description: "Build the receiver's own class", edits: [replace(named, role === 'static' ? 'this' : own)] }];
}
