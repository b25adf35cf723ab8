import { outlineOf } from '../../src/model/syntax/outline.js';
import { bindingOf } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import { metadataReadsOf } from './decorator-metadata.js';

/** A use of an imported name that is in the compiled code only if the export is of the right kind. */
export interface DoubtfulUse {
  name: string;
  /** `A.B` is inlined for a `const enum`, metadata names only a class, and `export { A }` is dropped for a type. */
  as: 'object' | 'metadata' | 'export';
}

/** `true` if the compiled code uses the import for sure. TypeScript drops an import that it does not use. */
export type Uses = true | DoubtfulUse[];

export function keepsAllImports({
  verbatimModuleSyntax,
  preserveValueImports,
  importsNotUsedAsValues,
}: ts.CompilerOptions): boolean {
  return !!(verbatimModuleSyntax || preserveValueImports || importsNotUsedAsValues);
}

/** The variables that an import declares, each with the name that it is exported under. A namespace has `*`. */
export function importedNames({ importClause: clause }: ts.ImportDeclaration): [local: ts.Identifier, name: string][] {
  const named = clause?.namedBindings;
  const names: [ts.Identifier, string][] = clause?.name ? [[clause.name, 'default']] : [];
  if (named && ts.isNamespaceImport(named)) names.push([named.name, '*']);
  for (const element of named && ts.isNamedImports(named) ? named.elements : []) {
    if (!element.isTypeOnly) names.push([element.name, (element.propertyName ?? element.name).text]);
  }
  return names;
}

export function usesOfImports(
  tree: ts.SourceFile,
  imports: ts.ImportDeclaration[],
  options: ts.CompilerOptions,
): Map<ts.ImportDeclaration, Uses> {
  const uses = new Map<ts.ImportDeclaration, Uses>(imports.map((each) => [each, []]));
  const byLocal = new Map(
    imports.flatMap((statement) =>
      importedNames(statement).map(([local, name]) => [local.text, { local, name, statement }] as const),
    ),
  );
  const note = (identifier: ts.Identifier, as?: DoubtfulUse['as'], member?: string): void => {
    const imported = byLocal.get(identifier.text);
    const known = imported && uses.get(imported.statement);
    if (!imported || !known || known === true || bindingOf(identifier).declaration !== imported.local.parent) return;
    const { statement } = imported;
    const name = imported.name === '*' ? (member ?? '*') : imported.name;
    if (!as || name === '*') uses.set(statement, true);
    else if (!known.some((use) => use.name === name && use.as === as)) known.push({ name, as });
  };

  const pending: ts.Node[] = byLocal.size > 0 ? [tree] : [];
  const visit = (node: ts.Node): void => {
    if (!ts.isIdentifier(node)) {
      if (!isErased(node)) pending.push(node);
    } else if (byLocal.has(node.text) && isRead(node)) note(node, doubtOf(node));
  };
  for (let node = pending.pop(); node; node = pending.pop()) ts.forEachChild(node, visit);
  for (const cls of outlineOf(tree).classes) {
    for (const name of metadataReadsOf(cls, options)) {
      if (ts.isIdentifier(name)) note(name, 'metadata');
      else if (ts.isIdentifier(name.left)) note(name.left, 'metadata', name.right.text);
    }
  }
  return uses;
}

function isErased(node: ts.Node): boolean {
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  if (ts.isExportDeclaration(node)) return node.isTypeOnly || !!node.moduleSpecifier;
  if (ts.isExportSpecifier(node)) return node.isTypeOnly;
  const isType = node.kind >= ts.SyntaxKind.FirstTypeNode && node.kind <= ts.SyntaxKind.LastTypeNode;
  return (
    isType ||
    ts.isImportDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    (ts.isStatement(node) && isAmbient(node))
  );
}

export const isAmbient = (node: ts.Node): boolean =>
  !!(node as ts.HasModifiers).modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);

/** Not the `a` of `x.a`, `{ a: 1 }` or `const a`. */
export function isRead(identifier: ts.Identifier): boolean {
  const parent = identifier.parent as ts.NamedDeclaration & { propertyName?: ts.Node; right?: ts.Node };
  if (ts.isExportSpecifier(parent)) return (parent.propertyName ?? parent.name) === identifier;
  if (ts.isQualifiedName(parent)) return parent.left === identifier;
  return ts.isShorthandPropertyAssignment(parent) || (parent.name !== identifier && parent.propertyName !== identifier);
}

function doubtOf({ parent }: ts.Identifier): DoubtfulUse['as'] | undefined {
  if (ts.isExportSpecifier(parent) || ts.isExportAssignment(parent) || ts.isQualifiedName(parent)) return 'export';
  const isMember =
    ts.isPropertyAccessExpression(parent) &&
    !(ts.isCallExpression(parent.parent) && parent.parent.expression === parent);
  return isMember ? 'object' : undefined;
}
