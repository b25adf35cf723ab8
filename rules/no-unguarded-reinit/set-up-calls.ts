import { storeSitesOf } from '../../src/model/caches/store-sites.js';
import { classOf } from '../../src/model/classes/classes.js';
import { fieldOf } from '../../src/model/classes/lineage.js';
import { codeOf, membersOfObject } from '../../src/model/classes/members.js';
import { classAround, forEachHelperCall, functionsCalledBy } from '../../src/model/classes/routines.js';
import { isTestFile } from '../../src/model/effects/environment.js';
import { lifetimeOf } from '../../src/model/lifetime/lifetimes.js';
import { isModuleScope } from '../../src/model/lifetime/run-once.js';
import { onlyValueOf } from '../../src/model/modules/aliases.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { does, globalDoes, nameDoes, namesThat } from '../../src/model/platform/calls.js';
import { accessOf, lastNameOf, methodCallOn } from '../../src/model/syntax/names.js';
import {
  type FunctionNode,
  isArgument,
  isDropped,
  isFunction,
  isThis,
  thisScopeOf,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bodyOf, perFunction } from '../../src/model/syntax/outline.js';
import { type Binding, bindingOf, referencesTo, valuesGivenTo } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import { isChoice, isGuarded, namesIn } from './conditions.js';
import { isWorthReading } from './imports.js';
import { initialisers, openers, starters, wipers } from './names.js';
import { contentAt, isAlwaysToldToSetUp, isLazyStore, methodOf, passedEverywhere, singleOf } from './singles.js';

// A look at syntax for the calls that may set something up.

export const registering = namesThat('listens');

const adding = namesThat('appends', 'addsEntry');

export const neverSettingUp = namesThat(
  'looksUp',
  'testsEntry',
  'setsEntry',
  'removes',
  'iterates',
  'continues',
  'stopsListening',
  'releases',
);

const Kind = ts.SyntaxKind;

export const startingKinds = new Set([
  Kind.ArrayLiteralExpression,
  Kind.ObjectLiteralExpression,
  Kind.NewExpression,
  Kind.NumericLiteral,
]);

/** `() => …`, `fn.bind(this)`, or a record that has a function. */
export function hasCode(argument: ts.Expression): boolean {
  const node = unwrap(argument);
  if (ts.isObjectLiteralExpression(node)) return membersOfObject(node).some(codeOf);
  const declaration = ts.isIdentifier(node) ? (onlyValueOf(bindingOf(node)) ?? bindingOf(node).declaration) : node;
  return (
    (!!declaration && isFunction(declaration)) || (ts.isCallExpression(node) && lastNameOf(node.expression) === 'bind')
  );
}

export const isTimer = (name: string | undefined): boolean => globalDoes(name, 'repeats') || globalDoes(name, 'delays');

/** Whether a function, by its own code, may leave a callback or a connection behind. */
const mayStart = perFunction((fn): boolean => {
  const { calls, calleeNames, creations } = bodyOf(fn);
  const starts = (call: ts.CallExpression, index: number): boolean => {
    const name = calleeNames[index];
    if (adding.has(name)) return call.arguments.some(hasCode);
    return (
      registering.has(name) || isTimer(name) || name === 'use' || name === 'createElement' || nameDoes(name, 'opens')
    );
  };
  const opens = ({ expression }: ts.NewExpression): boolean => {
    const name = lastNameOf(expression);
    return does({ name, global: name }, 'opens') || nameDoes(name, 'mayHoldResources');
  };
  return calls.some(starts) || creations.some(opens);
});

const mayAdd = (fn: FunctionNode): boolean => bodyOf(fn).calleeNames.some((name) => adding.has(name));

/** `this.items = []`, and not `this.name = name` or `this.isOpen = true`. */
const mayWipe = perFunction((fn): boolean => {
  const isStartingValue = ({ kind }: ts.Node): boolean => startingKinds.has(kind);
  return bodyOf(fn).assignments.some(
    ({ left, right }) => lifetimeOf(left, fn) !== 'call' && isStartingValue(unwrap(right)),
  );
});

