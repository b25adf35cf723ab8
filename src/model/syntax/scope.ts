import ts from '../../project/typescript.cjs';
import { assignmentTo, descendants, type FunctionNode, hasModifier, isFunction, userOf } from './nodes.js';
import { addTo, bodyOf, outlineOf } from './outline.js';

const Kind = ts.SyntaxKind;

/** A variable. One that the file never declares has no declaration. */
export interface Binding {
  name: string;
  file: ts.SourceFile;
  declaration: ts.NamedDeclaration | undefined;
  /** The function that makes a new one on each call. */
  owner: FunctionNode | undefined;
}

type Scope = Map<string, Binding>;

function declarationsIn(node: ts.Node): ts.NamedDeclaration[] {
  if (isFunction(node)) {
    const self = ts.isFunctionExpression(node) ? [node] : [];
    const statements = ts.isBlock(node.body) ? node.body.statements : [];
    return [...node.parameters, ...statements.flatMap(declaredBy), ...bodyOf(node).hoisted, ...self];
  }
  if (ts.isSourceFile(node)) return [...node.statements.flatMap(declaredBy), ...bodyOf(node).hoisted];
  if (ts.isBlock(node)) return isFunction(node.parent) ? [] : node.statements.flatMap(declaredBy);
  if (ts.isModuleBlock(node)) return node.statements.flatMap(declaredBy);
  if (ts.isCaseBlock(node)) return node.clauses.flatMap((clause) => clause.statements.flatMap(declaredBy));
  if (ts.isCatchClause(node)) return node.variableDeclaration ? [node.variableDeclaration] : [];
  if (ts.isClassExpression(node)) return [node];
  const { initializer } = node as ts.ForStatement;
  return initializer && ts.isVariableDeclarationList(initializer) ? blockScoped(initializer) : [];
}

function blockScoped(list: ts.VariableDeclarationList): ts.VariableDeclaration[] {
  return list.flags & ts.NodeFlags.BlockScoped ? [...list.declarations] : [];
}

function declaredBy(statement: ts.Statement): ts.NamedDeclaration[] {
  if (ts.isVariableStatement(statement)) return blockScoped(statement.declarationList);
  if (ts.isFunctionDeclaration(statement)) return statement.body ? [statement] : [];
  if (ts.isImportDeclaration(statement) && statement.importClause) {
    const named = statement.importClause.namedBindings;
    return [statement.importClause, ...(!named ? [] : ts.isNamespaceImport(named) ? [named] : named.elements)];
  }
  const declares =
    ts.isClassDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isModuleDeclaration(statement) ||
    ts.isImportEqualsDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement);
  return declares ? [statement] : [];
}

const scopeKinds = new Set([
  Kind.SourceFile,
  Kind.Block,
  Kind.ModuleBlock,
  Kind.CaseBlock,
  Kind.CatchClause,
  Kind.ClassExpression,
  Kind.ForStatement,
  Kind.ForInStatement,
  Kind.ForOfStatement,
]);
const scopes = new WeakMap<ts.Node, Scope>();

function scopeOf(node: ts.Node): Scope {
  const known = scopes.get(node);
  if (known) return known;
  const scope: Scope = new Map();
  const file = node.getSourceFile();
  const owner = ts.findAncestor(node, isFunction);
  const declare = (declaration: ts.NamedDeclaration): void => {
    const { name } = declaration;
    if (name && ts.isIdentifier(name)) {
      const earlier = scope.get(name.text)?.declaration;
      // A value may share its name with a type or a namespace.
      if (earlier && !ts.isTypeAliasDeclaration(earlier) && !ts.isModuleDeclaration(earlier)) return;
      if (earlier && ts.isTypeAliasDeclaration(declaration)) return;
      scope.set(name.text, { name: name.text, file, declaration, owner });
    } else if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name))) {
      for (const element of name.elements) if (ts.isBindingElement(element)) declare(element);
    }
  };
  declarationsIn(node).forEach(declare);
  scopes.set(node, scope);
  return scope;
}

