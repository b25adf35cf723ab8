import * as ts from '../../project/typescript.js';
import { type ClassInfo } from '../classes/class-info.js';
import { classDefinedBy } from '../classes/classes.js';
import { definitionOfName } from '../modules/definitions.js';
import { boxedTypes, promiseTypes, wrapperTypes } from '../platform/globals.js';
import type { DeclaredType } from '../syntax/annotations.js';

const Kind = ts.SyntaxKind;

/** What a declared type says of its values. `finite` and `primitive` are both primitives. */
export type TypeKind = 'finite' | 'primitive' | 'data' | 'object' | 'class' | 'promise' | 'unknown';

const primitiveKeywords = new Set([Kind.StringKeyword, Kind.NumberKeyword, Kind.BigIntKeyword, Kind.SymbolKeyword]);

function isNullType(node: ts.TypeNode): boolean {
  const isNull = ts.isLiteralTypeNode(node) && node.literal.kind === Kind.NullKeyword;
  return isNull || node.kind === Kind.UndefinedKeyword || node.kind === Kind.VoidKeyword;
}

export function declarationOfType({ node, at }: DeclaredType): ts.Node | undefined {
  if (!ts.isTypeReferenceNode(node)) return undefined;
  const name = node.typeName.getText();
  const isNamed = (each: ts.Node): boolean => (each as ts.NamedDeclaration).name?.getText() === name;
  for (let outer: ts.Node | undefined = at; outer; outer = outer.parent) {
    const parameter = (outer as ts.SignatureDeclaration).typeParameters?.find(isNamed);
    if (parameter) return parameter;
  }
  const isType = (each: ts.Node): boolean =>
    (ts.isTypeAliasDeclaration(each) || ts.isInterfaceDeclaration(each)) && isNamed(each);
  const definition = definitionOfName(node.typeName, at);
  // A constant may share its name with a type, in its own file.
  const isValue = !definition || (ts.isExpression(definition) && !ts.isClassExpression(definition));
  return isValue ? ((definition ?? at).getSourceFile().statements.find(isType) ?? definition) : definition;
}

/** The members of a union, without `null` and `undefined`, and with aliases replaced. */
export function variantsOf(type: DeclaredType, depth = 0): DeclaredType[] {
  const { node, at } = type;
  if (depth > 8) return [type];
  if (isNullType(node)) return [];
  if (ts.isUnionTypeNode(node)) return node.types.flatMap((each) => variantsOf({ node: each, at }, depth + 1));
  if (ts.isParenthesizedTypeNode(node)) return variantsOf({ node: node.type, at }, depth + 1);
  if (wrapperTypes.has(nameOfType(type)) && lastArgumentOf(type)) return variantsOf(lastArgumentOf(type)!, depth + 1);
  const declaration = declarationOfType(type);
  const isAlias = declaration && (ts.isTypeAliasDeclaration(declaration) || ts.isTypeParameterDeclaration(declaration));
  const target = isAlias && (ts.isTypeAliasDeclaration(declaration) ? declaration.type : declaration.constraint);
  return target ? variantsOf({ node: target, at: declaration }, depth + 1) : [type];
}

export function nameOfType({ node }: DeclaredType): string | undefined {
  return ts.isTypeReferenceNode(node) ? node.typeName.getText() : undefined;
}

function lastArgumentOf({ node, at }: DeclaredType): DeclaredType | undefined {
  const argument = ts.isTypeReferenceNode(node) ? node.typeArguments?.at(-1) : undefined;
  return argument && { node: argument, at };
}

/** The `V` of `Map<K, V>`, `Record<K, V>`, `V[]`, `{ [key: K]: V }` or `Promise<V>`. */
export function contentTypeOf(type: DeclaredType | undefined): DeclaredType | undefined {
  const [variant] = type ? variantsOf(type) : [];
  if (!variant) return undefined;
  const { node, at } = variant;
  if (ts.isArrayTypeNode(node)) return { node: node.elementType, at };
  const index = ts.isTypeLiteralNode(node) ? node.members.find(ts.isIndexSignatureDeclaration) : undefined;
  return index ? { node: index.type, at } : lastArgumentOf(variant);
}

export function classOfType(type: DeclaredType): ClassInfo | undefined {
  const declaration = declarationOfType(type);
  return declaration && classDefinedBy(declaration);
}

function kindOfMembers(members: readonly ts.TypeElement[]): TypeKind {
  const acts = (member: ts.TypeElement): boolean =>
    ts.isPropertySignature(member)
      ? !!member.type && ts.isFunctionTypeNode(member.type)
      : !ts.isIndexSignatureDeclaration(member);
  return members.some(acts) ? 'object' : 'data';
}

function kindOfVariant(type: DeclaredType): TypeKind {
  const { node } = type;
  if (primitiveKeywords.has(node.kind) || ts.isTemplateLiteralTypeNode(node)) return 'primitive';
  if (ts.isLiteralTypeNode(node) || node.kind === Kind.BooleanKeyword) return 'finite';
  if (ts.isTypeOperatorNode(node) && node.operator === Kind.KeyOfKeyword) return 'finite';
  if (ts.isIndexedAccessTypeNode(node) && /^\(?typeof /.test(node.objectType.getText())) return 'finite';
  if (ts.isConstructorTypeNode(node) || ts.isTypeQueryNode(node)) return 'class';
  if (ts.isTypeLiteralNode(node)) {
    return node.members.some(ts.isConstructSignatureDeclaration) ? 'class' : kindOfMembers(node.members);
  }
  if (ts.isFunctionTypeNode(node) || node.kind === Kind.ObjectKeyword) return 'object';
  const name = nameOfType(type);
  if (name === undefined) return 'unknown';
  if (promiseTypes.has(name)) return 'promise';
  if (name === 'Record') return 'data';
  if (name === 'Function') return 'class';
  if (boxedTypes.has(name)) return 'primitive';
  const declaration = declarationOfType(type);
  if (declaration && ts.isEnumDeclaration(declaration)) return 'finite';
  if (declaration && ts.isInterfaceDeclaration(declaration)) {
    return declaration.heritageClauses ? 'object' : kindOfMembers(declaration.members);
  }
  return declaration && ts.isTypeParameterDeclaration(declaration) ? 'unknown' : 'object';
}

export function kindOfType(type: DeclaredType | undefined): TypeKind {
  const kinds = new Set((type ? variantsOf(type) : []).map(kindOfVariant));
  if (kinds.has('primitive')) kinds.delete('finite');
  return kinds.size === 1 ? [...kinds][0]! : 'unknown';
}

export const isPrimitive = (kind: TypeKind): boolean => kind === 'finite' || kind === 'primitive';
