import { classAround } from '../../src/model/classes/routines.js';
import { takesAnyField } from '../../src/model/construction/open-objects.js';
import { callsGlobalThat, globalNameOf } from '../../src/model/modules/aliases.js';
import { accessOf } from '../../src/model/syntax/names.js';
import { isFunction, isPlainAssignment, isThis, unwrap } from '../../src/model/syntax/nodes.js';
import { bindingNamed, bindingOf } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import type { Suggestion } from '../../src/rule-kit/contract.js';
import { remove, replace } from '../../src/rule-kit/text-edits.js';
import type { Rebinding } from './rebindings.js';
import { targetsOf } from './variable-flow.js';

/** The statement `self = value;`, where that is the only assignment besides the one of `this`. */
function onlyAssignmentOf({ write: { node }, alias }: Rebinding): ts.BinaryExpression | undefined {
  const isPlain = isPlainAssignment(node) && ts.isIdentifier(node.left) && ts.isExpressionStatement(node.parent);
  return isPlain && targetsOf(alias.variable).length === 2 ? node : undefined;
}

/**
 * `self = { ...self, ...options }` becomes `Object.assign(self, { ...options })`. The value must be seen to be plain
 * data, all of which a copy takes along, and the instance must take any field.
 */
function copyIntoInstance(rebinding: Rebinding, { left, right, parent }: ts.BinaryExpression): Suggestion | undefined {
  const cls = classAround(rebinding.method);
  if (!cls || !takesAnyField(cls) || bindingNamed('Object', parent).declaration) return undefined;
  const value = unwrap(right);
  const isInstance = (node: ts.Expression): boolean =>
    isThis(node) || (ts.isIdentifier(node) && bindingOf(node) === rebinding.alias.variable);
  const isEmpty = (node: ts.Node | undefined): boolean =>
    !!node && ts.isObjectLiteralExpression(node) && !node.properties.length;
  let sources: string | undefined;
  if (ts.isObjectLiteralExpression(value) && !value.properties.some(ts.isAccessor)) {
    const [first, second] = value.properties;
    const startsWithInstance = first && second && ts.isSpreadAssignment(first) && isInstance(first.expression);
    const rest = startsWithInstance ? value.getSourceFile().text.slice(second.pos, value.end) : undefined;
    // `self = {}` means to empty the instance, which no copy does.
    if (first) sources = rest === undefined ? value.getText() : `{${rest}`;
  } else if (ts.isCallExpression(value) && callsGlobalThat(value, 'merges') && isEmpty(value.arguments[0])) {
    const [, first, ...rest] = value.arguments;
    if (first && isInstance(first) && rest.length) sources = rest.map((each) => each.getText()).join(', ');
  } else if (ts.isCallExpression(value) && globalNameOf(value.expression) === 'JSON.parse') sources = value.getText();
  if (sources === undefined) return undefined;
  const edit = replace(left.parent, `Object.assign(${left.getText()}, ${sources})`);
  return { description: 'Copy the fields into the instance', edits: [edit] };
}

/** The statement that runs next, or the function's body if none does. In a loop or a `try`, nothing is given. */
function nextAfter(statement: ts.Node): ts.Node | undefined {
  const { parent } = statement;
  if (isFunction(parent)) return statement;
  if (ts.isIfStatement(parent)) return nextAfter(parent);
  return ts.isBlock(parent)
    ? (parent.statements[parent.statements.indexOf(statement as ts.Statement) + 1] ?? nextAfter(parent))
    : undefined;
}

/**
 * `self = Config.instance` becomes `return Config.instance`. The constructor must keep its own instances in that slot,
 * and do nothing after the assignment that the `return` would skip.
 */
function returnKeptInstance(rebinding: Rebinding, assignment: ts.BinaryExpression): Suggestion | undefined {
  const { parent: statement, right } = assignment;
  const next = nextAfter(statement);
  const isBareReturn = !!next && ts.isReturnStatement(next) && !next.expression && next.parent === statement.parent;
  const endsConstructor =
    ts.findAncestor(statement, isFunction) === rebinding.method && (isBareReturn || next?.parent === rebinding.method);
  const isPlainRead = ts.isIdentifier(unwrap(right)) || !!accessOf(right) || ts.isCallExpression(unwrap(right));
  if (!rebinding.isInConstructor || !endsConstructor || !isPlainRead || !rebinding.isFromOwnSlot) return undefined;
  const edits = [replace(assignment, `return ${right.getText()}`), ...(isBareReturn ? [remove(next)] : [])];
  return { description: 'Return the instance that is kept', edits };
}

export function repairsFor(rebinding: Rebinding): Suggestion[] {
  const assignment = onlyAssignmentOf(rebinding);
  const repair =
    assignment &&
    !rebinding.alias.call &&
    (returnKeptInstance(rebinding, assignment) ?? copyIntoInstance(rebinding, assignment));
  return repair ? [repair] : [];
}
