import { currentSession, perSession, recall } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { isHelper } from '../platform/compiler-helpers.js';
import { type Access, accessOf, keyOf, lastNameOf, nameOf } from '../syntax/names.js';
import {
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

import { isOwnExports, onlyValueOf, specifierOf } from './aliases.js';
import { homeOfExport } from './barrels.js';
import { type Exported, exportsOf } from './exports.js';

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

function importedBy(node: ts.Node, kind: 'import' | 'require'): ts.SourceFile | undefined {
  return specifierOf(node, kind) === undefined ? undefined : moduleAt((node as ts.CallExpression).arguments[0]!, kind);
}

export function moduleAt(specifier: ts.Expression, kind: 'import' | 'require'): ts.SourceFile | undefined {
  if (!ts.isStringLiteralLike(specifier)) return undefined;
  const file = currentSession().importedFile(specifier.getSourceFile(), specifier.text, kind);
  if (file) outlineOf(file);
  return file;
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

/** What `require` gives, where that is one thing rather than a table of exports. */
function wholeExportOf(file: ts.SourceFile): Definition | undefined {
  const { whole } = exportsOf(file);
  if (!whole || ts.isObjectLiteralExpression(unwrap(whole))) return undefined;
  const definition = definitionOf(whole);
  return definition && ts.isCallExpression(definition) && exportsOf(file).named.size ? undefined : definition;
}

const lookUpsIn = perSession<ts.SourceFile, Map<string, Definition | undefined>>(() => new Map(), undefined as never);

function exportOf(file: ts.SourceFile, name: string): Definition | undefined {
  return recall(lookUpsIn(file), name, () => lookUp(file, name), undefined);
}

/** A barrel no wider or deeper than this is quicker to look through than to index. */
const SMALL_BARREL = 12;
let starDepth = 0;

function lookUp(file: ts.SourceFile, name: string): Definition | undefined {
  const { named, spread, whole } = exportsOf(file);
  const own = named.get(name);
  if (own) return definitionOfExport(file, own);
  if (name === 'default') return wholeExportOf(file) ?? (whole || named.size ? file : undefined);
  const inWhole = memberIn(wholeExportOf(file), name);
  if (inWhole) return inWhole;
  const home =
    spread.length > SMALL_BARREL || starDepth > SMALL_BARREL ? currentSession().ask(homeOfExport, file, name) : false;
  if (home !== false) return home === null ? undefined : exportAt(home, name);
  starDepth++;
  try {
    for (const source of spread) {
      const definition = memberIn(definitionOfExport(file, source), name);
      if (definition) return definition;
    }
    return undefined;
  } finally {
    starDepth--;
  }
}

function exportAt(path: string, name: string): Definition | undefined {
  const file = currentSession().projectFile(path).tree();
  if (file) outlineOf(file);
  return file && exportOf(file, name);
}

function memberIn(owner: Definition | undefined, key: string): Definition | undefined {
  return owner && memberOf(owner, key);
}

function definitionOfExport(file: ts.SourceFile, exported: Exported): Definition | undefined {
  switch (exported.kind) {
    case 'value':
      return exported.value && definitionOf(exported.value);
    case 'variable':
      return definitionOfVariable(bindingNamed(exported.name, file));
    case 'declaration':
      return exported.node;
    case 'member':
      return memberOf(exported.object, exported.name);
    case 'module': {
      const source = moduleAt(exported.specifier, 'import');
      return exported.name === undefined ? source : memberIn(source, exported.name);
    }
  }
}
