import * as ts from '../../project/typescript.js';
import { isAccess, isAssignment, isNullish, isPlainAssignment, unwrap, userOf, wrapped } from '../syntax/nodes.js';
import { type Binding, bindingOf } from '../syntax/scope.js';

// What the code round an expression does with its value.

/** Whether the code allows for the value's being missing, or being of another kind. */
export function isTested(use: ts.Node): boolean {
  const user = userOf(use);
  if (isAccess(user) || ts.isCallExpression(user)) return !!user.questionDotToken && unwrap(user.expression) === use;
  if (ts.isBinaryExpression(user)) return !isAssignment(user);
  return (
    ts.isIfStatement(user) ||
    ts.isPrefixUnaryExpression(user) ||
    ts.isConditionalExpression(user) ||
    ts.isTypeOfExpression(user)
  );
}

/** Whether the code asks if the value is `null` or `undefined`, and not if it is falsy. */
export function isTestedForNothing(use: ts.Node): boolean {
  const user = userOf(use);
  if (!ts.isBinaryExpression(user)) return ts.isTypeOfExpression(user);
  const { kind } = user.operatorToken;
  const isFallback = kind === ts.SyntaxKind.QuestionQuestionToken || kind === ts.SyntaxKind.QuestionQuestionEqualsToken;
  return isFallback ? user.left === wrapped(use) : !isAssignment(user) && [user.left, user.right].some(isNullish);
}

/** The variable that an expression is put in as it stands. */
export function variableGiven(node: ts.Node): Binding | undefined {
  const user = userOf(node);
  const isAssigned = isPlainAssignment(user) && user.right === wrapped(node);
  const name = isAssigned ? unwrap(user.left) : ts.isVariableDeclaration(user) ? user.name : undefined;
  return name && ts.isIdentifier(name) ? bindingOf(name) : undefined;
}

/** Whether the code throws if the value is `null` or `undefined`. */
export function isDereferenced(node: ts.Node): boolean {
  const outer = wrapped(node);
  const user = outer.parent;
  if (isAccess(user) || ts.isCallExpression(user)) return user.expression === outer && !user.questionDotToken;
  if (ts.isNewExpression(user) || ts.isForOfStatement(user)) return user.expression === outer;
  if (ts.isVariableDeclaration(user)) return !ts.isIdentifier(user.name);
  if (ts.isBinaryExpression(user)) return user.operatorToken.kind === ts.SyntaxKind.InKeyword && user.right === outer;
  return ts.isSpreadElement(user) || user.kind === ts.SyntaxKind.TaggedTemplateExpression;
}
