import { type ClassInfo, classOf } from '../model/classes/classes.js';
import { ownerOfPrototype } from '../model/classes/function-constructors.js';
import { privateMemberOf } from '../model/classes/lineage.js';
import { classAround } from '../model/classes/routines.js';
import { prototypeGrantsIn } from '../model/construction/prototype-grants.js';
import { definitionOf, globalNameOf, onlyValueOf, pickOf } from '../model/modules/definitions.js';
import { declaredTypeOf } from '../model/syntax/annotations.js';
import { accessOf, lastNameOf, nameOf, shown } from '../model/syntax/names.js';
import { isAssignment, isStatic, isThis, thisScopeOf, unwrap, userOf } from '../model/syntax/nodes.js';
import { bindingOf, referencesTo } from '../model/syntax/scope.js';
import { classOfType } from '../model/types/declared-types.js';
import * as ts from '../project/typescript.js';
import { defineRule } from './contract.js';

function throughAlias(expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  const value = ts.isIdentifier(node) ? onlyValueOf(bindingOf(node)) : undefined;
  return value ? unwrap(value) : node;
}

/** The class that an expression is an instance of, where the code says so. */
function classOfObject(expression: ts.Expression): ClassInfo | undefined {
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

function classOfPrototype(expression: ts.Expression): ClassInfo | undefined {
  const node = throughAlias(expression);
  if (ts.isCallExpression(node)) {
    const isLookUp = /^(Object|Reflect)\.getPrototypeOf$/.test(globalNameOf(node.expression) ?? '');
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
    if (name === 'create' || (name === 'setPrototypeOf' && user.arguments[1] === node)) return true;
    return becomesPrototype(user, aliases) && unwrap(user.arguments[0] ?? user) === node;
  }
  const isNamed = aliases > 0 && ts.isVariableDeclaration(user) && ts.isIdentifier(user.name);
  return (
    isNamed && referencesTo(bindingOf(user.name as ts.Identifier)).some((use) => becomesPrototype(use, aliases - 1))
  );
}

/** `if (!(x instanceof C)) throw …`, or a test whose own branch goes on with `x`. */
function isRefusal(test: ts.Node): boolean {
  const statement = ts.findAncestor(test, ts.isIfStatement);
  const isNegated = ts.isPrefixUnaryExpression(userOf(test));
  return !!statement && isNegated !== /setPrototypeOf|__proto__/.test(statement.thenStatement.getText());
}

/** Whether an object that is given a prototype was not built by a constructor that could have added the members. */
function isPlain(object: ts.Expression, cls: ClassInfo): boolean {
  const node = throughAlias(object);
  if (isThis(node) || lastNameOf(node) === 'prototype') return false;
  if (ts.isNewExpression(node) || classOfObject(node)) {
    const own = classOfObject(node);
    return own ? !privateMemberOf(own) && own !== cls : !!globalNameOf((node as ts.NewExpression).expression);
  }
  if (ts.isCallExpression(node))
    return /^(JSON\.parse|structuredClone|Object\.\w+)$/.test(globalNameOf(node.expression) ?? '');
  const binding = ts.isIdentifier(node) ? bindingOf(node) : undefined;
  const isChecked = (use: ts.Node): boolean =>
    (userOf(use) as ts.BinaryExpression).operatorToken?.kind === ts.SyntaxKind.InstanceOfKeyword &&
    !/^(Object|Array)$/.test((userOf(use) as ts.BinaryExpression).right.getText()) &&
    isRefusal(userOf(use));
  const isParameter =
    !!binding && ts.isParameter(binding.declaration ?? node) && !referencesTo(binding).some(isChecked);
  const definition = definitionOf(node);
  return (
    isParameter ||
    (!!definition && (ts.isObjectLiteralExpression(definition) || ts.isArrayLiteralExpression(definition)))
  );
}

export default defineRule({
  messages: {
    bypass: {
      problem:
        'this `{{class}}` is made without its constructor, so it has no `{{member}}` and the methods that use it throw',
      label: 'gets the prototype only',
      help: 'build it with `new {{class}}(…)`, then copy the data in',
    },
  },
  *check(file) {
    for (const { node, prototype, object } of prototypeGrantsIn(file)) {
      const cls = classOfPrototype(prototype);
      const member = cls && privateMemberOf(cls);
      if (!member || becomesPrototype(node) || (object && !isPlain(object, cls))) continue;
      yield {
        at: node,
        messageId: 'bypass',
        values: { class: cls.name, member: shown(member.key) },
        related: [{ at: member.node, label: 'only a constructor can add this' }],
      };
    }
  },
});
