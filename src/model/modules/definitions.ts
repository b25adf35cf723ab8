import { currentSession, perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { globalDoes } from '../platform/calls.js';
import { isHelper } from '../platform/compiler-helpers.js';
import type { Effect } from '../platform/effects.js';
import { globalObjects } from '../platform/globals.js';
import { type Access, accessOf, keyOf, lastNameOf, nameOf } from '../syntax/names.js';
import {
  assignmentTo,
  contains,
  enclosingFunction,
  immediateCallOf,
  isFunction,
  isNullish,
  isPlainAssignment,
  isStatic,
  isThis,
  parametersOf,
  thisScopeOf,
  unwrap,
  userOf,
} from '../syntax/nodes.js';
import { bodyOf, outlineOf } from '../syntax/outline.js';
import { type Binding, bindingNamed, bindingOf, writesTo } from '../syntax/scope.js';
import { exportOf, wholeExportOf } from './exports.js';

/**
 * Where a value is written down, once aliases and imports are followed: a class, a function, a module's file, a
 * namespace, an enum or its member, a global's name, or another expression.
 */
export type Definition = ts.Node;

const LONGEST_CHAIN = 200;
let chain = 0;

export const definitionOf: (expression: ts.Expression) => Definition | undefined = perSession((expression) => {
  if (chain > LONGEST_CHAIN) return undefined;
  chain++;
  try {
    return follow(unwrap(expression));
  } finally {
    chain--;
  }
}, undefined);

function follow(node: ts.Expression): Definition | undefined {
  if (ts.isIdentifier(node)) {
    const binding = bindingOf(node);
    return binding.declaration ? definitionOfVariable(binding) : node;
  }
  if (isThis(node)) {
    const member = thisScopeOf(node);
    return member && isStatic(member) ? member.parent : undefined;
  }
  const access = accessOf(node);
  if (access) {
    if (access.name === undefined) return undefined;
    if (isOwnExports(access.object)) return exportOf(node.getSourceFile(), access.name);
    if (isReplacedLater(access)) return undefined;
    const owner = definitionOf(access.object);
    return (owner && memberOf(owner, access.name)) ?? assignedMember(access.object, access.name);
  }
  if (isPlainAssignment(node)) return definitionOf(node.right);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken) {
    return definitionOf(node.right);
  }
  if (ts.isAwaitExpression(node)) return importedBy(unwrap(node.expression), 'import');
  return ts.isCallExpression(node) ? followCall(node) : node;
}

function followCall(call: ts.CallExpression): Definition | undefined {
  if (specifierOf(call, 'require') !== undefined) {
    const file = importedBy(call, 'require');
    return file && (wholeExportOf(file) ?? file);
  }
  const callee = unwrap(call.expression);
  if (isFunction(callee)) {
    const [result, ...others] = bodyOf(callee).results;
    return result && !others.length ? definitionOf(result) : call;
  }
  const [first] = call.arguments;
  return first && isHelper(lastNameOf(callee), 'keepsMembers') ? definitionOf(first) : call;
}

function specifierOf(node: ts.Node, kind: 'import' | 'require'): string | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const [specifier] = node.arguments;
  const callee = node.expression;
  const matches = kind === 'import' ? callee.kind === ts.SyntaxKind.ImportKeyword : lastNameOf(callee) === 'require';
  return matches && specifier && ts.isStringLiteralLike(specifier) ? specifier.text : undefined;
}

function importedBy(node: ts.Node, kind: 'import' | 'require'): ts.SourceFile | undefined {
  return specifierOf(node, kind) === undefined ? undefined : moduleAt((node as ts.CallExpression).arguments[0]!, kind);
}

export function moduleAt(specifier: ts.Expression, kind: 'import' | 'require'): ts.SourceFile | undefined {
  if (!ts.isStringLiteralLike(specifier)) return undefined;
  const file = currentSession().importedFile(specifier.getSourceFile(), specifier.text, kind);
  if (file) outlineOf(file);
  return file;
}

export function isOwnExports(node: ts.Expression): boolean {
  if (ts.isIdentifier(node)) return node.text === 'exports' && !bindingOf(node).declaration;
  const access = accessOf(node);
  return access?.name === 'exports' && ts.isIdentifier(access.object) && access.object.text === 'module';
}

export const definitionOfVariable: (binding: Binding) => Definition | undefined = perSession((binding) => {
  const { declaration } = binding;
  if (!declaration) return undefined;
  if (ts.isVariableDeclaration(declaration)) {
    const value = onlyValueOf(binding);
    return value && definitionOf(value);
  }
  if (ts.isParameter(declaration)) {
    const fn = declaration.parent;
    const argument = isFunction(fn) && immediateCallOf(fn)?.arguments[parametersOf(fn).indexOf(declaration)];
    return argument && !writesTo(binding).length ? definitionOf(argument) : undefined;
  }
  if (ts.isBindingElement(declaration)) return writesTo(binding).length ? undefined : destructured(declaration);
  if (ts.isImportEqualsDeclaration(declaration)) {
    const reference = declaration.moduleReference;
    if (!ts.isExternalModuleReference(reference)) return definitionOfName(reference, declaration);
    const file = moduleAt(reference.expression, 'require');
    return file && (wholeExportOf(file) ?? file);
  }
  const statement = ts.findAncestor(declaration, ts.isImportDeclaration);
  if (!statement) return replacesItself(binding) ? undefined : declaration;
  const file = moduleAt(statement.moduleSpecifier, 'import');
  if (!file || ts.isNamespaceImport(declaration)) return file;
  const name = ts.isImportSpecifier(declaration) ? (declaration.propertyName ?? declaration.name).text : 'default';
  return exportOf(file, name);
}, undefined);

