import * as ts from '../../project/typescript.js';
import { inherits } from '../classes/lineage.js';
import { classAround, routineOf } from '../classes/routines.js';
import { isCalledOnce } from '../lifetime/run-once.js';
import { accessOf, accessOn, calleeNameOf, lastNameOf } from '../syntax/names.js';
import {
  assignmentTo,
  isArgument,
  contains,
  descendants,
  enclosingFunction,
  isAssignment,
  isAsync,
  isFunction,
  isInLoop,
  isNullish,
  isThis,
  userOf,
} from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { bindingOf, isExported, referencesTo, valuesGivenTo, writesTo } from '../syntax/scope.js';
import { isTestFile } from '../effects/environment.js';
import { isAllBlank, isPartlyBlank } from './blank-data.js';
import { methodOf } from './callees.js';
import { isStartUpHook } from './instances.js';
import {
  declarationOf,
  isChangedOpenly,
  isCompared,
  isFrozenLater,
  isReadElsewhere,
  isUsedElsewhere,
  mentionsOf,
} from './mentions.js';
import { placeOf, rootOf } from './places.js';
import {
  isDroppedByAllCallers,
  isOnlyReturned,
  isResultUsed,
  isUnused,
  isUsedAfterwards,
  laterReadsOf,
  siteOf,
  sourceOfWritten,
} from './uses.js';
import {
  isFlat,
  isMadeOften,
  isMadeOfNumbers,
  isPublicStaticOf,
  isRecordClass,
  isSetByArguments,
} from './value-classes.js';
import { ANY, type Change, COPIED, type Hop, hopOf, type Shared, wholeOf } from './values.js';
import { isModuleLevel } from './module-level.js';

// Sharing is no bug by itself. It is one where the object was handed out as if it were the receiver's own.

export type Level = 'sure' | 'likely' | 'possible';

function partsDownTo(shared: Shared): Shared[] {
  return shared.parent ? [...partsDownTo(shared.parent), shared] : [shared];
}

export function comesBefore({ route }: Change, earlier: Hop['kind'], later: Hop['kind']): boolean {
  const first = route.findIndex(({ kind }) => kind === earlier);
  return first >= 0 && first < route.findLastIndex(({ kind }) => kind === later);
}

/** The field of `part` that a change lies in. */
const keyBelow = (part: Shared, { shared, write }: Change): string | undefined =>
  shared.path[part.path.length] ?? write.key;

/** `DEFAULTS.reverse()` or `addToken(DEFAULTS)`: the host names the object where it changes it, and holds no alias. */
export const goesByName = ({ route, host }: Change): boolean =>
  route.every(
    ({ kind, node }) => kind === 'named' || kind === 'passed' || (kind === 'variable' && !contains(host, node)),
  );

/** A copy that is made to have one's own. `filter` only picks entries. */
export const copyIn = ({ route }: Change): Hop | undefined =>
  route.find(({ kind, node }) => kind === 'copy' && !(ts.isCallExpression(node) && calleeNameOf(node) === 'filter'));

/** A fallback for a look-up that fails, `carts.get(id) ?? EMPTY`, and not for a service that may be passed in. */
const standsInForEntry = ({ route }: Change): boolean =>
  route.some(
    ({ kind, node, unless }) =>
      kind === 'fallback' && !unless && !ts.isParameter(node) && !ts.isIdentifier(node) && ts.isBinaryExpression(node),
  );

/** `{ enabled: false, toggle() { this.enabled = !this.enabled; } }` */
const hasOwnMethods = (node: ts.Node): boolean =>
  ts.isObjectLiteralExpression(node) &&
  node.properties.some((part) => isFunction(part) && !ts.isGetAccessor(part) && bodyOf(part).selves.length > 0);