export function bindingNamed(name: string, at: ts.Node): Binding {
  for (let node = at; ; node = node.parent) {
    if (!scopeKinds.has(node.kind) && !isFunction(node)) continue;
    const scope = scopeOf(node);
    const binding = scope.get(name);
    if (binding) return binding;
    if (!ts.isSourceFile(node)) continue;
    const undeclared: Binding = { name, file: node, declaration: undefined, owner: undefined };
    scope.set(name, undeclared);
    return undeclared;
  }
}

export function bindingOf(identifier: ts.Identifier): Binding {
  const { parent } = identifier;
  const namesDeclaredFunction = ts.isFunctionDeclaration(parent) && parent.name === identifier;
  return bindingNamed(identifier.text, namesDeclaredFunction ? parent.parent : parent);
}

/** Groups a file's identifiers by variable, one name at a time, so that a bundle's thousand `e`s cost one pass. */
function byBinding(named: (file: ts.SourceFile, name: string) => ts.Identifier[]): (of: Binding) => ts.Identifier[] {
  const groups = new WeakMap<Binding, ts.Identifier[]>();
  const grouped = new WeakMap<ts.SourceFile, Set<string>>();
  return (binding) => {
    const names = grouped.get(binding.file) ?? new Set();
    if (!names.has(binding.name)) {
      grouped.set(binding.file, names.add(binding.name));
      for (const identifier of named(binding.file, binding.name)) {
        const variable = bindingOf(identifier);
        if (!groups.get(variable)?.push(identifier)) groups.set(variable, [identifier]);
      }
    }
    return groups.get(binding) ?? [];
  };
}

const nameIndexes = new WeakMap<ts.SourceFile, Map<string, ts.MemberName[]>>();

function occurrences(file: ts.SourceFile, name: string): ts.MemberName[] {
  let index = nameIndexes.get(file);
  if (!index) {
    nameIndexes.set(file, (index = new Map()));
    for (const node of descendants(file, ts.isTypeReferenceNode))
      if (ts.isMemberName(node)) addTo(index, node.text, node);
  }
  return index.get(name) ?? [];
}

function isReference(name: ts.MemberName): name is ts.Identifier {
  const parent = name.parent as ts.NamedDeclaration & { propertyName?: ts.Node };
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent)) return (parent.propertyName ?? parent.name) === name;
  return ts.isIdentifier(name) && parent.name !== name && parent.propertyName !== name;
}

/** Each read and write of a variable, without its declaration. */
export const referencesTo = byBinding((file, name) => occurrences(file, name).filter(isReference));

export const writesTo = byBinding((file, name) => outlineOf(file).variableWrites.get(name) ?? []);

/** Each `….name` in a file, on whatever object. */
export function accessesNamed(file: ts.SourceFile, name: string): ts.PropertyAccessExpression[] {
  return occurrences(file, name).flatMap((each) =>
    ts.isPropertyAccessExpression(each.parent) && each.parent.name === each ? [each.parent] : [],
  );
}

/** The initialiser and each assigned value. */
export function valuesGivenTo(binding: Binding): ts.Expression[] {
  const initial = (binding.declaration as ts.VariableDeclaration | undefined)?.initializer;
  const assigned = writesTo(binding).flatMap((target) => assignmentTo(target)?.right ?? []);
  return initial ? [initial, ...assigned] : assigned;
}

/** Whether other files can name the variable. */
export function isExported(binding: Binding): boolean {
  const { declaration } = binding;
  if (!declaration) return true;
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return hasModifier(statement, Kind.ExportKeyword) || referencesTo(binding).some(isExportedValue);
}

function isExportedValue(node: ts.Node): boolean {
  const user = userOf(node);
  if (ts.isExportSpecifier(user) || ts.isExportAssignment(user)) return true;
  if (ts.isShorthandPropertyAssignment(user) || ts.isPropertyAssignment(user)) return isExportedValue(user.parent);
  return ts.isBinaryExpression(user) && !assignmentTo(node) && /^(module\.)?exports\b/.test(user.left.getText());
}
