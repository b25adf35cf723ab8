import { classOf } from '../../src/model/classes/classes.js';
import { inherits, prototypeMember } from '../../src/model/classes/lineage.js';
import { isInternal, routineOf, variableOf } from '../../src/model/classes/routines.js';
import { isTestFile } from '../../src/model/effects/environment.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { accessOf, accessOn, lastNameOf, nameOf } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  enclosingFunction,
  type FunctionNode,
  isStatic,
  isThis,
  thisScopeOf,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { outlineOf } from '../../src/model/syntax/outline.js';
import {
  accessesNamed,
  type Binding,
  bindingNamed,
  bindingOf,
  isExported,
  referencesTo,
} from '../../src/model/syntax/scope.js';
import { likelyClassOf } from '../../src/model/types/likely-class.js';
import { currentSession, perSession, type ProjectFile } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';
import { namesIn } from './conditions.js';
import { contentAt, methodOf, singleOf } from './singles.js';

// Where the project names a function. Tests are left out: they set things up again on purpose.

const MOST_FILES = 12;
/** A longer file is a bundle, as a rule. */
const LONGEST_FILE = 200_000;

function treesOf(files: readonly ProjectFile[]): ts.SourceFile[] {
  const trees = files
    .filter(({ path }) => !/[._-](test|spec)\.\w+$/.test(path))
    .slice(0, MOST_FILES)
    .filter((each) => each.text().length < LONGEST_FILE)
    .flatMap((each) => each.tree() ?? []);
  return trees.filter((tree) => outlineOf(tree) && !isTestFile(tree));
}

export const importersOf = (file: ts.SourceFile): ts.SourceFile[] => treesOf(currentSession().importersOf(file));

/** The word by which an import names a file: `db` for `db.ts` and `db/index.ts`. */
const stemOf = (file: ts.SourceFile): string => /([^/\\]+?)(?:[/\\]index)?\.\w+$/.exec(file.fileName)?.[1] ?? '';

/** A file, and the others that have a name in their text. Where many do, only those that name the file too. */
function filesNaming(name: string, file: ts.SourceFile): ts.SourceFile[] {
  const session = currentSession();
  const files = session.filesMentioning(name);
  const near = new Set(
    files.length > MOST_FILES ? session.filesMentioning(stemOf(file)).map(({ path }) => path) : undefined,
  );
  return [
    ...new Set([file, ...treesOf(files.length > MOST_FILES ? files.filter(({ path }) => near.has(path)) : files)]),
  ];
}

const isPlainUse = (use: ts.Node): boolean => !assignmentTo(use) && !ts.isExportSpecifier(use.parent);

/** The names that a file gives to what it imports or requires. */
function importedNamesIn(file: ts.SourceFile): Binding[] {
  const names = file.statements.flatMap((statement): (ts.Node | undefined)[] => {
    if (ts.isVariableStatement(statement))
      return statement.declarationList.declarations.flatMap(({ name, initializer }) =>
        !initializer?.getText().startsWith('require(')
          ? []
          : ts.isIdentifier(name)
            ? [name]
            : name.elements.map((each) => (each as ts.BindingElement).name),
      );
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    const named = clause?.namedBindings && ts.isNamedImports(clause.namedBindings) ? clause.namedBindings.elements : [];
    return [clause?.name, ...named.map(({ name }) => name)];
  });
  return names.flatMap((name) => (name && ts.isIdentifier(name) ? [bindingNamed(name.text, name)] : []));
}

