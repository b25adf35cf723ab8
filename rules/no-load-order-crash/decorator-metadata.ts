import * as ts from '../../src/project/typescript.js';

const isDecorated = (node: ts.Node): boolean => !!(node as ts.HasModifiers).modifiers?.some(ts.isDecorator);

/** The names that `emitDecoratorMetadata` turns from types into reads: the `Author` of `@Relation() author: Author`. */
export function metadataReadsOf(cls: ts.ClassLikeDeclaration, options: ts.CompilerOptions): ts.EntityName[] {
  if (!options.emitDecoratorMetadata || !options.experimentalDecorators) return [];
  const types = cls.members.flatMap((member) => {
    const { parameters = [], type } = member as Partial<ts.MethodDeclaration>;
    const isEmitted = isDecorated(ts.isConstructorDeclaration(member) ? cls : member) || parameters.some(isDecorated);
    return isEmitted ? [...parameters.map((parameter) => parameter.type), type] : [];
  });
  return types.flatMap((type) => (type && nameIn(type, options.strictNullChecks ?? options.strict ?? true)) ?? []);
}

/** `A | null` is emitted as `A` only without strict null checks, and else as `Object`. */
function nameIn(type: ts.TypeNode, isStrict: boolean): ts.EntityName | undefined {
  if (ts.isParenthesizedTypeNode(type)) return nameIn(type.type, isStrict);
  if (ts.isTypeReferenceNode(type)) return type.typeName;
  const others =
    ts.isUnionTypeNode(type) && !isStrict
      ? type.types.filter((each) => !/^(?:null|undefined)$/.test(each.getText()))
      : [];
  return others.length === 1 ? nameIn(others[0]!, isStrict) : undefined;
}
