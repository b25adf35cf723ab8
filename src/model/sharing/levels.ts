import * as ts from '../../project/typescript.js';
import { classAround } from '../classes/routines.js';
import { isTestFile } from '../effects/environment.js';
import { accessOf, accessOn, calleeNameOf, lastNameOf } from '../syntax/names.js';
import { assignmentTo, contains, enclosingFunction, isAssignment, isInLoop, isThis, userOf } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { bindingOf, isExported, referencesTo, valuesGivenTo } from '../syntax/scope.js';
import { isAllBlank } from './blank-data.js';
import { methodOf } from './callees.js';
import { isData } from './data.js';
import { isStartUpHook } from './instances.js';
import { levelOfMemo } from './memo-levels.js';
import {
  isChangedOpenly,
  isCompared,
  isFrozenLater,
  isReadElsewhere,
  isUsedElsewhere,
  mentionsOf,
} from './mentions.js';
import { placeOf, rootOf } from './places.js';
import { comesBefore, copyIn, goesByName, type Level, partsDownTo, runsOnLoad } from './routes.js';
import { fillsCache, isCursor, isOverwrittenWhole, isWorkspace, isWrappedReducer } from './scratch.js';
import {
  isDroppedByAllCallers,
  isOnlyReturned,
  isResultUsed,
  isUsedAfterwards,
  laterReadsOf,
  siteOf,
  sourceOfWritten,
} from './uses.js';
import { isMadeOften } from './value-classes.js';
import { ANY, type Change, hopOf, wholeOf } from './values.js';

// Sharing is no bug by itself. It is one where the object was handed out as if it were the receiver's own.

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
