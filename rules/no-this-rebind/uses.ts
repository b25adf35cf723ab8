import { libraryMergeTargetOf } from './merge-calls.js';
import { variableGiven } from '../../src/model/construction/uses.js';
import { callsGlobalThat, globalNameOf } from '../../src/model/modules/aliases.js';
import { nameDoes, storingMethods } from '../../src/model/platform/calls.js';
import { accessOf, accessOn, lastNameOf, methodCallOn } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  enclosingFunction,
  type FunctionNode,
  isArgument,
  isAssignment,
  isCallee,
  isDropped,
  isPlainAssignment,
  isThis,
  unwrap,
  userOf,
  wrapped,
} from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { type Binding, bindingOf, referencesTo } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import { branchesOf, isCounted } from './variable-flow.js';

// What the code does with an object where it names it.

/** The `a` of `a.b.c` and of `a.b().c`. */
export function rootOf(expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  const inner = ts.isCallExpression(node) ? node.expression : accessOf(node)?.object;
  return inner ? rootOf(inner) : node;
}

/** `self.size = 1` or `Object.assign(self, options)`: it gives the object fields of its own. */
export function setsField(use: ts.Node): boolean {
  const access = accessOn(use);
  const write = access && assignmentTo(access.node);
  if (write) return isPlainAssignment(write) && !isThis(write.right);
  const call = userOf(use);
  if (!ts.isCallExpression(call) || !isArgument(use)) return false;
  const target = callsGlobalThat(call, 'merges') ? call.arguments[0] : libraryMergeTargetOf(call);
  return !!target && unwrap(target) === use;
}

/** As `setsField`, and also `self.count++`, `self.el.title = …`, `delete self.x` and `self.items.push(…)`. */
export function changesObject(use: ts.Node): boolean {
  for (let access = accessOn(use); access; access = accessOn(access.node)) {
    if (isCounted(access.node) || assignmentTo(access.node) || ts.isDeleteExpression(userOf(access.node))) return true;
    const method = methodCallOn(access.node);
    if (method && isDropped(method.call) && (storingMethods.has(method.name) || nameDoes(method.name, 'removes')))
      return true;
  }
  return setsField(use);
}

/** Whether a method does nothing but change its own object: `scale(k) { this.x *= k; }` */
export function onlyChangesThis(method: FunctionNode): boolean {
  const { selves, calls, assignments } = bodyOf(method);
  const staysInside = ({ expression }: ts.CallExpression): boolean =>
    !!globalNameOf(expression)?.startsWith('Math.') ||
    (isThis(rootOf(expression)) && storingMethods.has(lastNameOf(expression)));
  return (
    selves.some(changesObject) && calls.every(staysInside) && assignments.every(({ left }) => isThis(rootOf(left)))
  );
}

/** Where an object, or something worked out from it, ends up. */
export interface Destination {
  /** `instance`: `this.x = …` or `this.copy(…)`. `stored`: `table[key] = …`. `passed`: `send(…)`. */
  kind: 'returned' | 'instance' | 'stored' | 'passed';
  /** The object itself gets there, as in `send({ self })`, and not `self.name`. */
  isWhole: boolean;
  node: ts.Node;
}

const LONGEST_RELAY = 3;
const MOST_USES = 12;

function destinationsByCall(
  call: ts.CallExpression | ts.NewExpression,
  isWhole: boolean,
  variable: Binding,
  relays: number,
): Destination[] {
  if (globalNameOf(call.expression)?.startsWith('console.')) return [];
  const [first] = call.arguments!;
  const root = rootOf(call.expression);
  const method = accessOf(call.expression);
  const givesToThis = (isThis(first!) && call.arguments!.length > 1) || (!!method && isThis(method.object));
  const isStore = storingMethods.has(lastNameOf(call.expression));
  const kind = givesToThis || (isStore && isThis(root)) ? 'instance' : isStore ? 'stored' : 'passed';
  const staysInside = ts.isIdentifier(root) && bindingOf(root) === variable && !isWhole;
  const isPure = !isDropped(call) && /^(JSON|Math|Object|String|Number)\b/.test(globalNameOf(call.expression) ?? '');
  const onward = destinationsOf(
    call,
    variable,
    isWhole && (!isPure || callsGlobalThat(call, 'givesFirstArgument')),
    relays,
  );
  return staysInside || isPure ? onward : [{ kind, isWhole, node: call }, ...onward];
}

/** Follows a use of `variable` outwards through its expression, and on through other locals. */
export function destinationsOf(use: ts.Node, variable: Binding, isWhole = true, relays = 0): Destination[] {
  const user = userOf(use);
  const onward = (staysWhole: boolean): Destination[] => destinationsOf(user, variable, isWhole && staysWhole, relays);
  if (ts.isReturnStatement(user) || ts.isArrowFunction(user) || ts.isYieldExpression(user) || ts.isThrowStatement(user))
    return [{ kind: 'returned', isWhole, node: user }];
  if (isArgument(use)) return destinationsByCall(user as ts.CallExpression, isWhole, variable, relays);
  if (assignmentTo(use)) return [];
  const local = variableGiven(use);
  if (local === variable) return ts.isVariableDeclaration(user) ? [] : onward(true);
  if (local?.owner && local.owner === enclosingFunction(use)) {
    const uses = relays < LONGEST_RELAY ? referencesTo(local).slice(0, MOST_USES) : [];
    return uses.flatMap((each) => destinationsOf(each, variable, isWhole, relays + 1));
  }
  if (isAssignment(user)) {
    const root = rootOf(user.left);
    const staysInside = ts.isIdentifier(root) && bindingOf(root) === variable && !isWhole;
    return staysInside ? [] : [{ kind: isThis(root) ? 'instance' : 'stored', isWhole, node: user }, ...onward(true)];
  }
  // `const { x } = self` and `for (const x of self.items)` take it apart, for whatever follows.
  if (ts.isVariableDeclaration(user) || ts.isForOfStatement(user))
    return [{ kind: 'passed', isWhole: false, node: user }];
  if (ts.isStatement(user) || ts.isParameter(user) || ts.isClassElement(user)) return [];
  const [test] = branchesOf(user);
  if (test) return onward(!ts.isConditionalExpression(user) || test !== wrapped(use));
  const isLast = ts.isBinaryExpression(user) && user.operatorToken.kind === ts.SyntaxKind.CommaToken;
  const holds =
    ts.isObjectLiteralElement(user) || ts.isObjectLiteralExpression(user) || ts.isArrayLiteralExpression(user);
  return onward(!isCallee(use) && (isLast || holds || ts.isAwaitExpression(user)));
}
