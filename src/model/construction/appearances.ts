import * as ts from '../../project/typescript.js';
import { classAround } from '../classes/routines.js';
import { callsGlobalThat } from '../modules/aliases.js';
import { accessOf, accessOn, keyOf, shown } from '../syntax/names.js';
import {
  assignmentTo,
  isArgument,
  isAssignment,
  isNullish,
  isThis,
  thisScopeOf,
  unwrap,
  userOf,
  wrapped,
} from '../syntax/nodes.js';
import { accessesNamed, type Binding, isExported, referencesTo, valuesGivenTo } from '../syntax/scope.js';
import { variableGiven } from './uses.js';

// Where an object goes within one file, by the way that the code is written.

const Kind = ts.SyntaxKind;
const MOST_APPEARANCES = 200;

/** The expression round a node whose value may be the node's own. */
function passedOnBy(node: ts.Node): ts.Node | undefined {
  const [outer, user] = [wrapped(node), userOf(node)];
  if (ts.isAwaitExpression(user)) return user;
  if (ts.isConditionalExpression(user)) return user.condition === outer ? undefined : user;
  if (ts.isCallExpression(user))
    return user.arguments[0] === outer && callsGlobalThat(user, 'givesFirstArgument') ? user : undefined;
  if (!ts.isBinaryExpression(user)) return undefined;
  const { kind } = user.operatorToken;
  const isChoice = kind === Kind.BarBarToken || kind === Kind.QuestionQuestionToken;
  const givesRight = isAssignment(user) || kind === Kind.AmpersandAmpersandToken || kind === Kind.CommaToken;
  return isChoice || (givesRight && user.right === outer) ? user : undefined;
}

const holdsOneObject = (variable: Binding): boolean =>
  !!variable.declaration &&
  !ts.isParameter(variable.declaration) &&
  valuesGivenTo(variable).filter((value) => !isNullish(value)).length === 1;

/** The reads, within its class, of the field that a node is put in, if nothing else is put there. */
function readsOfFieldGiven(node: ts.Node): ts.Node[] {
  const user = userOf(node);
  const target = isAssignment(user) && user.right === wrapped(node) ? accessOf(user.left) : undefined;
  const key = ts.isPropertyDeclaration(user) ? keyOf(user.name) : target && isThis(target.object) && target.name;
  const cls = key && classAround(thisScopeOf(node));
  if (!cls) return [];
  const mentions = accessesNamed(node.getSourceFile(), shown(key)).filter(
    (mention) => isThis(mention.expression) && classAround(thisScopeOf(mention)) === cls,
  );
  const isOther = (write: ts.BinaryExpression | undefined): boolean =>
    !!write && write !== user && !isNullish(write.right);
  return mentions.map(assignmentTo).some(isOther) ? [] : mentions.filter((mention) => !assignmentTo(mention));
}

export const readsOf = (variable: Binding): ts.Node[] => referencesTo(variable).filter((use) => !assignmentTo(use));

/** The expressions that stand for the same object as some others: through choices, variables and fields. */
export function appearancesOf(...origins: ts.Node[]): ts.Node[] {
  const appearances = new Set(origins);
  for (const node of appearances) {
    if (appearances.size > MOST_APPEARANCES) break;
    const variable = variableGiven(node);
    const reads = variable && holdsOneObject(variable) ? readsOf(variable) : readsOfFieldGiven(node);
    for (const next of [passedOnBy(node) ?? [], reads].flat()) appearances.add(next);
  }
  return [...appearances];
}

/** An object or array literal that a node is an entry of. */
function literalAround(node: ts.Node): ts.Node | undefined {
  const user = userOf(node);
  if (ts.isPropertyAssignment(user) || ts.isShorthandPropertyAssignment(user)) return user.parent;
  return ts.isArrayLiteralExpression(user) ? user : undefined;
}

/** Whether a value is a function's result, or a part of it. */
export function isReturned(node: ts.Node): boolean {
  const [user, literal] = [userOf(node), literalAround(node)];
  return ts.isReturnStatement(user) || ts.isArrowFunction(user) || (!!literal && isReturned(literal));
}

/** Whether a value is kept where the file's code can't be seen to use it: in a property, a literal or an export. */
export function isStored(node: ts.Node): boolean {
  const user = userOf(node);
  const variable = variableGiven(node);
  if (variable) return isExported(variable) || !holdsOneObject(variable);
  if (isAssignment(user)) return unwrap(user.right) === node;
  return !!literalAround(node) || ts.isPropertyDeclaration(user) || ts.isExportAssignment(user);
}

/** Whether a value is passed to a call that may run its members. */
export function isPassed(node: ts.Node): boolean {
  const call = userOf(node);
  const isHarmless = (['runsNoMember', 'givesPlainData', 'givesPrototype', 'warns'] as const).some((effect) =>
    callsGlobalThat(call, effect),
  );
  return isArgument(node) && !isHarmless;
}

/** One use of a named member of an object. */
export interface MemberUse {
  node: ts.Node;
  key: string;
  how: 'read' | 'write';
}

/** The members that are used at an appearance: by an access, or by a pattern that takes the object apart. */
export function memberUsesAt(node: ts.Node): MemberUse[] {
  const access = accessOn(node);
  if (access?.name !== undefined)
    return [{ node: access.node, key: access.name, how: assignmentTo(access.node) ? 'write' : 'read' }];
  const user = userOf(node);
  const picks = ts.isVariableDeclaration(user) && ts.isObjectBindingPattern(user.name) ? user.name.elements : [];
  return picks.flatMap((pick) => {
    const name = pick.propertyName ?? pick.name;
    return !pick.dotDotDotToken && ts.isPropertyName(name) ? [{ node: pick, key: keyOf(name), how: 'read' }] : [];
  });
}
