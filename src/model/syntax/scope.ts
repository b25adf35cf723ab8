import * as ts from '../../project/typescript.js';
import { newId } from './ids.js';
import {
  assignmentTo,
  functionKinds,
  type FunctionNode,
  hasModifier,
  isFunction,
  kindTable,
  unwrap,
  userOf,
} from './nodes.js';
import { addTo, bodyOf, DEEPEST_LEVEL, outlineOf } from './outline.js';
import { perFile } from './per-file.js';

const Kind = ts.SyntaxKind;
const { Block, Identifier, PrivateIdentifier, SourceFile, TypeReference } = Kind;
const { forEachChild } = ts;

/** A variable. One that the file never declares has no declaration. */
export interface Binding {
  id: number;
  name: string;
  file: ts.SourceFile;
  declaration: ts.NamedDeclaration | undefined;
  /** The function that makes a new one on each call. */
  owner: FunctionNode | undefined;
  isHoisted: boolean;
  /** Filled in when they are first asked for. */
  references: ts.Identifier[] | undefined;
  writes: ts.Identifier[] | undefined;
}

type Scope = Map<string, Binding>;

const SCOPE = Symbol();
const BINDING = Symbol();
/** Most blocks declare nothing. */
const EMPTY: Scope = new Map();

type Declare = (declaration: ts.NamedDeclaration) => void;

function declareIn(node: ts.Node, declare: Declare): void {
  const declareAll = (statements: readonly ts.Statement[]): void => {
    for (const statement of statements) declareBy(statement, declare);
  };
  if (isFunction(node)) {
    for (const parameter of node.parameters) declare(parameter);
    if (ts.isBlock(node.body)) declareAll(node.body.statements);
    bodyOf(node).hoisted.forEach(declare);
    if (ts.isFunctionExpression(node)) declare(node);
  } else if (ts.isBlock(node) || ts.isModuleBlock(node)) declareAll(node.statements);
  else if (ts.isSourceFile(node)) {
    declareAll(node.statements);
    bodyOf(node).hoisted.forEach(declare);
  } else if (ts.isCaseBlock(node)) for (const clause of node.clauses) declareAll(clause.statements);
  else if (ts.isCatchClause(node)) {
    if (node.variableDeclaration) declare(node.variableDeclaration);
  } else if (ts.isClassExpression(node)) declare(node);
  else {
    const { initializer } = node as ts.ForStatement;
    if (initializer && ts.isVariableDeclarationList(initializer)) declareBlockScoped(initializer, declare);
  }
}

function declareBlockScoped({ flags, declarations }: ts.VariableDeclarationList, declare: Declare): void {
  if (flags & ts.NodeFlags.BlockScoped) for (const declaration of declarations) declare(declaration);
}

function declareBy(statement: ts.Statement, declare: Declare): void {
  switch (statement.kind) {
    case Kind.VariableStatement:
      return declareBlockScoped((statement as ts.VariableStatement).declarationList, declare);
    case Kind.FunctionDeclaration:
      return isFunction(statement) ? declare(statement) : undefined;
    case Kind.ImportDeclaration: {
      const clause = (statement as ts.ImportDeclaration).importClause;
      const named = clause?.namedBindings;
      if (clause) declare(clause);
      return named && (ts.isNamespaceImport(named) ? declare(named) : named.elements.forEach(declare));
    }
    case Kind.ClassDeclaration:
    case Kind.EnumDeclaration:
    case Kind.ModuleDeclaration:
    case Kind.ImportEqualsDeclaration:
    case Kind.TypeAliasDeclaration:
      return declare(statement as ts.DeclarationStatement);
  }
}

const opensScope = kindTable(
  Kind.SourceFile,
  Kind.Block,
  Kind.ModuleBlock,
  Kind.CaseBlock,
  Kind.CatchClause,
  Kind.ClassExpression,
  Kind.ForStatement,
  Kind.ForInStatement,
  Kind.ForOfStatement,
);

