import * as ts from '../../project/typescript.js';
import { globalDoes } from '../platform/calls.js';
import { mergeLibraryOf, mergesDeeply } from '../platform/merge-libraries.js';
import { accessOf, lastNameOf } from '../syntax/names.js';
import { plainCallee } from '../syntax/nodes.js';
import { globalNameOf, importSourceOf } from './aliases.js';
import { exportedNameOf } from './imported-names.js';

/** A call that writes the properties of its later arguments into an earlier one. */
export interface MergeCall {
  /** The position of the argument that is written to. */
  target: number;
  isDeep: boolean;
  takesOneSource?: true;
}

/** `Object.assign`, or a well-known library's merge, which is known by its import or its global's name. */
export function libraryMergeBy({ expression, arguments: args }: ts.CallExpression): MergeCall | undefined {
  if (args.length < 2) return undefined;
  const callee = plainCallee(expression);
  if (globalDoes(globalNameOf(callee), 'merges')) return { isDeep: false, target: 0 };
  const access = accessOf(callee);
  const name = ts.isIdentifier(callee) ? exportedNameOf(callee) : access?.name;
  const member = name === 'default' ? undefined : name;
  const module = importSourceOf(callee);
  const global = module === undefined && access ? lastNameOf(access.object) : undefined;
  const library = mergeLibraryOf({ module, member, global });
  if (!library) return undefined;
  const asksForDepth = args[0]!.kind === ts.SyntaxKind.TrueKeyword;
  const isFlagged = !!library.takesDeepFlag && (asksForDepth || args[0]!.kind === ts.SyntaxKind.FalseKeyword);
  const isDeep = asksForDepth || mergesDeeply(member ?? module);
  return { isDeep, target: isFlagged ? 1 : 0, takesOneSource: library.takesOneSource };
}
