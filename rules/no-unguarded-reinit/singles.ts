import { getOrCreatesOf } from '../../src/model/caches/get-or-create.js';
import { isPool } from '../../src/model/caches/pools.js';
import { type StoreSite, storeSitesOf } from '../../src/model/caches/store-sites.js';
import { isTestedBefore } from '../../src/model/caches/tested-names.js';
import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { classOf } from '../../src/model/classes/classes.js';
import { prototypeMember } from '../../src/model/classes/lineage.js';
import { codeOf, membersOfObject } from '../../src/model/classes/members.js';
import { classAround, functionsCalledBy, routineOf } from '../../src/model/classes/routines.js';
import { callsGlobalThat, globalNameOf, importSourceOf, onlyValueOf } from '../../src/model/modules/aliases.js';
import { definitionOf, definitionOfVariable } from '../../src/model/modules/definitions.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { containerClasses } from '../../src/model/platform/globals.js';
import { entriesOf } from '../../src/model/modules/containers.js';
import { initialValueOf, valuesStoredIn } from '../../src/model/slots/contents.js';
import { mentionsOf, removesAt } from '../../src/model/slots/mentions.js';
import { accessOf, accessOn, lastNameOf, methodCallOn, nameOf } from '../../src/model/syntax/names.js';
import {
  contains,
  enclosingFunction,
  type FunctionNode,
  isAccess,
  isArgument,
  isCallee,
  isDropped,
  isFunction,
  isNullish,
  isSmall,
  isStatic,
  isThis,
  parametersOf,
  thisScopeOf,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { type Binding, bindingOf, referencesTo, valuesGivenTo, writesTo } from '../../src/model/syntax/scope.js';
import { Trace } from '../../src/model/trace/events.js';
import { evaluate } from '../../src/model/trace/expressions.js';
import { asClass, definitionOfValue, isImported, valueOfDefinition } from '../../src/model/trace/identify.js';
import { declarationOf, namedPlaceOf } from '../../src/model/trace/place-declarations.js';
import { settled } from '../../src/model/trace/promises.js';
import { execute } from '../../src/model/trace/statements.js';
import { type TraceOptions, Tracer } from '../../src/model/trace/tracer.js';
import {
  alternatives,
  chainOf,
  classValue,
  functionValue,
  type Instance,
  instance,
  isCached,
  literal as literalValue,
  type Place,
  stored,
  UNDEFINED,
  type Value,
} from '../../src/model/trace/values.js';
import { classOfPrototype } from '../../src/model/types/likely-class.js';
import { perSession, recall } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';
import { usesOf } from './callers.js';
import { exitsBefore, isChoice, isGuarded, isInBranch, namesIn } from './conditions.js';
import { isFromPackage, isWorthReading } from './imports.js';
import { initialisers, openers } from './names.js';

/** An object that exists once: for the program, for a key, or for whatever holds it. */
export interface Single {
  /** What stands for it in a trace. */
  value: Instance;
  /** The `new`, the literal, the call or the `this` that gives it. */
  origin: ts.Node;
  cls: ClassInfo | undefined;
  literal: ts.ObjectLiteralExpression | undefined;
  /** The functions that make it if it is not there yet. One that is made up front has none. */
  fillers: Set<FunctionNode>;
}

interface Known {
  singles: Map<number, Single>;
  /** For `const get = lazy(() => new Pool())`, what the parameter of `lazy` stands for. */
  passed: Map<ts.Node, ts.Expression>;
  contents: Map<unknown, Map<object, Value | undefined>>;
  depth: number;
}

const knownIn = perSession<null, Known>(
  () => ({ singles: new Map(), passed: new Map(), contents: new Map(), depth: 0 }),
  undefined as never,
);

export function singleOf(value: Value | undefined): Single | undefined {
  const cached = value && alternatives(value).find(isCached);
  return cached && knownIn(null).singles.get(cached.id);
}

export function newSingle(origin: ts.Node, cls?: ClassInfo, literal?: ts.ObjectLiteralExpression): Instance {
  const value = instance('cached', cls && classValue(cls));
  knownIn(null).singles.set(value.id, { value, origin, cls, literal, fillers: new Set() });
  return value;
}

/** What `this` is at a node, for a trace that starts there. */
export function selfAt(node: ts.Node): Value {
  const scope = thisScopeOf(node);
  const cls = classAround(scope);
  if (!cls) return instance('receiver', undefined);
  const isOfClass = isStatic(scope!) || (isFunction(scope!) && routineOf(scope).role === 'static');
  return isOfClass ? classValue(cls) : instance('receiver', classValue(cls));
}

/** What a statement does, or an expression gives, when every object that exists once has been made. */
export function traceAlone(node: ts.Statement | ts.Expression, options: TraceOptions = onceMade): Trace {
  const tracer = new Tracer(options);
  const self = selfAt(node);
  const start = { node: node.getSourceFile(), site: node, args: undefined, self };
  const result = tracer.inFrame(start, () =>
    ts.isStatement(node) ? (execute(tracer, node), UNDEFINED) : evaluate(tracer, node),
  );
  return new Trace(tracer.events, self, result, !tracer.isCutShort);
}

function contentByTrace(node: ts.Expression): Value | undefined {
  const { result } = traceAlone(node, { ...onceMade, madeObjects: true, steps: 150, toTheEnd: false });
  const options = alternatives(settled(result));
  const single = singleOf(settled(result));
  if (single) return single.value;
  for (const option of options) {
    if (option.kind === 'fresh' && ts.isObjectLiteralExpression(option.node))
      return newSingle(node, undefined, option.node);
    if (option.kind !== 'instance' || !option.node || containerClasses.has(lastNameOf(option.node.expression)))
      continue;
    return newSingle(node, isFromPackage(option.node.expression) ? undefined : asClass(option.maker!));
  }
  return undefined;
}

const contentOfExpression = perSession((node: ts.Expression): Value | undefined => {
  if (ts.isObjectLiteralExpression(node)) return newSingle(node, undefined, node);
  if (ts.isNewExpression(node) && globalNameOf(node.expression) === 'WeakRef')
    return firstContentOf(node.arguments ?? [], 0);
  if (isThis(node)) {
    const scope = thisScopeOf(node);
    return scope && isFunction(scope) && routineOf(scope).role !== 'static'
      ? newSingle(node, classAround(scope))
      : undefined;
  }
  if (ts.isNewExpression(node) && !isThis(node.expression)) {
    if (containerClasses.has(lastNameOf(node.expression))) return undefined;
    const cls = isFromPackage(node.expression) ? undefined : classOf(node.expression);
    // `new Config()` gives the one instance if its constructor returns that.
    const givesOther = cls?.constructorNode && bodyOf(cls.constructorNode).results.length > 0;
    return givesOther ? contentByTrace(node) : newSingle(node, cls);
  }
  if (callsGlobalThat(node, 'createsFromPrototype')) {
    const [prototype] = (node as ts.CallExpression).arguments;
    const cls = prototype && classOfPrototype(prototype);
    return cls && newSingle(node, cls);
  }
  if (ts.isCallExpression(node) && !isWorthReading(node.expression)) return undefined;
  return ts.isCallExpression(node) || ts.isNewExpression(node) || isAccess(node) ? contentByTrace(node) : undefined;
}, undefined);

/** `lazy(() => new Pool())` gives the function that `lazy` returns, which makes the object on first use. */
const accessorMadeBy = perSession(({ expression, arguments: args }: ts.CallExpression): FunctionNode | undefined => {
  const takesMaker = args.some(
    (each) => isFunction(unwrap(each)) || ts.isIdentifier(each) || ts.isClassExpression(each),
  );
  const factory = takesMaker && args.length < 3 && isWorthReading(expression) ? definitionOf(expression) : undefined;
  const [result, ...others] = factory && isFunction(factory) ? bodyOf(factory).results.map(unwrap) : [];
  if (!result || others.length || !isFunction(result)) return undefined;
  return storeSitesOf(result).some(isLazyStore) ? result : undefined;
}, undefined);

/** One `lazy` serves many objects, so what its variables hold is worked out anew for each. */
function enterAccessor(call: ts.CallExpression, accessor: FunctionNode): Value {
  const { passed, contents } = knownIn(null);
  parametersOf(enclosingFunction(accessor)!).forEach((parameter, index) => {
    const argument = call.arguments[index];
    if (passed.has(parameter) && passed.get(parameter) !== argument) contents.clear();
    if (argument) passed.set(parameter, argument);
  });
  return functionValue(accessor);
}

function madeByParameter(node: ts.CallExpression | ts.NewExpression): Value | undefined {
  const callee = unwrap(node.expression);
  const declaration = ts.isIdentifier(callee) ? bindingOf(callee).declaration : undefined;
  const passed = declaration && knownIn(null).passed.get(declaration);
  return passed && madeBy(passed);
}

const madeBy = perSession((maker: ts.Expression): Value | undefined => {
  const [cls, fn] = [classOf(maker), definitionOf(maker)];
  if (cls) return newSingle(maker, cls);
  return fn && isFunction(fn) ? firstContentOf(bodyOf(fn).results, 0) : undefined;
}, undefined);

function firstContentOf(expressions: readonly ts.Expression[], depth: number): Value | undefined {
  for (const expression of expressions.slice(0, 4)) {
    const content = contentAt(expression, depth + 1);
    if (content) return content;
  }
  return undefined;
}

/** `db` in `db.init()` or `context.db.connect()`. */
function isToldToSetUp(node: ts.Node): boolean {
  const access = accessOn(node);
  if (!access) return false;
  return isCallee(access.node) ? openers.has(access.name) : isToldToSetUp(access.node);
}

/** The same, by a call that is always made and passes nothing of its own. Only for that is the project asked who the object is. */
export function isAlwaysToldToSetUp(node: ts.Node): boolean {
  const access = accessOn(node);
  if (!access || !isCallee(access.node)) return !!access && isAlwaysToldToSetUp(access.node);
  const call = userOf(access.node) as ts.CallExpression;
  const isLocal = ({ owner }: Binding): boolean => !!owner && owner === enclosingFunction(call);
  return (
    openers.has(access.name) &&
    !isGuarded(call) &&
    !call.arguments.some((each) => namesIn(each).variables.some(isLocal))
  );
}

/** `for (const each of list) each.init()`, or `list.forEach((each) => each.init())`. */
export function setsUpEntries(loop: ts.Node): boolean {
  const callback =
    ts.isCallExpression(loop) && lastNameOf(loop.expression) === 'forEach' ? loop.arguments[0] : undefined;
  const list =
    ts.isForOfStatement(loop) && ts.isVariableDeclarationList(loop.initializer) ? loop.initializer : undefined;
  const name = (callback && isFunction(callback) ? callback.parameters : list?.declarations)?.[0]?.name;
  return !!name && ts.isIdentifier(name) && referencesTo(bindingOf(name)).some(isToldToSetUp);
}

/** One of the objects that a list starts with or is given, and never loses. It stands for them all. */
function anyEntryOf(place: Place, added: readonly ts.Expression[]): Value | undefined {
  const list = place.holder;
  if (
    !list ||
    list.key ||
    mentionsOf(list).some((each) => removesAt(each) && !ts.isConstructorDeclaration(enclosingFunction(each) ?? each))
  )
    return undefined;
  const passed = added.flatMap((value) => {
    const declaration = ts.isIdentifier(value) ? bindingOf(value).declaration : undefined;
    return declaration && ts.isParameter(declaration)
      ? argumentsPassedFor(declaration).flatMap((each) => each ?? [])
      : [value];
  });
  return firstContentOf([...entriesOf(initialValueOf(list)), ...passed], 0);
}

function entryOf(place: Place, added: readonly ts.Expression[]): Value | undefined {
  if (setsUpEntries(place.node)) return anyEntryOf(place, added);
  // `const service = services.get(name); service.init(); return service`, in a registry that others fill.
  const local = userOf(place.node);
  const uses =
    ts.isVariableDeclaration(local) && ts.isIdentifier(local.name) ? referencesTo(bindingOf(local.name)) : [];
  const isAccessor =
    uses.some((use) => ts.isReturnStatement(userOf(use))) &&
    uses.some((use) => initialisers.has(methodCallOn(use)?.name));
  const content = isAccessor && added[0] ? (anyEntryOf(place, added) ?? unknownObjectAt(added[0])) : undefined;
  singleOf(content)?.fillers.add(enclosingFunction(local)!);
  return content;
}

function argumentsPassedFor(parameter: ts.ParameterDeclaration): (ts.Expression | undefined)[] {
  const fn = parameter.parent as FunctionNode;
  const index = parametersOf(fn).indexOf(parameter);
  return usesOf(fn).map((use) => {
    const call = userOf(use) as ts.CallExpression | ts.NewExpression;
    return call.expression && unwrap(call.expression) === use ? call.arguments?.[index] : undefined;
  });
}

const passedFor = perSession((parameter: ts.ParameterDeclaration): Value | undefined => {
  const passed = argumentsPassedFor(parameter).map((argument) => {
    const isKept = argument && !ts.isNewExpression(unwrap(argument)) && !ts.isObjectLiteralExpression(unwrap(argument));
    return isKept
      ? singleOf(contentAt(argument) ?? contentAt((definitionOf(argument) ?? argument) as ts.Expression))
      : undefined;
  });
  return passed[0] && passed.every((each) => each === passed[0]) ? passed[0].value : undefined;
}, undefined);

/** `video` in `captions.attach(video)`, where that method calls `video.on(…)`. */
function isListenedTo(argument: ts.Node): boolean {
  const call = userOf(argument);
  const access =
    isArgument(argument) && ts.isCallExpression(call) && isDropped(call) ? accessOf(call.expression) : undefined;
  const single = access?.name && !isThis(access.object) ? singleOf(contentAt(access.object)) : undefined;
  const method = single && methodOf(single, access!.name!);
  const name =
    method && parametersOf(method)[(call as ts.CallExpression).arguments.indexOf(argument as ts.Expression)]?.name;
  return (
    !!name &&
    ts.isIdentifier(name) &&
    referencesTo(bindingOf(name)).some((use) => nameDoes(accessOn(use)?.name, 'listens'))
  );
}

/** The object that every caller in the project passes for a parameter. `ifTold`: ask only if it is told to set up. */
export function passedEverywhere(parameter: ts.ParameterDeclaration, ifTold = false): Value | undefined {
  const { name, parent } = parameter;
  if (!ts.isIdentifier(name) || !isFunction(parent)) return undefined;
  return !ifTold || referencesTo(bindingOf(name)).some((use) => isAlwaysToldToSetUp(use) || isListenedTo(use))
    ? passedFor(parameter)
    : undefined;
}

const LONGEST_ALIAS = 6;

const contentOfLocal = perSession((local: Binding) => firstContentOf(valuesGivenTo(local).toReversed(), 0), undefined);

/** The object or function that an expression gives, on the assumption that what it makes is kept. */
export function contentAt(expression: ts.Expression, depth = 0): Value | undefined {
  const node = unwrap(expression);
  if (depth > LONGEST_ALIAS) return undefined;
  if (ts.isAwaitExpression(node)) return contentAt(node.expression, depth + 1);
  if (ts.isBinaryExpression(node)) return firstContentOf([node.right, node.left], depth);
  if (ts.isConditionalExpression(node)) return firstContentOf([node.whenTrue, node.whenFalse], depth);
  if (ts.isIdentifier(node)) {
    const binding = bindingOf(node);
    if (!binding.owner || binding.owner !== enclosingFunction(node))
      return contentOf({ id: binding.id, slot: undefined, node, variable: binding });
    // In `let room = rooms.get(id); if (!room) room = new Room()`, the last value says most.
    return contentOfLocal(binding);
  }
  const isCall = ts.isCallExpression(node);
  const wrapped = isCall || ts.isNewExpression(node) ? madeByParameter(node) : undefined;
  const accessor = isCall && !wrapped ? accessorMadeBy(node) : undefined;
  return wrapped ?? (accessor ? enterAccessor(node as ts.CallExpression, accessor) : contentOfExpression(node));
}

/** Anything but a local variable. */
const mayLast = ({ node, fn }: StoreSite): boolean =>
  !(ts.isBinaryExpression(node) && ts.isIdentifier(node.left) && bindingOf(node.left).owner === fn);

/** Whether a value is stored only where the place was found empty: `if (!db) db = value`, `db = db || make()`. */
export function isLazyStore(site: StoreSite): boolean {
  const { fn, value } = site;
  if (!mayGiveObject(value) || !mayLast(site) || !isTestedBefore(fn, site)) return false;
  const source = unwrap(value);
  const sources = ts.isIdentifier(source) && bindingOf(source).owner ? valuesGivenTo(bindingOf(source)) : [source];
  const isChosen = sources.length > 1 || sources.some((each) => isChoice(unwrap(each)));
  return isChosen || isInBranch(value) || exitsBefore(value).length > 0;
}

/** Whether an expression may give an object of its own kind, and not a flag, a number or a list. */
function mayGiveObject(expression: ts.Expression, depth = 0): boolean {
  const node = unwrap(expression);
  const gives = (inner: ts.Expression): boolean => depth < LONGEST_ALIAS && mayGiveObject(inner, depth + 1);
  if (ts.isAwaitExpression(node)) return gives(node.expression);
  if (ts.isConditionalExpression(node)) return gives(node.whenTrue) || gives(node.whenFalse);
  if (ts.isBinaryExpression(node))
    return (isChoice(node) || node.operatorToken.kind === ts.SyntaxKind.EqualsToken) && gives(node.right);
  if (ts.isIdentifier(node)) return !!bindingOf(node).owner && valuesGivenTo(bindingOf(node)).slice(0, 4).some(gives);
  if (ts.isNewExpression(node)) return !containerClasses.has(lastNameOf(node.expression));
  if (ts.isObjectLiteralExpression(node))
    return node.properties.length > 0 || (ts.isBinaryExpression(userOf(node)) && depth > 0) || isChoice(userOf(node));
  return ts.isCallExpression(node) ? !nameDoes(lastNameOf(node.expression), 'givesPrimitive') : isThis(node);
}

const unknownObjectAt = perSession((value: ts.Expression) => newSingle(value), undefined as never);

/** The values that are stored only where the place was empty, by the function that stores them. */
const lazyStoresAmong = perSession((values: readonly ts.Expression[]) => {
  const stores = values.map((value) => [enclosingFunction(value), value] as const);
  return new Map(
    stores.filter(([fn, value]) => fn && storeSitesOf(fn).some((site) => site.value === value && isLazyStore(site))),
  );
}, undefined as never);

function lazyContentOf(place: Place, values: readonly ts.Expression[]): Value | undefined {
  const lazy = lazyStoresAmong(values);
  // Of the functions that fill one cache, the one that is looking knows best what it finds.
  const value = lazy.get(enclosingFunction(place.node)) ?? lazy.values().next().value;
  if (!value) return undefined;
  const filler = enclosingFunction(value)!;
  const cache = place.key && getOrCreatesOf(filler).find(({ store }) => contains(store.node, value));
  const store = userOf(value);
  const isList = ts.isCallExpression(store) && store.arguments.length === 1;
  if (cache ? isPool(cache) : isList) return undefined;
  const content = contentAt(value) ?? unknownObjectAt(value);
  singleOf(content)?.fillers.add(filler);
  return content;
}

/** A field's initialiser, its assignment in a constructor, or a statement of the module. */
function isFirstValue(value: ts.Expression): boolean {
  const fn = enclosingFunction(value);
  return !fn || ts.isPropertyDeclaration(userOf(value)) || (routineOf(fn).role === 'constructor' && !isInBranch(value));
}

function contentOfDefinition(definition: ts.Node | undefined): Value | undefined {
  if (!definition || ts.isSourceFile(definition)) return undefined;
  if (isFunction(definition) || ts.isClassLike(definition)) return valueOfDefinition(definition);
  return ts.isExpression(definition) && !ts.isIdentifier(definition) ? eagerContentAt(definition) : undefined;
}

/** A literal with no methods is plain data, whose reads a trace should still see as reads of state. */
function eagerContentAt(value: ts.Expression): Value | undefined {
  const content = contentAt(value);
  const single = singleOf(content);
  const isData = single?.literal && !single.fillers.size && !membersOfObject(single.literal).some(codeOf);
  return isData ? undefined : content;
}

export function methodOf({ cls, literal }: Single, name: string): FunctionNode | undefined {
  const member = cls ? prototypeMember(cls, name) : literal && membersOfObject(literal).find(({ key }) => key === name);
  return member && member.kind !== 'getter' && member.kind !== 'setter' ? codeOf(member) : undefined;
}

/** Where a container builds whatever class it is handed, a method of the file that has the name stands for the call. */
function namesakeFor({ cls, literal, origin }: Single, { node }: Place): FunctionNode | undefined {
  if (cls || literal || !isCallee(node) || !ts.isNewExpression(origin) || !ts.isIdentifier(origin.expression))
    return undefined;
  const { declaration } = bindingOf(origin.expression);
  if (!declaration || !ts.isParameter(declaration)) return undefined;
  return functionsCalledBy(userOf(node) as ts.CallExpression).find((fn) => routineOf(fn).role === 'method');
}

/** What a variable, a property or an entry holds once it has been filled, if that is always the same object. */
function findContent(place: Place): Value | undefined {
  const { variable, object, name, node } = place;
  if (variable && ts.isIdentifier(node)) {
    if (importSourceOf(node) !== undefined)
      return isWorthReading(node) ? contentOfDefinition(definitionOfVariable(variable)) : undefined;
    const value = onlyValueOf(variable);
    if (value) return globalNameOf(value) ? undefined : eagerContentAt(value);
  }
  const owner = singleOf(object);
  const method = owner && name !== undefined ? (methodOf(owner, name) ?? namesakeFor(owner, place)) : undefined;
  // A field that holds an arrow function is called with its owner as `this`, and is the same function at each read.
  if (method) return functionValue(method, undefined, owner!.cls);
  if (object?.kind === 'stored' && isImported(object)) {
    const root = chainOf(place).at(-1)!.node;
    return ts.isIdentifier(root) && isWorthReading(root)
      ? contentOfDefinition(definitionOfValue(stored(place)))
      : undefined;
  }
  const root = chainOf(place).at(-1)!;
  const isKept = root.variable ?? ['class', 'function', 'instance', 'argument'].includes(root.object!.kind);
  if (!isKept || !namedPlaceOf(place) || isCallee(node)) return undefined;
  const declaration = name === undefined ? undefined : declarationOf(place);
  const isElsewhere = declaration && declaration.getSourceFile() !== node.getSourceFile();
  const values = valuesStoredIn(isElsewhere ? { ...place, node: declaration } : place);
  const lazy = lazyContentOf(place, values) ?? (place.key ? entryOf(place, values) : undefined);
  if (lazy || name === undefined || values.length > 8 || root.object?.kind === 'argument') return lazy;
  // `const app = { locals: { queue: new Queue() } }`
  if (object?.kind === 'stored' && !values.length) return contentOfDefinition(definitionOfValue(stored(place)));
  const declared = declaration && ts.isPropertyDeclaration(declaration) ? declaration.initializer : undefined;
  const written = owner?.literal && membersOfObject(owner.literal).find(({ key }) => key === name)?.value;
  const [value, ...others] = [declared ?? written ?? [], values].flat().filter((each) => !isNullish(each));
  const source = value && ts.isIdentifier(value) ? bindingOf(value).declaration : value ? undefined : declaration;
  if (source && ts.isParameter(source) && !others.length && ts.isConstructorDeclaration(source.parent))
    return (
      (source.initializer && contentAt(source.initializer)) ??
      (isAlwaysToldToSetUp(node) ? passedEverywhere(source) : undefined)
    );
  return value && !others.length && (value === written || isFirstValue(value)) && !isThis(value)
    ? eagerContentAt(value)
    : undefined;
}

/** `log(text)` or `Colour.Red`, for an import: reading its file would tell nothing of an object that exists once. */
function isSideShow(name: ts.Node): boolean {
  if (!ts.isIdentifier(name) || importSourceOf(name) === undefined) return false;
  const user = userOf(name);
  if (isCallee(name))
    return (
      !initialisers.has(name.text) &&
      !openers.has(name.text) &&
      (isDropped(user) || (user as ts.CallExpression).arguments.length > 2)
    );
  const member = accessOn(name)?.node;
  return (
    !!member &&
    !isCallee(member) &&
    !accessOn(member) &&
    (isArgument(member) || ts.isBinaryExpression(userOf(member)) || ts.isPropertyAssignment(userOf(member))) &&
    /^[A-Z]/.test(lastNameOf(member) ?? '')
  );
}

/** `rooms[name]` is an entry, also in a call that passes a literal for `name`. */
function asWritten(place: Place): Place {
  const { node, name, key } = place;
  const isEntry = ts.isElementAccessExpression(node) && accessOf(node)!.name === undefined;
  return isEntry && !key && name !== undefined && !name.startsWith('[')
    ? { ...place, name: undefined, key: literalValue(name) }
    : place;
}

const LONGEST_CHAIN = 12;

function contentOf(place: Place): Value | undefined {
  const known = knownIn(null);
  const { variable, node, object } = place;
  if (known.depth > LONGEST_CHAIN || (variable && isSideShow(node))) return undefined;
  // One access reads other objects in other traces, and a variable's fillers say most to themselves.
  const owner = singleOf(object) ?? (variable ? undefined : object?.kind) ?? known;
  const memo = recall(known.contents, owner, () => new Map<object, Value | undefined>(), undefined as never);
  known.depth++;
  try {
    const content = recall(
      memo,
      variable && !writesTo(variable).length ? variable : node,
      () => findContent(asWritten(place)),
      undefined,
    );
    return content?.kind === 'instance' ? { ...content, place } : content;
  } finally {
    known.depth--;
  }
}

/** Follows a call that is not the first: every object that exists once has been made, and is found where it is kept. */
export const onceMade: TraceOptions = {
  contentOf,
  steps: 800,
  toTheEnd: true,
  helpers: (fn, depth) => depth < 4 && (isSmall(fn) || initialisers.has(nameOf(fn)) || openers.has(nameOf(fn))),
  constructs({ maker, parts }) {
    const fn = maker?.kind === 'class' ? maker.cls.constructorNode : undefined;
    return !!fn && (bodyOf(fn).results.length > 0 || parts.some(isCached));
  },
};