const mayOpenScope = kindTable(...functionKinds).map((isFunctionKind, kind) => isFunctionKind || opensScope[kind]);

/** What has been worked out about a file's names. */
interface Names {
  searched: Map<string, ts.MemberName[]>;
  occurrences: Map<ts.__String, ts.MemberName[]> | undefined;
  /** The names whose references have been sorted by variable. */
  sorted: Set<string>;
}

const namesOf = perFile((): Names => ({
  searched: new Map(),
  occurrences: undefined,
  sorted: new Set(),
}));

function newBinding(
  name: string,
  file: ts.SourceFile,
  declaration?: ts.NamedDeclaration,
  owner?: FunctionNode,
): Binding {
  const isVariable = !!declaration && (ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration));
  const isHoisted = isVariable && !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.BlockScoped);
  return { id: newId(), name, file, declaration, owner, isHoisted, references: undefined, writes: undefined };
}

function scopeOf(node: ts.Node): Scope {
  const declarations: ts.NamedDeclaration[] = [];
  declareIn(node, (declaration) => void declarations.push(declaration));
  if (!declarations.length && node.parent) return EMPTY;
  const scope: Scope = new Map();
  const owner = ts.findAncestor(node, isFunction);
  const file = owner ? bodyOf(owner).file : node.getSourceFile();
  const declare = (declaration: ts.NamedDeclaration): void => {
    const { name } = declaration;
    if (name && ts.isIdentifier(name)) {
      const earlier = scope.get(name.text)?.declaration;
      // A value may share its name with a type or a namespace.
      if (earlier && !ts.isTypeAliasDeclaration(earlier) && !ts.isModuleDeclaration(earlier)) return;
      if (earlier && ts.isTypeAliasDeclaration(declaration)) return;
      scope.set(name.text, newBinding(name.text, file, declaration, owner));
    } else if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name))) {
      for (const element of name.elements) if (ts.isBindingElement(element)) declare(element);
    }
  };
  for (const declaration of declarations) declare(declaration);
  return scope;
}

export function bindingNamed(name: string, at: ts.Node): Binding {
  for (let node: ts.Node & { [SCOPE]?: Scope } = at; ; node = node.parent) {
    const { kind } = node;
    // A function's body shares the scope of its parameters.
    if (!mayOpenScope[kind] || (opensScope[kind] ? kind === Block && isFunction(node.parent) : !isFunction(node)))
      continue;
    const scope = (node[SCOPE] ??= scopeOf(node));
    const binding = scope.get(name);
    if (binding) return binding;
    if (kind === SourceFile) return scope.set(name, newBinding(name, node as ts.SourceFile)).get(name)!;
  }
}

export function bindingOf(identifier: ts.Identifier & { [BINDING]?: Binding }): Binding {
  return (identifier[BINDING] ??= lookUp(identifier));
}

function lookUp(identifier: ts.Identifier): Binding {
  const { parent } = identifier;
  const namesDeclaredFunction = ts.isFunctionDeclaration(parent) && parent.name === identifier;
  return bindingNamed(identifier.text, namesDeclaredFunction ? parent.parent : parent);
}

/** Sorts all identifiers of one name by variable at once, so that a bundle's thousand `e`s cost one pass. */
function distribute(identifiers: ts.Identifier[], list: 'references' | 'writes'): void {
  for (const identifier of identifiers.splice(0)) (bindingOf(identifier)[list] ??= []).push(identifier);
}

/** With `spelt`, it enters only the nodes whose text has that in it. */
function forEachName(root: ts.Node, take: (name: ts.MemberName) => void, spelt?: string): void {
  const text = spelt === undefined ? '' : root.getSourceFile().text.slice(0, root.end);
  let next = -1;
  let depth = 0;
  const visit = (node: ts.Node): void => {
    if (spelt !== undefined) {
      if (next < node.pos) next = text.indexOf(spelt, node.pos) >>> 0;
      if (next >= node.end) return;
    }
    const { kind } = node;
    if (kind === Identifier || kind === PrivateIdentifier) return void take(node as ts.MemberName);
    if (kind === TypeReference || depth > DEEPEST_LEVEL) return;
    depth++;
    forEachChild(node, visit);
    depth--;
  };
  visit(root);
}

