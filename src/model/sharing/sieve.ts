import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { classOf } from '../classes/classes.js';
import { baseOf, inheritedList } from '../classes/lineage.js';
import { codeOf } from '../classes/members.js';
import { globalNameOf } from '../modules/aliases.js';
import { definitionOf } from '../modules/definitions.js';
import { libraryMergeBy } from '../modules/merge-calls.js';
import { mutatorNamed, passingOn, readingOnly } from '../platform/data-methods.js';
import { usualMergeNames } from '../platform/merge-libraries.js';
import { type Access, accessOf, accessOn, calleeNameOf, lastNameOf, methodCallOn, shown } from '../syntax/names.js';
import {
  type Assignment,
  assignmentTo,
  enclosingFunction,
  isDropped,
  type FunctionNode,
  isArgument,
  isAssignment,
  isFunction,
  isThis,
  unwrap,
} from '../syntax/nodes.js';
import { bodyOf, perFunction } from '../syntax/outline.js';
import {
  accessesNamed,
  type Binding,
  bindingOf,
  namesDestructuredAs,
  valuesGivenTo,
  writesTo,
} from '../syntax/scope.js';
import { throughAlias } from '../types/likely-class.js';
import { currentBudget } from './budget.js';
import { declaredMethodOf, getterOf, namedCalleeOf } from './callees.js';
import {
  constantNamed,
  isJsonModule,
  isLastingName,
  prototypeDataOf,
  prototypeInstancesOf,
  staticNamed,
} from './constants.js';
import { memoIn, memoisedBy } from './memos.js';
import { isWorkingState, mentionsInOwnFile } from './mentions.js';
import { isModuleLevel } from './module-level.js';
import { isLogical, placeOf, rootOf } from './places.js';
import { holdsOnlyPrimitives, isService } from './constant-kinds.js';
import { isWorthLookingUp } from './results.js';
import { isOnlyRead, parametersUsedBy, type Uses, usesIn, usesOf } from './scan.js';

// A look at syntax, without regard to order, that spares most functions a summary. It errs towards yes.

const Kind = ts.SyntaxKind;

function namesTemplate(name: ts.Expression): boolean {
  const made = constantNamed(name);
  return !!made && (isWorkingState(made) ? filersOf(made).length > 0 : !isService(made));
}

/** `NodeType.Call`, or any entry of a table that holds only primitives. */
function isPrimitiveEntry(table: ts.Expression): boolean {
  const made = isLastingName(table) ? constantNamed(table) : undefined;
  return !!made && holdsOnlyPrimitives(made);
}

/** The functions that may put a shared object in a module's table, under a key that they are given. */
export const filersOf = perSession((table: ts.Node): FunctionNode[] => {
  const filers = (isWorkingState(table) ? mentionsInOwnFile(table) : []).flatMap((mention) => {
    const { name, call } = methodCallOn(mention) ?? {};
    const entry = accessOn(mention);
    const value =
      name === 'set' || name === 'push'
        ? call!.arguments.at(-1)
        : entry && entry.name === undefined
          ? assignmentTo(entry.node)?.right
          : undefined;
    const fn = enclosingFunction(mention);
    return value && fn && isModuleLevel(enclosingFunction(fn)) && mayBeShared(value) ? [fn] : [];
  });
  return [...new Set(filers)].slice(0, 3);
}, []);

const DEEPEST_QUESTION = 14;
let depth = 0;

/** Whether an expression may be, or hold, an object that exists once. What a function is given does not count. */
function mayBeShared(expression: ts.Expression | undefined): boolean {
  if (!expression || depth > DEEPEST_QUESTION) return false;
  depth++;
  try {
    return isSourceOfShared(unwrap(expression));
  } finally {
    depth--;
  }
}

