import * as ts from '../../src/project/typescript.js';
import { importSourceOf } from '../../src/model/modules/aliases.js';
import { exportedNameOf } from '../../src/model/modules/imported-names.js';
import { mergeLibraryOf } from '../../src/model/platform/merge-libraries.js';
import { accessOf, lastNameOf } from '../../src/model/syntax/names.js';
import { plainCallee } from '../../src/model/syntax/nodes.js';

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
