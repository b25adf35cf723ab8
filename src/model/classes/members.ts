import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { callsGlobalThat, importSourceOf } from '../modules/aliases.js';
import { definitionOf } from '../modules/definitions.js';
import { usualMergeNames } from '../platform/merge-libraries.js';
import { accessOf, accessOn, calleeNameOf, helperRoleOf, keyOf, lastNameOf, nameOf } from '../syntax/names.js';
import {
  assignmentTo,
  enclosingFunction,
  type FunctionNode,
  hasModifier,
  immediateCallOf,
  isFunction,
  isPlainAssignment,
  isStatic,
  isThis,
  unwrap,
  userOf,
} from '../syntax/nodes.js';
import { addTo, bodyOf, outlineOf } from '../syntax/outline.js';
import { perNode } from '../syntax/per-file.js';
import { bindingOf, referencesTo } from '../syntax/scope.js';

export type ClassNode = ts.ClassLikeDeclaration | FunctionNode;

export interface Member {
  /** `field`: on each instance. `value`: data on the prototype or the class. */
  kind: 'method' | 'getter' | 'setter' | 'field' | 'value';
  key: string;
  isStatic: boolean;
  /** The declaration, or the assignment that stands for one. */
  node: ts.Node;
  fn?: FunctionNode;
  value?: ts.Expression;
}

function holding(key: string, isStatic: boolean, node: ts.Node, value: ts.Expression | undefined): Member {
  const inner = value && unwrap(value);
  const isOwnName = inner && ts.isIdentifier(inner) && importSourceOf(inner) === undefined;
  const fn = isOwnName ? definitionOf(inner) : inner;
  return fn && isFunction(fn)
    ? { kind: 'method', key, isStatic, node, fn }
    : { kind: 'value', key, isStatic, node, value };
}

function declared(element: ts.ClassElement | ts.ObjectLiteralElementLike, onClass: boolean): Member[] {
  if (ts.isConstructorDeclaration(element)) {
    return element.parameters
      .filter((parameter) => ts.isParameterPropertyDeclaration(parameter, element))
      .map((node) => ({ kind: 'field', key: node.name.getText(), isStatic: false, node }));
  }
  if (ts.isClassStaticBlockDeclaration(element)) return element.body.statements.flatMap(setInStaticBlock);
  if (!element.name) return [];
  const key = keyOf(element.name);
  if (ts.isPropertyDeclaration(element) && !onClass) {
    return [{ kind: 'field', key, isStatic: false, node: element, value: element.initializer }];
  }
  if (ts.isShorthandPropertyAssignment(element)) return [holding(key, onClass, element, element.name)];
  if (ts.isPropertyDeclaration(element) || ts.isPropertyAssignment(element)) {
    return [holding(key, onClass, element, element.initializer)];
  }
  if (!isFunction(element)) return [];
  const kind = ts.isGetAccessor(element) ? 'getter' : ts.isSetAccessor(element) ? 'setter' : 'method';
  return [{ kind, key, isStatic: onClass, node: element, fn: element }];
}

function setInStaticBlock(statement: ts.Statement): Member[] {
  if (!ts.isExpressionStatement(statement) || !isPlainAssignment(statement.expression)) return [];
  const write = statement.expression;
  const target = accessOf(write.left);
  return target?.name && isThis(target.object) ? [holding(target.name, true, write, write.right)] : [];
}

function inObject(object: ts.Expression): Member[] {
  const literal = definitionOf(object);
  if (!literal || !ts.isObjectLiteralExpression(literal)) return [];
  return membersOfObject(literal).filter(({ key }) => key !== 'constructor');
}

export function membersOfObject(literal: ts.ObjectLiteralExpression): Member[] {
  return literal.properties.flatMap((property) => declared(property, false));
}

function described(key: string, descriptor: ts.Expression, isStatic: boolean): Member[] {
  return inObject(descriptor).flatMap((part): Member[] => {
    if (part.key === 'value') return [{ ...part, key, isStatic }];
    if (!part.fn || (part.key !== 'get' && part.key !== 'set')) return [];
    return [{ ...part, key, isStatic, kind: part.key === 'get' ? 'getter' : 'setter' }];
  });
}

/** The members that one use of `C.prototype` adds. */
function addedThrough(prototype: ts.Expression, followsAlias = true): Member[] {
  const access = accessOn(prototype);
  const write = assignmentTo(access?.node ?? prototype);
  if (write && !access) return inObject(write.right);
  if (write && access?.name && !['constructor', '__proto__'].includes(access.name)) {
    return [holding(access.name, false, write, write.right)];
  }
  const user = userOf(prototype);
  if (followsAlias && ts.isVariableDeclaration(user) && ts.isIdentifier(user.name)) {
    return referencesTo(bindingOf(user.name)).flatMap((alias) => addedThrough(alias, false));
  }
  if (!ts.isCallExpression(user) || !user.arguments[0] || unwrap(user.arguments[0]) !== prototype) return [];
  const [, second, third] = user.arguments;
  if (callsGlobalThat(user, 'merges') || usualMergeNames.has(calleeNameOf(user)))
    return user.arguments.slice(1).flatMap(inObject);
  if (callsGlobalThat(user, 'definesProperty')) {
    return second && third && ts.isStringLiteralLike(second) ? described(second.text, third, false) : [];
  }
  const descriptors = second && callsGlobalThat(user, 'definesProperties') ? inObject(second) : [];
  return descriptors.flatMap(({ key, value }) => (value ? described(key, value, false) : []));
}

