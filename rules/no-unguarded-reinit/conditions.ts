import { descendants, enclosingFunction, isFunction, isThis } from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { type Binding, bindingOf } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';

// What the code round a node says of when it runs, where there is no trace to ask.

const Kind = ts.SyntaxKind;

const shortCircuits = new Set([
  Kind.AmpersandAmpersandToken,
  Kind.BarBarToken,
  Kind.QuestionQuestionToken,
  Kind.AmpersandAmpersandEqualsToken,
  Kind.BarBarEqualsToken,
  Kind.QuestionQuestionEqualsToken,
]);

/** `a ?? b`, `a ||= b` or `a ? b : c`. */
export const isChoice = (node: ts.Node): boolean =>
  ts.isConditionalExpression(node) || (ts.isBinaryExpression(node) && shortCircuits.has(node.operatorToken.kind));

/** The variables that an expression names, and each `this` in it. */
export function namesIn(root: ts.Node): { variables: Binding[]; hasThis: boolean } {
  const nodes = [root, ...descendants(root, ts.isTypeNode)];
  const isVariable = (node: ts.Node): node is ts.Identifier =>
    ts.isIdentifier(node) &&
    (ts.isShorthandPropertyAssignment(node.parent) || (node.parent as ts.NamedDeclaration).name !== node);
  return { variables: nodes.filter(isVariable).map(bindingOf), hasThis: nodes.some((node) => isThis(node as never)) };
}

/** The condition of which a node is a branch: the `a` of `if (a) node`, `a && node` or `a ? node : b`. */
function conditionOver(node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  if (ts.isIfStatement(parent)) return parent.expression === node ? undefined : parent.expression;
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? undefined : parent.condition;
  if (ts.isBinaryExpression(parent)) return isChoice(parent) && parent.right === node ? parent.left : undefined;
  return ts.isCaseBlock(parent) || ts.isCatchClause(node) ? parent : undefined;
}

/** The nearest branch of its function that a node lies in. */
export const branchAround = (node: ts.Node): ts.Node | undefined =>
  ts.findAncestor(node, (outer) =>
    (isFunction(outer) && outer !== node) || !outer.parent ? 'quit' : !!conditionOver(outer),
  );

export const isInBranch = (node: ts.Node): boolean => !!branchAround(node);

const isExit = (node: ts.Node): boolean =>
  ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);

/** Whether a statement is an exit, or a block that ends in one. */
export const exits = (statement: ts.Statement | undefined): boolean =>
  !!statement && (ts.isBlock(statement) ? exits(statement.statements.at(-1)) : isExit(statement));

/** The `a` of each `if (a) return` that comes before a node in its function. */
export function exitsBefore(node: ts.Node): ts.Expression[] {
  const { conditions } = bodyOf(enclosingFunction(node) ?? node.getSourceFile());
  return conditions.filter(
    ({ parent }) => ts.isIfStatement(parent) && parent.end <= node.pos && exits(parent.thenStatement),
  );
}

/** `if (started) return` may hold on a second call and not on the first. `if (!user) return` asks only about an argument. */
function mayAskState(condition: ts.Node): boolean {
  const { variables, hasThis } = namesIn(condition);
  const isParameter = ({ declaration, owner }: Binding): boolean =>
    owner === enclosingFunction(condition) && !!ts.findAncestor(declaration, ts.isParameter);
  return hasThis || !variables.every((each) => isParameter(each) || each.name === 'undefined');
}

/** Whether a node may run on some calls of its function only. */
export const isGuarded = (node: ts.Node): boolean => isInBranch(node) || exitsBefore(node).some(mayAskState);
