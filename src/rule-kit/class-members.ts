import type { ClassInfo } from '../model/classes/class-info.js';
import { accessOf } from '../model/syntax/names.js';
import { type FunctionNode, userOf } from '../model/syntax/nodes.js';
import * as ts from '../project/typescript.js';
import type { Edit } from './contract.js';
import { addAbove, addBelow, indentationOf, lineBreakAt } from './text-edits.js';

export { endsWithSemicolon } from './layout.js';

// Edits that add code to a class, laid out as the code round them is.

/** `super.connectedCallback()` or `'use strict'` */
function mustComeFirst(statement: ts.Statement): boolean {
  if (!ts.isExpressionStatement(statement)) return false;
  const { expression } = statement;
  if (!ts.isCallExpression(expression)) return ts.isStringLiteral(expression);
  return (accessOf(expression.expression)?.object ?? expression.expression).kind === ts.SyntaxKind.SuperKeyword;
}

/** Makes some statements the first of a body, after any directive or call on `super` that begins it. */
export function prependTo({ body }: FunctionNode, text: string): Edit | undefined {
  if (!ts.isBlock(body)) return undefined;
  const { statements } = body;
  const first = statements.find((statement) => !mustComeFirst(statement));
  if (first && first === statements[0]) return addAbove(first, text);
  const last = statements.findLast(({ end }) => !first || end <= first.pos);
  if (last) return addBelow(last, text);
  const line = lineBreakAt(body);
  return { start: body.getStart() + 1, end: body.getStart() + 1, text: line + indentationOf(body) + text + line };
}

/** The statement that an expression makes up, if it stands at the top level of a class's constructor. */
export function constructorStatementOf(node: ts.Node, { constructorNode }: ClassInfo): ts.Statement | undefined {
  const user = userOf(node);
  const statement = ts.isVoidExpression(user) ? user.parent : user;
  const isTopLevel = ts.isExpressionStatement(statement) && statement.parent === constructorNode?.body;
  return isTopLevel && ts.isConstructorDeclaration(constructorNode) ? statement : undefined;
}
