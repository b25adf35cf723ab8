import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { baseOf, selfAndBases } from '../classes/lineage.js';
import { argumentsFor, classAround, routinesOf } from '../classes/routines.js';
import { globalNameOf } from '../modules/aliases.js';
import { definitionOf } from '../modules/definitions.js';
import { isMemberOfPrimitive, isMemberOfString } from '../platform/globals.js';
import { declaredTypeOf } from '../syntax/annotations.js';
import { accessOf, accessOn } from '../syntax/names.js';
import { assignmentTo, isCallee, isFunction, isThis, parametersOf, unwrap, userOf, wrapped } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { bindingOf, referencesTo } from '../syntax/scope.js';
import { kindOfType, type TypeKind } from './declared-types.js';

const Kind = ts.SyntaxKind;

function kindOfExpression(expression: ts.Expression): TypeKind {
  const node = definitionOf(expression);
  if (!node) return 'unknown';
  const isNegation = ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken;
  if (isNegation || node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword) return 'finite';
  if (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node) || ts.isTemplateExpression(node)) {
    return 'primitive';
  }
  if (ts.isObjectLiteralExpression(node)) {
    const acts = (member: ts.Node): boolean =>
      isFunction(ts.isPropertyAssignment(member) ? member.initializer : member);
    return node.properties.some(acts) ? 'object' : 'data';
  }
  if (ts.isClassLike(node)) return 'class';
  return ts.isNewExpression(node) || isFunction(node) ? 'object' : 'unknown';
}

/** What a parameter holds, by its type, its default or what the calls in its file pass. */
export function kindOfParameter(parameter: ts.ParameterDeclaration): TypeKind {
  const declared = kindOfType(declaredTypeOf(parameter));
  if (declared !== 'unknown') return declared;
  if (ts.isObjectBindingPattern(parameter.name)) return 'data';
  const values = [parameter.initializer, ...argumentsFor(parameter)].filter((value) => !!value);
  const kinds = new Set(values.map(kindOfExpression));
  kinds.delete('unknown');
  if (kinds.has('primitive')) kinds.delete('finite');
  return kinds.size === 1 ? [...kinds][0]! : 'unknown';
}

/** `member`: a property is read. `value`: it is computed with or handed back. */
export type Usage = 'called' | 'passed' | 'member' | 'value';

const MOST_LEVELS = 8;

function usesOfField(cls: ClassInfo, key: string): ts.Node[] {
  const levels: ClassInfo[] = [];
  for (const level of selfAndBases(cls)) if (levels.push(level) === MOST_LEVELS) break;
  return levels
    .flatMap(routinesOf)
    .flatMap(({ fn }) => bodyOf(fn).selves.flatMap((self) => accessOn(self) ?? []))
    .filter(({ name, node }) => name === key && !assignmentTo(node))
    .map(({ node }) => node);
}

function usagesAt(use: ts.Node, cls: ClassInfo | undefined, depth: number): Usage[] {
  if (depth > MOST_LEVELS) return ['passed'];
  const access = accessOn(use);
  if (access) {
    if (access.name !== undefined && isMemberOfPrimitive(access.name)) return ['value'];
    let end: ts.Node = access.node;
    for (let next = accessOn(end); next; next = accessOn(end)) end = next.node;
    const isBuiltInMethod = isMemberOfString(accessOf(end)?.name ?? '');
    return [isCallee(end) && !isBuiltInMethod ? 'called' : 'member'];
  }
  if (isCallee(use)) return ['called'];
  const user = userOf(use);
  if (ts.isCallExpression(user) || ts.isNewExpression(user)) {
    if (globalNameOf(user.expression)) return ['value'];
    const base = cls && user.expression.kind === Kind.SuperKeyword ? baseOf(cls) : undefined;
    const index = user.arguments?.indexOf(wrapped(use) as ts.Expression) ?? -1;
    return base ? usagesOfArgument(base, index, depth + 1) : ['passed'];
  }
  if (ts.isBinaryExpression(user)) {
    const target = user.operatorToken.kind === Kind.EqualsToken ? accessOf(user.left) : undefined;
    if (assignmentTo(use)) return [];
    if (target)
      return cls && target.name && isThis(target.object) ? usagesOfField(cls, target.name, depth) : ['passed'];
    const chooses = [Kind.BarBarToken, Kind.QuestionQuestionToken, Kind.AmpersandAmpersandToken];
    if (chooses.includes(user.operatorToken.kind)) return usagesAt(user, cls, depth + 1);
    return /^[=!]==?$|instanceof/.test(user.operatorToken.getText()) && !ts.isLiteralExpression(unwrap(user.right))
      ? []
      : ['value'];
  }
  if (ts.isVariableDeclaration(user))
    return ts.isIdentifier(user.name) ? usagesOfName(user.name, cls, depth + 1) : ['member'];
  if (ts.isSpreadAssignment(user)) return ['member'];
  if (ts.isPropertyAssignment(user) || ts.isShorthandPropertyAssignment(user)) return ['passed'];
  const isTest = ts.isIfStatement(user) || ts.isPrefixUnaryExpression(user) || ts.isConditionalExpression(user);
  return isTest || ts.isReturnStatement(user) ? [] : ['value'];
}

function usagesOfField(cls: ClassInfo, key: string, depth: number): Usage[] {
  return usesOfField(cls, key).flatMap((use) => usagesAt(use, undefined, depth + 1));
}

function usagesOfName(name: ts.Identifier, cls: ClassInfo | undefined, depth: number): Usage[] {
  return referencesTo(bindingOf(name)).flatMap((use) => usagesAt(use, cls, depth));
}

/** What a function does with a parameter and, for a constructor, what the class does with the field that keeps it. */
export function usagesOfParameter(parameter: ts.ParameterDeclaration, depth = 0): Usage[] {
  const { name, parent } = parameter;
  if (!ts.isIdentifier(name)) return ['member'];
  const cls = classAround(parent);
  const inField =
    cls && ts.isParameterPropertyDeclaration(parameter, parent) ? usagesOfField(cls, name.text, depth) : [];
  return [...usagesOfName(name, cls, depth), ...inField];
}

/** The parameter that takes an argument of `new cls(…)`. */
export function constructorParameter(cls: ClassInfo, index: number): ts.ParameterDeclaration | undefined {
  for (const { constructorNode } of selfAndBases(cls)) if (constructorNode) return parametersOf(constructorNode)[index];
  return undefined;
}

function usagesOfArgument(cls: ClassInfo, index: number, depth: number): Usage[] {
  const parameter = constructorParameter(cls, index);
  return parameter ? usagesOfParameter(parameter, depth) : ['passed'];
}

/** A routine's parameter, and the constructor's parameters that it is handed to as it is. */
export function parametersTaking(
  parameter: ts.ParameterDeclaration,
  cls: ClassInfo | undefined,
  isArgument: readonly boolean[],
): ts.ParameterDeclaration[] {
  const takers = isArgument.flatMap((is, index) => (is && cls ? (constructorParameter(cls, index) ?? []) : []));
  return [parameter, ...takers];
}
