import * as ts from '../../project/typescript.js';
import { importSourceOf } from '../modules/aliases.js';
import { exportedNameOf } from '../modules/imported-names.js';
import { mergeLibraryOf } from '../platform/merge-libraries.js';
import { accessOf, lastNameOf } from '../syntax/names.js';
import { plainCallee } from '../syntax/nodes.js';

/** The object that a library's merge fills and gives back: the `a` of `_.extend(a, b)` and of `$.extend(true, a, b)`. */
export function libraryMergeTargetOf({ expression, arguments: args }: ts.CallExpression): ts.Expression | undefined {
  const callee = plainCallee(expression);
  const access = accessOf(callee);
  const name = ts.isIdentifier(callee) ? exportedNameOf(callee) : access?.name;
  const module = importSourceOf(callee);
  const global = module === undefined && access ? lastNameOf(access.object) : undefined;
  const library = mergeLibraryOf({ module, global, member: name === 'default' ? undefined : name });
  return library && args[library.takesDeepFlag && args[0]?.kind === ts.SyntaxKind.TrueKeyword ? 1 : 0];
}
