import * as ts from '../../project/typescript.js';
import { type ClassInfo } from '../classes/class-info.js';
import { classOf } from '../classes/classes.js';
import { ownerOfPrototype } from '../classes/function-constructors.js';
import { fieldOf } from '../classes/lineage.js';
import { argumentsFor, classAround } from '../classes/routines.js';
import { callsGlobalThat, importSourceOf, onlyValueOf, pickOf } from '../modules/aliases.js';
import { definitionOf } from '../modules/definitions.js';
import { type DeclaredType, declaredTypeOf } from '../syntax/annotations.js';
import { accessOf, keyOf, shown } from '../syntax/names.js';
import { assignmentTo, isAsync, isFunction, isStatic, isThis, thisScopeOf, unwrap } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { accessesNamed, bindingOf, writesTo } from '../syntax/scope.js';
import { classOfType, declarationOfType, variantsOf } from './declared-types.js';

export function throughAlias(expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  const value = ts.isIdentifier(node) ? onlyValueOf(bindingOf(node)) : undefined;
  return value ? unwrap(value) : node;
}

/** The class that an expression is an instance of, where the code says so. */
export function classOfObject(expression: ts.Expression): ClassInfo | undefined {
  const node = throughAlias(expression);
  if (isThis(node)) {
    const scope = thisScopeOf(node);
    return scope && !isStatic(scope) ? classAround(scope) : undefined;
  }
  if (ts.isNewExpression(node)) return classOf(node.expression);
  const declaration = ts.isIdentifier(node) ? bindingOf(node).declaration : undefined;
  const type = declaration && declaredTypeOf(declaration);
  return type && classOfType(type);
}

const LONGEST_CHAIN = 6;
const MOST_CALLS = 8;

export function classAmong(type: DeclaredType | undefined): ClassInfo | undefined {
  const classes = (type ? variantsOf(type) : []).flatMap((variant) => classOfType(variant) ?? []);
  return classes.length === 1 ? classes[0] : undefined;
}

/** The class of what a function returns, where it is declared or is one plain `new`. */
function classOfResult(call: ts.CallExpression, isAwaited: boolean, depth: number): ClassInfo | undefined {
  const fn = definitionOf(call.expression);
  if (!fn || !isFunction(fn) || fn.asteriskToken) return undefined;
  const { results } = bodyOf(fn);
  const only = results.length === 1 && (isAwaited || !isAsync(fn)) ? throughAlias(results[0]!) : undefined;
  if (!only || !ts.isNewExpression(only)) return undefined;
  const owner = accessOf(call.expression)?.object;
  return isThis(only.expression) ? owner && classOf(owner) : likelyClassOf(only, depth + 1);
}

/** The class of an instance that the file passes for a parameter. */
function classPassedFor(declaration: ts.Node, depth: number): ClassInfo | undefined {
  const isKept =
    ts.isParameter(declaration) && ts.isIdentifier(declaration.name) && !writesTo(bindingOf(declaration.name)).length;
  const passed = isKept ? argumentsFor(declaration).slice(0, MOST_CALLS) : [];
  return passed.map((argument) => argument && likelyClassOf(argument, depth + 2)).find(Boolean);
}

/** As `classOfObject`, and also by way of a union type, a field of `this`, an argument, or a function that builds it. */
export function likelyClassOf(expression: ts.Expression, depth = 0): ClassInfo | undefined {
  const node = throughAlias(expression);
  if (depth > LONGEST_CHAIN) return undefined;
  const awaited = ts.isAwaitExpression(node) ? unwrap(node.expression) : node;
  if (ts.isCallExpression(awaited)) return classOfResult(awaited, awaited !== node, depth);
  if (node !== unwrap(expression)) return likelyClassOf(node, depth + 1);
  if (ts.isIdentifier(node)) {
    const { declaration } = bindingOf(node);
    if (declaration && ts.isBindingElement(declaration)) return classAmong(typeOfPick(declaration));
    if (importSourceOf(node) === undefined)
      return declaration && (classAmong(declaredTypeOf(declaration)) ?? classPassedFor(declaration, depth));
    const definition = definitionOf(node);
    return definition && ts.isNewExpression(definition) ? classOf(definition.expression) : undefined;
  }
  const access = accessOf(node);
  if (!access?.name || !isThis(access.object)) return classOfObject(node);
  const owner = classOfObject(access.object);
  const field = owner && fieldOf(owner, access.name);
  const isReplaced = accessesNamed(node.getSourceFile(), shown(access.name)).some(
    (mention) => assignmentTo(mention) && assignmentTo(mention) !== field?.node,
  );
  const built = field?.value && !isReplaced ? likelyClassOf(field.value, depth + 1) : undefined;
  return built ?? (field && classAmong(declaredTypeOf(field.node)));
}

/** The type that an interface or a type literal declares for a key. */
export function typeOfProperty(whole: DeclaredType | undefined, key: string): DeclaredType | undefined {
  const [variant] = whole ? variantsOf(whole) : [];
  const shape = variant && (declarationOfType(variant) ?? variant.node);
  if (!shape || !(ts.isTypeLiteralNode(shape) || ts.isInterfaceDeclaration(shape))) return undefined;
  const member = shape.members.find(({ name }) => name && keyOf(name) === key);
  return member && ts.isPropertySignature(member) ? declaredTypeOf(member) : undefined;
}

/** The type of `a` in `({ a }: { a: A })`. */
function typeOfPick(pick: ts.BindingElement): DeclaredType | undefined {
  const name = pick.propertyName ?? pick.name;
  const isNamed = ts.isObjectBindingPattern(pick.parent) && ts.isPropertyName(name);
  return isNamed ? typeOfProperty(declaredTypeOf(pick.parent.parent), keyOf(name)) : undefined;
}

/** The class whose prototype an expression is. */
export function classOfPrototype(expression: ts.Expression): ClassInfo | undefined {
  const node = throughAlias(expression);
  if (ts.isCallExpression(node)) {
    const isLookUp = callsGlobalThat(node, 'givesPrototype');
    return isLookUp && node.arguments[0] ? classOfObject(node.arguments[0]) : undefined;
  }
  const access = accessOf(node);
  if (access?.name === '__proto__') return classOfObject(access.object);
  const pick = ts.isIdentifier(node) ? pickOf(bindingOf(node)) : undefined;
  const owner = pick?.name === 'prototype' ? pick.object : ownerOfPrototype(node);
  if (owner && ts.isMetaProperty(owner)) return classAround(thisScopeOf(owner));
  const viaInstance = owner && accessOf(throughAlias(owner));
  return viaInstance?.name === 'constructor' ? classOfObject(viaInstance.object) : owner && classOf(owner);
}
