import { spend } from '../../project/budget.js';
import * as ts from '../../project/typescript.js';
import { inherits, lineageOf } from '../classes/lineage.js';
import { classAround } from '../classes/routines.js';
import { callsGlobalThat } from '../modules/aliases.js';
import { nameDoes, storingMethods } from '../platform/calls.js';
import { accessOn, methodCallOn, shown } from '../syntax/names.js';
import { assignmentTo, isAssignment, isNullish, isThis, thisScopeOf, userOf } from '../syntax/nodes.js';
import { accessesNamed, bindingOf, namesDestructuredAs, referencesTo } from '../syntax/scope.js';
import { classOfInstance } from '../trace/identify.js';
import type { Place } from '../trace/values.js';

// Where the rest of a file names a place, and what it does to it there.

/** Whether an access is on the `this` of a class that neither extends the place's class nor is extended by it. */
function isOnOtherClass({ expression }: ts.AccessExpression, { object }: Place): boolean {
  const owner =
    object?.kind === 'class' ? object.cls : object?.kind === 'instance' ? classOfInstance(object) : undefined;
  const other = owner && isThis(expression) ? classAround(thisScopeOf(expression)) : undefined;
  // A mixin's base is not known, and may be the owner.
  return (
    !!other && !inherits(other, owner!) && !inherits(owner!, other) && lineageOf(other).foreign?.foreign !== 'unknown'
  );
}

/** By its name or, for `object[symbol]`, by the constant that holds the symbol. */
function accessesTo({ node, name = '' }: Place): ts.AccessExpression[] {
  const key = name.startsWith('[') && ts.isElementAccessExpression(node) ? node.argumentExpression : undefined;
  if (!key || !ts.isIdentifier(key)) return accessesNamed(node.getSourceFile(), shown(name));
  return referencesTo(bindingOf(key))
    .map(({ parent }) => parent)
    .filter(ts.isElementAccessExpression);
}

/** Each expression in the file that names a variable or property, or a constant alias of it. */
export function mentionsOf(place: Place): ts.Expression[] {
  const direct = place.variable
    ? referencesTo(place.variable)
    : accessesTo(place).filter((access) => !isOnOtherClass(access, place));
  const picked = place.variable ? [] : namesDestructuredAs(place.node.getSourceFile(), place.name ?? '');
  spend(direct.length);
  return [...direct, ...picked.flatMap(referencesTo)].flatMap((mention) => {
    const user = userOf(mention);
    const isAlias = ts.isVariableDeclaration(user) && ts.isIdentifier(user.name);
    return [mention, ...(isAlias ? referencesTo(bindingOf(user.name as ts.Identifier)) : [])];
  });
}

/** The value that a mention of a collection puts into it. */
export function valueAddedAt(mention: ts.Node): ts.Expression | undefined {
  const method = methodCallOn(mention);
  if (method) return storingMethods.has(method.name) ? method.call.arguments.at(-1) : undefined;
  const access = accessOn(mention);
  return access && assignmentTo(access.node)?.right;
}

/** Whether a mention takes something out of the variable, the property or its collection. */
export function removesAt(mention: ts.Node): boolean {
  const write = assignmentTo(mention);
  if (write) return write.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  const call = userOf(mention);
  if (ts.isDeleteExpression(call) || callsGlobalThat(call, 'deletesProperty')) return true;
  const method = methodCallOn(mention);
  if (method) return nameDoes(method.name, 'removes') || (method.name === 'get' && removesFromInner(method.call));
  const access = accessOn(mention);
  if (!access) return false;
  const user = userOf(access.node);
  if (ts.isDeleteExpression(user)) return true;
  if (isAssignment(user) && assignmentTo(access.node)) return access.name === 'length' || isNullish(user.right);
  return access.name === undefined && removesFromInner(access.node);
}

function removesFromInner(inner: ts.Node): boolean {
  const user = userOf(inner);
  const isNamed = ts.isVariableDeclaration(user) && ts.isIdentifier(user.name);
  const mentions = isNamed ? referencesTo(bindingOf(user.name as ts.Identifier)) : [inner];
  return mentions.some((mention) => !assignmentTo(mention) && removesAt(mention));
}
