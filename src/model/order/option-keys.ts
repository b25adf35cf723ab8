import * as ts from '../../project/typescript.js';
import { type ClassInfo } from '../classes/class-info.js';
import { classAt, classOf } from '../classes/classes.js';
import { baseOf, fieldOf, selfAndBases } from '../classes/lineage.js';
import { definitionOf } from '../modules/definitions.js';
import { wrapperTypes } from '../platform/globals.js';
import { type DeclaredType, declaredTypeOf } from '../syntax/annotations.js';
import { keyOf, lastNameOf } from '../syntax/names.js';
import { descendants, parametersOf } from '../syntax/nodes.js';
import { outlineOf } from '../syntax/outline.js';
import { declarationOfType, nameOfType } from '../types/declared-types.js';
import { entriesByKey } from './name-lists.js';

// What shows that the callers of a constructor pass an option.

const DEEPEST_TYPE = 8;

/** The type that `cls` and its bases give a base's type parameter. */
function argumentForType(parameter: ts.Node, cls: ClassInfo): DeclaredType | undefined {
  const heir = [...selfAndBases(cls)].find((level) => baseOf(level)?.node === parameter.parent);
  const clause = heir?.baseExpression?.parent as { typeArguments?: readonly ts.TypeNode[] } | undefined;
  const index = (parameter.parent as ts.ClassLikeDeclaration).typeParameters?.findIndex((each) => each === parameter);
  const node = clause?.typeArguments?.[index ?? -1];
  return node && { node, at: node };
}

const listsKey = (keys: ts.TypeNode | undefined, key: string): boolean =>
  !!keys && [...descendants(keys)].some((node) => ts.isStringLiteralLike(node) && node.text === key);

function memberNamed(members: readonly ts.NamedDeclaration[], key: string): ts.Node | undefined {
  return members.find(({ name }) => name && ts.isPropertyName(name) && keyOf(name) === key);
}

function keyInType(type: DeclaredType, key: string, cls: ClassInfo, depth: number): ts.Node | undefined {
  const { node, at } = type;
  if (depth > DEEPEST_TYPE) return undefined;
  const inAny = (types: readonly (ts.TypeNode | undefined)[], where = at): ts.Node | undefined =>
    types.map((each) => each && keyInType({ node: each, at: where }, key, cls, depth + 1)).find(Boolean);
  if (ts.isUnionTypeNode(node) || node.kind === ts.SyntaxKind.IntersectionType)
    return inAny((node as unknown as { types: ts.TypeNode[] }).types);
  if (ts.isParenthesizedTypeNode(node)) return inAny([node.type]);
  if (ts.isTypeLiteralNode(node)) return memberNamed(node.members, key);
  if (!ts.isTypeReferenceNode(node)) return undefined;
  const name = nameOfType(type);
  const [first, second] = node.typeArguments ?? [];
  if (wrapperTypes.has(name)) return inAny([first]);
  if (name === 'Pick' || name === 'Omit')
    return listsKey(second, key) === (name === 'Pick') ? inAny([first]) : undefined;
  return keyInDeclaration(declarationOfType(type), key, cls, depth + 1);
}

function keyInDeclaration(
  declaration: ts.Node | undefined,
  key: string,
  cls: ClassInfo,
  depth: number,
): ts.Node | undefined {
  if (!declaration || depth > DEEPEST_TYPE) return undefined;
  if (ts.isTypeAliasDeclaration(declaration))
    return keyInType({ node: declaration.type, at: declaration }, key, cls, depth);
  if (ts.isTypeParameterDeclaration(declaration)) {
    const given = argumentForType(declaration, cls);
    return given && keyInType(given, key, cls, depth);
  }
  if (ts.isClassLike(declaration)) return fieldOf(classAt(declaration), key)?.node;
  if (!ts.isInterfaceDeclaration(declaration)) return undefined;
  const inBase = ({ expression }: { expression: ts.Expression }): ts.Node | undefined => {
    const isNamesake = (each: ts.Node): boolean =>
      ts.isInterfaceDeclaration(each) && each.name.text === lastNameOf(expression);
    const base = definitionOf(expression);
    const known = base && !ts.isIdentifier(base) ? base : declaration.getSourceFile().statements.find(isNamesake);
    return keyInDeclaration(known, key, cls, depth + 1);
  };
  return memberNamed(declaration.members, key) ?? declaration.heritageClauses?.[0]?.types.map(inBase).find(Boolean);
}

/** The member `key` of a parameter's declared type. */
export function declaredOption(parameter: ts.ParameterDeclaration, key: string, cls: ClassInfo): ts.Node | undefined {
  const type = declaredTypeOf(parameter);
  return type && keyInType(type, key, cls, 0);
}

/** What the `new`s of a class in its own file pass, at one position. */
function argumentsOfNew(cls: ClassInfo, index: number): ts.Expression[] {
  return outlineOf(cls.node.getSourceFile())
    .creations.filter(({ expression }) => lastNameOf(expression) === cls.name && classOf(expression) === cls)
    .flatMap((creation) => creation.arguments?.[index] ?? []);
}

/** The entry `key` of an object that a `new` in the class's file passes. */
export function passedOption(cls: ClassInfo, index: number, key: string): ts.Node | undefined {
  return argumentsOfNew(cls, index)
    .map((argument) => entriesByKey(argument).get(key))
    .find(Boolean);
}

/** The parameters that take the arguments of `new cls(…)`. */
export function parametersOfNew(cls: ClassInfo): readonly ts.ParameterDeclaration[] {
  for (const { constructorNode } of selfAndBases(cls)) if (constructorNode) return parametersOf(constructorNode);
  return [];
}
