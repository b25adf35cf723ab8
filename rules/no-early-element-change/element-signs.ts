import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { contentsOf, ownBuildingCodeOf } from '../../src/model/construction/building-code.js';
import {
  autonomousElement,
  elementDecorators,
  elementOnlyMethods,
  elementRegistrar,
  isLibraryElementName,
} from '../../src/model/platform/elements.js';
import { accessOf, lastNameOf } from '../../src/model/syntax/names.js';
import { descendants, isArgument, isThis, unwrap, userOf } from '../../src/model/syntax/nodes.js';
import { callsNamed } from '../../src/model/syntax/outline.js';
import { bindingOf } from '../../src/model/syntax/scope.js';
import { declarationOfType } from '../../src/model/types/declared-types.js';
import { throughAlias } from '../../src/model/types/likely-class.js';
import * as ts from '../../src/project/typescript.js';

// What shows a class to be a custom element where its base can't be read, as in a mixin.

const DEEPEST_ALIAS = 4;

/** What a constructor takes, and what its instances hold, is not what it makes. */
const holdsOtherTypes = (node: ts.Node): boolean => ts.isParameter(node) || ts.isPropertySignature(node);

function mentionsElement(type: ts.Node, depth: number): boolean {
  return [type, ...descendants(type, holdsOtherTypes)].some((node) => {
    if (ts.isIdentifier(node)) return node.text === autonomousElement || isLibraryElementName(node.text);
    const declaration = ts.isTypeReferenceNode(node) && depth < DEEPEST_ALIAS && declarationOfType({ node, at: node });
    const isAlias =
      declaration && (ts.isTypeAliasDeclaration(declaration) || ts.isTypeParameterDeclaration(declaration));
    return isAlias && mentionsElement(declaration, depth + 1);
  });
}

/** `<T extends Constructor<HTMLElement>>(Base: T) => class extends Base {}` */
function hasBaseTypedAsElement({ baseExpression }: ClassInfo): boolean {
  let base = baseExpression && throughAlias(baseExpression);
  while (base && ts.isCallExpression(base)) base = base.arguments[0] && unwrap(base.arguments[0]);
  const declaration = base && ts.isIdentifier(base) ? bindingOf(base).declaration : undefined;
  return !!declaration && ts.isParameter(declaration) && !!declaration.type && mentionsElement(declaration.type, 0);
}

function usesElementMethod(cls: ClassInfo): boolean {
  const callees = ownBuildingCodeOf(cls).flatMap((code) =>
    contentsOf(code).calls.flatMap(({ expression }) => accessOf(expression) ?? []),
  );
  return callees.some(({ object, name }) => isThis(object) && elementOnlyMethods.has(name));
}

/** A third argument of `define` would make it a customised built-in. */
function isRegistered({ node, name }: ClassInfo): boolean {
  const isMark = (modifier: ts.Node): boolean =>
    ts.isDecorator(modifier) &&
    ts.isCallExpression(modifier.expression) &&
    elementDecorators.has(lastNameOf(modifier.expression.expression));
  const registers = ({ expression, arguments: args }: ts.CallExpression): boolean => {
    const registry = accessOf(expression)?.object;
    const isGiven = args.length === 2 && (unwrap(args[1]!) === node || lastNameOf(args[1]!) === name);
    return isGiven && !!registry && lastNameOf(registry) === elementRegistrar.object;
  };
  return !!node.modifiers?.some(isMark) || callsNamed(node.getSourceFile(), elementRegistrar.method).some(registers);
}

/** How a message calls an element: by its tag, where its class is written into the call that registers it. */
export function titleOfElement({ node, name }: ClassInfo): string {
  const [tag] = !node.name && isArgument(node) ? ((userOf(node) as ts.CallExpression).arguments ?? []) : [];
  return tag && ts.isStringLiteralLike(tag) ? `<${tag.text}>` : name;
}

export const showsItselfAnElement = (cls: ClassInfo): boolean =>
  hasBaseTypedAsElement(cls) || isRegistered(cls) || usesElementMethod(cls);