function isSourceOfShared(node: ts.Expression): boolean {
  if (ts.isIdentifier(node)) return mayHoldShared(bindingOf(node)) || (isLastingName(node) && namesTemplate(node));
  const access = accessOf(node);
  if (access) {
    if (isPrimitiveEntry(access.object)) return false;
    if (!isLastingName(node)) return mayBeShared(access.object) || mayBeSharedField(access);
    if (namesTemplate(node) || mayBeShared(access.object) || mayBeSharedField(access)) return true;
    const member = staticNamed(node);
    return member?.kind === 'getter' && mayReturnShared(member.fn!);
  }
  if (ts.isCallExpression(node)) return mayResultInShared(node);
  if (ts.isNewExpression(node)) return !!node.arguments?.some(mayBeShared);
  if (isFunction(node)) return bodyOf(node).results.some(mayBeShared);
  if (ts.isArrayLiteralExpression(node)) return node.elements.some(mayBeShared);
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.some((part) => {
      if (ts.isPropertyAssignment(part)) return !isFunction(part.initializer) && mayBeShared(part.initializer);
      return ts.isSpreadAssignment(part)
        ? mayBeShared(part.expression)
        : !isFunction(part) && mayBeShared(part.name as ts.Identifier);
    });
  }
  if (ts.isConditionalExpression(node)) return mayBeShared(node.whenTrue) || mayBeShared(node.whenFalse);
  if (isLogical(node)) return mayBeShared(node.right) || mayBeShared(node.left);
  if (isAssignment(node)) return mayBeShared(node.right);
  return (ts.isAwaitExpression(node) || ts.isSpreadElement(node)) && mayBeShared(node.expression);
}

/** `new Cart().items`, or `cart.items` for a variable that is given one. What its methods do is its class's affair. */
function mayBeSharedField({ object, name }: Access): boolean {
  const made = ts.isIdentifier(object) ? valuesGivenTo(bindingOf(object))[0] : object;
  const cls =
    made && ts.isNewExpression(unwrap(made)) ? classOf((unwrap(made) as ts.NewExpression).expression) : undefined;
  if (!cls || !mayStoreShared(cls)) return false;
  const keys = [...fieldsWithShared(cls), ...prototypeDataOf(cls).map(({ key }) => key)];
  return (
    keys.includes(name) ||
    keys.includes(undefined) ||
    prototypeInstancesOf(cls).length > 0 ||
    !!getterOf(cls, name ?? '')
  );
}

const mayResultInShared = perSession((call: ts.CallExpression): boolean => {
  if (isJsonModule(call) || isFilledWithObject(call)) return true;
  const receiver = accessOf(call.expression)?.object;
  const global = globalNameOf(call.expression);
  const isGivenShared = (): boolean => call.arguments.some(mayBeShared) || mayBeShared(receiver);
  if (passingOn.has(global ?? calleeNameOf(call)) || libraryMergeBy(call)) {
    if (isGivenShared()) return true;
  }
  const callee = global === undefined && isWorthLookingUp(call) ? calleeOf(call) : undefined;
  if (!callee || !isFunction(callee)) return !!callee && !!memoisedBy(callee);
  return mayReturnShared(callee) || (mayReturnInput(callee) && isGivenShared());
}, false);

/** Whether a function returns anything but primitives and instances that are made of primitives. */
const mayReturnInput = perFunction((fn) =>
  bodyOf(fn).results.some((result) => {
    const node = unwrap(result);
    const isNew = ts.isNewExpression(node) || ts.isNewExpression(rootOf(node));
    const isWorkedOut = ts.isBinaryExpression(node) && !isLogical(node) && !isAssignment(node);
    return isNew
      ? !!(node as ts.NewExpression).arguments?.some(ts.isIdentifier)
      : !isWorkedOut && !ts.isLiteralExpression(node) && !ts.isTemplateExpression(node);
  }),
);

/** `rows.fill([])`, and not `rows.fill(0)`. */
function isFilledWithObject(call: ts.CallExpression): boolean {
  const [value] = calleeNameOf(call) === 'fill' ? call.arguments : [];
  return (
    !!value && !ts.isLiteralExpression(value) && !ts.isPrefixUnaryExpression(value) && value.kind > Kind.LastKeyword
  );
}