/** Whether the changed object is data or a value, and no service, and lies in nothing else. */
function isData(change: Change): boolean {
  const { shared, write, host } = change;
  return partsDownTo(shared).every((part) => {
    const { cls, node, form } = part.content;
    // An object literal with methods that work on it is a service too.
    if (!cls) return form !== 'object' || !(contains(node, write.node) || (hasOwnMethods(node) && !copyIn(change)));
    if (isRecordClass(cls)) return true;
    // What a method works out from the instance itself, such as a rendered copy, is the instance's own affair.
    const isUpkeep =
      contains(cls.node, write.node) &&
      (write.how === 'set' || write.how === 'fill') &&
      sourceOfWritten(change) === 'instance';
    if (!isFlat(part.content) || isUpkeep) return false;
    const isOwnStatic = isPublicStaticOf(cls, declarationOf(shared.origin.node));
    const hasPeers = isMadeOften(cls, host.getSourceFile(), node.getSourceFile());
    if (isSetByArguments(cls, keyBelow(part, change)))
      return (
        isOwnStatic || hasPeers || (isMadeOfNumbers(part.content) && (node as ts.NewExpression).arguments!.length > 1)
      );
    return (
      !hopOf(change, 'field') &&
      (isOwnStatic ? !!change.isKept : standsInForEntry(change) && (hasPeers || isUsedAfterwards(change)))
    );
  });
}

/** Whether the host sets every property anew each time, as it does with a scratch object. */
function isOverwrittenWhole(change: Change, siblings: readonly Change[]): boolean {
  const { form, cells } = change.shared.content;
  const own = siblings.filter(({ shared, host }) => shared === change.shared && host === change.host);
  if (form === 'array' || form === 'bytes')
    return own.every(
      ({ write, via, isKept }) =>
        write.how === 'set' || write.method === 'set' || (write.how === 'entry' && via.length > 0 && !isKept),
    );
  const set = new Set(own.filter(({ write, isSure }) => write.how === 'set' && isSure).map(({ write }) => write.key));
  const data = [...cells].filter(([key, { value }]) => key !== COPIED && value[0]?.thing.kind !== 'code');
  return data.length > 0 && data.every(([key]) => set.has(key));
}

/** Whether the result of a merge goes to an instance: into a field, a `new`, or a method of what was just made. */
function goesToInstance(site: ts.Node): boolean {
  const user = userOf(site);
  if (isAssignment(user)) return isThis(accessOf(user.left)?.object ?? user.left);
  const receiver = ts.isCallExpression(user) ? accessOf(user.expression)?.object : undefined;
  const isNew = !!receiver && ts.isIdentifier(receiver) && valuesGivenTo(bindingOf(receiver)).some(ts.isNewExpression);
  return isNew || ts.isNewExpression(user);
}