/** Each `C.prototype` in a file, by the class or function of that file that it belongs to. */
export const prototypeUsesIn = perSession((file: ts.SourceFile) => {
  const uses = new Map<ts.Node, ts.PropertyAccessExpression[]>();
  for (const use of outlineOf(file).prototypes) {
    const owner = importSourceOf(use.expression) === undefined ? definitionOf(use.expression) : undefined;
    if (owner) addTo(uses, owner, use);
  }
  return uses;
}, new Map<ts.Node, ts.PropertyAccessExpression[]>());

const callsByFirstArgument = perSession((scope: FunctionNode | ts.SourceFile) => {
  const calls = new Map<string | undefined, ts.CallExpression[]>();
  for (const call of bodyOf(scope).calls) if (call.arguments[1]) addTo(calls, lastNameOf(call.arguments[0]!), call);
  return calls;
}, new Map<string | undefined, ts.CallExpression[]>());

/** Calls such as `inherits(C, Base)` that stand beside a class or function and take it first. */
export function callsAbout(node: ClassNode): ts.CallExpression[] {
  const name = nameOf(node);
  const scopeOf = (inner: ts.Node): FunctionNode | ts.SourceFile => enclosingFunction(inner) ?? inner.getSourceFile();
  const scope = scopeOf(node);
  // A compiled class is made by a function that runs on the spot, and gets its statics outside it.
  const scopes = !name ? [] : immediateCallOf(scope) ? [scope, scopeOf(scope)] : [scope];
  return scopes
    .flatMap((each) => callsByFirstArgument(each).get(name) ?? [])
    .filter((call) => definitionOf(call.arguments[0]!) === node);
}

/** Babel and SWC compile a class's members to `_createClass(C, [{ key, value }], [statics])`. */
function compiledMembers(call: ts.CallExpression): Member[] {
  return call.arguments.slice(1, 3).flatMap((list, index) =>
    (ts.isArrayLiteralExpression(list) ? list.elements : []).flatMap((descriptor) => {
      const key = inObject(descriptor).find((part) => part.key === 'key')?.value;
      return key && ts.isStringLiteralLike(key) ? described(key.text, descriptor, index === 1) : [];
    }),
  );
}

/** `Object.defineProperty(C, 'key', …)`, or the helper that a static field is compiled to. */
function definedStatics(call: ts.CallExpression): Member[] {
  const [, key, third] = call.arguments;
  if (key && callsGlobalThat(call, 'definesProperties'))
    return inObject(key).flatMap((each) => (each.value ? described(each.key, each.value, true) : []));
  if (!key || !ts.isStringLiteralLike(key) || key.text === 'prototype') return [];
  if (callsGlobalThat(call, 'definesProperty')) return third ? described(key.text, third, true) : [];
  return helperRoleOf(call) === 'definesField' ? [holding(key.text, true, call, third)] : [];
}

const staticWritesIn = perSession((writes: ts.BinaryExpression[]) => {
  const members = new Map<ts.Node | undefined, Member[]>();
  for (const write of writes) {
    const { object, name } = accessOf(write.left)!;
    if (!name || name === 'prototype' || !isPlainAssignment(write)) continue;
    const owner = importSourceOf(object) === undefined ? definitionOf(object) : undefined;
    if (owner && enclosingFunction(owner) === enclosingFunction(write)) {
      addTo(members, owner, holding(name, true, write, write.right));
    }
  }
  return members;
}, new Map<ts.Node | undefined, Member[]>());

/** `static helper = helper` is a method if that name leads to a function, which may take another file to tell. */
const isStaticValue = (element: ts.ClassElement): boolean => isStatic(element) && !isFunction(element);

/** What a class's body says by itself. It is worked out once for all the subclasses. */
export const classBodyOf = perNode((node: ClassNode) => {
  const elements: readonly ts.ClassElement[] = ts.isClassLike(node) ? node.members : [];
  const members = elements.flatMap((element) => (isStaticValue(element) ? [] : declared(element, isStatic(element))));
  return {
    members,
    fields: members.filter(({ kind }) => kind === 'field'),
    staticValues: elements.filter(isStaticValue),
  };
});

/** The instance fields and parameter properties that a class declares. */
export const fieldsOf = (node: ClassNode): readonly Member[] => classBodyOf(node).fields;

/** A class's own members, however they are attached, starting with those of `classBodyOf`. A later one replaces an earlier one of its key. */
export const membersOf = perSession((node: ClassNode): Member[] => {
  const file = node.getSourceFile();
  const calls = callsAbout(node);
  const { members, staticValues } = classBodyOf(node);
  const inBody = ts.isClassLike(node)
    ? staticValues.flatMap((element) => declared(element, true))
    : calls.flatMap(compiledMembers);
  const onPrototype = (prototypeUsesIn(file).get(node) ?? []).flatMap((use) => addedThrough(use));
  const writes = outlineOf(file).memberWrites.get(nameOf(node) ?? '');
  const statics = (writes && staticWritesIn(writes).get(node)) ?? [];
  return members.concat(inBody, onPrototype, calls.flatMap(definedStatics), statics);
}, []);

/** The function that a member is, or that it holds as its value. */
export function codeOf({ fn, value }: Member): FunctionNode | undefined {
  const code = fn ?? (value && unwrap(value));
  return code && isFunction(code) ? code : undefined;
}

/** Whether a field is only a type, and leaves no code. */
export function isTypeOnly({ node }: Member): boolean {
  return hasModifier(node, ts.SyntaxKind.DeclareKeyword) || hasModifier(node, ts.SyntaxKind.AbstractKeyword);
}

export const isDecorated = (node: ts.Node): boolean => !!(node as ts.HasModifiers).modifiers?.some(ts.isDecorator);

export const isFieldDeclaration = (node: ts.Node): boolean => ts.isPropertyDeclaration(node);
