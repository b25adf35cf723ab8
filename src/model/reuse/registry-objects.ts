import * as ts from '../../project/typescript.js';
import { memberOf, moduleAt } from '../modules/definitions.js';
import { removesAt } from '../slots/mentions.js';
import { isModuleScope } from '../state/run-once.js';
import { lastNameOf } from '../syntax/names.js';
import { assignmentTo, enclosingFunction, isPlainAssignment, isThis, thisScopeOf, userOf } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { accessesNamed } from '../syntax/scope.js';
import type { Place } from '../trace/values.js';

// Collections in a module's one object, as in `const charts = { all: [], create() { this.all.push(…) } }`.

/** The object literal that `this` stands for at a node, if that is made once and has a variable of its own. */
export function moduleObjectAt(node: ts.Node): ts.ObjectLiteralExpression | undefined {
  const method = thisScopeOf(node);
  const member = method && ts.isExpression(method) ? userOf(method) : method;
  const literal = member?.parent;
  if (!literal || !ts.isObjectLiteralExpression(literal) || !isModuleScope(enclosingFunction(literal)))
    return undefined;
  const user = userOf(literal);
  return ts.isVariableDeclaration(user) || ts.isExportAssignment(user) ? literal : undefined;
}

/** What such an object is written with, for a place that one of its methods reaches through `this`. */
export function memberOfModuleObject({ node, name }: Place): ts.Node | undefined {
  const literal = ts.isPropertyAccessExpression(node) && isThis(node.expression) ? moduleObjectAt(node) : undefined;
  return literal && memberOf(literal, name!);
}

function modulesLoadedBy(file: ts.SourceFile): ts.SourceFile[] {
  const imported = file.statements
    .filter(ts.isImportDeclaration)
    .map(({ moduleSpecifier }) => moduleAt(moduleSpecifier, 'import'));
  const required = bodyOf(file).calls.filter(({ expression }) => lastNameOf(expression) === 'require');
  const loaded = required.map(({ arguments: [specifier] }) => specifier && moduleAt(specifier, 'require'));
  return [...imported, ...loaded].filter((module) => !!module);
}

/** Whether a mention stores the collection in a property, through which the file or one that it loads removes entries. */
export function isEmptiedThroughProperty(mention: ts.Node): boolean {
  const store = userOf(mention);
  const name = isPlainAssignment(store) && !assignmentTo(mention) ? lastNameOf(store.left) : undefined;
  if (name === undefined) return false;
  const file = mention.getSourceFile();
  return [file, ...modulesLoadedBy(file)].some((module) =>
    accessesNamed(module, name).some((use) => !assignmentTo(use) && removesAt(use)),
  );
}