/** `Object.assign(DEFAULTS, options)`, whose result is taken for a new object. */
function levelOfMerge(change: Change): Level | undefined {
  const site = siteOf(change);
  const user = userOf(site);
  if (!isResultUsed(change) || (change.via.length > 0 && !change.isGivenBack && change.write.node !== siteOf(change)))
    return change.isKept && classAround(change.host)?.constructorNode === change.host ? 'sure' : undefined;
  // `defaults = Object.assign(defaults, changes)` says that they are to change.
  const named = hopOf(change, 'named')!.node as ts.Expression;
  if (
    isAssignment(user) &&
    (placeOf(user.left) ?? '').split(/[.[]/)[0] === placeOf(rootOf(named)) &&
    !isThis(rootOf(named))
  )
    return undefined;
  // An entry of a table may be a record that the merge is there to update.
  if (change.shared.path[0] === ANY && !copyIn(change) && !hopOf(change, 'held')) {
    if (goesToInstance(site)) return 'sure';
    return change.shared.parent!.content.isEmpty || isChangedOpenly(change) || isOnlyReturned(change)
      ? undefined
      : 'likely';
  }
  if (isOnlyReturned(change) && (isDroppedByAllCallers(change.host) || (isUsedElsewhere(change) && !copyIn(change))))
    return undefined;
  return 'sure';
}

/** Code that runs once while the program loads. */
const runsOnLoad = ({ host }: Change): boolean =>
  ts.isSourceFile(host) ||
  (isFunction(host) && (isModuleLevel(host) || (!host.parameters.length && isCalledOnce(host))));

/** A constant that reaches the write as it is: by a variable, a `return` or an argument. */
function levelOfAlias(change: Change, siblings: readonly Change[]): Level | undefined {
  const { shared, write, isSure, isKept, host } = change;
  const parts = partsDownTo(shared);
  // What starts empty is there to be filled.
  if (parts[0]!.content.isEmpty) return undefined;
  const isReturned = !!hopOf(change, 'returned');
  if (runsOnLoad(change) && !isReturned) {
    return shared.origin.node.getSourceFile() === host.getSourceFile() || ts.isSourceFile(host)
      ? undefined
      : 'possible';
  }
  // `return { id, stats: KINDS[kind] }` makes it a part of each new object.
  if (comesBefore(change, 'held', 'returned')) return 'sure';
  if (!isUsedAfterwards(change)) return undefined;
  // `stats.hits++`, where the object goes no further, keeps a tally.
  const isCounted = (other: Change): boolean =>
    other.write.how === 'add' && !other.write.method && !other.isKept && !sourceOfWritten(other);
  if (siblings.some((other) => other.host === host && isCounted(other))) return undefined;
  // An item that is found in a list is mostly a record to be updated.
  if (parts.slice(0, -1).some(({ content }) => content.form === 'array'))
    return shared.content.isEmpty ? undefined : 'possible';
  if (shared.path.at(-1) === ANY && shared.content.form === 'object' && !isKept && laterReadsOf(change).every(accessOn))
    return 'possible';
  if (write.how === 'reorder' && write.method === 'sort' && !sourceOfWritten(change)) return 'possible';
  return write.how === 'set' && isSure && !isKept && !isReturned ? 'possible' : 'sure';
}

/** `new Matrix()` or `new Float64Array(64)` starts with nothing to keep, and a function that takes it writes before it reads. */
function isWorkspace({ shared, isKept, route }: Change, siblings: readonly Change[]): boolean {
  const { form, node } = wholeOf(shared).content;
  const args = ts.isNewExpression(node) ? (node.arguments ?? []) : undefined;
  if (form === 'bytes')
    return (
      !isKept &&
      !route.some(({ kind }) => kind === 'fallback' || kind === 'returned') &&
      !args?.some(ts.isArrayLiteralExpression)
    );
  const setByCalls = siblings.filter(({ write, via }) => write.how === 'set' && via.length > 0);
  const setsSeveral = (one: Change): boolean =>
    setByCalls.some((other) => other.via[0] === one.via[0] && other.write.key !== one.write.key);
  return form === 'instance' && args?.length === 0 && setByCalls.some(setsSeveral);
}

/** `let current = root`, in a module whose function both writes through the variable and moves it on. */
function isCursor({ route, host }: Change): boolean {
  const start = route.find(({ kind, node }) => kind === 'fallback' && ts.isVariableDeclaration(node))?.node;
  const { name } = (start ?? {}) as Partial<ts.VariableDeclaration>;
  return !!name && ts.isIdentifier(name) && writesTo(bindingOf(name)).some((use) => contains(host, use));
}

/** `produce((draft = INITIAL) => …)`: what a wrapper passes to its callback is not known. */
const isWrappedReducer = ({ route }: Change): boolean =>
  route.some(({ kind, node }) => kind === 'fallback' && ts.isParameter(node) && isArgument(node.parent));

/** A constant that is written whoever calls: by the object's only user, or into what a getter such as `state()` gives. */
function isSameForAll(change: Change): boolean {
  const { write, via, host } = change;
  if (write.how !== 'set' || via.length || !isAssignment(write.node) || sourceOfWritten(change)) return false;
  const root = rootOf(write.node.left);
  if (ts.isCallExpression(root)) return !root.arguments.length;
  const isChosen = !!ts.findAncestor(write.node, (outer) =>
    outer === host ? 'quit' : ts.isIfStatement(outer) || ts.isCaseBlock(outer),
  );
  return !isChosen && !hopOf(change, 'returned') && !hopOf(change, 'fallback') && mentionsOf(change).length === 0;
}

/** `cells.fill(BLANK)` only holds the places where the code goes on to `cells[i] = …`. */
function levelOfFill({ shared }: Change): Level {
  const fill = shared.origin.node as ts.CallExpression;
  const list = accessOf(fill.expression)!.object;
  const name = ts.isIdentifier(list) ? list : (userOf(fill) as ts.NamedDeclaration).name;
  const isReplaced = (use: ts.Node): boolean =>
    !!accessOn(use) && accessOn(use)!.name === undefined && !!assignmentTo(accessOn(use)!.node);
  return name &&
    ts.isIdentifier(name) &&
    ts.isVariableDeclaration(bindingOf(name).declaration ?? fill) &&
    referencesTo(bindingOf(name)).some(isReplaced)
    ? 'possible'
    : 'sure';
}

/** `add(items, false)`, where the flag may be what decides whether the callee changes its argument. */
const mayBeSwitchedOff = ({ via, isSure }: Change): boolean =>
  !isSure &&
  via.some(
    (call) => ts.isCallExpression(call) && call.arguments.some(({ kind }) => kind === ts.SyntaxKind.FalseKeyword),
  );

function levelInField(change: Change): Level | undefined {
  const { shared, write, isInSetUp, via } = change;
  // `new Parser(errors)` lends a list that is there to be filled.
  const isLent = comesBefore(change, 'passed', 'field') && !comesBefore(change, 'fallback', 'field');
  if (isLent && !copyIn(change)) {
    if (wholeOf(shared).content.isEmpty || shared.content.form === 'map') return undefined;
    // `new Slider(input)`, once: there is no second receiver, unless another file is one.
    const handOvers = mentionsOf(change).filter(
      (mention) => !accessOn(mention) || mention === hopOf(change, 'named')!.node,
    );
    if (runsOnLoad(change) && handOvers.length < 2 && !handOvers.some(isInLoop)) {
      return shared.origin.node.getSourceFile() === change.host.getSourceFile() ? undefined : 'possible';
    }
  }
  const isInHook = [...via, write.node].some(
    (step) => isStartUpHook(step) || isStartUpHook(enclosingFunction(step) ?? step),
  );
  if (!(isInSetUp || isInHook) || write.how !== 'set') return 'sure';
  // Each new instance writes the same again.
  const source = sourceOfWritten(change);
  if (isInHook) return source ? 'likely' : 'possible';
  return source || !change.isSure ? 'sure' : 'possible';
}

/** `const total = ZERO.add(price)`, where `add` builds on the old state and returns `this`. */
function takesResultForNew(change: Change): boolean {
  const site = siteOf(change);
  const method = ts.isCallExpression(site)
    ? methodOf(wholeOf(change.shared).content.cls!, calleeNameOf(site) ?? '')
    : undefined;
  return change.write.how !== 'set' && isResultUsed(change) && !!method && bodyOf(method).results.some(isThis);
}

/** `if (!table[key]) table[key] = value`. The cells of a board are there from the start, and so are no cache. */
const fillsCache = ({ write, shared: { content, parent } }: Change): boolean =>
  write.how === 'cache' && !(parent && content.form === 'array' && !content.isEmpty);

function levelOfConstant(change: Change, siblings: readonly Change[]): Level | undefined {
  const inherited = hopOf(change, 'prototype');
  // With `Dog.prototype = new Animal()`, which has no key, all of the one animal's state is shared.
  if ((!isData(change) && !(inherited && inherited.key === undefined)) || isFrozenLater(change)) return undefined;
  if (inherited) return 'sure';
  const isInField = !!hopOf(change, 'field');
  const isByName = goesByName(change);
  // An empty table that is handed to a function is there to be filled.
  const isLent = wholeOf(change.shared).content.isEmpty && !!hopOf(change, 'passed') && !hopOf(change, 'fallback');
  if (isLent && !isInField && !isByName) return undefined;
  if (change.write.how === 'merge' && !isInField && (isByName || isResultUsed(change))) {
    return runsOnLoad(change) && isByName ? undefined : levelOfMerge(change);
  }
  if (isByName && !change.via.length) {
    // `return STEPS.reverse()` turns the one list round on each call.
    return change.write.method === 'reverse' && isResultUsed(change) && !runsOnLoad(change) && !isChangedOpenly(change)
      ? 'sure'
      : undefined;
  }
  if (isByName && !hopOf(change, 'passed') && wholeOf(change.shared).content.cls && !takesResultForNew(change))
    return undefined;
  const isState = (other: Change): boolean =>
    fillsCache(other) || (other.via.length > 0 && !runsOnLoad(other) && !isUsedAfterwards(other) && goesByName(other));
  if (
    isCompared(change) ||
    siblings.some((other) => (other.shared === change.shared || (isByName && goesByName(other))) && isState(other))
  )
    return undefined;
  if (isChangedOpenly(change)) return copyIn(change) ? 'possible' : undefined;
  // `const metrics = { requests: 0 }`, which a report reads by name, is there to gather what all its users add.
  const { content } = wholeOf(change.shared);
  const key = content.isEmpty ? undefined : (change.shared.path[0] ?? change.write.key);
  if (!copyIn(change) && (content.isEmpty || isAllBlank(content.node)) && isReadElsewhere(change, key))
    return 'possible';
  if (isInField) return levelInField(change);
  if (isWrappedReducer(change) || (runsOnLoad(change) && wholeOf(change.shared).content.form === 'data'))
    return undefined;
  if (isSameForAll(change)) return 'possible';
  if (isWorkspace(change, siblings) || isCursor(change)) return undefined;
  if (copyIn(change)) return 'sure';
  if (
    isOverwrittenWhole(change, siblings) &&
    !(change.isKept && comesBefore(change, 'returned', 'variable') && !hopOf(change, 'passed'))
  )
    return hopOf(change, 'variable') && !hopOf(change, 'passed') && !hopOf(change, 'fallback') && change.isKept
      ? 'possible'
      : undefined;
  return hopOf(change, 'fallback') ? 'sure' : levelOfAlias(change, siblings);
}

/** An instance that is kept under a key: a value if the key describes its state, and else an entry of a registry. */
function levelOfInterned(change: Change, whole: Shared): Level | undefined {
  const { write, via } = change;
  const { cls, node } = whole.content;
  const args = (node as ts.NewExpression).arguments ?? [];
  if (!args.length || !isFlat(whole.content)) return undefined;
  const isWorkedOut =
    args.length > 1 && !args.every((each) => ts.isIdentifier(each) || !!accessOf(each)) && write.how === 'set';
  const isOwnFactory = classAround(whole.origin.keeper) === cls && routineOf(whole.origin.keeper!).role !== 'method';
  if ((isOwnFactory || isRecordClass(cls!)) && (isWorkedOut || isSetByArguments(cls!, keyBelow(whole, change))))
    return 'sure';
  return write.how === 'set' && !via.length && change.isKept ? 'possible' : undefined;
}

/** What is loaded, changed and then saved, under the same key if it has one, is the program's state. */
function isSavedAgain(change: Change, isKeyed: boolean): boolean {
  const variable = hopOf(change, 'variable')?.node;
  const loading = variable && ts.isIdentifier(variable) ? valuesGivenTo(bindingOf(variable))[0] : undefined;
  const keys = loading
    ? [loading, ...descendants(loading)].filter(ts.isCallExpression).map((call) => call.arguments[0]?.getText())
    : [];
  const saves = (call: ts.Node): boolean =>
    ts.isCallExpression(call) &&
    isUnused(call) &&
    (!isKeyed || (call.arguments.length > 1 && keys.includes(call.arguments[0]!.getText())));
  return !change.isKept && laterReadsOf(change).map(userOf).some(saves);
}

/** `destroy() { this.layout = null; cache.delete(this.key); }`: later callers get a new one. */
function evicts({ shared: { origin }, write }: Change): boolean {
  const fn = enclosingFunction(write.node);
  const store = isAssignment(origin.node) ? origin.node.left : (origin.node as ts.CallExpression).expression;
  const table = store && accessOf(store)?.object;
  if (!fn || !table || fn.getSourceFile() !== table.getSourceFile()) return false;
  const isOnTable = (target: ts.Expression): boolean => accessOf(target)?.object.getText() === table.getText();
  return [...descendants(fn)].some((node) => {
    if (ts.isDeleteExpression(node)) return isOnTable(node.expression);
    if (isAssignment(node)) return isNullish(node.right) && isOnTable(node.left);
    return ts.isCallExpression(node) && calleeNameOf(node) === 'delete' && isOnTable(node.expression);
  });
}

function levelOfMemo(change: Change): Level | undefined {
  const { shared, write } = change;
  const { keeper, node: store } = shared.origin;
  const whole = wholeOf(shared);
  const { form, isEmpty, node } = whole.content;
  const isKeyed = !isAssignment(store) || ts.isElementAccessExpression(store.left);
  if (isEmpty || isPartlyBlank(node) || [write.node, ...change.via].some((step) => contains(keeper!, step)))
    return undefined;
  if (evicts(change)) return undefined;
  const isHeld = !!hopOf(change, 'field') || !!copyIn(change);
  if (!isHeld && isSavedAgain(change, isKeyed)) return undefined;
  if (!isHeld && !isUsedAfterwards(change))
    return isKeyed && form === 'array' && write.how !== 'add' ? 'possible' : undefined;
  // A class that keeps an object, and updates it in another of its methods, is looking after its own state.
  const [owner, user] = [classAround(keeper), classAround(change.host)];
  if (owner && user && inherits(user, owner) && !write.method && form !== 'instance') return undefined;
  if (form === 'instance') return isKeyed ? levelOfInterned(change, whole) : undefined;
  if (!isData(change)) return undefined;
  if (form === 'unknown') {
    const isOnData = !!write.method || write.how === 'merge' || ts.isDeleteExpression(write.node);
    if (isOnData) return 'sure';
    return isKeyed && change.isKept && sourceOfWritten(change) === 'caller'
      ? isAsync(keeper!)
        ? 'sure'
        : 'possible'
      : undefined;
  }
  return form === 'object' && !isKeyed && !isHeld && !change.isKept ? 'possible' : 'sure';
}

/** `http.defaults.baseURL = base` in a constructor, where the methods of every instance then use `http`. */
export function configuresSingleton(change: Change): boolean {
  const { shared, write, host } = change;
  const cls = ts.isClassLike(host) ? classAround(host.members[0]) : classAround(host);
  const isInConstructor = !!cls?.constructorNode && contains(cls.constructorNode, siteOf(change));
  if (!isInConstructor || write.how !== 'set' || sourceOfWritten(change) !== 'caller') return false;
  const { name } = cls.node;
  const isMany = isMadeOften(cls) || (!!name && ts.isIdentifier(name) && isExported(bindingOf(name)));
  const handle = hopOf(change, 'field')?.key ?? lastNameOf(rootOf(hopOf(change, 'named')!.node as ts.Expression));
  const usesIt = (fn: ts.Node | undefined): boolean => !!fn && fn.getText().includes(`${handle}.`);
  return isMany && shared.origin.kind !== 'fill' && cls.members.some(({ fn, isStatic }) => !isStatic && usesIt(fn));
}

/** How sure it is that a change is a bug. `siblings` are the file's other changes to the same origin. */
export function levelOf(change: Change, siblings: readonly Change[]): Level | undefined {
  const { write, shared } = change;
  if (write.key === 'lastIndex' || fillsCache(change) || (write.how === 'fill' && !sourceOfWritten(change)))
    return undefined;
  const { kind } = shared.origin;
  const level =
    kind === 'fill' ? levelOfFill(change) : kind === 'memo' ? levelOfMemo(change) : levelOfConstant(change, siblings);
  if (level !== 'sure') return level;
  // What leaks from a test reaches only other tests.
  return write.isTidying || mayBeSwitchedOff(change) || isTestFile(change.host.getSourceFile()) ? 'possible' : level;
}
