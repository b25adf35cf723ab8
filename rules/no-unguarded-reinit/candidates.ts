import { instanceCachesIn, wrappersIn } from '../../src/model/caches/get-or-create.js';
import { type StoreSite, storeSitesOf } from '../../src/model/caches/store-sites.js';
import { namesReturnedBy } from '../../src/model/caches/tested-names.js';
import { routineOf } from '../../src/model/classes/routines.js';
import { isTestFile } from '../../src/model/effects/environment.js';
import { lifetimeOf } from '../../src/model/lifetime/lifetimes.js';
import { onlyValueOf } from '../../src/model/modules/aliases.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { accessOf, lastNameOf, nameOf } from '../../src/model/syntax/names.js';
import {
  contains,
  type FunctionNode,
  isAssignment,
  isDropped,
  isThis,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { accessesNamed, type Binding, bindingOf, valuesGivenTo } from '../../src/model/syntax/scope.js';
import { perSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';
import { branchAround, exitsBefore, namesIn } from './conditions.js';
import { initialisers, openers, starters } from './names.js';
import {
  goesOnWithCommand,
  hasCode,
  isCommand,
  isTimer,
  neverSettingUp,
  registering,
  setUpCallsIn,
  startingKinds,
} from './set-up-calls.js';
import { isLazyStore, setsUpEntries } from './singles.js';
import { wrapsOldValue } from './steps.js';

// The code that the rule looks at: what makes an object on first use, and what tells a lasting object to do something.

const accessorsIn = perSession(
  (file: ts.SourceFile) =>
    new Set(
      [...instanceCachesIn(file), ...wrappersIn(file)]
        .filter(({ product }) => product)
        .map(({ routine }) => routine.fn),
    ),
  new Set<FunctionNode>(),
);

/** Whether code names a place, or a local that is taken from it: the `room` of `const room = rooms.get(id)`. */
function namesPlace(code: ts.Node, { name, value, fn }: StoreSite): boolean {
  const comesFromIt = (local: Binding): boolean =>
    local.owner === fn &&
    (local.name === lastNameOf(value) || valuesGivenTo(local).some((each) => each.getText().includes(name)));
  return code.getText().includes(name) || namesIn(code).variables.some(comesFromIt);
}

/** Whether a call that finds the object, and so does not come to `store`, still calls or assigns something. */
function doesMoreThanFind(fn: FunctionNode, site: StoreSite | undefined): boolean {
  const store = site?.node;
  const { calls, calleeNames, assignments } = bodyOf(fn);
  const making = store && (branchAround(store) ?? store);
  const exit = store && making === store ? exitsBefore(store).at(-1)?.parent : undefined;
  const isOnHit = (node: ts.Node): boolean =>
    !(making && contains(making, node)) && !(exit && node.pos >= exit.end && exitsBefore(store!).length === 1);
  const acts = (call: ts.CallExpression, index: number): boolean =>
    (!neverSettingUp.has(calleeNames[index]) ||
      (isDropped(call) && !call.arguments.length) ||
      goesOnWithCommand(call)) &&
    (isCommand(call) || ts.isReturnStatement(userOf(call)) || isAssignment(userOf(call)));
  // Only an accessor answers for steps that do not name its object.
  const isAboutIt = (node: ts.Node): boolean => !site || namesPlace(node, site);
  const starts = (index: number): boolean => registering.has(calleeNames[index]) || isTimer(calleeNames[index]);
  const mayHandOut = !site || namesReturnedBy(fn).has(site.name) || routineOf(fn).role === 'constructor';
  // Where the object is only used, a call that passes on this call's own values is a command.
  const isOwn = ({ owner, name }: Binding): boolean => owner === fn && name !== lastNameOf(site!.value);
  const isSameEachTime = ({ arguments: args }: ts.CallExpression, index: number): boolean =>
    initialisers.has(calleeNames[index]) ||
    starters.has(calleeNames[index]) ||
    args.some(hasCode) ||
    !args.some((each) => namesIn(each).variables.some(isOwn));
  const setsUp = (call: ts.CallExpression, index: number): boolean =>
    acts(call, index) &&
    isOnHit(call) &&
    (isAboutIt(call) ? mayHandOut || isSameEachTime(call, index) : mayHandOut && starts(index));
  return (
    calls.some(setsUp) ||
    (mayHandOut && assignments.some((each) => !!accessOf(each.left) && isOnHit(each) && isAboutIt(each.left)))
  );
}

const LONGEST_ACCESSOR = 4000;

function makesOnFirstUse(fn: FunctionNode): boolean {
  const { conditions, file } = bodyOf(fn);
  const store =
    conditions.length && fn.end - fn.pos < LONGEST_ACCESSOR ? storeSitesOf(fn).find(isLazyStore) : undefined;
  return (!!store || accessorsIn(file).has(fn)) && doesMoreThanFind(fn, store);
}

/** `query() { this.connect(); … }`, or a `connect()` that has itself called again when its socket closes. */
export const setsItselfUp = perSession((fn: FunctionNode): boolean => {
  const { calls, calleeNames, selves, functions, file } = bodyOf(fn);
  if (!selves.length || ts.isArrowFunction(fn)) return false;
  const isOwnSetUp = ({ expression }: ts.CallExpression, index: number): boolean =>
    (openers.has(calleeNames[index]) || initialisers.has(calleeNames[index])) &&
    isThis(accessOf(expression)?.object ?? expression);
  const startsAgain = (): boolean =>
    openers.has(nameOf(fn)) &&
    accessesNamed(file, nameOf(fn)!).some((use) => isThis(use.expression) && contains(fn, use));
  if (!calls.some(isOwnSetUp) && !(functions.length && startsAgain())) return false;
  const isOfLiteral = ts.isObjectLiteralExpression(fn.parent) || ts.isPropertyAssignment(fn.parent);
  return (routineOf(fn).role === 'method' || (isOfLiteral && !routineOf(fn).cls)) && !isTestFile(file);
}, false);

const wipesInConstructor = (fn: FunctionNode): boolean =>
  ts.isConstructorDeclaration(fn) &&
  bodyOf(fn).assignments.some(({ left, right }) => startingKinds.has(right.kind) && lifetimeOf(left, fn) === 'program');

/** `for (const plugin of plugins) plugin.init()` */
const tellsEachEntry = (fn: FunctionNode): boolean =>
  bodyOf(fn).conditions.some(({ parent }) => ts.isForOfStatement(parent) && setsUpEntries(parent)) ||
  (bodyOf(fn).calleeNames.includes('forEach') && bodyOf(fn).calls.some(setsUpEntries));

/** `const service = services.get(name); service.init(); return service` */
const initialisesResult = (fn: FunctionNode): boolean =>
  bodyOf(fn)
    .results.map(unwrap)
    .some((result) => {
      const local =
        ts.isIdentifier(result) && bodyOf(fn).calleeNames.some((name) => initialisers.has(name))
          ? bindingOf(result)
          : undefined;
      const value = local && onlyValueOf(local) && unwrap(onlyValueOf(local)!);
      return (
        !!value &&
        (ts.isElementAccessExpression(value) ||
          (ts.isCallExpression(value) && nameDoes(lastNameOf(value.expression), 'looksUp')))
      );
    });

export const isCandidate = (fn: FunctionNode): boolean =>
  makesOnFirstUse(fn) ||
  setUpCallsIn(fn).length > 0 ||
  setsItselfUp(fn) ||
  wipesInConstructor(fn) ||
  tellsEachEntry(fn) ||
  initialisesResult(fn) ||
  (bodyOf(fn).functions.length > 0 && bodyOf(fn).assignments.some(wrapsOldValue));
