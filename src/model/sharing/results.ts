import * as ts from '../../project/typescript.js';
import { importSourceOf } from '../modules/aliases.js';
import { mutatorNamed } from '../platform/data-methods.js';
import { accessOf, accessOn, methodCallOn } from '../syntax/names.js';
import { isArgument, isAssignment, isCallee, isDropped, isThis, userOf } from '../syntax/nodes.js';
import { type Binding, bindingOf, referencesTo } from '../syntax/scope.js';
import { isLastingName } from './constants.js';
import { isWriteTarget } from './mentions.js';
import { isLogical, rootOf } from './places.js';

// Most calls give what is only read. To know that of a call spares reading the file of its callee.

const LONGEST_WAY = 4;

function variablesIn(name: ts.BindingName): Binding[] {
  if (ts.isIdentifier(name)) return [bindingOf(name)];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? variablesIn(element.name) : []));
}

/** Whether the value of an expression, or a part of it, may be changed here or is kept for others to change. */
export function mayBeChanged(node: ts.Node, depth = 0): boolean {
  if (depth > LONGEST_WAY) return true;
  const user = userOf(node);
  const reaches = (variables: Binding[]): boolean =>
    variables.some((each) => referencesTo(each).some((use) => mayBeChanged(use, depth + 1)));
  const access = accessOn(node);
  if (access) {
    if (isWriteTarget(access.node)) return true;
    if (!isCallee(access.node)) return mayBeChanged(access.node, depth);
    const { name = '', call } = methodCallOn(node) ?? {};
    return !!mutatorNamed(name) || (!!call && (isDropped(call) || mayBeChanged(call, depth + 1)));
  }
  if (isArgument(node)) return ts.isNewExpression(user) || isDropped(user) || mayBeChanged(user, depth + 1);
  if (ts.isVariableDeclaration(user)) return reaches(variablesIn(user.name));
  if (ts.isForOfStatement(user))
    return (
      ts.isVariableDeclarationList(user.initializer) && reaches(variablesIn(user.initializer.declarations[0]!.name))
    );
  if (isAssignment(user)) return user.left !== node && (!ts.isIdentifier(user.left) || reaches([bindingOf(user.left)]));
  if (ts.isPropertyAssignment(user) || ts.isShorthandPropertyAssignment(user) || ts.isSpreadAssignment(user))
    return mayBeChanged(user.parent, depth + 1);
  if (ts.isAwaitExpression(user) || ts.isSpreadElement(user) || ts.isArrayLiteralExpression(user) || isLogical(user))
    return mayBeChanged(user, depth);
  if (ts.isConditionalExpression(user)) return user.condition !== node && mayBeChanged(user, depth);
  return (
    ts.isReturnStatement(user) ||
    ts.isArrowFunction(user) ||
    ts.isPropertyDeclaration(user) ||
    ts.isParameter(user) ||
    ts.isBindingElement(user) ||
    ts.isThrowStatement(user)
  );
}

/** `new Plugin().apply(compiler)`: what a method does to its new instance is found where the class is linted. */
export const isOnlyCalledOn = (made: ts.NewExpression): boolean =>
  !!methodCallOn(made) && isDropped(methodCallOn(made)!.call);

/** Whether it pays to find the code of a call that is given no shared object, for the sake of its result. */
export function isWorthLookingUp(call: ts.CallExpression): boolean {
  const root = rootOf(call.expression);
  const isOwn = ts.isIdentifier(root)
    ? (root === call.expression || isLastingName(call.expression)) && importSourceOf(root) === undefined
    : isThis(root) && accessOf(call.expression)?.object === root;
  return isOwn || mayBeChanged(call);
}
