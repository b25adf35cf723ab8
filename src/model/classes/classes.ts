import { isBuiltin } from 'node:module';
import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { globalNameOf, importSourceOf, onlyValueOf } from '../modules/aliases.js';
import { type Definition, definitionOf } from '../modules/definitions.js';
import { isCapitalised } from '../platform/name-hints.js';
import { newId } from '../syntax/ids.js';
import { lastNameOf, nameOf, quote } from '../syntax/names.js';
import {
  enclosingFunction,
  type FunctionNode,
  hasModifier,
  isFunction,
  parametersOf,
  unwrap,
} from '../syntax/nodes.js';
import { bodyOf, functionsIn, outlineOf } from '../syntax/outline.js';
import { type Binding, bindingOf } from '../syntax/scope.js';
import { type ClassInfo, type ForeignBase, isReadableClass } from './class-info.js';
import { type Extension, extensionBy, passesMethods } from './extensions.js';
import { baseExpressionOf, isFunctionConstructor } from './function-constructors.js';
import { type ClassNode, type Member, membersOf } from './members.js';

type Base = ClassInfo | ForeignBase;

/** The classes that a mixin was given. */
type MixinArguments = ReadonlyMap<Binding, Base>;

class DeclaredClass implements ClassInfo {
  readonly id = newId();
  readonly name: string;
  readonly constructorNode: FunctionNode | undefined;

  constructor(
    readonly node: ClassNode,
    private readonly given: MixinArguments = new Map(),
    readonly application?: ts.CallExpression,
  ) {
    this.name =
      nameOf(node) ?? (application ? quote(application) : `${nameOf(enclosingFunction(node) ?? node) ?? 'class'}()`);
    this.constructorNode = isFunction(node)
      ? node
      : node.members.find((member): member is ts.ConstructorDeclaration & FunctionNode => {
          return ts.isConstructorDeclaration(member) && isFunction(member);
        });
  }

  get members(): Member[] {
    return membersOf(this.node);
  }

  get baseExpression(): ts.Expression | undefined {
    if (isFunction(this.node)) return baseExpressionOf(this.node);
    const clause = this.node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
    return clause?.types[0]?.expression;
  }

  resolveBase(): Base | undefined {
    const expression = this.baseExpression;
    return expression && baseFrom(expression, this.given, undefined, 0);
  }
}

/** A class that a call makes. Its `node` is its constructor or, where it has none, the function that makes it. */
class ExtendedClass extends DeclaredClass {
  override readonly name: string;
  override readonly constructorNode: FunctionNode | undefined;

  constructor(
    call: ts.CallExpression,
    private readonly extension: Extension,
  ) {
    super(extension.constructorNode ?? extension.maker, undefined, call);
    this.name = nameOf(call) ?? `${quote(call.expression)}(…)`;
    this.constructorNode = extension.constructorNode;
  }

  override get members(): Member[] {
    return this.extension.members;
  }

  override get baseExpression(): ts.Expression {
    return this.extension.base;
  }
}

const extendedClassAt = perSession((call: ts.CallExpression): ClassInfo | undefined => {
  const extension = extensionBy(call, classOf);
  return extension && new ExtendedClass(call, extension);
}, undefined);

export const classAt = perSession((node: ClassNode): ClassInfo => new DeclaredClass(node), undefined as never);

const DEEPEST_MIXIN = 24;

function baseFrom(
  expression: ts.Expression,
  given: MixinArguments,
  application: ts.CallExpression | undefined,
  depth: number,
): Base {
  const node = unwrap(expression);
  const unknown: ForeignBase = { foreign: 'unknown', name: quote(node) };
  if (depth > DEEPEST_MIXIN) return unknown;
  if (given.size && ts.isIdentifier(node)) {
    const binding = bindingOf(node);
    const argument = given.get(binding);
    if (argument) return argument;
    const alias = binding.owner && onlyValueOf(binding);
    if (alias) return baseFrom(alias, given, application, depth + 1);
  }
  const definition = definitionOf(node);
  if (definition && ts.isCallExpression(definition)) {
    const outermost = application ?? definition;
    return (given.size ? applyMixin(definition, given, outermost, depth) : classDefinedBy(definition)) ?? unknown;
  }
  if (definition && ts.isClassLike(definition) && given.size) {
    const isInMixin = [...given.keys()].some(({ owner }) => owner === ts.findAncestor(definition, isFunction));
    if (isInMixin) return new DeclaredClass(definition, given, application);
  }
  const known = definition && classDefinedBy(definition);
  if (known) return known;
  const global = globalNameOf(definition && ts.isIdentifier(definition) ? definition : node);
  if (global) return { foreign: 'global', name: global };
  return isBuiltin(importSourceOf(node) ?? '') ? { ...unknown, foreign: 'node' } : unknown;
}

function applyMixin(
  call: ts.CallExpression,
  outer: MixinArguments,
  application: ts.CallExpression,
  depth: number,
): ClassInfo | undefined {
  const mixin = definitionOf(call.expression);
  if (!mixin || !isFunction(mixin)) return undefined;
  const [result, ...others] = bodyOf(mixin).results;
  if (!result || others.length) return undefined;
  const given = new Map<Binding, Base>();
  parametersOf(mixin).forEach(({ name, initializer }, index) => {
    const argument = call.arguments[index] ?? initializer;
    if (argument && ts.isIdentifier(name)) given.set(bindingOf(name), baseFrom(argument, outer, undefined, depth + 1));
  });
  const made = baseFrom(result, given, application, depth + 1);
  return isReadableClass(made) ? made : undefined;
}

const appliedMixin = perSession((call: ts.CallExpression) => applyMixin(call, new Map(), call, 0), undefined);

export function classDefinedBy(definition: Definition): ClassInfo | undefined {
  if (ts.isCallExpression(definition)) return extendedClassAt(definition) ?? appliedMixin(definition);
  const isPlainFunction = ts.isFunctionDeclaration(definition) || ts.isFunctionExpression(definition);
  return ts.isClassLike(definition) || (isPlainFunction && isFunction(definition)) ? classAt(definition) : undefined;
}

/** The class that an expression names. */
export function classOf(expression: ts.Expression): ClassInfo | undefined {
  const definition = definitionOf(expression);
  return definition && classDefinedBy(definition);
}

/** The classes and function constructors that a file declares. */
export const classesIn = perSession((file: ts.SourceFile): ClassInfo[] => {
  const isAmbient = (node: ts.Node): boolean => hasModifier(node, ts.SyntaxKind.DeclareKeyword);
  const classes = outlineOf(file).classes.filter((node) => !isAmbient(node));
  return [...classes, ...functionsIn(file).filter(isFunctionConstructor)].map(classAt);
}, []);

/** The classes that a file puts on top of a base: those that it declares, and the mixins that it applies. */
export const subclassesIn = perSession((file: ts.SourceFile): ClassInfo[] => {
  const takesClass = ({ arguments: args }: ts.CallExpression): boolean =>
    args.some((argument) => ts.isCallExpression(argument) || isCapitalised(lastNameOf(argument)));
  const applied = outlineOf(file)
    .classLikeCalls.filter(takesClass)
    .flatMap((call) => appliedMixin(call) ?? [])
    .filter(({ application }) => application?.getSourceFile() === file);
  return [...classesIn(file), ...applied].filter((cls) => cls.baseExpression);
}, []);

/** The classes with methods that a file makes by a call such as `View.extend({…})`. */
export function extendedClassesIn(file: ts.SourceFile): ClassInfo[] {
  return outlineOf(file)
    .staticCalls.filter(passesMethods)
    .flatMap((call) => extendedClassAt(call) ?? []);
}
