import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { codeOf, membersOfObject } from '../../src/model/classes/members.js';
import { classAround, routinesOf } from '../../src/model/classes/routines.js';
import { isModuleScope } from '../../src/model/lifetime/run-once.js';
import { callsGlobalThat } from '../../src/model/modules/aliases.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { accessOf, accessOn, lastNameOf, nameOf } from '../../src/model/syntax/names.js';
import {
  enclosingFunction,
  type FunctionNode,
  isArgument,
  isAssignment,
  isFunction,
  isInLoop,
  isStatic,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { type Binding, bindingOf, isExported, referencesTo } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import { callDoes, takerOf } from './callbacks.js';

/** The class, object literal or lone function whose `this` an outer variable is given. */
export interface Host {
  node: ts.Node;
  name: string | undefined;
  cls?: ClassInfo;
  methods: FunctionNode[];
  /** The `initialize` of `Model.extend({ initialize() {} })`, which the library runs for each instance. */
  initialiser?: FunctionNode;
  /** Whether the file shows that each copy of the variable meets one object at most. */
  isSingle: boolean;
}

function variableHolding(node: ts.Node): Binding | undefined {
  const { name } = (ts.isExpression(node) ? userOf(node) : node) as ts.NamedDeclaration;
  return name && ts.isIdentifier(name) ? bindingOf(name) : undefined;
}

const runsOncePer = (node: ts.Node, { owner }: Binding): boolean =>
  !isInLoop(node) && (enclosingFunction(node) === owner || isModuleScope(enclosingFunction(node)));

/** `class App {}` and a single `new App()`, which no other file can add to. */
function isBuiltOnce({ node }: ClassInfo, variable: Binding): boolean {
  const binding = variableHolding(node);
  if (binding && isExported(binding)) return false;
  const uses = binding ? referencesTo(binding).filter((use) => !accessOn(use)) : [node];
  const creation = uses.length === 1 ? userOf(uses[0]!) : undefined;
  return !!creation && ts.isNewExpression(creation) && runsOncePer(creation, variable);
}

/** Whether objects are made from a literal: by `View.extend({…})`, `Object.create(base)`, `{ ...base }` or as Vue's options. */
function isTemplate(literal: ts.ObjectLiteralExpression): boolean {
  const binding = variableHolding(literal);
  const isCopied = (use: ts.Node): boolean => {
    const user = userOf(use);
    if (isAssignment(user)) return lastNameOf(user.left) === 'prototype';
    const isSource = callsGlobalThat(user, 'merges') && (user as ts.CallExpression).arguments[0] !== use;
    return ts.isSpreadAssignment(user) || isSource || callsGlobalThat(user, 'createsFromPrototype');
  };
  const isComponent = membersOfObject(literal).some(({ key, fn }) => key === 'methods' || (key === 'data' && fn));
  return isComponent || isArgument(literal) || [literal, ...(binding ? referencesTo(binding) : [])].some(isCopied);
}

function methodsOf(literal: ts.ObjectLiteralExpression): FunctionNode[] {
  return membersOfObject(literal).flatMap((member) => {
    const { key, value } = member;
    return key === 'methods' && value && ts.isObjectLiteralExpression(value)
      ? methodsOf(value)
      : (codeOf(member) ?? []);
  });
}

export function hostOf(scope: ts.Node, variable: Binding): Host | undefined {
  if (isStatic(scope)) return undefined;
  const cls = classAround(scope);
  if (cls) {
    const methods = routinesOf(cls).flatMap(({ role, fn }) => (role === 'static' ? [] : [fn]));
    return { node: cls.node, name: cls.name, cls, methods, isSingle: isBuiltOnce(cls, variable) };
  }
  if (!isFunction(scope)) return undefined;
  // An undeclared variable is a global, which every other script can set too.
  const isDeclared = !!variable.declaration;
  const user = ts.isExpression(scope) ? userOf(scope) : scope;
  if (ts.isObjectLiteralExpression(user.parent)) {
    const group = userOf(user.parent);
    const literal = ts.isPropertyAssignment(group) && nameOf(group) === 'methods' ? group.parent : user.parent;
    const methods = methodsOf(literal);
    const initialiser = isArgument(literal) ? methods.find((method) => nameDoes(nameOf(method), 'setsUp')) : undefined;
    const isSingle = isDeclared && runsOncePer(literal, variable) && !isTemplate(literal);
    return {
      node: literal,
      name: nameOf(isArgument(literal) ? userOf(literal) : literal),
      methods,
      initialiser,
      isSingle,
    };
  }
  // A plugin on `$.fn` and a listener run on many objects. The wrapper that `debounce` returns has a variable of its own.
  const owner = isAssignment(user) ? accessOf(user.left)?.object : undefined;
  const taker = takerOf(scope);
  const hasManyReceivers = owner
    ? ['fn', 'prototype'].includes(lastNameOf(owner) ?? '')
    : !!taker && callDoes(taker, 'listens') && !runsOncePer(taker, variable);
  return hasManyReceivers || !isDeclared
    ? { node: scope, name: undefined, methods: [scope], isSingle: false }
    : undefined;
}
