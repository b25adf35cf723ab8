import * as ts from '../../project/typescript.js';

const Kind = ts.SyntaxKind;

export type FunctionNode = ts.FunctionLikeDeclaration & { body: ts.ConciseBody };
export type Assignment = ts.AssignmentExpression<ts.AssignmentOperatorToken>;

export function kindTable(...kinds: ts.SyntaxKind[]): boolean[] {
  return Array.from({ length: Kind.Count }, (_, kind) => kinds.includes(kind));
}

const wrappers = kindTable(
  Kind.ParenthesizedExpression,
  Kind.AsExpression,
  Kind.NonNullExpression,
  Kind.SatisfiesExpression,
  Kind.TypeAssertionExpression,
  Kind.ExpressionWithTypeArguments,
);
export const functionKinds: FunctionNode['kind'][] = [
  Kind.FunctionDeclaration,
  Kind.FunctionExpression,
  Kind.ArrowFunction,
  Kind.MethodDeclaration,
  Kind.Constructor,
  Kind.GetAccessor,
  Kind.SetAccessor,
];
const functions = kindTable(...functionKinds);

/** The expression inside parentheses and type-only syntax. */
export function unwrap(node: ts.Expression): ts.Expression {
  while (wrappers[node.kind]) node = (node as ts.ParenthesizedExpression).expression;
  return node;
}

/** The expression with the parentheses and type-only syntax around it. */
export function wrapped(node: ts.Node): ts.Node {
  while (wrappers[node.parent.kind]) node = node.parent;
  return node;
}

/** The node that uses an expression's value. */
export function userOf(node: ts.Node): ts.Node {
  return wrapped(node).parent;
}

export function isFunction(node: ts.Node): node is FunctionNode {
  return functions[node.kind] === true && (node as FunctionNode).body !== undefined;
}

const LONGEST_HELPER = 1500;

/** Whether a function is short enough to be followed on the chance that it matters. */
export function isSmall({ body }: FunctionNode): boolean {
  return body.end - body.pos <= LONGEST_HELPER;
}

export function isThis(node: ts.Expression): boolean {
  return unwrap(node).kind === Kind.ThisKeyword;
}

export function isAccess(node: ts.Node): node is ts.AccessExpression {
  const { kind } = node;
  return kind === Kind.PropertyAccessExpression || kind === Kind.ElementAccessExpression;
}

export function isAssignment(node: ts.Node): node is Assignment {
  if (node.kind !== Kind.BinaryExpression) return false;
  const operator = (node as ts.BinaryExpression).operatorToken.kind;
  return operator >= Kind.FirstAssignment && operator <= Kind.LastAssignment;
}

export function isPlainAssignment(node: ts.Node): node is Assignment {
  return isAssignment(node) && node.operatorToken.kind === Kind.EqualsToken;
}

export function isNullish(node: ts.Expression): boolean {
  const inner = unwrap(node);
  if (ts.isIdentifier(inner)) return inner.text === 'undefined';
  return inner.kind === Kind.NullKeyword || ts.isVoidExpression(inner);
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return (node as ts.HasModifiers).modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}

export const isAsync = (node: ts.Node): boolean => hasModifier(node, Kind.AsyncKeyword);

export function isStatic(node: ts.Node): boolean {
  return ts.isClassStaticBlockDeclaration(node) || hasModifier(node, Kind.StaticKeyword);
}

export function enclosingFunction(node: ts.Node): FunctionNode | undefined {
  return ts.findAncestor(node.parent, isFunction);
}

/** The function or class member that gives `this` its meaning at a node. */
export function thisScopeOf(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(
    node.parent,
    (outer) =>
      (isFunction(outer) && !ts.isArrowFunction(outer)) ||
      ts.isPropertyDeclaration(outer) ||
      ts.isClassStaticBlockDeclaration(outer),
  );
}