/** Whether a method, or one of the few that it calls in its own file, fits. */
function reaches(fn: FunctionNode, fits: (fn: FunctionNode) => boolean): boolean {
  const reached = new Set([fn]);
  for (const each of reached) {
    if (fits(each) || bodyOf(each).calleeNames.some((name) => openers.has(name))) return true;
    if (reached.size < 8)
      forEachHelperCall(each, ({ expression }, helper) =>
        isThis(accessOf(expression)?.object ?? expression) || ts.isIdentifier(expression)
          ? reached.add(helper)
          : undefined,
      );
  }
  return false;
}

/** `new Part()`, `{ … }` or `a + b`, be it by way of a local. */
function isMadeBy(result: ts.Expression, fn: FunctionNode): boolean {
  const node = unwrap(result);
  const local = ts.isIdentifier(node) && bindingOf(node).owner === fn ? bindingOf(node) : undefined;
  const value = local ? valuesGivenTo(local)[0] && unwrap(valuesGivenTo(local)[0]!) : node;
  const isChoiceOrName =
    !!value && (ts.isIdentifier(value) || !!accessOf(value) || isChoice(value) || ts.isAwaitExpression(value));
  return !isChoiceOrName && !(value && ts.isCallExpression(value) && value.arguments.length < 2);
}

/** Whether a call may give an object that was there before it: its function returns something that it has not made. */
function mayGiveKept(call: ts.CallExpression | ts.NewExpression): boolean {
  const owner = accessOf(call.expression)?.object;
  if (!isWorthReading(call.expression)) return false;
  const cls = ts.isNewExpression(call) ? classOf(call.expression) : undefined;
  const definition = ts.isNewExpression(call) ? cls?.constructorNode : definitionOf(call.expression);
  if (definition && !isFunction(definition)) return ts.isCallExpression(definition);
  const single = owner && !definition && !isThis(owner) ? singleOf(contentAt(owner)) : undefined;
  const method = single && methodOf(single, lastNameOf(call.expression) ?? '');
  const fns = definition ? [definition] : method ? [method] : owner && isThis(owner) ? functionsCalledBy(call) : [];
  return fns.some(
    (fn) => bodyOf(fn).results.some((result) => !isMadeBy(result, fn)) || storeSitesOf(fn).some(isLazyStore),
  );
}

/** Whether an expression may give an object that the calling function has not made itself. */
function mayBeSingle(expression: ts.Expression, caller: ts.Node, depth = 0, isOwn = true): boolean {
  const node = unwrap(expression);
  if (depth > 4) return false;
  if (ts.isAwaitExpression(node)) return mayBeSingle(node.expression, caller, depth);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
    const owner = accessOf(node.expression)?.object;
    const isAsked =
      (node.arguments?.length ?? 0) < 3 && (!owner || isThis(owner) || mayBeSingle(owner, caller, depth + 1));
    return isAsked && (!isOwn || mayGiveKept(node));
  }
  const access = accessOf(node);
  if (access && !isThis(access.object)) return mayBeSingle(access.object, caller, depth + 1);
  if (access) {
    const cls = classAround(thisScopeOf(node));
    const own = cls?.members.find(({ key }) => key === access.name);
    const value =
      own?.value ??
      (cls && access.name && own?.kind === 'field' && !ts.isParameter(own.node)
        ? fieldOf(cls, access.name)?.value
        : undefined);
    return (
      !!own?.isStatic ||
      own?.kind === 'getter' ||
      (!!cls &&
        !(own && ts.isParameter(own.node) && !own.node.initializer) &&
        (!value || mayBeSingle(value, caller, depth + 1, false)))
    );
  }
  if (!ts.isIdentifier(node)) return false;
  const binding = bindingOf(node);
  if (!binding.declaration) return /^(globalThis|window|global)$/.test(node.text);
  return binding.owner !== caller || valuesGivenTo(binding).some((value) => mayBeSingle(value, caller, depth + 1));
}