function calleeOf({ expression }: ts.CallExpression): ts.Node | undefined {
  if (ts.isIdentifier(expression) && !isLastingName(expression)) return definitionOf(expression);
  return namedCalleeOf(expression) ?? declaredMethodOf(expression);
}

const mayHoldShared = perSession((binding: Binding): boolean => {
  let declaration: ts.Node | undefined = binding.declaration;
  if (!declaration) return false;
  if (valuesGivenTo(binding).slice(0, 8).some(mayBeShared)) return true;
  for (; ts.isBindingElement(declaration); declaration = declaration.parent.parent) {
    if (mayBeShared((declaration.parent.parent as ts.VariableDeclaration).initializer)) return true;
  }
  const { parent } = declaration;
  if (ts.isCatchClause(parent)) {
    const isGiver = (call: ts.Node): boolean => {
      const callee = ts.isCallExpression(call) && ts.isIdentifier(call.expression) ? calleeOf(call) : undefined;
      return !!callee && isFunction(callee) && mayThrowShared(callee);
    };
    return usesIn(parent.parent.tryBlock, false).calls.some(isGiver);
  }
  if (!ts.isParameter(declaration))
    return ts.isForOfStatement(parent.parent ?? parent) && mayBeShared((parent.parent as ts.ForOfStatement).expression);
  // A callback is given what its call is given: `LIST.forEach((item) => …)`, `items.reduce((sum) => …, ZERO)`.
  const call = parent.parent;
  if (!ts.isCallExpression(call)) return false;
  return (
    mayBeShared(accessOf(call.expression)?.object) ||
    call.arguments.some((each) => each !== parent && mayBeShared(each))
  );
}, false);

export const mayThrowShared = (fn: FunctionNode): boolean => usesOf(fn).thrown.some(mayBeShared);

/** Whether a function may return an object that exists once, without being given one. */
export const mayReturnShared = perSession((fn: FunctionNode): boolean => {
  const { results } = bodyOf(fn);
  if (memoIn(fn) || results.some(mayBeShared)) return true;
  // `const cart = {}; cart.items = NONE; return cart;`, or a field that was given one.
  const isOwn = (result: ts.Expression): boolean => ts.isIdentifier(unwrap(result)) && !isLastingName(result);
  return depth < 4 && results.some(isOwn) && mayPutShared(fn);
}, false);

/** `this.items = NONE`, `Object.assign(this, DEFAULTS)` or `this.rows.push(BLANK)`. */
export const mayPutShared = perSession((fn: FunctionNode): boolean => {
  const { stored, calls } = usesOf(fn);
  const puts = (call: ts.CallExpression | ts.NewExpression): boolean => {
    if (!ts.isCallExpression(call)) return false;
    const isOwn = call.expression.kind === Kind.SuperKeyword || isThis(accessOf(call.expression)?.object ?? call);
    return (
      (isOwn || call.arguments.some(isThis) || !!mutatorNamed(calleeNameOf(call) ?? '')) &&
      call.arguments.some(mayBeShared)
    );
  };
  const isProperty = (parameter: ts.ParameterDeclaration): boolean => !!parameter.modifiers;
  return (
    stored.some(({ right }) => mayBeShared(right)) ||
    calls.some(puts) ||
    fn.parameters.some((parameter) => isProperty(parameter) && mayBeShared(parameter.initializer))
  );
}, false);