/** Each expression of other files that stands for an exported function, class or value. */
function importedUsesOf(definition: ts.Node, name: string | undefined): ts.Expression[] {
  const file = definition.getSourceFile();
  const isWhole = /\bexport default\b|\bmodule\.exports = [^{]/.test(file.text);
  const files = new Set([
    ...(name ? filesNaming(name, file) : []),
    ...(isWhole ? filesNaming(stemOf(file), file) : []),
  ]);
  files.delete(file);
  const mayBeIt = ({ name: local, declaration }: Binding): boolean =>
    local === name ||
    (declaration as ts.ImportSpecifier).propertyName?.text === name ||
    (isWhole && !!ts.findAncestor(declaration, ts.isStatement)?.getText().includes(stemOf(file)));
  return [...files]
    .flatMap((each) => [
      ...importedNamesIn(each).filter(mayBeIt).flatMap(referencesTo),
      ...accessesNamed(each, name ?? ''),
    ])
    .filter((use) => isPlainUse(use) && definitionOf(use) === definition);
}

/** Each expression that stands for a variable's value, which is `definition`. */
export function usesOfVariable(variable: Binding, definition: ts.Node): ts.Expression[] {
  const own = referencesTo(variable).filter(isPlainUse);
  const isShared = !variable.owner && isExported(variable);
  return isShared ? [...own, ...importedUsesOf(definition, variable.name)] : own;
}

/** Each expression that stands for a class or a function, but not as a method. */
function usesOfDefinition(node: ts.Node): ts.Expression[] {
  const { name } = (ts.isExpression(node) ? userOf(node) : node) as ts.NamedDeclaration;
  const user = ts.isExpression(node) ? userOf(node) : node;
  const isVariable = ts.isVariableDeclaration(user) || !ts.isExpression(node);
  if (isVariable && name && ts.isIdentifier(name)) return usesOfVariable(bindingOf(name), node);
  return importedUsesOf(node, nameOf(node));
}

/** Whether `object.name` may be this method. Where the object's class is not known, the file must name the method's class. */
function mayBeMethod({ expression: object, name }: ts.PropertyAccessExpression, fn: FunctionNode): boolean {
  const { cls, role } = routineOf(fn);
  if (role === 'static' && !isThis(object)) return classOf(object) === cls;
  const scope = isThis(object) ? thisScopeOf(object) : undefined;
  if (scope && !cls)
    return ts.findAncestor(scope, ts.isObjectLiteralExpression) === ts.findAncestor(fn, ts.isObjectLiteralExpression);
  const single = scope ? undefined : singleOf(contentAt(object));
  if (single) return methodOf(single, name.text) === fn;
  const { creations, functions } = outlineOf(object.getSourceFile());
  const isOnlyOne = (): boolean => !functions.some((other) => other !== fn && nameOf(other) === name.text);
  if (!cls) {
    const definition = definitionOf(object.parent as ts.Expression);
    // `$('a').tooltip()`, for `$.fn.tooltip = function () {}`
    return definition
      ? definition === fn
      : ts.isCallExpression(object) && ts.isBinaryExpression(userOf(fn)) && isOnlyOne();
  }
  if (scope && role === 'static') return scope.parent === fn.parent && isStatic(scope);
  const known = likelyClassOf(object);
  if (known) return inherits(known, cls) && prototypeMember(known, name.text)?.fn === fn;
  const isImportedObject = namesIn(object).variables.some(
    ({ declaration, owner }) => !declaration || (!owner && !ts.isVariableDeclaration(declaration)),
  );
  return !isImportedObject && creations.some(({ expression }) => lastNameOf(expression) === cls.name) && isOnlyOne();
}

/** Each expression that stands for a class, or for a subclass that is declared where the class is named. */
function usesOfClass(node: ts.Node, depth = 0): ts.Expression[] {
  return usesOfDefinition(node).flatMap((use) => {
    const heir =
      ts.isHeritageClause(use.parent.parent) && !ts.isInterfaceDeclaration(use.parent.parent.parent)
        ? use.parent.parent.parent
        : undefined;
    return !heir ? [use] : depth < 2 ? usesOfClass(heir, depth + 1) : [];
  });
}

export const creationsOf = (node: ts.Node): ts.Expression[] =>
  usesOfClass(node).filter(
    (use) => ts.isNewExpression(userOf(use)) && unwrap((userOf(use) as ts.NewExpression).expression) === use,
  );

/** `routes[path]`, for a member of `const routes = { … }`. */
function usesThroughTable({ parent: table }: ts.Node): ts.Expression[] {
  const holder = ts.isObjectLiteralExpression(table) ? userOf(table) : undefined;
  const isNamed = holder && ts.isVariableDeclaration(holder) && ts.isIdentifier(holder.name);
  const accesses = isNamed ? usesOfVariable(bindingOf(holder.name as ts.Identifier), table).map(accessOn) : [];
  return accesses.flatMap((access) => (access && access.name === undefined ? [access.node] : []));
}

/** `Cards.show`, where a module hands the function out as `{ show }` or `api.show = show`. */
function usesAsMember(use: ts.Expression, fn: FunctionNode): ts.Expression[] {
  const user = userOf(use);
  const key =
    ts.isPropertyAssignment(user) || ts.isShorthandPropertyAssignment(user)
      ? nameOf(user)
      : ts.isBinaryExpression(user)
        ? accessOf(user.left)?.name
        : undefined;
  const files = key && enclosingFunction(fn) ? filesNaming(key, fn.getSourceFile()) : key ? [fn.getSourceFile()] : [];
  const named = files
    .flatMap((file) => accessesNamed(file, key!))
    .filter((access) => isPlainUse(access) && mayBeMethod(access, fn));
  return [...named, ...usesThroughTable(user)];
}

/** Each expression of the project that stands for a function: its names, or the function itself where it is passed on. */
export const usesOf = perSession((fn: FunctionNode): ts.Expression[] => {
  const { role, cls } = routineOf(fn);
  if (role === 'constructor') return creationsOf(cls.node);
  if (variableOf(fn) || ts.isFunctionDeclaration(fn))
    return [...new Set(usesOfDefinition(fn).flatMap((use) => [use, ...usesAsMember(use, fn)]))];
  const user = userOf(fn);
  const isExport =
    ts.isExportAssignment(user) || (ts.isBinaryExpression(user) && /^(module\.)?exports\b/.test(user.left.getText()));
  if (ts.isExpression(fn) && isExport)
    return importedUsesOf(fn, ts.isBinaryExpression(user) ? lastNameOf(user.left) : undefined);
  const isMember =
    !!cls ||
    !ts.isExpression(fn) ||
    ts.isPropertyAssignment(user) ||
    (ts.isBinaryExpression(user) && !/^on/.test(lastNameOf(user.left) ?? 'on'));
  if (!isMember) return [fn];
  const name = (ts.isExpression(fn) ? nameOf(ts.isBinaryExpression(user) ? fn : user) : nameOf(fn)) ?? '';
  const files = isInternal(fn) ? [fn.getSourceFile()] : filesNaming(name, fn.getSourceFile());
  const picked = cls
    ? []
    : [...importedUsesOf(fn, name).filter(ts.isIdentifier), ...usesThroughTable(ts.isExpression(fn) ? user : fn)];
  return [
    ...picked,
    ...files
      .flatMap((file) => accessesNamed(file, name))
      .filter((use) => (ts.isSetAccessor(fn) ? !!assignmentTo(use) : isPlainUse(use)) && mayBeMethod(use, fn)),
  ];
}, []);