/** `init()`, `await db.connect()` or `() => player.start()`, which are there for what they do. */
export function isCommand(call: ts.Node): boolean {
  const user = userOf(call);
  if (ts.isAwaitExpression(user)) return isCommand(user);
  const next = ts.isPropertyAccessExpression(user) && nameDoes(user.name.text, 'continues');
  return isDropped(call) || ts.isArrowFunction(user) || (next && isCommand(userOf(user)));
}

/** `bus.on('tick', () => count++)`, where neither side is the calling function's own. */
function registersOutside(
  { expression, arguments: args }: ts.CallExpression,
  name: string | undefined,
  caller: ts.Node,
): boolean {
  const isList = adding.has(name);
  if (!isList && !registering.has(name) && name !== 'use' && !globalDoes(name, 'repeats')) return false;
  // A list that a function makes, and fills in a callback, is that call's own.
  if (
    isList &&
    (!args.some(hasCode) ||
      namesIn(expression).variables.some(({ owner }) => !isModuleScope(owner) && isArgument(caller)))
  )
    return false;
  const object = accessOf(expression)?.object;
  const { variables, hasThis } = namesIn(expression);
  const isOwn = hasThis || variables.some(({ owner }) => owner === caller);
  const takesOwn = (argument: ts.Expression): boolean => {
    const names = namesIn(argument);
    const isParameter = ({ owner, declaration }: Binding): boolean =>
      owner === caller && !!declaration && ts.isParameter(declaration);
    return (
      (names.hasThis && !ts.isFunctionExpression(argument)) || (name !== 'use' && names.variables.some(isParameter))
    );
  };
  if (args.some(takesOwn)) return false;
  let root = object;
  while (root && accessOf(root) && !isThis(accessOf(root)!.object)) root = accessOf(root)!.object;
  return (
    !root ||
    (!isOwn && !ts.isCallExpression(root)) ||
    (mayBeSingle(root, caller) && !!singleOf(contentAt(root))) ||
    /^(\$|jQuery)\((window|document)\)/.test(root.getText())
  );
}

/** `db` or `context.db` for a parameter, or a field such as `this.db`, where every caller passes the same object. */
function isHandedIn(object: ts.Expression): boolean {
  const access = accessOf(object);
  if (access) return isThis(access.object) ? !!singleOf(contentAt(object)) : isHandedIn(access.object);
  const declaration = ts.isIdentifier(object) ? bindingOf(object).declaration : undefined;
  return !!declaration && ts.isParameter(declaration) && !!passedEverywhere(declaration);
}

/** Whether a callee is a plain or static function that itself assigns, or adds to, something of its module or class. */
function changesLastingState(callee: ts.Expression): boolean {
  const fn = isWorthReading(callee) ? definitionOf(callee) : undefined;
  if (!fn || !isFunction(fn)) return false;
  const { assignments, calls, calleeNames } = bodyOf(fn);
  const targets = [
    ...assignments.map(({ left }) => left),
    ...calls
      .filter((_, index) => adding.has(calleeNames[index]) || calleeNames[index] === 'clear')
      .map(({ expression }) => expression),
  ];
  return targets.some((target) => ['program', 'closure'].includes(lifetimeOf(target, fn)));
}

/** `getDb().then((db) => db.init())` */
export function goesOnWithCommand({ expression, arguments: [callback] }: ts.CallExpression): boolean {
  const name =
    lastNameOf(expression) === 'then' && callback && isFunction(callback) ? callback.parameters[0]?.name : undefined;
  const isTold = (use: ts.Node): boolean => !!methodCallOn(use) && isCommand(methodCallOn(use)!.call);
  return !!name && ts.isIdentifier(name) && referencesTo(bindingOf(name)).some(isTold);
}