/** What a class puts in fields, by field. `Object.assign(this, DEFAULTS)` and `super(DEFAULTS)` name none. */
function valuesPutInFields(fn: FunctionNode): [key: string | undefined, value: ts.Expression][] {
  const { stored, calls } = usesOf(fn);
  const keyOf = (place: ts.Expression): string | undefined =>
    isThis(throughAlias(rootOf(place))) ? /\.([#\w$]+)/.exec(placeOf(place) ?? '')?.[1] : undefined;
  const values: [string | undefined, ts.Expression][] = [];
  for (const { left, right } of stored) if (keyOf(left)) values.push([keyOf(left), right]);
  for (const call of calls) {
    const [first, ...others] = call.arguments ?? [];
    if (!first || !ts.isCallExpression(call)) continue;
    const receiver = accessOf(call.expression)?.object;
    const key = receiver && mutatorNamed(calleeNameOf(call) ?? '') ? keyOf(receiver) : undefined;
    const isSetUp =
      ts.isConstructorDeclaration(fn) &&
      (call.expression.kind === Kind.SuperKeyword || (!!receiver && isThis(receiver)));
    const given = key || isSetUp ? call.arguments : isThis(first) ? others : [];
    for (const value of given) values.push([key, value]);
  }
  for (const { modifiers, name, initializer } of fn.parameters)
    if (modifiers && initializer) values.push([name.getText(), initializer]);
  return values;
}

/** The fields that may get a shared object. Of a class in another file, only the set-up is looked at. */
const fieldsWithShared = inheritedList((cls): (string | undefined)[] => {
  const file = cls.node.getSourceFile();
  const isLinted = file === currentBudget().file;
  const values = cls.members.flatMap((member): [string | undefined, ts.Expression][] => {
    const fn = member.isStatic ? undefined : codeOf(member);
    if (fn) return isLinted ? valuesPutInFields(fn) : [];
    return member.kind === 'field' && member.value ? [[shown(member.key), member.value]] : [];
  });
  if (cls.constructorNode) values.push(...valuesPutInFields(cls.constructorNode));
  return values.flatMap(([key, value]) => (mayBeObject(value) && mayBeShared(value) ? [key] : []));
});

/** Whether an instance may come to hold an object that exists once, without being given one. */
export const mayStoreShared: (cls: ClassInfo) => boolean = perSession(
  (cls: ClassInfo) =>
    prototypeDataOf(cls).length > 0 || prototypeInstancesOf(cls).length > 0 || fieldsWithShared(cls).length > 0,
  false,
);

/** Whether such an object may be changed by the class's own code, or is put there for its base's code to change. */
export function mayChangeOwnShared(cls: ClassInfo): boolean {
  if (!mayStoreShared(cls)) return false;
  const file = cls.node.getSourceFile();
  const keys = new Set([...fieldsWithShared(cls), ...prototypeDataOf(cls).map(({ key }) => key)]);
  const isOwn =
    fieldsWithShared(cls).length > (baseOf(cls) ? fieldsWithShared(baseOf(cls)!).length : 0) ||
    prototypeDataOf(cls).some(({ node }) => node.getSourceFile() === file);
  if (prototypeInstancesOf(cls).length || (isOwn && (baseOf(cls) || keys.has(undefined)))) return true;
  const isUsed = (key: string | undefined): boolean =>
    key !== undefined && (!accessesNamed(file, key).every(isOnlyRead) || namesDestructuredAs(file, key).length > 0);
  return (
    [...keys].some(isUsed) || (isOwn && !!cls.constructorNode && bodyOf(cls.constructorNode).selves.some(isArgument))
  );
}

/** Whether an argument is anything but a literal or a parameter, which is its caller's affair. */
function mayBeObject(argument: ts.Expression): boolean {
  const root = ts.isCallExpression(argument) ? argument : rootOf(argument);
  if (!ts.isIdentifier(root))
    return (
      root.kind > Kind.LastToken && !ts.isTemplateExpression(root) && (!ts.isBinaryExpression(root) || isLogical(root))
    );
  const { declaration } = bindingOf(root);
  return !!declaration && (!ts.isParameter(declaration) || mayHoldShared(bindingOf(root)));
}

/** `cache[key] = …` on a constant changes it openly, unless that is a variable which is given other objects. */
function isOwnName(object: ts.Expression): boolean {
  const root = rootOf(object);
  if (!isLastingName(root) || !ts.isIdentifier(root) || ts.isCallExpression(unwrap(object))) return false;
  const table = constantNamed(root);
  return !writesTo(bindingOf(root)).length && !mayHoldShared(bindingOf(root)) && !(table && filersOf(table).length);
}

/** `identify(request); chooseLocale(request);`, where the first puts a shared object in what the second is given. */
function mayShareAlong(calls: Uses['calls']): boolean {
  const earlier = new Map<Binding, ts.CallExpression>();
  return calls.some((call) => {
    const [first] = ts.isCallExpression(call) && ts.isIdentifier(call.expression) ? call.arguments : [];
    if (!first || !ts.isIdentifier(first)) return false;
    const before = earlier.get(bindingOf(first));
    if (isDropped(call)) earlier.set(bindingOf(first), call as ts.CallExpression);
    const callee = before && calleeOf(before);
    return !!callee && isFunction(callee) && mayPutShared(callee);
  });
}

/** `return { items: NONE, add(item) { this.items.push(item); } }` */
const mayGiveObjectWithMethods = (fn: FunctionNode): boolean =>
  bodyOf(fn).functions.some((inner) => bodyOf(inner).selves.length > 0) &&
  bodyOf(fn).results.some((result) => ts.isObjectLiteralExpression(result) && mayBeShared(result));

/** Whether a function, or the top level of a file, may bring a shared object and a write together. */
export function mayChangeShared(code: FunctionNode | ts.SourceFile): boolean {
  const { written, stored, calls } = ts.isSourceFile(code) ? usesIn(code, false) : usesOf(code);
  // `request.user = GUEST; request.user.locale = locale;`
  const receivers = calls.flatMap((call) =>
    mutatorNamed(lastNameOf(call.expression) ?? '') ? (accessOf(call.expression)?.object ?? []) : [],
  );
  const places = new Set(stored.length ? [...written, ...receivers].map((object) => placeOf(object)) : []);
  const isReachedLater = ({ left, right }: Assignment): boolean =>
    places.has(placeOf(left) ?? '') && mayBeShared(right);
  const mayWrite = (call: ts.CallExpression | ts.NewExpression): boolean => {
    if (ts.isNewExpression(call)) return !!call.arguments?.some(mayBeShared) && !!classOf(call.expression);
    const name = calleeNameOf(call) ?? '';
    if (globalNameOf(call.expression) !== undefined && !usualMergeNames.has(name) && !mutatorNamed(name)) return false;
    const receiver = accessOf(call.expression)?.object;
    const target = call.arguments[libraryMergeBy(call)?.target ?? -1];
    if (target) return mayBeShared(target) || (isLastingName(rootOf(target)) && !!constantNamed(rootOf(target)));
    if (mutatorNamed(name) && receiver && (name === 'reverse' || !isOwnName(receiver)) && mayBeShared(receiver))
      return true;
    if (mutatorNamed(name) && call.arguments.some(mayBeShared)) return true;
    if (readingOnly.has(name)) return false;
    if (receiver && !isOwnName(receiver) && mayBeShared(receiver)) return true;
    const given = call.arguments.filter(
      (each) => (!isFunction(each) || !ts.isBlock(each.body)) && mayBeObject(each) && mayBeShared(each),
    );
    if (!given.length || name.startsWith('reduce')) return given.length > 0;
    const callee = calleeOf(call);
    return (
      !!callee &&
      isFunction(callee) &&
      given.some((each) => parametersUsedBy(callee)[call.arguments.indexOf(each)] !== false)
    );
  };
  return (
    written.some((object) => !isOwnName(object) && mayBeShared(object)) ||
    calls.some(mayWrite) ||
    stored.some(isReachedLater) ||
    mayShareAlong(calls) ||
    (!ts.isSourceFile(code) && mayGiveObjectWithMethods(code))
  );
}

/** Whether a constructor writes to a constant by its name: `http.defaults.baseURL = base`. */
export const mayConfigureShared = (fn: FunctionNode): boolean =>
  fn.parameters.length > 0 && usesOf(fn).written.some(mayBeShared);
