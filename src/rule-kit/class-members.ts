import type { ClassInfo } from '../model/classes/class-info.js';
import { accessOf } from '../model/syntax/names.js';
import { type FunctionNode, userOf } from '../model/syntax/nodes.js';
import * as ts from '../project/typescript.js';
import type { Edit } from './contract.js';
import { insertAfter, insertBefore, lineBreakAt } from './text-edits.js';

// Edits that add code to a class, laid out as the code round them is.

/** Makes some statements the first of a body, after any call on `super` that begins it. */
export function prependTo({ body }: FunctionNode, text: string): Edit | undefined {
  if (!ts.isBlock(body)) return undefined;
  const [first] = body.statements;
  if (!first) return { start: body.getStart() + 1, end: body.getStart() + 1, text: ` ${text} ` };
  const call = ts.isExpressionStatement(first) && ts.isCallExpression(first.expression) ? first.expression : undefined;
  const isSuperCall = call && accessOf(call.expression)?.object.kind === ts.SyntaxKind.SuperKeyword;
  if (!isSuperCall) return insertBefore(first, text + lineBreakAt(first));
  return insertAfter(first, (endsWithSemicolon(first) ? '' : ';') + lineBreakAt(first) + text);
}

export const endsWithSemicolon = (node: ts.Node): boolean => node.getSourceFile().text[node.end - 1] === ';';

/** The statement that an expression makes up, if it stands at the top level of a class's constructor. */
export function constructorStatementOf(node: ts.Node, { constructorNode }: ClassInfo): ts.Statement | undefined {
  const user = userOf(node);
  const statement = ts.isVoidExpression(user) ? user.parent : user;
  const isTopLevel = ts.isExpressionStatement(statement) && statement.parent === constructorNode?.body;
  return isTopLevel && ts.isConstructorDeclaration(constructorNode) ? statement : undefined;
}