/** `wire(bus)` or `installRules(engine)`, where the argument exists once. */
function setsUpArgument(call: ts.CallExpression, isNamedSo: boolean, caller: ts.Node): boolean {
  const mayChange = (fn: FunctionNode): boolean =>
    mayStart(fn) || mayAdd(fn) || (isNamedSo && bodyOf(fn).assignments.length > 0);
  const isSingle = (argument: ts.Expression): boolean =>
    mayBeSingle(argument, caller) && !!singleOf(contentAt(argument));
  const isPlain = call.arguments.length < 3 && !isGuarded(call);
  return (isNamedSo || (isPlain && functionsCalledBy(call).some(mayChange))) && call.arguments.some(isSingle);
}

/**
 * Of the many commands that are not named as a start, those are worth looking up that are given, with little of the
 * caller's own, to an object that has a name outside the caller: `keys.watch()`, `Bus.get().add(() => …)`.
 */
function mayRepeatCommand(call: ts.CallExpression, object: ts.Expression, caller: ts.Node): boolean {
  const { arguments: args } = call;
  if (args.length > 2) return false;
  const { variables, hasThis } = namesIn(object);
  const isNamedOutside = !hasThis && !ts.isNewExpression(object) && variables.every(({ owner }) => owner !== caller);
  const passesOwn = args.some(
    (each) => !hasCode(each) && namesIn(each).variables.some(({ owner }) => owner === caller),
  );
  return isNamedOutside || args.some(hasCode) || (!hasThis && !passesOwn);
}

function maySetUp(call: ts.CallExpression, name: string | undefined, caller: FunctionNode | ts.SourceFile): boolean {
  const object = accessOf(call.expression)?.object;
  if (name === 'then')
    return !!object && goesOnWithCommand(call) && mayBeSingle(object, caller) && !!singleOf(contentAt(object));
  if (name === undefined || neverSettingUp.has(name)) return false;
  if (isFunction(caller) && registersOutside(call, name, caller)) return true;
  const isInitialiser = initialisers.has(name);
  if (!isInitialiser && !openers.has(name) && !isCommand(call)) return false;
  if (openers.has(name) && object && isAlwaysToldToSetUp(object) && isHandedIn(object)) return true;
  if ((isInitialiser || openers.has(name)) && changesLastingState(call.expression)) return true;
  if (!object || isThis(object)) return setsUpArgument(call, isInitialiser || starters.has(name), caller);
  if (!isInitialiser && !starters.has(name) && !mayRepeatCommand(call, object, caller)) return false;
  const single = mayBeSingle(object, caller) ? singleOf(contentAt(object)) : undefined;
  if (!single) return false;
  const method = methodOf(single, name);
  if (!method) return !single.cls && (isInitialiser || nameDoes(name, 'opens'));
  if (isInitialiser || reaches(method, mayStart)) return true;
  const passesOwn = call.arguments.some((argument) =>
    namesIn(argument).variables.some(({ owner }) => owner === caller),
  );
  const passesCode = call.arguments.some((argument) => hasCode(argument) || ts.isNewExpression(unwrap(argument)));
  if (passesOwn && !passesCode) return false;
  if (passesCode) return reaches(method, mayAdd);
  if (starters.has(name) || wipers.has(name)) return starters.has(name);
  // `await index.build(); index.add(word)`
  const isNamedAgain =
    isFunction(caller) && caller.getSourceFile().text.slice(call.end, caller.end).includes(object.getText());
  const isGivenBlank = call.arguments.some(ts.isArrayLiteralExpression);
  const setsFields = bodyOf(method).assignments.length > 0;
  return mayWipe(method) || (setsFields && (isGivenBlank || (!call.arguments.length && isNamedAgain)));
}

/** The calls of a function, or of a file's top level, that may set something up. */
export function setUpCallsIn(caller: FunctionNode | ts.SourceFile): ts.CallExpression[] {
  const { calls, calleeNames, file } = bodyOf(caller);
  return calls.length && !isTestFile(file)
    ? calls.filter((call, index) => maySetUp(call, calleeNames[index], caller))
    : [];
}