/** `function once() { once = …; }` */
export function replacesItself(binding: Binding): boolean {
  const { declaration } = binding;
  return (
    !!declaration &&
    ts.isFunctionDeclaration(declaration) &&
    writesTo(binding).some((write) => contains(declaration, write))
  );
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

function destructured(element: ts.BindingElement): Definition | undefined {
  const holder = element.parent.parent;
  if (!ts.isObjectBindingPattern(element.parent) || ts.isParameter(holder)) return undefined;
  const owner = ts.isBindingElement(holder)
    ? destructured(holder)
    : holder.initializer && definitionOf(holder.initializer);
  const name = element.propertyName ?? element.name;
  return owner && ts.isPropertyName(name) ? memberOf(owner, keyOf(name)) : undefined;
}

/** What a type's or an alias's dotted name stands for. */
export function definitionOfName(name: ts.EntityName, at: ts.Node): Definition | undefined {
  if (ts.isIdentifier(name)) return definitionOfVariable(bindingNamed(name.text, at));
  const owner = definitionOfName(name.left, at);
  return owner && memberOf(owner, name.right.text);
}

export function memberOf(owner: Definition, key: string): Definition | undefined {
  if (ts.isSourceFile(owner)) return exportOf(owner, key);
  if (ts.isModuleDeclaration(owner) && owner.body) {
    if (ts.isModuleDeclaration(owner.body)) return owner.body.name.text === key ? owner.body : undefined;
    const { declaration } = bindingNamed(key, owner.body);
    return declaration && definitionOfVariable(bindingNamed(key, owner.body));
  }
  const members: readonly ts.NamedDeclaration[] = ts.isObjectLiteralExpression(owner)
    ? owner.properties
    : ts.isClassLike(owner)
      ? owner.members.filter(isStatic)
      : ts.isEnumDeclaration(owner)
        ? owner.members
        : [];
  const member = members.findLast(({ name }) => name && ts.isPropertyName(name) && keyOf(name) === key);
  if (member) return definitionOfMember(member);
  const name = nameOf(owner);
  const assigned = name === undefined ? undefined : onlyAssigned(owner.getSourceFile(), name, key, owner);
  if (assigned) return assigned;
  // A compiled `import C from` reads `.default` of what `module.exports = C` gave.
  if (key === 'default') return owner;
  return wholeExportOf(owner.getSourceFile()) === owner ? exportOf(owner.getSourceFile(), key) : undefined;
}

function definitionOfMember(member: ts.NamedDeclaration): Definition | undefined {
  if (ts.isShorthandPropertyAssignment(member)) return definitionOf(member.name);
  if (ts.isMethodDeclaration(member) || ts.isEnumMember(member)) return member;
  const { initializer } = member as ts.PropertyAssignment;
  return initializer && !isNullish(initializer) ? definitionOf(initializer) : undefined;
}

/** `const Original = space.C; space.C = …` keeps the earlier value. */
function isReplacedLater({ node, object, name }: Access): boolean {
  if (!ts.isVariableDeclaration(userOf(node))) return false;
  const writes = writesToMember(node.getSourceFile(), lastNameOf(object) ?? '', name!);
  const first =
    writes.length > MOST_NAMESAKES
      ? undefined
      : writes.find((write) => enclosingFunction(write) === enclosingFunction(node));
  return !!first && first.pos >= node.end;
}

/** `space.C = …` where nothing else is known of `space`. */
function assignedMember(object: ts.Expression, key: string): Definition | undefined {
  return ts.isIdentifier(object)
    ? onlyAssigned(object.getSourceFile(), object.text, key, bindingOf(object))
    : undefined;
}

const memberWritesByKey = perSession((writes: ts.BinaryExpression[]) => {
  const groups = new Map<string | undefined, ts.BinaryExpression[]>();
  for (const write of writes) {
    const key = accessOf(write.left)!.name;
    if (!groups.get(key)?.push(write)) groups.set(key, [write]);
  }
  return groups;
}, new Map<string | undefined, ts.BinaryExpression[]>());

const MOST_NAMESAKES = 64;

function writesToMember(file: ts.SourceFile, name: string, key: string): ts.BinaryExpression[] {
  const onName = outlineOf(file).memberWrites.get(name);
  return (onName && memberWritesByKey(onName).get(key)) ?? [];
}

function onlyAssigned(file: ts.SourceFile, name: string, key: string, owner: object): Definition | undefined {
  const candidates = writesToMember(file, name, key);
  if (candidates.length > MOST_NAMESAKES) return undefined;
  const writes = candidates.filter((write) => {
    const { object } = accessOf(write.left)!;
    return (ts.isIdentifier(object) && bindingOf(object) === owner) || definitionOf(object) === owner;
  });
  const [write] = writes;
  return write && writes.length === 1 && isPlainAssignment(write) ? definitionOf(write.right) : undefined;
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
