import * as ts from '../../project/typescript.js';
import { globalDoes } from '../platform/calls.js';
import { isHelper } from '../platform/compiler-helpers.js';
import type { Effect } from '../platform/effects.js';
import { globalObjects } from '../platform/globals.js';
import { accessOf, lastNameOf } from '../syntax/names.js';
import { assignmentTo, isFunction, isPlainAssignment, unwrap } from '../syntax/nodes.js';
import { type Binding, bindingOf, writesTo } from '../syntax/scope.js';

export function specifierOf(node: ts.Node, kind: 'import' | 'require'): string | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const [specifier] = node.arguments;
  const callee = node.expression;
  const matches = kind === 'import' ? callee.kind === ts.SyntaxKind.ImportKeyword : lastNameOf(callee) === 'require';
  return matches && specifier && ts.isStringLiteralLike(specifier) ? specifier.text : undefined;
}

export function isOwnExports(node: ts.Expression): boolean {
  if (ts.isIdentifier(node)) return node.text === 'exports' && !bindingOf(node).declaration;
  const access = accessOf(node);
  return access?.name === 'exports' && ts.isIdentifier(access.object) && access.object.text === 'module';
}

/** The one value of a variable that never changes once it is set. */
export function onlyValueOf(binding: Binding): ts.Expression | undefined {
  const { declaration } = binding;
  if (!declaration || !ts.isVariableDeclaration(declaration)) return undefined;
  const { initializer } = declaration;
  if (!writesTo(binding).length) return initializer;
  const writes = writesTo(binding)
    .map(assignmentTo)
    .filter((write) => !write || !isDecoration(write.right));
  // Decorators compile to `let C = class {}; C = __decorate([…], C)`.
  if (initializer) return writes.length ? undefined : initializer;
  const [write] = writes;
  const runsOnce = write && writes.length === 1 && ts.findAncestor(write, isFunction) === binding.owner;
  return runsOnce && isPlainAssignment(write) ? write.right : undefined;
}

/** What a variable stands for, if it is made by `const { name } = object` and never changes. */
export function pickOf(binding: Binding): { object: ts.Expression; name: string } | undefined {
  const element = binding.declaration;
  if (!element || !ts.isBindingElement(element) || !ts.isObjectBindingPattern(element.parent)) return undefined;
  const holder = element.parent.parent;
  const key = element.propertyName ?? element.name;
  const isPlain = ts.isVariableDeclaration(holder) && !element.dotDotDotToken && !writesTo(binding).length;
  return isPlain && holder.initializer && ts.isIdentifier(key)
    ? { object: unwrap(holder.initializer), name: key.text }
    : undefined;
}

function isDecoration(value: ts.Expression): boolean {
  while (isPlainAssignment(value)) value = value.right;
  return ts.isCallExpression(value) && isHelper(lastNameOf(value.expression), 'decorates');
}

/** The dotted name of a global or one of its members, such as `Object.assign`. It follows no import. */
export function globalNameOf(expression: ts.Expression, aliases = 3): string | undefined {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) {
    const binding = bindingOf(node);
    if (!binding.declaration) return node.text;
    if (aliases <= 0) return undefined;
    const pick = pickOf(binding);
    if (pick) return globalMemberOf(pick.object, pick.name, aliases);
    const value = onlyValueOf(binding);
    return value && globalNameOf(value, aliases - 1);
  }
  const isMember = ts.isPropertyAccessExpression(node) && aliases >= 0;
  return isMember ? globalMemberOf(node.expression, node.name.text, aliases) : undefined;
}

function globalMemberOf(object: ts.Expression, name: string, aliases: number): string | undefined {
  const owner = globalNameOf(object, aliases - 1);
  if (owner === undefined) return undefined;
  return globalObjects.has(owner) ? name : `${owner}.${name}`;
}

/** The specifier of the import that an expression's first name comes from. */
export function importSourceOf(expression: ts.Expression, aliases = 4): string | undefined {
  const node = unwrap(expression);
  const access = accessOf(node);
  if (aliases < 0) return undefined;
  if (access) return importSourceOf(access.object, aliases - 1);
  if (ts.isCallExpression(node) && isHelper(lastNameOf(node.expression), 'keepsMembers') && node.arguments[0]) {
    return importSourceOf(node.arguments[0], aliases - 1);
  }
  if (!ts.isIdentifier(node)) return specifierOf(node, 'require');
  const { declaration } = bindingOf(node);
  const origin = ts.findAncestor(declaration, (outer) => ts.isVariableDeclaration(outer) || ts.isStatement(outer));
  if (origin && ts.isImportDeclaration(origin)) return (origin.moduleSpecifier as ts.StringLiteral).text;
  if (origin && ts.isImportEqualsDeclaration(origin) && ts.isExternalModuleReference(origin.moduleReference)) {
    return (origin.moduleReference.expression as ts.StringLiteral).text;
  }
  const value = origin && !ts.isParameter(declaration!) && ts.isVariableDeclaration(origin) && origin.initializer;
  return value ? importSourceOf(value, aliases - 1) : undefined;
}

/** Whether a node is a call that the platform's tables give an effect, by its global's name. */
export function callsGlobalThat(node: ts.Node, effect: Effect): boolean {
  return ts.isCallExpression(node) && globalDoes(globalNameOf(node.expression), effect);
}