export function isInFinally(node: ts.Node): boolean {
  return !!ts.findAncestor(
    node,
    (outer) => !!outer.parent && ts.isTryStatement(outer.parent) && outer.parent.finallyBlock === outer,
  );
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();
}

/** The nodes below `root` in source order, not entering those that `skips` picks. */
export function* descendants(root: ts.Node, skips?: (node: ts.Node) => boolean): Generator<ts.Node> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node !== root) {
      yield node;
      if (skips?.(node)) continue;
    }
    const children: ts.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    while (children.length) pending.push(children.pop()!);
  }
}

/** The parameters that take arguments: not TypeScript's `this`. */
export function parametersOf(fn: FunctionNode): readonly ts.ParameterDeclaration[] {
  const first = fn.parameters[0]?.name;
  return first && ts.isIdentifier(first) && first.text === 'this' ? fn.parameters.slice(1) : fn.parameters;
}

/** The call that runs a function expression on the spot. */
export function immediateCallOf(fn: ts.Node): ts.CallExpression | undefined {
  if (!ts.isFunctionExpression(fn) && !ts.isArrowFunction(fn)) return undefined;
  const user = userOf(fn);
  return ts.isCallExpression(user) && unwrap(user.expression) === fn ? user : undefined;
}

export function isArgument(node: ts.Node): boolean {
  const outer = wrapped(node);
  const call = outer.parent;
  return (ts.isCallExpression(call) || ts.isNewExpression(call)) && call.expression !== outer;
}

export function isCallee(node: ts.Node): boolean {
  const outer = wrapped(node);
  return ts.isCallExpression(outer.parent) && outer.parent.expression === outer;
}

/** The `Shape` of `value instanceof Shape`. */
export function isRightOfInstanceOf(node: ts.Node): boolean {
  const outer = wrapped(node);
  const test = outer.parent;
  return (
    ts.isBinaryExpression(test) && test.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword && test.right === outer
  );
}

/** The assignment whose target is this node. */
export function assignmentTo(node: ts.Node): Assignment | undefined {
  const outer = wrapped(node);
  return isAssignment(outer.parent) && outer.parent.left === outer ? outer.parent : undefined;
}

/** Whether nothing takes the expression's value. */
export function isDropped(node: ts.Node): boolean {
  const outer = wrapped(node);
  const user = outer.parent;
  if (ts.isExpressionStatement(user) || ts.isVoidExpression(user)) return true;
  if (ts.isConditionalExpression(user)) return user.condition !== outer && isDropped(user);
  if (!ts.isBinaryExpression(user)) return false;
  const operator = user.operatorToken.kind;
  if (operator === Kind.CommaToken) return user.left === outer || isDropped(user);
  const isLogical = [Kind.AmpersandAmpersandToken, Kind.BarBarToken, Kind.QuestionQuestionToken].includes(operator);
  return isLogical && user.right === outer && isDropped(user);
}

/** The `i` and the `n` of `for (…; i < n; …)`. */
export function countingLoopOf({
  condition,
}: ts.ForStatement): { counter: ts.Identifier; limit: ts.Expression } | undefined {
  if (!condition || !ts.isBinaryExpression(condition) || condition.operatorToken.kind !== Kind.LessThanToken)
    return undefined;
  return ts.isIdentifier(condition.left) ? { counter: condition.left, limit: unwrap(condition.right) } : undefined;
}

/** What is called, without the comma that compilers put round an import: the `module.fn` of `(0, module.fn)(…)`. */
export function plainCallee(callee: ts.Expression): ts.Expression {
  const node = unwrap(callee);
  const isIndirect =
    ts.isBinaryExpression(node) && node.operatorToken.kind === Kind.CommaToken && ts.isNumericLiteral(node.left);
  return isIndirect ? unwrap(node.right) : node;
}

export function isInLoop(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (outer) => (isFunction(outer) ? 'quit' : ts.isIterationStatement(outer, false)));
}
