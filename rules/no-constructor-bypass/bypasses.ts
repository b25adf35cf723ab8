import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { type OwnedMember, privateMemberOf } from '../../src/model/classes/lineage.js';
import { prototypeGrantsIn } from '../../src/model/construction/prototype-grants.js';
import { callsGlobalThat, globalNameOf } from '../../src/model/modules/aliases.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { lastNameOf, nameOf } from '../../src/model/syntax/names.js';
import { contains, isAssignment, isThis, unwrap, userOf } from '../../src/model/syntax/nodes.js';
import { bindingOf, referencesTo } from '../../src/model/syntax/scope.js';
import { classOfObject, classOfPrototype, throughAlias } from '../../src/model/types/likely-class.js';
import * as ts from '../../src/project/typescript.js';
import { type Harm, harmOf } from './harm.js';

/** An object that has a class's prototype, and lacks the `#private` members that its constructor adds. */
export interface Bypass {
  node: ts.Node;
  cls: ClassInfo;
  missing: OwnedMember;
  harm: Harm | undefined;
}

/** Whether an object becomes a prototype, and so a link of an inheritance chain. */
function becomesPrototype(node: ts.Node, aliases = 2): boolean {
  const user = userOf(node);
  if (isAssignment(user)) return ['prototype', '__proto__'].includes(lastNameOf(user.left) ?? '');
  if (ts.isPropertyAssignment(user)) {
    if (nameOf(user) === '__proto__') return true;
    const [, key] = (userOf(user.parent) as ts.CallExpression).arguments ?? [];
    return !!key && ts.isStringLiteralLike(key) && key.text === 'prototype';
  }
  if (ts.isCallExpression(user)) {
    const name = lastNameOf(user.expression);
    if (name === 'create' || (nameDoes(name, 'setsPrototype') && user.arguments[1] === node)) return true;
    return becomesPrototype(user, aliases) && unwrap(user.arguments[0] ?? user) === node;
  }
  const isNamed = aliases > 0 && ts.isVariableDeclaration(user) && ts.isIdentifier(user.name);
  return (
    isNamed && referencesTo(bindingOf(user.name as ts.Identifier)).some((use) => becomesPrototype(use, aliases - 1))
  );
}

/** Whether a test keeps all but the instances of a class away from the code that changes a prototype. */
function admitsOnlyInstances(test: ts.Node): boolean {
  if (!ts.isBinaryExpression(test) || test.operatorToken.kind !== ts.SyntaxKind.InstanceOfKeyword) return false;
  const statement = ts.findAncestor(test, ts.isIfStatement);
  if (!statement || ['Object', 'Array'].includes(globalNameOf(test.right) ?? '')) return false;
  const isNegated = ts.isPrefixUnaryExpression(userOf(test));
  const grants = [...prototypeGrantsIn(test.getSourceFile())];
  return isNegated !== grants.some(({ node, object }) => object && contains(statement.thenStatement, node));
}

function isUncheckedParameter(node: ts.Expression): boolean {
  const binding = ts.isIdentifier(node) ? bindingOf(node) : undefined;
  if (!binding?.declaration || !ts.isParameter(binding.declaration)) return false;
  return !referencesTo(binding).some((use) => admitsOnlyInstances(userOf(use)));
}

/** Whether an object that is given a prototype was not built by a constructor that could have added the members. */
function isPlain(object: ts.Expression, cls: ClassInfo): boolean {
  const node = throughAlias(object);
  if (isThis(node) || lastNameOf(node) === 'prototype') return false;
  const own = classOfObject(node);
  if (own) return !privateMemberOf(own) && own !== cls;
  if (ts.isNewExpression(node)) return !!globalNameOf(node.expression);
  if (ts.isCallExpression(node)) return callsGlobalThat(node, 'givesPlainData');
  if (isUncheckedParameter(node)) return true;
  const definition = definitionOf(node);
  return !!definition && (ts.isObjectLiteralExpression(definition) || ts.isArrayLiteralExpression(definition));
}

export function* bypassesIn(file: ts.SourceFile): Generator<Bypass> {
  for (const grant of prototypeGrantsIn(file)) {
    const { node, prototype, object } = grant;
    const cls = classOfPrototype(prototype);
    const missing = cls && privateMemberOf(cls);
    if (missing && !becomesPrototype(node) && (!object || isPlain(object, cls)))
      yield { node, cls, missing, harm: harmOf(grant, cls) };
  }
}
