import * as ts from '../../src/project/typescript.js';
import { type DeclaredType, declaredTypeOf } from '../../src/model/syntax/annotations.js';
import { nameOf } from '../../src/model/syntax/names.js';
import type { Value } from '../../src/model/trace/values.js';
import { declarationOfType, kindOfType, type TypeKind, variantsOf } from '../../src/model/types/declared-types.js';
import { kindOfParameter } from '../../src/model/types/parameters.js';

/** The properties that an interface or a type literal declares itself, with their types. */
export function propertiesOfType(type: DeclaredType | undefined): Map<string | undefined, DeclaredType> {
  const members = (type ? variantsOf(type) : []).flatMap((variant) => {
    const shape = ts.isTypeLiteralNode(variant.node) ? variant.node : declarationOfType(variant);
    const isShape = shape && (ts.isTypeLiteralNode(shape) || ts.isInterfaceDeclaration(shape));
    return isShape ? shape.members.map((member) => ({ member, at: shape === variant.node ? variant.at : shape })) : [];
  });
  return new Map(
    members.flatMap(({ member, at }) =>
      ts.isPropertySignature(member) && member.type ? [[nameOf(member), { node: member.type, at }] as const] : [],
    ),
  );
}

/** The type that is written for an argument, or for a field of one. */
export function declaredTypeOfInput(value: Value): DeclaredType | undefined {
  if (value.kind === 'argument') return declaredTypeOf(value.parameter);
  if (value.kind === 'either') return value.options.map(declaredTypeOfInput).find(Boolean);
  const { object, name } = value.kind === 'stored' ? value.place : { object: undefined, name: undefined };
  return object && name !== undefined ? propertiesOfType(declaredTypeOfInput(object)).get(name) : undefined;
}

export const kindOfInput = (value: Value): TypeKind =>
  value.kind === 'argument' ? kindOfParameter(value.parameter) : kindOfType(declaredTypeOfInput(value));