function search(root: ts.Node, name: string): ts.MemberName[] {
  const found: ts.MemberName[] = [];
  forEachName(root, (each) => each.text === name && found.push(each), name);
  return found;
}

/** Past this many names, an index of them all costs less than a search for each. */
const MOST_SEARCHES = 40;

function occurrences(file: ts.SourceFile, name: string): ts.MemberName[] {
  const names = namesOf(file);
  if (!names.occurrences && (names.searched.size < MOST_SEARCHES || names.searched.has(name))) {
    if (!names.searched.has(name)) names.searched.set(name, search(file, name));
    return names.searched.get(name)!;
  }
  if (!names.occurrences) {
    const index = (names.occurrences = new Map());
    forEachName(file, (each) => addTo(index, each.escapedText, each));
  }
  return names.occurrences.get(ts.escapeLeadingUnderscores(name)) ?? [];
}

function isReference(name: ts.MemberName): name is ts.Identifier {
  const parent = name.parent as ts.NamedDeclaration & { propertyName?: ts.Node };
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent)) return (parent.propertyName ?? parent.name) === name;
  return ts.isIdentifier(name) && parent.name !== name && parent.propertyName !== name;
}

const LONGEST_SEARCH = 4000;

/** Each read and write of a variable, without its declaration. */
export function referencesTo(binding: Binding): ts.Identifier[] {
  const { file, name, owner } = binding;
  if (binding.references) return binding.references;
  if (owner && owner.end - owner.pos < LONGEST_SEARCH && !namesOf(file).occurrences) {
    const namesakes = search(owner, name).filter(isReference);
    return (binding.references = namesakes.filter((each) => bindingOf(each) === binding));
  }
  const { sorted } = namesOf(file);
  if (!sorted.has(name)) {
    sorted.add(name);
    const references = occurrences(file, name).filter(isReference);
    for (const reference of references) bindingOf(reference).references = undefined;
    distribute(references, 'references');
  }
  return (binding.references ??= []);
}

export function writesTo(binding: Binding): ts.Identifier[] {
  const namesakes = binding.writes ? undefined : outlineOf(binding.file).variableWrites.get(binding.name);
  if (namesakes) distribute(namesakes, 'writes');
  return (binding.writes ??= []);
}

/** Each `….name` in a file, on whatever object. */
export function accessesNamed(file: ts.SourceFile, name: string): ts.PropertyAccessExpression[] {
  return occurrences(file, name).flatMap((each) =>
    ts.isPropertyAccessExpression(each.parent) && each.parent.name === each ? [each.parent] : [],
  );
}

/** The variables of each `const { name } = …` in a file, whatever the object. */
export function namesDestructuredAs(file: ts.SourceFile, name: string): Binding[] {
  return occurrences(file, name).flatMap((key) => {
    const element = key.parent;
    const picks = ts.isBindingElement(element) && (element.propertyName ?? element.name) === key;
    return picks && ts.isIdentifier(element.name) ? [bindingOf(element.name)] : [];
  });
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
  const { initializer } = declaration as ts.VariableDeclaration;
  if (initializer && isExportWrite(unwrap(initializer))) return true;
  return hasModifier(statement, Kind.ExportKeyword) || referencesTo(binding).some(isExportedValue);
}

function isExportedValue(node: ts.Node): boolean {
  const user = userOf(node);
  if (ts.isExportSpecifier(user) || ts.isExportAssignment(user)) return true;
  if (ts.isShorthandPropertyAssignment(user) || ts.isPropertyAssignment(user)) return isExportedValue(user.parent);
  return !assignmentTo(node) && isExportWrite(user);
}

const isExportWrite = (node: ts.Node): boolean =>
  ts.isBinaryExpression(node) && /^(module\.)?exports\b/.test(node.left.getText());
